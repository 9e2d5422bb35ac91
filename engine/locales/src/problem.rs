//! What is wrong with an entry of a PO file.

/// The entry is left out, and the rest of the file is used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// From 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub cure: String,
}

impl Problem {
    pub(crate) fn new(line: usize, message: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { line, message: message.into(), cure: cure.into() }
    }
}

/// An entry's name in a problem: the start of its English.
pub(crate) fn named(english: &str) -> String {
    const LONGEST: usize = 50;
    match english.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("“{}…”", &english[..cut]),
        None => format!("“{english}”"),
    }
}
