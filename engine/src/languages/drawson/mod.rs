//! Drawson: shapes, whole-number variables, `for` and `while`.
//!
//! `lexer` makes tokens; `parser` turns them straight into the stack `code` that `machine` runs.

mod assist;
mod code;
mod lexer;
mod machine;
mod parser;
mod topics;

use std::sync::LazyLock;

use crate::cell::Cell;
use crate::color::Color;
use crate::host::Host;
use crate::languages::assist::{Completeness, Completions, Inspection};
use crate::languages::guide::{Colors, Negatives, Notation};
use crate::languages::interface::{Interpreter, Language, LanguageInfo};
use crate::languages::reference::Topic;
use crate::languages::script::{Framing, Names};
use crate::languages::syntax::Syntax;
use crate::outcome::Outcome;
use crate::probe::Moment;
use crate::scene::Scene;
use machine::{Tools, Variable};

/// Programs draw in white, so the backdrop is not.
const FRAMING: Framing = Framing { background: Color::rgba(0xeeeeeeff), shows_origin: false };

pub(crate) struct Drawson;

impl Language for Drawson {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "drawson",
            display_name: "Drawson",
            extension: "drawson",
            pygments_lexer: "scss",
        }
    }

    fn syntax(&self) -> &'static Syntax {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| Syntax {
            keywords: [&lexer::INSTRUCTIONS[..], &["in"]].concat(),
            builtins: [lexer::SHAPES, lexer::SETTINGS].concat(),
            constants: vec!["true", "false"],
            block_comment: Some(("/*", "*/")),
            hash_colors: true,
            ..Syntax::default()
        });
        &SYNTAX
    }

    fn topics(&self) -> &'static [Topic] {
        &topics::TOPICS
    }

    fn completeness(&self, code: &str) -> Completeness {
        assist::completeness(Cell::read(code, self).code())
    }

    fn notation(&self) -> Notation {
        Notation { negatives: Negatives::Bracketed, colors: Colors::Hashed }
    }

    fn blank(&self) -> Scene {
        FRAMING.blank()
    }

    fn interpreter(&self) -> Box<dyn Interpreter> {
        Box::<State>::default()
    }
}

/// What one cell leaves for the next.
#[derive(Clone, Default)]
struct State {
    names: Names,
    /// One for each of `names` that a program which ran has used.
    variables: Vec<Variable>,
    tools: Tools,
}

impl Interpreter for State {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        match parser::parse(cell.code(), &mut self.names, host) {
            Ok(code) => machine::run(&code, cell, self, host),
            Err(unparsed) => Outcome { diagnostics: unparsed.errors, ..Outcome::default() },
        }
    }

    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assist::complete(self, code, cursor)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection> {
        assist::inspect(self, code, cursor)
    }
}

impl State {
    #[cold]
    fn moment(&self) -> Moment {
        let mut moment = Moment::default();
        for (name, variable) in self.made() {
            if let Variable::Holds(value) = variable {
                moment.add(name, &value.to_string());
            }
        }
        moment
    }

    /// The variables that have been made, oldest first.
    fn made(&self) -> impl Iterator<Item = (&str, Variable)> {
        let all =
            self.names.iter().zip(&self.variables).map(|((_, name), variable)| (name, *variable));
        all.filter(|(_, variable)| *variable != Variable::Unknown)
    }
}
