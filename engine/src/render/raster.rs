//! A picture cut into bands of rows, which are drawn apart and on any thread.

use std::ops::Range;

use super::band::Band;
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

    /// Draws every band, and returns what `finish` makes of each, from the top down.
    pub(super) fn each_band<T: Send>(
        &self,
        finish: impl Fn(Band) -> T + Sync,
    ) -> Result<Vec<T>, Diagnostic> {
        let count = self.height.div_ceil(MOST_ROWS.min(MOST_PIXELS / self.width));
        let rows = |index: u32| self.height * index / count..self.height * (index + 1) / count;
        self.map_in_order((0..count).collect(), |index| self.draw(rows(index)).map(&finish))
            .into_iter()
            .collect()
    }

    /// Maps `items` on all processors, if there are threads and the picture is worth waking them.
    pub(super) fn map_in_order<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        map: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        #[cfg(not(target_family = "wasm"))]
        if self.width * self.height > MOST_PIXELS || self.is_busy() {
            use rayon::prelude::*;
            return items.into_par_iter().with_max_len(1).map(map).collect();
        }
        items.into_iter().map(map).collect()
    }

    fn draw(&self, rows: Range<u32>) -> Result<Band, Diagnostic> {
        self.host.check(Span::default())?;
        let mut band = Band::new(self.width as usize, rows.len(), self.scene.background);
        let mut outline = Outline::default();
        let projection = self.projection.starting_at_row(rows.start);
        for (shape, reach) in self.scene.shapes.iter().chain(&self.overlay).zip(&self.reaches) {
            if u32::from(reach.start) < rows.end && rows.start < u32::from(reach.end) {
                outline.trace(shape, projection, self.host.fonts);
                band.draw(&outline, shape.color, self.host)?;
            }
        }
        Ok(band)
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
