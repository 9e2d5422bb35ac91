//! `--strict`: our additions, which the official Nini editor would not take.

use std::ops::Range;

use super::{colors, mixing};
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{self, Kind, Token, span_of};
use crate::languages::nini::line::{Line, head};
use crate::languages::nini::statement::{Body, Call, Expression};
use crate::languages::nini::table::{Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

const FOR_TEXT: Phrase =
    phrase!("The official editor's only text is `sign`, in the corner of the picture.");
const FOR_RANDOM: Phrase = phrase!("Choose a number yourself.");
/// Additions that advice may name, and what to advise in their place.
const INSTEAD: [(&str, Phrase); 5] = [
    (
        "polygon",
        phrase!("Build the shape from `box`, `circle`, `arc` and `triangle`, or with `draw line`."),
    ),
    ("paint text", FOR_TEXT),
    ("rgb", colors::ADVICE),
    ("hsl", colors::ADVICE),
    ("random", FOR_RANDOM),
];

/// `error`, which is about `source`, with no advice to use an addition.
pub(in crate::languages::nini) fn without_additions(
    source: &str,
    mut error: Diagnostic,
) -> Diagnostic {
    let named = std::mem::take(&mut error.named);
    let addition = |place: usize| {
        let (_, code) = named.iter().find(|(at, _)| *at == place)?;
        INSTEAD.iter().find(|(name, _)| code.ends_with(name))
    };
    // A message about one word quotes it.
    let word = Some(error.span.text(source)).filter(|text| !text.contains(' '));
    let quoted = INSTEAD.iter().find(|(name, _)| Some(*name) == word);
    let hints = std::mem::take(&mut error.hints);
    if let Some((name, _)) = addition(0).or(quoted) {
        error.hints.push(refusal(error.span, &quote(name)).message);
    }
    for (hint, place) in hints.into_iter().zip(1..) {
        let hint = addition(place).map_or(hint, |&(_, instead)| instead.into());
        if !error.hints.contains(&hint) {
            error.hints.push(hint);
        }
    }
    error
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
            // Translators: it completes "The official Nini editor does not take ...".
            let addition = tr!("a line that prints something");
            return Err(refusal(span_of(tokens), &addition).hint(phrase!("Delete this line.")));
        }
        _ => {
            added_value(source, tokens, 1..tokens.len())?;
            (tokens, comment)
        }
    };
    let comment = || {
        comment.map(|comment| {
            // Translators: it completes "The official Nini editor does not take ...".
            refusal(comment.span, &tr!("a comment after an instruction"))
                .hint(phrase!("Put the comment on a line of its own."))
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

fn refusal(span: Span, addition: &str) -> Diagnostic {
    Diagnostic::error(
        span,
        // Translators: {addition} is code, or a phrase such as "a comment after an instruction".
        tr!("The official Nini editor does not take {addition}, and `--strict` is on.", addition),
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
    let error = error.hint(phrase!("Build the shape from triangles, or its outline from lines."));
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
    let error = error.hint(phrase!("Use a colour's name, or a hex colour."));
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
    let code = format!("U+{:04X}", character as u32);
    // Translators: it completes "The official Nini editor does not take ...".
    let addition = tr!("the character {code}, which word processors and phones type", code);
    let span = Span::new(all.start + at, all.start + at + character.len_utf8());
    Some(refusal(span, &addition).replacing(source, all, &lexer::plain_text(all.text(source))))
}

fn other_digits(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let is_foreign = |token: &&Token| token.is_number() && !token.span.text(source).is_ascii();
    let first = tokens.iter().find(is_foreign)?;
    let all = span_of(tokens);
    // Translators: it completes "The official Nini editor does not take ...".
    let error = refusal(first.span, &tr!("digits other than 0 to 9"));
    Some(error.replacing(source, all, &lexer::plain_numerals(all.text(source))))
}

fn spelling(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let (_, words) = head(source, tokens)?;
    if tokens[0].is('-') && !tokens[1].spaced {
        // Translators: it completes "The official Nini editor does not take ...".
        let error = refusal(span_of(&tokens[..2]), &tr!("a dash with no space after it"));
        return Some(error.replacing(source, tokens[0].span, "- "));
    }
    let keywords =
        tokens[..words].iter().chain(tokens.iter().filter(|token| token.keyword(source) == "calc"));
    let token = keywords
        .filter(|token| token.kind == Kind::Word)
        .find(|token| token.keyword(source) != token.span.text(source))?;
    // Translators: it completes "The official Nini editor does not take ...".
    let addition = tr!("the spelling {word}", word = quote(token.span.text(source)));
    Some(refusal(token.span, &addition).replacing(source, token.span, &token.keyword(source)))
}

fn maths(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let mut calcs = tokens.iter().filter(|token| token.keyword(source) == "calc");
    let first = calcs.next()?;
    if let Some(second) = calcs.next() {
        // Translators: it completes "The official Nini editor does not take ...".
        let error = refusal(second.span, &tr!("more than one `calc` in a line"));
        return Some(error.hint(phrase!("Work out one of them on a line above, with `data`.")));
    }
    let is_function = |token: &&Token| {
        token.keyword(source) == "pi" || functions::find(&token.keyword(source)).is_some()
    };
    let function =
        tokens.iter().filter(|token| token.span.start > first.span.start).find(is_function)?;
    Some(
        refusal(function.span, &quote(function.span.text(source)))
            .hint(phrase!("Its `calc` has only `+`, `-`, `*`, `/`, `%`, `**` and brackets.")),
    )
}
