//! A pupil's name, and when two spellings may be one.

use std::collections::BTreeSet;

use icu_normalizer::DecomposingNormalizerBorrowed;
use nini_lessons::names::fold;

const LONGEST: usize = 100;
/// What stands between words, or cannot be in a file's name.
const GAPS: &str = "_-–.,\\/:*?\"<>|";

#[derive(Clone, Debug)]
pub(super) struct Name {
    /// As it was written, on one line.
    pub(super) shown: String,
    /// The same whatever the case and the spacing.
    pub(super) key: String,
    /// Its words without their accents.
    bare: BTreeSet<String>,
}

impl Name {
    /// Nothing if `text` is blank.
    pub(super) fn new(text: &str) -> Option<Self> {
        let visible: String = text.chars().filter(|&character| !is_invisible(character)).collect();
        let spaced = visible.split_whitespace().collect::<Vec<_>>().join(" ");
        let shown: String = spaced.chars().take(LONGEST).collect();
        let key = words(&fold(&shown)).collect::<Vec<_>>().join(" ");
        let bare = words(&without_accents(&key)).map(str::to_owned).collect();
        (!key.is_empty()).then_some(Self { shown, key, bare })
    }

    /// Whether one may be short for the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.bare.is_subset(&other.bare) || other.bare.is_subset(&self.bare)
    }

    /// Whether one may be short for the other, or is its words run together as in `kingada`.
    pub(super) fn may_be(&self, other: &Self) -> bool {
        let is_login_of = |login: &Self, name: &Self| {
            let length: usize = name.bare.iter().map(String::len).sum();
            let holds_all = |word: &String| name.bare.iter().all(|part| word.contains(part));
            login.bare.iter().any(|word| word.len() == length && holds_all(word))
        };
        self.is_like(other) || is_login_of(self, other) || is_login_of(other, self)
    }

    /// Whether a word of one starts or ends a word of the other. An initial is too little.
    pub(super) fn has_part_of(&self, other: &Self) -> bool {
        let is_part = |part: &str, word: &str| {
            part.len() > 1 && (word.starts_with(part) || word.ends_with(part))
        };
        let is_shared = |a: &String| other.bare.iter().any(|b| is_part(a, b) || is_part(b, a));
        self.may_be(other) || self.bare.iter().any(is_shared)
    }

    /// Whether it is a number such as `s1234`, which says nothing of what its owner is called.
    pub(super) fn is_number(&self) -> bool {
        let digits = self.key.chars().filter(char::is_ascii_digit).count();
        digits > 0 && self.key.chars().filter(|it| it.is_alphabetic()).count() < 3
    }
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |character: char| character.is_whitespace() || GAPS.contains(character);
    text.split(is_gap).filter(|word| !word.is_empty())
}

/// Sorts Émile among the Es, and 2 before 10.
pub(super) fn sort_key(name: &str) -> Vec<String> {
    let padded = |word: &str| {
        let letters = word.trim_end_matches(|character: char| character.is_ascii_digit());
        format!("{letters} {:0>12}", &word[letters.len()..])
    };
    words(&without_accents(&fold(name))).map(padded).collect()
}

fn without_accents(text: &str) -> String {
    let parted = DecomposingNormalizerBorrowed::new_nfd().normalize(text);
    parted.chars().filter(|character| !('\u{300}'..='\u{36f}').contains(character)).collect()
}

/// Controls, and the marks that could turn the text around a name back to front.
fn is_invisible(character: char) -> bool {
    (character.is_control() && !character.is_whitespace())
        || matches!(character, '\u{200b}' | '\u{feff}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
