//! One stretch of Markdown: a whole file, or a notebook's cell.

mod raw;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use nini_engine::limits;
use pulldown_cmark::{CowStr, Event, LinkType, Tag, TagEnd};

use super::definitions::Definitions;
use super::state::Reader;
use crate::fault::{Fault, Locator, Place, quote};
use crate::lesson::Link;
use crate::lesson::fence::{Dialect, Fence, FenceKind};
use crate::lesson::front::parse_yaml;
use crate::lesson::metadata::is_hidden;
use crate::lesson::node::Node;
use crate::lesson::notebook::{ATTACHMENT, NotebookCell};
use crate::lesson::scan::{Item, Marker, scan};

pub(super) struct Prose<'a> {
    reader: &'a mut Reader,
    text: &'a str,
    locator: Locator<'a>,
    start: Place,
    cell: Option<&'a NotebookCell>,
    /// Labels that another cell defines, and which one.
    borrowed: HashMap<String, usize>,
    footnotes: HashSet<String>,
    /// The lines of the HTML block being read, with their offsets.
    html: Vec<(String, usize)>,
    depth: usize,
    /// Where a raw or removed cell began, while inside one.
    hidden: Option<Place>,
    /// The node after an inline `<script>` or `<style>`.
    program_start: Option<usize>,
    /// The bytes of the last `:::` line.
    box_line: Range<usize>,
}

impl Prose<'_> {
    pub(super) fn read(
        reader: &mut Reader,
        text: &str,
        start: Place,
        dialect: Dialect,
        cell: Option<(&NotebookCell, &Definitions)>,
    ) {
        let (preamble, borrowed) =
            cell.map(|(_, definitions)| definitions.preamble(text)).unwrap_or_default();
        let skipped = preamble.len();
        let whole = if skipped == 0 { CowStr::from(text) } else { (preamble + text).into() };
        let mut prose = Prose {
            reader,
            text,
            locator: Locator::new(text, start),
            start,
            cell: cell.map(|(cell, _)| cell),
            borrowed,
            footnotes: HashSet::new(),
            html: Vec::new(),
            depth: 0,
            hidden: None,
            program_start: None,
            box_line: 0..0,
        };
        for (item, range) in scan(&whole, dialect).filter(|(_, range)| range.start >= skipped) {
            prose.item(item, range.start - skipped..range.end - skipped, dialect);
            if prose.depth + prose.reader.open_tags > limits::NESTING {
                let message = format!(
                    "Lists, quotes and tags stand more than {} deep here.",
                    limits::NESTING
                );
                let fault = Fault::error(
                    &prose.reader.file,
                    prose.locator.place(range.start - skipped),
                    message,
                );
                prose.reader.open_tags = 0;
                return prose
                    .reader
                    .lesson
                    .faults
                    .push(fault.hint("Close each tag that you open, and nest less."));
            }
        }
        if let Some(place) = prose.hidden.filter(|_| !dialect.plain_is_prose) {
            prose.warn(
                place,
                "This hides the rest of the lesson, because it is never ended.",
                "End it with `<!-- #endraw -->` or `<!-- #endregion -->`.",
            );
        }
    }

    fn item(&mut self, item: Item, range: Range<usize>, dialect: Dialect) {
        match item {
            Item::Marker(marker) => {
                let hides = matches!(&marker, Marker::Prose(metadata) if is_hidden(metadata))
                    || matches!(marker, Marker::Raw);
                self.hidden = (hides && self.depth == 0).then(|| self.locator.place(range.start));
            }
            // In MyST, a code cell ends the cell above it.
            Item::Fence(fence @ Fence { kind: FenceKind::Cell(_), .. })
                if dialect.plain_is_prose && self.starts_line(range.start) =>
            {
                self.hidden = None;
                self.fence(fence, range);
            }
            _ if self.hidden.is_some() => {}
            Item::Fence(fence) => self.fence(fence, range),
            Item::Event(event) => self.event(event, range),
            Item::StoredOutput => {}
        }
    }

    fn starts_line(&self, offset: usize) -> bool {
        offset == 0 || self.text[..offset].ends_with('\n')
    }

    fn fence(&mut self, mut fence: Fence, range: Range<usize>) {
        let place = self.locator.place(range.start);
        if !fence.is_closed {
            self.warn(
                place,
                "This code block is never closed, so it swallows what follows.",
                "End it with a line of ``` like the one that opens it.",
            );
        }
        if let Some(meant) = fence.misspelt {
            let message = "This block is not run, because its language is not one that nini knows.";
            self.warn(place, message, &format!("Did you mean `{meant}`?"));
        }
        let language = match fence.kind {
            FenceKind::Raw => return,
            FenceKind::Listing(language) => return self.reader.listing(language, fence.code),
            FenceKind::Cell(language) => language,
        };
        if let Some((yaml, line)) = &fence.options {
            match parse_yaml(yaml, &self.reader.file, Place { line: place.line + line, ..place }) {
                Ok(options) => fence.metadata.extend(options),
                Err(fault) => self.reader.lesson.faults.push(*fault),
            }
        }
        let written = self.text[range].lines().skip(fence.header_lines);
        let indent = |(written, code): (&str, &str)| {
            written.chars().count().saturating_sub(code.chars().count())
        };
        let indents = if place.column > 1 {
            written.zip(fence.code.lines()).map(indent).collect()
        } else {
            Vec::new()
        };
        self.reader.block(
            language,
            &fence.code,
            &fence.metadata,
            place,
            place.line + fence.header_lines,
            indents,
        );
    }

    fn event(&mut self, mut event: Event, range: Range<usize>) {
        match &mut event {
            Event::Text(_) if self.is_box_line(range.start) => return,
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
                    let (place, message) = (
                        self.locator.place(range.start),
                        format!("There is already a footnote called {}.", quote(label)),
                    );
                    self.warn(place, &message, "Give this one another name.");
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
        let text = &self.text[offset..];
        if text.starts_with('#') && text.trim_start_matches('#').starts_with(['\u{a0}', '\u{3000}'])
        {
            let message = "This is not a heading, because the space after `#` is a special one.";
            let place = self.locator.place(offset);
            self.warn(place, message, "Delete that space and type it again.");
        }
    }

    /// Every cell of a notebook may have its own `[^1]`.
    fn footnote(&self, label: &str) -> String {
        let label = format!("^{}", label.to_lowercase());
        format!(
            "{}{label}",
            self.borrowed.get(&label).copied().or(self.start.cell).unwrap_or_default()
        )
    }

    /// Notes an address, and returns the one to keep.
    fn link(&mut self, url: &str, offset: usize, is_embedded: bool) -> String {
        let mut url = url.to_owned();
        if let Some(attachment) =
            url.strip_prefix(ATTACHMENT).and_then(|name| self.cell?.attachment(name))
        {
            url = format!("{ATTACHMENT}{}", attachment.file_name);
            self.reader.lesson.attachments.insert(attachment.file_name.clone(), attachment);
        }
        self.reader.lesson.links.push(Link {
            url: url.clone(),
            place: self.locator.place(offset),
            is_embedded,
        });
        url
    }

    fn warn(&mut self, place: Place, message: &str, hint: &str) {
        self.reader
            .lesson
            .faults
            .push(Fault::warning(&self.reader.file, place, message).hint(hint));
    }
}
