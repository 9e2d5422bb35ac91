//! Sharing out a bot's memory.

use std::collections::BTreeMap;

use crate::languages::nilang::code::Program;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::tr;

/// Few enough for a set of cells to be the bits of one `u128`.
const CELLS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holder {
    Variable(usize),
    /// A half-finished sum in this function, at this place on the stack.
    Temporary(Option<usize>, usize),
}

#[derive(Default)]
pub(super) struct Memory {
    cells: BTreeMap<Holder, usize>,
}

impl Memory {
    /// The address of `holder`'s cell, which is the next free one if it has none yet.
    pub(super) fn cell(&mut self, holder: Holder) -> usize {
        let next = self.cells.len();
        *self.cells.entry(holder).or_insert(next)
    }

    /// Fails at `span` if more cells have been given out than there are.
    pub(super) fn check(&self, span: Span) -> Result<(), Diagnostic> {
        if self.cells.len() <= CELLS {
            return Ok(());
        }
        Err(Diagnostic::error(
            span,
            tr!(
                "A TorLand bot can remember only {number} values, and this needs more.",
                number = CELLS
            ),
        )
        .hint(tr!("Use fewer variables, by using some of them for more than one job.")))
    }

    /// The places and cells of a function's half-finished sums.
    pub(super) fn temporaries(
        &self,
        function: Option<usize>,
    ) -> impl Iterator<Item = (usize, usize)> {
        self.cells.iter().filter_map(move |(holder, &cell)| match *holder {
            Holder::Temporary(owner, place) if owner == function => Some((place, cell)),
            _ => None,
        })
    }

    /// The set that holds the cell of `variable`.
    pub(super) fn set_of(&self, variable: usize) -> u128 {
        self.cells.get(&Holder::Variable(variable)).map_or(0, |&cell| bit(cell))
    }

    /// For each function, the set of its own cells.
    pub(super) fn owned(&self, program: &Program) -> Vec<u128> {
        let mut owned = vec![0; program.functions.len()];
        for (holder, &cell) in &self.cells {
            let owner = match *holder {
                Holder::Variable(variable) => program.owners[variable],
                Holder::Temporary(owner, _) => owner,
            };
            if let Some(function) = owner {
                owned[function] |= bit(cell);
            }
        }
        owned
    }
}

pub(super) fn bit(cell: usize) -> u128 {
    1 << cell.min(CELLS)
}
