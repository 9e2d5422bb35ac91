//! One colour laid over pixels, in whole numbers, rounding as a browser's canvas does.

use crate::color::Color;

/// Red, green, blue and alpha.
pub(super) type Pixel = [u8; 4];

/// The coverage of a pixel that is wholly inside a shape.
pub(super) const FULL: u32 = 256;
/// Every other channel of a pixel, which leaves each the room to be multiplied.
pub(super) const EVEN: u32 = 0x00ff_00ff;

/// A premultiplied colour, with red in the low byte.
#[derive(Clone, Copy)]
pub(super) struct Ink(u32);

impl Ink {
    pub(super) fn new(Color { red, green, blue, alpha }: Color) -> Self {
        let part = |channel: u8| ((u32::from(channel) * u32::from(alpha) + 127) / 255) as u8;
        Self(u32::from_le_bytes([part(red), part(green), part(blue), alpha]))
    }

    #[inline]
    pub(super) fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub(super) fn alpha(self) -> u32 {
        self.0 >> 24
    }

    /// This ink where it covers only a part, out of [`FULL`], of a pixel.
    #[inline]
    pub(super) fn faded(self, coverage: u32) -> Self {
        Self(scaled(self.0, coverage))
    }

    #[inline]
    pub(super) fn dot(self, pixel: &mut Pixel) {
        *pixel = (self.0 + scaled(u32::from_le_bytes(*pixel), FULL - self.alpha())).to_le_bytes();
    }

    pub(super) fn span(self, pixels: &mut [Pixel]) {
        match self.alpha() {
            0 => {}
            255 => pixels.fill(self.0.to_le_bytes()),
            _ => pixels.iter_mut().for_each(|pixel| self.dot(pixel)),
        }
    }
}

/// Undoes the premultiplying.
pub(super) fn straighten(pixels: &mut [Pixel]) {
    for pixel in pixels.iter_mut().filter(|[.., alpha]| (1..255).contains(alpha)) {
        let [red, green, blue, alpha] = *pixel;
        let whole = u32::from(alpha);
        let restore = |part: u8| ((u32::from(part) * 255 + whole / 2) / whole).min(255) as u8;
        *pixel = [restore(red), restore(green), restore(blue), alpha];
    }
}

#[inline]
fn scaled(pixel: u32, factor: u32) -> u32 {
    (((pixel & EVEN) * factor) >> 8) & EVEN | (((pixel >> 8) & EVEN) * factor) & !EVEN
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_match_dots_and_keep_paper_opaque() {
        for alpha in 0..=255 {
            let ink = Ink::new(Color::rgba(0xff80_0100 | alpha));
            let before: Vec<Pixel> =
                (0..=255).map(|level| [level, 255 - level, level, 255]).collect();
            let (mut spanned, mut dotted) = (before.clone(), before);
            ink.span(&mut spanned);
            dotted.iter_mut().for_each(|pixel| ink.dot(pixel));
            assert_eq!(spanned, dotted);
            assert!(spanned.iter().all(|pixel| pixel[3] == 255));
        }
    }
}
