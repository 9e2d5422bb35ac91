//! Numbers written as words, with letters for digits, or with a unit.

use super::vocabulary;
use crate::languages::nini::lexer::{QUOTES, plain_numerals};
use crate::message::suggest;

const BELOW_TWENTY: &str = "zero one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
pub(in crate::languages::nini) const TENS: &str =
    "twenty thirty forty fifty sixty seventy eighty ninety";
/// Short numbers by ear. Most are other words too, so they count only where a number must stand.
const SOUND_ALIKE: [(&str, u8); 9] = [
    ("won wun", 1),
    ("too tow to", 2),
    ("tree thre free", 3),
    ("for fore foor", 4),
    ("fiv fife fyve", 5),
    ("sics siks", 6),
    ("ate eit", 8),
    ("nien nin", 9),
    ("tenn", 10),
];

/// The number or numbers in `ten`, `5O`, `50px` or `80x40`.
pub(in crate::languages::nini) fn meant(text: &str) -> Option<String> {
    let text = plain_numerals(text.trim_matches(QUOTES)).to_string();
    if text.len() > suggest::LONGEST {
        return None;
    }
    let words: Vec<&str> = text.split([' ', '-']).collect();
    if let Some((number, used)) = spelt(&words)
        && used == words.len()
    {
        return Some(number.to_string());
    }
    if let Some((_, number)) =
        SOUND_ALIKE.iter().find(|(words, _)| vocabulary::is_among(&text, words))
    {
        return Some(number.to_string());
    }
    if let Some(number) = lookalike(&text) {
        return Some(number);
    }
    let is_numeric = |character: char| character.is_ascii_digit() || ".-".contains(character);
    let parts = text.split(|character| !is_numeric(character));
    let parts: Vec<&str> = parts.filter(|part| part.parse::<f64>().is_ok()).collect();
    let starts_well = text.trim_start_matches(['x', 'y', 'r', 'w', 'h']).starts_with(is_numeric);
    (starts_well && !parts.is_empty()).then(|| parts.join(" "))
}

/// The number that `5O` or `l00` looks like.
pub(in crate::languages::nini) fn lookalike(text: &str) -> Option<String> {
    let mut digits = text.replace(['o', 'O', 'о', 'О', 'ο', 'Ο'], "0");
    if text.len() > 1 {
        digits = digits.replace(['l', 'I'], "1");
    }
    let is_decimal = digits.chars().all(|digit| digit.is_ascii_digit() || ".-".contains(digit));
    (is_decimal && digits != text && digits.parse::<f64>().is_ok()).then_some(digits)
}

/// The number that `words` start with, such as `two hundred and ten`, and how many of them spell it.
pub(in crate::languages::nini) fn spelt<S: AsRef<str>>(words: &[S]) -> Option<(u32, usize)> {
    let (mut thousands, mut rest, mut used) = (0, 0, 0);
    // The next word must be less than this to belong to the same number.
    let mut room = 100;
    for (index, word) in words.iter().map(AsRef::as_ref).enumerate() {
        if (index == 0 && word == "a") || (word == "and" && used > 0 && room == 100) {
            continue;
        }
        // In `four hundred three hundred`, `three` starts the next number.
        if rest >= 100 && words.get(index + 1).is_some_and(|next| next.as_ref() == "hundred") {
            break;
        }
        match word_value(word) {
            Some(1000) if thousands == 0 => (thousands, rest, room) = (rest.max(1) * 1000, 0, 100),
            Some(100) if rest < 10 => (rest, room) = (rest.max(1) * 100, 100),
            Some(value) if value < room && (value > 0 || used == 0) => {
                (rest, room) = (rest + value, if value >= 20 { 10 } else { 0 });
            }
            _ => break,
        }
        used = index + 1;
    }
    (used > 0).then_some((thousands + rest, used))
}

/// What one word counts for, however it is spelt: `forty`, `fourty`, `fortyfive`.
pub(in crate::languages::nini) fn word_value(word: &str) -> Option<u32> {
    let word = word.to_lowercase();
    // `fiftee` is said like `fifty`, though it is spelt more like `fifteen`.
    let word = word.strip_suffix("tee").map_or_else(|| word.clone(), |stem| format!("{stem}ty"));
    let small = || BELOW_TWENTY.split(' ').zip(0..);
    let tens = || TENS.split(' ').zip((20..).step_by(10));
    let all = || small().chain(tens()).chain([("hundred", 100), ("thousand", 1000)]);
    let value = |word: &str| all().find(|(name, _)| *name == word).map(|(_, value)| value);
    if let Some(value) = value(&word) {
        return Some(value);
    }
    for (name, tens) in tens() {
        if let Some(units @ 1..=9) = word.strip_prefix(name).and_then(value) {
            return Some(tens + units);
        }
    }
    // `for`, `line` and `size` are all near a short number's name.
    let likely = all()
        .map(|(name, _)| name)
        .filter(|name| name.len() > 4 && suggest::is_very_like(&word, name));
    let is_label = ["height", "weight", "right", "light", "tree", "there"].contains(&&*word);
    suggest::likeliest(&word, likely).filter(|_| !is_label).and_then(value)
}
