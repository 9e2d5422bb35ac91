//! Telling Obsidian's `%% comment %%` from `50%%`, `7 %% 2` and Jupyter's `%%time`. Both ends of a
//! comment look alike, so one stray mark could turn all those below it inside out.

use crate::lesson::markup::spans::within_reach;

/// Jupyter's commands for a whole cell.
const MAGICS: &str = "time timeit html bash sh capture writefile javascript js latex markdown \
    python python3 script svg sql prun debug perl ruby nini";

/// Marks further on than this have no say in what one means, which keeps the time linear.
const MOST_MARKS: usize = 200;

/// Where the mark stands that would close the comment which holds the start of `inside`.
pub(super) fn partner(inside: &str) -> Option<usize> {
    marks(inside).next()
}

/// Whether the mark between `before` and `inside` is text. Its partner stands `length` into `inside`.
pub(super) fn is_prose(before: &str, inside: &str, length: Option<usize>) -> bool {
    let follows_digit = |length: usize| inside[..length].ends_with(is_digit);
    let is_sum = before.trim_end().ends_with(is_digit) && inside.trim_start().starts_with(is_digit);
    let ends_number = before.ends_with(is_digit) && length.is_none_or(follows_digit);
    if is_sum || ends_number || before.ends_with('%') || inside.starts_with('%') {
        return true;
    }
    let Some(length) = length else { return starts_with_word(inside) };
    if names_magic(inside) {
        return match inside[..length].contains("\n\n") {
            true => follows_digit(length) || are_paired(inside),
            false => are_paired(paragraph(inside)),
        };
    }
    let partner_starts_word =
        inside[..length].ends_with([' ', '\n', '`']) && starts_with_word(&inside[length + 2..]);
    starts_with_word(inside) && partner_starts_word
}

/// Whether the partner, `length` into `inside`, rather starts a comment in a paragraph of its own.
pub(super) fn opens_another(inside: &str, length: usize) -> bool {
    let (between, rest) = inside.split_at(length);
    between.contains("\n\n")
        && between.ends_with(char::is_whitespace)
        && are_paired(paragraph(rest))
        && are_paired(rest)
}

fn are_paired(text: &str) -> bool {
    marks(text).take(MOST_MARKS).count().is_multiple_of(2)
}

/// Where each `%%` stands that is not plainly one of Jupyter's.
fn marks(text: &str) -> impl Iterator<Item = usize> {
    let is_magic = |at: usize| {
        let after = &text[at + 2..];
        text[..at].ends_with([' ', '\n', '`']) && names_magic(after) && !is_closed_at_once(after)
    };
    text.match_indices("%%").map(|(at, _)| at).filter(move |at| !is_magic(*at))
}

/// Whether the next mark on the line ends a word, as in `%%time to go%%`.
fn is_closed_at_once(inside: &str) -> bool {
    let words = within_reach(inside).split_once("%%").map(|(words, _)| words);
    words.is_some_and(|words| !words.contains('\n') && !words.ends_with([' ', '`']))
}

fn paragraph(text: &str) -> &str {
    text.split("\n\n").next().unwrap_or_default()
}

fn names_magic(text: &str) -> bool {
    let word = text.split(|character: char| !character.is_alphanumeric()).next();
    MAGICS.split(' ').any(|magic| Some(magic) == word)
}

fn starts_with_word(text: &str) -> bool {
    text.starts_with(|letter: char| letter.is_ascii_lowercase())
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}
