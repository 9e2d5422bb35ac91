//! The rewritten text so far, and what its next line stands in.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::containers::Container;
use super::cursor::{Cursor, Fence};
use super::endings::Gap;
use super::spellings::{class_line, closed_name, directive};
use crate::lesson::markup::kinds;
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::notes::Notes;
use crate::lesson::markup::spans::line_at;

/// Text with no boxes, comments or includes left in it.
#[derive(Default)]
pub(in crate::lesson::markup) struct Unboxed {
    pub(in crate::lesson::markup) text: Mapped,
    /// The stretches that are prose and not code.
    pub(in crate::lesson::markup) paragraphs: Vec<Range<usize>>,
}

/// A text that is being read: the lesson's own, or one that it includes.
pub(super) struct Input<'a> {
    pub(super) text: &'a str,
    pub(super) origin: Origin,
    pub(super) file: &'a Path,
    /// Where the next line starts.
    pub(super) next: usize,
    /// How many containers stand round the whole of it.
    pub(super) floor: usize,
}

/// Lines that are not Markdown.
#[derive(Clone, Copy)]
pub(super) enum Verbatim {
    Code {
        fence: Fence,
        /// What ends it in the rewritten text, if that is something else.
        ending: Option<&'static str>,
        is_program: bool,
        is_hidden: bool,
    },
    /// To this closing tag.
    Html(&'static str),
}

pub(in crate::lesson::markup) struct Lines<'a, 'b> {
    pub(in crate::lesson::markup) notes: &'a mut Notes<'b>,
    pub(super) out: Unboxed,
    pub(super) containers: Vec<Container>,
    pub(super) verbatim: Option<Verbatim>,
    /// Whether the last line was prose that the next may continue.
    pub(super) in_paragraph: bool,
    /// Whether a tag has started a line since the last empty one. Until the next, nothing is code.
    pub(super) in_html: bool,
    /// Whether a `$$` is open, inside which `-` and `+` start no list.
    pub(super) in_formula: bool,
    pub(super) gap: Option<Gap>,
    /// Whether a line such as `{: .solution}` hides or folds a block somewhere in the lesson.
    pub(super) has_class_lines: bool,
    /// Whether the lesson uses `%` as a sign of arithmetic, and so may start a sentence with it.
    pub(super) has_remainders: bool,
    /// Whether a tag has asked for its inside to be read as Markdown.
    pub(super) has_markdown_in_html: bool,
    /// Ends of comments that a text, by its origin, is known to lack from here on.
    pub(super) unclosed: HashSet<(Origin, &'static str)>,
    /// The names, and the marks, that close a box somewhere in the lesson.
    pub(super) closers: HashSet<String>,
    /// Lines such as `{: .note}` that have made a box of the block beside them.
    pub(super) used_class_lines: HashSet<Origin>,
    /// The real paths of the includes being read.
    pub(super) reading: Vec<PathBuf>,
    pub(super) follows_includes: bool,
    pub(super) included_bytes: usize,
    pub(super) include_count: usize,
}

impl<'a, 'b> Lines<'a, 'b> {
    pub(in crate::lesson::markup) fn new(notes: &'a mut Notes<'b>) -> Self {
        Self {
            notes,
            out: Unboxed::default(),
            containers: Vec::new(),
            verbatim: None,
            in_paragraph: false,
            in_html: false,
            in_formula: false,
            gap: None,
            has_class_lines: false,
            has_remainders: false,
            has_markdown_in_html: false,
            follows_includes: true,
            unclosed: HashSet::new(),
            closers: HashSet::new(),
            used_class_lines: HashSet::new(),
            reading: Vec::new(),
            included_bytes: 0,
            include_count: 0,
        }
    }

    /// Learns what tells markup from prose that only looks like it.
    pub(in crate::lesson::markup) fn look_ahead(&mut self, text: &str) {
        for line in text.lines() {
            let content = line.trim_start_matches([' ', '\t', '>']).trim_end();
            self.has_remainders |= content.contains(" % ") || content.contains("`%`");
            self.has_class_lines |= class_line(content).is_some_and(|it| kinds::withholds(&it));
            match Fence::of(content) {
                None if content == "::" => _ = self.closers.insert(content.to_owned()),
                Some((fence, "")) => _ = self.closers.insert(fence.mark.to_string()),
                Some((_, info)) => {
                    let is_mysts = |(name, _): (&str, &str)| {
                        ["code-cell", "figure", "image", "include"].contains(&name)
                            || kinds::named(name).is_some()
                    };
                    self.notes.habits.is_myst |= directive(info).is_some_and(is_mysts);
                }
                None => {
                    self.notes.habits.is_myst |=
                        content.starts_with('(') && content.ends_with(")=");
                    self.closers.extend(closed_name(content));
                }
            }
        }
    }

    pub(in crate::lesson::markup) fn is_hiding(&self) -> bool {
        self.gap.is_some()
            || matches!(self.verbatim, Some(Verbatim::Code { is_hidden: true, .. }))
            || self.containers.iter().any(|container| container.is_hidden)
    }

    pub(in crate::lesson::markup) fn is_in_box(&self) -> bool {
        self.gap.is_some() || !self.containers.is_empty()
    }

    /// Moves `cursor` past the containers that hold its line, and returns how many do.
    pub(super) fn enter(&self, cursor: &mut Cursor, floor: usize) -> usize {
        let own = &self.containers[floor..];
        let holding = own.iter().take_while(|container| container.holds(cursor)).count();
        // Careless indenting must not let out what is hidden.
        let hides_on =
            |container: &Container| container.is_hidden && container.reach.needs_closing();
        floor + if own[holding..].iter().any(hides_on) { own.len() } else { holding }
    }

    /// The line at `start` and where the next starts, if it stands in all that is open.
    pub(super) fn peek<'t>(&self, input: &Input<'t>, start: usize) -> Option<(Cursor<'t>, usize)> {
        let (line, next) = line_at(input.text, start);
        let mut cursor = Cursor::new(line);
        let is_inside = self.enter(&mut cursor, input.floor) == self.containers.len();
        (start < input.text.len() && is_inside).then_some((cursor, next))
    }

    /// As [`peek`](Self::peek), for the first line from `start` that is not empty.
    pub(super) fn peek_text<'t>(
        &self,
        input: &Input<'t>,
        mut start: usize,
    ) -> Option<(Cursor<'t>, usize)> {
        loop {
            let (cursor, next) = self.peek(input, start)?;
            if !cursor.content().is_empty() {
                return Some((cursor, next));
            }
            start = next;
        }
    }

    /// Ends the containers after the first `count`. Those that wait for a line of their own are told of.
    pub(super) fn close_down_to(&mut self, count: usize) {
        while self.containers.len() > count {
            if let Some(last) = self.containers.last().filter(|last| last.reach.needs_closing()) {
                let message = match last.is_hidden {
                    true => "This box is never closed, so it hides all that follows.",
                    false => "This box is never closed, so it takes in what follows.",
                };
                let hint = "Put its closing line, such as `:::`, where it should end.";
                self.notes.warn(last.origin, message, hint);
            }
            self.close_last();
        }
    }

    pub(super) fn close_last(&mut self) {
        let Some(container) = self.containers.pop() else { return };
        self.in_paragraph = false;
        if container.is_hidden {
            self.write_gap(container.origin);
        } else if !container.ending.is_empty() {
            self.write_apart(container.ending, container.origin);
        }
    }

    pub(super) fn warn(&mut self, origin: Origin, message: &str, hint: &str) {
        if !self.is_hiding() {
            self.notes.warn(origin, message, hint);
        }
    }

    /// Writes the rest of a line as it is, inside the first `depth` containers. Returns where it went.
    pub(super) fn write_line(
        &mut self,
        line: &Mapped,
        cursor: Cursor,
        depth: usize,
    ) -> Option<Range<usize>> {
        if self.is_hiding() {
            self.notes.hide(cursor.rest());
            return None;
        }
        self.write_prefix(depth, line.origin(cursor.at), cursor.rest().is_empty());
        let text = &mut self.out.text;
        text.push_made_up(&" ".repeat(cursor.spare), line.origin(cursor.at));
        let start = text.text.len();
        text.push_from(line, cursor.at..line.text.len());
        let end = text.text.len();
        text.push_written("\n", line.origin(line.text.len()));
        Some(start..end)
    }

    /// Writes a line of our own, which stands for what is at `origin`. Returns where it went.
    pub(super) fn write(&mut self, line: &str, origin: Origin) -> Option<Range<usize>> {
        if self.is_hiding() {
            self.notes.hide(line);
            return None;
        }
        self.write_prefix(self.containers.len(), origin, line.is_empty());
        let start = self.out.text.text.len();
        self.out.text.push_made_up(line, origin);
        self.out.text.push_made_up("\n", origin);
        Some(start..start + line.len())
    }

    /// Writes a line with an empty one on each side, so that what is round it stays Markdown.
    pub(super) fn write_apart(&mut self, line: &str, origin: Origin) {
        self.write_gap(origin);
        let written = self.write(line, origin);
        self.out.paragraphs.extend(written);
        self.write_gap(origin);
    }

    pub(super) fn write_gap(&mut self, origin: Origin) {
        self.in_paragraph = false;
        let text = &self.out.text.text;
        let is_at_start = self.containers.iter().any(|container| container.first_prefix.is_some());
        if !is_at_start && !text.is_empty() && !text.ends_with("\n\n") {
            self.write("", origin);
        }
    }

    fn write_prefix(&mut self, depth: usize, mut origin: Origin, is_alone: bool) {
        let mut prefix = String::new();
        for container in &mut self.containers[..depth] {
            if container.first_prefix.is_some() {
                origin = container.origin;
            }
            prefix += container.first_prefix.take().as_ref().unwrap_or(&container.prefix);
        }
        self.out.text.push_made_up(if is_alone { prefix.trim_end() } else { &prefix }, origin);
    }
}
