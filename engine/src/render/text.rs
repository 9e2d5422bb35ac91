//! Text set in its place.

use tiny_skia::{Path, Transform};

use crate::render::fonts::Fonts;
use crate::scene::Text;

/// The outline of `text`, in the scene's coordinates.
pub(super) fn path(text: &Text, fonts: &Fonts) -> Option<Path> {
    let (path, width) = fonts.outline(&text.content)?;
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
