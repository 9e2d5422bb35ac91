//! Guessing the order of cells, for front ends that send their ids and nothing more.
//!
//! The only clue is the order in which they run. Cells that run one after another from the first
//! are probably a "Run All", but may be someone who edits here and there.

use std::rc::Rc;

use super::{Audience, Notebook};
use crate::cell::Cell;
use crate::host::Host;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::outcome::Outcome;
use crate::phrase;

/// The cells that have run since the first one did. It ends when one of them comes round again.
#[derive(Clone, Default)]
pub(super) struct Pass(Vec<Rc<str>>);

impl Pass {
    fn note(&mut self, id: &str, is_first_cell: bool) {
        if is_first_cell {
            self.0 = vec![id.into()];
            return;
        }
        let Some(last_turn) = self.0.len().checked_sub(1) else { return };
        match self.turn_of(id) {
            None => self.0.push(id.into()),
            Some(turn) if turn == last_turn => {}
            Some(_) => self.0.clear(),
        }
    }

    fn turn_of(&self, id: &str) -> Option<usize> {
        self.0.iter().position(|known| **known == *id)
    }
}

impl Notebook {
    pub(super) fn run_in_guessed_order(&mut self, id: &str, cell: &Cell, host: &Host) -> Outcome {
        let is_first_cell = self.cells.first().is_none_or(|first| first.id.as_deref() == Some(id));
        self.pass.note(id, is_first_cell);
        let has_moved = self.pass_disagrees() && self.trusts_pass(cell, host);
        if has_moved {
            self.follow_pass();
        }
        let mut outcome = self.run_in_place(cell, Audience::Someone, host);
        for diagnostic in &mut outcome.diagnostics {
            if diagnostic.kind == DiagnosticKind::UnknownVariable {
                diagnostic.hints.extend(self.order_hint(diagnostic, cell).map(String::from));
            }
        }
        if has_moved {
            outcome.diagnostics.push(new_order());
        }
        outcome
    }

    /// Whether a cell ran after one that we take to be below it.
    fn pass_disagrees(&self) -> bool {
        let mut below = &self.cells[..];
        for id in &self.pass.0 {
            match below.iter().position(|entry| entry.id.as_ref() == Some(id)) {
                Some(index) => below = &below[index + 1..],
                None if self.place_of(id).is_some() => return true,
                None => {}
            }
        }
        false
    }

    /// Going back up to edit a cell says nothing about the order, unless only that order works.
    fn trusts_pass(&self, cell: &Cell, host: &Host) -> bool {
        let known = self.known_place(cell).map(|place| &self.cells[place]);
        let is_unedited = known.is_some_and(|entry| *entry.code == *cell.code());
        let mut ids = self.cells.iter().filter_map(|entry| entry.id.as_deref());
        if is_unedited || ids.all(|id| self.pass.turn_of(id).is_some()) {
            return true;
        }
        let quiet = Host { print: &|_| {}, ..*host };
        let fails = |mut trial: Self| trial.run_in_place(cell, Audience::Nobody, &quiet).failed();
        let mut reordered = self.clone();
        reordered.follow_pass();
        fails(self.clone()) && !fails(reordered)
    }

    /// Puts the cells of the pass first, in the order in which they ran.
    fn follow_pass(&mut self) {
        let mut placed = 0;
        for id in &self.pass.0 {
            if let Some(place) = self.place_of(id) {
                self.cells[placed..=place].rotate_right(1);
                placed += 1;
            }
        }
        self.fresh = 0;
        self.last_run = None;
    }

    fn order_hint(&self, unknown: &Diagnostic, cell: &Cell) -> Option<Phrase> {
        let name = unknown.span.text(cell.code()).trim_start_matches('$');
        let below = self.known_place(cell).map_or(0, |place| place + 1);
        if self.cells[below..].iter().any(|entry| entry.result.state.scope.get(name).is_some()) {
            return Some(phrase!(
                "A cell that seems to be below this one makes it. If that cell is really above, run every cell from the top. If it is the first, restart the kernel before that."
            ));
        }
        unknown
            .fix
            .is_none()
            .then_some(phrase!("If a cell above makes it, run every cell from the top."))
    }
}

fn new_order() -> Diagnostic {
    Diagnostic::warning(
        Span::default(),
        phrase!("The cells have just run in a new order, so I take it that some have moved."),
    )
    .hint(phrase!("Run every cell from the top once more, to bring all the pictures up to date."))
}
