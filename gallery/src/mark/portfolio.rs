//! The work that counts for one pupil, gathered from all their hand-ins.

use std::collections::{BTreeMap, HashMap};

use nini_engine::languages;
use nini_lessons::fault::Fault;

use super::hand_in::{HandIn, Kind, Piece, Text, quote};
use super::judge::{Programs, Stage};
use super::pupils::Pupil;
use super::syllabus::{Address, Goal, Syllabus};

/// Of a notebook's cells for one exercise, or of its earlier texts, only so many are tried.
const MOST_TRIES: usize = 12;

pub(super) struct Portfolio<'a> {
    pub(super) name: String,
    /// The newest first.
    pub(super) files: Vec<&'a HandIn>,
    /// The paths of what was handed in, if none of it could be marked.
    pub(super) left_out: Vec<String>,
    /// Under their goals' indices, the newest first.
    pub(super) attempts: BTreeMap<usize, Vec<Attempt>>,
    /// The playground's, each with its title and its program.
    pub(super) drawings: Vec<(&'a str, usize)>,
    /// What has no place in the course as it is now.
    pub(super) unplaced: Vec<&'a Piece>,
}

/// What one hand-in has for one goal.
pub(super) struct Attempt {
    /// Its index among the pupil's files.
    pub(super) file: usize,
    /// The programs that may be the answer, the likeliest first.
    pub(super) tries: Vec<usize>,
    /// The programs that the exercise held before.
    pub(super) earlier: Vec<usize>,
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

    pub(super) fn portfolio(&mut self, pupil: Pupil, faults: &mut Vec<Fault>) -> Portfolio<'a> {
        let mut portfolio = Portfolio {
            name: pupil.name,
            files: Vec::new(),
            left_out: pupil.left_out,
            attempts: BTreeMap::new(),
            drawings: Vec::new(),
            unplaced: Vec::new(),
        };
        for file in pupil.files {
            let unplaced_before = portfolio.unplaced.len();
            self.add_attempts(&mut portfolio, file);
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

    fn add_attempts(&mut self, portfolio: &mut Portfolio<'a>, file: usize) {
        let hand_in = &self.hand_ins[file];
        for (piece, place) in hand_in.work.pieces.iter().zip(&self.places[file]) {
            let Some(&index) = place.and_then(|address| self.goals.get(&address)) else { continue };
            let goal = &self.syllabus.goals[index];
            let earlier = piece.earlier.iter().filter(|it| goal.is_exercise && goal.is_attempt(it));
            let mut add = |text: &String| self.programs.add(Stage::Goal(index), text);
            portfolio.attempts.entry(index).or_default().push(Attempt {
                file: portfolio.files.len(),
                tries: tries(piece, goal).iter().map(&mut add).collect(),
                earlier: earlier.take(MOST_TRIES).map(add).collect(),
            });
        }
        portfolio.files.push(hand_in);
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
