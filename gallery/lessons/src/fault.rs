//! Mistakes and warnings, placed in the file that the teacher edits.

use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nini_engine::{Report, Severity};

/// A position in a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The notebook cell, from 1, counting cells of every kind. Lines then count from its top.
    pub cell: Option<usize>,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl Place {
    /// The top of a file, which also stands for the file as a whole.
    pub const START: Self = Self { cell: None, line: 1, column: 1 };

    /// `line 3` or `cell 2`, for the middle of a sentence.
    #[doc(hidden)]
    pub fn in_words(self) -> String {
        self.cell.map_or_else(|| format!("line {}", self.line), |cell| format!("cell {cell}"))
    }
}

/// A place, and the file that it is in: a lesson's own, or one that it includes.
#[derive(Clone, Debug)]
pub(crate) struct Spot {
    pub(crate) file: Arc<Path>,
    pub(crate) place: Place,
}

impl Spot {
    pub(crate) fn warning(&self, message: impl Into<String>) -> Fault {
        Fault::warning(&self.file, self.place, message)
    }
}

/// One thing to tell the teacher.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The file, spelt as the course's folder was.
    pub file: PathBuf,
    /// The notebook cell, as in [`Place::cell`].
    pub cell: Option<usize>,
    /// Severity, message, hints, and the line and column in the file or its cell.
    pub report: Report,
}

impl Fault {
    #[doc(hidden)]
    pub fn new(severity: Severity, file: &Path, place: Place, message: impl Into<String>) -> Self {
        let Place { cell, line, column } = place;
        let message = message.into();
        let report =
            Report { severity, message, hints: Vec::new(), fix: None, line, column, excerpt: None };
        Self { file: file.to_owned(), cell, report }
    }

    #[doc(hidden)]
    pub fn error(file: &Path, place: Place, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, file, place, message)
    }

    #[doc(hidden)]
    pub fn warning(file: &Path, place: Place, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, file, place, message)
    }

    #[must_use]
    #[doc(hidden)]
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.report.hints.push(hint.into());
        self
    }

    /// Whether this is an error, and not just a warning.
    pub fn is_error(&self) -> bool {
        self.report.severity == Severity::Error
    }

    /// Where in its file it is.
    pub fn place(&self) -> Place {
        Place { cell: self.cell, line: self.report.line, column: self.report.column }
    }

    /// Lines of text that open with `FILE:LINE:COLUMN`, or `FILE:cell N:LINE:COLUMN` for a notebook.
    pub fn render(&self, colored: bool) -> String {
        let cell = self.cell.map(|cell| format!(":cell {cell}")).unwrap_or_default();
        self.report.render(Some(&format!("{}{cell}", self.file.display())), colored)
    }
}

/// Turns offsets into places. Asked in rising order, it reads the text once, however long its lines.
pub(crate) struct Locator<'a> {
    text: Cow<'a, str>,
    offset: usize,
    place: Place,
}

impl<'a> Locator<'a> {
    /// `start` is the place of the first character of `text`.
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, start: Place) -> Self {
        Self { text: text.into(), offset: 0, place: start }
    }

    pub(crate) fn place(&mut self, offset: usize) -> Place {
        let offset = self.text.floor_char_boundary(offset);
        if offset < self.offset {
            let line_start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
            self.place.line -= self.text[line_start..self.offset].matches('\n').count();
            (self.offset, self.place.column) = (line_start, 1);
        }
        let passed = &self.text[self.offset..offset];
        match passed.rsplit_once('\n') {
            Some((above, line)) => {
                self.place.line += above.matches('\n').count() + 1;
                self.place.column = line.chars().count() + 1;
            }
            None => self.place.column += passed.chars().count(),
        }
        self.offset = offset;
        self.place
    }
}

/// Users' text for a message: in backticks, and cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(100) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Why a text file could not be read.
pub(crate) fn unreadable(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::FileTooLarge | io::ErrorKind::InvalidData => error.to_string(),
        _ => format!("This file cannot be read: {error}"),
    }
}

/// A hint that offers the candidate most like `word`, if any is close.
pub(crate) fn did_you_mean<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<String> {
    // The caps keep a course with thousands of broken links from taking quadratic time.
    let near = candidates
        .take(2000)
        .filter(|candidate| candidate.len() < 100 && candidate.len().abs_diff(word.len()) < 4);
    let (distance, best) =
        near.take(64).map(|candidate| (strsim::osa_distance(word, candidate), candidate)).min()?;
    (distance <= (word.chars().count() / 3).min(3))
        .then(|| format!("Did you mean {}?", quote(best)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_are_found_in_any_order() {
        let mut locator = Locator::new("aé b\n\ncd\n", Place { line: 3, ..Place::START });
        let places = [4, 8, 7, 3, 10]
            .map(|offset| locator.place(offset))
            .map(|place| (place.line, place.column));
        assert_eq!(places, [(3, 4), (5, 2), (5, 1), (3, 3), (6, 1)]);
    }
}
