//! Steps and memory: counting them, collecting garbage and running out.

use super::Run;
use crate::languages::ninkasi::mistake::{Mistake, mistake};
use crate::languages::ninkasi::word::Word;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::{tr, trn};

/// Steps between two questions to the host.
const TANK: u64 = 20_000;
/// Bytes that may always be taken between two collections.
const SMALLEST_GROWTH: u64 = 1 << 20;
const SLOT_BYTES: u64 = 8;

/// What one run may use, and has used.
pub(in crate::languages::ninkasi) struct Limits {
    /// Steps left before the next question to the host.
    pub(super) fuel: i64,
    /// Steps handed out as fuel so far.
    granted: u64,
    steps: u64,
    memory: u64,
    next_collection: u64,
    /// Whether a limit or the host ended the run.
    pub(super) cut_short: bool,
    pub(super) out_of_memory: bool,
}

impl Limits {
    pub(in crate::languages::ninkasi) fn new(steps: u64, memory: u64, held: u64) -> Self {
        let next_collection = (2 * held + SMALLEST_GROWTH).min(memory);
        Self {
            fuel: 0,
            granted: 0,
            steps,
            memory,
            next_collection,
            cut_short: false,
            out_of_memory: false,
        }
    }
}

impl Run<'_> {
    pub(super) fn refuel(&mut self) -> Result<(), Mistake> {
        let limits = &mut self.limits;
        let used = limits.granted + limits.fuel.unsigned_abs();
        limits.cut_short = true;
        self.output.host.check(Span::default())?;
        let Some(left) = limits.steps.checked_sub(used) else {
            let message = trn!(
                "This takes more than the limit of {count} step.",
                "This takes more than the limit of {count} steps.",
                count = limits.steps
            );
            return Err(mistake(
                message,
                tr!("Look for a loop that never ends, or repeat fewer times."),
            ));
        };
        let fuel = left.min(TANK);
        (limits.cut_short, limits.granted, limits.fuel) = (false, used + fuel, fuel as i64);
        Ok(())
    }

    /// Counts work on this many bytes of text.
    pub(super) fn burn(&mut self, bytes: usize) {
        self.limits.fuel -= (bytes / 16) as i64;
    }

    /// Makes the row of slots at least `length` long.
    pub(super) fn grow_slots(&mut self, length: usize) -> Result<(), Mistake> {
        self.make_room(length.saturating_sub(self.slots.len()) as u64 * SLOT_BYTES)?;
        self.slots.resize(length.max(self.slots.len()), Word::NIL);
        Ok(())
    }

    /// Call this before taking `bytes`, while every value in use is still in a slot.
    pub(super) fn make_room(&mut self, bytes: u64) -> Result<(), Mistake> {
        if self.bytes() + bytes <= self.limits.next_collection {
            return Ok(());
        }
        let live = self.base + self.program.sites[self.address].live;
        self.heap.collect(&self.slots[..live]);
        let (needed, memory) = (self.bytes() + bytes, self.limits.memory);
        // With less than this to spare, the program would do little but collect.
        if needed > memory - memory / 32 {
            (self.limits.cut_short, self.limits.out_of_memory) = (true, true);
            return Err(out_of_memory(memory).into());
        }
        let sweeping = self.heap.places() as u64 * 16;
        self.limits.next_collection =
            (needed + needed.max(sweeping).max(SMALLEST_GROWTH)).min(memory);
        Ok(self.output.host.check(Span::default()).inspect_err(|_| self.limits.cut_short = true)?)
    }

    fn bytes(&self) -> u64 {
        self.heap.bytes() + self.slots.len() as u64 * SLOT_BYTES + self.output.canvas.bytes()
    }
}

fn out_of_memory(limit: u64) -> Diagnostic {
    let message = if limit.is_multiple_of(1 << 20) {
        tr!("This needs more than the limit of {megabytes} MB of memory.", megabytes = limit >> 20)
    } else {
        trn!(
            "This needs more than the limit of {count} byte of memory.",
            "This needs more than the limit of {count} bytes of memory.",
            count = limit
        )
    };
    Diagnostic::error(Span::default(), message)
        .hint(tr!("Look for something that grows or draws without end, or make less of it."))
        .hint(tr!("The variables made here have been emptied. To empty an older one, set it to \
                   `nil`."))
}
