//! Other tools' markup, rewritten as GitHub's Markdown with a little HTML.
//!
//! `lines` deals with boxes, comments and includes, and `inline` with what stands in a paragraph.
//! The page and the pupil's notebook are both made from the result, so what is hidden here reaches
//! neither. The text stays [`Mapped`] to where it was written.

mod attributes;
pub(crate) mod formula;
mod html;
mod inline;
mod kinds;
mod lines;
pub(crate) mod mapped;
pub(crate) mod notes;
mod plain;
mod spans;

use std::collections::HashMap;

pub(crate) use inline::{Rewritten, is_reference_label};

use crate::fault::Place;
use inline::Numbers;
use lines::{Lines, Unboxed};
use mapped::Mapped;
use notes::Notes;

/// A whole Markdown file, or one cell of a notebook.
pub(crate) enum Stretch<'a> {
    /// With the place of its first character.
    Markdown(&'a str, Place),
    Code(&'a str),
}

/// What became of a lesson's stretches.
pub(crate) struct Outcome {
    /// One for each. That of code is empty, and there is none for code that a box hides.
    pub(crate) stretches: Vec<Option<Rewritten>>,
    /// What the text calls each labelled figure, if it refers to any.
    pub(crate) figures: HashMap<String, String>,
}

pub(crate) fn rewrite(stretches: &[Stretch], notes: &mut Notes) -> Outcome {
    let unboxed = unbox(stretches, notes);
    let texts = stretches.iter().zip(&unboxed).filter_map(|pair| match pair {
        (_, None) => None,
        (Stretch::Code(code), _) => Some(*code),
        (_, Some(unboxed)) => Some(unboxed.text.text.as_str()),
    });
    let has_prose = unboxed.iter().flatten().any(|unboxed| !unboxed.paragraphs.is_empty());
    let numbers = if has_prose {
        Numbers::of(&texts.collect::<Vec<_>>(), notes.library)
    } else {
        Numbers::default()
    };
    let mut rewritten = Vec::new();
    for unboxed in unboxed {
        rewritten.push(unboxed.map(|it| inline::rewrite(it.text, &it.paragraphs, &numbers, notes)));
    }
    Outcome { stretches: rewritten, figures: numbers.into_names() }
}

fn unbox(stretches: &[Stretch], notes: &mut Notes) -> Vec<Option<Unboxed>> {
    let is_plain = |stretch: &Stretch| match stretch {
        Stretch::Markdown(text, _) => plain::is_plain(text),
        Stretch::Code(_) => true,
    };
    let needs_work: Vec<bool> = stretches.iter().map(|stretch| !is_plain(stretch)).collect();
    let mut texts = Vec::new();
    for stretch in stretches {
        if let Stretch::Markdown(text, _) = stretch {
            texts.push(*text);
        }
    }
    let mut later = texts.as_slice();
    let mut lines = Lines::new(notes);
    for (stretch, needs_work) in stretches.iter().zip(&needs_work) {
        if let (Stretch::Markdown(text, _), true) = (stretch, needs_work) {
            lines.look_ahead(text);
        }
    }
    let mut unboxed = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        unboxed.push(match *stretch {
            Stretch::Code(code) if lines.is_hiding() => {
                lines.notes.hide(code);
                None
            }
            Stretch::Code(_) => Some(Unboxed::default()),
            Stretch::Markdown(text, start) => {
                let origin = lines.notes.sources.add(&lines.notes.lesson, text, start);
                later = &later[1..];
                Some(if needs_work[index] || lines.is_in_box() {
                    lines.rewrite(text, origin, later)
                } else {
                    Unboxed { text: Mapped::written(text, origin), paragraphs: Vec::new() }
                })
            }
        });
    }
    lines.note_hidden_includes();
    unboxed
}
