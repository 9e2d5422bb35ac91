//! Where a shape puts ink, judged from its geometry. In doubt, a shape is taken to show.

use super::{Bounds, Geometry, Point, Shape, Style, rect_corners};

impl Shape {
    /// Whether it has no size, and so leaves no ink anywhere.
    pub(crate) fn is_empty(&self) -> bool {
        let flat = |size: Point| {
            if self.style == Style::Fill {
                size.x * size.y == 0.0
            } else {
                size == Point::default()
            }
        };
        match &self.geometry {
            Geometry::Line { from, to } => from == to,
            Geometry::Rect { size, .. } | Geometry::Arc { radii: size, .. } => flat(*size),
            Geometry::Circle { radius, .. } => *radius == 0.0,
            Geometry::Polygon(_) | Geometry::Polyline(_) => {
                let bounds = self.geometry.bounds();
                flat(bounds.max - bounds.min)
            }
            Geometry::Text(text) => text.size == 0.0,
        }
    }

    /// Whether it may leave ink in `area`.
    pub(crate) fn touches(&self, area: Bounds) -> bool {
        let pen = match self.style {
            Style::Fill => 0.0,
            Style::Stroke { width, .. } => width / 2.0,
        };
        // The tip of a sharp corner reaches up to ten times as far as the pen.
        let reach = if matches!(self.geometry, Geometry::Polygon(_) | Geometry::Polyline(_)) {
            10.0 * pen
        } else {
            1.5 * pen
        };
        let near = area.grown(reach);
        let meets = match &self.geometry {
            Geometry::Circle { center, radius } => {
                let nearest = Point::new(
                    center.x.clamp(area.min.x, area.max.x),
                    center.y.clamp(area.min.y, area.max.y),
                );
                (nearest - *center).length() < radius + pen
            }
            Geometry::Line { from, to } => {
                !all_beside(*from, *to, near) && !all_beside(*to, *from, near)
            }
            _ => true,
        };
        meets
            && self.geometry.bounds().overlaps(near)
            && !(pen > 0.0 && self.encloses(area.grown(pen)))
    }

    /// Whether it surely fills all of `area`.
    pub(crate) fn covers(&self, area: Bounds) -> bool {
        self.style == Style::Fill && self.encloses(area)
    }

    fn encloses(&self, area: Bounds) -> bool {
        corners(area).into_iter().all(|corner| match self.geometry {
            Geometry::Circle { center, radius } => (corner - center).length() <= radius,
            Geometry::Rect { center, size, rotation } => {
                let offset = (corner - center).turned(Point::direction(-rotation));
                offset.x.abs() <= size.x / 2.0 && offset.y.abs() <= size.y / 2.0
            }
            _ => false,
        })
    }
}

fn corners(area: Bounds) -> [Point; 4] {
    rect_corners(area.center(), area.max - area.min, 0.0)
}

/// Whether all of `area` lies on the right of the line from `from` through `to`.
fn all_beside(from: Point, to: Point, area: Bounds) -> bool {
    let step = to - from;
    corners(area)
        .into_iter()
        .all(|corner| step.x * (corner.y - from.y) > step.y * (corner.x - from.x))
}
