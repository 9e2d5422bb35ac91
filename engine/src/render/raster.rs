//! A picture cut into bands of rows, which are drawn apart and on any thread.

use std::ops::Range;

use super::band::Band;
use super::blend::{self, Ink, Pixel};
use super::coverage::Coverage;
use super::outline::{MITER_LIMIT, Outline, Projection};
use super::{grid, size};
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Scene, Shape, Style};

// The cut depends on the picture's size alone, which keeps threads out of the result.
const MOST_ROWS: u32 = 200;
const MOST_PIXELS: u32 = 1 << 19;

/// A scene, ready to be drawn at one size.
pub(super) struct Raster<'a> {
    pub(super) width: u32,
    pub(super) height: u32,
    scene: &'a Scene,
    host: &'a Host<'a>,
    projection: Projection,
    overlay: Vec<Shape>,
    /// The rows that each shape may touch.
    reaches: Vec<Range<u16>>,
}

impl<'a> Raster<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        scale: f64,
        host: &'a Host<'a>,
    ) -> Result<Self, Diagnostic> {
        let (width, height) = size(scene, scale)?;
        let projection = Projection { origin: scene.origin, zoom: scene.zoom * scale };
        let overlay = grid::shapes(scene);
        let mut reaches = Vec::with_capacity(scene.shapes.len() + overlay.len());
        for shapes in scene.shapes.chunks(1 << 14).chain([&overlay[..]]) {
            host.check(Span::default())?;
            reaches.extend(shapes.iter().map(|shape| reach(shape, projection, width)));
        }
        Ok(Self { width, height, scene, host, projection, overlay, reaches })
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.scene.background.alpha == 255
    }

    /// Whether there are so many shapes that drawing them is the main work.
    pub(super) fn is_busy(&self) -> bool {
        self.reaches.len() > 500
    }

    /// Draws the whole picture. Its alpha is not premultiplied.
    pub(super) fn whole(&self) -> Result<Vec<Pixel>, Diagnostic> {
        let mut pixels = self.paper(self.height as usize);
        let mut rest = &mut pixels[..];
        let bands = self.bands().map(|rows| {
            let band = rest.split_off_mut(..rows.len() * self.width as usize);
            (rows, band.unwrap_or_default())
        });
        self.map_in_order(bands.collect(), |coverage, (rows, band)| {
            self.draw(rows, band, coverage)
        })
        .into_iter()
        .collect::<Result<(), _>>()?;
        Ok(pixels)
    }

    /// Draws every band apart, and returns what `finish` makes of each, from the top down.
    pub(super) fn each_band<T: Send>(
        &self,
        finish: impl Fn(&[Pixel]) -> T + Sync,
    ) -> Result<Vec<T>, Diagnostic> {
        let draw = |coverage: &mut Coverage, rows: Range<u32>| {
            let mut band = self.paper(rows.len());
            self.draw(rows, &mut band, coverage)?;
            Ok(finish(&band))
        };
        self.map_in_order(self.bands().collect(), draw).into_iter().collect()
    }

    /// The rows of each band.
    pub(super) fn bands(&self) -> impl Iterator<Item = Range<u32>> {
        let count = self.height.div_ceil(MOST_ROWS.min(MOST_PIXELS / self.width));
        (0..count).map(move |index| self.height * index / count..self.height * (index + 1) / count)
    }

    /// Maps `items` on all processors, if there are threads and the picture is worth waking them.
    /// Items that follow each other on a thread may be lent the same scratch memory.
    pub(super) fn map_in_order<Scratch: Default, T: Send, U: Send>(
        &self,
        items: Vec<T>,
        map: impl Fn(&mut Scratch, T) -> U + Sync + Send,
    ) -> Vec<U> {
        #[cfg(not(target_family = "wasm"))]
        if self.width * self.height > MOST_PIXELS || self.is_busy() {
            use rayon::prelude::*;
            // Any thread may be the one to say that the picture was stopped.
            let locale = crate::message::Locale::current();
            let map = |scratch: &mut Scratch, item| {
                let _speaking = locale.speak();
                map(scratch, item)
            };
            return items.into_par_iter().with_max_len(1).map_init(Scratch::default, map).collect();
        }
        let mut scratch = Scratch::default();
        items.into_iter().map(|item| map(&mut scratch, item)).collect()
    }

    /// So many rows of the background.
    fn paper(&self, rows: usize) -> Vec<Pixel> {
        let width = self.width as usize;
        let mut pixels = Vec::with_capacity(width * rows);
        pixels.resize(width, Ink::new(self.scene.background).bits().to_le_bytes());
        for _ in 1..rows {
            pixels.extend_from_within(..width);
        }
        pixels
    }

    fn draw(
        &self,
        rows: Range<u32>,
        pixels: &mut [Pixel],
        coverage: &mut Coverage,
    ) -> Result<(), Diagnostic> {
        self.host.check(Span::default())?;
        let mut band = Band::new(self.width as usize, pixels, coverage);
        let mut outline = Outline::default();
        let projection = self.projection.starting_at_row(rows.start);
        for (shape, reach) in self.scene.shapes.iter().chain(&self.overlay).zip(&self.reaches) {
            if u32::from(reach.start) < rows.end && rows.start < u32::from(reach.end) {
                outline.trace(shape, projection, self.host.fonts);
                band.draw(&outline, shape.color, self.host)?;
            }
        }
        if !self.is_opaque() {
            blend::straighten(pixels);
        }
        Ok(())
    }
}

fn reach(shape: &Shape, projection: Projection, width: u32) -> Range<u16> {
    let tips = match shape.style {
        Style::Fill => 0.0,
        Style::Stroke { width, .. } => width * MITER_LIMIT / 2.0,
    };
    let bounds = shape.geometry.bounds().grown(tips + 2.0 / projection.zoom);
    let (min, max) = (projection.point(bounds.min), projection.point(bounds.max));
    let shows = shape.color.alpha > 0
        && max.x > 0.0
        && min.x < f64::from(width)
        && (max - min).length().is_finite();
    if shows { min.y as u16..max.y as u16 } else { 0..0 }
}
