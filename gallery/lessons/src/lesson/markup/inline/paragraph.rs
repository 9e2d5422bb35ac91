//! One paragraph, and the changes that it needs.

use std::ops::Range;

use super::numbers::Numbers;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::notes::Notes;

pub(super) struct Edit {
    pub(super) range: Range<usize>,
    /// What takes its place on the page and in the pupil's notebook. `None` leaves it as it is.
    pub(super) page: Option<String>,
    pub(super) notebook: Option<String>,
}

pub(super) struct Paragraph<'a, 'b> {
    pub(super) whole: &'a Mapped,
    /// Where it starts in the whole. Every other offset is into `text`.
    pub(super) start: usize,
    pub(super) text: &'a str,
    pub(super) numbers: &'a Numbers,
    pub(super) notes: &'a mut Notes<'b>,
    pub(super) edits: &'a mut Vec<Edit>,
    /// Where each `[` stands that is still open.
    pub(super) brackets: Vec<usize>,
}

impl Paragraph<'_, '_> {
    pub(super) fn origin(&self, at: usize) -> Origin {
        self.whole.origin(self.start + at)
    }

    /// Whether it is a block of HTML, in which Markdown is not read.
    pub(super) fn is_html(&self) -> bool {
        let starts = ["<div", "<details", "<summary", "<figure"];
        starts.iter().any(|start| self.text.starts_with(start))
    }

    /// Each of these returns where the range ends.
    pub(super) fn replace(&mut self, range: Range<usize>, text: impl Into<String>) -> usize {
        let text = text.into();
        self.edit(range, Some(text.clone()), Some(text))
    }

    pub(super) fn edit(
        &mut self,
        range: Range<usize>,
        page: Option<String>,
        notebook: Option<String>,
    ) -> usize {
        let end = range.end;
        self.edits.push(Edit { range: self.start + range.start..self.start + end, page, notebook });
        end
    }

    pub(super) fn follows_edit(&self, at: usize) -> bool {
        self.edits.last().is_some_and(|edit| edit.range.end == self.start + at)
    }

    /// The text of `range`, which has been read, as the page will have it.
    pub(super) fn edited(&self, range: Range<usize>) -> String {
        let (mut out, mut copied) = (String::new(), self.start + range.start);
        let inside = self.edits.iter().rev().take_while(|edit| edit.range.start >= copied);
        let mut inside: Vec<&Edit> = inside.collect();
        inside.sort_by_key(|edit| edit.range.start);
        for edit in inside {
            if let Some(text) = edit.page.as_ref().filter(|_| edit.range.start >= copied) {
                out.extend([&self.whole.text[copied..edit.range.start], text]);
                copied = edit.range.end;
            }
        }
        out + self.whole.text.get(copied..self.start + range.end).unwrap_or_default()
    }

    pub(super) fn hide(&mut self, range: Range<usize>) -> usize {
        self.notes.hide(&self.text[range.clone()]);
        self.replace(range, "")
    }

    pub(super) fn warn_of_mark(&mut self, range: Range<usize>) -> usize {
        self.notes.warn_of_mark(self.origin(range.start), &self.text[range.clone()]);
        range.end
    }

    /// For the attributes that are left when those acted on have been taken out.
    pub(super) fn warn_of_options(&mut self, attributes: &Attributes, at: usize) {
        for (key, _) in &attributes.pairs {
            self.notes.warn_of_option(self.origin(at), key);
        }
    }
}
