//! The picture rule: a notebook is one program, cut into cells that can be edited and run again.

mod order;

use std::rc::Rc;

use self::order::Pass;
use super::assist;
use super::guide;
use super::machine::{self, Run};
use super::parser;
use super::picture::{self, Step};
use super::state::State;
use super::statement::Statement;
use super::table::Op;
use super::warnings::{self, Watcher};
use crate::cell::Cell;
use crate::host::Host;
use crate::languages::assist::{Completions, Inspection};
use crate::languages::interface::Interpreter;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::report::Source;
use crate::message::words::{quote, sentences};
use crate::outcome::Outcome;
use crate::scene::{Point, Scene};
use crate::{phrase, tr};

/// The cells that have run, in what we know of their order.
#[derive(Clone, Default)]
pub(super) struct Notebook {
    cells: Vec<Entry>,
    /// How many cells at the front have results that follow from the latest text above them.
    fresh: usize,
    /// The place of the cell that last ran without a mistake.
    last_run: Option<usize>,
    pass: Pass,
}

/// Whether anyone will look at a cell's picture.
#[derive(Clone, Copy, PartialEq)]
enum Audience {
    Someone,
    Nobody,
}

#[derive(Clone, Default)]
struct Entry {
    id: Option<Rc<str>>,
    title: Option<Rc<str>>,
    /// The number of the run that gave it its text.
    number: u32,
    /// The last text that ran to its end.
    code: Rc<str>,
    /// The `seed` option that went with it.
    seed: Option<u64>,
    result: Rc<Effect>,
}

/// What a cell did when it last ran or was replayed.
#[derive(Default)]
struct Effect {
    state: State,
    steps: Vec<Step>,
    starts_picture: bool,
    shows_picture: bool,
    /// What to tell the cells below, if it has a mistake.
    breakage: Option<Diagnostic>,
}

impl Interpreter for Notebook {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        match &cell.id {
            Some(id) => self.run_in_guessed_order(id, cell, host),
            None => self.run_in_place(cell, Audience::Someone, host),
        }
    }

    fn run_unseen(&mut self, cell: &Cell, host: &Host) -> Outcome {
        self.run_in_place(cell, Audience::Nobody, host)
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

    fn write_point(
        &self,
        cell: &Cell,
        cursor: usize,
        place: Point,
        host: &Host,
    ) -> Option<(Span, String)> {
        guide::write_point(cell, cursor, place, self.latest_state(), host)
    }
}

impl Notebook {
    fn run_in_place(&mut self, cell: &Cell, audience: Audience, host: &Host) -> Outcome {
        let statements = parser::parse(cell.code(), host);
        let place = self.place_for(cell, &statements);
        let replayed_from = self.fresh.min(place);
        if let Err(stop) = self.replay_to(place, host) {
            return stop.into();
        }

        let is_new = machine::starts_picture(&statements);
        let first = if is_new { place } else { self.start_of_picture_above(place) };
        let steps_above = || self.cells[first..place].iter().map(|above| above.result.steps.len());
        let probe = cell.probe.as_ref().map(|probe| probe.after(steps_above().sum()));
        let before = self.state_before(place).seeded(cell.options.seed, is_new);
        let Run { state, steps, printed, mut errors, mut warnings, .. } =
            machine::run_probed(cell.code(), &statements, before, probe, host);
        if !errors.is_empty() {
            self.withdraw(cell, &errors);
            errors.extend(self.breakages(replayed_from, place));
            return Outcome { scene: None, printed, diagnostics: errors };
        }

        let effect = Effect::of(&statements, state, steps);
        warnings.extend(self.breakages(replayed_from.min(first), place));
        let (above, own) = (&self.cells[first..place], (cell, &effect));
        let scene = match audience {
            Audience::Someone => picture(above, own, &statements, host, &mut warnings),
            Audience::Nobody => Ok(None),
        };
        // Nothing is stored until the picture is made, so a stop leaves nothing to undo.
        let scene = match scene {
            Ok(scene) => scene,
            Err(stop) => return Outcome { printed, ..stop.into() },
        };
        if audience == Audience::Someone {
            warnings::review(cell, &statements, &effect.steps, scene.as_ref(), &mut warnings);
        }
        if self.known_place(cell).is_none() {
            self.insert_empty(place, cell);
        }
        self.store(place, cell, effect);
        self.drop_unreachable(first);
        Outcome { scene, printed, diagnostics: warnings }
    }

    fn place_for(&self, cell: &Cell, statements: &[Statement]) -> usize {
        if let Some(place) = self.known_place(cell) {
            place
        } else if cell.id.is_none() || machine::starts_picture(statements) {
            self.cells.len()
        } else {
            self.place_for_new(machine::first_shown(statements).is_some())
        }
    }

    fn known_place(&self, cell: &Cell) -> Option<usize> {
        self.place_of(cell.id.as_deref()?)
    }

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

    /// A cell that fails loses what it did before. A new one takes no place, since it may have failed
    /// only because it ran too early.
    fn withdraw(&mut self, cell: &Cell, errors: &[Diagnostic]) {
        let Some(place) = self.known_place(cell) else { return };
        if errors.iter().any(|error| error.kind == DiagnosticKind::Stopped) {
            return;
        }
        let entry = &mut self.cells[place];
        // A mistake that the lesson means is not one to keep telling the cells below about.
        entry.code = if cell.options.error { "" } else { cell.code() }.into();
        entry.seed = cell.options.seed.filter(|_| !cell.options.error);
        entry.title = cell.title.as_deref().map(Rc::from);
        self.fresh = place;
    }

    fn store(&mut self, place: usize, cell: &Cell, effect: Effect) {
        let entry = &mut self.cells[place];
        if *entry.code != *cell.code() || entry.seed != cell.options.seed || place >= self.fresh {
            entry.code = cell.code().into();
            entry.seed = cell.options.seed;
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
            let statements = parser::parse(&entry.code, host);
            let seeded = before.clone().seeded(entry.seed, machine::starts_picture(&statements));
            let mut run = machine::run(&entry.code, &statements, seeded, &quiet);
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
                None => Effect::of(&statements, run.state, run.steps),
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
    (cell, own): (&Cell, &Effect),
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
    cells.push((cell.number, &own.steps));
    let mut watcher = Watcher::new(&own.steps, host.fonts);
    let scene = picture::compose(paper, &cells, host, &mut watcher)?;
    warnings.extend(watcher.finish(cell.is_continued));
    Ok(Some(scene))
}

impl Effect {
    fn of(statements: &[Statement], state: State, steps: Vec<Step>) -> Self {
        let starts_picture = machine::starts_picture(statements);
        let shows_picture = machine::first_shown(statements).is_some();
        Self { state, steps, starts_picture, shows_picture, breakage: None }
    }
}

impl Entry {
    fn broken_by(&self, error: &Diagnostic) -> Diagnostic {
        let report = Source::new(&self.code).report(error);
        let message = match &self.title {
            // Translators: {cell} is a cell's name, such as "cell 3".
            Some(cell) => tr!(
                "There is a mistake in {cell} above, so the picture leaves that cell out.",
                cell
            ),
            None => tr!("There is a mistake in a cell above, so the picture leaves that cell out."),
        };
        let code = quote(report.excerpt.unwrap_or_default().concat().trim());
        // Translators: "its" is the cell's.
        let line = tr!("Its line {line} is {code}.", line = report.line, code);
        Diagnostic::warning(
            Span::default(),
            message
        )
        .hint(sentences(&line, &report.message))
        .hint(phrase!("Mend that cell and run it again. If it is not really above, run every cell from the top."))
    }
}
