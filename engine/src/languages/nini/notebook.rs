//! The picture rule: a notebook is one program, cut into cells that can be edited and run again.

use std::rc::Rc;

use super::assist;
use super::machine::{self, Run, State};
use super::parser::{self, Statement};
use super::picture::{self, Step};
use super::table::Op;
use super::warnings::{self, Watcher};
use crate::cell::Cell;
use crate::host::Host;
use crate::languages::assist::{Completions, Inspection};
use crate::languages::interface::Interpreter;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::report::Source;
use crate::message::words::quote;
use crate::outcome::Outcome;
use crate::scene::Scene;

/// The cells that have run, in what we know of their order.
#[derive(Clone, Default)]
pub(super) struct Notebook {
    cells: Vec<Entry>,
    /// How many cells at the front have results that follow from the latest text above them.
    fresh: usize,
    /// The place of the cell that last ran without a mistake.
    last_run: Option<usize>,
}

#[derive(Clone, Default)]
struct Entry {
    id: Option<Rc<str>>,
    title: Option<Rc<str>>,
    /// The number of the run that gave it its text.
    number: u32,
    /// The last text that ran without a mistake; empty if none has.
    code: Rc<str>,
    result: Rc<Effect>,
}

/// What a cell did when it last ran or was replayed.
#[derive(Default)]
struct Effect {
    state: State,
    steps: Vec<Step>,
    starts_picture: bool,
    shows_picture: bool,
    /// The mistake that a change above has caused in it.
    breakage: Option<Diagnostic>,
}

impl Interpreter for Notebook {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        let statements = parser::parse(cell.code(), host.strict);
        let starts_picture = machine::starts_picture(&statements);
        let shows_picture = machine::first_shown(&statements).is_some();
        let known = cell.id.as_deref().and_then(|id| self.place_of(id));
        let place = known.unwrap_or_else(|| match cell.id.is_some() && !starts_picture {
            true => self.place_for_new(shows_picture),
            false => self.cells.len(),
        });
        let replayed_from = self.fresh.min(place);
        if let Err(stop) = self.replay_to(place, host) {
            return stop.into();
        }

        let Run { state, steps, printed, errors, mut warnings, .. } =
            machine::run(cell.code(), &statements, self.state_before(place), host);
        if !errors.is_empty() {
            // Its place is kept, so that once mended it draws where it stands in the notebook.
            if known.is_none() && cell.id.is_some() {
                self.insert_empty(place, cell);
            }
            warnings = self.breakages(replayed_from, place);
            return Outcome {
                scene: None,
                printed,
                diagnostics: errors.into_iter().chain(warnings).collect(),
            };
        }
        let effect = Effect { state, steps, starts_picture, shows_picture, breakage: None };
        let first = if starts_picture { place } else { self.start_of_picture_above(place) };
        warnings.extend(self.breakages(replayed_from.min(first), place));
        // Nothing is stored until the picture is made, so a stop leaves nothing to undo.
        let own = (cell.number, &effect);
        let scene = match picture(&self.cells[first..place], own, &statements, host, &mut warnings)
        {
            Ok(scene) => scene,
            Err(stop) => return Outcome { printed, ..stop.into() },
        };
        warnings::review(cell, &statements, &effect.steps, scene.as_ref(), &mut warnings);
        if known.is_none() {
            self.insert_empty(place, cell);
        }
        self.store(place, cell, effect);
        self.drop_unreachable(first);
        Outcome { scene, printed, diagnostics: warnings }
    }

    fn forget(&mut self, id: &str) {
        let Some(place) = self.place_of(id) else { return };
        self.cells.remove(place);
        self.fresh = self.fresh.min(place);
        self.last_run = self
            .last_run
            .and_then(|last| if last >= place { last.checked_sub(1) } else { Some(last) });
    }

    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assist::complete(code, cursor, &self.latest_state().scope)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection> {
        assist::inspect(code, cursor, self.latest_state())
    }
}

impl Notebook {
    fn place_of(&self, id: &str) -> Option<usize> {
        self.cells.iter().rposition(|entry| entry.id.as_deref() == Some(id))
    }

    fn start_of_picture_above(&self, place: usize) -> usize {
        self.cells[..place].iter().rposition(|entry| entry.result.starts_picture).unwrap_or(0)
    }

    /// The end of the picture last run.
    fn place_for_new(&self, shows_picture: bool) -> usize {
        let after = self.last_run.map_or(self.cells.len(), |last| last + 1);
        let end = after
            + self.cells[after..].iter().take_while(|entry| !entry.result.starts_picture).count();
        // Variables at the top of a notebook are not a picture for a shape to join.
        let is_picture = self.cells[..end].iter().any(|entry| entry.result.shows_picture);
        if shows_picture && !is_picture { self.cells.len() } else { end }
    }

    fn state_before(&self, place: usize) -> State {
        self.cells[..place].last().map(|entry| entry.result.state.clone()).unwrap_or_default()
    }

    fn latest_state(&self) -> State {
        self.state_before(self.fresh)
    }

    fn insert_empty(&mut self, place: usize, cell: &Cell) {
        let result = Rc::new(Effect { state: self.state_before(place), ..Effect::default() });
        self.cells.insert(
            place,
            Entry { id: cell.id.as_deref().map(Rc::from), result, ..Entry::default() },
        );
        self.fresh += 1;
    }

    fn store(&mut self, place: usize, cell: &Cell, effect: Effect) {
        let entry = &mut self.cells[place];
        if *entry.code != *cell.code() || place >= self.fresh {
            entry.code = cell.code().into();
            self.fresh = place + 1;
        }
        entry.number = cell.number;
        entry.title = cell.title.as_deref().map(Rc::from);
        entry.result = Rc::new(effect);
        self.last_run = Some(place);
    }

    /// Brings the cells before `place` up to date. One that now fails changes nothing.
    fn replay_to(&mut self, place: usize, host: &Host) -> Result<(), Diagnostic> {
        let quiet = Host { print: &|_| {}, ..*host };
        while self.fresh < place {
            host.check(Span::default())?;
            let before = self.state_before(self.fresh);
            let entry = &mut self.cells[self.fresh];
            let statements = parser::parse(&entry.code, host.strict);
            let mut run = machine::run(&entry.code, &statements, before.clone(), &quiet);
            if let Some(mut stop) = run.errors.pop_if(|error| error.kind == DiagnosticKind::Stopped)
            {
                stop.span = Span::default();
                return Err(stop);
            }
            entry.result = Rc::new(match run.errors.first() {
                Some(error) => Effect {
                    state: before,
                    breakage: Some(entry.broken_by(error)),
                    ..Effect::default()
                },
                None => Effect {
                    state: run.state,
                    steps: run.steps,
                    starts_picture: machine::starts_picture(&statements),
                    shows_picture: machine::first_shown(&statements).is_some(),
                    breakage: None,
                },
            });
            self.fresh += 1;
        }
        Ok(())
    }

    fn breakages(&self, from: usize, to: usize) -> Vec<Diagnostic> {
        self.cells[from..to].iter().filter_map(|entry| entry.result.breakage.clone()).collect()
    }

    /// Cells without ids cannot be edited, so only the steps of their last picture are kept.
    fn drop_unreachable(&mut self, start_of_picture: usize) {
        if self.cells.iter().all(|entry| entry.id.is_none()) {
            self.cells.drain(..start_of_picture);
            if let [_, .., previous, _] = &self.cells[..]
                && previous.result.steps.is_empty()
            {
                self.cells.remove(self.cells.len() - 2);
            }
            self.fresh = self.cells.len();
            self.last_run = self.cells.len().checked_sub(1);
        }
    }
}

/// The picture of a cell's `own` effect on top of the cells `above`, if its `statements` show one.
fn picture(
    above: &[Entry],
    (number, own): (u32, &Effect),
    statements: &[Statement],
    host: &Host,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<Scene>, Diagnostic> {
    let Some(shower) = machine::first_shown(statements) else { return Ok(None) };
    let Some(paper) = own.state.paper() else {
        let sizing = statements.iter().rfind(|statement| statement.op() == Some(Op::PaperSize));
        warnings.push(warnings::no_paper(sizing.unwrap_or(shower).span));
        return Ok(None);
    };
    let mut cells: Vec<(u32, &[Step])> =
        above.iter().map(|entry| (entry.number, &entry.result.steps[..])).collect();
    cells.push((number, &own.steps));
    let mut watcher = Watcher::new(&own.steps, host.fonts);
    let scene = picture::compose(paper, &cells, host, |step, shape, scene| {
        watcher.observe(step, shape, scene)
    })?;
    warnings.extend(watcher.finish());
    Ok(Some(scene))
}

impl Entry {
    fn broken_by(&self, error: &Diagnostic) -> Diagnostic {
        let report = Source::new(&self.code).report(error);
        let name = self.title.as_deref().unwrap_or("a cell");
        let line = quote(report.excerpt.unwrap_or_default().concat().trim());
        Diagnostic::warning(
            Span::default(),
            format!("A change has broken {name} above, so the picture leaves that cell out."),
        )
        .hint(format!("Its line {} is {line}. {}", report.line, report.message))
        .hint("Mend that cell and run it again.")
    }
}
