//! Pieces of sentences.

use std::fmt::Display;

use crate::tr;

/// `1 lesson`, `2 lessons`, `3 boxes`.
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    let noun = if number == "1" { noun.to_owned() } else { plural(noun) };
    format!("{number} {noun}")
}

/// `lessons`, `boxes`.
fn plural(noun: &str) -> String {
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

/// `a, b or c`, in the pupil's language.
pub(crate) fn any_of<S: AsRef<str>>(items: &[S]) -> String {
    listed(items, |others, last| tr!("list" => "{others} or {last}", others, last))
}

/// `a, b and c`, in the pupil's language.
pub(crate) fn all_of<S: AsRef<str>>(items: &[S]) -> String {
    listed(items, |others, last| tr!("list" => "{others} and {last}", others, last))
}

/// `a, b, c`, in the pupil's language.
pub(crate) fn with_commas<S: AsRef<str>>(items: &[S]) -> String {
    listed(items, comma)
}

fn comma(others: &str, next: &str) -> String {
    tr!("list" => "{others}, {next}", others, next)
}

fn listed<S: AsRef<str>>(items: &[S], last_joint: fn(&str, &str) -> String) -> String {
    let mut text = String::new();
    for (index, item) in items.iter().map(AsRef::as_ref).enumerate() {
        text = match index {
            0 => item.to_owned(),
            _ if index + 1 == items.len() => last_joint(&text, item),
            _ => comma(&text, item),
        };
    }
    text
}

/// `Reference: Nini`, in the pupil's language.
pub fn headed(heading: &str, text: &str) -> String {
    // Translators: as in "Line 3: error", or "Reference: Nini".
    tr!("heading" => "{heading}: {text}", heading, text)
}

/// Two sentences, one after the other.
pub(crate) fn sentences(first: &str, second: &str) -> String {
    // Translators: two whole sentences. Leave out the space if your language puts none between them.
    tr!("sentences" => "{first} {second}", first, second)
}

/// `2,000,000`, parted as the pupil's language parts it.
pub(crate) fn in_thousands(number: u64) -> String {
    if number < 1000 {
        return number.to_string();
    }
    let (thousands, units) = (in_thousands(number / 1000), format!("{:03}", number % 1000));
    // Translators: a large number, such as 50,000. Write your own mark, or none, between its parts.
    tr!("large number" => "{thousands},{units}", thousands, units)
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
