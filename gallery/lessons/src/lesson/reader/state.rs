//! The lesson so far, to which each stretch of Markdown and each cell adds.

use std::path::Path;
use std::sync::Arc;

use nini_engine::Language;

use super::anchors;
use crate::fault::{Fault, Place};
use crate::lesson::block::{Block, read_cell};
use crate::lesson::front::FrontMatter;
use crate::lesson::metadata::Metadata;
use crate::lesson::node::{Listing, Node};
use crate::lesson::{Lesson, Source};
use crate::names::Unique;

pub(in crate::lesson) struct Reader {
    pub(super) file: Arc<Path>,
    pub(super) raw_html: bool,
    pub(super) lesson: Lesson,
    pub(super) anchors: Unique,
    /// How many raw tags are open.
    pub(super) open_tags: usize,
}

impl Reader {
    pub(in crate::lesson) fn new(file: &Path, raw_html: bool) -> Self {
        Self {
            file: file.into(),
            raw_html,
            lesson: Lesson::default(),
            anchors: Unique::default(),
            open_tags: 0,
        }
    }

    pub(super) fn front_matter<'a>(
        &mut self,
        text: &'a str,
        cell: Option<usize>,
    ) -> FrontMatter<'a> {
        let (front, fault) = FrontMatter::split(text, &self.file, cell);
        self.lesson.faults.extend(fault);
        self.set_title(front.title.as_deref());
        front
    }

    pub(super) fn set_title(&mut self, title: Option<&str>) {
        if let Some(title) = title.filter(|title| !title.trim().is_empty()) {
            (self.lesson.title, self.lesson.is_titled) = (title.to_owned(), true);
        }
    }

    pub(super) fn block(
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

    pub(super) fn listing(&mut self, language: Option<&'static dyn Language>, code: String) {
        self.lesson.nodes.push(Node::Listing(Listing { language, code }));
    }

    pub(in crate::lesson) fn finish(mut self, source: Source) -> Lesson {
        anchors::assign(&mut self.lesson, self.anchors);
        self.lesson.nodes.shrink_to_fit();
        Lesson { source, ..self.lesson }
    }
}
