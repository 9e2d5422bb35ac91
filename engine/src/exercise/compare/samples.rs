//! A picture's colour at the points of a fine lattice. A point is inside a shape or outside it,
//! so two shapes that meet leave no seam, and a shape drawn twice looks the same.

use std::ops::Range;

use crate::color::Color;
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::render;
use crate::scene::{Geometry, Point, Scene, Shape, Style};

pub(super) const ROWS_TO_A_STRIP: usize = 128;
const EDGES_BETWEEN_CHECKS: usize = 4096;
const SAMPLES_TO_A_PIXEL: f64 = 4.0;
/// A larger picture gets fewer samples to a pixel, but at least one.
const MOST_SAMPLES: f64 = 64e6;
/// Outlines are traced this many times finer than the lattice, so that curves are true.
const TRACING: f64 = 8.0;
/// Keeps the samples off the round numbers and diagonals on which edges lie.
const OFFSET: Point = Point::new(0.4871, 0.5317);

/// Where the samples are.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    origin: Point,
    /// Samples to one unit of the scene.
    density: f64,
    pub(super) columns: usize,
    pub(super) rows: usize,
}

/// What shows at one point.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Sample {
    pub(super) color: [u8; 3],
    /// The shape to answer for it, from 1; 0 is the background.
    pub(super) layer: u32,
}

/// The samples that a shape may touch.
#[derive(Clone)]
pub(super) struct Reach {
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
}

impl Reach {
    pub(super) fn meets(&self, rows: &Range<usize>, columns: &Range<usize>) -> bool {
        let overlap = |a: &Range<usize>, b: &Range<usize>| a.start.max(b.start) < a.end.min(b.end);
        overlap(&self.rows, rows) && overlap(&self.columns, columns)
    }
}

/// Some rows of samples.
#[derive(Default)]
pub(super) struct Strip {
    rows: Range<usize>,
    pub(super) samples: Vec<Sample>,
    /// The row and column at which each edge crosses, and whether it runs down.
    crossings: Vec<(usize, usize, bool)>,
}

impl Lattice {
    pub(super) fn over(scene: &Scene) -> Self {
        let (width, height) = (f64::from(scene.width), f64::from(scene.height));
        let fineness =
            (MOST_SAMPLES / (width * height)).sqrt().floor().clamp(1.0, SAMPLES_TO_A_PIXEL);
        let density = scene.zoom * fineness;
        Self {
            origin: scene.origin + OFFSET * (1.0 / density),
            density,
            columns: (width * fineness) as usize,
            rows: (height * fineness) as usize,
        }
    }

    pub(super) fn point(&self, column: usize, row: usize) -> Point {
        self.origin + Point::new(column as f64, row as f64) * (1.0 / self.density)
    }

    /// The same samples, in only these `columns`.
    pub(super) fn cropped(&self, columns: &Range<usize>) -> Self {
        Self { origin: self.point(columns.start, 0), columns: columns.len(), ..*self }
    }

    /// The samples that `shape` may touch, the tips of its corners included.
    pub(super) fn reach(&self, shape: &Shape) -> Reach {
        if shape.color.alpha == 0 {
            return Reach { rows: 0..0, columns: 0..0 };
        }
        let tips = match (shape.style, &shape.geometry) {
            (Style::Fill, _) => 0.0,
            (Style::Stroke { width, .. }, Geometry::Polygon(_) | Geometry::Polyline(_)) => {
                5.0 * self.visible(width)
            }
            (Style::Stroke { width, .. }, _) => self.visible(width),
        };
        let bounds = shape.geometry.bounds().grown(tips);
        let [min, max] = [bounds.min, bounds.max].map(|at| (at - self.origin) * self.density);
        let index = |along: f64, count: usize| (along.ceil() as usize).min(count);
        Reach {
            rows: index(min.y, self.rows)..index(max.y, self.rows),
            columns: index(min.x, self.columns)..index(max.x, self.columns),
        }
    }

    /// A finer pen would slip between the samples.
    fn visible(&self, pen: f64) -> f64 {
        pen.max(1.05 / self.density)
    }
}

impl Strip {
    /// A page shows a see-through paper over white.
    pub(super) fn clear(&mut self, lattice: &Lattice, rows: Range<usize>, background: Color) {
        self.samples.clear();
        let blank = Sample { color: over(background, [255; 3]), layer: 0 };
        self.samples.resize(rows.len() * lattice.columns, blank);
        self.rows = rows;
    }

    /// Where `shape` is see-through, it leaves alone the layers that it `spares`.
    pub(super) fn draw(
        &mut self,
        lattice: &Lattice,
        shape: &Shape,
        layer: u32,
        spares: impl Fn(u32) -> bool,
        host: &Host,
    ) -> Result<(), Diagnostic> {
        host.check(Span::default())?;
        let mut shape = shape.clone();
        if let Style::Stroke { width, .. } = &mut shape.style {
            *width = lattice.visible(*width);
        }
        self.crossings.clear();
        for ring in render::rings(&shape, lattice.origin, lattice.density * TRACING, host) {
            for (count, (from, to)) in (1..).zip(ring.iter().zip(ring.iter().cycle().skip(1))) {
                if count % EDGES_BETWEEN_CHECKS == 0 {
                    host.check(Span::default())?;
                }
                self.cross(*from * (1.0 / TRACING), *to * (1.0 / TRACING), lattice.columns);
            }
        }
        self.crossings.sort_unstable();
        for crossings in self.crossings.chunk_by(|a, b| a.0 == b.0) {
            let row = &mut self.samples[(crossings[0].0 - self.rows.start) * lattice.columns..];
            let mut winding = 0;
            for (&(_, left, is_down), &(_, right, _)) in crossings.iter().zip(&crossings[1..]) {
                winding += if is_down { 1 } else { -1 };
                if winding != 0 {
                    lay(&mut row[left..right], shape.color, layer, &spares);
                }
            }
        }
        Ok(())
    }

    fn cross(&mut self, from: Point, to: Point, columns: usize) {
        let is_down = from.y < to.y;
        let (upper, lower) = if is_down { (from, to) } else { (to, from) };
        let row = |y: f64| (y.ceil() as usize).clamp(self.rows.start, self.rows.end);
        let slope = (lower.x - upper.x) / (lower.y - upper.y);
        self.crossings.extend((row(upper.y)..row(lower.y)).map(|row| {
            let x = upper.x + (row as f64 - upper.y) * slope;
            (row, (x.ceil() as usize).min(columns), is_down)
        }));
    }
}

fn lay(samples: &mut [Sample], color: Color, layer: u32, spares: impl Fn(u32) -> bool) {
    if color.alpha == 255 {
        return samples.fill(Sample { color: [color.red, color.green, color.blue], layer });
    }
    for run in samples.chunk_by_mut(|a, b| a == b) {
        let layer = if spares(run[0].layer) { run[0].layer } else { layer };
        run.fill(Sample { color: over(color, run[0].color), layer });
    }
}

fn over(color: Color, [red, green, blue]: [u8; 3]) -> [u8; 3] {
    let alpha = u32::from(color.alpha);
    let mix = |top: u8, bottom: u8| {
        ((u32::from(top) * alpha + u32::from(bottom) * (255 - alpha) + 127) / 255) as u8
    };
    [mix(color.red, red), mix(color.green, green), mix(color.blue, blue)]
}
