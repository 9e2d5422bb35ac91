//! The shapes of a language that has no paper, and a view that fits them.

use super::budget::Budget;
use super::lines::Lines;
use crate::color::Color;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::probe::Probe;
use crate::scene::{Bounds, Geometry, Point, Provenance, Scene, Shape, Style};
use crate::tr;

/// What a shape costs, with the spare room of the list that holds it.
const SHAPE_BYTES: u64 = 192;
const POINT_BYTES: u64 = 16;
/// A runaway program leaves millions of shapes, and drawing them all would be a second hang.
const BYTES_AFTER_RUNAWAY: u64 = 2000 * SHAPE_BYTES;
/// A small drawing is enlarged, by a whole number, towards this many pixels.
const COMFORTABLE_SIDE: f64 = 600.0;
const MOST_ZOOM: f64 = 8.0;
/// A larger drawing is shrunk to this many pixels.
const LONGEST_SIDE: f64 = 4000.0;
/// Holds the tip of the sharpest corner that a thin pen makes.
const LEAST_MARGIN: f64 = 5.0;

/// How a language shows its drawings.
pub(crate) struct Framing {
    pub(crate) background: Color,
    /// Whether (0, 0) is always in view.
    pub(crate) shows_origin: bool,
}

impl Framing {
    /// The picture of a program that draws nothing.
    pub(crate) fn blank(&self) -> Scene {
        Scene::viewing(
            Bounds::around([Point::default(), Point::new(100.0, 100.0)]),
            1.0,
            self.background,
            Vec::new(),
        )
    }

    fn fit(&self, shapes: Vec<Shape>) -> Option<Scene> {
        let mut drawn = shapes.iter().map(Shape::bounds).reduce(Bounds::union)?;
        if self.shows_origin {
            drawn = drawn.union(Bounds::default());
        }
        // Far from the origin, a small margin would be lost in rounding.
        let rounding = drawn.min.x.abs().max(drawn.min.y.abs()) * 1e-9;
        let Bounds { min, max } =
            drawn.grown((longest_side(drawn) / 50.0).max(LEAST_MARGIN).max(rounding));
        let view = Bounds {
            min: Point::new(min.x.floor(), min.y.floor()),
            max: Point::new(max.x.ceil(), max.y.ceil()),
        };
        let side = longest_side(view);
        let zoom = (COMFORTABLE_SIDE / side).floor().clamp(1.0, MOST_ZOOM).min(LONGEST_SIDE / side);
        let shift = if has_blurry_lines(&shapes, zoom) { 0.5 / zoom } else { 0.0 };
        let view = Bounds { min: view.min - Point::new(shift, shift), ..view };
        Some(Scene::viewing(view, zoom, self.background, shapes))
    }
}

/// Whether most shapes are lines an odd number of pixels wide, which are crisp only if whole
/// coordinates fall on the middles of pixels.
fn has_blurry_lines(shapes: &[Shape], zoom: f64) -> bool {
    let is_odd = |shape: &&Shape| matches!(shape.style, Style::Stroke { width, .. } if libm::fmod(width * zoom, 2.0) == 1.0);
    shapes.iter().filter(is_odd).count() > shapes.len() / 2
}

fn longest_side(bounds: Bounds) -> f64 {
    bounds.width().max(bounds.height())
}

/// What one run has drawn.
#[derive(Default)]
pub(crate) struct Picture {
    shapes: Vec<Shape>,
    provenances: Vec<Provenance>,
    bytes: u64,
}

impl Picture {
    /// Lays on top the `shape` that the code at `span` of `lines` made.
    pub(crate) fn add(&mut self, shape: Shape, lines: &Lines, span: Span) {
        self.provenances.push(lines.provenance(span, self.shapes.len()));
        self.bytes += bytes(&shape);
        self.shapes.push(shape);
    }

    /// The `probe`, if it waits for the next shape.
    pub(crate) fn awaited_by<'a>(&self, probe: Option<&'a Probe>) -> Option<&'a Probe> {
        probe.filter(|probe| probe.order == self.shapes.len())
    }

    /// The memory that the shapes count as.
    pub(crate) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// The scene, if anything was drawn. If the run used up its `budget`, only the first shapes
    /// stay, and its `error` says so.
    pub(crate) fn finish(
        mut self,
        framing: &Framing,
        budget: &Budget,
        error: Option<&mut Diagnostic>,
    ) -> Option<Scene> {
        if let Some(error) = error
            && budget.is_spent()
        {
            keep_the_start(&mut self.shapes, error);
        }
        Some(framing.fit(self.shapes)?.with_provenances(self.provenances))
    }
}

/// Cuts short the `shapes` of a runaway program, if they are many, and has its `error` say so.
pub(crate) fn keep_the_start(shapes: &mut Vec<Shape>, error: &mut Diagnostic) {
    let mut total = 0;
    let first_too_many = shapes.iter().position(|shape| {
        total += bytes(shape);
        total > BYTES_AFTER_RUNAWAY
    });
    if let Some(kept) = first_too_many {
        shapes.truncate(kept);
        shapes.shrink_to_fit();
        error.hints.push(tr!("Only the start of the drawing is kept."));
    }
}

fn bytes(shape: &Shape) -> u64 {
    match &shape.geometry {
        Geometry::Polygon(points) | Geometry::Polyline(points) => {
            SHAPE_BYTES + points.len() as u64 * POINT_BYTES
        }
        _ => SHAPE_BYTES,
    }
}
