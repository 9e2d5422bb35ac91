//! Colours: by name, in hex, by numbers and in words.

mod everyday;
pub(crate) mod mixing;
mod names;

use names::NAMES;

use crate::message::translation::{END_OF_CONTEXT, is_translated};
use crate::tr;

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

    /// Its name, or else everyday words for it. Names are English, so a translation has none.
    pub fn in_words(self) -> String {
        match self.solid().name() {
            Some(name) if !self.has_translated_words() => self.called(name),
            _ => self.in_everyday_words(),
        }
    }

    /// Words that a child knows, even for a colour that has a name such as `gainsboro`.
    pub(crate) fn in_everyday_words(self) -> String {
        self.called(&String::from(everyday::word(self)))
    }

    /// Whether the pupil's language has its everyday words.
    pub(crate) fn has_translated_words(self) -> bool {
        is_translated(&format!("colour{END_OF_CONTEXT}{}", everyday::word(self).english()))
    }

    fn called(self, name: &str) -> String {
        match self.alpha {
            0 => tr!("colour" => "transparent"),
            255 => name.to_owned(),
            // Translators: {colour} is like "dark red", and the whole stands wherever that could.
            _ => tr!("colour" => "see-through {colour}", colour = name),
        }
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
    fn a_colour_without_a_name_is_called_by_its_family() {
        let table = "ffe066 yellow, ffc93c yellow, fa0 orange, e5484d red, ff6b9a pink, \
            c2255c dark pink, 3d7edb blue, 9df light blue, 2b2d6e dark blue, 146c7c teal, \
            4cd7d0 turquoise, 58b368 green, 7a3410 brown, b8733e brown, 844c8c purple, \
            fff4dc cream, 8c8ca8 grey, 111 black, fefefe white, ff008080 see-through pink";
        for (digits, words) in table.split(", ").filter_map(|row| row.split_once(' ')) {
            assert_eq!(Color::from_hex(digits).unwrap().in_words(), words, "#{digits}");
        }
    }

    #[test]
    fn everyday_words_agree_with_the_plain_names() {
        let families = "black white grey red orange yellow green blue purple pink teal turquoise";
        for family in families.split(' ') {
            for name in ["", "light", "dark"].map(|shade| format!("{shade}{family}")) {
                let words = Color::named(&name).map(Color::in_everyday_words);
                assert!(words.as_ref().is_none_or(|words| words.ends_with(family)), "{name}");
            }
        }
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
