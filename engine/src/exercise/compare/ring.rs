//! A polygon's corners, whichever it starts from and whichever way it goes round.

use crate::scene::Point;

/// Every start is tried, so a polygon with more corners is taken as it was written.
const MOST_CORNERS: usize = 40;

/// The `points` at which the outline turns: not a repeated one, nor one part way along a side.
pub(super) fn corners(points: &[Point]) -> Vec<Point> {
    let mut apart = points.to_vec();
    apart.dedup();
    if apart.len() > 1 && apart.first() == apart.last() {
        apart.pop();
    }
    let count = apart.len();
    let turns = |&at: &usize| {
        let (before, after) =
            (apart[at] - apart[(at + count - 1) % count], apart[(at + 1) % count] - apart[at]);
        let goes_on = before.x * after.x + before.y * after.y > 0.0;
        !goes_on || (before.x * after.y - before.y * after.x).abs() > 1e-6
    };
    (0..count).filter(turns).map(|at| apart[at]).collect()
}

/// The ring `drawn` from the start, and in the direction, that lay it nearest to `goal`. Moving all
/// of it does not change which those are.
pub(super) fn aligned(goal: &[Point], drawn: &[Point]) -> Vec<Point> {
    let squared = |step: Point| step.x * step.x + step.y * step.y;
    let total = |ring: &[Point]| goal.iter().zip(ring).map(|(a, b)| squared(*a - *b)).sum::<f64>();
    let scored = writings(drawn).map(|ring| (total(&ring), ring));
    scored.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, ring)| ring).unwrap_or_default()
}

/// Each way to write the same `ring`, starting with its own.
pub(super) fn writings(ring: &[Point]) -> impl Iterator<Item = Vec<Point>> {
    let count = ring.len();
    let ways = if count <= MOST_CORNERS { 2 * count } else { 1 };
    (0..ways).map(move |way| {
        let mut written = ring.to_vec();
        written.rotate_left(way / 2);
        if way % 2 == 1 {
            written.reverse();
        }
        written
    })
}
