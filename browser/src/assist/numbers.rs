//! The number at the caret, and how to write another in its place.

use nini_engine::languages::guide::{Negatives, Wanted};
use nini_engine::{Span, TokenKind};
use serde::Serialize;

use super::place::{Place, is_word};

/// JavaScript counts exactly up to here.
const MOST_DIGITS: usize = 15;

/// A `+` or `-` before a number counts as its sign, so `a-1` goes up to `a+0` and never to `a0`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Number {
    /// With the sign.
    start: usize,
    end: usize,
    /// In units of its last digit.
    steps: i64,
    decimals: usize,
    /// What stands before and after the digits, from 0 up.
    positive: [String; 2],
    /// The same below 0, if it may go there.
    negative: Option<[String; 2]>,
    /// The most that `steps` may become.
    most: Option<i64>,
}

pub(super) fn at(place: &Place, wanted: Wanted) -> Option<Number> {
    let negatives = place.language.notation().negatives;
    let numbers = place.tokens.iter().filter(|(_, kind)| *kind == TokenKind::Number);
    let first_reaching = numbers.map(|(span, _)| *span).find(|span| place.cursor <= span.end)?;
    let digits = with_point(place.code, first_reaching)?;
    let (whole, fraction) =
        digits.text(place.code).split_once('.').unwrap_or((digits.text(place.code), ""));
    let all = [whole, fraction].concat();
    if all.len() > MOST_DIGITS || digits.text(place.code).ends_with('.') {
        return None;
    }
    let size: i64 = all.parse().ok()?;
    let decimals = fraction.len();

    let before = place.code[place.line.start..digits.start].trim_end();
    let has_sign = negatives != Negatives::Absent && before.ends_with(['+', '-']);
    let start = if has_sign { place.line.start + before.len() - 1 } else { digits.start };
    let gap = if has_sign { &place.code[start + 1..digits.start] } else { "" };
    // In the blank after an operator, the caret is not yet on the number.
    if place.cursor < if gap.is_empty() { start } else { digits.start } {
        return None;
    }
    let follows_value = follows_value(place, start, !gap.is_empty(), negatives);
    let pair = |before: &str, after: &str| [before.to_owned(), after.to_owned()];
    let (positive, negative) = if has_sign && follows_value {
        (pair(&format!("+{gap}"), ""), pair(&format!("-{gap}"), ""))
    } else if negatives == Negatives::Bracketed && follows_value {
        (pair("", ""), pair("(-", ")"))
    } else {
        (pair("", ""), pair("-", ""))
    };
    let is_negative = has_sign && before.ends_with('-');
    let after = place.code[digits.end..place.line.end].trim_start();
    let stands_alone = before.ends_with(['(', ',']) && after.starts_with([')', ',']);
    let most = match wanted {
        Wanted::UpTo(most) if stands_alone => Some(i64::from(most) * 10i64.pow(decimals as u32)),
        _ => None,
    };
    let stops_at_zero = negatives == Negatives::Absent || wanted == Wanted::Size || most.is_some();
    Some(Number {
        start: place.units(start),
        end: place.units(digits.end),
        steps: if is_negative { -size } else { size },
        decimals,
        positive,
        negative: (is_negative || !stops_at_zero).then_some(negative),
        most,
    })
}

/// With the point of `.5`. Nothing for `list.5`, which is a place in a list.
fn with_point(code: &str, digits: Span) -> Option<Span> {
    match code[..digits.start].strip_suffix('.') {
        Some(before) if before.ends_with(ends_value) => None,
        Some(before) => Some(Span::new(before.len(), digits.end)),
        None => Some(digits),
    }
}

/// Whether a sign at `start` would be read as part of a sum.
fn follows_value(place: &Place, start: usize, has_gap: bool, negatives: Negatives) -> bool {
    let from = if negatives == Negatives::Spaced { place.line.start } else { 0 };
    let before = place.code[from..start].trim_end();
    let end = from + before.len();
    if !before.ends_with(ends_value) {
        return false;
    }
    if has_gap || end == start {
        return true;
    }
    match (negatives, place.kind_before(end)) {
        (Negatives::Spaced, _) => before.matches('(').count() > before.matches(')').count(),
        (_, Some(TokenKind::Keyword)) | (Negatives::Bracketed, Some(TokenKind::Builtin)) => false,
        _ => true,
    }
}

fn ends_value(character: char) -> bool {
    is_word(character) || ")]#\"".contains(character)
}
