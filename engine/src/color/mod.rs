//! Colours: by name, in hex and in words.

mod names;

use names::NAMES;

/// The names that describe a colour which has no name of its own.
const EVERYDAY: [&str; 24] = [
    "black",
    "white",
    "gray",
    "lightgray",
    "red",
    "darkred",
    "orange",
    "gold",
    "yellow",
    "lime",
    "green",
    "darkgreen",
    "lightgreen",
    "teal",
    "turquoise",
    "skyblue",
    "blue",
    "steelblue",
    "navy",
    "purple",
    "violet",
    "pink",
    "brown",
    "tan",
];

/// An sRGB colour. Alpha is not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Color {
    /// Red.
    pub red: u8,
    /// Green.
    pub green: u8,
    /// Blue.
    pub blue: u8,
    /// 0 is invisible and 255 solid.
    pub alpha: u8,
}

impl Color {
    /// Solid black.
    pub const BLACK: Self = Self::rgba(0x000000ff);
    /// Solid white.
    pub const WHITE: Self = Self::rgba(0xffffffff);

    /// The colour `0xRRGGBBAA`.
    pub const fn rgba(value: u32) -> Self {
        let [red, green, blue, alpha] = value.to_be_bytes();
        Self { red, green, blue, alpha }
    }

    /// The CSS colour called `name`, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let lower = || name.bytes().map(|byte| byte.to_ascii_lowercase());
        let index = NAMES.binary_search_by(|(known, _)| known.bytes().cmp(lower())).ok()?;
        Some(Self::rgba(NAMES[index].1))
    }

    /// Every CSS colour name, in alphabetical order.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.iter().map(|(name, _)| *name)
    }

    /// The colour of 3, 4, 6 or 8 hex digits, without a `#`.
    pub fn from_hex(digits: &str) -> Option<Self> {
        if ![3, 4, 6, 8].contains(&digits.len()) {
            return None;
        }
        let value = digits.chars().try_fold(0u32, |value, digit| {
            let digit = digit.to_digit(16)?;
            Some(if digits.len() <= 4 {
                (value << 8) | (digit * 0x11)
            } else {
                (value << 4) | digit
            })
        })?;
        Some(Self::rgba(if digits.len().is_multiple_of(3) { (value << 8) | 0xff } else { value }))
    }

    /// `#rrggbb`, or `#rrggbbaa` if it is not solid.
    pub fn hex(self) -> String {
        let solid = format!("#{:02x}{:02x}{:02x}", self.red, self.green, self.blue);
        if self.alpha == 255 { solid } else { format!("{solid}{:02x}", self.alpha) }
    }

    /// The same colour with nothing showing through.
    #[must_use]
    pub const fn solid(self) -> Self {
        Self { alpha: 255, ..self }
    }

    /// Its CSS name, if it has one.
    pub fn name(self) -> Option<&'static str> {
        NAMES.iter().find(|(_, value)| Self::rgba(*value) == self).map(|(name, _)| *name)
    }

    /// Its name, or else the nearest everyday one.
    pub fn in_words(self) -> String {
        if self.alpha == 0 {
            return "transparent".to_owned();
        }
        let nearest = || {
            EVERYDAY
                .into_iter()
                .min_by_key(|name| Self::named(name).map(|known| self.distance(known)))
        };
        let name = self.solid().name().or_else(nearest).unwrap_or_default();
        format!("{}{name}", if self.alpha < 255 { "see-through " } else { "" })
    }

    fn distance(self, other: Self) -> u32 {
        let squared = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
        2 * squared(self.red, other.red)
            + 4 * squared(self.green, other.green)
            + 3 * squared(self.blue, other.blue)
    }
}

#[cfg(test)]
mod tests {
    use super::Color;

    #[test]
    fn every_name_is_found_in_any_case() {
        assert_eq!(
            Color::names().filter_map(|name| Color::named(&name.to_uppercase())).count(),
            149
        );
        assert_eq!(Color::named("RebeccaPurple"), Color::from_hex("639"));
    }

    #[test]
    fn hex_has_four_lengths() {
        let hex = |digits| Color::from_hex(digits).map(Color::hex);
        assert_eq!(hex("0F08").as_deref(), Some("#00ff0088"));
        assert_eq!(hex("AE580F").as_deref(), Some("#ae580f"));
        assert_eq!(hex("AE580F55").as_deref(), Some("#ae580f55"));
        assert_eq!([hex("FFFFFFF"), hex("+ff"), hex("ggg"), hex("é0")], [None, None, None, None]);
    }
}
