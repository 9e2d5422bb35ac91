//! The `{names}` in a message.

use std::fmt::{Display, Write};

/// The first placeholder at or after the byte `from`: where its name starts, and where it ends.
pub const fn next(text: &str, from: usize) -> Option<(usize, usize)> {
    let bytes = text.as_bytes();
    let mut start = from + 1;
    while start < bytes.len() {
        let mut end = start;
        while bytes[start - 1] == b'{' && end < bytes.len() && is_in_name(bytes[end]) {
            end += 1;
        }
        if end > start && end < bytes.len() && bytes[end] == b'}' {
            return Some((start, end));
        }
        start = end + 1;
    }
    None
}

const fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

/// The names in `text`, once each, in the order in which they come.
pub fn names(text: &str) -> Vec<&str> {
    let mut names: Vec<&str> = Vec::new();
    let mut at = 0;
    while let Some((start, end)) = next(text, at) {
        if position(&names, &text[start..end]).is_none() {
            names.push(&text[start..end]);
        }
        at = end;
    }
    names
}

/// Whether [`names`] would give `listed`. The macros ask while compiling.
pub const fn are(text: &str, listed: &[&str]) -> bool {
    let (mut at, mut seen) = (0, 0);
    while let Some((start, end)) = next(text, at) {
        match position(listed, text.split_at(end).0.split_at(start).1) {
            Some(index) if index < seen => {}
            Some(index) if index == seen => seen += 1,
            _ => return false,
        }
        at = end;
    }
    seen == listed.len()
}

/// Where `name` is among `names`, in any case.
pub const fn position(names: &[&str], name: &str) -> Option<usize> {
    let mut index = 0;
    while index < names.len() {
        if names[index].eq_ignore_ascii_case(name) {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// `text` with each of `names` replaced by its value. A value is never searched for placeholders.
pub(super) fn fill(text: &str, names: &[&str], values: &[&dyn Display]) -> String {
    let mut out = String::with_capacity(text.len());
    let (mut at, mut copied) = (0, 0);
    while let Some((start, end)) = next(text, at) {
        at = end;
        let name = &text[start..end];
        let Some(value) = position(names, name).and_then(|index| values.get(index)) else {
            continue;
        };
        out.push_str(&text[copied..start - 1]);
        copied = end + 1;
        let value_start = out.len();
        let _ = write!(out, "{value}");
        if name.as_bytes()[0].is_ascii_uppercase() {
            capitalise(&mut out, value_start);
        }
    }
    out.push_str(&text[copied..]);
    out
}

fn capitalise(text: &mut String, from: usize) {
    let value = text.split_off(from);
    let (first, rest) = value.split_at(value.ceil_char_boundary(1));
    text.push_str(&first.to_uppercase());
    text.push_str(rest);
}
