//! Looking in on a run at one moment. No run records its steps: it is run again with a probe.

use std::sync::{Arc, OnceLock};

use crate::scene::{Provenance, Scene};

/// More would not be read.
pub(crate) const MOST_VARIABLES: usize = 40;
pub(crate) const LONGEST_VALUE: usize = 60;

/// Asks an interpreter how things stand when it makes the shape of one `order`.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    /// A [`Provenance::order`], or a number of turns in a world.
    pub(crate) order: usize,
    found: Arc<OnceLock<Moment>>,
}

/// How things stood.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moment {
    /// Each name with its value, the nearest first.
    pub(crate) variables: Vec<(String, String)>,
    pub(crate) world: Option<WorldThen>,
}

/// A picture that is not the start of the last one, because things in it move.
#[derive(Clone, Debug)]
pub(crate) struct WorldThen {
    /// In the view of the last one.
    pub(crate) scene: Scene,
    /// What took the latest turn.
    pub(crate) cause: Option<Provenance>,
    /// How many turns the whole run takes.
    pub(crate) turns: usize,
}

impl Probe {
    pub(crate) fn at(order: usize) -> Self {
        Self { order, found: Arc::default() }
    }

    /// The same probe, for code that counts from 0 after `earlier` steps of other cells.
    pub(crate) fn after(&self, earlier: usize) -> Self {
        Self { order: self.order.wrapping_sub(earlier), found: self.found.clone() }
    }

    pub(crate) fn report(&self, moment: Moment) {
        self.found.get_or_init(|| moment);
    }

    pub(crate) fn found(&self) -> Option<&Moment> {
        self.found.get()
    }
}

impl Moment {
    /// Adds a variable, unless a nearer one hides it.
    pub(crate) fn add(&mut self, name: &str, value: &str) {
        let is_hidden = self.variables.iter().any(|(nearer, _)| nearer == name);
        if is_hidden || self.variables.len() == MOST_VARIABLES {
            return;
        }
        let (shown, rest) = value.split_at(value.floor_char_boundary(LONGEST_VALUE));
        let ending = if rest.is_empty() { "" } else { "…" };
        self.variables.push((name.to_owned(), format!("{shown}{ending}")));
    }
}
