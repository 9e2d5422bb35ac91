//! "Did you mean": the nearest known word to a misspelt one.

use super::sound::{consonants, sound};

/// Longer words are not typing slips, and comparing them is slow.
pub(crate) const LONGEST: usize = 64;
/// Keeps a program with very many names and very many mistakes from taking quadratic time.
const MOST_CANDIDATES: usize = 500;

/// The candidate nearest to `word`, in any case, if one is near enough to be a slip.
/// The earliest wins a tie.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let word = word.to_lowercase();
    let length = word.chars().count();
    let allowed = slips_allowed(length);
    candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter(|candidate| {
            candidate.len() <= LONGEST && candidate.chars().count().abs_diff(length) <= allowed
        })
        .map(|candidate| {
            let lower = candidate.to_lowercase();
            let starts_differently = lower.chars().next() != word.chars().next();
            ((strsim::osa_distance(&word, &lower), starts_differently), candidate)
        })
        .filter(|((distance, _), _)| *distance <= allowed)
        .min_by_key(|(rank, _)| *rank)
        .map(|(_, candidate)| candidate)
}

/// As [`closest`], for a writer who may also spell by ear or type letters that only look right.
pub(crate) fn likeliest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let word = Spelling::of(word);
    let (heard, length) = (consonants(&word.letters), word.letters.chars().count());
    let mut best = None;
    for candidate in candidates.into_iter().take(MOST_CANDIDATES) {
        // Most candidates are plainly strangers, and ranking them is slow.
        let is_stranger = candidate.len() > LONGEST
            || candidate.chars().count().abs_diff(length) > 3
            || (candidate.is_ascii() && (consonants(candidate) ^ heard).count_ones() > 2);
        if is_stranger {
            continue;
        }
        let Some(rank) = word.rank(&Spelling::of(candidate)) else { continue };
        if best.is_none_or(|(best, _)| rank < best) {
            best = Some((rank, candidate));
        }
    }
    best.map(|(_, candidate)| candidate)
}

/// Whether `word` is at most one slip from `known`, or sounds the same.
pub(crate) fn is_very_like(word: &str, known: &str) -> bool {
    is_slip(word, known) || sounds_like(word, known)
}

/// Whether at most one letter is missing, extra, wrong or swapped with the next.
pub(crate) fn is_slip(word: &str, known: &str) -> bool {
    word.len() <= LONGEST
        && word.chars().count().abs_diff(known.chars().count()) <= 1
        && strsim::osa_distance(&skeleton(word), known) <= 1
}

pub(crate) fn sounds_like(word: &str, known: &str) -> bool {
    word.len() <= LONGEST
        && (consonants(word) ^ consonants(known)).count_ones() <= 1
        && Spelling::of(word).sounds_as(&Spelling::of(known))
}

/// `text` in lower case without accents, and with Latin letters for those that look like them.
pub(crate) fn skeleton(text: &str) -> String {
    const LOOKALIKES: &str =
        "aàáâãäåąаα cçćс eèéêëęеё iìíîïıіι jј kкκ lł nñń oòóôõöøоο0 pрρ sşśѕ uùúûü xхχ yýу zżź";
    let plain = |character: char| {
        if character.is_ascii() && character != '0' {
            return character;
        }
        let group = LOOKALIKES.split(' ').find(|group| group.contains(character));
        group.and_then(|group| group.chars().next()).unwrap_or(character)
    };
    if text.is_ascii() {
        return text.to_ascii_lowercase().replace('0', "o");
    }
    text.chars().flat_map(char::to_lowercase).map(plain).collect()
}

fn slips_allowed(length: usize) -> usize {
    match length {
        0 | 1 => 0,
        2..=4 => 1,
        5..=8 => 2,
        _ => 3,
    }
}

/// How a word looks and how it sounds.
struct Spelling {
    letters: String,
    sound: String,
}

/// Why one word may stand for another, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    SlipThatSoundsRight,
    Slip,
    SameSound,
    SeveralSlips,
    NearSound,
}

impl Spelling {
    fn of(word: &str) -> Self {
        let letters = skeleton(word);
        Self { sound: sound(&letters), letters }
    }

    fn sounds_as(&self, other: &Self) -> bool {
        self.sound.len() > 1 && self.sound == other.sound
    }

    /// Lower for a likelier `known` word; `None` for a stranger.
    fn rank(&self, known: &Self) -> Option<(Likeness, usize, bool)> {
        let length = self.letters.chars().count();
        let slips = strsim::osa_distance(&self.letters, &known.letters);
        let is_near = slips <= slips_allowed(length);
        let starts_differently = self.letters.chars().next() != known.letters.chars().next();
        let likeness = match (is_near && slips <= 1, self.sounds_as(known)) {
            _ if slips == 0 => Likeness::SlipThatSoundsRight,
            (true, true) => Likeness::SlipThatSoundsRight,
            (true, false) => Likeness::Slip,
            (false, true) => Likeness::SameSound,
            // Two slips turn many a short word into another: `heart`, `start`.
            _ if is_near && (length > 6 || !starts_differently) => Likeness::SeveralSlips,
            _ if self.sound.len() > 5 && strsim::levenshtein(&self.sound, &known.sound) == 1 => {
                Likeness::NearSound
            }
            _ => return None,
        };
        Some((likeness, slips, starts_differently))
    }
}

#[cfg(test)]
mod tests {
    use super::{closest, likeliest};

    #[test]
    fn hears_and_sees_past_the_spelling() {
        let known = ["line", "circle", "blue", "black", "box", "x"];
        let guesses = ["surkel", "blew", "bloo", "b0ks", "х", "y", "bill"]
            .map(|word| likeliest(word, known).unwrap_or("-"));
        assert_eq!(guesses, ["circle", "blue", "blue", "box", "x", "-", "-"]);
    }

    #[test]
    fn finds_slips_but_not_strangers() {
        assert_eq!(closest("CIRLCE", ["line", "circle"]), Some("circle"));
        assert_eq!(closest("bax", ["max", "box"]), Some("box"));
        assert_eq!(closest("banana", ["line", "circle"]), None);
    }
}
