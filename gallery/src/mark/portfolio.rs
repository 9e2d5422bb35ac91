//! The work that counts for one pupil, gathered from all their hand-ins.

use std::collections::{BTreeMap, HashMap};

use nini_engine::languages;
use nini_lessons::fault::{Fault, quote};

use super::hand_in::{HandIn, Kind, Piece, Text};
use super::judge::{Programs, Stage};
use super::pupils::Pupil;
use super::syllabus::{Address, Goal, Syllabus};

/// Of a notebook's cells for one exercise, only so many are tried.
const MOST_TRIES: usize = 12;

pub(super) struct Portfolio<'a> {
    pub(super) name: String,
    /// The newest first.
    pub(super) files: Vec<Share<'a>>,
    /// Under their goals' indices: the programs that may be the answer, the likeliest first.
    pub(super) answers: BTreeMap<usize, Vec<usize>>,
    /// The playground's, each with its title and its program.
    pub(super) drawings: Vec<(&'a str, usize)>,
    /// What has no place in the course as it is now.
    pub(super) unplaced: Vec<&'a Piece>,
}

/// What came of one hand-in.
pub(super) struct Share<'a> {
    pub(super) hand_in: &'a HandIn,
    /// How many of its answers count.
    pub(super) counted: usize,
    /// How many differ from a newer hand-in's, and gave way.
    pub(super) replaced: usize,
}

/// What every portfolio is made from.
pub(super) struct Gatherer<'a> {
    syllabus: &'a Syllabus<'a>,
    hand_ins: &'a [HandIn],
    places: &'a [Vec<Option<Address>>],
    goals: HashMap<Address, usize>,
    pub(super) programs: Programs,
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(
        syllabus: &'a Syllabus<'a>,
        hand_ins: &'a [HandIn],
        places: &'a [Vec<Option<Address>>],
    ) -> Self {
        let goals = syllabus.goals.iter().enumerate().map(|(index, goal)| (goal.address, index));
        Self { syllabus, hand_ins, places, goals: goals.collect(), programs: Programs::default() }
    }

    /// For each goal, the newest hand-in that attempts it counts: one may hold a single lesson.
    pub(super) fn portfolio(&mut self, pupil: Pupil, faults: &mut Vec<Fault>) -> Portfolio<'a> {
        let mut portfolio = Portfolio {
            name: pupil.name,
            files: Vec::new(),
            answers: BTreeMap::new(),
            drawings: Vec::new(),
            unplaced: Vec::new(),
        };
        for file in pupil.files {
            let unplaced_before = portfolio.unplaced.len();
            self.add_answers(&mut portfolio, file);
            self.add_the_rest(&mut portfolio, file);
            let lost = portfolio.unplaced.len() - unplaced_before;
            if lost > 0 {
                let message = format!(
                    "The course has no place for {lost} of the pieces of work from {}.",
                    quote(&portfolio.name)
                );
                let hint =
                    "Their exercises may have changed. They are shown under the pupil, unmarked.";
                faults.push(self.hand_ins[file].location.warning(message).hint(hint));
            }
        }
        portfolio
    }

    fn add_answers(&mut self, portfolio: &mut Portfolio<'a>, file: usize) {
        let hand_in = &self.hand_ins[file];
        let mut share = Share { hand_in, counted: 0, replaced: 0 };
        for (piece, place) in hand_in.work.pieces.iter().zip(&self.places[file]) {
            let Some(&goal) = place.and_then(|address| self.goals.get(&address)) else { continue };
            let tries = tries(piece, &self.syllabus.goals[goal]);
            let Some(likeliest) = tries.first() else { continue };
            if let Some(newer) = portfolio.answers.get(&goal) {
                share.replaced += usize::from(self.programs.text(newer[0]) != likeliest);
                continue;
            }
            let programs = tries.iter().map(|text| self.programs.add(Stage::Goal(goal), text));
            portfolio.answers.insert(goal, programs.collect());
            share.counted += 1;
        }
        portfolio.files.push(share);
    }

    fn add_the_rest(&mut self, portfolio: &mut Portfolio<'a>, file: usize) {
        let (newer_drawings, newer_unplaced) = (portfolio.drawings.len(), portfolio.unplaced.len());
        for (piece, place) in self.hand_ins[file].work.pieces.iter().zip(&self.places[file]) {
            let is_written = |text: &&Text| !text.is_untouched && !text.code.trim().is_empty();
            let Some(text) = piece.texts.iter().find(is_written) else { continue };
            if place.is_some() || piece.is_guess || piece.kind == Kind::Example {
                continue;
            }
            let language =
                piece.language.as_deref().map_or(Some(languages::default()), languages::by_name);
            if let Some(language) = language.filter(|_| piece.kind == Kind::Drawing) {
                let program =
                    self.programs.add(Stage::Playground(language.info().name), &text.code);
                let drawing = (&*piece.title, program);
                if !portfolio.drawings[..newer_drawings].contains(&drawing) {
                    portfolio.drawings.push(drawing);
                }
            } else if !portfolio.unplaced[..newer_unplaced].iter().any(|it| it.texts == piece.texts)
            {
                portfolio.unplaced.push(piece);
            }
        }
    }
}

/// The programs that a piece may mean, from the bottom up. Cells that stand together are tried as
/// one, as Jupyter would run them, and then each alone.
fn tries(piece: &Piece, goal: &Goal) -> Vec<String> {
    let mut tries = Vec::new();
    for run in piece.texts.chunk_by(|_, next| next.follows).rev() {
        let cells: Vec<&Text> =
            run.iter().filter(|text| !text.follows || !goal.is_example(&text.code)).collect();
        let own = cells.iter().filter(|text| !text.is_untouched && goal.is_attempt(&text.code));
        let alone: Vec<String> = own.rev().map(|text| text.code.clone()).collect();
        if cells.len() > 1 && !alone.is_empty() {
            tries.push(cells.iter().map(|text| &*text.code).collect::<Vec<_>>().join("\n"));
        }
        tries.extend(alone);
    }
    tries.truncate(MOST_TRIES);
    tries
}
