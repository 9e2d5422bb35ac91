//! The world and the variables after some turns, for a probe.

use super::code::Label;
use super::compile::Declared;
use super::names::{Meaning, Names};
use super::picture;
use super::types::Type;
use super::world::World;
use crate::probe::{Moment, WorldThen};

/// A copy of a run, just after an action.
pub(super) struct Glimpse {
    pub(super) world: World,
    pub(super) variables: Vec<i64>,
    /// The action's; none before the first.
    pub(super) address: Option<usize>,
}

impl Glimpse {
    /// `last` is the world as the run left it.
    pub(super) fn moment(&self, Declared { program, names }: &Declared, last: &World) -> Moment {
        let turns_before = self.world.actions.saturating_sub(1);
        let world = WorldThen {
            scene: picture::draw_in_view_of(&self.world, last),
            cause: self.address.map(|address| program.provenance(address, turns_before)),
            turns: last.actions,
        };
        let mut moment = Moment { world: Some(world), ..Moment::default() };
        let is_in_sight = |label: &&Label| self.address.is_some_and(|at| label.life.contains(&at));
        for label in program.labels.iter().rev().filter(is_in_sight) {
            moment.add(&label.name, &shown(self.variables[label.variable], label.kind, names));
        }
        moment
    }
}

fn shown(value: i64, kind: Type, names: &Names) -> String {
    if kind == Type::Bool {
        return if value == 0 { "False" } else { "True" }.to_owned();
    }
    let is_it =
        |meaning| matches!(meaning, Meaning::Member(held, of) if (held, of) == (value, kind));
    let mut members = (0..names.spaces.len()).flat_map(|space| names.members(space));
    let member = members.find(|(_, meaning)| is_it(*meaning));
    member.map_or_else(|| value.to_string(), |(name, _)| name.to_owned())
}
