//! The font for text in pictures. No module holds it: the page lends it when a picture needs it.

use std::sync::OnceLock;

use nini_engine::Fonts;

static BUNDLED: Fonts = Fonts::bundled();
static LENT: OnceLock<Fonts> = OnceLock::new();

/// Draws all later text with the font in `file`.
#[cfg(all(target_family = "wasm", feature = "shaping"))]
pub(crate) fn keep(file: Vec<u8>) {
    LENT.get_or_init(|| Fonts::from_file(std::sync::Arc::new(file)));
}

pub(crate) fn fonts() -> &'static Fonts {
    LENT.get().unwrap_or(&BUNDLED)
}

pub(crate) fn can_draw_text() -> bool {
    cfg!(feature = "text") || LENT.get().is_some()
}
