//! What to say when a line is wrong: what is wrong in everyday words, and what to write instead.
//!
//! Each function mends one thing. The machine tries the mended line and asks again, so a line with
//! several slips still gets one suggestion that works.

mod colors;
mod data;
mod instruction;
pub(super) mod maths;
mod punctuation;
pub(super) mod strict;
mod tail;
pub(super) mod values;
mod vocabulary;

use std::rc::Rc;

pub(super) use colors::{bad_hex, loose_hash};
pub(super) use data::{check_data_name, extra_data};
pub(super) use instruction::unknown_instruction;
pub(super) use maths::check_maths_outside_calc;
pub(super) use punctuation::{bad_list, unexpected};
pub(super) use tail::check_tail;

use super::lexer::{self, Kind};
use super::parser;
use super::table::Op;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};

/// What a broken `line`, mended as far as it goes, was meant to do, and the variable that it was
/// meant to set. Knowing this keeps one mistake from causing more in the lines below.
pub(super) fn intention(line: &str) -> (Option<Op>, Option<Rc<str>>) {
    let tokens = lexer::tokens(line, Span::new(0, line.len()));
    let loops = || {
        tokens
            .first()
            .is_some_and(|word| vocabulary::is_loop(&word.keyword(line)))
            .then_some(Op::Repeat)
    };
    let op = parser::head(line, &tokens).map(|(instruction, _)| instruction.op).or_else(loops);
    let name = tokens
        .iter()
        .take(2)
        .find(|token| token.kind == Kind::Variable && matches!(op, None | Some(Op::Data)));
    (op, name.map(|token| lexer::plain_text(token.span.text(line))[1..].into()))
}

pub(super) fn nothing_to_repeat(span: Span) -> Diagnostic {
    Diagnostic::error(span, "This `repeat` has nothing to repeat.")
        .hint("Put an instruction on the next line, such as `draw circle [0,0] calc(# * 10)`.")
}

pub(super) fn repeats_too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!(
            "These `repeat` lines are nested more than {} levels deep, which is the limit.",
            limits::NESTING
        ),
    )
    .hint("Use fewer `repeat` lines in a row.")
}

pub(super) fn too_many_instructions(span: Span) -> Diagnostic {
    let millions = limits::INSTRUCTIONS / 1_000_000;
    Diagnostic::error(
        span,
        format!("This picture needs too many instructions: the limit is {millions},000,000."),
    )
    .hint(
        "Use smaller numbers after `repeat`. One `repeat` straight after another multiplies them.",
    )
}
