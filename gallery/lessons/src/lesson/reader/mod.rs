//! Gathers a file's Markdown and cells into a lesson.

mod anchors;
mod definitions;
mod prose;

use std::path::Path;
use std::sync::Arc;

use nini_engine::{CellOptions, Language};

use super::{
    Block, CellKind, Dialect, FrontMatter, Lesson, Listing, Metadata, Node, Notebook, NotebookCell,
    RUNS_FENCES, Source, read_cell,
};
use crate::fault::{Fault, Place};
use crate::names::Unique;
use definitions::Definitions;
use prose::Prose;

pub(super) struct Reader {
    file: Arc<Path>,
    raw_html: bool,
    lesson: Lesson,
    anchors: Unique,
    /// How many raw tags are open.
    open_tags: usize,
}

impl Reader {
    pub(super) fn new(file: &Path, raw_html: bool) -> Self {
        Self {
            file: file.into(),
            raw_html,
            lesson: Lesson::default(),
            anchors: Unique::default(),
            open_tags: 0,
        }
    }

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

    fn front_matter<'a>(&mut self, text: &'a str, cell: Option<usize>) -> FrontMatter<'a> {
        let (front, fault) = FrontMatter::split(text, &self.file, cell);
        self.lesson.faults.extend(fault);
        self.set_title(front.title.as_deref());
        front
    }

    fn set_title(&mut self, title: Option<&str>) {
        if let Some(title) = title.filter(|title| !title.trim().is_empty()) {
            (self.lesson.title, self.lesson.is_titled) = (title.to_owned(), true);
        }
    }

    fn block(
        &mut self,
        language: &'static dyn Language,
        code: &str,
        metadata: &Metadata,
        place: Place,
        first_line: usize,
        indents: Vec<usize>,
    ) {
        let (mut cell, problems) = read_cell(code, language, metadata);
        self.lesson
            .faults
            .extend(problems.into_iter().map(|problem| Fault::error(&self.file, place, problem)));
        if code.trim().is_empty() && cell.options.exercise.is_none() {
            return;
        }
        cell.title = Some(if place.cell.is_some() {
            place.in_words()
        } else {
            format!("the block at {}", place.in_words())
        });
        self.lesson.nodes.push(Node::Block(self.lesson.blocks.len()));
        let (file, anchor) = (self.file.clone(), String::new());
        self.lesson.blocks.push(Block { language, cell, file, place, anchor, first_line, indents });
    }

    fn listing(&mut self, language: Option<&'static dyn Language>, code: String) {
        self.lesson.nodes.push(Node::Listing(Listing { language, code }));
    }

    pub(super) fn finish(mut self, source: Source) -> Lesson {
        anchors::assign(&mut self.lesson, self.anchors);
        self.lesson.nodes.shrink_to_fit();
        Lesson { source, ..self.lesson }
    }
}

/// Whether a cell of prose has a tag that keeps it off the page.
pub(crate) fn is_hidden(metadata: &Metadata) -> bool {
    let mut options = CellOptions::default();
    for tag in metadata.get("tags").and_then(|tags| tags.as_array()).into_iter().flatten() {
        options.apply_tag(tag.as_str().unwrap_or_default());
    }
    !options.include
}
