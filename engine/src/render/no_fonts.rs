//! Stands in for `fonts` without the `shaping` feature, which is most of the engine's size. A page
//! starts with such a build, and fetches a whole one when a scene holds text.

use tiny_skia::Path;

/// No fonts at all.
pub struct Fonts;

impl Fonts {
    /// Nothing is bundled in this build.
    pub const fn bundled() -> Self {
        Self
    }

    pub(crate) fn first_missing(&self, _text: &str) -> Option<char> {
        None
    }

    pub(crate) fn outline(&self, _text: &str) -> Option<(Path, f64)> {
        None
    }
}
