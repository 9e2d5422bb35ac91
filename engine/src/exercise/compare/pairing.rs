//! The shapes that two pictures share.

use crate::color::Color;
use crate::scene::{Geometry, Point, Scene, Shape};

/// How far, in pixels, rounding to a whole number can move a point.
pub(super) const ROUNDING: f64 = 0.5 + 1e-6;
/// Keeps the time linear where many shapes lie on one spot.
const MOST_CANDIDATES: usize = 256;
/// Unequal, so that a row or a ring of shapes gets many different ranks.
const WEIGHTS: [f64; 4] = [1.0, 1.7, 2.9, 4.3];

/// The target's picture or the attempt's.
pub(super) struct Picture<'a> {
    pub(super) background: Color,
    pub(super) shapes: Vec<&'a Shape>,
    /// For each shape, whether the other picture has it too.
    pub(super) is_shared: Vec<bool>,
}

/// The target and the attempt. A shape of the attempt that is one of the target's but for rounding
/// becomes that one: a pupil cannot be asked for the 86.6025 at which a slanted line ends.
pub(super) fn pair<'a>(target: &'a Scene, attempt: &'a Scene) -> [Picture<'a>; 2] {
    let [mut wanted, mut drawn] = [target, attempt].map(|scene| Picture {
        background: scene.background,
        shapes: scene.shapes.iter().collect(),
        is_shared: vec![false; scene.shapes.len()],
    });
    let slack = ROUNDING / target.zoom;
    let window = slack * WEIGHTS.iter().sum::<f64>();
    let mut ranked: Vec<(f64, usize)> = target.shapes.iter().map(rank).zip(0..).collect();
    ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));

    for (index, shape) in attempt.shapes.iter().enumerate() {
        let own = rank(shape);
        let middle = ranked.partition_point(|(rank, _)| *rank < own);
        let nearby = ranked[middle.saturating_sub(MOST_CANDIDATES / 2)..]
            .iter()
            .take(MOST_CANDIDATES)
            .filter(|(rank, _)| (rank - own).abs() <= window);
        let twins = nearby.filter_map(|&(_, twin)| {
            let other = &target.shapes[twin];
            let looks_alike = other.color == shape.color && other.style == shape.style;
            let gap = gap(&other.geometry, &shape.geometry)?;
            (looks_alike && gap <= slack).then_some((gap, wanted.is_shared[twin], twin))
        });
        if let Some((_, _, twin)) = twins.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))) {
            drawn.shapes[index] = &target.shapes[twin];
            drawn.is_shared[index] = !std::mem::replace(&mut wanted.is_shared[twin], true);
        }
    }
    [wanted, drawn]
}

/// A number that is close for shapes that are close.
fn rank(shape: &Shape) -> f64 {
    let bounds = shape.geometry.bounds();
    let sides = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y];
    sides.into_iter().zip(WEIGHTS).map(|(side, weight)| side * weight).sum()
}

/// How far apart the points of two outlines are, if nothing but their points differs.
pub(super) fn gap(a: &Geometry, b: &Geometry) -> Option<f64> {
    use Geometry::{Line, Polygon, Polyline};

    let farthest =
        |a: &[Point], b: &[Point]| a.iter().zip(b).map(|(a, b)| apart(*a, *b)).fold(0.0, f64::max);
    match (a, b) {
        (&Line { from, to }, &Line { from: start, to: end }) => {
            Some(farthest(&[from, to], &[start, end]).min(farthest(&[from, to], &[end, start])))
        }
        (Polygon(a), Polygon(b)) if a.len() == 3 && b.len() == 3 => {
            let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
            orders.into_iter().map(|order| farthest(a, &order.map(|at| b[at]))).reduce(f64::min)
        }
        (Polygon(a), Polygon(b)) | (Polyline(a), Polyline(b)) => {
            (a.len() == b.len()).then(|| farthest(a, b))
        }
        _ => {
            let ((a, here), (b, there)) = (centered(a)?, centered(b)?);
            (a == b).then(|| apart(here, there))
        }
    }
}

/// An outline that has a centre, moved to the origin, and where that centre was.
fn centered(geometry: &Geometry) -> Option<(Geometry, Point)> {
    use Geometry::{Arc, Circle, Line, Polygon, Polyline, Rect};

    if matches!(geometry, Line { .. } | Polygon(_) | Polyline(_)) {
        return None;
    }
    let mut moved = geometry.clone();
    let center = match &mut moved {
        Rect { center, .. } | Circle { center, .. } | Arc { center, .. } => std::mem::take(center),
        _ => Point::default(),
    };
    Some((moved, center))
}

/// The larger of the distances across and down.
pub(super) fn apart(a: Point, b: Point) -> f64 {
    (a.x - b.x).abs().max((a.y - b.y).abs())
}
