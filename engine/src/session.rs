//! A run of cells in one language, with what all languages share: options, limits and `help`.

use crate::cell::{self, Cell};
use crate::host::Host;
use crate::languages::assist::{Completions, Inspection};
use crate::languages::interface::{Interpreter, Language};
use crate::languages::reference;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::outcome::Outcome;

/// The cells of one notebook, lesson or program. Cloning gives an independent copy.
pub struct Session {
    language: &'static dyn Language,
    interpreter: Box<dyn Interpreter>,
}

impl Clone for Session {
    fn clone(&self) -> Self {
        Self { language: self.language, interpreter: self.interpreter.fork() }
    }
}

impl Session {
    /// A session in which nothing has run.
    pub fn new(language: &'static dyn Language) -> Self {
        Self { language, interpreter: language.interpreter() }
    }

    /// The session's language.
    pub fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// Runs `cell`. Of its options, `grid`, `seed` and the language's own take effect here; those
    /// about what a page shows are the caller's business.
    pub fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        if cell.source().len() > limits::SOURCE_BYTES {
            let message = format!(
                "This program is longer than the limit of {} MB.",
                limits::SOURCE_BYTES >> 20
            );
            return Diagnostic::error(Span::default(), message)
                .hint("Make it shorter: a loop can stand in for many lines.")
                .into();
        }
        let host = Host { seed: cell.options.seed.unwrap_or(host.seed), ..*host };
        let mut outcome = if cell.diagnostics().iter().any(Diagnostic::is_error) {
            // The code's own mistakes are reported too, but a cell that fails changes nothing.
            let trial = self.interpreter.fork().run(cell, &Host { print: &|_| {}, ..host });
            Outcome { diagnostics: trial.diagnostics, ..Outcome::default() }
        } else {
            self.help(cell.code(), &host).unwrap_or_else(|| self.interpreter.run(cell, &host))
        };
        if let Some(scene) = &mut outcome.scene {
            scene.grid = cell.options.grid;
        }
        outcome.diagnostics.extend_from_slice(cell.diagnostics());
        outcome.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        outcome
    }

    /// The cell with this id was deleted.
    pub fn forget(&mut self, id: &str) {
        self.interpreter.forget(id);
    }

    /// What could be typed at byte `cursor` of `source`.
    pub fn complete(&self, source: &str, cursor: usize) -> Completions {
        let cursor = source.floor_char_boundary(cursor);
        cell::complete_option(source, cursor, self.language)
            .unwrap_or_else(|| self.interpreter.complete(source, cursor))
    }

    /// Help on what stands at byte `cursor` of `source`.
    pub fn inspect(&self, source: &str, cursor: usize) -> Option<Inspection> {
        let cursor = source.floor_char_boundary(cursor);
        cell::inspect_option(source, cursor, self.language)
            .or_else(|| self.interpreter.inspect(source, cursor))
    }

    /// Answers a cell that is only `help` and a few words.
    fn help(&self, code: &str, host: &Host) -> Option<Outcome> {
        let line = code.trim();
        let query =
            line.strip_prefix("help").filter(|rest| rest.is_empty() || rest.starts_with(' '))?;
        if host.strict
            || !query
                .chars()
                .all(|character| character.is_alphanumeric() || " :_".contains(character))
        {
            return None;
        }
        let start = code.len() - code.trim_start().len();
        let span = Span::new(start, start + line.len());
        let mut outcome = Outcome::default();
        let text = reference::help(self.language.topics(), query, span);
        outcome
            .diagnostics
            .extend(text.and_then(|text| host.write(&mut outcome.printed, &text, span)).err());
        Some(outcome)
    }
}
