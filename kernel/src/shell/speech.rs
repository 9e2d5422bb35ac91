//! The language in which the kernel speaks: its own, until a notebook's cells name one.

use nini_engine::message::Locale;
use nini_engine::message::translation::Speaking;
use nini_locales::{Tag, Translation};
use serde::Deserialize;

use crate::protocol::Metadata;

const VERSION: u32 = 1;

/// What `nini build` puts under `nini_locale` in the metadata of a translated notebook's cells.
#[derive(Default, Deserialize)]
struct Wish {
    version: u32,
    tag: String,
    /// The teacher's own messages, packed. Only the first cell has them.
    #[serde(default)]
    own: String,
}

/// It lasts, so that a cell which a pupil adds is answered like the others.
pub(super) struct Speech {
    granted: Wish,
    speaking: Option<Speaking>,
}

impl Speech {
    /// Has this thread speak `locale`.
    pub(super) fn start(locale: &Locale) -> Self {
        Self { granted: Wish::default(), speaking: Some(locale.speak()) }
    }

    /// Changes to the language of the first of these cells that names one.
    pub(super) fn follow<'a>(&mut self, mut cells: impl Iterator<Item = &'a Metadata>) {
        let Some(wish) = cells.find_map(|cell| Wish::deserialize(cell.get("nini_locale")?).ok())
        else {
            return;
        };
        let is_granted =
            wish.tag == self.granted.tag && (wish.own.is_empty() || wish.own == self.granted.own);
        let Some(tag) = Tag::read(&wish.tag).filter(|_| !is_granted) else { return };
        let own = if wish.version == VERSION { wish.own.as_str() } else { "" };
        let locale = Translation::shipped(&tag).locale_under(own);
        // The old one must end first, since ending it restores what came before it.
        self.speaking = None;
        self.speaking = Some(locale.speak());
        self.granted = wish;
    }
}
