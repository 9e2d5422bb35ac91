//! Colours that are mixed from numbers.

use super::Color;
use crate::message::Phrase;
use crate::phrase;

/// What three numbers say of a colour. A fourth is its opacity, from 0 to 100.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    /// Red, green and blue, from 0 to 255.
    Rgb,
    /// A hue in degrees; then saturation and lightness, from 0 to 100.
    Hsl,
}

impl Model {
    pub(crate) const ALL: [Self; 2] = [Self::Rgb, Self::Hsl];

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|model| model.name().eq_ignore_ascii_case(word))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rgb => "rgb",
            Self::Hsl => "hsl",
        }
    }

    /// What number `index` is called, with its article.
    pub(crate) fn amount(self, index: usize) -> Phrase {
        match (self, index) {
            // Translators: these name the numbers of `rgb` and `hsl`: "the hue is too low".
            (Self::Rgb, 0) => phrase!("the red"),
            (Self::Rgb, 1) => phrase!("the green"),
            (Self::Rgb, 2) => phrase!("the blue"),
            (Self::Hsl, 0) => phrase!("the hue"),
            (Self::Hsl, 1) => phrase!("the saturation"),
            (Self::Hsl, 2) => phrase!("the lightness"),
            _ => phrase!("the opacity"),
        }
    }

    /// The most that number `index` may be. A hue has no limits: it goes round and round.
    pub(crate) fn most(self, index: usize) -> Option<f64> {
        match (self, index) {
            (Self::Hsl, 0) => None,
            (Self::Rgb, 0..3) => Some(255.0),
            _ => Some(100.0),
        }
    }

    pub(crate) fn allows(self, index: usize, number: f64) -> bool {
        // A sum such as 2.55 * 100 misses its whole number by a hair.
        self.most(index).is_none_or(|most| (-1e-9..most + 1e-9).contains(&number))
    }

    /// The colour, if there are three or four `numbers` and it allows each.
    pub(crate) fn mix(self, numbers: &[f64]) -> Option<Color> {
        let (&parts, rest) = numbers.split_first_chunk()?;
        if rest.len() > 1 || !numbers.iter().enumerate().all(|(at, &it)| self.allows(at, it)) {
            return None;
        }
        let [red, green, blue] = if self == Self::Hsl { from_hue(parts) } else { parts };
        let alpha = rest.first().map_or(255.0, |opacity| opacity * 255.0 / 100.0);
        let [red, green, blue, alpha] = [red, green, blue, alpha].map(|part| part.round() as u8);
        Some(Color { red, green, blue, alpha })
    }
}

/// Red, green and blue out of 255. Dividing comes last, so that whole numbers give exact halves.
fn from_hue([hue, saturation, lightness]: [f64; 3]) -> [f64; 3] {
    let swing = saturation * lightness.min(100.0 - lightness);
    let hue = libm::fmod(hue, 360.0);
    [0.0, 120.0, 240.0].map(|own_hue| {
        // A light is fully on within 60 degrees of its own hue, and off beyond 120.
        let round = libm::fmod(hue - own_hue + 720.0, 360.0);
        let level = (90.0 - round.min(360.0 - round)).clamp(-30.0, 30.0);
        (lightness * 3000.0 + swing * level) * 255.0 / 300_000.0
    })
}
