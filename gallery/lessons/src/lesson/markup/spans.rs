//! Finding the ends of things within a paragraph.

/// How far a mark's partner is looked for, which keeps the time linear.
const REACH: usize = 2000;

pub(super) fn within_reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(REACH)]
}

/// What stands between `open`, with which `text` starts, and the next `close`; and the whole length.
pub(super) fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, usize)> {
    let (inside, _) = within_reach(text.strip_prefix(open)?).split_once(close)?;
    Some((inside, open.len() + inside.len() + close.len()))
}

/// How many times `text` starts with `mark`, which is ASCII.
pub(super) fn run_of(mark: char, text: &str) -> usize {
    text.len() - text.trim_start_matches(mark).len()
}

/// The length of the code span with which `text` starts, or of its backticks if nothing ends it.
pub(super) fn code_length(text: &str) -> usize {
    let marks = run_of('`', text);
    let mut at = marks;
    while let Some(gap) = text[at..].find('`') {
        let run = run_of('`', &text[at + gap..]);
        at += gap + run;
        if run == marks {
            return at;
        }
    }
    marks
}

/// The line that starts at `start`, without its end, and where the next one starts.
pub(super) fn line_at(text: &str, start: usize) -> (&str, usize) {
    match text[start..].split_once('\n') {
        Some((line, _)) => (line, start + line.len() + 1),
        None => (&text[start..], text.len()),
    }
}

pub(super) fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
