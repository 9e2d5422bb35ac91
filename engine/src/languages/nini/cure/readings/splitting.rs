//! Two instructions on one line.

use super::Case;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::{Line, head};
use crate::languages::nini::mistakes::{colors, vocabulary};
use crate::languages::nini::table::{self, Op};
use crate::message::diagnostic::Diagnostic;
use crate::message::suggest;
use crate::tr;

pub(super) fn two_instructions(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let (at, opening) = (2..line.tokens.len()).find_map(|at| Some((at, opening_at(line, at)?)))?;
    let is_joint = |token: &Token| {
        token.is_any(";,:.&|{[(+")
            || vocabulary::is_among(&token.keyword(line.source), "and then now do with")
    };
    let (before, mut second) = line.tokens.split_at(at);
    let (first, joint) = before.split_at(before.iter().rposition(|token| !is_joint(token))? + 1);
    let says_something = |token: &Token| token.kind != Kind::Word || colors::is_color(line, token);
    if line.instruction.is_none() && !first.iter().any(says_something) {
        return None;
    }
    if let [inside @ .., close] = second
        && close.is_any("}])")
        && joint.iter().any(|token| token.is_any("{[("))
    {
        second = inside;
    }
    let second_op = head(line.source, second).map(|(instruction, _)| instruction.op);
    let is_after_shape = line.op().is_some_and(Op::is_shape);
    if is_after_shape && second_op == Some(Op::Rotate) {
        return None;
    }
    // What is said after a shape, with no other shape to follow, is about that shape.
    let is_last = (at + 2..line.tokens.len()).all(|later| opening_at(line, later).is_none());
    let is_setting =
        matches!(second_op, Some(Op::Repeat | Op::PenColor | Op::PenSize | Op::BrushColor));
    let is_about_shape = is_after_shape
        && (opening == "repeat "
            || (is_setting && is_last && !joint.iter().any(|token| token.is(';'))));
    let mut lines = [case.text(first).to_owned(), format!("{opening}{}", case.text(second))];
    if is_about_shape {
        lines.reverse();
    }
    let message = tr!("Each instruction goes on a line of its own.");
    let error = case.propose(span_of(second), message, &lines.join("\n"));
    Some(error.hint(if is_about_shape {
        tr!("This one goes above the shape.")
    } else {
        tr!("Start a new line here.")
    }))
}

/// If an instruction starts at token `at`, the words that it lacks in front.
fn opening_at(line: &Line, at: usize) -> Option<String> {
    let (rest, word) = (&line.tokens[at..], line.word(at));
    if let Some((_, words)) = head(line.source, rest) {
        return (rest.len() > words).then(String::new);
    }
    let is_misspelt = suggest::likeliest(&word, table::verbs())
        .is_some_and(|verb| table::find(verb, Some(&line.word(at + 1))).is_some());
    let is_bad_shape =
        ["draw", "paint"].contains(&&*word) && vocabulary::shape(&line.word(at + 1)).is_some();
    if (is_misspelt || is_bad_shape) && rest.len() > 2 && rest[0].kind == Kind::Word {
        return Some(String::new());
    }
    let (instruction, verb) = (line.instruction?, line.word(0));
    let follows_value = at > line.at && !line.tokens[at - 1].is_any("+-*/%([");
    let is_next_variable = instruction.op == Op::Data
        && at > 2
        && rest[0].kind == Kind::Variable
        && rest.get(1).is_some_and(|value| {
            value.is_number() || value.kind == Kind::Word || value.is_any("=[")
        });
    let is_other_setting = !instruction.op.is_shape()
        && rest.len() > 1
        && table::nouns(&verb).any(|noun| noun == word);
    if follows_value && (is_next_variable || is_other_setting) {
        return Some(format!("{verb} "));
    }
    let is_count = instruction.op.is_shape()
        && rest.len() == 2
        && rest[0].is_number()
        && line.word(at + 1) == "times";
    is_count.then(|| "repeat ".to_owned())
}
