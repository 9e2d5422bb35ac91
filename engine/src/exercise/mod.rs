//! The rules of an exercise: what its target is, what an attempt starts from, and whether it passes.

mod comments;
pub mod compare;
mod spellings;
mod stored;
mod writing;

use std::sync::atomic::{AtomicU32, Ordering};

use crate::cell::{Cell, CellOptions};
use crate::host::{Host, Stop};
use crate::languages::interface::Language;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::sentences;
use crate::outcome::Outcome;
use crate::scene::Scene;
use crate::session::Session;
use crate::tr;
use compare::{Difference, Sources};
use spellings::Spellings;
use stored::Stored;
use writing::Writing;

/// How often code from a comment may ask whether to stop. A count is the same on every computer.
const CHECKS_IN_A_TRIAL: u32 = 32;

/// An exercise, ready to mark any number of attempts.
///
/// ```
/// use nini_engine::{Cell, Exercise, Host, Verdict, languages};
///
/// let (nini, host) = (languages::default(), Host::default());
/// let above = [Cell::read("brush color red", nini)];
/// let exercise = Exercise::new(nini, &above, &Cell::read("paint box [0,0] 40 20", nini), &host);
/// let attempt = exercise.attempt("paint box [-10,0] 20 20\npaint box [10,0] 20 20", &host);
/// assert_eq!(exercise.verdict(&attempt, &host), Ok(Verdict::Solved));
/// ```
#[derive(Clone)]
pub struct Exercise {
    /// The session as the cells above left it.
    start: Session,
    /// The id of the notebook cell whose place an attempt takes.
    cell_id: Option<String>,
    options: CellOptions,
    target: Outcome,
    /// With the target, all that a verdict knows of the solution.
    spellings: Spellings,
    /// The picture above, if the solution adds to it.
    backdrop: Option<Scene>,
}

/// A pupil's text, and what it gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// The text, under the teacher's options.
    pub cell: Cell,
    /// Its picture, printed text and diagnostics. Until the pupil draws or prints, the picture is
    /// the one that the solution adds to.
    pub outcome: Outcome,
}

/// How an attempt stands.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// It gives the target.
    Solved,
    /// It runs, and gives something else.
    Differs(Difference),
    /// It has an error, which its outcome holds.
    Failed,
}

impl Exercise {
    /// Runs the cells `above`, and then the `solution` to find the target.
    pub fn new(
        language: &'static dyn Language,
        above: &[Cell],
        solution: &Cell,
        host: &Host,
    ) -> Self {
        let mut start = Session::new(language);
        let mut last_picture = None;
        for cell in above.iter().filter(|cell| cell.options.eval) {
            last_picture = start.run(cell, host).scene.or(last_picture);
        }
        let target = start.clone().run(solution, host);
        Self::with_target(start, last_picture.as_ref(), &solution.options, target)
            .spelt_as_in(above.iter().chain([solution]))
    }

    /// For a caller that has run the cells above, which left `start` and `last_picture`, and that
    /// has the `target` of a solution with these `options`.
    pub fn with_target(
        start: Session,
        last_picture: Option<&Scene>,
        options: &CellOptions,
        target: Outcome,
    ) -> Self {
        let backdrop = match (&target.scene, last_picture) {
            (Some(goal), Some(earlier)) if adds_to(goal, earlier) => Some(earlier.clone()),
            _ => None,
        };
        let (options, spellings) = (options.clone(), Spellings::default());
        Self { start, cell_id: None, options, target, spellings, backdrop }
    }

    /// The same exercise, calling colours what `cells` call them: those above, then the solution.
    #[doc(hidden)]
    #[must_use]
    pub fn spelt_as_in<'a>(self, cells: impl DoubleEndedIterator<Item = &'a Cell>) -> Self {
        let (scene, syntax) = (self.target.scene.as_ref(), self.start.language().syntax());
        Self {
            spellings: Spellings::of_picture(scene, cells.rev().map(Cell::code), syntax),
            ..self
        }
    }

    /// All that marking needs of the solution, as text that holds none of its code. Nothing, if the
    /// target is too large to carry about.
    #[doc(hidden)]
    pub fn stored(&self) -> Option<String> {
        stored::write(&Stored {
            options: self.options.clone(),
            target: self.target.clone(),
            spellings: self.spellings.clone(),
            backdrop_shapes: self.backdrop.as_ref().map(|scene| scene.shapes.len()),
        })
    }

    /// The exercise that was [`stored`](Self::stored) as `text`, for the cell `cell_id` of a notebook
    /// whose session is `start`. Nothing, if the text is damaged or of a later version.
    #[doc(hidden)]
    pub fn from_stored(text: &str, start: Session, cell_id: Option<String>) -> Option<Self> {
        let Stored { options, target, spellings, backdrop_shapes } =
            stored::read(text, start.language())?;
        let mut backdrop = None;
        if let (Some(goal), Some(count)) = (&target.scene, backdrop_shapes) {
            backdrop = Some(Scene { shapes: goal.shapes.get(..count)?.to_vec(), ..goal.clone() });
        }
        Some(Self { start, cell_id, options, target, spellings, backdrop })
    }

    /// The session that an attempt starts from.
    #[doc(hidden)]
    pub fn start(&self) -> &Session {
        &self.start
    }

    /// What the solution gives.
    pub fn target(&self) -> &Outcome {
        &self.target
    }

    /// Runs a pupil's `text` in the solution's place. No attempt leaves a trace on the next.
    pub fn attempt(&self, text: &str, host: &Host) -> Attempt {
        let mut cell = Cell::read(text, self.start.language());
        cell.id = self.cell_id.clone();
        // An exercise is solved in the teacher's world, whatever options the pupil writes.
        cell.options.seed = self.options.seed;
        cell.options.extra = self.options.extra.clone();
        let mut outcome = self.start.clone().run(&cell, host);
        if outcome.scene.is_none() && outcome.printed.is_empty() {
            outcome.scene = self.backdrop.clone();
        }
        Attempt { cell, outcome }
    }

    /// Marks an `attempt`. Fails only if the host stops it.
    pub fn verdict(&self, attempt: &Attempt, host: &Host) -> Result<Verdict, Diagnostic> {
        if attempt.outcome.failed() {
            return Ok(Verdict::Failed);
        }
        let writing = Writing {
            code: attempt.cell.code(),
            syntax: self.start.language().syntax(),
            cell: self.start.cells_run(),
        };
        let sources = Sources { spellings: &self.spellings, writing: Some(writing) };
        let Some(mut difference) =
            compare::explained(&self.target, &attempt.outcome, sources, host)?
        else {
            return Ok(Verdict::Solved);
        };
        if self.is_backdrop_spoilt(&attempt.outcome, host)? {
            let message = tr!(
                "The picture from the cells above is not the lesson's, so yours cannot match yet. Put those cells back, or solve their exercises first."
            );
            return Ok(Verdict::Differs(message.into()));
        }
        if let Some(line) = self.idle_line(writing, &attempt.outcome, &difference, host)? {
            let idle =
                tr!("The code on line {line} is inside a comment, so it does not run.", line);
            difference.message = sentences(&difference.message, &idle);
            difference.line = Some(line);
        }
        Ok(Verdict::Differs(difference))
    }

    /// In a notebook, a pupil can change the cells above.
    fn is_backdrop_spoilt(&self, attempt: &Outcome, host: &Host) -> Result<bool, Diagnostic> {
        let (Some(backdrop), Some(scene)) = (&self.backdrop, &attempt.scene) else {
            return Ok(false);
        };
        let own_cell = self.start.cells_run();
        let mut above = Scene { shapes: Vec::new(), ..backdrop.clone() };
        for (index, shape) in scene.shapes.iter().enumerate() {
            if scene.provenance(index).is_some_and(|from| from.cell != own_cell) {
                above.shapes.push(shape.clone());
            }
        }
        if above.shapes.is_empty() || above.shapes == backdrop.shapes {
            return Ok(false);
        }
        let showing = |scene| Outcome { scene: Some(scene), ..Outcome::default() };
        Ok(compare::outcomes(&showing(backdrop.clone()), &showing(above), host)?.is_some())
    }

    /// The line of a comment whose code would help. Only running it tells code from prose.
    fn idle_line(
        &self,
        writing: Writing,
        outcome: &Outcome,
        difference: &Difference,
        host: &Host,
    ) -> Result<Option<u32>, Diagnostic> {
        for (line, text) in comments::trials(writing) {
            let trial = self.brief_attempt(&text, host);
            host.check(Span::default())?;
            if trial.failed() || (trial.scene == outcome.scene && trial.printed == outcome.printed)
            {
                continue;
            }
            // Beside a fault on another line, code that was put aside on purpose is no news.
            if difference.line.is_none() || self.is_better(&trial, outcome, host)? {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    fn is_better(&self, trial: &Outcome, than: &Outcome, host: &Host) -> Result<bool, Diagnostic> {
        let shared = |outcome| compare::shared_shapes(&self.target, outcome, host);
        let (after, before) = (shared(trial)?, shared(than)?);
        // With every shape there already, what it mends can only be their order or their paper.
        let has_all = self.target.scene.as_ref().is_some_and(|goal| goal.shapes.len() == after);
        Ok(after > before || (has_all && compare::outcomes(&self.target, trial, host)?.is_none()))
    }

    /// A loop that never ends may be the very thing that was put in a comment.
    fn brief_attempt(&self, text: &str, host: &Host) -> Outcome {
        let checks = AtomicU32::new(0);
        let stop = || {
            let is_spent = checks.fetch_add(1, Ordering::Relaxed) >= CHECKS_IN_A_TRIAL;
            is_spent.then_some(Stop::Interrupted).or_else(host.stop)
        };
        self.attempt(text, &Host { stop: &stop, print: &|_| {}, ..*host }).outcome
    }
}

/// Whether `later` is the sheet `earlier` with more shapes on top.
fn adds_to(later: &Scene, earlier: &Scene) -> bool {
    let is_same_sheet =
        later.is_paper && later.view() == earlier.view() && later.background == earlier.background;
    let has_more = later.shapes.len() > earlier.shapes.len();
    is_same_sheet && has_more && later.shapes.starts_with(&earlier.shapes)
}
