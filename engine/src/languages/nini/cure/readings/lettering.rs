//! Text for the picture, with its point, size and words missing or set out in another way.

use std::ops::RangeInclusive;

use super::Case;
use crate::languages::nini::functions;
use crate::languages::nini::lexer::{Kind, QUOTES, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::mistakes::{colors, maths, numbers, vocabulary};
use crate::languages::nini::table::{self, Figure, Op};
use crate::languages::nini::value::Value;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::tr;

/// A number beside the words is taken for their size only in this range. Less may well be an age.
const LIKELY_SIZES: RangeInclusive<f64> = 14.0..=200.0;

/// What a line says beside its words.
#[derive(Default)]
struct Values {
    point: Option<String>,
    numbers: Vec<String>,
    color: Option<String>,
}

/// Whether `line` seems to ask for text, so that its words are no code to be mended.
pub(super) fn is_meant(line: &Line) -> bool {
    let is_misspelt = suggest::is_slip(&line.word(1), "text") && has_point(line.tokens);
    line.word(1) == "text" || is_misspelt || head_length(line).is_some()
}

/// `draw text [0,0] 20 Hi`, `text "Hi"`, `text("Hi", 10, 20)` or `paint text [0,0] Hi`.
pub(super) fn out_of_shape(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let (head, rest) = line.tokens.split_at(head_length(line)?);
    let (values, words) = in_quotes(case, rest).or_else(|| unquoted(case, rest))?;
    let instruction = table::find("paint", Some("text"))?;
    let form = instruction.forms[0];
    let (point, size) = match (values.point, &values.numbers[..]) {
        (point, size @ ([] | [_])) => (point.unwrap_or(form[0].example.into()), size.first()),
        (None, [x, y, size @ ..]) if size.len() < 2 => (format!("[{x},{y}]"), size.first()),
        _ => return None,
    };
    let size = size.map_or(form[1].example, String::as_str);
    let brush = values.color.map(|color| format!("brush color {color}\n")).unwrap_or_default();
    let mended = format!("{brush}paint text {point} {size} {words}");

    let is_named = line.op() == Some(Op::Paint(Figure::Text));
    let is_same = mended.split_whitespace().skip(2).eq(case.text(rest).split_whitespace());
    if is_named && is_same {
        return None;
    }
    let (span, message) = match &*line.word(0) {
        "draw" => (span_of(head), tr!("Letters are solid, so they are painted. Use `paint text`.")),
        "sign" => (span_of(head), tr!("`sign` writes in the corner. Elsewhere, use `paint text`.")),
        _ if is_named => {
            (case.fault, tr!("`paint text` takes a point, then a size, and then the words."))
        }
        _ => (span_of(head), tr!("To write on the picture, use `paint text`.")),
    };
    let hint = tr!(
        "It is written like this: {forms}.",
        forms = format!("`{}`", instruction.pattern(form))
    );
    Some(
        case.propose(span, message, &mended)
            .naming(instruction.name)
            .hint(hint)
            .naming(instruction.name),
    )
}

/// How many words at the start of `line` ask for text.
fn head_length(line: &Line) -> Option<usize> {
    let (first, second) = (line.word(0), line.word(1));
    let names_text = second == "text"
        || (vocabulary::is_among(&second, "word words letters label") && has_point(line.tokens));
    if names_text && vocabulary::is_among(&first, "draw paint write add put make print") {
        return Some(2);
    }
    if first == "sign" && line.tokens.get(1).is_some_and(|next| next.is('[')) {
        return Some(1);
    }
    // `text = 5` makes a variable, `text color red` sets a tool, and `text red Jo` signs.
    let is_other = |next: &Token| next.is('=') || second == "color" || colors::is_color(line, next);
    let is_text = vocabulary::is_among(&first, "text drawtext painttext filltext")
        || (vocabulary::is_among(&first, "write label say print") && has_point(line.tokens));
    (is_text && !line.tokens.get(1).is_some_and(is_other)).then_some(1)
}

fn has_point(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.is('['))
}

/// The words are between quotation marks, and all else is values.
fn in_quotes<'a>(case: &'a Case, tokens: &[Token]) -> Option<(Values, &'a str)> {
    let is_quote = |token: &Token| QUOTES.iter().any(|&mark| token.is(mark));
    let (open, close) = (tokens.iter().position(is_quote)?, tokens.iter().rposition(is_quote)?);
    let mut values = Values::default();
    let is_all_values = open < close
        && values.read(case, &tokens[..open], true).is_empty()
        && values.read(case, &tokens[close + 1..], true).is_empty();
    let words =
        is_all_values.then(|| Span::new(tokens[open].span.end, tokens[close].span.start))?;
    Some((values, case.line.text(words).trim()))
}

/// The words follow the values, or stand before the point.
fn unquoted<'a>(case: &'a Case, tokens: &[Token]) -> Option<(Values, &'a str)> {
    let mut values = Values::default();
    let mut words = values.read(case, tokens, false);
    if values.point.is_none()
        && let Some(open) = words.iter().position(|token| token.is('['))
    {
        let (before, after) = words.split_at(open);
        if !values.read(case, after, true).is_empty() {
            return None;
        }
        words = match before {
            [start @ .., at] if at.keyword(case.line.source) == "at" => start,
            _ => before,
        };
    }
    let carries_size_on = words.first()?.is_any("+-*/") && !words[0].spaced;
    let mut words = case.text(words);
    if values.numbers.is_empty()
        && let Some((size, rest)) = size_last(words).or_else(|| size_first(words))
    {
        values.numbers.push(size.to_string());
        words = rest;
    }
    (!carries_size_on).then_some((values, words))
}

/// The size and the other words in `Hello 60` or `Hello size 60`.
fn size_last(words: &str) -> Option<(f64, &str)> {
    let (before, last) = words.rsplit_once(' ')?;
    let size = in_digits(last.trim_end_matches("px"))?;
    let labelled = before.strip_suffix(" size").or(before.strip_suffix(" Size"));
    let is_alone = !before.ends_with(|last: char| last.is_ascii_digit());
    let rest = labelled.unwrap_or(before).trim_end_matches([' ', ',']);
    (labelled.is_some() || (is_alone && LIKELY_SIZES.contains(&size))).then_some((size, rest))
}

/// The size and the other words in `sixty Hello`, `6O Hello` or `60Hello`.
fn size_first(words: &str) -> Option<(f64, &str)> {
    let parts: Vec<&str> = words.split([' ', '-']).collect();
    let after = |count: usize| words.splitn(count + 1, [' ', '-']).nth(count);
    let (digits, glued) = words.split_at(words.find(|it: char| !it.is_ascii_digit())?);
    let ending = parts[0][digits.len()..].to_lowercase();
    let (size, rest) =
        if vocabulary::is_among(parts[0], numbers::TENS) || parts[0].ends_with("teen") {
            let (size, count) = numbers::spelt(&parts)?;
            (size.into(), after(count)?)
        } else if let Some(size) = in_digits(parts[0]) {
            (size, after(1)?)
        } else if glued.starts_with(char::is_alphabetic)
            && !vocabulary::is_among(&ending, "st nd rd th s")
        {
            (digits.parse().ok()?, glued)
        } else {
            return None;
        };
    LIKELY_SIZES.contains(&size).then_some((size, rest))
}

/// The number in `60` or `6O`.
fn in_digits(word: &str) -> Option<f64> {
    let number = numbers::lookalike(word).as_deref().unwrap_or(word).parse().ok();
    number.filter(|_| word.starts_with(|first: char| first.is_ascii_digit()))
}

impl Values {
    /// Takes values from the front of `tokens`, and returns the rest. Unless `are_code`, they may
    /// run on into words.
    fn read<'t>(&mut self, case: &Case, tokens: &'t [Token], are_code: bool) -> &'t [Token] {
        let (mut rest, mut after_value) = (tokens, tokens);
        while let Some(first) = rest.first() {
            let is_full = self.numbers.len() == if self.point.is_some() { 1 } else { 3 };
            let word = first.keyword(case.line.source);
            if first.is_any("(),;:=") || vocabulary::is_among(&word, "at size") {
                rest = &rest[1..];
            } else if !are_code && is_full {
                break;
            } else if let Some(length) = self.take(case, rest, are_code) {
                rest = &rest[length..];
                after_value = rest;
            } else {
                break;
            }
        }
        match after_value {
            _ if are_code => rest,
            [mark, words @ ..] if mark.is_any("),;:") => words,
            words => words,
        }
    }

    /// Takes the one value that `tokens` start with, and returns its length.
    fn take(&mut self, case: &Case, tokens: &[Token], are_code: bool) -> Option<usize> {
        let (first, text) = (tokens[0], case.text(&tokens[..1]));
        let held = text.strip_prefix('$').and_then(|name| case.scope.get(name)).flatten();
        if first.is('[') || matches!(held, Some(Value::Pair(_))) {
            let length =
                if first.is('[') { 1 + tokens.iter().position(|it| it.is(']'))? } else { 1 };
            let point = case.text(&tokens[..length]).to_owned();
            return self.point.replace(point).is_none().then_some(length);
        }
        let length = maths::operand_length(tokens).or((first.kind == Kind::Hex).then_some(1))?;
        let written = case.text(&tokens[..length]).to_owned();
        if colors::is_color(&case.line, &first) {
            // A colour's name may be the first word: `Red Riding Hood`, `Violet 10 today`.
            let is_word = first.kind == Kind::Word && length == 1;
            let is_name = is_word && text.starts_with(char::is_uppercase);
            let is_before_value = tokens.get(length).is_some_and(|next| match next.kind {
                Kind::Number(size) => !is_word || LIKELY_SIZES.contains(&size),
                _ => next.is('['),
            });
            let is_value = are_code || (is_before_value && !is_name);
            return (is_value && self.color.replace(written).is_none()).then_some(length);
        }
        let is_sum = length > 1 && functions::opens_sum(&first.keyword(case.line.source));
        self.numbers.push(match first.kind {
            Kind::Word if text.ends_with("px") || text.ends_with("pt") => numbers::meant(text)?,
            Kind::Word if !is_sum => return None,
            _ if matches!(held, Some(Value::Text(_))) => return None,
            _ => written,
        });
        Some(length)
    }
}
