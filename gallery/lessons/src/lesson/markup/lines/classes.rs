//! Blocks that a class hides or folds: a heading with its section, and whatever Jekyll's
//! `{: .solution}` stands directly under or over.

use super::containers::{Container, Reach};
use super::cursor::{Cursor, Fence, heading_level, is_rule};
use super::spellings::{Opener, class_line};
use super::state::{Input, Lines};
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::kinds;
use crate::lesson::markup::mapped::Origin;

/// A block's end is looked for this many lines down.
const LONGEST_BLOCK: usize = 1000;

impl Lines<'_, '_> {
    /// If the line is a heading, ends the sections above it, and starts its own if that is hidden.
    /// Returns the fold for an answer's, which must open under the heading.
    pub(super) fn start_section(
        &mut self,
        heading: &str,
        origin: Origin,
        input: &Input,
    ) -> Option<Container> {
        let level = heading_level(heading).or_else(|| self.underlined_level(heading, input))?;
        let is_ended = |last: &Container| matches!(last.reach, Reach::Section(own) if own >= level);
        while self.containers[input.floor..].last().is_some_and(is_ended) {
            self.close_last();
        }
        let at = heading.rfind('{').filter(|at| !heading[..*at].ends_with([']', ')', '`']))?;
        let (attributes, _) = Attributes::at(&heading[at..])?;
        let section = Container::new(Reach::Section(level), origin);
        if kinds::hides(&attributes) {
            self.containers.push(Container { is_hidden: true, ..section });
            return None;
        }
        // A heading's own label says nothing of what stands under it.
        kinds::is_answer(&Attributes { id: None, ..attributes }).then_some(section)
    }

    fn underlined_level(&self, content: &str, input: &Input) -> Option<usize> {
        if self.in_paragraph
            || content.is_empty()
            || content.starts_with(['<', '|'])
            || is_rule(content)
        {
            return None;
        }
        let below = self.peek(input, input.next)?.0.content();
        let is_made_of = |mark| !below.is_empty() && below.chars().all(|own| own == mark);
        ['=', '-'].into_iter().position(is_made_of).map(|index| index + 1)
    }

    /// Puts a box round the block that starts at `cursor`, if a class under it asks for that.
    pub(super) fn heed_class_below(&mut self, cursor: Cursor, origin: Origin, input: &Input) {
        let content = cursor.content();
        if !self.has_class_lines || content.starts_with(['>', ':']) || class_line(content).is_some()
        {
            return;
        }
        let end = self.block_end(cursor, input.next, input);
        let Some((below, _)) = self.peek(input, end) else { return };
        let Some(attributes) = class_line(below.content()).filter(kinds::withholds) else { return };
        if self.used_class_lines.insert(input.origin + end + below.content_start()) {
            let container = Container::new(Reach::Until(input.origin + end), origin);
            self.open_box(Opener { attributes, ..Opener::default() }, container);
        }
    }

    /// Deals with a line of attributes. One that no block above has taken is for the block below.
    pub(super) fn class_line(&mut self, attributes: Attributes, origin: Origin, input: &Input) {
        if self.used_class_lines.contains(&origin) {
            return;
        }
        if !kinds::withholds(&attributes) {
            let hint = "Remove it. For a box, put `::: note` above the text and `:::` below it.";
            return self.notes.warn(origin, "These attributes do nothing here.", hint);
        }
        match self.peek(input, input.next).filter(|(below, _)| !below.content().is_empty()) {
            Some((below, next)) => {
                let reach = Reach::Until(input.origin + self.block_end(below, next, input));
                let opener = Opener { attributes, ..Opener::default() };
                self.open_box(opener, Container::new(reach, origin));
            }
            None => {
                let message =
                    "These attributes belong to no text, so they keep nothing from pupils.";
                let hint = "In their place, put `::: instructor` or `::: solution` above the text, \
                    and `:::` below it.";
                self.notes.warn(origin, message, hint);
            }
        }
    }

    /// Ends the boxes that reach no further than the line at `origin`.
    pub(super) fn close_reached(&mut self, origin: Origin, floor: usize) {
        let is_reached = |it: &Container| matches!(it.reach, Reach::Until(end) if end <= origin);
        if let Some(index) = self.containers[floor..].iter().position(is_reached) {
            self.end_verbatim(origin);
            self.close_down_to(floor + index);
        }
    }

    /// Where the line starts that follows the block which opens at `first`. Its second is at `start`.
    fn block_end(&self, first: Cursor, mut start: usize, input: &Input) -> usize {
        if heading_level(first.content()).is_some() {
            return start;
        }
        let fence = Fence::of(first.content()).map(|(fence, _)| fence);
        let is_item = |mut cursor: Cursor| cursor.take_item_mark().is_some();
        let is_inside = |cursor: Cursor| cursor.indent() > first.indent();
        let is_of_list = |cursor: Cursor| is_item(first) && (is_item(cursor) || is_inside(cursor));
        for _ in 0..LONGEST_BLOCK {
            let Some((cursor, next)) = self.peek(input, start) else { break };
            let content = cursor.content();
            let goes_on = match fence {
                Some(fence) if fence.is_ended_by(content) => return next,
                Some(_) => true,
                None if content.is_empty() => {
                    self.peek_text(input, next).is_some_and(|(below, _)| is_of_list(below))
                }
                None => is_of_list(cursor) || !(is_item(cursor) || interrupts(content)),
            };
            if !goes_on {
                break;
            }
            start = next;
        }
        start
    }
}

fn interrupts(content: &str) -> bool {
    class_line(content).is_some()
        || heading_level(content).is_some()
        || Fence::of(content).is_some()
}
