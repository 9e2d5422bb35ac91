//! Names of files and headings: their order, their anchors and their titles.

use std::collections::HashMap;

use icu_normalizer::ComposingNormalizerBorrowed;
use sha2::{Digest, Sha256};

/// Short enough for a file name on any system, with room for a suffix.
const LONGEST_SLUG: usize = 120;

/// Sorts as people count: `2` before `10`, and whatever the case.
pub(crate) fn natural_key(name: &str) -> Vec<(usize, String)> {
    let characters: Vec<char> = fold(name).chars().collect();
    let piece = |run: &[char]| match String::from_iter(run) {
        digits if run[0].is_ascii_digit() => {
            let number = digits.trim_start_matches('0');
            (number.len(), number.to_owned())
        }
        words => (usize::MAX, words),
    };
    characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(piece).collect()
}

/// The same for names that Windows or macOS would take for one.
pub fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    ComposingNormalizerBorrowed::new_nfc().normalize(name).to_lowercase()
}

/// The anchor that GitHub gives a heading, so that links written there work here.
pub fn slug(text: &str) -> String {
    // Scripts such as Devanagari and Thai spell words with marks that are not letters.
    let marks = ['\u{300}'..='\u{36f}', '\u{900}'..='\u{963}', '\u{981}'..='\u{eff}'];
    let is_mark = |character| marks.iter().any(|range| range.contains(&character));
    let kept = |&character: &char| {
        character.is_alphanumeric() || "-_".contains(character) || is_mark(character)
    };
    let slug: String =
        fold(text.trim()).replace(char::is_whitespace, "-").chars().filter(kept).collect();
    slug[..slug.floor_char_boundary(LONGEST_SLUG)].to_owned()
}

/// A title from a file's or folder's name: `02-first_shapes` gives `First shapes`.
pub fn title(name: &str) -> String {
    let unnumbered = name.trim_start_matches(|character: char| character.is_ascii_digit());
    let words = unnumbered.trim_start_matches(['-', '_', '.', ' ']);
    let is_numbered = words.len() < unnumbered.len() && words.starts_with(char::is_alphabetic);
    let spaced = if is_numbered { words } else { name }.replace(['-', '_'], " ");
    let mut characters = spaced.trim().chars();
    characters
        .next()
        .map_or_else(|| name.to_owned(), |first| first.to_uppercase().chain(characters).collect())
}

/// A path with `/` between its parts, as its folder and its last part.
pub fn split_folder(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// `name` inside `folder`, which is empty for the top.
pub fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

/// `path` without its extension.
pub fn stem(path: &str) -> &str {
    path.rsplit_once('.')
        .filter(|(_, extension)| !extension.contains('/'))
        .map_or(path, |(stem, _)| stem)
}

/// Sixteen hex digits that stand for `bytes`.
pub fn digest(bytes: impl AsRef<[u8]>) -> String {
    short_hex(&Sha256::digest(bytes))
}

/// The first sixteen hex digits of `hash`.
pub fn short_hex(hash: &[u8]) -> String {
    let number = hash.iter().take(8).fold(0, |number, &byte| number << 8 | u64::from(byte));
    let digit = |place: u32| char::from(b"0123456789abcdef"[(number >> (4 * place)) as usize & 15]);
    (0..16).rev().map(digit).collect()
}

/// Hands out names that differ from one another, by numbering the repeats.
#[derive(Debug, Default)]
pub struct Unique {
    repeats: HashMap<String, usize>,
}

impl Unique {
    /// `wanted`, with a number after it if it is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.repeats.contains_key(&name) {
            let count = self.repeats.entry(wanted.to_owned()).or_default();
            *count += 1;
            name = format!("{wanted}-{count}");
        }
        self.repeats.insert(name.clone(), 0);
        name
    }

    /// Every name, in order.
    pub(crate) fn sorted(&self) -> Vec<String> {
        let mut names: Vec<String> = self.repeats.keys().cloned().collect();
        names.sort();
        names
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_value() {
        let mut names = ["b", "10 a", "A10", "2 z", "a9", "01 x", "99999999999999999999999"];
        names.sort_by_key(|name| natural_key(name));
        assert_eq!(names, ["01 x", "2 z", "10 a", "99999999999999999999999", "a9", "A10", "b"]);
    }

    #[test]
    fn slugs_follow_github() {
        assert_eq!(
            ["Pen & brush!", "Cafe\u{301}", "画 圆"].map(slug),
            ["pen--brush", "café", "画-圆"]
        );
    }

    #[test]
    fn titles_lose_their_numbering() {
        assert_eq!(
            ["02-first_shapes", "3d", "10", "été"].map(title),
            ["First shapes", "3d", "10", "Été"]
        );
    }

    #[test]
    fn repeats_never_take_a_name_in_use() {
        let mut names = Unique::default();
        assert_eq!(
            ["a", "a-1", "a", "a"].map(|name| names.claim(name)),
            ["a", "a-1", "a-2", "a-3"]
        );
    }
}
