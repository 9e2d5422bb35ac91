//! Outlines pressed into a box, so that no huge coordinate reaches a rasteriser.

use crate::scene::Point;

/// Emits the path after `from` that the edge `from`-`to` takes when every point of it is moved to
/// the nearest one between the origin and `corner`. What the outline encloses there is unchanged.
pub(super) fn press_edge(from: Point, to: Point, corner: Point, mut emit: impl FnMut(Point)) {
    let step = to - from;
    let mut crossings = [(0.0, from); 4];
    let mut count = 0;
    for (x, y) in [(0.0, 0.0), (corner.x, corner.y)] {
        if (from.x < x) != (to.x < x) {
            let along = (x - from.x) / step.x;
            crossings[count] = (along, Point::new(x, from.y + step.y * along));
            count += 1;
        }
        if (from.y < y) != (to.y < y) {
            let along = (y - from.y) / step.y;
            crossings[count] = (along, Point::new(from.x + step.x * along, y));
            count += 1;
        }
    }
    // Ties are settled here, since a browser's sort would settle them otherwise.
    crossings[..count].sort_unstable_by(|(a, p), (b, q)| {
        a.total_cmp(b).then(p.x.total_cmp(&q.x)).then(p.y.total_cmp(&q.y))
    });
    for &(_, point) in &crossings[..count] {
        emit(press(point, corner));
    }
    emit(press(to, corner));
}

/// The nearest point between the origin and `corner`. Not a number becomes 0.
pub(super) fn press(point: Point, corner: Point) -> Point {
    Point::new(point.x.max(0.0).min(corner.x), point.y.max(0.0).min(corner.y))
}
