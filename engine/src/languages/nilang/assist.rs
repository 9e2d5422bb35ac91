//! Completion, inspection and knowing when a console's input is whole.

use super::NiLang;
use super::compile::{Compiled, Declared, compile};
use super::lexer::{self, INDENT, KEYWORDS, Kind, is_word};
use super::names::{Meaning, Names, Sort};
use super::types::Type;
use crate::host::Host;
use crate::languages::assist::{Completeness, Completion, CompletionKind, Completions, Inspection};
use crate::languages::interface::Language;
use crate::languages::script::{topic_help, word_at};
use crate::message::diagnostic::Span;
use crate::message::report::lines;
use crate::tr;

pub(super) fn complete(earlier: &Declared, code: &str, cursor: usize) -> Completions {
    let span = Span::new(word_at(code, cursor, is_word).start, cursor);
    let before = &code[..span.start];
    if lines(before).last().is_some_and(|(_, line)| line.contains('#')) {
        return Completions { span, items: Vec::new() };
    }
    // The stand-in for the word makes its line count, and so the blocks that are open there.
    let Compiled { declared, last_levels, .. } =
        compile(&format!("{before}?"), earlier.clone(), &Host::default());
    let (spaces, is_plain) = spaces_after(before, &declared.names, &last_levels);
    let names =
        spaces.iter().flat_map(|&space| declared.names.members(space)).map(|(name, meaning)| {
            let kind = match meaning.sort() {
                Sort::Function => CompletionKind::Function,
                Sort::Value => CompletionKind::Variable,
                Sort::Type | Sort::Scope => CompletionKind::Keyword,
            };
            Completion::new(name, kind, describe(&declared, name, meaning))
        });
    let keywords = KEYWORDS
        .iter()
        .filter(|_| is_plain)
        .map(|(word, _)| Completion::new(*word, CompletionKind::Keyword, ""));
    Completions::matching(code, span, names.chain(keywords))
}

pub(super) fn inspect(
    earlier: &Declared,
    variables: &[i64],
    code: &str,
    cursor: usize,
) -> Option<Inspection> {
    // Just after a `$`, the help wanted is the function's.
    let callee = code[..cursor]
        .trim_end_matches(' ')
        .strip_suffix('$')
        .map(|before| word_at(code, before.len(), is_word));
    let symbol = word_at(code, cursor, |character| "+-*/%<>=!".contains(character));
    let span = [Some(word_at(code, cursor, is_word)), callee, Some(symbol)]
        .into_iter()
        .flatten()
        .find(|span| span.start < span.end)?;
    let line_end = span.end + lines(&code[span.end..]).next().map_or(0, |(_, rest)| rest.len());
    let Compiled { declared, last_levels, .. } =
        compile(&code[..line_end], earlier.clone(), &Host::default());
    let (name, (spaces, _)) =
        (span.text(code), spaces_after(&code[..span.start], &declared.names, &last_levels));
    let meaning = Sort::ALL.into_iter().find_map(|sort| declared.names.find(&spaces, sort, name));
    let own = meaning.map(|meaning| match meaning {
        Meaning::Function(_) => describe(&declared, name, meaning),
        Meaning::Variable(index, kind @ Type::Int) if index < variables.len() => {
            // Translators: {description} is "an `Int`".
            tr!(
                "{name} is {description}. It holds {number}.",
                name,
                description = declared.names.type_in_words(kind),
                number = variables[index]
            )
        }
        _ => {
            // Translators: {description} is such as "a function".
            tr!("{name} is {description}.", name, description = describe(&declared, name, meaning))
        }
    });
    match meaning {
        Some(Meaning::Variable(..) | Meaning::Function(_)) => own.map(Into::into),
        _ => topic_help(&NiLang, name).or(own.map(Into::into)),
    }
}

/// A block may always have another line, so, as in Python, an empty one ends it.
pub(super) fn completeness(code: &str) -> Completeness {
    let (tokens, tab) = lexer::tokens(code);
    if tab.is_some() || tokens.iter().any(|token| token.kind == Kind::Foreign) {
        return Completeness::Invalid;
    }
    let indent = tokens
        .iter()
        .rev()
        .find_map(|token| if let Kind::Line(indent) = token.kind { Some(indent) } else { None });
    let ends_blank = lines(code).last().is_some_and(|(_, line)| line.trim().is_empty());
    match (indent, tokens.last().map(|token| token.kind)) {
        (Some(indent), Some(Kind::Colon)) => {
            Completeness::Incomplete { indent: " ".repeat(indent + INDENT) }
        }
        (Some(indent @ 1..), _) if !ends_blank => {
            Completeness::Incomplete { indent: " ".repeat(indent) }
        }
        _ => Completeness::Complete,
    }
}

/// The spaces in which a name that follows `before` is looked for, and whether it has no `::`.
fn spaces_after(before: &str, names: &Names, levels: &[usize]) -> (Vec<usize>, bool) {
    let start = before.trim_end_matches(|character| is_word(character) || character == ':').len();
    // After a function's or an alias's name, `::` leads to a type.
    let scopes = before[start..]
        .split("::")
        .filter(|name| name.starts_with(|first: char| !first.is_uppercase()));
    scopes.fold((names.search_path(levels), true), |(spaces, _), name| {
        match names.find(&spaces, Sort::Scope, name) {
            Some(Meaning::Scope(space)) => (vec![space], false),
            _ => (Vec::new(), false),
        }
    })
}

fn describe(declared: &Declared, name: &str, meaning: Meaning) -> String {
    match meaning {
        Meaning::Variable(_, kind) | Meaning::Member(_, kind) => declared.names.type_in_words(kind),
        Meaning::Function(index) => declared.program.functions[index].header.clone(),
        Meaning::Bot(_) => {
            bot_topic(name).and_then(|topic| topic.forms.first().cloned()).unwrap_or_default()
        }
        // Translators: as in "{name} is {description}."
        Meaning::Type(_) => tr!("value" => "a type"),
        // Translators: as in "{name} is {description}."
        Meaning::Scope(_) => tr!("value" => "a scope"),
    }
}

fn bot_topic(name: &str) -> Option<&'static crate::Topic> {
    NiLang.topics().iter().find(|topic| topic.name == name)
}
