//! Translations, shipped and made up.

#![cfg(test)]

mod counting;
mod made_up;
mod reading;
mod shipped;

use nini_locales::{Tag, Translation};

fn tag(text: &str) -> Tag {
    Tag::read(text).unwrap()
}

/// A teacher's file with nothing under it, and each problem as `LINE: MESSAGE CURE`.
fn own(po: &str) -> (Translation, Vec<String>) {
    let mut translation = Translation::default();
    let problems = translation.add(po);
    let told = problems.iter().map(|it| format!("{}: {} {}", it.line, it.message, it.cure));
    (translation, told.collect())
}
