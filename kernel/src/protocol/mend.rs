//! Half characters in JSON. An editor that cuts an emoji in two leaves a lone surrogate, which
//! JavaScript sends as an escape and Python as a stray byte. Rust's strings can hold neither.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use bytes::Bytes;
use nini_engine::tr;

const FIRST_HALVES: RangeInclusive<u16> = 0xD800..=0xDBFF;
const SECOND_HALVES: RangeInclusive<u16> = 0xDC00..=0xDFFF;
const REPLACEMENT: &str = r"\ufffd";

/// `json` with U+FFFD for each half character.
pub(super) fn mended(json: &Bytes) -> Bytes {
    let mut text = String::from_utf8_lossy(json);
    let mut at = 0;
    while let Some(gap) = text.get(at..).and_then(|rest| rest.find('\\')) {
        at += gap;
        let next = at + REPLACEMENT.len();
        if is_escape(&text, at, FIRST_HALVES) && is_escape(&text, next, SECOND_HALVES) {
            at = next + REPLACEMENT.len();
        } else if is_escape(&text, at, FIRST_HALVES) || is_escape(&text, at, SECOND_HALVES) {
            text.to_mut().replace_range(at..next, REPLACEMENT);
            at = next;
        } else {
            // Past what is escaped, which may be another backslash.
            at += 2;
        }
    }
    match text {
        Cow::Borrowed(_) => json.clone(),
        Cow::Owned(text) => text.into(),
    }
}

/// What to tell the author of `code`, if it has been mended.
pub(crate) fn half_character_warning(code: &str) -> Option<String> {
    let before = &code[..code.find(char::REPLACEMENT_CHARACTER)?];
    let line = 1 + before.matches('\n').count();
    let warning = tr!(
        "Line {number} has half of a character, such as an emoji that was cut in two. It was read \
         as {mark}. Delete it and type it again.",
        number = line,
        mark = char::REPLACEMENT_CHARACTER
    );
    Some(warning + "\n")
}

fn is_escape(text: &str, at: usize, units: RangeInclusive<u16>) -> bool {
    let escape = text.get(at..at + REPLACEMENT.len());
    let Some(digits) = escape.and_then(|escape| escape.strip_prefix(r"\u")) else { return false };
    u16::from_str_radix(digits, 16).is_ok_and(|unit| units.contains(&unit))
}
