//! Mistakes in `rgb(...)` and `hsl(...)`, and colours whose numbers are written in another way.

use super::maths;
use crate::color::mixing::Model;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::value::number_text;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

/// The numbers under `span` were meant as this `mix`.
pub(in crate::languages::nini) fn misplaced(source: &str, span: Span, mix: &str) -> Diagnostic {
    let model = mix.get(..3).and_then(Model::named).unwrap_or(Model::Rgb);
    let name = model.name();
    let message = tr!(
        "A colour's numbers go inside `{function}( )`, with commas between them.",
        function = name
    );
    let gap = if source[..span.start].ends_with(char::is_whitespace) { "" } else { " " };
    let error = advised(Diagnostic::error(span, message).naming(name), model);
    error.replacing(source, span, &format!("{gap}{mix}"))
}

/// `rgba(` or `hsla(` at `line.at`.
pub(in crate::languages::nini) fn with_alpha(line: &Line, model: Model) -> Diagnostic {
    let (own, name) = (own_tokens(line), model.name());
    let message =
        tr!("In Nini this is `{function}`, and its opacity goes from 0 to 100.", function = name);
    let error = Diagnostic::error(own[0].span, message).naming(name);
    match meant(line.source, own) {
        Some(mix) => error.replacing(line.source, span_of(own), &mix),
        None => advised(error, model),
    }
}

/// `hsv(` or the like, whose name is under `span`.
pub(super) fn unknown_model(source: &str, span: Span) -> Diagnostic {
    let message = tr!(
        "Nini mixes colours with `rgb` or `hsl`, and not {word}.",
        word = quote(span.text(source))
    );
    advised(Diagnostic::error(span, message).naming("rgb"), Model::Hsl)
}

/// A `#` under `span`, in a colour that is for no tool, on a line that is not repeated.
pub(in crate::languages::nini) fn no_counter(span: Span) -> Diagnostic {
    let message = phrase!("`#` counts the rounds of a `repeat`, but this line is not repeated.");
    Diagnostic::error(span, message).hint(phrase!(
        "To give each shape of a `repeat` its own colour, write this colour in a `pen color` or `brush color` line above the `repeat`."
    ))
}

/// A sum inside the colour that starts at `line.at` has this `error`.
pub(in crate::languages::nini) fn bad_part(
    line: &Line,
    model: Model,
    error: Diagnostic,
) -> Diagnostic {
    let own = own_tokens(line);
    let is_percent = |pair: &&[Token]| pair[0].is('%') && pair[1].is_any(",)");
    if let Some(pair) = own.windows(2).find(is_percent) {
        let percent = Diagnostic::error(
            pair[0].span,
            tr!("Write just the number, without `{sign}`.", sign = '%'),
        );
        let percent = advised(percent, model);
        // 100% of red is not 100.
        return match model == Model::Hsl || own.iter().filter(|it| it.is('%')).count() == 1 {
            true => percent.replacing(line.source, pair[0].span, ""),
            false => percent,
        };
    }
    match own {
        [_, _, close] if close.is(')') => wrong_count(span_of(own), model, 0),
        [.., comma, close] if comma.is(',') && close.span == error.span => {
            let error = Diagnostic::error(comma.span, phrase!("No number follows this comma."));
            advised(error, model).replacing(line.source, comma.span, "")
        }
        // The names of the form, copied as they stand.
        _ if error.span.text(line.source).chars().all(char::is_alphabetic) => advised(error, model),
        _ => error,
    }
}

/// The colour that begins at `start.at` has neither a comma nor a `)` at `line.at`.
pub(in crate::languages::nini) fn unclosed(start: &Line, model: Model, line: &Line) -> Diagnostic {
    let own = own_tokens(start);
    match meant(line.source, own).filter(|_| line.peek().is_some()) {
        Some(mix) => misplaced(line.source, span_of(own), &mix),
        None => advised(maths::missing_operator(line, start.at + 1), model),
    }
}

pub(in crate::languages::nini) fn wrong_count(
    span: Span,
    model: Model,
    count: usize,
) -> Diagnostic {
    let name = model.name();
    let message = tr!(
        "`{function}` takes three numbers, or four with an opacity. This has {count}.",
        function = name,
        count
    );
    advised(Diagnostic::error(span, message).naming(name), model)
}

/// Part `index` of a colour, under `span`, is a `number` that `model` does not allow.
pub(in crate::languages::nini) fn out_of_range(
    source: &str,
    span: Span,
    model: Model,
    index: usize,
    number: f64,
) -> Diagnostic {
    let noun = model.amount(index);
    let most = model.most(index).unwrap_or_default();
    let (written, found) = (span.text(source), number_text(number));
    let message = match written.parse::<f64>() {
        Ok(_) => {
            // Translators: {Part} is one of a colour's numbers, such as "the saturation".
            tr!(
                "{Part} goes from 0 to {most}, but this is {number}.",
                part = noun,
                most,
                number = found
            )
        }
        Err(_) => {
            // Translators: {Part} is one of a colour's numbers, such as "the saturation".
            tr!(
                "{Part} goes from 0 to {most}, but {sum} comes to {number}.",
                part = noun,
                most,
                sum = quote(written),
                number = found
            )
        }
    };
    Diagnostic::error(span, message).hint(match number < 0.0 {
        true => tr!("Use 0 for the least."),
        false => tr!("Use {number} for the most.", number = most),
    })
}

/// `error`, with a hint on how `model` is written.
fn advised(error: Diagnostic, model: Model) -> Diagnostic {
    let advice = match model {
        Model::Rgb => {
            phrase!("Give red, green and blue from 0 to 255, like this: `rgb(255, 128, 0)`.")
        }
        Model::Hsl => {
            phrase!(
                "Give a hue in degrees, then saturation and lightness from 0 to 100, like this: `hsl(120, 80, 60)`."
            )
        }
    };
    error.hint(advice).naming(model.name())
}

/// The model that `word` names, here or in other languages.
pub(in crate::languages::nini) fn model(word: &str) -> Option<Model> {
    Model::named(word.strip_suffix('a').unwrap_or(word))
}

/// The colour as Nini writes it, if `tokens` are only its numbers and perhaps its model:
/// `255 0 0`, `[255,0,0]`, `hsl 120 50% 50%` or `rgba(255, 0, 0, 0.5)`.
pub(in crate::languages::nini) fn meant(source: &str, tokens: &[Token]) -> Option<String> {
    let word = tokens.first()?.keyword(source);
    let is_named = model(&word).is_some() || ["color", "rbg", "hls"].contains(&&*word);
    let model = model(&word).unwrap_or(if word == "hls" { Model::Hsl } else { Model::Rgb });
    let mut rest = &tokens[usize::from(is_named)..];
    let mut numbers = Vec::new();
    while let Some(first) = rest.first() {
        let is_unit = first.is_any("%°") && (model == Model::Hsl || numbers.len() == 4);
        if is_unit || first.is_any("()[]{},;:=") {
            rest = &rest[1..];
            continue;
        }
        let length =
            maths::operand_length(rest).filter(|&it| it > 1 || first.kind != Kind::Word)?;
        // In `255 # 0` the `#` is a slip, and in `255 -5` the minus is no part of a colour.
        if first.kind == Kind::Counter || (first.is('-') && !numbers.is_empty()) {
            return None;
        }
        let text = span_of(&rest[..length]).text(source);
        numbers.push(match first.kind {
            // Elsewhere an opacity goes up to 1.
            Kind::Number(opacity) if numbers.len() == 3 && opacity <= 1.0 => {
                number_text(opacity * 100.0)
            }
            _ => text.to_owned(),
        });
        rest = &rest[length..];
    }
    (3..=4).contains(&numbers.len()).then(|| format!("{}({})", model.name(), numbers.join(", ")))
}

/// The name at `line.at` and its brackets, or all the rest if they are not closed.
pub(in crate::languages::nini) fn own_tokens<'a>(line: &Line<'a>) -> &'a [Token] {
    let rest = line.rest();
    let is_open = rest.get(1).is_some_and(|open| open.is('('));
    maths::bracket_length(&rest[1..]).filter(|_| is_open).map_or(rest, |length| &rest[..=length])
}
