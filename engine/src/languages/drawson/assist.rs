//! Completion, help and completeness.

use super::lexer::{self, Kind, SETTINGS, SHAPES, is_name_part};
use super::machine::Variable;
use super::{Drawson, State, parser};
use crate::color::Color;
use crate::host::Host;
use crate::languages::assist::{Completeness, Completion, CompletionKind, Completions, Inspection};
use crate::languages::interface::Language;
use crate::languages::script::{
    Names, bracket_completeness, complete_word, token_at, topic_help, unfinished, word_at,
};
use crate::message::diagnostic::Span;
use crate::tr;

pub(super) fn complete(state: &State, code: &str, cursor: usize) -> Completions {
    let span = Span::new(word_at(code, cursor, is_name_part).start, cursor);
    let before = &code[..span.start];
    let only = |words: &[&str], kind| {
        Completions::matching(code, span, words.iter().map(|&word| Completion::new(word, kind, "")))
    };
    match word_at(before, before.trim_end().len(), is_name_part).text(before) {
        _ if before.ends_with('#') => only(&[], CompletionKind::Color),
        "draw" => only(&SHAPES, CompletionKind::Shape),
        "fill" => only(&SHAPES[..2], CompletionKind::Shape),
        "set" => only(&SETTINGS, CompletionKind::Keyword),
        _ => {
            let tokens = lexer::tokens(code);
            let made_here = tokens.windows(2).filter_map(|pair| {
                let makes =
                    matches!(pair[0].span.text(code), "let" | "for") && pair[1].kind == Kind::Word;
                (makes && pair[1].span.start != span.start)
                    .then(|| (pair[1].span.text(code), Variable::Empty))
            });
            let variables = state.made().chain(made_here).map(|(name, variable)| {
                let detail = if let Variable::Holds(value) = variable {
                    value.to_string()
                } else {
                    String::new()
                };
                Completion::new(name, CompletionKind::Variable, detail)
            });
            complete_word(&Drawson, code, cursor, is_name_part, variables)
        }
    }
}

pub(super) fn inspect(state: &State, code: &str, cursor: usize) -> Option<Inspection> {
    let token =
        token_at(&lexer::tokens(code), cursor, |kind| matches!(kind, Kind::Word | Kind::Color))?;
    let text = token.span.text(code);
    if token.kind == Kind::Color {
        let color = Color::from_hex(&text[1..]).filter(|_| text.len() == 7)?;
        return Some(Inspection {
            // Translators: {colour} is such as "dark red".
            text: tr!("{code} is a colour: {colour}.", code = text, colour = color.in_words()),
            swatch: Some(color),
        });
    }
    match state.made().find(|(name, _)| *name == text) {
        Some((_, Variable::Holds(value))) => Some(format!("{text} = {value}").into()),
        Some(_) => Some(tr!("{variable} has no value yet.", variable = text).into()),
        None => topic_help(&Drawson, text),
    }
}

pub(super) fn completeness(code: &str) -> Completeness {
    match bracket_completeness(Drawson.syntax(), code, "  ") {
        Completeness::Complete => {
            match parser::parse(code, &mut Names::default(), &Host::default()) {
                Ok(_) => Completeness::Complete,
                Err(failure) => unfinished(code, failure.ran_out),
            }
        }
        open => open,
    }
}
