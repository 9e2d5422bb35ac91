//! Counting the memory that values hold.

use std::cell::Cell;
use std::rc::Rc;

/// What an item of a list, a chain or one of the machine's stacks counts as.
pub(super) const ITEM_BYTES: u64 = 32;
/// What an allocation counts as, before its items.
const BOX_BYTES: u64 = 112;

/// The bytes held by a session's living values.
#[derive(Clone, Default)]
pub(super) struct Meter(Rc<Cell<u64>>);

impl Meter {
    pub(super) fn bytes(&self) -> u64 {
        self.0.get()
    }

    /// Counts an allocation of this many items, until the result is dropped.
    pub(super) fn charge(&self, items: usize) -> Charge {
        let bytes = BOX_BYTES + items as u64 * ITEM_BYTES;
        self.0.set(self.bytes() + bytes);
        Charge { meter: self.clone(), bytes }
    }
}

pub(super) struct Charge {
    meter: Meter,
    bytes: u64,
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.meter.0.set(self.meter.bytes() - self.bytes);
    }
}
