//! The kinds of value that a cell option takes.

use crate::message::Phrase;
use crate::phrase;

/// The error says what the value should have been.
pub(super) type Reading = Result<(), Phrase>;

/// How a value is read into a field of type `T`.
pub(super) struct Kind<T> {
    /// Whether a `#` is part of the value, as colours need, and does not start a comment.
    pub(super) is_free_text: bool,
    pub(super) read: fn(&mut T, &str) -> Reading,
}

pub(super) const NAME: Kind<Option<String>> = Kind { is_free_text: false, read: text };
pub(super) const TEXT: Kind<Option<String>> = Kind { is_free_text: true, read: text };
pub(super) const TEXTS: Kind<Vec<String>> = Kind { is_free_text: true, read: another_text };
pub(super) const TEXT_OR_SWITCH: Kind<Option<String>> =
    Kind { is_free_text: true, read: text_or_switch };
pub(super) const SWITCH: Kind<bool> = Kind { is_free_text: false, read: switch };
pub(super) const WHOLE_NUMBER: Kind<Option<u64>> = Kind { is_free_text: false, read: whole_number };

fn text(field: &mut Option<String>, value: &str) -> Reading {
    *field = (!value.is_empty()).then(|| value.to_owned());
    Ok(())
}

fn another_text(field: &mut Vec<String>, value: &str) -> Reading {
    if !value.is_empty() {
        field.push(value.to_owned());
    }
    Ok(())
}

fn text_or_switch(field: &mut Option<String>, value: &str) -> Reading {
    *field = match value {
        "true" => Some(String::new()),
        "false" => None,
        _ => Some(value.to_owned()),
    };
    Ok(())
}

fn switch(field: &mut bool, value: &str) -> Reading {
    *field = match value.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" => true,
        "false" | "no" | "off" => false,
        // Translators: it ends "The option `grid` must be ...". Both words are code.
        _ => return Err(phrase!("`true` or `false`")),
    };
    Ok(())
}

fn whole_number(field: &mut Option<u64>, value: &str) -> Reading {
    // Translators: it ends "The option `seed` must be ...".
    *field = Some(value.parse().map_err(|_| phrase!("a whole number, 0 or more"))?);
    Ok(())
}

/// Takes YAML's quotes off a value that is quoted as a whole.
pub(super) fn unquote(value: &str) -> String {
    let inside = |mark: char| value.strip_prefix(mark)?.strip_suffix(mark);
    if let Some(text) = inside('"').filter(|text| !text.replace("\\\"", "").contains('"')) {
        text.split("\\\\").map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\")
    } else if let Some(text) = inside('\'').filter(|text| !text.replace("''", "").contains('\'')) {
        text.replace("''", "'")
    } else {
        value.to_owned()
    }
}
