//! A class that has been marked: all that the page and the sheet are made from.

use std::collections::{BTreeMap, HashSet};

use super::judge::{Programs, Results};
use super::judgement::{Judgement, Mistake, Standing};
use super::portfolio::{Attempt, Portfolio};
use super::syllabus::Syllabus;

const MOST_MISTAKES: usize = 10;

pub(super) struct Class<'a> {
    pub(super) syllabus: &'a Syllabus<'a>,
    pub(super) pupils: Vec<Portfolio<'a>>,
    pub(super) programs: Programs,
    pub(super) results: Results,
}

/// A program, and what came of it.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub(super) text: &'a str,
    pub(super) judgement: &'a Judgement,
}

/// The best that one hand-in has for one goal.
#[derive(Clone, Copy)]
pub(super) struct Answer<'a> {
    pub(super) run: Run<'a>,
    /// Its index among the pupil's files.
    pub(super) file: usize,
    /// Whether the pupil went on to change it, or to reset it.
    pub(super) is_earlier: bool,
    /// What took the place of an earlier answer, unless that is the starter.
    pub(super) later_text: Option<&'a str>,
}

/// One way to go wrong in one exercise.
pub(super) struct Shared<'a> {
    pub(super) goal: usize,
    pub(super) mistake: &'a Mistake,
    /// The indices of those who did.
    pub(super) pupils: Vec<usize>,
}

impl Class<'_> {
    /// The newest hand-in that attempts the goal counts: one may hold a single lesson.
    pub(super) fn answer(&self, pupil: &Portfolio, goal: usize) -> Option<Answer<'_>> {
        pupil.attempts.get(&goal)?.iter().find_map(|attempt| self.best_of(attempt))
    }

    /// The different answers in older hand-ins, which gave way to the one that counts.
    pub(super) fn replaced(&self, pupil: &Portfolio, goal: usize) -> Vec<Answer<'_>> {
        let attempts = pupil.attempts.get(&goal).into_iter().flatten();
        let mut texts = HashSet::new();
        let answers = attempts.filter_map(|attempt| self.best_of(attempt));
        answers.filter(|answer| texts.insert(answer.run.text)).skip(1).collect()
    }

    /// The page keeps a tick when the text changes, so an earlier text counts if it passes.
    fn best_of(&self, Attempt { file, tries, earlier }: &Attempt) -> Option<Answer<'_>> {
        let runs = tries.iter().map(|&program| self.program(program));
        let latest = runs.min_by_key(|run| run.judgement.standing);
        let passes = |run: &Run| run.judgement.standing == Standing::Solved;
        let passed = earlier.iter().map(|&program| self.program(program)).find(passes);
        let passed = passed.filter(|_| !latest.as_ref().is_some_and(passes));
        Some(Answer {
            run: passed.or(latest)?,
            file: *file,
            is_earlier: passed.is_some(),
            later_text: passed.and(latest).map(|run| run.text),
        })
    }

    pub(super) fn program(&self, index: usize) -> Run<'_> {
        Run { text: self.programs.text(index), judgement: &self.results.judgements[index] }
    }

    pub(super) fn standing(&self, pupil: &Portfolio, goal: usize) -> Option<Standing> {
        self.answer(pupil, goal).map(|answer| answer.run.judgement.standing)
    }

    pub(super) fn solved(&self, pupil: &Portfolio) -> usize {
        let is_solved = |&&goal: &&usize| self.standing(pupil, goal) == Some(Standing::Solved);
        pupil.attempts.keys().filter(is_solved).count()
    }

    /// The commonest first, and then in the course's order.
    pub(super) fn commonest_mistakes(&self) -> Vec<Shared<'_>> {
        let mut groups: BTreeMap<(usize, &Mistake), Vec<usize>> = BTreeMap::new();
        for (index, pupil) in self.pupils.iter().enumerate() {
            for (goal, _) in self.syllabus.exercises() {
                let answer = self.answer(pupil, goal);
                if let Some(mistake) = answer.and_then(|it| it.run.judgement.mistake.as_ref()) {
                    groups.entry((goal, mistake)).or_default().push(index);
                }
            }
        }
        let shared = |((goal, mistake), pupils)| Shared { goal, mistake, pupils };
        let mut all: Vec<Shared> = groups.into_iter().map(shared).collect();
        all.sort_by_key(|shared| std::cmp::Reverse(shared.pupils.len()));
        all.truncate(MOST_MISTAKES);
        all
    }
}
