//! From an instruction's values to geometry.

use super::table::Figure;
use super::value::Value;
use crate::scene::{Geometry, Label, Point};

/// Where `[0,0]` is, and how far a shape is turned.
#[derive(Clone, Copy, Default)]
pub(super) struct Placement {
    pub(super) center: Point,
    pub(super) rotation: f64,
}

/// The geometry of `figure`, from values that fit one of its forms. `None` draws nothing.
pub(super) fn geometry(figure: Figure, values: &[Value], placement: Placement) -> Option<Geometry> {
    use Value::{Number, Pair};

    let (&Pair(first), values) = values.split_first()? else { return None };
    let center = flipped(first + placement.center);
    let rotation = placement.rotation;
    // A point at `offset` from the first one, y up, turned about it.
    let at = |offset: Point| center + flipped(offset).turned(Point::direction(rotation));
    let positive = |x: f64, y: f64| Point::new(x.abs(), y.abs());
    Some(match (figure, values) {
        (Figure::Line, [Pair(to)]) => Geometry::Line { from: center, to: at(*to - first) },
        (Figure::Line, [Number(length)]) => {
            Geometry::Line { from: center, to: at(Point::new(*length, 0.0)) }
        }
        (Figure::Box, [Number(width), Number(height)]) => {
            Geometry::Rect { center, size: positive(*width, *height), rotation }
        }
        (Figure::Circle, [Number(radius)]) => Geometry::Circle { center, radius: radius.abs() },
        (Figure::Arc, [Pair(radii), Pair(ends)]) => Geometry::Arc {
            center,
            radii: positive(radii.x, radii.y),
            start: degrees(ends.x.rem_euclid(100.0)),
            sweep: degrees(sweep(ends.x, ends.y)?),
            rotation,
        },
        (Figure::Triangle, [Number(base), Number(height)]) => {
            let corners = [(0.0, 0.5), (0.5, -0.5), (-0.5, -0.5)];
            Geometry::Polygon(
                corners.map(|(x, y)| at(Point::new(x * base.abs(), y * height))).into(),
            )
        }
        (Figure::Triangle, [Pair(second), Pair(third)]) => {
            Geometry::Polygon([center, at(*second - first), at(*third - first)].into())
        }
        (Figure::Polygon, others) => {
            let corner = |value: &Value| match *value {
                Pair(corner) => at(corner - first),
                _ => center,
            };
            Geometry::Polygon([center].into_iter().chain(others.iter().map(corner)).collect())
        }
        (Figure::Text, [Number(size), words]) => {
            let content = words.to_string().replace(char::is_control, " ").into();
            Label { content: &content, center, size: *size, rotation }.geometry()
        }
        _ => return None,
    })
}

fn flipped(point: Point) -> Point {
    Point::new(point.x, -point.y)
}

fn degrees(hundredths: f64) -> f64 {
    hundredths * 360.0 / 100.0
}

/// How far an arc runs clockwise, in hundredths of a turn, by the rule of a browser's canvas.
fn sweep(start: f64, end: f64) -> Option<f64> {
    match end - start {
        0.0 => None,
        forward if forward > 0.0 => Some(forward.min(100.0)),
        backward => Some(100.0 + libm::fmod(backward, 100.0)),
    }
}
