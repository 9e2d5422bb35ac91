//! Whether one shape surely lies inside another. A shape that bulges outwards holds whatever lies
//! between the things that it holds. Of a polygon with dents, only the core that does is counted.

use crate::scene::{Geometry, Label, Point, Shape, Style, rect_corners};

/// Shapes that share an edge must not differ by the rounding of their sums.
const SLACK: f64 = 1e-6;
/// Nothing is looked for behind a polygon with more, which bounds the search.
const MOST_CORNERS: usize = 32;
const ARC_PIECES: u32 = 24;
/// How far an arc strays from one of its pieces, in radii: 1 - cos(180° / `ARC_PIECES`).
const ARC_BULGE: f64 = 0.0086;
/// How far the tip of a sharp corner may reach, in halves of the pen's width.
pub(super) const SHARPEST_TIP: f64 = 10.0;

/// Discs, each a middle and a radius, such that a band stretched round them holds all of a shape.
pub(super) struct Hull(Vec<(Point, f64)>);

impl Hull {
    pub(super) fn of(shape: &Shape) -> Self {
        let pen = half_pen(shape);
        let around = |points: &[Point], radius| points.iter().map(|&at| (at, radius)).collect();
        Self(match &shape.geometry {
            Geometry::Line { from, to } => around(&[*from, *to], pen),
            Geometry::Circle { center, radius } => around(&[*center], radius + pen),
            &Geometry::Rect { center, size, rotation } => {
                around(&rect_corners(center, size + Point::new(pen, pen) * 2.0, rotation), 0.0)
            }
            &Geometry::Arc { center, radii, start, sweep, rotation } => {
                let reach = pen + ARC_BULGE * radii.x.max(radii.y);
                let turn = Point::direction(rotation);
                let angle = |piece| start + sweep * f64::from(piece) / f64::from(ARC_PIECES);
                let at = |piece| center + on_oval(radii, angle(piece)).turned(turn);
                (0..=ARC_PIECES).map(|piece| (at(piece), reach)).collect()
            }
            Geometry::Polygon(points) | Geometry::Polyline(points) => {
                around(points, pen * SHARPEST_TIP)
            }
            Geometry::Text(text) => {
                let room = shape.bounds();
                let upright = rect_corners(room.center(), room.max - room.min, 0.0);
                around(&text.label().map_or(upright, Label::corners), 0.0)
            }
        })
    }

    /// Whether `cover` is solid, and nothing shows through it or round it.
    pub(super) fn is_inside(&self, cover: &Shape) -> bool {
        cover.style == Style::Fill
            && cover.color.alpha == u8::MAX
            && self
                .0
                .iter()
                .all(|&(middle, radius)| depth(middle, &cover.geometry) + SLACK >= radius)
    }
}

pub(super) fn half_pen(shape: &Shape) -> f64 {
    match shape.style {
        Style::Fill => 0.0,
        // A thinner pen is drawn fainter, and no narrower.
        Style::Stroke { width, .. } => width.max(1.0) / 2.0,
    }
}

/// No more than the distance from `point` to the edge of `solid`, and negative outside it.
fn depth(point: Point, solid: &Geometry) -> f64 {
    let unturned =
        |center: Point, rotation: f64| (point - center).turned(Point::direction(-rotation));
    match *solid {
        Geometry::Circle { center, radius } => radius - (point - center).length(),
        Geometry::Rect { center, size, rotation } => {
            let offset = unturned(center, rotation);
            (size.x / 2.0 - offset.x.abs()).min(size.y / 2.0 - offset.y.abs())
        }
        Geometry::Arc { center, radii, start, sweep, rotation } if radii.x * radii.y > 0.0 => {
            let offset = unturned(center, rotation);
            let share = Point::new(offset.x / radii.x, offset.y / radii.y).length();
            let in_oval = (1.0 - share) * radii.x.min(radii.y);
            if sweep >= 360.0 {
                return in_oval;
            }
            in_oval.min(right_of(on_oval(radii, start + sweep), on_oval(radii, start), offset))
        }
        Geometry::Polygon(ref corners) if corners.len() <= MOST_CORNERS => {
            depth_in_core(point, corners)
        }
        _ => f64::NEG_INFINITY,
    }
}

/// The core is the part that lies on the inner side of every edge.
fn depth_in_core(point: Point, corners: &[Point]) -> f64 {
    let edges = || corners.iter().copied().zip(corners.iter().copied().cycle().skip(1));
    let twice_area: f64 = edges().map(|(from, to)| from.x * to.y - from.y * to.x).sum();
    if twice_area.abs() < SLACK {
        return f64::NEG_INFINITY;
    }
    let inwards = |(from, to)| match twice_area > 0.0 {
        true => right_of(from, to, point),
        false => right_of(to, from, point),
    };
    edges().filter(|(from, to)| from != to).map(inwards).fold(f64::INFINITY, f64::min)
}

fn on_oval(radii: Point, degrees: f64) -> Point {
    let heading = Point::direction(degrees);
    Point::new(radii.x * heading.x, radii.y * heading.y)
}

/// How far `point` is to the right of someone who walks from `from` to `to`.
fn right_of(from: Point, to: Point, point: Point) -> f64 {
    let (step, offset) = (to - from, point - from);
    if step.length() < SLACK {
        return f64::NEG_INFINITY;
    }
    (step.x * offset.y - step.y * offset.x) / step.length()
}
