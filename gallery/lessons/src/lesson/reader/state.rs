//! The lesson so far, to which each stretch of Markdown and each cell adds.

use std::collections::HashMap;
use std::path::Path;

use nini_engine::{Language, tr};
use pulldown_cmark::Event;

use super::{anchors, autolink};
use crate::fault::{Fault, Place, Spot};
use crate::lesson::block::{Block, Lines, read_cell};
use crate::lesson::front::FrontMatter;
use crate::lesson::html::{FOLD_END, Piece, answer_fold, pieces};
use crate::lesson::library::Library;
use crate::lesson::markup::notes::Notes;
use crate::lesson::mentions::file_names;
use crate::lesson::metadata::{Metadata, is_answer, is_for_teacher};
use crate::lesson::node::{Folds, Listing, Node};
use crate::lesson::notebook::NotebookCell;
use crate::lesson::{Lesson, Source};
use crate::names::Unique;

pub(in crate::lesson) struct Reader<'a> {
    pub(super) notes: Notes<'a>,
    pub(super) lesson: Lesson,
    pub(super) anchors: Unique,
    /// How many raw tags are open.
    pub(super) open_tags: usize,
    pub(super) folds: Folds,
    /// What the text calls the figure with each label.
    pub(super) figures: HashMap<String, String>,
}

impl<'a> Reader<'a> {
    pub(in crate::lesson) fn new(file: &Path, library: &'a Library) -> Self {
        Self {
            notes: Notes::new(library, file),
            lesson: Lesson::default(),
            anchors: Unique::default(),
            open_tags: 0,
            folds: Folds::default(),
            figures: HashMap::new(),
        }
    }

    pub(super) fn front_matter<'t>(
        &mut self,
        text: &'t str,
        cell: Option<usize>,
    ) -> FrontMatter<'t> {
        let (front, fault) = FrontMatter::split(text, &self.notes.lesson, cell);
        self.notes.faults.extend(fault);
        self.notes.faults.extend(front.unheeded(text, &self.notes.lesson, cell));
        self.set_title(front.title.as_deref());
        self.lesson.is_draft |= front.is_draft();
        self.lesson.position = front.position(text, cell);
        front
    }

    pub(super) fn set_title(&mut self, title: Option<&str>) {
        if let Some(title) = title.filter(|title| !title.trim().is_empty()) {
            (self.lesson.title, self.lesson.is_titled) = (title.to_owned(), true);
        }
    }

    pub(super) fn cell(
        &mut self,
        language: &'static dyn Language,
        cell: &NotebookCell,
        place: Place,
    ) {
        let spot = Spot { file: self.notes.lesson.clone(), place };
        self.block(language, &cell.source, &cell.metadata, spot, Lines::From(1));
    }

    pub(super) fn block(
        &mut self,
        language: &'static dyn Language,
        code: &str,
        metadata: &Metadata,
        spot: Spot,
        lines: Lines,
    ) {
        if is_for_teacher(metadata) {
            return;
        }
        let Spot { file, place } = spot;
        let (mut cell, problems) = read_cell(code, language, metadata);
        self.notes
            .faults
            .extend(problems.into_iter().map(|problem| Fault::error(&file, place, problem)));
        let (exercise, task) = (&cell.options.exercise, &cell.options.task);
        if exercise.is_some() && task.is_some() {
            let message = "A block cannot be both an exercise and an open task.";
            let hint =
                "Keep `exercise` if the block is the solution, or `task` if it is the starter.";
            self.notes.faults.push(Fault::error(&file, place, message).hint(hint));
        }
        if code.trim().is_empty() && exercise.is_none() && task.is_none() {
            return;
        }
        let name = file.file_name().unwrap_or_default().display();
        cell.title = Some(match place.cell {
            // Translators: a notebook's cell, as another message names it.
            Some(number) => tr!("cell {number}", number),
            // Translators: a piece of code in a lesson, as another message names it.
            None if file == self.notes.lesson => {
                tr!("the block at line {number}", number = place.line)
            }
            None => tr!("the block at line {number} of {file}", number = place.line, file = name),
        });
        let options = &mut cell.options;
        if let Some(name) = options.label.as_ref().and_then(|label| self.figures.get(label)) {
            let caption = options.caption.as_ref().map(|caption| format!("{name}: {caption}"));
            options.caption = caption.or_else(|| Some(name.clone()));
        }
        // An exercise folds its own solution.
        let is_answer = is_answer(metadata)
            && options.exercise.is_none()
            && options.task.is_none()
            && options.include;
        if is_answer {
            self.open_answer();
        }
        self.lesson.nodes.push(Node::Block(self.lesson.blocks.len()));
        let (anchor, is_folded) = (String::new(), self.folds.is_closed());
        self.lesson.blocks.push(Block { language, cell, file, place, anchor, is_folded, lines });
        if is_answer {
            self.close_answer();
        }
    }

    /// Opens the fold round a cell that is tagged as an answer.
    pub(super) fn open_answer(&mut self) {
        self.own_html(answer_fold(&self.notes.library.word("solution")));
    }

    pub(super) fn close_answer(&mut self) {
        self.own_html(FOLD_END.to_owned());
    }

    fn own_html(&mut self, html: String) {
        for (piece, _) in pieces(&[(html, 0)]) {
            self.lesson.nodes.push(match piece {
                Piece::Tag(tag) => {
                    self.folds.pass(&tag);
                    Node::Tag(tag)
                }
                Piece::Text(text) | Piece::Program(text) => Node::Prose(Event::Text(text.into())),
            });
        }
    }

    pub(super) fn listing(&mut self, language: Option<&'static dyn Language>, code: String) {
        self.lesson.nodes.push(Node::Listing(Listing { language, code }));
    }

    pub(in crate::lesson) fn finish(mut self, source: Source) -> Lesson {
        self.lesson.faults = self.notes.faults;
        autolink::link_addresses(&mut self.lesson.nodes);
        anchors::assign(&mut self.lesson, self.anchors);
        self.lesson.faults.sort_by_key(Fault::place);
        self.lesson.nodes.shrink_to_fit();
        self.lesson.blocks.shrink_to_fit();
        let hidden_names = file_names(&self.notes.hidden);
        let Notes { included, included_in_hiding, included_on_show, .. } = self.notes;
        Lesson {
            source,
            hidden_names,
            included,
            included_in_hiding,
            included_on_show,
            ..self.lesson
        }
    }
}
