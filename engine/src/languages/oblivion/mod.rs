//! Oblivion: functions, lists and recursion that draw chains of points.
//!
//! `lexer` makes tokens; `parser` turns them straight into the stack `code` that `machine` runs.
//! Values never change, so lists and chains share their parts, in a `rope`.

mod assist;
mod code;
mod lexer;
mod machine;
mod memory;
mod moment;
mod parser;
mod rope;
mod scope;
mod show;
mod topics;
mod value;

use std::rc::Rc;
use std::sync::LazyLock;

use crate::cell::Cell;
use crate::color::Color;
use crate::host::Host;
use crate::languages::assist::{Completeness, Completions, Inspection};
use crate::languages::guide::{Colors, Negatives, Notation};
use crate::languages::interface::{Interpreter, Language, LanguageInfo};
use crate::languages::reference::Topic;
use crate::languages::script::{Framing, Lines};
use crate::languages::syntax::Syntax;
use crate::message::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::scene::Scene;
use code::{BUILTINS, Unit};
use memory::Meter;
use scope::Scope;

const FRAMING: Framing = Framing { background: Color::WHITE, shows_origin: true };

pub(crate) struct Oblivion;

impl Language for Oblivion {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "oblivion",
            display_name: "Oblivion",
            extension: "obl",
            pygments_lexer: "scss",
        }
    }

    fn syntax(&self) -> &'static Syntax {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| Syntax {
            keywords: vec!["draw", "def", "return", "if", "else", "_"],
            builtins: BUILTINS.map(|(name, _)| name).into(),
            constants: vec!["true", "false", "null"],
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
        Notation { negatives: Negatives::Absent, colors: Colors::Hashed }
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
    scope: Scope,
    /// Copies share their values, and so their meter too.
    meter: Meter,
}

impl Interpreter for State {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        let parser::Program { code, bodies, mut diagnostics, .. } =
            parser::parse(cell.code(), &mut self.scope.names, host);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Outcome { diagnostics, ..Outcome::default() };
        }
        let unit = Rc::new(Unit {
            code,
            bodies,
            source: cell.code().into(),
            lines: Lines::of(cell),
            title: cell.title.clone(),
        });
        let mut outcome = machine::run(&unit, self, cell.probe.as_ref(), host);
        // A warning about the very thing that then failed would only say it twice.
        diagnostics
            .retain(|warning| outcome.diagnostics.iter().all(|error| error.span != warning.span));
        outcome.diagnostics.append(&mut diagnostics);
        outcome
    }

    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assist::complete(&self.scope, code, cursor)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection> {
        assist::inspect(&self.scope, code, cursor)
    }
}
