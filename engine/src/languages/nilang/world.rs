//! The lesson world: a wrapping grid with one bot, and no energy or chance.

use std::collections::{BTreeMap, BTreeSet};

use super::bot::{Command, Sense};
use crate::scene::Provenance;

pub(super) const SIDE: i32 = 33;
pub(super) const START: Place = (16, 16);
pub(super) const COMPASS: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
/// One step in each direction of the compass.
pub(super) const STEPS: [Place; 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// Squares from the left, and from the top.
pub(super) type Place = (i32, i32);

/// How light or minerals are spread. A bot senses only differences, so an even amount is not kept.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Spread {
    #[default]
    Even,
    /// One more for each square across or down that is taken in this direction.
    Slope(Place),
    /// One less for each square across or down from here.
    Peak(Place),
}

impl Spread {
    pub(super) fn at(self, (x, y): Place) -> i32 {
        match self {
            Self::Even => 0,
            Self::Slope((across, down)) => x * across + y * down,
            Self::Peak((top_x, top_y)) => -(x - top_x).abs() - (y - top_y).abs(),
        }
    }
}

/// What a lesson puts in the world.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Terrain {
    pub(super) rocks: BTreeSet<Place>,
    pub(super) light: Spread,
    pub(super) minerals: Spread,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Child {
    Friend,
    Stranger,
}

#[derive(Clone)]
pub(super) struct World {
    pub(super) terrain: Terrain,
    pub(super) bot: Place,
    /// An index into [`COMPASS`].
    pub(super) facing: usize,
    /// What last moved or turned the bot.
    pub(super) steered_by: Provenance,
    pub(super) children: BTreeMap<Place, (Child, Provenance)>,
    /// Each square that the bot moved from with the step that it took, and what first did that.
    pub(super) moves: BTreeMap<(Place, Place), Provenance>,
    pub(super) actions: usize,
}

impl World {
    pub(super) fn new(terrain: Terrain) -> Self {
        Self {
            terrain,
            bot: START,
            facing: 0,
            steered_by: Provenance::SCENERY,
            children: BTreeMap::new(),
            moves: BTreeMap::new(),
            actions: 0,
        }
    }

    /// Takes one turn, and gives the answer if the command is a question.
    pub(super) fn act(
        &mut self,
        command: Command,
        direction: usize,
        by: Provenance,
    ) -> Option<i64> {
        self.actions += 1;
        let heading = (self.facing + direction) % 8;
        let there = neighbour(self.bot, STEPS[heading]);
        let is_empty = !self.terrain.rocks.contains(&there) && !self.children.contains_key(&there);
        match command {
            Command::Move if is_empty => {
                self.moves.entry((self.bot, STEPS[heading])).or_insert(by);
                (self.bot, self.steered_by) = (there, by);
            }
            Command::Face => (self.facing, self.steered_by) = (heading, by),
            Command::Bite => _ = self.children.remove(&there),
            Command::Split if is_empty => _ = self.children.insert(there, (Child::Friend, by)),
            Command::Fork if is_empty => _ = self.children.insert(there, (Child::Stranger, by)),
            Command::Check(sense) => {
                let drop = |spread: Spread| (spread.at(self.bot) - spread.at(there)).into();
                return Some(match sense {
                    Sense::Empty => is_empty.into(),
                    Sense::Sibling => self.children.contains_key(&there).into(),
                    Sense::Friend => {
                        matches!(self.children.get(&there), Some((Child::Friend, _))).into()
                    }
                    Sense::Light => drop(self.terrain.light),
                    Sense::Minerals => drop(self.terrain.minerals),
                });
            }
            _ => {}
        }
        None
    }

    /// The line of a trace for the action just taken.
    pub(super) fn trace(&self, command: Command, direction: usize) -> String {
        format!(
            "{} @ {} {} {}\n",
            command.spelling(direction),
            self.bot.0,
            self.bot.1,
            COMPASS[self.facing]
        )
    }
}

pub(super) fn neighbour((x, y): Place, (across, down): Place) -> Place {
    ((x + across).rem_euclid(SIDE), (y + down).rem_euclid(SIDE))
}
