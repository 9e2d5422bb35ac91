//! The counter of a `repeat`.

/// What `#` means on a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Counter {
    Absent,
    /// On a directive below a `repeat`, which does not repeat it.
    Skipped,
    /// Just below the instruction that a `repeat` repeated.
    UsedUp,
    /// Below a `repeat` that has a mistake.
    Unknown,
    Round(u16),
}
