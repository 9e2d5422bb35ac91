//! Where the reading of one stretch of Markdown has got to.

use std::collections::{HashMap, HashSet};

use crate::fault::Spot;
use crate::lesson::Link;
use crate::lesson::markup::mapped::Mapped;
use crate::lesson::notebook::{ATTACHMENT, NotebookCell};
use crate::lesson::reader::state::Reader;

pub(in crate::lesson::reader) struct Prose<'a, 'b> {
    pub(super) reader: &'a mut Reader<'b>,
    pub(super) page: &'a Mapped,
    /// With its number, from 1.
    pub(super) cell: Option<(usize, &'a NotebookCell)>,
    /// Labels that another cell defines, and which one.
    pub(super) borrowed: HashMap<String, usize>,
    pub(super) footnotes: HashSet<String>,
    /// The lines of the HTML block being read, with their offsets.
    pub(super) html: Vec<(String, usize)>,
    pub(super) depth: usize,
    /// Where a raw or removed cell began, while inside one.
    pub(super) hidden: Option<usize>,
    /// Whether the cell that a marker began is folded.
    pub(super) is_in_answer: bool,
    /// The node after an inline `<script>` or `<style>`.
    pub(super) program_start: Option<usize>,
    /// Where each `<details>` stands that is still open.
    pub(super) open_folds: Vec<usize>,
}

impl<'a, 'b> Prose<'a, 'b> {
    pub(in crate::lesson::reader) fn new(
        reader: &'a mut Reader<'b>,
        page: &'a Mapped,
        cell: Option<(usize, &'a NotebookCell)>,
    ) -> Self {
        Self {
            reader,
            page,
            cell,
            borrowed: HashMap::new(),
            footnotes: HashSet::new(),
            html: Vec::new(),
            depth: 0,
            hidden: None,
            is_in_answer: false,
            program_start: None,
            open_folds: Vec::new(),
        }
    }

    pub(super) fn spot(&mut self, offset: usize) -> Spot {
        self.reader.notes.sources.spot(self.page.origin(offset))
    }

    pub(super) fn warn(&mut self, offset: usize, message: &str, hint: &str) {
        self.reader.notes.warn(self.page.origin(offset), message, hint);
    }

    /// Notes an address, and returns the one to keep.
    pub(super) fn link(&mut self, url: &str, offset: usize, is_embedded: bool) -> String {
        let mut url = url.to_owned();
        if let Some(attachment) =
            url.strip_prefix(ATTACHMENT).and_then(|name| self.cell?.1.attachment(name))
        {
            url = format!("{ATTACHMENT}{}", attachment.file_name);
            self.reader.lesson.attachments.insert(attachment.file_name.clone(), attachment);
        }
        let spot = self.spot(offset);
        self.reader.lesson.links.push(Link { url: url.clone(), spot, is_embedded });
        url
    }
}
