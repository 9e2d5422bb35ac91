//! The rules of an exercise: what its target is, what an attempt starts from, and whether it passes.

pub mod compare;

use crate::cell::{Cell, CellOptions};
use crate::host::Host;
use crate::languages::interface::Language;
use crate::message::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::scene::Scene;
use crate::session::Session;
use compare::Difference;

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
    options: CellOptions,
    target: Outcome,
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
        Self { start, options: options.clone(), target, backdrop }
    }

    /// What the solution gives.
    pub fn target(&self) -> &Outcome {
        &self.target
    }

    /// Runs a pupil's `text` in the solution's place. No attempt leaves a trace on the next.
    pub fn attempt(&self, text: &str, host: &Host) -> Attempt {
        let mut cell = Cell::read(text, self.start.language());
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
        let difference = compare::outcomes(&self.target, &attempt.outcome, host)?;
        Ok(difference.map_or(Verdict::Solved, Verdict::Differs))
    }
}

/// Whether `later` is the sheet `earlier` with more shapes on top.
fn adds_to(later: &Scene, earlier: &Scene) -> bool {
    let is_same_sheet =
        later.is_paper && later.view() == earlier.view() && later.background == earlier.background;
    let has_more = later.shapes.len() > earlier.shapes.len();
    is_same_sheet && has_more && later.shapes.starts_with(&earlier.shapes)
}
