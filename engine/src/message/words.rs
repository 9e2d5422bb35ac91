//! Pieces of sentences.

use std::fmt::Display;

/// `1 lesson`, `2 lessons`, `3 boxes`.
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    let noun = if number == "1" { noun.to_owned() } else { plural(noun) };
    format!("{number} {noun}")
}

/// `lessons`, `boxes`.
pub(crate) fn plural(noun: &str) -> String {
    let ending = if noun.ends_with(['s', 'x']) { "es" } else { "s" };
    format!("{noun}{ending}")
}

/// Users' text for a message: in backticks, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// `a, b or c`, with `last` as the last joint.
pub(crate) fn join_words<S: AsRef<str>>(words: &[S], last: &str) -> String {
    let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        None => String::new(),
        Some((only, [])) => (*only).to_owned(),
        Some((tail, head)) => format!("{} {last} {tail}", head.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::count;

    #[test]
    fn only_one_is_singular() {
        let counts = [count(0, "box"), count(1, "box"), count(1.0, "second"), count(1.5, "second")];
        assert_eq!(counts, ["0 boxes", "1 box", "1 second", "1.5 seconds"]);
    }
}
