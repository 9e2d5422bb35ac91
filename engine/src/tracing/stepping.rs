//! A drawing as it stood after its first few steps.

use super::{Drawing, Outlines, outlines};
use crate::host::{Host, Stop};
use crate::languages::interface::Picturing;
use crate::probe::{Moment, Probe, WorldThen};
use crate::scene::{Provenance, Scene};

/// One step of a drawing: a shape, or a turn in a world.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step {
    /// How many steps have been taken.
    pub number: usize,
    /// How many the whole drawing takes.
    pub count: usize,
    /// The picture so far, on the paper and in the view of the whole one.
    pub scene: Scene,
    /// The line that took the latest step, if it is in this cell.
    pub line: Option<u32>,
    /// Round what the latest step drew.
    pub outlines: Outlines,
    /// Each name with the value that it had, the nearest first.
    pub variables: Vec<(String, String)>,
}

impl Drawing<'_> {
    /// The drawing after `number` steps, or after all of them if it has fewer.
    pub fn step(&self, number: usize, host: &Host) -> Step {
        if self.start.language().picturing() == Picturing::World {
            return self.turn_in_world(number, host);
        }
        let orders = self.orders();
        let number = number.min(orders.len());
        let latest = orders[..number].last().copied();
        let mut scene = self.scene.emptied();
        let mut cause = None;
        for (index, shape) in self.scene.shapes.iter().enumerate() {
            let from = self.scene.provenance(index).unwrap_or(Provenance::SCENERY);
            let order = self.order_of(index);
            if order <= latest {
                scene.push(shape.clone(), from);
            }
            if order.is_some() && order == latest {
                cause = Some(from);
            }
        }
        let moment = latest.map(|order| self.moment(order as usize, host)).unwrap_or_default();
        self.finish(number, WorldThen { scene, cause, turns: orders.len() }, moment, host)
    }

    fn turn_in_world(&self, number: usize, host: &Host) -> Step {
        let mut moment = self.moment(number, host);
        let untouched = || WorldThen { scene: self.scene.emptied(), cause: None, turns: 0 };
        let then = moment.world.take().unwrap_or_else(untouched);
        if number > then.turns {
            return self.turn_in_world(then.turns, host);
        }
        self.finish(number, then, moment, host)
    }

    fn finish(
        &self,
        number: usize,
        WorldThen { mut scene, cause, turns }: WorldThen,
        moment: Moment,
        host: &Host,
    ) -> Step {
        scene.grid = self.scene.grid;
        let outlines = outlines(&scene, |from| Some(from) == cause, host);
        let line = cause.and_then(|from| self.own_line(from));
        Step { number, count: turns, scene, line, outlines, variables: moment.variables }
    }

    /// The order of each step, from the first. Marking them off takes less code than a sort.
    fn orders(&self) -> Vec<u32> {
        let mut is_taken = Vec::new();
        for order in (0..self.scene.shapes.len()).filter_map(|index| self.order_of(index)) {
            is_taken.resize(is_taken.len().max(order as usize + 1), false);
            is_taken[order as usize] = true;
        }
        (0..).zip(is_taken).filter_map(|(order, is_taken)| is_taken.then_some(order)).collect()
    }

    /// Nothing, for a shape that was there before the cell ran.
    fn order_of(&self, index: usize) -> Option<u32> {
        let from = self.scene.provenance(index)?;
        let is_continued = self.start.language().picturing() == Picturing::Continued;
        (!is_continued || self.own_line(from).is_some()).then_some(from.order)
    }

    /// Runs the cell again, until soon after the step of this `order`.
    fn moment(&self, order: usize, host: &Host) -> Moment {
        let (mut cell, probe) = (self.cell.clone(), Probe::at(order));
        cell.probe = Some(probe.clone());
        let stop = || probe.found().map(|_| Stop::Interrupted).or_else(host.stop);
        self.start.clone().run_unseen(&cell, &Host { stop: &stop, print: &|_| {}, ..*host });
        probe.found().cloned().unwrap_or_default()
    }
}
