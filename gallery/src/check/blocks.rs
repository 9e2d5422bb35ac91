//! A lesson's blocks run, and judged by what only a check looks for.

use std::collections::HashMap;
use std::time::Instant;

use nini_engine::{DiagnosticKind, Outcome, Scene, Verdict, render};
use nini_lessons::fault::Fault;
use nini_lessons::lesson::{Block, Lesson};
use nini_lessons::run::{Ran, Runner};

use super::snapshots::known::Known;
use super::snapshots::record::Record;
use super::snapshots::snapshot::{Png, Snapshot};

/// A starter often lacks the line that ends its loop, so it gets only this many seconds more than
/// a few times what the solution took.
const STARTER_SECONDS: f64 = 2.0;

/// A block that has been judged.
pub(super) struct Judged<'a> {
    pub(super) block: &'a Block,
    pub(super) faults: Vec<Fault>,
    /// Whether it stopped at an error that it was not meant to have.
    pub(super) is_broken: bool,
    /// What it gave, if it was run and the course keeps snapshots.
    pub(super) result: Option<Snapshot>,
}

/// `known` holds the stored pictures. Without it, no results are kept.
pub(super) fn run<'a>(
    lesson: &'a Lesson,
    runner: Runner,
    mut known: Option<&mut Known>,
) -> Vec<Judged<'a>> {
    let mut judged = Vec::new();
    let mut bare = BareSheets::default();
    let mut start = Instant::now();
    for (index, mut ran) in runner.run(lesson).enumerate() {
        let seconds = runner.seconds.min(STARTER_SECONDS + 4.0 * start.elapsed().as_secs_f64());
        let block = ran.block;
        let record = known.is_some().then(|| Record::new(block, index + 1, &ran.outcome));
        let digest = record.as_ref().and_then(|record| record.scene.as_deref());
        let png = draw(&mut ran, runner, known.as_deref_mut().zip(digest));
        let is_broken = ran.faults.iter().any(Fault::is_error);
        if !is_broken && !block.cell.options.error {
            let as_on_page = Runner { seconds, strict: false, ..runner };
            let fault = exercise_fault(&mut ran, as_on_page);
            ran.faults.extend(fault);
        }
        bare.observe(index, &ran);
        let is_empty_task = block.cell.options.task.is_some() && is_nothing(&ran.outcome);
        let is_recorded = block.cell.options.eval && !is_empty_task;
        let result = record.filter(|_| is_recorded).map(|record| Snapshot { record, png });
        judged.push(Judged { block, faults: ran.faults, is_broken, result });
        start = Instant::now();
    }
    for index in bare.finish() {
        let Judged { block, faults, .. } = &mut judged[index];
        let message = "The picture is blank, because nothing is ever drawn on this paper.";
        let hint = "Draw something here or in the next block, or hide it with `//| output: false`.";
        faults.push(Fault::warning(&block.file, block.place, message).hint(hint));
    }
    judged
}

/// Drawing can run out of time, and would then stop a build. A stored PNG that shows the
/// scene, whose digest comes with it, saves compressing another.
fn draw(ran: &mut Ran, runner: Runner, known: Option<(&mut Known, &str)>) -> Option<Png> {
    let scene = ran.outcome.scene.as_ref().filter(|_| !ran.faults.iter().any(Fault::is_error))?;
    let drawn = runner.with_host(|host| {
        if let Some((known, digest)) = known
            && let Some(png) = known.picture(digest, scene, host)?
        {
            return Ok(png);
        }
        render::png(scene, 1.0, host).map(Png::from)
    });
    drawn.map_err(|error| ran.faults.extend(ran.block.faults(&[error]))).ok()
}

fn exercise_fault(ran: &mut Ran, runner: Runner) -> Option<Fault> {
    let (block, exercise) = (ran.block, ran.exercise.take()?);
    let fault = |message, hint| Some(Fault::error(&block.file, block.place, message).hint(hint));
    if is_nothing(&ran.outcome) {
        return fault(
            "This exercise draws and prints nothing, so pupils have no target.",
            "Write the solution in the block: what it gives is the target.",
        );
    }
    let is_solved = runner.with_host(|host| {
        let attempt = exercise.attempt(&block.cell.starter(), host);
        exercise.verdict(&attempt, host) == Ok(Verdict::Solved)
    });
    if !is_solved {
        return None;
    }
    fault(
        "The starter of this exercise already gives the target, so pupils have nothing to do.",
        "Put the lines that pupils should write between `// BEGIN SOLUTION` and `// END SOLUTION`.",
    )
}

fn is_nothing(outcome: &Outcome) -> bool {
    outcome.scene.as_ref().is_none_or(Scene::is_bare) && outcome.printed.trim().is_empty()
}

/// Finds paper that stays bare. One block cannot tell, since the next may draw on it.
#[derive(Default)]
struct BareSheets {
    /// For each language whose last picture is bare: its block, and its size.
    waiting: HashMap<&'static str, (usize, [u32; 2])>,
    found: Vec<usize>,
}

impl BareSheets {
    fn observe(&mut self, index: usize, ran: &Ran) {
        let (language, options) = (ran.block.language.info().name, &ran.block.cell.options);
        if ran.outcome.failed() || options.task.is_some() {
            // It may have been about to draw, or the pupil will.
            self.waiting.remove(language);
            return;
        }
        let Some(scene) = &ran.outcome.scene else { return };
        let size = [scene.width, scene.height];
        let left_behind = self.waiting.remove(language).filter(|(_, earlier)| *earlier != size);
        self.found.extend(left_behind.map(|(index, _)| index));
        let mut kinds = ran.outcome.diagnostics.iter().map(|diagnostic| diagnostic.kind);
        let is_told = ran.faults.iter().any(Fault::is_error)
            || kinds.any(|kind| kind == DiagnosticKind::BlankPicture);
        if scene.is_bare() && options.include && options.output && !is_told {
            self.waiting.insert(language, (index, size));
        }
    }

    fn finish(self) -> impl Iterator<Item = usize> {
        self.found.into_iter().chain(self.waiting.into_values().map(|(index, _)| index))
    }
}
