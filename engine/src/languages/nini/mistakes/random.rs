//! Mistakes in `random(low, high)`.

use super::{maths, mixing, vocabulary};
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::value::number_text;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

/// Up to here a number in a sum is exact.
const LARGEST_END: f64 = 1e15;
/// Its names, here and in other languages.
const NAMES: &str = "random rand randint rnd";
pub(in crate::languages::nini) const COLOR: &str = "hsl(random(0, 359), 80, 60)";
pub(in crate::languages::nini) const TWO_ENDS: Phrase =
    phrase!("`random` takes two numbers: the lowest and the highest that it may give.");
pub(super) const NO_COMMA: Phrase =
    phrase!("The two numbers of `random` need a comma between them.");

/// A mistake in the `random` under `span`, with an example of a good one.
pub(in crate::languages::nini) fn with_example(span: Span, message: String) -> Diagnostic {
    let error = Diagnostic::error(span, message).naming("random");
    error.hint(phrase!("To throw a dice, write `random(1, 6)`.")).naming("random")
}

/// Fails if the `random` at `line.at` has brackets that plainly do not hold two whole numbers.
pub(in crate::languages::nini) fn check_brackets(line: &Line) -> Result<(), Diagnostic> {
    let after = &line.rest()[1..];
    let Some(length) = maths::bracket_length(after).filter(|&length| length > 1) else {
        return Ok(());
    };
    let (all, inside) = (span_of(&line.rest()[..=length]), &after[1..length - 1]);
    let mended = |message: Phrase, call: &str| {
        Err(with_example(all, message.into()).replacing(line.source, all, call))
    };
    if let Some([low, high]) = linked_ends(line, inside) {
        return mended(NO_COMMA, &format!("random({low}, {high})"));
    }
    let text = |token: &Token| line.text(token.span);
    match inside {
        [] => mended(TWO_ENDS, &usual(line, line.at)),
        [high] => mended(TWO_ENDS, &format!("random(1, {})", text(high))),
        // The names of the form, copied as they stand.
        [low, _, high] if text(low) == "low" && text(high) == "high" => {
            Err(with_example(all, TWO_ENDS.into()))
        }
        // Only a short list is looked through, as each `random` inside it would do so again.
        _ if inside.len() <= 5 => inside.split(|token| token.is(',')).try_for_each(check_whole),
        _ => Ok(()),
    }
}

/// The two ends in `1-6`, `-5 to 5` or `100 -100`.
fn linked_ends<'a>(line: &Line<'a>, inside: &[Token]) -> Option<[&'a str; 2]> {
    let (low, rest) = inside.split_at(maths::operand_length(inside)?);
    let [link, next, ..] = rest else { return None };
    let is_link = link.is_any("-;:") || line.text(link.span) == "to";
    let is_sign = link.is('-') && link.spaced && !next.spaced;
    let high = &rest[usize::from(!is_sign)..];
    let is_all = is_link && low.last()?.is_number() && maths::operand_length(high)? == high.len();
    is_all.then(|| [low, high].map(|end| line.text(span_of(end))))
}

/// The call to offer for a `random` with no ends at token `at`: all the range of a colour's part,
/// or else a dice.
pub(in crate::languages::nini) fn usual(line: &Line, at: usize) -> String {
    let (mut depth, mut part) = (0, 0);
    for (index, token) in line.tokens[..at].iter().enumerate().skip(1).rev() {
        depth += i32::from(token.is(')')) - i32::from(token.is('('));
        part += usize::from(depth == 0 && token.is(','));
        if depth < 0 {
            let Some(model) = mixing::model(&line.word(index - 1)) else { break };
            return format!("random(0, {})", model.most(part).unwrap_or(359.0));
        }
    }
    "random(1, 6)".to_owned()
}

/// An end that is worked out may have a fraction, as half the paper's width may. Who writes one
/// out expects fractions back.
fn check_whole(end: &[Token]) -> Result<(), Diagnostic> {
    let unsigned = if end.first().is_some_and(|sign| sign.is('-')) { &end[1..] } else { end };
    match unsigned {
        [Token { kind: Kind::Number(number), .. }] if number.fract() != 0.0 => {
            let message =
                phrase!("`random` gives whole numbers, so its two ends must be whole too.");
            Err(Diagnostic::error(span_of(end), message)
                .naming("random")
                .hint(phrase!("For a fraction, divide afterwards: `calc(random(5, 25) / 10)` goes from 0.5 to 2.5."))
                .naming("random"))
        }
        _ => Ok(()),
    }
}

/// The lowest and the highest whole number that the `random` under `span` may give.
pub(in crate::languages::nini) fn whole_ends(
    source: &str,
    span: Span,
    low: f64,
    high: f64,
) -> Result<(i64, i64), Diagnostic> {
    // A sum such as 0.1 * 30 misses its whole number by a hair.
    let (first, last) = ((low - 1e-9).ceil(), (high + 1e-9).floor());
    if low.abs().max(high.abs()) > LARGEST_END {
        let message =
            tr!("{sum} has too big a number to work with.", sum = quote(span.text(source)));
        return Err(Diagnostic::error(span, message).hint(phrase!("Use smaller numbers.")));
    }
    if first <= last {
        return Ok((first as i64, last as i64));
    }
    let is_backwards = low > high;
    let (low, high) = (number_text(low), number_text(high));
    if !is_backwards {
        let message =
            tr!("`random` gives whole numbers, and there is none from {low} to {high}.", low, high);
        return Err(with_example(span, message));
    }
    let message = tr!(
        "`random` takes the lower number first, but {first} is more than {second}.",
        first = low,
        second = high
    );
    let error = Diagnostic::error(span, message).hint(phrase!("Swap the two numbers."));
    let inside = span.text(source).split_once('(').and_then(|(_, rest)| rest.strip_suffix(')'));
    Err(
        match inside.and_then(|inside| inside.split_once(',')).filter(|ends| !ends.1.contains(','))
        {
            Some((first, second)) => error.replacing(
                source,
                span,
                &format!("random({}, {})", second.trim(), first.trim()),
            ),
            None => error,
        },
    )
}

/// The call that `tokens` start with in other words, as in `random 1 to 6` or `randint(1, 6)`, and
/// how many of them it takes.
pub(in crate::languages::nini) fn meant(source: &str, tokens: &[Token]) -> Option<(usize, String)> {
    let (name, rest) = tokens.split_first()?;
    let word = name.keyword(source);
    if !vocabulary::is_among(&word, NAMES) {
        return None;
    }
    // `random.randint(1, 6)`
    if let [dot, _, open, ..] = rest
        && dot.is('.')
        && open.is('(')
    {
        return meant(source, &rest[1..]).map(|(length, call)| (2 + length, call));
    }
    if let Some(open) = rest.first().filter(|open| open.is('(')) {
        let length = maths::bracket_length(rest).filter(|_| word != "random" || open.spaced)?;
        return Some((1 + length, format!("random{}", span_of(&rest[..length]).text(source))));
    }
    let is_link = |token: &Token| {
        token.is_any("[,")
            || vocabulary::is_among(&token.keyword(source), "number between from and to")
    };
    let (mut at, mut ends) = (0, Vec::new());
    while ends.len() < 2
        && let Some(token) = rest.get(at)
    {
        // This comma is a point's: `[random,5]`.
        if token.is(',') && ends.is_empty() {
            break;
        }
        if is_link(token)
            || (token.is('-') && !token.spaced && !ends.is_empty() && !is_link(&rest[at - 1]))
        {
            at += 1;
            continue;
        }
        let Some(length) = maths::operand_length(&rest[at..]) else { break };
        ends.push(span_of(&rest[at..at + length]).text(source));
        at += length;
    }
    let closes = rest.first().is_some_and(|open| open.is('['))
        && rest.get(at).is_some_and(|close| close.is(']'));
    Some(match ends[..] {
        [low, high] => (1 + at + usize::from(closes), format!("random({low}, {high})")),
        [high] => (1 + at + usize::from(closes), format!("random(1, {high})")),
        _ => (1, "random(1, 6)".to_owned()),
    })
}
