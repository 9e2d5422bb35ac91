//! One colour laid over pixels, in whole numbers, rounding as a browser's canvas does.

use crate::color::Color;

/// Red in the low byte, then green, blue and alpha.
pub(super) type Pixel = u32;

/// The coverage of a pixel that is wholly inside a shape.
pub(super) const FULL: u32 = 256;

/// A premultiplied colour.
#[derive(Clone, Copy)]
pub(super) struct Ink(Pixel);

impl Ink {
    pub(super) fn new(Color { red, green, blue, alpha }: Color) -> Self {
        let part = |channel: u8| ((u32::from(channel) * u32::from(alpha) + 127) / 255) as u8;
        Self(u32::from_le_bytes([part(red), part(green), part(blue), alpha]))
    }

    pub(super) fn pixel(self) -> Pixel {
        self.0
    }

    /// This ink where it covers only a part, out of [`FULL`], of a pixel.
    #[inline]
    pub(super) fn faded(self, coverage: u32) -> Self {
        Self(scaled(self.0, coverage))
    }

    #[inline]
    pub(super) fn dot(self, pixel: &mut Pixel) {
        *pixel = self.0 + scaled(*pixel, self.showing_through());
    }

    pub(super) fn span(self, pixels: &mut [Pixel]) {
        match self.0 >> 24 {
            0 => {}
            255 => pixels.fill(self.0),
            _ => {
                let (blocks, rest) = pixels.as_chunks_mut();
                blocks.iter_mut().for_each(|block| self.block(block));
                rest.iter_mut().for_each(|pixel| self.dot(pixel));
            }
        }
    }

    /// [`Self::dot`] for four pixels, in 16-bit lanes, which every processor has vectors for.
    #[inline]
    fn block(self, block: &mut [Pixel; 4]) {
        let through = self.showing_through() as u16;
        let ink: [u16; 8] = bytemuck::cast([self.0; 4]);
        let lanes: &mut [u16; 8] = bytemuck::cast_mut(block);
        for (lane, ink) in lanes.iter_mut().zip(ink) {
            let low = (*lane & 0xff).wrapping_mul(through) >> 8;
            let high = (*lane >> 8).wrapping_mul(through) & 0xff00;
            *lane = (low | high).wrapping_add(ink);
        }
    }

    #[inline]
    fn showing_through(self) -> u32 {
        FULL - (self.0 >> 24)
    }
}

#[inline]
fn scaled(pixel: Pixel, factor: u32) -> Pixel {
    const EVEN: u32 = 0x00ff_00ff;
    (((pixel & EVEN) * factor) >> 8) & EVEN | (((pixel >> 8) & EVEN) * factor) & !EVEN
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_match_dots_and_keep_paper_opaque() {
        for alpha in 0..=255 {
            let ink = Ink::new(Color::rgba(0xff80_0100 | alpha));
            let before: Vec<Pixel> = (0..=255)
                .map(|level| u32::from_le_bytes([level, 255 - level, level, 255]))
                .collect();
            let (mut spanned, mut dotted) = (before.clone(), before);
            ink.span(&mut spanned);
            dotted.iter_mut().for_each(|pixel| ink.dot(pixel));
            assert_eq!(spanned, dotted);
            assert!(spanned.iter().all(|pixel| pixel >> 24 == 255));
        }
    }
}
