//! All that the `signing` module does: it shapes the texts that another module lacks.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use nini_engine::Fonts;

use super::{read_piece, write_piece};

static LENT: OnceLock<Fonts> = OnceLock::new();

/// Shapes all later text with the font in `file`.
pub(crate) fn keep(file: Vec<u8>) {
    LENT.get_or_init(|| Fonts::from_file(Arc::new(file)));
}

/// An empty reply, and each of the `texts`, once, followed by its shape.
pub(crate) fn respond(mut texts: &[u8]) -> (String, Vec<u8>) {
    let (mut seen, mut answer) = (HashSet::new(), Vec::new());
    while let (Some(text), Some(fonts)) = (read_piece(&mut texts), LENT.get()) {
        if seen.insert(text) {
            write_piece(&mut answer, text);
            write_piece(&mut answer, &fonts.packed(&String::from_utf8_lossy(text)));
        }
    }
    ("{}".to_owned(), answer)
}
