//! A cell, and the way back from its code to the lesson's file.

use std::path::Path;
use std::sync::Arc;

use nini_engine::{Cell, Diagnostic, Language, Source};
use serde_json::Value;

use super::metadata::Metadata;
use crate::fault::{Fault, Place, Spot};

/// A cell in a lesson.
#[non_exhaustive]
pub struct Block {
    /// The language that runs it.
    pub language: &'static dyn Language,
    /// Its code and its options, those from tags included.
    pub cell: Cell,
    /// The file that it was written in: the lesson's, or one that the lesson includes.
    pub file: Arc<Path>,
    /// Its opening fence, or the top of its notebook cell.
    pub place: Place,
    /// Unique in the lesson, and safe as a file's name: made from its label, or else its number.
    pub anchor: String,
    /// Whether it stands in a closed box, as an answer does.
    #[doc(hidden)]
    pub is_folded: bool,
    pub(super) lines: Lines,
}

/// Where a block's source was written.
pub(super) enum Lines {
    /// At the margin of the block's file, from this line on.
    From(usize),
    /// Where each line starts.
    Each(Vec<Spot>),
}

impl Block {
    /// `diagnostics` about this block's source, placed in the lesson's file.
    pub fn faults(&self, diagnostics: &[Diagnostic]) -> Vec<Fault> {
        if diagnostics.is_empty() {
            return Vec::new();
        }
        let source = Source::new(self.cell.source());
        let fault = |diagnostic| {
            let mut report = source.report(diagnostic);
            let (file, start) = self.start_of_line(report.line);
            (report.line, report.column) = (start.line, start.column + report.column - 1);
            Fault { file: file.to_path_buf(), cell: start.cell, report }
        };
        diagnostics.iter().map(fault).collect()
    }

    fn start_of_line(&self, line: usize) -> (&Path, Place) {
        match &self.lines {
            Lines::From(first) => {
                (&self.file, Place { line: first + line - 1, column: 1, ..self.place })
            }
            Lines::Each(spots) => match spots.get(line - 1).or(spots.last()) {
                Some(spot) => (&spot.file, spot.place),
                None => (&self.file, self.place),
            },
        }
    }
}

impl std::fmt::Debug for Block {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            formatter,
            "{} at {:?}: {:?}",
            self.language.info().name,
            self.place,
            self.cell.source()
        )
    }
}

/// The cell with the options of its `metadata` too, and what is wrong with any of those.
pub(crate) fn read_cell(
    code: &str,
    language: &dyn Language,
    metadata: &Metadata,
) -> (Cell, Vec<String>) {
    let mut cell = Cell::read(code, language);
    let written_label = cell.options.label.clone();
    let mut problems = Vec::new();
    for (key, value) in metadata {
        let key = if key == "name" { "label" } else { key };
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        for value in values.iter().filter(|value| !value.is_object() && !value.is_null()) {
            let text =
                if let Value::String(text) = value { text.clone() } else { value.to_string() };
            problems.extend(cell.options.set(key, &text).err());
        }
    }
    cell.options.label = written_label.or(cell.options.label.take());
    (cell, problems)
}
