//! From a picture back to its program: which line made which shape, and how things stood then.

mod pointing;
mod stepping;

pub use stepping::Step;

use crate::cell::Cell;
use crate::host::Host;
use crate::render;
use crate::scene::{Bounds, Geometry, Point, Provenance, Scene, Shape, Style};
use crate::session::Session;

/// More shapes than this, or more points in their outlines, get one box round them all.
const MOST_OUTLINED: usize = 2000;
const MOST_POINTS: usize = 100_000;
/// Outlines are cut for a picture of this many pixels a side.
const OUTLINED_SIDE: f64 = 500.0;
/// A thinner line would be lost under its own outline.
const LEAST_OUTLINED_PEN: f64 = 8.0;

/// A cell, with the picture that it gave.
#[derive(Clone, Copy)]
pub struct Drawing<'a> {
    /// The session as it was before the cell.
    pub start: &'a Session,
    /// The cell.
    pub cell: &'a Cell,
    /// Its picture.
    pub scene: &'a Scene,
}

/// Rings of points round some shapes. A point is given as shares of the picture's width and height.
pub type Outlines = Vec<Vec<Point>>;

impl Drawing<'_> {
    /// The cell's line that made the shape which shows at `place`, and that shape's outline.
    /// `place` is in shares of the picture's size. A thin shape may be missed by `slack`, which is
    /// a share of its width.
    pub fn line_at(&self, place: Point, slack: f64, host: &Host) -> Option<(u32, Outlines)> {
        let view = self.scene.view();
        let point = view.min + Point::new(place.x * view.width(), place.y * view.height());
        let index = pointing::shape_at(self.scene, point, slack * view.width(), host)?;
        let from = self.scene.provenance(index)?;
        Some((self.own_line(from)?, outlines(self.scene, |other| other == from, host)))
    }

    /// The outlines of the shapes that the cell's `line` made.
    pub fn outlines_of(&self, line: u32, host: &Host) -> Outlines {
        outlines(self.scene, |from| self.own_line(from) == Some(line), host)
    }

    fn own_line(&self, from: Provenance) -> Option<u32> {
        (from.cell == self.start.cells_run()).then_some(from.line)
    }
}

fn outlines(scene: &Scene, is_wanted: impl Fn(Provenance) -> bool, host: &Host) -> Outlines {
    let mut shapes = Vec::new();
    for (index, shape) in scene.shapes.iter().enumerate() {
        if scene.provenance(index).is_some_and(&is_wanted) {
            shapes.push(shape);
        }
    }
    let view = scene.view();
    let zoom = OUTLINED_SIDE / view.width().max(view.height());
    let mut rings = each_outline(&shapes, view.min, zoom, host).unwrap_or_else(|| {
        let all = shapes.iter().map(|shape| shape.bounds()).reduce(Bounds::union);
        let Bounds { min, max } = all.unwrap_or_default();
        let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
        vec![corners.map(|corner| (corner - view.min) * zoom).to_vec()]
    });
    for point in rings.iter_mut().flatten() {
        *point = Point::new(point.x / view.width(), point.y / view.height()) * (1.0 / zoom);
    }
    rings
}

/// Nothing, if there are too many.
fn each_outline(shapes: &[&Shape], origin: Point, zoom: f64, host: &Host) -> Option<Outlines> {
    if shapes.len() > MOST_OUTLINED {
        return None;
    }
    let (mut rings, mut points) = (Vec::new(), 0);
    for &shape in shapes {
        if let Geometry::Polygon(corners) | Geometry::Polyline(corners) = &shape.geometry
            && corners.len() > MOST_POINTS
        {
            return None;
        }
        let wide = with_pen_of(LEAST_OUTLINED_PEN / zoom, shape);
        for ring in render::rings(&wide, origin, zoom, host) {
            points += ring.len();
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        if points > MOST_POINTS {
            return None;
        }
    }
    Some(rings)
}

/// `shape`, with a pen at `least` this wide if it has one.
fn with_pen_of(least: f64, shape: &Shape) -> Shape {
    let mut shape = shape.clone();
    if let Style::Stroke { width, .. } = &mut shape.style {
        *width = width.max(least);
    }
    shape
}
