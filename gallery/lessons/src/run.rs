//! Running a lesson's blocks.

use std::collections::HashMap;

use nini_engine::message::most;
use nini_engine::{Cell, Exercise, Fonts, Host, Outcome, Scene, Session};

use crate::deadline::deadline;
use crate::fault::Fault;
use crate::lesson::Lesson;
use crate::lesson::block::Block;

/// How drawings are run.
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    /// The fonts for text in pictures.
    pub fonts: &'a Fonts,
    /// The time for one drawing.
    pub seconds: f64,
    /// Refuses what a language's official tools would not take.
    pub strict: bool,
}

/// A block that has been run.
#[non_exhaustive]
pub struct Ran<'a> {
    /// The block.
    pub block: &'a Block,
    /// What it drew and printed; nothing, if it is not to be run.
    pub outcome: Outcome,
    /// What the teacher must hear. The mistake in an `error: true` block is not among them.
    pub faults: Vec<Fault>,
    /// For an exercise: the session as it stood before, in which to try the starter.
    pub before: Option<Session>,
    /// For an exercise: what marks an answer to it.
    #[doc(hidden)]
    pub exercise: Option<Exercise>,
}

/// The blocks of one language that have run.
struct Thread<'a> {
    session: Session,
    cells: Vec<&'a Cell>,
    /// Kept only in a lesson with exercises, which may add to it.
    last_picture: Option<Scene>,
}

impl Runner<'_> {
    /// Runs every block of `lesson` in order, with one session for each language.
    pub fn run(self, lesson: &Lesson) -> impl Iterator<Item = Ran<'_>> {
        let mut threads: HashMap<&str, Thread> = HashMap::new();
        let has_exercises = lesson.blocks.iter().any(|block| block.cell.options.exercise.is_some());
        lesson.blocks.iter().zip(last_of_pictures(&lesson.blocks)).map(move |(block, is_last)| {
            if !block.cell.options.eval {
                let (outcome, faults) = (Outcome::default(), option_faults(block));
                return Ran { block, outcome, faults, before: None, exercise: None };
            }
            let thread = threads.entry(block.language.info().name).or_insert_with(|| Thread {
                session: Session::new(block.language),
                cells: Vec::new(),
                last_picture: None,
            });
            let ran = self.run_block(block, is_last, thread);
            if has_exercises && ran.outcome.scene.is_some() {
                thread.last_picture.clone_from(&ran.outcome.scene);
            }
            ran
        })
    }

    fn run_block<'a>(self, block: &'a Block, is_last: bool, thread: &mut Thread<'a>) -> Ran<'a> {
        let Thread { session, cells, last_picture } = thread;
        let options = &block.cell.options;
        let before = options.exercise.is_some().then(|| session.clone());
        let mut cell = block.cell.clone();
        // The pupil carries on from the starter of a task.
        cell.is_last = is_last && cell.options.task.is_none();
        cell.is_continued = !cell.is_last;
        let (outcome, in_time) =
            self.with_host(|host| (session.run(&cell, host), (host.stop)().is_none()));
        cells.push(&block.cell);
        let exercise = before.clone().map(|start| {
            Exercise::with_target(start, last_picture.as_ref(), options, outcome.clone())
                .spelt_as_in(cells.iter().copied())
        });
        Ran { block, faults: faults(block, &outcome, in_time), outcome, before, exercise }
    }

    /// Calls `work` with a host whose time limit starts now.
    #[doc(hidden)]
    pub fn with_host<R>(self, work: impl FnOnce(&Host) -> R) -> R {
        work(&Host {
            stop: &deadline(self.seconds),
            fonts: self.fonts,
            strict: self.strict,
            ..Host::default()
        })
    }
}

/// For each block, whether no later one adds to its picture.
fn last_of_pictures(blocks: &[Block]) -> Vec<bool> {
    let mut is_finished: HashMap<&str, bool> = HashMap::new();
    let mut lasts = Vec::with_capacity(blocks.len());
    for Block { language, cell, .. } in blocks.iter().rev() {
        let is_last = is_finished.entry(language.info().name).or_insert(true);
        lasts.push(*is_last);
        if cell.options.eval {
            // A block that fails starts nothing, so the one after it may still carry on.
            *is_last = language.starts_picture(cell.code()) && (*is_last || !cell.options.error);
        }
    }
    lasts.reverse();
    lasts
}

fn option_faults(block: &Block) -> Vec<Fault> {
    block.faults(&most::first_few(block.cell.diagnostics()))
}

fn faults(block: &Block, outcome: &Outcome, in_time: bool) -> Vec<Fault> {
    // Running out of time depends on the computer, so it is never the mistake that a lesson means.
    if !block.cell.options.error || !in_time {
        return block.faults(&outcome.diagnostics);
    }
    let mut faults = option_faults(block);
    if !outcome.failed() {
        let fault = Fault::error(
            &block.file,
            block.place,
            "This block is meant to fail, but it ran with no error.",
        );
        faults.push(fault.hint(
            "Put its mistake back, or take away `error: true` or the tag that stands for it.",
        ));
    }
    faults
}
