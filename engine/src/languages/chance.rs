//! The numbers behind Nini's `random` and Oblivion's `!!`.
//! Pictures in lessons and snapshots depend on every bit of this.

/// A place in one endless row of numbers: SplitMix64, which uses whole numbers only, and is
/// short enough to keep here, so that a seed means the same for ever.
#[derive(Clone, Copy, Default)]
pub(super) struct Chance(u64);

impl Chance {
    pub(super) fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    /// A number from `low` to `high`, both included. It takes one step whatever they are, so that
    /// changing one `random` leaves the others as they were.
    pub(super) fn between(&mut self, low: i64, high: i64) -> i64 {
        let choices = u128::from(high.abs_diff(low)) + 1;
        low + ((u128::from(self.next_bits()) * choices) >> 64) as i64
    }

    pub(super) fn next_bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }
}
