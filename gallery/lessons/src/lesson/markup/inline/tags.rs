//! Raw tags: those that mark an answer, and those whose addresses an include has moved.

use std::ops::Range;

use super::paragraph::Paragraph;
use crate::lesson::html::{FOLD_END, RawTag, answer_fold};
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::spans::between;
use crate::lesson::markup::{html, kinds};

/// Nothing may stand between these and their parents, so a fold goes inside them.
const CELLS: [&str; 4] = ["td", "th", "li", "dd"];

impl Paragraph<'_, '_> {
    /// Passes an HTML tag or an address in angle brackets, and code that is marked with a tag.
    pub(super) fn tag(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        if let Some((_, length)) = between(rest, "<code", "</code>") {
            return Some(at + length);
        }
        let (inside, length) = between(rest, "<", ">")?;
        if !inside.trim_start_matches('/').starts_with(char::is_alphabetic) || inside.contains('<')
        {
            return None;
        }
        let range = at..at + length;
        let may_matter = inside.contains('=') || !self.notes.open_answers.is_empty();
        if let Some(tag) = may_matter.then(|| RawTag::parse(&rest[..length])).flatten() {
            let written = self.with_moved_addresses(tag.clone(), range.clone());
            let (before, after) = self.fold_marks(&tag, range.clone());
            let new = [before, written, after].concat();
            if new != rest[..length] {
                self.replace(range.clone(), new);
            }
        }
        Some(range.end)
    }

    /// What opens a fold within a paragraph. With no tag before it, it would start a block of HTML.
    pub(super) fn inline_fold(&self) -> String {
        format!("<span></span>{}", answer_fold(&self.notes.library.word("solution")))
    }

    fn with_moved_addresses(&self, mut tag: RawTag, range: Range<usize>) -> String {
        let mut written = self.text[range.clone()].to_owned();
        for (address, _) in tag.addresses() {
            let Some(moved) = self.notes.moved_address(address, self.origin(range.start)) else {
                continue;
            };
            for mark in ['"', '\'', '='] {
                let new = format!("{mark}{}", html::escape(&moved));
                written = written.replace(&format!("{mark}{address}"), &new);
            }
        }
        written
    }

    /// What must stand before and after `tag`, to put a fold round an element that is an answer.
    fn fold_marks(&mut self, tag: &RawTag, range: Range<usize>) -> (String, String) {
        let is_cell = CELLS.contains(&tag.name.as_str());
        let in_order = |outer: String| match is_cell == tag.is_closing {
            true => (outer, String::new()),
            false => (String::new(), outer),
        };
        if !tag.is_closing && self.is_answer(tag, range.end) {
            let fold = match tag.name.as_str() {
                "span" | "img" | "b" | "i" | "em" | "strong" | "a" | "font" => self.inline_fold(),
                _ => answer_fold(&self.notes.library.word("solution")),
            };
            if tag.name == "img" {
                return (fold, FOLD_END.to_owned());
            }
            self.notes.open_answers.push((tag.name.clone(), 1));
            return in_order(fold);
        }
        let open = &mut self.notes.open_answers;
        if let Some(index) = open.iter().rposition(|(name, _)| *name == tag.name) {
            let depth = &mut open[index].1;
            *depth = if tag.is_closing { *depth - 1 } else { *depth + 1 };
            if *depth == 0 {
                open.remove(index);
                return in_order(FOLD_END.to_owned());
            }
        }
        Default::default()
    }

    fn is_answer(&self, tag: &RawTag, end: usize) -> bool {
        let mut attributes = Attributes::default();
        attributes.set("class", tag.get("class").unwrap_or_default());
        // An empty one is a space for the pupil's own answer.
        let is_blank = self.text[end..].trim_start_matches([' ', '\n', '_', '.']).starts_with("</");
        kinds::is_answer(&attributes)
            && tag.name != "details"
            && (!is_blank || tag.name == "img")
            // A script of the course's own may be there to show it.
            && !self.notes.library.raw_html
    }
}
