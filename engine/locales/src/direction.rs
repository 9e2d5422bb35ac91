//! Keeping code, names and coordinates in their own order inside right-to-left text.
//!
//! The marks are Unicode's isolates. They go round code and never inside it, since a child may copy it.

use nini_engine::message::translation::placeholders;

const LEFT_TO_RIGHT: char = '\u{2066}';
const RIGHT_TO_LEFT: char = '\u{2067}';
const BY_FIRST_LETTER: char = '\u{2068}';
/// It makes its paragraph run right to left, where that goes by the first letter.
const AS_A_LETTER: char = '\u{200f}';
const END: char = '\u{2069}';

/// These end up in names that a pupil can edit, and their digits need no help.
const PLAIN_NUMBERS: [&str; 2] = ["count", "number"];

/// Whether `text` has a letter of Hebrew, Arabic or a script between or after them.
pub(crate) fn is_right_to_left(text: &str) -> bool {
    text.contains(|letter| matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}'))
}

/// One of the interface's words, whose page already runs right to left.
pub(crate) fn word(text: &str) -> String {
    let mut out = text.to_owned();
    for name in placeholders::names(text).iter().filter(|name| !PLAIN_NUMBERS.contains(name)) {
        out = out.replace(&format!("{{{name}}}"), &format!("{BY_FIRST_LETTER}{{{name}}}{END}"));
    }
    out
}

/// A message, which may stand in a terminal or a notebook that runs left to right. One that
/// `stands_in_code` must not turn the line round it.
pub(crate) fn message(text: &str, stands_in_code: bool) -> String {
    let mut out = String::from_iter((!stands_in_code).then_some(AS_A_LETTER));
    out.push(RIGHT_TO_LEFT);
    let mut rest = text;
    while let Some((before, open)) = rest.split_once('`')
        && let Some((code, after)) = open.split_once('`')
    {
        out += &format!("{}{LEFT_TO_RIGHT}`{code}`{END}", values_apart(before));
        rest = after;
    }
    out += &values_apart(rest);
    out.push(END);
    // An isolate does not reach past the end of its line.
    out.replace('\n', &format!("{END}\n{RIGHT_TO_LEFT}"))
}

fn values_apart(text: &str) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    while let Some((start, end)) = placeholders::next(text, copied) {
        out += &text[copied..start - 1];
        out += &format!("{BY_FIRST_LETTER}{}{END}", &text[start - 1..=end]);
        copied = end + 1;
    }
    out + &text[copied..]
}
