//! A cell, and the way back from its code to the lesson's file.

use std::path::Path;
use std::sync::Arc;

use nini_engine::{Cell, Diagnostic, Language, Source};
use serde_json::Value;

use super::metadata::Metadata;
use crate::fault::{Fault, Place};

/// A cell in a lesson.
#[non_exhaustive]
pub struct Block {
    /// The language that runs it.
    pub language: &'static dyn Language,
    /// Its code and its options, those from tags included.
    pub cell: Cell,
    /// The lesson's file.
    pub file: Arc<Path>,
    /// Its opening fence, or the top of its notebook cell.
    pub place: Place,
    /// Unique in the lesson, and safe as a file's name: made from its label, or else its number.
    pub anchor: String,
    /// The line on which its source starts.
    pub(super) first_line: usize,
    /// How far a list or a quote pushes in each line; empty if nothing does.
    pub(super) indents: Vec<usize>,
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
            report.column += self.indents.get(report.line - 1).copied().unwrap_or_default();
            report.line += self.first_line - 1;
            Fault { file: self.file.to_path_buf(), cell: self.place.cell, report }
        };
        diagnostics.iter().map(fault).collect()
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
