//! Which shape shows at a point.

use crate::host::Host;
use crate::render;
use crate::scene::{Bounds, Geometry, Point, Scene, Shape, Style};

/// Outlines are cut at this many points to a pixel, so that the thinnest pen has an inside.
const FINENESS: f64 = 2.0;

/// The index of the topmost shape with ink at `point`, or of a slender one above it within `slack`.
pub(super) fn shape_at(scene: &Scene, point: Point, slack: f64, host: &Host) -> Option<usize> {
    let zoom = scene.zoom * FINENESS;
    let near = Bounds { min: point, max: point }.grown(slack.max(1.0 / scene.zoom));
    // The wide shapes passed so far, which may hide the nearest part of a slender one.
    let mut covers: Vec<Vec<Vec<Point>>> = Vec::new();
    let (mut nearest, mut least_distance) = (None, slack * zoom);
    for (index, shape) in scene.shapes.iter().enumerate().rev() {
        if shape.color.alpha == 0 || shape.is_empty() || !shape.touches(near) {
            continue;
        }
        if (host.stop)().is_some() {
            return None;
        }
        // From here on, the point is the origin.
        let rings = match shape.geometry.label() {
            // The gaps in and between letters belong to the word.
            Some(label) => vec![label.tight_corners().map(|at| (at - point) * zoom).to_vec()],
            None => render::rings(&super::with_pen_of(1.0 / scene.zoom, shape), point, zoom, host),
        };
        let is_slender = is_slender(shape, slack);
        if encloses(&rings, Point::default()) {
            return if is_slender { Some(index) } else { nearest.or(Some(index)) };
        }
        let Some(edge) = nearest_edge(&rings).filter(|edge| edge.length() < least_distance) else {
            continue;
        };
        if !is_slender {
            covers.extend((shape.color.alpha == u8::MAX).then_some(rings));
        } else if !covers.iter().any(|cover| encloses(cover, edge)) {
            (nearest, least_distance) = (Some(index), edge.length());
        }
    }
    nearest
}

/// Whether it is too thin or too small to be pointed at exactly.
fn is_slender(shape: &Shape, slack: f64) -> bool {
    let thickness = match (&shape.geometry, shape.style) {
        (Geometry::Text(_), _) => 0.0,
        (_, Style::Stroke { width, .. }) => width,
        (Geometry::Rect { size, .. }, Style::Fill) => size.x.min(size.y),
        (geometry, Style::Fill) => geometry.bounds().width().min(geometry.bounds().height()),
    };
    thickness < 2.0 * slack
}

/// By the non-zero rule.
fn encloses(rings: &[Vec<Point>], point: Point) -> bool {
    let mut winding = 0;
    for (from, to) in edges(rings) {
        let (from, to) = (from - point, to - point);
        let is_down = to.y > 0.0;
        if (from.y > 0.0) != is_down && (from.x * to.y > to.x * from.y) == is_down {
            winding += if is_down { 1 } else { -1 };
        }
    }
    winding != 0
}

/// The point of `rings` that is nearest to the origin.
fn nearest_edge(rings: &[Vec<Point>]) -> Option<Point> {
    let nearest_on = |(from, to): (Point, Point)| {
        let step = to - from;
        let along = -(from.x * step.x + from.y * step.y) / (step.x * step.x + step.y * step.y);
        if along > 0.0 { from + step * along.min(1.0) } else { from }
    };
    edges(rings).map(nearest_on).min_by(|one, other| one.length().total_cmp(&other.length()))
}

fn edges(rings: &[Vec<Point>]) -> impl Iterator<Item = (Point, Point)> {
    rings
        .iter()
        .flat_map(|ring| (0..ring.len()).map(|index| (ring[index], ring[(index + 1) % ring.len()])))
}
