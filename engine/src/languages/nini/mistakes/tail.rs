//! What beginners put after an instruction's values: a note.

use super::colors;
use crate::color::Color;
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::phrase;

/// Fails if the values at `line.at` are followed by a note that is marked as in another language.
pub(in crate::languages::nini) fn check_note(line: &Line) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for at in line.at + 1..line.tokens.len() {
        let last = line.tokens[at - 1];
        depth += i32::from(last.is('(') || last.is('[')) - i32::from(last.is(')') || last.is(']'));
        let rest = &line.tokens[at..];
        let all = Span::new(last.span.end, line.end().end);
        // Inside a sum or a point, `#`, `-` and `(` have their usual meanings.
        if depth <= 0 && rest[0].spaced && starts_note(line, rest) {
            let note = line
                .text(span_of(rest))
                .trim_start_matches(['#', '-', '(', ' '])
                .trim_end_matches(')');
            return Err(Diagnostic::error(
                span_of(rest),
                phrase!("This looks like a note. A comment starts with `//`."),
            )
            .replacing(line.source, all, &format!(" // {note}")));
        }
    }
    Ok(())
}

fn starts_note(line: &Line, tokens: &[Token]) -> bool {
    let is_prose = |token: &Token| {
        token.kind == Kind::Word
            && line.text(token.span).chars().all(char::is_alphabetic)
            && !functions::opens_sum(&token.keyword(line.source))
    };
    let is_last = |token: &Token| token.span.end == line.end().end;
    let names_color = |words: &[Token]| colors::tidied(line.text(span_of(words))).is_some();
    match tokens {
        [open, words @ ..] if open.is_any("(-") && words.len() <= 3 && names_color(words) => false,
        [hash, word, rest @ ..] if hash.kind == Kind::Counter => {
            is_prose(word)
                && rest.first().is_none_or(|next| next.spaced && next.kind != Kind::Counter)
        }
        [hex, ..] if hex.kind == Kind::Hex => {
            let digits = line.text(hex.span).trim_start_matches('#');
            digits.starts_with(char::is_alphabetic)
                && digits.len() > 1
                && Color::from_hex(digits).or(Color::named(digits)).is_none()
        }
        [dash, first, second, ..] if dash.is('-') => {
            first.spaced && is_prose(first) && is_prose(second)
        }
        [open, first, .., close] if open.is('(') => {
            is_prose(first) && close.is(')') && (is_prose(&tokens[2]) || is_last(&tokens[2]))
        }
        _ => false,
    }
}
