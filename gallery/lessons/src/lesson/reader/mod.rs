//! Gathers a file's Markdown and cells into a lesson.

mod anchors;
mod definitions;
mod prose;
mod state;

pub(super) use state::Reader;

use super::fence::Dialect;
use super::metadata::is_hidden;
use super::notebook::{CellKind, Notebook, NotebookCell, RUNS_FENCES};
use crate::fault::{Fault, Place};
use definitions::Definitions;
use prose::Prose;

impl Reader {
    pub(super) fn markdown_file(&mut self, text: &str) {
        let front = self.front_matter(text, None);
        let start = Place { line: 1 + text[..front.end].matches('\n').count(), ..Place::START };
        Prose::read(self, &text[front.end..], start, Dialect::of(&front.values), None);
    }

    pub(super) fn notebook(&mut self, notebook: &Notebook) {
        self.set_title(notebook.metadata.get("title").and_then(|title| title.as_str()));
        let kernel = notebook.kernel();
        let definitions = Definitions::of(notebook);
        for (index, cell) in notebook.cells.iter().enumerate() {
            let place = Place { cell: Some(index + 1), ..Place::START };
            match (cell.kind, kernel.language()) {
                (CellKind::Raw, _) if index == 0 => _ = self.front_matter(&cell.source, place.cell),
                (CellKind::Code, Some(language)) => {
                    self.block(language, &cell.source, &cell.metadata, place, 1, Vec::new())
                }
                _ if cell.kind == CellKind::Raw
                    || is_hidden(&cell.metadata)
                    || cell.source.trim().is_empty() => {}
                (CellKind::Code, None) => self.listing(None, cell.source.clone()),
                _ => {
                    let dialect = Dialect {
                        kernel,
                        plain_is_prose: !cell.metadata.contains_key(RUNS_FENCES),
                    };
                    self.markdown_cell(cell, place, dialect, &definitions);
                }
            }
        }
        if kernel.language().is_none()
            && notebook.cells.iter().any(|cell| cell.kind == CellKind::Code)
        {
            let message =
                "This notebook is for another language's kernel, so its code is shown and not run.";
            let hint = "To run it, choose Kernel > Change Kernel in Jupyter, and save.";
            self.lesson.faults.push(Fault::warning(&self.file, Place::START, message).hint(hint));
        }
    }

    fn markdown_cell(
        &mut self,
        cell: &NotebookCell,
        place: Place,
        dialect: Dialect,
        definitions: &Definitions,
    ) {
        // Quarto's notebooks keep their front matter in a Markdown cell too.
        let start =
            if place.cell == Some(1) { self.front_matter(&cell.source, place.cell).end } else { 0 };
        let place = Place { line: 1 + cell.source[..start].matches('\n').count(), ..place };
        Prose::read(self, &cell.source[start..], place, dialect, Some((cell, definitions)));
    }
}
