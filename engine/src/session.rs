//! A run of cells in one language, with what all languages share: options, limits and `help`.

use crate::cell::{self, Cell};
use crate::host::Host;
use crate::languages::assist::{Completions, Inspection};
use crate::languages::interface::{Interpreter, Language};
use crate::languages::reference;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::most;
use crate::outcome::Outcome;
use crate::scene::Point;
use crate::tr;

/// The cells of one notebook, lesson or program. Cloning gives an independent copy.
pub struct Session {
    language: &'static dyn Language,
    interpreter: Box<dyn Interpreter>,
    cells_run: u32,
}

impl Clone for Session {
    fn clone(&self) -> Self {
        Self { interpreter: self.interpreter.fork(), ..*self }
    }
}

impl Session {
    /// A session in which nothing has run.
    pub fn new(language: &'static dyn Language) -> Self {
        Self { language, interpreter: language.interpreter(), cells_run: 0 }
    }

    /// The session's language.
    pub fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// How many cells have been run. The next one's shapes have this as their
    /// [`Provenance::cell`](crate::scene::Provenance::cell).
    pub fn cells_run(&self) -> u32 {
        self.cells_run
    }

    /// Runs `cell`. Of its options, `grid`, `seed` and the language's own take effect here; those
    /// about what a page shows are the caller's business.
    pub fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        self.run_with(cell, host, |interpreter, cell, host| interpreter.run(cell, host))
    }

    /// Leaves the session as [`run`](Self::run) would, and gives the same errors, but may save the
    /// work of a scene and warnings.
    #[doc(hidden)]
    pub fn run_unseen(&mut self, cell: &Cell, host: &Host) -> Outcome {
        self.run_with(cell, host, |interpreter, cell, host| interpreter.run_unseen(cell, host))
    }

    fn run_with(
        &mut self,
        cell: &Cell,
        host: &Host,
        run: fn(&mut dyn Interpreter, &Cell, &Host) -> Outcome,
    ) -> Outcome {
        let mut cell = cell.clone();
        cell.number = self.cells_run;
        self.cells_run = self.cells_run.wrapping_add(1);
        if cell.source().len() > limits::SOURCE_BYTES {
            let message = tr!(
                "This program is longer than the limit of {number} MB.",
                number = limits::SOURCE_BYTES >> 20
            );
            return Diagnostic::error(Span::default(), message)
                .hint(tr!("Make it shorter: a loop can stand in for many lines."))
                .into();
        }
        let host = Host { seed: cell.options.seed.unwrap_or(host.seed), ..*host };
        let mut outcome = if cell.diagnostics().iter().any(Diagnostic::is_error) {
            // The code's own mistakes are reported too, but a cell that fails changes nothing.
            let trial = run(&mut *self.interpreter.fork(), &cell, &Host { print: &|_| {}, ..host });
            if let Some(id) = &cell.id {
                self.interpreter.forget(id);
            }
            Outcome { diagnostics: trial.diagnostics, ..Outcome::default() }
        } else if let Some(answer) = self.help(cell.code(), &host) {
            answer
        } else {
            run(&mut *self.interpreter, &cell, &host)
        };
        if let Some(scene) = &mut outcome.scene {
            scene.grid = cell.options.grid;
        }
        let mut all: Vec<_> = outcome.diagnostics.iter().chain(cell.diagnostics()).collect();
        all.sort_by_key(|diagnostic| diagnostic.span.start);
        outcome.diagnostics = most::first_few(all);
        outcome
    }

    /// Calls `work`, and undoes the cells that it ran if it fails: a picture that was too slow to
    /// draw must not be one that the next cell adds to. See [`Interpreter::checkpoint`].
    pub fn undoing_on_error<T, E>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let checkpoint = self.interpreter.checkpoint();
        let result = work(self);
        if let (Err(_), Some(checkpoint)) = (&result, checkpoint) {
            self.interpreter = checkpoint;
        }
        result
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

    /// What to replace, and with what, so that the point at byte `cursor` lands at `place`.
    #[doc(hidden)]
    pub fn write_point(
        &self,
        cell: &Cell,
        cursor: usize,
        place: Point,
        host: &Host,
    ) -> Option<(Span, String)> {
        self.interpreter.write_point(cell, cell.code().floor_char_boundary(cursor), place, host)
    }

    /// Answers a cell that is only `help` and a few words.
    fn help(&self, code: &str, host: &Host) -> Option<Outcome> {
        if host.strict || self.language.answers_help() {
            return None;
        }
        let line = code.trim();
        let query = line.strip_prefix("help")?;
        let is_plain = |character: char| character.is_alphanumeric() || " :_".contains(character);
        let is_own_word = query.is_empty() || query.starts_with(' ');
        if !is_own_word || !query.chars().all(is_plain) {
            return None;
        }
        let start = code.len() - code.trim_start().len();
        let span = Span::new(start, start + line.len());
        let mut outcome = Outcome::default();
        let text = reference::help(self.language.topics(), query, span);
        let written = text.and_then(|text| host.write(&mut outcome.printed, &text, span));
        outcome.diagnostics.extend(written.err());
        Some(outcome)
    }
}
