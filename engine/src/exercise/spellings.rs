//! Colours as a program spells them: `cyan` and not `aqua`, `#fa0` and not `#ffaa00`.

use std::collections::BTreeMap;

use crate::color::Color;
use crate::color::mixing::Model;
use crate::languages::syntax::{Syntax, TokenKind};
use crate::message::diagnostic::Span;
use crate::message::words::quote;
use crate::scene::Scene;

/// Bytes in which to look for the end of `rgb(...)`.
const LONGEST_MIX: usize = 40;

/// One spelling for each of some colours.
#[derive(Clone, Default)]
pub(super) struct Spellings(BTreeMap<Color, String>);

impl Spellings {
    /// The first spelling in `codes` of each colour that `scene` has.
    pub(super) fn of_picture<'a>(
        scene: Option<&Scene>,
        codes: impl Iterator<Item = &'a str>,
        syntax: &Syntax,
    ) -> Self {
        let Some(scene) = scene else { return Self::default() };
        let mut spelt = Self::from_words(codes.flat_map(|code| color_words(code, syntax)));
        let colors = scene.shapes.iter().map(|shape| shape.color).chain([scene.background]);
        let mut used = BTreeMap::new();
        used.extend(colors.filter_map(|color| spelt.0.remove_entry(&color)));
        Self(used)
    }

    /// The first spelling of each colour among `words`.
    pub(super) fn from_words<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        let mut spellings = BTreeMap::new();
        for word in words {
            if let Some(color) = color_of(word) {
                spellings.entry(color).or_insert_with(|| word.replace(' ', ""));
            }
        }
        Self(spellings)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.0.values().map(String::as_str)
    }

    /// What to call a shape of this `color`: the name that the program gives it, or everyday words.
    /// A name is English, so a translation always has the words.
    pub(super) fn adjective(&self, color: Color) -> String {
        let word = self.0.get(&color).map(|word| word.trim_start_matches('#'));
        let name =
            word.filter(|word| Color::named(word).is_some() && !color.has_translated_words());
        name.map_or_else(|| color.in_everyday_words(), str::to_lowercase)
    }

    /// Whether `color` is spelt with a name or hex digits.
    pub(super) fn is_unmixed(&self, color: Color) -> bool {
        self.0.get(&color).is_some_and(|word| !word.ends_with(')'))
    }

    /// What to type for `color`. It is exact, since nobody can tell a colour's number by looking.
    pub(super) fn code(&self, color: Color) -> String {
        let word = self.0.get(&color).map(String::as_str).or(color.name());
        quote(&word.map_or_else(|| color.hex(), str::to_owned))
    }
}

/// The pieces of `code` that may be colours.
pub(super) fn color_words<'a>(code: &'a str, syntax: &Syntax) -> Vec<&'a str> {
    let tokens = syntax.highlight(code).into_iter();
    tokens.filter_map(|(span, kind)| color_word(code, span, kind)).collect()
}

/// What the token at `span` holds, if it is of a kind that can spell a colour.
pub(super) fn color_word(code: &str, span: Span, kind: TokenKind) -> Option<&str> {
    let token = span.text(code);
    match kind {
        TokenKind::Builtin if Model::named(token).is_some() => {
            let rest = &code[span.start..];
            let close = rest.bytes().take(LONGEST_MIX).position(|byte| byte == b')')?;
            Some(&rest[..=close])
        }
        TokenKind::Constant => Some(token),
        TokenKind::String => token.strip_prefix('"')?.strip_suffix('"'),
        _ => None,
    }
}

pub(super) fn color_of(word: &str) -> Option<Color> {
    match word.strip_prefix('#') {
        Some(rest) => Color::from_hex(rest).or_else(|| Color::named(rest)),
        None => Color::named(word).or_else(|| mixed(word)),
    }
}

/// The colour of `rgb(...)` or `hsl(...)` with its numbers written out.
fn mixed(word: &str) -> Option<Color> {
    let (name, numbers) = word.strip_suffix(')')?.split_once('(')?;
    let numbers = numbers.split(',').map(|number| number.trim_matches(' ').parse().ok());
    Model::named(name)?.mix(&numbers.collect::<Option<Vec<f64>>>()?)
}
