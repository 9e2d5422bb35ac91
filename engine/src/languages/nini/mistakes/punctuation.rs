//! Brackets, commas and other marks in the wrong place.

use super::reshape::reshape;
use super::{colors, maths};
use crate::languages::nini::lexer::{Kind, QUOTES, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::table::{self, Form};
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

/// The token at `line.at` cannot start a value.
pub(in crate::languages::nini) fn unexpected(line: &Line) -> Diagnostic {
    let Some(token) = line.peek() else {
        return Diagnostic::error(line.end(), phrase!("A value is missing here."));
    };
    let text = line.text(token.span);
    let error = |message: Phrase| Diagnostic::error(token.span, message);
    let removed = |error: Diagnostic| {
        let before = line.tokens[..line.at].last().map_or(token.span.start, |last| last.span.end);
        let after = line.rest().get(1).map_or(token.span.end, |next| next.span.start);
        error.replacing(line.source, Span::new(before, after), " ")
    };
    if let Some(error) = colors::in_numbers(line) {
        return error;
    }
    match token.kind {
        Kind::Symbol(',')
            if takes_pair(line)
                && !line
                    .tokens
                    .iter()
                    .any(|token| token.is('[') || token.kind == Kind::Variable) =>
        {
            let error = error(phrase!("A point goes in square brackets, like `[0,0]`."));
            reshaped(error.clone(), line).unwrap_or(error)
        }
        Kind::Symbol(',') => {
            let error = error(phrase!("This comma does not belong here.")).hint(phrase!(
                "Commas go inside a point, like `[0,0]`. Between values there is just a space."
            ));
            reshaped(error.clone(), line)
                .or_else(|| comma_in_number(line))
                .unwrap_or_else(|| removed(error))
        }
        Kind::Symbol('(' | '{' | '<') if takes_pair(line) && line.rest().len() > 1 => {
            let error = error(phrase!(
                "A point goes in square brackets, like `[0,0]`, and other values need no brackets."
            ));
            reshaped(error.clone(), line).unwrap_or_else(|| {
                error.fix(
                    line.text(span_of(line.tokens))
                        .replace(['(', '{', '<'], "[")
                        .replace([')', '}', '>'], "]"),
                )
            })
        }
        Kind::Symbol(']') => {
            let error = error(phrase!("This `]` has no `[` to go with it."));
            reshaped(error.clone(), line).unwrap_or_else(|| removed(error))
        }
        Kind::Symbol('(' | ')' | '{' | '}') => {
            removed(error(phrase!("This bracket does not belong here.")).hint(phrase!(
                "Values come straight after the instruction, with a space between them."
            )))
        }
        Kind::Symbol(sign @ ('-' | '$')) if line.rest().len() > 1 => {
            let gap = Span::new(token.span.end, line.rest()[1].span.start);
            let error = Diagnostic::error(
                token.span,
                tr!("`{sign}` must touch the number or name that it belongs to.", sign),
            );
            if gap.start == gap.end {
                removed(error)
            } else {
                error.replacing(line.source, gap, "")
            }
        }
        Kind::Symbol(';') if line.rest().len() == 1 => {
            removed(error(phrase!("A line of Nini needs no `;` at its end.")))
        }
        Kind::Symbol(mark) if QUOTES.contains(&mark) => {
            let quoted = span_of(line.rest());
            error(phrase!("Nini needs no quotation marks.")).replacing(
                line.source,
                quoted,
                line.text(quoted).trim_matches(QUOTES),
            )
        }
        Kind::Symbol('°' | '%') => removed(Diagnostic::error(
            token.span,
            tr!("Write just the number, without `{sign}`.", sign = text),
        )),
        _ => removed(Diagnostic::error(
            token.span,
            tr!("{text} does not belong here.", text = quote(text)),
        )),
    }
}

/// The token at `line.at` touches the size of a text.
pub(in crate::languages::nini) fn unspaced_words(line: &Line) -> Diagnostic {
    let next = line.rest()[0];
    let gap =
        if next.is_any(",;:") { next.span } else { Span::new(next.span.start, next.span.start) };
    let is_spaced = gap == next.span && line.rest().get(1).is_none_or(|after| after.spaced);
    Diagnostic::error(next.span, phrase!("Between the size and the words there is just a space."))
        .replacing(line.source, gap, if is_spaced { "" } else { " " })
}

/// The list that opens at token `start` goes wrong at `line.at`.
pub(in crate::languages::nini) fn bad_list(line: &Line, start: usize) -> Diagnostic {
    if let [open] = &line.tokens[start..]
        && !takes_pair(line)
    {
        return Diagnostic::error(open.span, phrase!("This bracket does not belong here."))
            .replacing(line.source, open.span, "");
    }
    if let [open, only, close, ..] = &line.tokens[start..]
        && (only.kind == Kind::Variable
            || (only.kind == Kind::Word && close.span.end == line.end().end))
        && close.is(']')
    {
        let span = open.span.to(close.span);
        return Diagnostic::error(span, phrase!("A value by itself needs no square brackets."))
            .hint(phrase!("They are for two numbers with a comma between them, like `[$x,0]`."))
            .replacing(line.source, span, line.text(only.span));
    }
    if let [_, both, close, ..] = &line.tokens[start..]
        && close.is(']')
        && let Some((x, y)) = line.text(both.span).split_once('.')
    {
        return Diagnostic::error(
            both.span,
            phrase!("The two numbers of a point have a comma between them, not a dot."),
        )
        .replacing(line.source, both.span, &format!("{x},{y}"));
    }
    let opened = line.since(start);
    // A comma inside a function's brackets is not the point's.
    let first_length = maths::operand_length(&line.tokens[start + 1..line.at]).unwrap_or(0);
    let has_comma = line.tokens[start + first_length..line.at].iter().any(|token| token.is(','));
    let after_value = !line.tokens[line.at - 1].is(',') && line.at > start + 1;
    let here = Span::new(opened.end, opened.end);
    let next = line.peek();
    let closes_later =
        line.rest().iter().take_while(|token| !token.is('[')).any(|token| token.is(']'));
    if let [minus, taken, after, ..] = line.rest()
        && minus.is('-')
        && after.is(if has_comma { ']' } else { ',' })
    {
        return maths::taking_away(line.source, line.tokens[line.at - 1].span.to(taken.span));
    }
    let (span, message, repair) = match next.map(|token| token.kind) {
        Some(Kind::Symbol('[')) if !after_value => {
            (line.rest()[0].span, phrase!("A point cannot go inside another point."), None)
        }
        Some(Kind::Symbol(',')) if has_comma && closes_later => (
            line.rest()[0].span,
            phrase!(
                "A point has two numbers, x and y, with one comma between them. This has more."
            ),
            None,
        ),
        _ if !after_value => (
            here,
            phrase!("A number is missing: a point has two, like `[0,0]`."),
            Some((here, "0")),
        ),
        Some(Kind::Symbol(']')) | None if !has_comma => (
            opened,
            phrase!("A point needs two numbers with a comma between them, like `[0,0]`."),
            Some((here, ",0")),
        ),
        Some(Kind::Symbol('=' | ':')) if line.tokens[line.at - 1].kind == Kind::Word => {
            (opened, phrase!("A point holds just two numbers: x first, and then y."), None)
        }
        Some(Kind::Symbol(mark)) if !has_comma && mark != '-' => (
            line.rest()[0].span,
            phrase!("The two numbers of a point need a comma between them."),
            Some((line.rest()[0].span, ",")),
        ),
        _ if !has_comma => (
            here.to(line.rest()[0].span),
            phrase!("The two numbers of a point need a comma between them."),
            Some((Span::new(here.end, line.rest()[0].span.start), ",")),
        ),
        Some(Kind::Symbol(')' | '}' | '>')) => (
            line.rest()[0].span,
            phrase!("A point that starts with `[` must end with `]`."),
            Some((line.rest()[0].span, "]")),
        ),
        _ if closes_later => (
            line.rest()[0].span,
            phrase!("A point ends with `]` after its two numbers. This is extra."),
            None,
        ),
        _ => (opened, phrase!("This point needs a `]` at its end."), Some((here, "]"))),
    };
    let error = Diagnostic::error(span, message);
    reshaped(error.clone(), line).filter(|_| after_value || repair.is_none()).unwrap_or_else(|| {
        match repair {
            Some((span, text)) => error.replacing(line.source, span, text),
            None => error.hint(phrase!(
                "Write a point like this: `[10,20]`. A number with a fraction has a dot: `2.5`."
            )),
        }
    })
}

/// `2,5` or `1,000`, with the comma at `line.at`.
fn comma_in_number(line: &Line) -> Option<Diagnostic> {
    let [whole, comma, part] = line.tokens.get(line.at.checked_sub(1)?..line.at + 2)? else {
        return None;
    };
    if comma.spaced
        || part.spaced
        || ![whole, part].iter().all(|token| matches!(token.kind, Kind::Number(_)))
    {
        return None;
    }
    let (message, mark) = match line.text(part.span).len() {
        3 => (phrase!("Write big numbers without a comma."), ""),
        _ => (phrase!("A number with a fraction has a dot, not a comma."), "."),
    };
    Some(Diagnostic::error(whole.span.to(part.span), message).replacing(
        line.source,
        comma.span,
        mark,
    ))
}

fn takes_pair(line: &Line) -> bool {
    let has_pair = |form: &Form| {
        form.iter().any(|parameter| matches!(parameter.kind, table::Kind::Pair | table::Kind::Any))
    };
    line.instruction.is_some_and(|instruction| instruction.forms.iter().any(has_pair))
}

fn reshaped(error: Diagnostic, line: &Line) -> Option<Diagnostic> {
    let instruction = line.instruction?;
    let (head, values) = line.tokens.split_at(instruction.name.split(' ').count());
    let span = Span::new(span_of(head).end, line.end().end);
    Some(error.replacing(line.source, span, &reshape(line.source, values, instruction)?))
}
