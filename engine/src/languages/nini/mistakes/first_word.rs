//! A line whose first word is not one that starts a line.

use super::colors::is_color;
use super::vocabulary::{self, NOUNS, OPENINGS, run_together};
use crate::languages::nini::lexer::Kind;
use crate::languages::nini::line::Line;
use crate::languages::nini::table;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{quote, sentences};
use crate::{phrase, tr};

pub(super) fn first_word(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let (word, written) = (first.keyword(line.source), quote(line.text(first.span)));
    let second = line.tokens.get(1);
    let mend = |message: String, span: Span, text: &str| {
        Some(Diagnostic::error(span, message).replacing(line.source, span, text))
    };
    let unknown = tr!("I don't know an instruction called {word}.", word = written);

    if let Some(second) = second
        && let Some(swapped) = table::find(&second.keyword(line.source), Some(&word))
    {
        return mend(
            tr!(
                "These two words go the other way round: `{instruction}`.",
                instruction = swapped.name
            ),
            first.span.to(second.span),
            swapped.name,
        )
        .map(|error| error.naming(swapped.name));
    }
    if let Some(apart) = run_together(&word) {
        return mend(
            sentences(&unknown, &tr!("Its words need a space between them.")),
            first.span,
            &apart,
        );
    }
    if let Some(advice) = vocabulary::absent(&word) {
        let error =
            Diagnostic::error(first.span, tr!("Nini has no {word}.", word = written)).hint(advice);
        return Some(if advice == vocabulary::NO_PRINTING {
            error.naming("paint text")
        } else {
            error
        });
    }
    if table::find("-", Some(&word)).is_some() {
        return mend(
            tr!("{written} needs a dash in front: `- {word}`.", written, word),
            first.span,
            &format!("- {word}"),
        );
    }
    if word == "color" || (is_color(line, &first) && line.tokens.len() == 1) {
        let name = if word == "color" {
            "pen color".to_owned()
        } else {
            format!("pen color {}", line.text(first.span))
        };
        return mend(
            tr!("Say what gets this colour: `pen color`, `brush color` or `paper color`."),
            first.span,
            &name,
        );
    }
    if word == "size" {
        let name = if line.tokens.len() > 2 { "paper size" } else { "pen size" };
        return mend(tr!("Say what gets this size: `pen size` or `paper size`."), first.span, name);
    }
    let shapes: Vec<&str> = table::nouns("draw").collect();
    let is_shape = shapes.contains(&&*word)
        || vocabulary::translate(&word, NOUNS).is_some_and(|noun| shapes.contains(&noun));
    let opening = (!is_shape).then(|| opening_meant(line, &word)).flatten();
    if let Some(opening) = opening {
        // `background color red` has the second word already.
        let repeats =
            second.filter(|second| opening.ends_with(&format!(" {}", second.keyword(line.source))));
        let span = repeats.map_or(first.span, |second| first.span.to(second.span));
        return Some(
            Diagnostic::error(first.span, unknown)
                .hint(tr!("Did you mean `{word}`?", word = opening))
                .replacing(line.source, span, &opening),
        );
    }
    if let Some(noun) = suggest::likeliest(&word, ["color", "colour"]) {
        return mend(unknown, first.span, noun)
            .map(|error| error.hint(phrase!("Did you mean `pen color` or `brush color`?")));
    }
    let shape = vocabulary::shape_at(line, 0)?;
    let message = match shape {
        "line" => tr!("Put `draw` before a line: `draw line`."),
        _ => tr!(
            "Say how to make this shape: `draw {shape}` for an outline, or `paint {shape}` for a solid one.",
            shape
        ),
    };
    mend(message, first.span, &format!("draw {shape}")).map(|error| error.naming(shape))
}

fn opening_meant(line: &Line, word: &str) -> Option<String> {
    let second = line.tokens.get(1);
    let nouns: Vec<&str> = NOUNS.iter().map(|(noun, _)| *noun).collect();
    let next_word = vocabulary::meant(&line.word(1), &nouns, NOUNS).unwrap_or_default();
    let next_word = if second.is_some_and(|token| is_color(line, token)) { "" } else { next_word };
    // The second word tells `pan color` from `pan circle`.
    let mut verbs = table::verbs();
    let fitting: Vec<&str> = verbs
        .iter()
        .copied()
        .filter(|verb| {
            table::find(verb, Some(next_word)).is_some() && table::find(verb, None).is_none()
        })
        .collect();
    verbs.extend(["help", "calc"].into_iter().filter(|_| word.len() <= 4).chain(table::nouns("-")));
    let meant = vocabulary::translate(word, OPENINGS)
        .or_else(|| vocabulary::meant(word, &fitting, &[]))
        .or_else(|| vocabulary::meant(word, &verbs, OPENINGS))?;
    let next_word = line.word(1);
    // `sign` takes any words at all, so `sun and sea` must not become a signature.
    let has_color = second.is_some_and(|token| is_color(line, token));
    let is_synonym = vocabulary::translate(word, OPENINGS).is_some();
    if meant == "sign" && !has_color && !is_synonym && !suggest::is_slip(word, meant) {
        return None;
    }
    let is_call = second.is_some_and(|token| token.kind != Kind::Word);
    let sets_color =
        next_word == "color" || has_color || (is_call && ["fill", "stroke"].contains(&word));
    Some(match meant {
        "paint" if sets_color => "brush color".to_owned(),
        "draw" if sets_color => "pen color".to_owned(),
        "rotate" | "center" | "order" => format!("- {meant}"),
        _ => meant.to_owned(),
    })
}
