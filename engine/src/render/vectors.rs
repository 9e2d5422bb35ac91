//! The painter for processors with vectors. Each lane does the very sums of
//! [`Scalar`](super::sweep::Scalar), in the same order.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, u8x32, u8x64, u16x16, u16x32, u32x8, u32x16};

use super::blend::{EVEN, FULL, Ink, Pixel};
use super::sweep::{BLOCK, LEVELS, Painter};

/// For each cell of a block, the lanes that its change reaches: its own and those after it.
const REACHED: [[u32; BLOCK]; BLOCK] = {
    let mut lanes = [[0; BLOCK]; BLOCK];
    let mut index = 0;
    while index < BLOCK * BLOCK {
        let (cell, lane) = (index / BLOCK, index % BLOCK);
        lanes[cell][lane] = if lane >= cell { u32::MAX } else { 0 };
        index += 1;
    }
    lanes
};

// All is inlined, since only the caller is compiled for the processor's own instructions.
impl<S: Simd> Painter for S {
    #[inline(always)]
    fn edge(self, pixels: &mut [Pixel; BLOCK], changes: &[f32; BLOCK], sum: f32, ink: Ink) -> f32 {
        let mut sums = f32x8::splat(self, sum);
        for (change, reached) in changes.iter().zip(REACHED) {
            let change = u32x8::splat(self, change.to_bits()) & u32x8::simd_from(self, reached);
            sums += change.bitcast::<f32x8<S>>();
        }
        let levels: i32x8<S> = (sums.abs() * LEVELS as f32 + 0.5).min(LEVELS as f32).to_int();
        let coverage = levels.bitcast::<u32x8<S>>() << (FULL / LEVELS).ilog2();
        let shades = scaled(u32x8::splat(self, ink.bits()), coverage);
        lay(pixels, shades);
        sums[BLOCK - 1]
    }

    #[inline(always)]
    fn span(self, pixels: &mut [Pixel], ink: Ink) {
        let inks: u16x32<S> = u32x16::splat(self, ink.bits()).bitcast();
        let (pairs, rest) = pixels.as_chunks_mut::<{ 2 * BLOCK }>();
        if ink.alpha() == 255 {
            for pair in pairs {
                inks.to_bytes().store_slice(pair.as_flattened_mut());
            }
        } else {
            let through = u16x32::splat(self, (FULL - ink.alpha()) as u16);
            for pair in pairs {
                let under: u16x32<S> = u8x64::from_slice(self, pair.as_flattened()).bitcast();
                let (low, high) = ((under & 0xff) * through, (under >> 8) * through);
                let over = (low >> 8 | high & 0xff00) + inks;
                over.to_bytes().store_slice(pair.as_flattened_mut());
            }
        }
        let (blocks, rest) = rest.as_chunks_mut();
        for block in blocks {
            lay(block, u32x8::splat(self, ink.bits()));
        }
        for pixel in rest {
            ink.dot(pixel);
        }
    }
}

/// [`Ink::dot`] with an ink for each pixel.
#[inline(always)]
fn lay<S: Simd>(pixels: &mut [Pixel; BLOCK], inks: u32x8<S>) {
    let simd = inks.token();
    let under: u32x8<S> = u8x32::from_slice(simd, pixels.as_flattened()).bitcast();
    let over = inks + scaled(under, u32x8::splat(simd, FULL) - (inks >> 24));
    over.to_bytes().store_slice(pixels.as_flattened_mut());
}

/// Each pixel times its factor, out of [`FULL`].
#[inline(always)]
fn scaled<S: Simd>(pixels: u32x8<S>, factors: u32x8<S>) -> u32x8<S> {
    let factors: u16x16<S> = (factors | factors << 16).bitcast();
    let low = (pixels & EVEN).bitcast::<u16x16<S>>() * factors;
    let high = (pixels.bitcast::<u16x16<S>>() >> 8) * factors;
    (low >> 8 | high & 0xff00).bitcast()
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::coverage::Coverage;
    use super::super::sweep::Scalar;
    use super::*;
    use crate::color::Color;
    use crate::scene::Point;

    const ROWS: usize = 6;

    /// Every level that this processor has.
    fn levels() -> Vec<Level> {
        let best = Level::new();
        #[cfg(target_arch = "x86_64")]
        let older = [best.as_sse4_2().map(Simd::level), best.as_avx2().map(Simd::level)];
        #[cfg(not(target_arch = "x86_64"))]
        let older = [];
        older.into_iter().chain([Some(Level::baseline()), Some(best)]).flatten().collect()
    }

    fn painted(
        painter: impl Painter,
        paper: &[Pixel],
        corners: &[(f64, f64)],
        ink: Ink,
    ) -> Vec<Pixel> {
        let (mut pixels, mut coverage) = (paper.to_vec(), Coverage::default());
        coverage.start(paper.len() / ROWS, ROWS);
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            coverage.add_edge(Point::new(from.0, from.1), Point::new(to.0, to.1));
        }
        coverage.paint_with(painter, &mut pixels, ink);
        pixels
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn every_level_paints_as_the_scalar_painter(
            paper in prop::collection::vec(any::<u32>(), ROWS..100 * ROWS),
            corners in prop::collection::vec((-9.0..109.0, -20.0..26.0), 3..9),
            color in any::<u32>(),
            is_opaque in any::<bool>(),
        ) {
            let ink = |color| Ink::new(Color::rgba(color));
            let paper: Vec<Pixel> = paper.iter().map(|&color| ink(color).bits().to_le_bytes()).collect();
            let ink = ink(if is_opaque { color | 0xff } else { color });
            let expected = painted(Scalar, &paper, &corners, ink);
            for level in levels() {
                let pixels = dispatch!(level, simd => painted(simd, &paper, &corners, ink));
                prop_assert!(pixels == expected, "{level:?}");
            }
        }
    }
}
