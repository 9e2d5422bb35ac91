//! "Did you mean": the nearest known word to a misspelt one.

/// Longer words are not typing slips, and comparing them is slow.
const LONGEST: usize = 64;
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
    let allowed = match length {
        0 | 1 => 0,
        2..=4 => 1,
        5..=8 => 2,
        _ => 3,
    };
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

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_slips_but_not_strangers() {
        assert_eq!(closest("CIRLCE", ["line", "circle"]), Some("circle"));
        assert_eq!(closest("bax", ["max", "box"]), Some("box"));
        assert_eq!(closest("banana", ["line", "circle"]), None);
    }
}
