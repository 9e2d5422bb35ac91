//! Completion and help at the cursor.

use std::collections::btree_map::{BTreeMap, Entry};

use super::functions::{self, FUNCTIONS};
use super::lexer::{self, Kind, Token};
use super::line::head;
use super::machine;
use super::mix;
use super::parser;
use super::scope::{self, Scope};
use super::state::State;
use super::statement::Body;
use super::table::{self, Figure, INSTRUCTIONS, Instruction, Op};
use super::topics;
use super::value::Value;
use crate::color::Color;
use crate::color::mixing::Model;
use crate::host::Host;
use crate::languages::assist::{Completion, CompletionKind, Completions, Inspection};
use crate::languages::reference::{self, Topic, value_names};
use crate::message::diagnostic::Span;
use crate::message::report::lines;
use crate::tr;

/// Characters of a variable's value to show beside its name.
const LONGEST_DETAIL: usize = 40;

pub(super) fn complete(code: &str, cursor: usize, scope: &Scope) -> Completions {
    let line_start = line_at(code, cursor).start;
    let mut tokens = lexer::tokens(code, Span::new(line_start, cursor));
    let is_word =
        |token: &Token| matches!(token.kind, Kind::Word | Kind::Variable | Kind::Symbol('$'));
    let typed = tokens.pop_if(|token| is_word(token) && token.span.end == cursor);
    let span = typed.map_or(Span::new(cursor, cursor), |token| token.span);
    let last = tokens.last().filter(|token| token.span.end == span.start).map(|token| token.kind);
    let candidates = if matches!(last, Some(Kind::Comment | Kind::Hex | Kind::Number(_))) {
        Vec::new()
    } else if typed.is_some_and(|token| token.kind != Kind::Word) {
        variables(code, line_start, scope).into_iter().map(|(completion, _)| completion).collect()
    } else {
        candidates(code, &tokens, variables(code, line_start, scope))
    };
    Completions::matching(code, span, candidates)
}

/// What may follow `tokens`.
fn candidates(
    code: &str,
    tokens: &[Token],
    variables: Vec<(Completion, Option<Value>)>,
) -> Vec<Completion> {
    let is_help = tokens.first().is_some_and(|token| token.keyword(code) == "help");
    let tokens = &tokens[usize::from(is_help)..];
    let Some((instruction, words)) = head(code, tokens) else {
        return if open_brackets(tokens, '(', ')') {
            maths(variables)
        } else {
            instruction_words(code, tokens)
        };
    };
    let values = &tokens[words..];
    let mut index = value_count(values);
    let is_in_words = instruction.op.takes_words() && index + 1 >= instruction.forms[0].len();
    if is_help || is_in_words {
        return Vec::new();
    }
    if open_brackets(values, '(', ')') {
        return maths(variables);
    }
    if instruction.op.figure() == Some(Figure::Polygon) {
        // Another corner may always follow.
        index = index.min(2);
    }
    let kinds = match open_brackets(values, '[', ']') {
        true => vec![table::Kind::Number],
        false => instruction
            .forms
            .iter()
            .filter_map(|form| form.get(index))
            .map(|parameter| parameter.kind)
            .collect(),
    };
    let wants = |wanted: &[table::Kind]| {
        kinds.iter().any(|kind| *kind == table::Kind::Any || wanted.contains(kind))
    };
    let wants_number =
        wants(&[table::Kind::Number, table::Kind::Size, table::Kind::Count, table::Kind::Angle]);
    let suits = |value: &Option<Value>| match value {
        _ if kinds == [table::Kind::Name] => true,
        Some(Value::Number(_)) => wants_number,
        Some(Value::Pair(_)) => wants(&[table::Kind::Pair]),
        Some(Value::Text(_)) => wants(&[table::Kind::Color]),
        None => !kinds.is_empty(),
    };
    let mut found: Vec<Completion> =
        variables.into_iter().filter(|(_, value)| suits(value)).map(|(item, _)| item).collect();
    if wants_number {
        found.extend(["calc", "random"].map(function));
    }
    if wants(&[table::Kind::Color]) {
        let hex = |name| Color::named(name).map(Color::hex).unwrap_or_default();
        found.extend(
            Color::names().map(|name| Completion::new(name, CompletionKind::Color, hex(name))),
        );
        found.extend(Model::ALL.map(Model::name).map(function));
    }
    found
}

/// The function with this `name`, beside the first form in its topic.
fn function(name: &str) -> Completion {
    let topic = topics::ALL.iter().find(|topic| topic.name == name);
    Completion::new(name, CompletionKind::Function, topic.map(first_form).unwrap_or_default())
}

fn first_form(topic: &Topic) -> String {
    topic.translated_forms().into_iter().next().unwrap_or_default()
}

fn instruction_words(code: &str, tokens: &[Token]) -> Vec<Completion> {
    let keyword = |word: &str| Completion::new(word, CompletionKind::Keyword, "");
    let verb = match tokens {
        [] => return table::verbs().into_iter().chain(["help"]).map(keyword).collect(),
        [dash] if dash.is('-') => "-".into(),
        [verb] => verb.keyword(code),
        _ => return Vec::new(),
    };
    let noun = |instruction: &Instruction| {
        let kind =
            if instruction.op.is_shape() { CompletionKind::Shape } else { CompletionKind::Keyword };
        let (own_verb, noun) = instruction.words();
        Some(Completion::new(
            noun.filter(|_| own_verb == verb)?,
            kind,
            first_form(&topics::of(instruction)),
        ))
    };
    INSTRUCTIONS.iter().filter_map(noun).collect()
}

fn maths(variables: Vec<(Completion, Option<Value>)>) -> Vec<Completion> {
    let numbers =
        variables.into_iter().filter(|(_, value)| matches!(value, None | Some(Value::Number(_))));
    let functions = FUNCTIONS
        .iter()
        .map(|function| (function.name, function.usage))
        .chain([("pi", "3.14159…")]);
    numbers
        .map(|(item, _)| item)
        .chain(functions.map(|(name, usage)| {
            Completion::new(name, CompletionKind::Function, value_names(usage))
        }))
        .collect()
}

/// The variables of the lines above, of earlier cells and of the paper, with the values known.
fn variables(code: &str, line_start: usize, scope: &Scope) -> Vec<(Completion, Option<Value>)> {
    let item = |name: &str, detail: String| {
        Completion::new(format!("${name}"), CompletionKind::Variable, detail)
    };
    let mut found = Vec::new();
    let mut places = BTreeMap::new();
    for name in scope.own_names() {
        places.insert(name.into(), found.len());
        let value = scope.get(name).flatten();
        let shown = value.as_ref().map(Value::to_string).unwrap_or_default();
        found.push((item(name, shown.chars().take(LONGEST_DETAIL).collect()), value));
    }
    for statement in parser::parse(&code[..line_start], &Host::default()) {
        let Body::Data(name, argument) = statement.body else { continue };
        let written = argument.span.text(code).chars().take(LONGEST_DETAIL).collect();
        let latest = (item(&name, written), None);
        match places.entry(name) {
            Entry::Occupied(place) => found[*place.get()] = latest,
            Entry::Vacant(place) => {
                place.insert(found.len());
                found.push(latest);
            }
        }
    }
    found.extend(
        scope::paper_variables()
            .into_iter()
            .map(|(name, meaning)| (item(&name, meaning), scope.get(&name).flatten())),
    );
    found
}

fn open_brackets(tokens: &[Token], open: char, close: char) -> bool {
    let count = |symbol| tokens.iter().filter(|token| token.is(symbol)).count();
    count(open) > count(close)
}

fn value_count(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let ends_value = |token: &&Token| {
        depth +=
            i32::from(token.is('[') || token.is('(')) - i32::from(token.is(']') || token.is(')'));
        depth == 0 && !token.is('-')
    };
    let calls = tokens
        .windows(2)
        .filter(|pair| pair[0].kind == Kind::Word && pair[1].is('('))
        .map(|pair| pair[0].span)
        .collect::<Vec<_>>();
    tokens
        .iter()
        .filter(|token| calls.binary_search_by_key(&token.span.start, |span| span.start).is_err())
        .filter(ends_value)
        .count()
}

pub(super) fn inspect(code: &str, cursor: usize, state: State) -> Option<Inspection> {
    let line = line_at(code, cursor);
    let tokens = lexer::tokens(code, line);
    let is_named = |token: &&Token| {
        matches!(token.kind, Kind::Word | Kind::Variable | Kind::Hex | Kind::Counter)
    };
    let token = tokens
        .iter()
        .rfind(|token| is_named(token) && (token.span.start..=token.span.end).contains(&cursor));
    let help = |query: &str| reference::help(&topics::ALL, query, line).ok().map(Inspection::from);
    let on_token = token.and_then(|token| {
        let (text, word) = (lexer::plain_text(token.span.text(code)), token.keyword(code));
        match token.kind {
            Kind::Variable => variable(&text[1..], &scope_at(code, line, state)),
            Kind::Counter => help("repeat"),
            _ if functions::opens_sum(&word) => help(&word),
            _ if Model::named(&word).is_some() => {
                let swatch = mix::written_at(code, &tokens, token);
                help(&word).map(|topic| Inspection { swatch, ..topic })
            }
            _ if word == "pi" => {
                let meaning = tr!("3.14159…: how many times a circle's width goes into its edge.");
                Some(format!("pi\n\n{meaning}").into())
            }
            _ => functions::find(&word)
                .map(|function| {
                    format!("{}\n\n{}", value_names(function.usage), function.summary).into()
                })
                .or_else(|| Value::Text(text.into()).color().map(color)),
        }
    });
    on_token.or_else(|| match head(code, &tokens) {
        Some((instruction, _)) => Some(topics::of(instruction).text().into()),
        None => help(&Some(token?.keyword(code)).filter(|word| !word.is_empty())?),
    })
}

/// The variables as they stand after `line`. Only the cell's plain `data` and `paper size` lines
/// are tried, as they are quick; a variable that they cannot work out keeps its last value.
fn scope_at(code: &str, line: Span, state: State) -> Scope {
    let mut statements = parser::parse(&code[..line.end], &Host::default());
    let mut is_repeated = false;
    statements.retain(|statement| {
        let op = statement.op();
        let was_repeated = std::mem::replace(&mut is_repeated, op == Some(Op::Repeat));
        !was_repeated && matches!(op, Some(Op::Data | Op::PaperSize))
    });
    // A variable that the session has holds what really ran, loops included.
    statements.retain(|statement| !matches!(&statement.body, Body::Data(name, _) if state.scope.get(name).is_some()));
    machine::run(code, &statements, state, &Host::default()).state.scope
}

fn variable(name: &str, scope: &Scope) -> Option<Inspection> {
    let value = scope.get(name)??;
    let meaning = scope::paper_variables().into_iter().find(|(known, _)| known == name);
    // Translators: a variable and what it holds, as in "$size is 50".
    let mut text = tr!("{variable} is {value}", variable = format!("${name}"), value);
    if let Some((_, meaning)) = meaning {
        text += "\n\n";
        // Translators: what a variable stands for, such as "the paper's width".
        text += &tr!("It is {meaning}.", meaning);
    }
    Some(Inspection { text, swatch: value.color() })
}

fn color(color: Color) -> Inspection {
    let Color { red, green, blue, .. } = color;
    let parts = tr!("Red {red}, green {green} and blue {blue}, each out of 255.", red, green, blue);
    let text = format!("{} ({})\n\n{parts}", color.in_words(), color.hex());
    Inspection { text, swatch: Some(color) }
}

pub(super) fn line_at(code: &str, cursor: usize) -> Span {
    let (start, line) =
        lines(code).take_while(|(start, _)| *start <= cursor).last().unwrap_or_default();
    Span::new(start, start + line.len())
}
