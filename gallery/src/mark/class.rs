//! A class that has been marked: all that the page and the sheet are made from.

use std::collections::BTreeMap;

use super::judge::{Programs, Results};
use super::judgement::{Judgement, Mistake, Standing};
use super::portfolio::Portfolio;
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
pub(super) struct Answer<'a> {
    pub(super) text: &'a str,
    pub(super) judgement: &'a Judgement,
}

/// One way to go wrong in one exercise.
pub(super) struct Shared<'a> {
    pub(super) goal: usize,
    pub(super) mistake: &'a Mistake,
    /// The indices of those who did.
    pub(super) pupils: Vec<usize>,
}

impl Class<'_> {
    pub(super) fn answer(&self, pupil: &Portfolio, goal: usize) -> Option<Answer<'_>> {
        let tries = pupil.answers.get(&goal)?;
        Some(self.program(Judgement::best(tries, &self.results.judgements)))
    }

    pub(super) fn program(&self, index: usize) -> Answer<'_> {
        Answer { text: self.programs.text(index), judgement: &self.results.judgements[index] }
    }

    pub(super) fn standing(&self, pupil: &Portfolio, goal: usize) -> Option<Standing> {
        self.answer(pupil, goal).map(|answer| answer.judgement.standing)
    }

    pub(super) fn solved(&self, pupil: &Portfolio) -> usize {
        let is_solved = |&&goal: &&usize| self.standing(pupil, goal) == Some(Standing::Solved);
        pupil.answers.keys().filter(is_solved).count()
    }

    /// The commonest first, and then in the course's order.
    pub(super) fn commonest_mistakes(&self) -> Vec<Shared<'_>> {
        let mut groups: BTreeMap<(usize, &Mistake), Vec<usize>> = BTreeMap::new();
        for (index, pupil) in self.pupils.iter().enumerate() {
            for (goal, _) in self.syllabus.exercises() {
                let mistake = self.answer(pupil, goal).and_then(|it| it.judgement.mistake.as_ref());
                if let Some(mistake) = mistake {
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
