//! What to say when a line is wrong: what is wrong in everyday words, and what to write instead.
//!
//! Each function mends one thing, and its mended line is only a proposal: `cure` tries it out.

pub(super) mod color_words;
pub(super) mod colors;
mod data;
mod first_word;
pub(super) mod forms;
mod instruction;
pub(super) mod maths;
pub(super) mod mixing;
pub(super) mod numbers;
pub(super) mod polygons;
mod punctuation;
pub(super) mod random;
pub(super) mod ranges;
mod reshape;
mod second_word;
pub(super) mod strict;
mod tail;
pub(super) mod values;
pub(super) mod vocabulary;

pub(super) use colors::{bad_hex, loose_hash};
pub(super) use data::{check_data_name, extra_data};
pub(super) use instruction::unknown_instruction;
pub(super) use maths::check_maths_outside_calc;
pub(super) use punctuation::{bad_list, unexpected, unspaced_words};
pub(super) use tail::check_note;

use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::in_thousands;
use crate::{phrase, tr};

pub(super) fn nothing_to_repeat(span: Span) -> Diagnostic {
    Diagnostic::error(span, phrase!("This `repeat` has nothing to repeat.")).hint(phrase!(
        "Put an instruction on the next line, such as `draw circle [0,0] calc(# * 10)`."
    ))
}

pub(super) fn repeats_too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        tr!(
            "These `repeat` lines are nested more than {number} levels deep, which is the limit.",
            number = limits::NESTING
        ),
    )
    .hint(phrase!("Use fewer `repeat` lines in a row."))
}

pub(super) fn too_many_instructions(span: Span) -> Diagnostic {
    let number = in_thousands(limits::INSTRUCTIONS);
    Diagnostic::error(
        span,
        tr!("This picture needs too many instructions: the limit is {number}.", number),
    )
    .hint(phrase!(
        "Use smaller numbers after `repeat`. One `repeat` straight after another multiplies them."
    ))
}
