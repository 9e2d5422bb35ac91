//! One stretch of Markdown: a whole file, or a notebook's cell.

mod fences;
mod raw;
mod state;

use std::ops::Range;

use nini_engine::limits;
use pulldown_cmark::{CowStr, Event, LinkType, Tag, TagEnd};

pub(super) use state::Prose;

use super::definitions::Definitions;
use crate::fault::{Fault, quote};
use crate::lesson::fence::{Dialect, Fence, FenceKind};
use crate::lesson::node::Node;
use crate::lesson::scan::{Item, scan};

impl Prose<'_, '_> {
    pub(super) fn read(&mut self, dialect: Dialect, definitions: Option<&Definitions>) {
        let text = self.page.text.as_str();
        let preamble;
        (preamble, self.borrowed) = definitions.map(|it| it.preamble(text)).unwrap_or_default();
        let skipped = preamble.len();
        let whole = if skipped == 0 { CowStr::from(text) } else { (preamble + text).into() };
        for (item, range) in scan(&whole, dialect).filter(|(_, range)| range.start >= skipped) {
            self.item(item, range.start - skipped..range.end - skipped, dialect);
            if self.depth + self.reader.open_tags > limits::NESTING {
                return self.give_up(range.start - skipped);
            }
        }
        self.fold_cell(false);
        if let Some(offset) = self.hidden.filter(|_| !dialect.plain_is_prose) {
            self.warn(
                offset,
                "This hides the rest of the lesson, because it is never ended.",
                "End it with `<!-- #endraw -->` or `<!-- #endregion -->`.",
            );
        }
        if let Some(&offset) = self.open_folds.first().filter(|_| self.cell.is_none()) {
            let message = "This fold is never closed, so it takes in the rest of the lesson.";
            self.warn(offset, message, "Put `</details>` where it should end.");
        }
    }

    fn give_up(&mut self, offset: usize) {
        let message =
            format!("Lists, quotes and tags stand more than {} deep here.", limits::NESTING);
        let spot = self.spot(offset);
        let fault = Fault::error(&spot.file, spot.place, message);
        self.reader.notes.faults.push(fault.hint("Close each tag that you open, and nest less."));
        self.reader.open_tags = 0;
    }

    fn item(&mut self, item: Item, range: Range<usize>, dialect: Dialect) {
        match item {
            Item::Marker(marker) => {
                self.hidden = (marker.hides() && self.depth == 0).then_some(range.start);
                self.fold_cell(marker.is_answer() && !marker.hides());
            }
            // In MyST, a code cell ends the cell above it.
            Item::Fence(fence @ Fence { kind: FenceKind::Cell(_), .. })
                if dialect.plain_is_prose && self.starts_line(range.start) =>
            {
                self.hidden = None;
                self.fold_cell(false);
                self.fence(fence, range);
            }
            Item::Event(
                Event::Start(Tag::Image { .. } | Tag::Link { .. } | Tag::HtmlBlock)
                | Event::InlineHtml(_),
            ) if self.hidden.is_some() => {
                self.reader.notes.hide(&self.page.text[range]);
            }
            _ if self.hidden.is_some() => {}
            Item::Fence(fence) => self.fence(fence, range),
            Item::Event(event) => self.event(event, range),
            Item::StoredOutput => {}
        }
    }

    /// Ends the fold round the cell above, and opens one if the next `is_answer`.
    fn fold_cell(&mut self, is_answer: bool) {
        if std::mem::replace(&mut self.is_in_answer, is_answer) {
            self.reader.close_answer();
        }
        if is_answer {
            self.reader.open_answer();
        }
    }

    fn starts_line(&self, offset: usize) -> bool {
        offset == 0 || self.page.text[..offset].ends_with('\n')
    }

    fn event(&mut self, mut event: Event, range: Range<usize>) {
        match &mut event {
            Event::Start(Tag::Paragraph) => self.check_heading(range.start),
            Event::Start(Tag::HtmlBlock) => return,
            Event::Html(line) => return self.html.push((line.to_string(), range.start)),
            Event::End(TagEnd::HtmlBlock) => return self.html_block(),
            Event::InlineHtml(tag) => return self.raw_html(&[(tag.to_string(), range.start)]),
            Event::Start(Tag::Link {
                link_type: link_type @ LinkType::Email, dest_url, ..
            }) => {
                (*link_type, *dest_url) = (LinkType::Autolink, format!("mailto:{dest_url}").into());
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                *dest_url = self.link(dest_url, range.start, false).into()
            }
            Event::Start(Tag::Image { dest_url, .. }) => {
                *dest_url = self.link(dest_url, range.start, true).into()
            }
            Event::FootnoteReference(label) => *label = self.footnote(label).into(),
            Event::Start(Tag::FootnoteDefinition(label)) => {
                if !self.footnotes.insert(label.to_lowercase()) {
                    let message = format!("There is already a footnote called {}.", quote(label));
                    self.warn(range.start, &message, "Give this one another name.");
                }
                *label = self.footnote(label).into();
            }
            _ => {}
        }
        self.depth = self.depth + usize::from(matches!(event, Event::Start(_)))
            - usize::from(matches!(event, Event::End(_)) && self.depth > 0);
        self.reader.lesson.nodes.push(Node::Prose(event.into_static()));
    }

    /// A Mac types a no-break space if the key for `#` is held a moment too long.
    fn check_heading(&mut self, offset: usize) {
        let text = &self.page.text[offset..];
        if text.starts_with('#') && text.trim_start_matches('#').starts_with(['\u{a0}', '\u{3000}'])
        {
            let message = "This is not a heading, because the space after `#` is a special one.";
            self.warn(offset, message, "Delete that space and type it again.");
        }
    }

    /// Every cell of a notebook may have its own `[^1]`.
    fn footnote(&self, label: &str) -> String {
        let label = format!("^{}", label.to_lowercase());
        let own = self.cell.map(|(number, _)| number);
        format!("{}{label}", self.borrowed.get(&label).copied().or(own).unwrap_or_default())
    }
}
