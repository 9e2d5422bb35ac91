//! A line whose first word is right, and whose second is not.

use super::vocabulary::{self, NOUNS};
use super::{colors, polygons};
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::table;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{any_of, quote};
use crate::{phrase, tr};

pub(super) fn second_word(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let verb = if first.is('-') { "-".into() } else { first.keyword(line.source) };
    let nouns: Vec<&str> = table::nouns(&verb).collect();

    nouns.first()?;

    // A word or a mark may have slipped in between: `draw a circle`, `draw red circle`, `pen.size`.
    let is_noun = |word: &str| {
        nouns.contains(&word)
            || vocabulary::translate(word, NOUNS).is_some_and(|noun| nouns.contains(&noun))
    };
    let is_filler =
        |index: usize| vocabulary::is_filler(&line.word(index)) && !is_noun(&line.word(index));
    let noun_at = (2..=4).find(|&index| nouns.contains(&&*line.word(index)));
    let after_fillers = (1..=4)
        .find(|&index| !is_filler(index))
        .filter(|&index| index > 1 && !line.word(index).is_empty());
    if let Some(index) = noun_at.or(after_fillers) {
        let extra = span_of(&line.tokens[1..index]);
        let gap = Span::new(first.span.end, line.tokens[index].span.start);
        let message = tr!(
            "{text} does not belong after `{keyword}`.",
            text = quote(line.text(extra)),
            keyword = verb
        );
        return Some(with_choices(Diagnostic::error(extra, message), &verb, &nouns).replacing(
            line.source,
            gap,
            " ",
        ));
    }
    let Some(second) = line.tokens.get(1).filter(|token| {
        token.kind == Kind::Word && !colors::is_color(line, token) && !is_numeric(line, token)
    }) else {
        return Some(missing_second_word(line, &verb, &nouns));
    };
    let (word, written) = (second.keyword(line.source), quote(line.text(second.span)));
    if let Some(error) = wrong_pairing(line, &verb, &word).or_else(|| polygons::by_name(line)) {
        return Some(error);
    }
    let message = if nouns.contains(&"circle") {
        tr!("I don't know a shape called {word}.", word = written)
    } else {
        tr!("I don't know {word} after `{keyword}`.", word = written, keyword = verb)
    };
    let error = Diagnostic::error(second.span, message);
    for noun in nouns.iter().chain(&["colour"]) {
        let rest = word.strip_prefix(noun).unwrap_or_default();
        if rest.starts_with(|first: char| first.is_ascii_digit()) || colors::tidied(rest).is_some()
        {
            let error = error.hint(tr!("Leave a space after `{word}`.", word = noun)).naming(noun);
            return Some(error.replacing(line.source, second.span, &format!("{noun} {rest}")));
        }
    }
    if word == "semicircle" {
        return Some(error.hint(tr!(
            "Half a circle is an arc: `{keyword} arc [0,0] [50,50] [50,100]`.",
            keyword = verb
        )));
    }
    let is_text = suggest::is_slip(&word, "text") && line.tokens.iter().any(|token| token.is('['));
    let is_likely =
        !nouns.contains(&"circle") || is_text || vocabulary::shape_at(line, 1).is_some();
    if let Some(noun) = vocabulary::meant(&word, &nouns, NOUNS).filter(|_| is_likely) {
        return Some(
            error.hint(tr!("Did you mean `{word}`?", word = noun)).naming(noun).replacing(
                line.source,
                second.span,
                noun,
            ),
        );
    }
    if nouns.contains(&"color") && colors::surely_meant(&word).is_some() {
        return Some(with_choices(error, &verb, &nouns).replacing(
            line.source,
            first.span,
            &format!("{verb} color"),
        ));
    }
    Some(with_choices(error, &verb, &nouns))
}

/// `error`, with a hint that lists the `nouns` that may follow `verb`.
fn with_choices(error: Diagnostic, verb: &str, nouns: &[&str]) -> Diagnostic {
    let choices = any_of(&nouns.iter().map(|noun| quote(noun)).collect::<Vec<_>>());
    let error = error.hint(tr!("After `{keyword}` comes {choices}.", keyword = verb, choices));
    if nouns.contains(&"polygon") { error.naming("polygon") } else { error }
}

fn missing_second_word(line: &Line, verb: &str, nouns: &[&str]) -> Diagnostic {
    let first = line.tokens[0].span;
    let error =
        Diagnostic::error(first, tr!("A word is missing after `{keyword}`.", keyword = verb));
    let error = with_choices(error, verb, nouns);
    let name = match line.tokens.get(1) {
        Some(value) if colors::is_color(line, value) => match verb {
            "draw" => "pen color".to_owned(),
            "paint" => "brush color".to_owned(),
            "-" => return error,
            _ => format!("{verb} color"),
        },
        Some(value) if is_numeric(line, value) && verb == "brush" => "pen size".to_owned(),
        Some(value) if is_numeric(line, value) && nouns.contains(&"size") => {
            format!("{verb} size")
        }
        _ => match shape_by_values(&line.tokens[1..]).filter(|shape| nouns.contains(shape)) {
            Some(shape) => format!("{verb} {shape}"),
            None => return error,
        },
    };
    error.replacing(line.source, first, &name)
}

/// The shape that is most often made from so many points and numbers.
fn shape_by_values(values: &[Token]) -> Option<&'static str> {
    let points = values.iter().filter(|token| token.is('[')).count();
    let numbers = values.iter().rev().take_while(|token| token.is_number()).count();
    match (points, numbers) {
        (1, 1) => Some("circle"),
        (1, 2) => Some("box"),
        (2, 0) => Some("line"),
        (4.., 0) => Some("polygon"),
        _ => None,
    }
}

/// Two good words that do not go together.
fn wrong_pairing(line: &Line, verb: &str, noun: &str) -> Option<Diagnostic> {
    let noun = vocabulary::translate(noun, NOUNS).filter(|&meant| meant == "size").unwrap_or(noun);
    let (message, name) = match (verb, noun) {
        ("paint", "line") => {
            (phrase!("A line has no inside to paint. Use `draw line`."), "draw line")
        }
        ("draw", "text") => {
            (phrase!("Letters are solid, so they are painted. Use `paint text`."), "paint text")
        }
        ("brush" | "draw", "size") => {
            (phrase!("Only the pen has a size. Use `pen size`."), "pen size")
        }
        ("draw", "color") => {
            (phrase!("`draw` takes its colour from the pen. Use `pen color`."), "pen color")
        }
        ("paint", "color") => {
            (phrase!("`paint` takes its colour from the brush. Use `brush color`."), "brush color")
        }
        _ => return None,
    };
    let words = span_of(&line.tokens[..2]);
    Some(Diagnostic::error(words, message).naming(name).replacing(line.source, words, name))
}

fn is_numeric(line: &Line, token: &Token) -> bool {
    token.is_number() || line.text(token.span).starts_with(|first: char| first.is_ascii_digit())
}
