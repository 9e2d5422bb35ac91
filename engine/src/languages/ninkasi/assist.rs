//! Completion and inspection.

use super::Ninkasi;
use super::code::Function;
use super::compile::{Owner, State};
use super::lexer::{self, Kind, is_word};
use super::value::Value;
use super::word::Word;
use crate::color::Color;
use crate::languages::assist::{Completion, CompletionKind, Completions, Inspection};
use crate::languages::script::{complete_word, topic_help, word_at};
use crate::message::diagnostic::Span;
use crate::message::words::{all_of, with_commas};
use crate::tr;

/// Fields named in a description of an object.
const MOST_FIELDS: usize = 12;

pub(super) fn complete(state: &State, code: &str, cursor: usize) -> Completions {
    let span = Span::new(word_at(code, cursor, is_word).start, cursor);
    let before = &code[..span.start];
    if wants_color(before) {
        return Completions::matching(
            code,
            span,
            Color::names().map(|name| Completion::new(name, CompletionKind::Color, "")),
        );
    }
    let variable = |name: &str| Completion::new(name, CompletionKind::Variable, "");
    if let Some(object) = before.strip_suffix('.') {
        let known =
            lookup(state, object).map(|object| field_names(state, object)).unwrap_or_default();
        let fields = known.iter().map(String::as_str).chain(names_in(code, span, true));
        return Completions::matching(code, span, fields.map(variable));
    }
    let kept = state
        .globals
        .iter()
        .filter(|(_, global)| matches!(global.owner, Owner::Program | Owner::Host));
    let kept = kept.map(|(name, global)| match state.slots[global.slot.index(0)] {
        word if word.as_function().is_some() => {
            Completion::new(name, CompletionKind::Function, describe(state, word))
        }
        _ => variable(name),
    });
    let typed =
        names_in(code, span, false).filter(|name| !state.globals.contains_key(*name)).map(variable);
    complete_word(&Ninkasi, code, cursor, is_word, kept.chain(typed))
}

pub(super) fn inspect(state: &State, code: &str, cursor: usize) -> Option<Inspection> {
    let mut span = word_at(code, cursor, is_word);
    if span.start == span.end {
        // Just inside a call's brackets, the help wanted is the function's.
        span = match code[..cursor].strip_suffix('(') {
            Some(before) => word_at(code, before.len(), is_word),
            None => word_at(code, cursor, |character| "+-*/%<>=!&|".contains(character)),
        };
    }
    let (before, word) = (&code[..span.start], span.text(code));
    if let Some(color) = Color::named(word).filter(|_| before.ends_with('"')) {
        return Some(Inspection {
            text: tr!("{name} is the colour {code}.", name = word, code = color.hex()),
            swatch: Some(color),
        });
    }
    let is_built_in = state
        .globals
        .get(word)
        .is_some_and(|global| matches!(global.owner, Owner::Language | Owner::Drawing));
    match lookup(state, &code[..span.end]).filter(|_| !is_built_in || before.ends_with('.')) {
        Some(value) => Some(
            // Translators: {description} is such as "a function".
            tr!("{name} is {description}.", name = word, description = describe(state, value))
                .into(),
        ),
        None => topic_help(&Ninkasi, word),
    }
}

/// Whether a string has just been opened in the brackets of a function that takes a colour.
fn wants_color(before: &str) -> bool {
    let callee = before.strip_suffix('"').and_then(|before| before.rsplit_once('('));
    callee.is_some_and(|(callee, inside)| {
        !inside.contains([')', '"'])
            && ["paper", "pen", "brush"].iter().any(|name| callee.trim_end().ends_with(name))
    })
}

/// The names written in `code`, but for the one being `typed`: those after a dot, or the others.
fn names_in(code: &str, typed: Span, after_dot: bool) -> impl Iterator<Item = &str> {
    let mut previous = Kind::End;
    lexer::tokens(code).into_iter().filter_map(move |token| {
        let is_field = std::mem::replace(&mut previous, token.kind) == Kind::Dot;
        (token.kind == Kind::Name && is_field == after_dot && token.span.start != typed.start)
            .then(|| token.span.text(code))
    })
}

/// The value of the `name.field.field` with which `code` ends.
fn lookup(state: &State, code: &str) -> Option<Word> {
    let start = code.trim_end_matches(|character| is_word(character) || character == '.').len();
    let mut path = code[start..].split('.');
    let global = state.slots[state.globals.get(path.next()?)?.slot.index(0)];
    path.try_fold(global, |object, name| state.heap.named_field(object, name))
}

fn field_names(state: &State, object: Word) -> Vec<String> {
    let mut names: Vec<String> = (state.heap.keys(object))
        .filter_map(|key| match state.heap.value(key) {
            Value::Text(name) if name.len() <= 60 && name.chars().all(is_word) => {
                Some(name.to_string())
            }
            _ => None,
        })
        .collect();
    names.sort();
    names
}

fn describe(state: &State, word: Word) -> String {
    let function = word.as_function().map(|index| &state.program.functions[index as usize]);
    if let Some(Function::Script(script)) = function {
        return format!("function({})", script.parameters.join(", "));
    }
    match &field_names(state, word)[..] {
        [] => state.heap.value(word).in_words(),
        names if names.len() > MOST_FIELDS => {
            // Translators: {fields} is a list of names; "`cat` is an object with ...".
            tr!("an object with {fields} and more", fields = with_commas(&names[..MOST_FIELDS]))
        }
        // Translators: {fields} is a list of names; "`cat` is an object with ...".
        names => tr!("an object with {fields}", fields = all_of(names)),
    }
}
