//! Lines that do not start with an instruction.

use super::first_word::first_word;
use super::second_word::second_word;
use super::vocabulary::{self, OPENINGS};
use super::{data, maths};
use crate::languages::nini::lexer::{Kind, QUOTES, span_of};
use crate::languages::nini::line::{Line, head};
use crate::languages::nini::table;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{any_of, quote};
use crate::{phrase, tr};

pub(in crate::languages::nini) fn unknown_instruction(line: &Line) -> Diagnostic {
    let line = &Line { at: 0, ..*line };
    let explanations = [
        stray_line,
        foreign_comment,
        absent_setting,
        data::assignment,
        stray_opening,
        second_word,
        first_word,
    ];
    explanations.into_iter().find_map(|explain| explain(line)).unwrap_or_else(|| {
        let span = line.tokens[0].span;
        let message = match line.tokens[0].kind {
            Kind::Word => {
                tr!("I don't know an instruction called {word}.", word = quote(line.text(span)))
            }
            _ => tr!(
                "A line starts with an instruction, but this one starts with {text}.",
                text = quote(line.text(span))
            ),
        };
        let verbs: Vec<String> = table::verbs().into_iter().map(quote).collect();
        Diagnostic::error(span, message)
            .hint(tr!("A line can start with {keywords}.", keywords = any_of(&verbs)))
            .hint(phrase!("If this line is a note for people, put `//` at its start."))
    })
}

/// A line that only opens or closes a block in another language, or fences code in Markdown.
fn stray_line(line: &Line) -> Option<Diagnostic> {
    let all = span_of(line.tokens);
    let text = line.text(all);
    let message = if line.tokens.iter().all(|token| token.is_any("{}[]();")) {
        phrase!(
            "Nini does not put lines inside brackets: `repeat` repeats only the next instruction."
        )
    } else if vocabulary::is_ending(text) {
        phrase!("Nini needs no word to start or end a `repeat` or a program.")
    } else if ["```", "```nini"].contains(&text) {
        phrase!("These marks stand around a program in a text. They are no part of it.")
    } else {
        return None;
    };
    Some(Diagnostic::error(all, message).hint(phrase!("Delete this line.")).replacing(
        line.source,
        all,
        "",
    ))
}

/// `font size 20` or `seed 7`, which Nini says in other places.
fn absent_setting(line: &Line) -> Option<Diagnostic> {
    let words = line.tokens.iter().take(2).take_while(|token| token.kind == Kind::Word).count();
    let name: String = (0..words).map(|at| line.word(at)).collect();
    let (message, hint, shown) = match &*name {
        _ if line.tokens.iter().any(|token| token.is('=')) => return None,
        "textsize" | "fontsize" => (
            phrase!("Each text has its own size, after its point."),
            phrase!("Write it like this: `paint text [0,0] 30 Hello`."),
            "paint text",
        ),
        "seed" | "randomseed" => (
            phrase!("The seed is an option, and not an instruction."),
            phrase!(
                "For other random numbers, put `//| seed: 7` at the very top, with any whole number."
            ),
            "seed",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(span_of(&line.tokens[..words]), message).hint(hint).naming(shown))
}

/// A comment in another language's style.
fn foreign_comment(line: &Line) -> Option<Diagnostic> {
    let all = span_of(line.tokens);
    let text = line.text(all);
    if text.starts_with(QUOTES) && head(line.source, &line.tokens[1..]).is_some() {
        let error = Diagnostic::error(
            line.tokens[0].span,
            phrase!("An instruction needs no quotation marks."),
        );
        return Some(error.replacing(line.source, all, text.trim_matches(QUOTES)));
    }
    let opener = ["/*", "<!--", "--", "\\\\", "#", ";", "%", "'", "\"", "/"]
        .into_iter()
        .find(|opener| text.starts_with(opener))?;
    let is_directive = opener == "--"
        && line
            .tokens
            .get(2)
            .is_some_and(|word| table::find("-", Some(&word.keyword(line.source))).is_some());
    let note = text
        .trim_start_matches(|mark| opener.contains(mark))
        .trim_end_matches("*/")
        .trim_end_matches("-->")
        .trim();
    (!is_directive).then(|| {
        Diagnostic::error(
            Span::new(all.start, all.start + opener.len()),
            tr!("In Nini a comment starts with `//`, not with `{marks}`.", marks = opener),
        )
        .replacing(line.source, all, &format!("// {note}"))
    })
}

/// Something before a good instruction, such as a bullet or a line number; or no word at all.
fn stray_opening(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let is_filler = |&index: &usize| {
        line.tokens[index].kind != Kind::Word || vocabulary::is_filler(&line.word(index))
    };
    let fillers = (0..line.tokens.len().min(5)).take_while(is_filler).count();
    let opens = |count: usize| {
        let word = line.word(count);
        let is_setting = word == "color" || vocabulary::translate(&word, OPENINGS).is_some();
        let is_directive = table::find("-", Some(&word)).is_some();
        head(line.source, &line.tokens[count..]).is_some()
            || table::nouns(&word).next().is_some()
            || (first.kind == Kind::Word && is_setting)
            || (!first.is('-') && is_directive)
    };
    if let Some(count) = (1..=fillers).find(|&count| opens(count)) {
        let stray = span_of(&line.tokens[..count]);
        let message = match first.is('-') {
            true => {
                tr!(
                    "Only `- rotate`, `- center` and `- order` start with a dash, and with just one."
                )
            }
            false => {
                tr!(
                    "{text} does not belong at the start of this line.",
                    text = quote(line.text(stray))
                )
            }
        };
        let gap = Span::new(stray.start, line.tokens[count].span.start);
        return Some(Diagnostic::error(stray, message).replacing(line.source, gap, ""));
    }
    let as_sum = maths::check_maths_outside_calc(line).err();
    as_sum.filter(|_| first.kind != Kind::Word && !first.is('-'))
}
