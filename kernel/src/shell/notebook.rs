//! A notebook whose cells the extension has listed. Its cells run as the site runs them: each in the
//! session that the text above it leaves.

use std::collections::VecDeque;

use nini_engine::{
    Cell, CellOptions, Diagnostic, DiagnosticKind, Host, Language, Outcome, Session, Span, tr,
};
use serde_json::Value;

use super::exercise::{Marker, Task};
use crate::interrupt::Watch;
use crate::protocol::{CellList, CellText, Metadata};

/// Every tab and every reload is a client, and none says when it has gone.
const MOST_CLIENTS: usize = 4;

/// Each client's notebook, since two tabs on one kernel may hold different text. Latest first.
#[derive(Default)]
pub(super) struct Notebooks(VecDeque<(String, Notebook)>);

impl Notebooks {
    pub(super) fn update(
        &mut self,
        client: String,
        language: &'static dyn Language,
        list: CellList,
        watch: &Watch,
    ) {
        let earlier = self.take(&client);
        if !list.is_understood() {
            return;
        }
        let mut notebook = Notebook {
            cells: list.cells,
            active: list.active,
            start: Session::new(language),
            passed: Vec::new(),
            watch: watch.clone(),
        };
        if let Some(earlier) = earlier {
            notebook.keep_results_of(earlier);
        }
        self.0.push_front((client, notebook));
        self.0.truncate(MOST_CLIENTS);
    }

    pub(super) fn take(&mut self, client: &str) -> Option<Notebook> {
        let index = self.0.iter().position(|(owner, _)| owner == client)?;
        self.0.remove(index).map(|(_, notebook)| notebook)
    }

    pub(super) fn of(&self, client: &str) -> Option<&Notebook> {
        self.0.iter().find(|(owner, _)| owner == client).map(|(_, notebook)| notebook)
    }

    /// The client's notebook and the place in it of the cell `id`.
    pub(super) fn find(&mut self, client: &str, id: &str) -> Option<(&mut Notebook, usize)> {
        let (_, notebook) = self.0.iter_mut().find(|(owner, _)| owner == client)?;
        let place = notebook.place_of(id)?;
        Some((notebook, place))
    }
}

pub(super) struct Notebook {
    cells: Vec<CellText>,
    active: Option<String>,
    start: Session,
    /// One for each cell from the top, as far as they have been run with their present text.
    passed: Vec<Passed>,
    /// Begins when the list arrived. A list comes before each "Run All", so this also stops the
    /// cells of one that are still on their way here.
    pub(super) watch: Watch,
}

/// What a cell leaves for the next.
struct Passed {
    session: Session,
    has_mistake: bool,
}

impl Notebook {
    fn keep_results_of(&mut self, mut earlier: Self) {
        let pairs = self.cells.iter().zip(&earlier.cells);
        let same =
            pairs.take_while(|(new, old)| new.code == old.code && new.metadata == old.metadata);
        earlier.passed.truncate(same.count());
        self.passed = earlier.passed;
    }

    fn place_of(&self, id: &str) -> Option<usize> {
        self.cells.iter().position(|cell| cell.id == id)
    }

    /// The cell at `place`, ready to run.
    pub(super) fn cell(&self, place: usize) -> Cell {
        let CellText { code, metadata, .. } = &self.cells[place];
        read_cell(code, metadata, self.start.language())
    }

    /// What marks the cell at `place`, if it is an exercise. Fails only if `host` stops it.
    pub(super) fn marker(
        &mut self,
        place: usize,
        host: &Host,
    ) -> Result<Option<Marker>, Diagnostic> {
        let Some(task) = Task::of(&self.cells[place].metadata) else { return Ok(None) };
        let start = match self.start.language().is_replayable() {
            true => self.session_above(place, host)?,
            // An earlier try must leave no trace on the verdict.
            false => self.fresh_session_above(place, host)?,
        };
        Ok(Some(task.marker(start, None)))
    }

    /// What a client asks to run is newer than its list.
    pub(super) fn set_code(&mut self, place: usize, code: &str) {
        if self.cells[place].code != code {
            self.cells[place].code = code.to_owned();
            self.passed.truncate(place);
        }
    }

    /// Runs `cell` at `place`, and gives the session that it leaves. Fails only if `host` stops it.
    pub(super) fn run(
        &mut self,
        place: usize,
        cell: &Cell,
        host: &Host,
    ) -> Result<(Outcome, Session), Diagnostic> {
        let mut session = self.session_above(place, host)?;
        let mut outcome =
            if cell.options.eval { session.run(cell, host) } else { Outcome::default() };
        if self.passed.len() == place && !self.is_for_teacher(place) && (host.stop)().is_none() {
            self.passed.push(Passed { session: session.clone(), has_mistake: outcome.failed() });
        }
        for diagnostic in &mut outcome.diagnostics {
            if diagnostic.kind == DiagnosticKind::UnknownVariable {
                self.blame_cell_above(place, cell, diagnostic);
            }
        }
        Ok((outcome, session))
    }

    /// A copy of the session as the cells above `place` leave it. Fails only if `host` stops it.
    pub(super) fn session_above(
        &mut self,
        place: usize,
        host: &Host,
    ) -> Result<Session, Diagnostic> {
        while self.passed.len() < place {
            let next = self.passed.len();
            let mut session = self.known_session_above(next).clone();
            let has_mistake = self.pass(next, &mut session, host)?;
            self.passed.push(Passed { session, has_mistake });
        }
        Ok(self.known_session_above(place).clone())
    }

    /// Runs `cell` at `place` and keeps nothing, for a language whose state may be large.
    pub(super) fn try_out(
        &self,
        place: usize,
        cell: &Cell,
        host: &Host,
    ) -> Result<Outcome, Diagnostic> {
        let mut session = self.fresh_session_above(place, host)?;
        Ok(if cell.options.eval { session.run(cell, host) } else { Outcome::default() })
    }

    fn fresh_session_above(&self, place: usize, host: &Host) -> Result<Session, Diagnostic> {
        let mut session = self.start.clone();
        for above in 0..place {
            self.pass(above, &mut session, host)?;
        }
        Ok(session)
    }

    /// Runs the cell at `place` unseen, and returns whether it has a mistake.
    fn pass(&self, place: usize, session: &mut Session, host: &Host) -> Result<bool, Diagnostic> {
        let (cell, quiet) = (self.cell(place), Host { print: &|_| {}, ..*host });
        let is_run = cell.options.eval && !self.is_for_teacher(place);
        let has_mistake = is_run && session.run_unseen(&cell, &quiet).failed();
        match (host.stop)() {
            Some(stop) => Err(stop.at(Span::default())),
            None => Ok(has_mistake),
        }
    }

    /// Such a cell shows its own result, but the site leaves it out, and so do the cells below.
    fn is_for_teacher(&self, place: usize) -> bool {
        let tags = self.cells[place].metadata.get("tags").and_then(Value::as_array);
        tags.into_iter().flatten().filter_map(Value::as_str).any(CellOptions::is_teachers_tag)
    }

    /// For completions and help, which must not wait for cells to run.
    pub(super) fn session_at_cursor(&self) -> &Session {
        let active = self.active.as_deref().and_then(|id| self.place_of(id));
        self.known_session_above(active.map_or(self.cells.len(), |place| place + 1))
    }

    fn known_session_above(&self, place: usize) -> &Session {
        self.passed.iter().take(place).next_back().map_or(&self.start, |passed| &passed.session)
    }

    /// The cell that should have made a variable may never have been run, and so show no error.
    fn blame_cell_above(&self, place: usize, cell: &Cell, unknown: &mut Diagnostic) {
        let name = unknown.span.text(cell.source());
        let mut above = self.cells[..place].iter().zip(&self.passed);
        if above.any(|(text, passed)| passed.has_mistake && text.code.contains(name)) {
            let hint =
                tr!("A cell above that has `{name}` in it has a mistake. Mend that first.", name);
            (unknown.hints, unknown.fix) = (vec![hint], None);
        }
    }
}

/// A cell with the options that its tags and other metadata stand for, as a lesson's reader has it.
pub(super) fn read_cell(code: &str, metadata: &Metadata, language: &dyn Language) -> Cell {
    let mut cell = Cell::read(code, language);
    for (key, value) in metadata {
        for value in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            // A bad value is left out, and is for `nini check` to report.
            let _ = match value {
                Value::Null | Value::Object(_) => continue,
                Value::String(text) => cell.options.set(key, text),
                other => cell.options.set(key, &other.to_string()),
            };
        }
    }
    cell
}
