//! Running every answer again. A text that several pupils share is run once.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use nini_engine::{Cell, Exercise, Host, Outcome, Session, languages, limits};
use nini_lessons::fault::Fault;
use nini_lessons::run::Runner;

use super::judgement::{Judgement, Standing};
use super::pictures::Pictures;
use super::syllabus::Goal;
use crate::parallel;

/// A session cannot pass between threads, so each batch runs the lesson down to its exercise.
const BATCH: usize = 64;
/// As in the page.
const SCRIPT_MEMORY_BYTES: usize = 256 << 20;
/// Beyond the time limit, an answer may take this many times what the solution took.
const SLOWER_THAN_SOLUTION: f64 = 4.0;

/// Where a program runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Stage {
    /// In the place of the goal with this index.
    Goal(usize),
    /// Alone, in this language.
    Playground(&'static str),
}

/// The different programs, each known by its index.
#[derive(Default)]
pub(super) struct Programs {
    all: Vec<(Stage, Arc<str>)>,
    indices: HashMap<(Stage, Arc<str>), usize>,
}

pub(super) struct Judge<'a> {
    pub(super) goals: &'a [Goal<'a>],
    pub(super) runner: Runner<'a>,
    pub(super) pictures: &'a Pictures,
    pub(super) progress: &'a (dyn Fn(usize, usize) + Sync),
}

pub(super) struct Results {
    /// For each program.
    pub(super) judgements: Vec<Judgement>,
    /// What the solutions give, under their goals' indices.
    pub(super) targets: BTreeMap<usize, Judgement>,
}

/// What came of one batch.
#[derive(Default)]
struct Batch {
    judgements: Vec<Judgement>,
    target: Option<Judgement>,
    faults: Vec<Fault>,
}

impl Programs {
    pub(super) fn add(&mut self, stage: Stage, text: &str) -> usize {
        let program = (stage, Arc::from(text));
        *self.indices.entry(program.clone()).or_insert_with(|| {
            self.all.push(program);
            self.all.len() - 1
        })
    }

    pub(super) fn text(&self, index: usize) -> &str {
        &self.all[index].1
    }
}

impl Judge<'_> {
    pub(super) fn run(&self, programs: &Programs, faults: &mut Vec<Fault>) -> Results {
        let stage = |&index: &usize| programs.all[index].0;
        let mut order: Vec<usize> = (0..programs.all.len()).collect();
        order.sort_by_key(stage);
        let stages = order.chunk_by(|a, b| stage(a) == stage(b));
        let batches: Vec<&[usize]> = stages.flat_map(|indices| indices.chunks(BATCH)).collect();

        let done = AtomicUsize::new(0);
        let tick = || (self.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, order.len());
        (self.progress)(0, order.len());
        let finished = parallel::map(&batches, |batch| {
            let texts = batch.iter().map(|&index| programs.text(index)).inspect(|_| tick());
            match stage(&batch[0]) {
                Stage::Goal(goal) => self.answers(&self.goals[goal], texts),
                Stage::Playground(language) => self.drawings(language, texts),
            }
        });

        let mut judgements: Vec<Judgement> = order.iter().map(|_| Judgement::default()).collect();
        let mut targets = BTreeMap::new();
        for (indices, batch) in batches.iter().zip(finished) {
            for (&index, judgement) in indices.iter().zip(batch.judgements) {
                judgements[index] = judgement;
            }
            if let (Stage::Goal(goal), Some(target)) = (stage(&indices[0]), batch.target)
                && targets.insert(goal, target).is_none()
            {
                faults.extend(batch.faults);
            }
        }
        Results { judgements, targets }
    }

    fn answers<'t>(&self, goal: &Goal, texts: impl Iterator<Item = &'t str>) -> Batch {
        let start = Instant::now();
        let exercise = self.exercise(goal);
        let seconds =
            self.runner.seconds.max((SLOWER_THAN_SOLUTION * start.elapsed().as_secs_f64()).ceil());
        let mut batch = Batch::default();
        if goal.is_exercise {
            batch.faults = target_faults(goal, exercise.target());
            let source = goal.block.cell.source();
            batch.target = Some(self.within(limits::SECONDS, |host| {
                let target = exercise.target();
                self.illustrated(Judgement::new(source, target, None), source, target.clone(), host)
            }));
        }
        let is_markable = goal.is_exercise && batch.faults.is_empty();
        for text in texts {
            let (judgement, outcome) = self.within(seconds, |host| {
                let attempt = exercise.attempt(text, host);
                let verdict = is_markable.then(|| exercise.verdict(&attempt, host));
                (Judgement::new(text, &attempt.outcome, verdict), attempt.outcome)
            });
            let mut judgement =
                self.within(seconds, |host| self.illustrated(judgement, text, outcome, host));
            if goal.is_exercise && !is_markable {
                (judgement.standing, judgement.mistake) = (Standing::Unmarked, None);
            }
            batch.judgements.push(judgement);
        }
        batch
    }

    fn drawings<'t>(&self, language: &str, texts: impl Iterator<Item = &'t str>) -> Batch {
        let language = languages::by_name(language).unwrap_or_else(languages::default);
        let judge = |text| {
            let run = |host: &Host| Session::new(language).run(&Cell::read(text, language), host);
            let outcome = self.within(self.runner.seconds, run);
            let judgement = Judgement::new(text, &outcome, None);
            self.within(self.runner.seconds, |host| {
                self.illustrated(judgement, text, outcome, host)
            })
        };
        Batch { judgements: texts.map(judge).collect(), ..Batch::default() }
    }

    /// An open task is set up as an exercise is, and its starter's result is then ignored.
    fn exercise(&self, goal: &Goal) -> Exercise {
        let language = goal.block.language;
        let above = goal.lesson.blocks[..goal.address.block].iter();
        let above = above.filter(|block| block.language.info().name == language.info().name);
        let above: Vec<Cell> = above.map(|block| block.cell.clone()).collect();
        let runner = Runner { seconds: self.runner.seconds.max(limits::SECONDS), ..self.runner };
        runner.with_host(|host| Exercise::new(language, &above, &goal.block.cell, host))
    }

    fn illustrated(
        &self,
        mut judgement: Judgement,
        text: &str,
        outcome: Outcome,
        host: &Host,
    ) -> Judgement {
        match outcome.scene.map(|scene| self.pictures.draw(scene, host)).transpose() {
            Ok(picture) => judgement.picture = picture,
            // A verdict stands without its picture, but an open task has nothing else to show.
            Err(error) if judgement.standing == Standing::Open => judgement.fail(text, &error),
            Err(_) => {}
        }
        judgement
    }

    fn within<R>(&self, seconds: f64, work: impl FnOnce(&Host) -> R) -> R {
        let runner = Runner { seconds, ..self.runner };
        runner.with_host(|host| work(&Host { memory_limit: SCRIPT_MEMORY_BYTES, ..*host }))
    }
}

fn target_faults(goal: &Goal, target: &Outcome) -> Vec<Fault> {
    let block = goal.block;
    let mut faults = block.faults(&target.diagnostics);
    faults.retain(Fault::is_error);
    if faults.is_empty() && target.scene.is_none() && target.printed.trim().is_empty() {
        let message = "This exercise draws and prints nothing, so it has no target.";
        faults.push(Fault::error(&block.file, block.place, message));
    }
    let hint = "Answers to this exercise were not marked. Mend its solution, and mark again.";
    faults.into_iter().map(|fault| fault.hint(hint)).collect()
}
