//! Markdown cut into cells, and cells written as a notebook.

use std::path::Path;

use nini_engine::{Language, languages};

use super::dollars;
use super::images::{self, ImageSource};
use super::notebook_json;
use super::schema;
use super::tags::implied_tags;
use super::to_markdown;
use crate::fault::Place;
use crate::lesson::fence::{Dialect, Fence, FenceKind, Kernel};
use crate::lesson::front::{FrontMatter, JUPYTER_KEYS, parse_yaml};
use crate::lesson::metadata::{Metadata, is_hidden, tags};
use crate::lesson::notebook::{CellKind, NotebookCell, RUNS_FENCES, TASK_TAG};
use crate::lesson::scan::{Item, Marker, scan};

/// Cells on their way into a notebook. Code cells come with their language.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) kernel: Kernel,
    pub(super) cells: Vec<(NotebookCell, Option<&'static dyn Language>)>,
}

impl Draft {
    pub(super) fn from_markdown(text: &str) -> Self {
        let (front, _) = FrontMatter::split(text, Path::new(""), None);
        let dialect = Dialect::of(&front.values);
        let mut draft = Self { kernel: dialect.kernel, cells: Vec::new() };
        let yaml = without_tool_keys(&front.yaml);
        if !yaml.trim().is_empty() {
            draft.push_text(CellKind::Raw, &format!("---\n{yaml}---"), Metadata::new());
        }
        draft.cut(&text[front.end..], dialect);
        if !front.is_from_jupyter() {
            draft.escape_dollars();
        }
        draft
    }

    pub(super) fn markdown_cells(&mut self) -> Vec<&mut NotebookCell> {
        let cells = self.cells.iter_mut().map(|(cell, _)| cell);
        cells.filter(|cell| cell.kind == CellKind::Markdown).collect()
    }

    pub(super) fn escape_dollars(&mut self) {
        for cell in self.markdown_cells() {
            cell.source = dollars::for_jupyter(&cell.source);
        }
    }

    pub(super) fn cut(&mut self, text: &str, dialect: Dialect) {
        let (mut kind, mut metadata, mut start) = (CellKind::Markdown, Metadata::new(), 0);
        for (item, range) in scan(text, dialect) {
            let (next_kind, next_metadata, fence) = match item {
                Item::Marker(Marker::Raw) => (CellKind::Raw, Metadata::new(), None),
                Item::Marker(Marker::Prose(metadata)) => (CellKind::Markdown, metadata, None),
                Item::Marker(Marker::End) | Item::StoredOutput => {
                    (CellKind::Markdown, Metadata::new(), None)
                }
                Item::Event(_) | Item::Fence(Fence { kind: FenceKind::Listing(_), .. }) => continue,
                // Only in MyST does a fence end the cell that it stands in.
                Item::Fence(_)
                    if !dialect.plain_is_prose
                        && (kind == CellKind::Raw || is_hidden(&metadata)) =>
                {
                    continue;
                }
                Item::Fence(fence) => (CellKind::Markdown, Metadata::new(), Some(fence)),
            };
            // What stands before a fence on its own line is the mark of a list or a quote.
            let before = &text[start.min(range.start)..range.start];
            let before = &before[..before.rfind('\n').unwrap_or(0)];
            self.push_text(kind, before, std::mem::replace(&mut metadata, next_metadata));
            self.cells.extend(fence.map(fence_cell));
            (kind, start) = (next_kind, range.end);
        }
        self.push_text(kind, &text[start..], metadata);
    }

    fn push_text(&mut self, kind: CellKind, text: &str, metadata: Metadata) {
        let is_blank = |line: &&str| line.trim_matches([' ', '\t', '>']).is_empty();
        let mut lines: Vec<&str> = text.split('\n').skip_while(is_blank).collect();
        while lines.pop_if(|line| is_blank(line)).is_some() {}
        if !lines.is_empty() {
            self.cells.push((NotebookCell::new(kind, lines.join("\n"), metadata), None));
        }
    }

    pub(super) fn attach(&mut self, source: ImageSource) {
        for cell in self.markdown_cells() {
            images::attach(cell, source);
        }
    }

    fn kernel_language(&self) -> &'static dyn Language {
        let first = self.cells.iter().find_map(|(_, language)| *language);
        let named = if let Kernel::Ours(language) = self.kernel { Some(language) } else { None };
        named.or(first).unwrap_or_else(languages::default)
    }

    /// The cells that the notebook's kernel will run.
    pub(super) fn kernel_cells(&mut self) -> impl Iterator<Item = &mut NotebookCell> {
        let kernel = self.kernel_language().info().name;
        let cells = self.cells.iter_mut();
        cells.filter_map(move |(cell, language)| {
            ((*language)?.info().name == kernel).then_some(cell)
        })
    }

    pub(super) fn into_json(self) -> String {
        let kernel = self.kernel_language();
        let mut cells = Vec::with_capacity(self.cells.len());
        for (cell, language) in self.cells {
            let mut cell = for_kernel(cell, language, kernel);
            schema::conform(&mut cell);
            cells.push(cell);
        }
        notebook_json::write(&cells, kernel)
    }
}

fn without_tool_keys(yaml: &str) -> String {
    let mut is_dropped = false;
    let keep = |line: &&str| {
        if !line.starts_with([' ', '\t', '\n']) {
            is_dropped = line.split_once(':').is_some_and(|(key, _)| JUPYTER_KEYS.contains(&key));
        }
        !is_dropped
    };
    yaml.split_inclusive('\n').filter(keep).collect()
}

fn fence_cell(mut fence: Fence) -> (NotebookCell, Option<&'static dyn Language>) {
    let options =
        fence.options.and_then(|(yaml, _)| parse_yaml(&yaml, Path::new(""), Place::START).ok());
    fence.metadata.extend(options.unwrap_or_default());
    match fence.kind {
        FenceKind::Cell(language) => {
            (NotebookCell::new(CellKind::Code, fence.code, fence.metadata), Some(language))
        }
        _ => (NotebookCell::new(CellKind::Raw, fence.code, fence.metadata), None),
    }
}

fn for_kernel(
    mut cell: NotebookCell,
    language: Option<&dyn Language>,
    kernel: &dyn Language,
) -> NotebookCell {
    let Some(language) = language else { return cell };
    if language.info().name != kernel.info().name {
        let mut metadata = Metadata::from_iter([(RUNS_FENCES.to_owned(), true.into())]);
        metadata.extend(cell.metadata.remove_entry(TASK_TAG));
        let fence = to_markdown::fence(language.info().name, &cell.metadata, &cell.source);
        return NotebookCell::new(CellKind::Markdown, fence, metadata);
    }
    let implied = implied_tags(&cell.source, language);
    if !implied.is_empty() {
        let mut tags = tags(&cell.metadata);
        tags.extend(implied.into_iter().map(str::to_owned));
        cell.metadata.insert("tags".to_owned(), tags.into());
    }
    cell
}
