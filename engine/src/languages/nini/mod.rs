//! Nini: one instruction to a line.
//!
//! `lexer` and `parser` make statements; `machine` runs them in source order into steps; `picture`
//! sorts the steps into a scene; `notebook` keeps the cells. `table` describes the instructions to
//! all of them, `mistakes` explains what does not fit, and `cure` finds lines that work instead.

mod allowance;
mod arguments;
mod assist;
mod calc;
mod counter;
mod cure;
mod functions;
mod guide;
mod ink;
mod lexer;
mod line;
mod machine;
mod mistakes;
mod mix;
mod moment;
mod notebook;
mod parser;
mod picture;
mod scope;
mod shapes;
mod state;
mod statement;
mod table;
mod topics;
mod value;
mod warnings;

use std::sync::LazyLock;

use crate::color::Color;
use crate::color::mixing::Model;
use crate::host::Host;
use crate::languages::assist::Completeness;
use crate::languages::guide::{Colors, Guide, Negatives, Notation};
use crate::languages::interface::{Interpreter, Language, LanguageInfo, Picturing};
use crate::languages::reference::Topic;
use crate::languages::syntax::Syntax;
use crate::message::diagnostic::Span;
use crate::message::report::lines;
use crate::scene::Scene;
use statement::Body;
use table::{INSTRUCTIONS, Op};

pub(crate) struct Nini;

impl Language for Nini {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "nini",
            display_name: "Nini",
            extension: "nini",
            pygments_lexer: "scss",
        }
    }

    fn syntax(&self) -> &'static Syntax {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);
        &SYNTAX
    }

    fn topics(&self) -> &'static [Topic] {
        &topics::ALL
    }

    fn completeness(&self, code: &str) -> Completeness {
        let statements = parser::parse(code, &Host::default());
        if statements.iter().any(|statement| matches!(statement.body, Body::Broken(_))) {
            return Completeness::Invalid;
        }
        match statements.iter().rfind(|statement| !statement.op().is_some_and(Op::is_directive)) {
            Some(last) if last.op() == Some(Op::Repeat) => {
                Completeness::Incomplete { indent: String::new() }
            }
            _ => Completeness::Complete,
        }
    }

    fn guide(&self, code: &str, cursor: usize) -> Guide {
        guide::guide(code, cursor)
    }

    fn notation(&self) -> Notation {
        Notation { negatives: Negatives::Spaced, colors: Colors::Bare }
    }

    fn blank(&self) -> Scene {
        let (width, height) = scope::DEFAULT_PAPER;
        Scene::paper(width, height, Color::WHITE)
    }

    fn answers_help(&self) -> bool {
        true
    }

    fn starts_picture(&self, code: &str) -> bool {
        lines(code).any(|(start, line)| {
            let tokens = lexer::tokens(code, Span::new(start, start + line.len()));
            line::head(code, &tokens).is_some_and(|(found, _)| found.op == Op::PaperSize)
        })
    }

    fn picturing(&self) -> Picturing {
        Picturing::Continued
    }

    fn is_replayable(&self) -> bool {
        true
    }

    fn interpreter(&self) -> Box<dyn Interpreter> {
        Box::new(notebook::Notebook::default())
    }
}

fn syntax() -> Syntax {
    let mut keywords = vec!["help", "colour", "centre"];
    let mut builtins: Vec<&str> = ["calc", "pi"]
        .into_iter()
        .chain(Model::ALL.map(Model::name))
        .chain(functions::FUNCTIONS.iter().map(|function| function.name))
        .collect();
    for instruction in INSTRUCTIONS {
        let (verb, noun) = instruction.words();
        keywords.extend((verb != "-").then_some(verb));
        if instruction.op.is_shape() { &mut builtins } else { &mut keywords }.extend(noun);
    }
    for words in [&mut keywords, &mut builtins] {
        for word in std::mem::take(words) {
            // A sort for so few words would add 3 KB to the browser's download.
            if let Err(place) = words.binary_search(&word) {
                words.insert(place, word);
            }
        }
    }
    Syntax {
        keywords,
        builtins,
        constants: Color::names().collect(),
        ignore_case: true,
        line_comment: Some("//"),
        variable_prefix: Some('$'),
        hash_colors: true,
        text_keyword: Some("sign"),
        ..Syntax::default()
    }
}
