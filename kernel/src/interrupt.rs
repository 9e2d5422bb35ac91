//! The stop button.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use nini_engine::Stop;

use crate::lock::lock;

/// Stops the oldest unfinished cell, even one that has arrived and not yet begun. With no such
/// cell it does nothing, since Jupyter also interrupts idle kernels.
#[derive(Default)]
pub(crate) struct Interrupt {
    unfinished: Mutex<usize>,
    raised: AtomicBool,
}

impl Interrupt {
    pub(crate) fn cell_arrived(&self) {
        *lock(&self.unfinished) += 1;
    }

    pub(crate) fn cell_finished(&self) {
        let mut unfinished = lock(&self.unfinished);
        *unfinished = unfinished.saturating_sub(1);
        self.raised.store(false, Ordering::Relaxed);
    }

    pub(crate) fn raise(&self) {
        let unfinished = lock(&self.unfinished);
        self.raised.store(*unfinished > 0, Ordering::Relaxed);
    }

    pub(crate) fn is_raised(&self) -> bool {
        self.raised.load(Ordering::Relaxed)
    }

    /// For the engine's `Host::stop`.
    pub(crate) fn as_stop(&self) -> impl Fn() -> Option<Stop> + Sync {
        || self.is_raised().then_some(Stop::Interrupted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_one_cell_and_only_one_that_has_arrived() {
        let interrupt = Interrupt::default();
        interrupt.raise();
        interrupt.cell_arrived();
        interrupt.cell_arrived();
        assert!(!interrupt.is_raised());
        interrupt.raise();
        assert!(interrupt.is_raised());
        interrupt.cell_finished();
        assert!(!interrupt.is_raised());
    }
}
