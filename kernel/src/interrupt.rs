//! The stop button.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use nini_engine::Stop;

/// Counts the presses. One stops all the work that came before it and none that comes after, so it
/// is never lost between two quick cells, and is harmless when Jupyter interrupts an idle kernel.
#[derive(Default)]
pub(crate) struct Interrupt {
    presses: AtomicU64,
}

impl Interrupt {
    pub(crate) fn raise(&self) {
        self.presses.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn watch(self: &Arc<Self>) -> Watch {
        Watch { interrupt: self.clone(), presses_before: self.presses() }
    }

    pub(crate) fn presses(&self) -> u64 {
        self.presses.load(Ordering::Relaxed)
    }
}

/// Tells whether the button has been pressed since this was made.
#[derive(Clone)]
pub(crate) struct Watch {
    interrupt: Arc<Interrupt>,
    presses_before: u64,
}

impl Watch {
    pub(crate) fn is_raised(&self) -> bool {
        self.interrupt.presses() != self.presses_before
    }

    /// For the engine's `Host::stop`.
    pub(crate) fn stop(&self) -> Option<Stop> {
        self.is_raised().then_some(Stop::Interrupted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_press_stops_all_that_came_before_it_and_nothing_after() {
        let interrupt = Arc::new(Interrupt::default());
        interrupt.raise();
        let before = [interrupt.watch(), interrupt.watch()];
        assert!(!before.iter().any(Watch::is_raised));
        interrupt.raise();
        assert!(before.iter().all(Watch::is_raised));
        assert!(!interrupt.watch().is_raised());
    }
}
