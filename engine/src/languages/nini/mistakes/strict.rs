//! `--strict`: our additions, which the official Nini editor would not take.

use std::ops::Range;

use super::{colors, mixing};
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{self, Kind, Token, span_of};
use crate::languages::nini::line::{Line, head};
use crate::languages::nini::statement::{Body, Call, Expression};
use crate::languages::nini::table::{Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;

const FOR_TEXT: &str = "The official editor's only text is `sign`, in the corner of the picture.";
const FOR_RANDOM: &str = "Choose a number yourself.";
/// Additions that advice may name, and what to advise in their place.
const INSTEAD: [(&str, &str); 5] = [
    ("polygon", "Build the shape from `box`, `circle`, `arc` and `triangle`, or with `draw line`."),
    ("paint text", FOR_TEXT),
    ("rgb", colors::ADVICE),
    ("hsl", colors::ADVICE),
    ("random", FOR_RANDOM),
];

/// `error`, with no advice to use an addition.
pub(in crate::languages::nini) fn without_additions(mut error: Diagnostic) -> Diagnostic {
    let addition = |text: &str| INSTEAD.iter().find(|(name, _)| shows_code(text, name));
    let hints = std::mem::take(&mut error.hints);
    if let Some((name, _)) = addition(&error.message)
        && !shows_code(&error.message, "--strict")
    {
        error.hints.push(refusal(error.span, &quote(name)).message);
    }
    for hint in hints {
        let hint = addition(&hint).map_or(hint, |&(_, instead)| instead.to_owned());
        if !error.hints.contains(&hint) {
            error.hints.push(hint);
        }
    }
    error
}

/// Whether the code between the backticks of `text` has `name`, and not as part of another name.
fn shows_code(text: &str, name: &str) -> bool {
    let is_name = |letter: char| letter == '$' || lexer::is_name(letter);
    let mut places = text.split('`').skip(1).step_by(2).filter_map(|code| code.split_once(name));
    places.any(|(before, after)| !before.ends_with(is_name) && !after.starts_with(is_name))
}

/// Fails if the line of `tokens`, which parsed as `body`, uses an addition.
pub(in crate::languages::nini) fn check(
    source: &str,
    tokens: &[Token],
    comment: Option<Token>,
    body: &Body,
) -> Result<(), Diagnostic> {
    // Free text may hold anything.
    let (code, comment) = match body {
        Body::Call(call) if is_added_shape(call) => return Err(added_shape(source, call)),
        Body::Call(call) if call.instruction.op == Op::Sign => {
            added_value(source, tokens, 1..2)?;
            (&tokens[..tokens.len().min(2)], None)
        }
        Body::Data(_, value) if matches!(value.expression, Expression::Text) => {
            (&tokens[..2], comment.filter(|comment| comment.span.start >= value.span.end))
        }
        Body::Print(_) | Body::Help(_) => {
            return Err(
                refusal(span_of(tokens), "a line that prints something").hint("Delete this line.")
            );
        }
        _ => {
            added_value(source, tokens, 1..tokens.len())?;
            (tokens, comment)
        }
    };
    let comment = || {
        comment.map(|comment| {
            refusal(comment.span, "a comment after an instruction")
                .hint("Put the comment on a line of its own.")
                .fix(format!("{}\n{}", comment.span.text(source), span_of(tokens).text(source)))
        })
    };
    typed_characters(source, code)
        .or_else(|| other_digits(source, code))
        .or_else(|| spelling(source, code))
        .or_else(|| maths(source, code))
        .or_else(comment)
        .map_or(Ok(()), Err)
}

fn refusal(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("The official Nini editor does not take {what}, and `--strict` is on."),
    )
}

fn is_added_shape(call: &Call) -> bool {
    matches!(call.instruction.op.figure(), Some(Figure::Polygon | Figure::Text))
}

fn added_shape(source: &str, call: &Call) -> Diagnostic {
    let error = refusal(call.head, &quote(call.instruction.name));
    if call.instruction.op.takes_words() {
        return error.hint(FOR_TEXT);
    }
    let error = error.hint("Build the shape from triangles, or its outline from lines.");
    match call.arguments.len() {
        3 => {
            error.replacing(source, call.head, &format!("{} triangle", call.instruction.words().0))
        }
        _ => error,
    }
}

/// Fails if `random(`, `rgb(` or `hsl(` starts at one of these `places` among `tokens`.
fn added_value(source: &str, tokens: &[Token], places: Range<usize>) -> Result<(), Diagnostic> {
    let whole = Line::new(source, tokens, span_of(tokens));
    let mut lines = places.filter(|&at| at < tokens.len()).map(|at| Line { at, ..whole });
    let Some(mut line) = lines.find(Line::is_at_addition) else { return Ok(()) };
    let (word, span) = (line.word(line.at), span_of(mixing::own_tokens(&line)));
    let error = refusal(span, &quote(&word));
    if word == "random" {
        return Err(error.hint(FOR_RANDOM));
    }
    let error = error.hint("Use a colour's name, or a hex colour.");
    Err(match line.value().map(|color| color.expression) {
        Ok(Expression::Literal(Value::Text(hex))) => {
            error.replacing(source, span, &hex.to_uppercase())
        }
        _ => error,
    })
}

fn typed_characters(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let all = span_of(tokens);
    let indent = source[..all.start].rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default();
    let all = Span::new(all.start - indent.len(), all.end);
    let (at, character) = all
        .text(source)
        .char_indices()
        .find(|&(_, character)| !character.is_ascii() && lexer::plain(character) != character)?;
    let what =
        format!("the character U+{:04X}, which word processors and phones type", character as u32);
    let span = Span::new(all.start + at, all.start + at + character.len_utf8());
    Some(refusal(span, &what).replacing(source, all, &lexer::plain_text(all.text(source))))
}

fn other_digits(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let is_foreign = |token: &&Token| token.is_number() && !token.span.text(source).is_ascii();
    let first = tokens.iter().find(is_foreign)?;
    let all = span_of(tokens);
    let error = refusal(first.span, "digits other than 0 to 9");
    Some(error.replacing(source, all, &lexer::plain_numerals(all.text(source))))
}

fn spelling(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let (_, words) = head(source, tokens)?;
    if tokens[0].is('-') && !tokens[1].spaced {
        return Some(refusal(span_of(&tokens[..2]), "a dash with no space after it").replacing(
            source,
            tokens[0].span,
            "- ",
        ));
    }
    let keywords =
        tokens[..words].iter().chain(tokens.iter().filter(|token| token.keyword(source) == "calc"));
    let token = keywords
        .filter(|token| token.kind == Kind::Word)
        .find(|token| token.keyword(source) != token.span.text(source))?;
    Some(
        refusal(token.span, &format!("the spelling {}", quote(token.span.text(source)))).replacing(
            source,
            token.span,
            &token.keyword(source),
        ),
    )
}

fn maths(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let mut calcs = tokens.iter().filter(|token| token.keyword(source) == "calc");
    let first = calcs.next()?;
    if let Some(second) = calcs.next() {
        return Some(
            refusal(second.span, "more than one `calc` in a line")
                .hint("Work out one of them on a line above, with `data`."),
        );
    }
    let is_function = |token: &&Token| {
        token.keyword(source) == "pi" || functions::find(&token.keyword(source)).is_some()
    };
    let function =
        tokens.iter().filter(|token| token.span.start > first.span.start).find(is_function)?;
    Some(
        refusal(function.span, &quote(function.span.text(source)))
            .hint("Its `calc` has only `+`, `-`, `*`, `/`, `%`, `**` and brackets."),
    )
}
