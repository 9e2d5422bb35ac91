//! Text set in its place.

use tiny_skia::{Path, Transform};

use crate::render::fonts::Fonts;
use crate::scene::{Label, Point, Text};

/// The height of the bundled font's capitals and digits, at size 1.
const CAPITALS: f64 = 0.729;

/// The outline of `text`, in the scene's coordinates.
pub(super) fn path(text: &Text, fonts: &Fonts) -> Option<Path> {
    let (path, width) = fonts.outline(&text.content)?;
    if let Some(label) = text.label() {
        return path.transform(centering(label, width));
    }
    let size = text.size.min(text.max_width / width);
    let left = text.end.x - width * size;
    path.transform(Transform::from_row(
        size as f32,
        0.0,
        0.0,
        size as f32,
        left as f32,
        text.end.y as f32,
    ))
}

/// Takes an outline of size 1 and this `width` to the place of `label`.
fn centering(label: Label, width: f64) -> Transform {
    let size = label.size * (label.most_width() / width).min(1.0);
    let along = Point::direction(label.rotation) * size;
    let start = label.center + Point::new(-width / 2.0, CAPITALS / 2.0).turned(along);
    let [x, y, left, top] = [along.x, along.y, start.x, start.y].map(|number| number as f32);
    Transform::from_row(x, y, -y, x, left, top)
}
