//! A row's changes of coverage, summed from the left and laid on its pixels as ink.

use super::blend::{FULL, Ink, Pixel};

/// Cells that are marked and painted together.
pub(super) const BLOCK: usize = 8;
/// Shades of an edge. The eye wants no more, and with so few most pictures fit a palette.
pub(super) const LEVELS: u32 = 32;
pub(super) const WORD: usize = u64::BITS as usize;

/// The two loops that take the time. Every painter gives the very same pixels.
pub(super) trait Painter: Copy {
    /// Lays `ink` on pixels whose coverage changes, from `sum` on. Returns the sum after them.
    fn edge(self, pixels: &mut [Pixel; BLOCK], changes: &[f32; BLOCK], sum: f32, ink: Ink) -> f32;

    /// Lays `ink` on all of `pixels`.
    fn span(self, pixels: &mut [Pixel], ink: Ink);
}

/// The painter for a processor without vectors, which a browser counts as.
#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Painter for Scalar {
    fn edge(self, pixels: &mut [Pixel; BLOCK], changes: &[f32; BLOCK], sum: f32, ink: Ink) -> f32 {
        let mut sum = sum;
        let mut shade = ink.faded(coverage(sum));
        for (pixel, &change) in pixels.iter_mut().zip(changes) {
            if change != 0.0 {
                sum += change;
                shade = ink.faded(coverage(sum));
            }
            if shade.alpha() > 0 {
                shade.dot(pixel);
            }
        }
        sum
    }

    fn span(self, pixels: &mut [Pixel], ink: Ink) {
        ink.span(pixels);
    }
}

/// Paints one row, and clears its `changes` and the bits in `touched` that mark their blocks.
#[inline(always)]
pub(super) fn paint_row(
    painter: impl Painter,
    pixels: &mut [Pixel],
    changes: &mut [[f32; BLOCK]],
    touched: &mut [u64],
    ink: Ink,
) {
    let mut sum = 0.0;
    let mut flat_from = 0;
    for (index, word) in touched.iter_mut().enumerate() {
        let mut bits = std::mem::take(word);
        while bits != 0 {
            let block = index * WORD + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            let x = (block * BLOCK).min(pixels.len());
            if x > flat_from && coverage(sum) > 0 {
                painter.span(&mut pixels[flat_from..x], ink.faded(coverage(sum)));
            }
            sum = match pixels[x..].first_chunk_mut() {
                Some(pixels) => painter.edge(pixels, &changes[block], sum, ink),
                None => paint_border(&mut pixels[x..], &changes[block], sum, ink),
            };
            changes[block] = [0.0; BLOCK];
            flat_from = x + BLOCK;
        }
    }
}

/// [`Painter::edge`] where the picture's right border cuts the block short.
fn paint_border(pixels: &mut [Pixel], changes: &[f32; BLOCK], mut sum: f32, ink: Ink) -> f32 {
    for (pixel, change) in pixels.iter_mut().zip(changes) {
        sum += change;
        ink.faded(coverage(sum)).dot(pixel);
    }
    sum
}

#[inline(always)]
fn coverage(sum: f32) -> u32 {
    ((sum.abs() * LEVELS as f32 + 0.5) as i32 as u32).min(LEVELS) * (FULL / LEVELS)
}
