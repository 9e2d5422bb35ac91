//! A variable that holds text which is of no use: the mistake is in its `data` line.

use super::outline::Outline;
use super::trial;
use crate::languages::nini::lexer::{QUOTES, plain_text, tokens_of};
use crate::languages::nini::mistakes::{colors, mixing, numbers, random, vocabulary};
use crate::languages::nini::scope::Scope;
use crate::languages::nini::statement::{Body, Expression};
use crate::languages::nini::table::{Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::LONGEST_FIX;
use crate::message::words::quote;
use crate::tr;

/// What to say at the `data` line in `place`.
pub(super) struct Blame {
    pub(super) place: usize,
    pub(super) proposals: Vec<Diagnostic>,
    pub(super) otherwise: Diagnostic,
}

/// The `data` line to blame, if `fault` in the statement at `place` is such a variable.
pub(super) fn blame(outline: &Outline, place: usize, fault: Span, scope: &Scope) -> Option<Blame> {
    let variable = plain_text(fault.text(outline.source));
    let name = variable.strip_prefix('$')?;
    let value = scope.get(name)??;
    let made_at = outline.above(place).find(|&above| outline.makes(above, name))?;
    let Body::Data(_, argument) = outline.body(made_at) else { return None };
    let (written, using) = (argument.span.text(outline.source), outline.text(place));
    let is_signed = |other| {
        other != place
            && outline.op(other).is_some_and(Op::takes_words)
            && outline.mentions(other, name)
    };
    let is_useless = match value {
        Value::Text(_) => value.color().is_none() && !outline.below(made_at).any(is_signed),
        // `data $c 008000` lacks its `#`.
        Value::Number(_) => written.len() == 6 && written.starts_with('0'),
        Value::Pair(_) => false,
    };
    let wants_value = match outline.body(place) {
        Body::Data(_, value) => {
            matches!(
                value.expression,
                Expression::Sum(_) | Expression::List(_) | Expression::Mix(_)
            )
        }
        _ => true,
    };
    if !is_useless || !wants_value || written.len() > LONGEST_FIX {
        return None;
    }
    if let Some(blame) = name_of_two_words(outline, made_at, &variable, argument.span, using) {
        return Some(blame);
    }

    let message = tr!(
        "This makes {variable} hold the text {text}, which does not work in {code}.",
        variable = quote(&variable),
        text = quote(written),
        code = quote(using)
    );
    let error = Diagnostic::error(argument.span, message);
    let mut proposals = Vec::new();
    for value in values_meant(written, scope) {
        let lines = [format!("data {variable} {value}"), "repeat 2".to_owned(), using.to_owned()];
        let suits = match trial::run(&lines, scope, false) {
            Ok(_) => true,
            // The search mends a sum further, and the line that uses it may have other mistakes.
            Err(failure) if failure.index == 0 => value.starts_with("calc("),
            Err(failure) => failure.error.is_some_and(|error| error.span.text(using) != variable),
        };
        if suits {
            proposals.push(error.clone().replacing(outline.source, argument.span, &value));
        }
    }
    // The variable may be the words of a text whose size was left out.
    if proposals.is_empty() && outline.op(place) == Some(Op::Paint(Figure::Text)) {
        return None;
    }
    let otherwise = error.hint(tr!(
        "Give it a number such as `50`, a colour such as `red`, or a point such as `[0,0]`."
    ));
    Some(Blame { place: made_at, proposals, otherwise })
}

/// `data $my size 50`, which is used as `$my size`.
fn name_of_two_words(
    outline: &Outline,
    place: usize,
    variable: &str,
    value: Span,
    using: &str,
) -> Option<Blame> {
    let words: Vec<&str> = value.text(outline.source).split(' ').collect();
    let is_used =
        |&count: &usize| using.contains(&format!("{variable} {}", words[..count].join(" ")));
    let count = (1..words.len()).take_while(is_used).last()?;
    let line = outline.span(place);
    let name = format!("{variable}_{}", words[..count].join("_"));
    let error = Diagnostic::error(
        Span::new(line.start, value.end),
        tr!("A variable's name is one word, with no space in it."),
    );
    let error = error.hint(tr!(
        "Join its words, here and wherever you use it: {variable}.",
        variable = quote(&name)
    ));
    let mended = format!("data {name} {}", words[count..].join(" "));
    let proposal = error.clone().replacing(outline.source, error.span, &mended);
    Some(Blame { place, proposals: vec![proposal], otherwise: error })
}

/// What `text` may have been meant to be, the likeliest first.
fn values_meant(text: &str, scope: &Scope) -> Vec<String> {
    let mut text = text.trim_end_matches([';', '.', '!']).trim_matches(QUOTES);
    while let Some((first, rest)) = text.split_once(' ')
        && vocabulary::is_filler(first)
        && scope.get(first).is_none()
    {
        text = rest.trim_start().trim_matches(QUOTES);
    }
    let mut values = vec![text.to_owned()];
    values.extend(scope.get(text).map(|_| format!("${text}")));
    values.extend(numbers::meant(text).filter(|number| !number.contains(' ')));
    if let Some((number, unit)) = text.rsplit_once(' ')
        && vocabulary::is_label(unit)
    {
        values.push(numbers::meant(number).unwrap_or_else(|| number.to_owned()));
    }
    values.extend(colors::meant(text));
    let tokens = tokens_of(text);
    values.extend(mixing::meant(text, &tokens));
    if let Some((_, call)) =
        random::meant(text, &tokens).filter(|(length, _)| *length == tokens.len())
    {
        values.extend([call, random::COLOR.to_owned()]);
    }
    if text.contains(|mark: char| "+-*/$".contains(mark))
        || text.contains(" x ")
        || text.contains(" times ")
    {
        values.push(format!("calc({text})"));
    }
    values
}
