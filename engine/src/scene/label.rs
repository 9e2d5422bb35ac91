//! Text that is centred on a point, and may be turned.

use std::sync::Arc;

use super::geometry::{Geometry, Point, Text, rect_corners};

/// Taken from an angle, it leaves a number below 0, which no width is.
const TWO_TURNS: f64 = 720.0;
/// How wide the bundled font's characters are, from the space to `~`, in hundredths of the size.
const ASCII_WIDTHS: [u8; 95] = [
    32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75,
    79, 61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36,
    64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
];
/// Room for any other character, whose font is not known until it is drawn.
const OTHER_WIDTH: u8 = 125;

/// What a [`Text`] with a `max_width` below 0 stands for. Callers build and match a `Text` and a
/// [`Geometry`] whole, so neither can gain a member, and only this file knows how one is packed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Label<'a> {
    pub(crate) content: &'a Arc<str>,
    /// Half way along the text, and half way up its capital letters.
    pub(crate) center: Point,
    pub(crate) size: f64,
    /// How far it is turned about its middle.
    pub(crate) rotation: f64,
}

impl Geometry {
    pub(crate) fn label(&self) -> Option<Label<'_>> {
        if let Self::Text(text) = self { text.label() } else { None }
    }
}

impl Text {
    pub(crate) fn label(&self) -> Option<Label<'_>> {
        let Self { ref content, end: center, size, max_width } = *self;
        (max_width < 0.0).then_some(Label {
            content,
            center,
            size,
            rotation: max_width + TWO_TURNS,
        })
    }
}

impl Label<'_> {
    pub(crate) fn geometry(self) -> Geometry {
        Geometry::Text(Box::new(Text {
            content: self.content.clone(),
            end: self.center,
            size: self.size,
            max_width: libm::fmod(self.rotation, 360.0) - TWO_TURNS,
        }))
    }

    /// The corners of a box that holds its letters, whatever the fonts.
    pub(crate) fn corners(self) -> [Point; 4] {
        // Tails and accents reach past a letter's own width, and other scripts stack theirs.
        let (margins, height) = if self.content.is_ascii() { (0.2, 1.22) } else { (1.0, 2.5) };
        let room = Point::new(self.most_width() + margins, height);
        rect_corners(self.center, room * self.size, self.rotation)
    }

    /// The corners of the box that its words seem to fill.
    pub(crate) fn tight_corners(self) -> [Point; 4] {
        rect_corners(self.center, Point::new(self.most_width(), 1.0) * self.size, self.rotation)
    }

    /// Its greatest width at size 1. The rare text that is wider is shrunk to this.
    pub(crate) fn most_width(self) -> f64 {
        let width = |character: char| {
            let known = ASCII_WIDTHS.get((character as usize).wrapping_sub(' ' as usize));
            f64::from(*known.unwrap_or(&OTHER_WIDTH))
        };
        // A few pairs of letters stand further apart than their widths say.
        let slack = if self.content.is_ascii() { 0.1 } else { 1.0 };
        self.content.chars().map(width).sum::<f64>() / 100.0 * 1.02 + slack
    }
}
