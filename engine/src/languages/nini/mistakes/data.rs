//! Mistakes in making a variable.

use std::rc::Rc;

use super::vocabulary::{self, OPENINGS};
use super::{colors, maths, mixing};
use crate::languages::nini::lexer::{Kind, Token, plain_text, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::{scope, table};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

/// The name after `data`, if it is a good one and a value follows it.
pub(in crate::languages::nini) fn check_data_name(line: &Line) -> Result<Rc<str>, Diagnostic> {
    let name = match line.rest() {
        [name, ..] if name.kind == Kind::Variable => name.span,
        rest => {
            let span = rest.first().map_or(line.end(), |token| token.span);
            let error = Diagnostic::error(
                span,
                phrase!("After `data` comes a variable's name, which starts with `$`."),
            );
            return Err(match rest {
                [word, ..] if word.kind == Kind::Word => {
                    error.replacing(line.source, span, &format!("${}", line.text(span)))
                }
                [value @ .., name] if name.kind == Kind::Variable => {
                    let value = line.text(span_of(value)).trim_end_matches(['=', ' ']);
                    let swapped = format!("{} {value}", line.text(name.span));
                    error.replacing(line.source, span_of(rest), &swapped)
                }
                [dollar, word, ..] if dollar.is('$') && word.kind == Kind::Word => error
                    .hint(phrase!("Leave no space after the `$`."))
                    .replacing(line.source, Span::new(span.end, word.span.start), ""),
                _ => error.hint(phrase!("Write it like this: `data $size 50`.")),
            });
        }
    };
    let written = plain_text(line.text(name));
    if scope::is_paper_variable(&written[1..]) {
        return Err(Diagnostic::error(
            name,
            tr!(
                "`{variable}` belongs to the paper, so `data` cannot change it.",
                variable = written
            ),
        )
        .hint(phrase!("Use `paper size` to change the paper, or choose another name.")));
    }
    let value = &line.rest()[1..];
    let signs = value.iter().take_while(|token| token.is('=') || token.is(':')).count();
    match value {
        [] => {
            let error = Diagnostic::error(
                line.end(),
                tr!("{variable} needs a value after it.", variable = quote(&written)),
            );
            let (letters, digits) = written
                .split_at(written.trim_end_matches(|last: char| last.is_ascii_digit()).len());
            // `$r50` lacks a space, but `$x2` is a name.
            Err(match letters.len() > 1 && digits.len() > 1 {
                true => error.replacing(line.source, name, &format!("{letters} {digits}")),
                false => error.replacing(line.source, line.end(), " 50"),
            })
        }
        _ if signs > 0 => {
            let sign = span_of(&value[..signs]);
            let gap =
                Span::new(name.end, value.get(signs).map_or(sign.end, |token| token.span.start));
            Err(Diagnostic::error(
                sign,
                tr!(
                    "`data` needs no {sign}: the value comes straight after the name.",
                    sign = quote(line.text(sign))
                ),
            )
            .replacing(line.source, gap, " "))
        }
        [mark, word, _, ..] if !mark.spaced && !word.spaced && word.kind == Kind::Word => {
            Err(Diagnostic::error(
                mark.span,
                phrase!("A variable's name can only have letters, digits and `_` in it."),
            )
            .replacing(line.source, mark.span, "_"))
        }
        _ => Ok(written[1..].into()),
    }
}

/// More follows a whole value, which began at token `start`.
pub(in crate::languages::nini) fn extra_data(line: &Line, start: usize) -> Diagnostic {
    let error = Diagnostic::error(
        span_of(line.rest()),
        phrase!("A variable holds just one value, and this is more."),
    );
    match &line.tokens[start..] {
        [x, y] | [x, _, y]
            if !line.rest()[0].is('-')
                && [x, y].iter().all(|token| matches!(token.kind, Kind::Number(_))) =>
        {
            let (whole, part) = (line.text(x.span), line.text(y.span));
            let error = if y.spaced {
                error
            } else {
                error.hint(tr!(
                    "For a number with a fraction, write a dot: `{whole}.{fraction}`.",
                    whole,
                    fraction = part
                ))
            };
            error.hint(phrase!("A point goes in square brackets.")).replacing(
                line.source,
                x.span.to(y.span),
                &format!("[{whole},{part}]"),
            )
        }
        [_, minus, _] if minus.is('-') => {
            maths::taking_away(line.source, span_of(&line.tokens[start..]))
        }
        value => match mixing::meant(line.source, value) {
            Some(mix) => error
                .hint(phrase!("For a colour, its numbers go inside `rgb( )`."))
                .naming("rgb")
                .replacing(line.source, span_of(value), &mix),
            None => error.replacing(line.source, span_of(line.rest()), ""),
        },
    }
}

/// `$x = 5`, `x = 5`, `let x = 5`, `set x to 5`, `x is 5` or `$x 5`.
pub(super) fn assignment(line: &Line) -> Option<Diagnostic> {
    let declares =
        vocabulary::translate(&line.tokens[0].keyword(line.source), OPENINGS) == Some("data");
    let (name, rest) = line.tokens[usize::from(declares)..].split_first()?;
    let signs = rest.iter().take(2).position(|token| token.is('=')).map_or(0, |at| at + 1);
    if let [link, value @ ..] = rest
        && ["is", "to", "be", "equals"].contains(&&*link.keyword(line.source))
        && (declares || name.kind == Kind::Variable || is_plain_value(line, value))
        && !table::verbs().contains(&&*name.keyword(line.source))
    {
        let variable = line.text(name.span).trim_start_matches('$');
        let all = span_of(line.tokens);
        let mended = format!("data ${variable} {}", line.text(span_of(value)));
        let error = Diagnostic::error(
            all,
            phrase!("To give a variable a value, start the line with `data`."),
        );
        return Some(error.replacing(line.source, all, &mended));
    }
    let is_variable = name.kind == Kind::Variable;
    let word = name.keyword(line.source);
    let is_instruction = table::verbs().contains(&&*word)
        || (!declares && vocabulary::run_together(&word).is_some());
    let is_own_word = name.kind == Kind::Word && !is_instruction;
    if !(is_variable || (is_own_word && signs > 0))
        || rest[..signs].iter().any(|token| token.kind == Kind::Word)
    {
        return None;
    }
    let variable = format!("{}{}", if is_variable { "" } else { "$" }, line.text(name.span));
    let value = line.text(span_of(&rest[signs..]));
    let value = match rest.first().map(|token| token.kind) {
        Some(Kind::Symbol(operator @ ('+' | '-' | '*' | '/'))) if signs == 2 => {
            format!("calc({variable} {operator} {value})")
        }
        Some(Kind::Symbol(operator @ ('+' | '-'))) if ["++", "--"].contains(&value) => {
            format!("calc({variable} {operator} 1)")
        }
        _ => value.to_owned(),
    };
    let all = span_of(line.tokens);
    Some(
        Diagnostic::error(
            all,
            phrase!("To give a variable a value, start the line with `data`, and use no `=`."),
        )
        .replacing(line.source, all, &format!("data {variable} {value}")),
    )
}

/// Tells `sky is blue` and `size is 40` from `this is my house`.
fn is_plain_value(line: &Line, value: &[Token]) -> bool {
    let is_color = colors::tidied(line.text(span_of(value))).is_some();
    let is_call = value.get(1).is_some_and(|open| open.is('(') && !open.spaced);
    is_color || is_call || value.first().is_some_and(|first| first.kind != Kind::Word)
}
