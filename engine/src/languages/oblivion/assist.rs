//! Completion, help and completeness.

use super::code::Builtin;
use super::lexer::{self, Bracket, COLOR_NAMES, Kind, is_word_part};
use super::scope::Scope;
use super::show::show;
use super::value::Value;
use super::{Oblivion, parser};
use crate::host::Host;
use crate::languages::assist::{Completeness, Completion, CompletionKind, Completions, Inspection};
use crate::languages::script::{
    Names, Token, complete_word, token_at, topic_help, unfinished, word_at,
};
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::tr;

/// Bytes of a value shown beside a completion, and in help.
const DETAIL: usize = 30;
const HELP: usize = 500;

pub(super) fn complete(scope: &Scope, code: &str, cursor: usize) -> Completions {
    let word = Span::new(word_at(code, cursor, is_word_part).start, cursor);
    if code[..word.start].ends_with('#') {
        let colors =
            COLOR_NAMES.map(|name| Completion::new(format!("#{name}"), CompletionKind::Color, ""));
        return Completions::matching(code, Span::new(word.start - 1, cursor), colors);
    }
    let earlier = scope.bound().map(|(name, value)| {
        let kind = if matches!(value, Value::Function(_)) {
            CompletionKind::Function
        } else {
            CompletionKind::Variable
        };
        Completion::new(name, kind, glimpse(value, scope, DETAIL))
    });
    let here =
        declared(&lexer::tokens(code)).into_iter().filter(|(span, _)| span.start != word.start);
    let here = here.map(|(span, kind)| Completion::new(span.text(code), kind, ""));
    complete_word(&Oblivion, code, cursor, is_word_part, earlier.chain(here))
}

/// The variables, functions and parameters that `tokens` name.
fn declared(tokens: &[Token<Kind>]) -> Vec<(Span, CompletionKind)> {
    let mut names = Vec::new();
    let mut in_signature = false;
    for (index, token) in tokens.iter().enumerate() {
        let follows_def = index > 0 && tokens[index - 1].kind == Kind::Def;
        let is_assigned = tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Equals);
        match token.kind {
            Kind::Word if follows_def => names.push((token.span, CompletionKind::Function)),
            Kind::Word if in_signature || is_assigned => {
                names.push((token.span, CompletionKind::Variable))
            }
            Kind::Word | Kind::Open(Bracket::Round) => {}
            kind => in_signature = kind == Kind::Def,
        }
    }
    names
}

pub(super) fn inspect(scope: &Scope, code: &str, cursor: usize) -> Option<Inspection> {
    let has_help = |kind| !matches!(kind, Kind::Open(_) | Kind::Shut(_) | Kind::Dot);
    let tokens = lexer::tokens(code);
    let mut token = token_at(&tokens, cursor, has_help)?;
    if token.kind == Kind::Open(Bracket::Round) {
        token = token_at(&tokens, token.span.start, has_help)?;
    }
    let text = token.span.text(code);
    if token.kind == Kind::Color {
        let color = lexer::color_of(lexer::color_text(text)?)?;
        return Some(Inspection {
            // Translators: {colour} is such as "dark red".
            text: tr!("{code} is a colour: {colour}.", code = text, colour = color.in_words()),
            swatch: Some(color),
        });
    }
    let is_builtin_call = Builtin::named(text).is_some() && code[token.span.end..].starts_with('(');
    match scope.names.find(text).and_then(|name| scope.get(name)) {
        Some(value) if !is_builtin_call => {
            Some(format!("{text} = {}", glimpse(value, scope, HELP)).into())
        }
        _ => topic_help(&Oblivion, text),
    }
}

/// About `longest` bytes of a value; for a `def`, how to call it.
fn glimpse(value: &Value, scope: &Scope, longest: usize) -> String {
    if let Value::Function(function) = value
        && let Some(name) = function.body().name
    {
        let parameters: Vec<&str> =
            function.body().parameters.iter().map(|name| scope.names.spelling(*name)).collect();
        return format!("def {}({})", scope.names.spelling(name), parameters.join(", "));
    }
    let text = show(value, &scope.names, longest);
    if text.len() > longest {
        format!("{}…", &text[..text.floor_char_boundary(longest)])
    } else {
        text
    }
}

pub(super) fn completeness(code: &str) -> Completeness {
    let mut closers = Vec::new();
    for token in lexer::tokens(code) {
        match token.kind {
            Kind::Def | Kind::If => closers.push(Kind::Close),
            Kind::Open(bracket) => closers.push(Kind::Shut(bracket)),
            Kind::Close | Kind::Shut(_) if closers.pop() != Some(token.kind) => {
                return Completeness::Invalid;
            }
            _ => {}
        }
    }
    if (1..=limits::NESTING).contains(&closers.len()) {
        return Completeness::Incomplete { indent: "  ".repeat(closers.len()) };
    }
    let program = parser::parse(code, &mut Names::default(), &Host::default());
    if program.diagnostics.iter().any(Diagnostic::is_error) {
        unfinished(code, program.ran_out)
    } else {
        Completeness::Complete
    }
}
