//! Gathers a file's Markdown and cells into a lesson.

mod anchors;
mod autolink;
mod definitions;
mod prose;
mod state;

pub(super) use state::Reader;

use super::Source;
use super::fence::{Dialect, Kernel};
use super::front::says_draft;
use super::markup::{self, Rewritten, Stretch};
use super::metadata::{Metadata, is_answer, is_for_teacher, is_hidden};
use super::notebook::{CellKind, Notebook, NotebookCell, RUNS_FENCES};
use super::straddle::straddles;
use crate::fault::{Fault, Place};
use definitions::Definitions;
use prose::Prose;

impl Reader<'_> {
    /// Returns what pupils may have of the file.
    pub(super) fn markdown_file(&mut self, text: &str) -> Source {
        let front = self.front_matter(text, None);
        let start = Place { line: 1 + text[..front.end].matches('\n').count(), ..Place::START };
        let dialect = Dialect::of(&front.values);
        self.notes.habits.is_jupyter = front.is_from_jupyter();
        self.notes.habits.is_myst |= dialect.plain_is_prose;
        let stretches = self.rewrite(&[Stretch::Markdown(&text[front.end..], start)]);
        let Some(Some(Rewritten { page, notebook })) = stretches.into_iter().next() else {
            return Source::default();
        };
        Prose::new(self, &page, None).read(dialect, None);
        Source::Markdown(notebook, dialect)
    }

    /// Returns what pupils may have of the notebook.
    pub(super) fn notebook(&mut self, mut notebook: Notebook) -> Source {
        self.set_title(notebook.metadata.get("title").and_then(|title| title.as_str()));
        self.lesson.is_draft = says_draft(&notebook.metadata);
        self.notes.habits.is_jupyter = true;
        self.notes.habits.is_colab = notebook.metadata.contains_key("colab");
        let kernel = notebook.kernel();
        // A box that is still open must take in the last cells of code, and end after them.
        notebook.cells.push(NotebookCell::new(CellKind::Markdown, "", Metadata::new()));
        let cells = notebook.cells.iter().enumerate();
        let stretches: Vec<_> =
            cells.map(|(index, cell)| self.stretch(index, cell, kernel)).collect();
        let rewritten = self.rewrite(&stretches);
        let mut pages = Vec::new();
        for (cell, rewritten) in notebook.cells.iter_mut().zip(rewritten) {
            let Some(Rewritten { page, notebook }) =
                rewritten.filter(|_| is_for_pupils(cell, kernel))
            else {
                *cell = NotebookCell::new(CellKind::Raw, "", Metadata::new());
                pages.push(Default::default());
                continue;
            };
            if cell.kind == CellKind::Markdown {
                cell.source = notebook;
            }
            pages.push(page);
        }
        let definitions = Definitions::of(&notebook);
        let straddles = straddles(&pages.iter().map(|page| page.text.as_str()).collect::<Vec<_>>());
        for (index, cell) in notebook.cells.iter().enumerate() {
            let place = Place { cell: Some(index + 1), ..Place::START };
            let is_run = cell.kind == CellKind::Code && kernel.language().is_some();
            let is_folded = !is_run && is_answer(&cell.metadata) && !cell.source.trim().is_empty();
            if is_folded {
                self.open_answer();
            }
            match (cell.kind, kernel.language()) {
                (CellKind::Code, Some(language)) => self.cell(language, cell, place),
                _ if cell.kind == CellKind::Raw || cell.source.trim().is_empty() => {}
                (CellKind::Code, None) => self.listing(None, cell.source.clone()),
                _ => {
                    let plain_is_prose = !cell.metadata.contains_key(RUNS_FENCES);
                    let mut prose = Prose::new(self, &pages[index], Some((index + 1, cell)));
                    prose.read(Dialect { kernel, plain_is_prose }, Some(&definitions));
                    prose.close(&straddles[index].abandoned);
                }
            }
            if is_folded {
                self.close_answer();
            }
        }
        if kernel.language().is_none()
            && notebook.cells.iter().any(|cell| cell.kind == CellKind::Code)
        {
            let message =
                "This notebook is for another language's kernel, so its code is shown and not run.";
            let hint = "To run it, choose Kernel > Change Kernel in Jupyter, and save.";
            self.notes
                .faults
                .push(Fault::warning(&self.notes.lesson, Place::START, message).hint(hint));
        }
        Source::Notebook(notebook)
    }

    fn stretch<'c>(&mut self, index: usize, cell: &'c NotebookCell, kernel: Kernel) -> Stretch<'c> {
        let number = Some(index + 1);
        // Quarto's notebooks keep their front matter in a Markdown cell too.
        let may_be_front = index == 0 && cell.kind != CellKind::Code;
        let start = if may_be_front { self.front_matter(&cell.source, number).end } else { 0 };
        if !is_for_pupils(cell, kernel) {
            self.notes.hide(&cell.source);
            return Stretch::Code("");
        }
        if cell.kind == CellKind::Code {
            return Stretch::Code(&cell.source);
        }
        let line = 1 + cell.source[..start].matches('\n').count();
        Stretch::Markdown(&cell.source[start..], Place { cell: number, line, column: 1 })
    }

    fn rewrite(&mut self, stretches: &[Stretch]) -> Vec<Option<Rewritten>> {
        let outcome = markup::rewrite(stretches, &mut self.notes);
        self.figures = outcome.figures;
        outcome.stretches
    }
}

/// Code that is hidden by a tag is still run, for the blocks below it.
fn is_for_pupils(cell: &NotebookCell, kernel: Kernel) -> bool {
    match cell.kind {
        CellKind::Raw => false,
        CellKind::Code if kernel.language().is_some() => !is_for_teacher(&cell.metadata),
        _ => !is_hidden(&cell.metadata),
    }
}
