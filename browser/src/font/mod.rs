//! Text in pictures. The modules that run programs hold neither a shaper nor a font: they say which
//! texts they lack, and the page has the `signing` module shape those, then runs the program again.

mod latin;
#[cfg(all(target_family = "wasm", feature = "shaping"))]
pub(crate) mod shaper;

use std::cell::RefCell;
use std::collections::HashMap;

use nini_engine::Fonts;

#[cfg(feature = "shaping")]
pub(crate) static FONTS: Fonts = Fonts::bundled();
#[cfg(not(feature = "shaping"))]
pub(crate) static FONTS: Fonts = Fonts::from_packed(find);

/// The texts that a run looked for and did not find.
#[derive(Default)]
pub(crate) struct Lacking {
    pub(crate) texts: Vec<u8>,
    is_beyond_latin: bool,
}

thread_local! {
    /// Never emptied: the page starts a new instance when this one has grown large.
    static SHAPED: RefCell<HashMap<&'static [u8], &'static [u8]>> = RefCell::default();
    static LACKING: RefCell<Lacking> = RefCell::default();
}

impl Lacking {
    /// Those since the last call, if there are any.
    pub(crate) fn take() -> Option<Self> {
        Some(LACKING.take()).filter(|lacking| !lacking.texts.is_empty())
    }

    /// The name of the smallest font that will do.
    pub(crate) fn font(&self) -> &'static str {
        if self.is_beyond_latin { "font" } else { "latin" }
    }
}

/// Notes `text` as lacking, unless it can be drawn.
pub(crate) fn look_for(text: &str) {
    if !cfg!(feature = "shaping") {
        find(text);
    }
}

fn find(text: &str) -> Option<&'static [u8]> {
    let found = SHAPED.with_borrow(|shaped| shaped.get(text.as_bytes()).copied());
    if found.is_none() {
        LACKING.with_borrow_mut(|lacking| {
            write_piece(&mut lacking.texts, text.as_bytes());
            lacking.is_beyond_latin |= !text.chars().all(latin::has);
        });
    }
    found
}

/// Keeps what the shaper made of the lacking texts.
#[cfg(all(target_family = "wasm", not(feature = "shaping")))]
pub(crate) fn keep(answer: Vec<u8>) {
    let mut rest = &*Box::leak(answer.into_boxed_slice());
    while let (Some(text), Some(packed)) = (read_piece(&mut rest), read_piece(&mut rest)) {
        SHAPED.with_borrow_mut(|shaped| shaped.insert(text, packed));
    }
}

/// Between the modules, each piece of a list follows its length.
fn write_piece(list: &mut Vec<u8>, piece: &[u8]) {
    list.extend_from_slice(&(piece.len() as u32).to_le_bytes());
    list.extend_from_slice(piece);
}

#[cfg(target_family = "wasm")]
fn read_piece<'a>(list: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = u32::from_le_bytes(list.split_off(..4)?.try_into().ok()?);
    list.split_off(..length as usize)
}
