//! Finds what repeats in rows of flat art.
//!
//! A general compressor files every byte in its table, and then searches among thousands of equal
//! places in a flat area. Here only the places near an edge are filed, and the two likeliest
//! copies, of the byte before and of the row above, are tried without a search.

use super::deflate::{Deflater, FARTHEST_COPY, LONGEST_COPY};

const HASH_BITS: u32 = 13;
/// The bytes that are hashed, and so the shortest copy that is looked for.
const KEY: usize = 4;
/// Of a longer copy, only the two ends are filed.
const LONGEST_FILED: usize = 16;

/// Deflates `bytes`, in rows of `stride`, looking at up to `tries` filed places for each copy.
pub(super) fn deflate(bytes: &[u8], stride: usize, tries: usize) -> Vec<u8> {
    let mut out = Deflater::new();
    let mut places = Places::new(bytes);
    let mut at = 0;
    while at + KEY <= bytes.len() {
        let Search { length, distance, .. } = places.search(at, stride, tries);
        if distance == 0 {
            out.literal(bytes[at]);
            at += 1;
            continue;
        }
        out.copy(length, distance);
        let end = at + length;
        places.file(at + 1);
        let rest = if length > LONGEST_FILED { end + 1 - KEY } else { at + 2 };
        for place in rest..end {
            places.file(place);
        }
        at = end;
    }
    for &byte in &bytes[at..] {
        out.literal(byte);
    }
    out.finish()
}

/// Places in the bytes, filed by what stands there. Only the low 16 bits of a place are kept, so
/// one may be stale or mistaken: a [`Search`] compares the bytes themselves.
struct Places<'a> {
    bytes: &'a [u8],
    /// The last place with each hash.
    latest: Box<[u16; 1 << HASH_BITS]>,
    /// For each place, the one before it with the same hash.
    earlier: Box<[u16; FARTHEST_COPY]>,
}

impl<'a> Places<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, latest: Box::new([0; _]), earlier: Box::new([0; _]) }
    }

    #[inline(always)]
    fn file(&mut self, at: usize) {
        let Some(&key) = self.bytes[at..].first_chunk::<KEY>() else { return };
        let slot = u32::from_le_bytes(key).wrapping_mul(0x9e37_79b1) >> (u32::BITS - HASH_BITS);
        self.earlier[at % FARTHEST_COPY] =
            std::mem::replace(&mut self.latest[slot as usize], at as u16);
    }

    /// Files `at`, and finds the best copy to start there.
    #[inline(always)]
    fn search(&mut self, at: usize, stride: usize, tries: usize) -> Search<'a> {
        self.file(at);
        let bytes = &self.bytes[..self.bytes.len().min(at + LONGEST_COPY)];
        let mut search = Search { bytes, at, length: KEY - 1, distance: 0 };
        let reach = at.min(FARTHEST_COPY);
        if 1 <= reach {
            search.consider(1);
        }
        if stride <= reach {
            search.consider(stride);
        }
        let mut distance = 0;
        for _ in 0..tries {
            let place = self.earlier[(at - distance) % FARTHEST_COPY];
            let farther = usize::from((at as u16).wrapping_sub(place));
            if farther <= distance || farther > reach || search.length == LONGEST_COPY {
                break;
            }
            distance = farther;
            search.consider(distance);
        }
        search
    }
}

/// The best copy so far for the bytes from `at` on. There is none while `distance` is 0.
struct Search<'a> {
    bytes: &'a [u8],
    at: usize,
    length: usize,
    distance: usize,
}

impl Search<'_> {
    #[inline(always)]
    fn consider(&mut self, distance: usize) {
        let ahead = &self.bytes[self.at..];
        let behind = &self.bytes[self.at - distance..][..ahead.len()];
        // A run of one byte takes so few bits that a copy must be clearly longer to be better.
        let to_beat = self.length + if self.distance == 1 { 2 } else { 0 };
        // Most copies fail where they would have to pass the best.
        let deciding = to_beat + 1 - KEY;
        if to_beat >= ahead.len()
            || behind[deciding..].first_chunk::<KEY>() != ahead[deciding..].first_chunk()
        {
            return;
        }
        let length = shared_length(behind, ahead);
        if length > to_beat {
            (self.length, self.distance) = (length, distance);
        }
    }
}

/// How many bytes two slices of one length start with in common.
#[inline(always)]
fn shared_length(a: &[u8], b: &[u8]) -> usize {
    let mut length = 0;
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        let differing = u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b);
        if differing != 0 {
            return length + differing.trailing_zeros() as usize / 8;
        }
        length += 16;
    }
    length + a[length..].iter().zip(&b[length..]).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use zlib_rs::{InflateConfig, ReturnCode, decompress_slice};

    use super::super::{compress, join};

    /// Whether zlib reads `bytes` back.
    fn survives(bytes: &[u8], stride: usize, tries: usize) -> bool {
        let stream = join(vec![compress(bytes, stride, tries)]);
        let mut room = vec![0; bytes.len() + 1];
        let (read, code) = decompress_slice(&mut room, &stream, InflateConfig::default());
        code == ReturnCode::Ok && read == bytes
    }

    /// Bytes of few values or of many, with no pattern.
    fn noise(length: usize, values: u32) -> impl Iterator<Item = u8> {
        let next = |state: &u32| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        std::iter::successors(Some(values), next)
            .take(length)
            .map(move |state| ((state >> 16) % values) as u8)
    }

    #[test]
    fn rows_at_the_edge_of_the_window_survive() {
        for stride in [32_767, 32_768, 32_769, 65_536] {
            let row: Vec<u8> = noise(stride, 256).collect();
            assert!(survives(&row.repeat(3), stride, 3), "{stride}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_bytes_survive(
            parts in prop::collection::vec((prop_oneof![0..6usize, 0..3000usize], prop_oneof![1..4u32, 1..257u32]), 0..12),
            stride in 2..600usize,
            tries in 0..30usize,
        ) {
            let bytes: Vec<u8> = parts.iter().flat_map(|&(length, values)| noise(length, values)).collect();
            prop_assert!(survives(&bytes, stride, tries));
        }
    }
}
