//! The pieces of a lesson's page.

use nini_engine::Language;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::html::RawTag;
use super::notebook::ATTACHMENT;

/// A lesson is a flat run of these, so that a block can stand inside a list or a quote.
#[derive(Debug)]
pub enum Node {
    /// Markdown. Headings have their final level and anchor; footnotes, a label unique in the lesson.
    Prose(Event<'static>),
    /// Raw HTML.
    Tag(RawTag),
    /// An index into the lesson's blocks.
    Block(usize),
    /// Code that is only shown.
    Listing(Listing),
    /// Mathematics.
    Formula {
        /// As it was written.
        tex: String,
        /// A `<math>` element.
        mathml: String,
    },
}

/// The boxes that are open at some point of a lesson's nodes.
#[derive(Default)]
pub struct Folds(Vec<Frame>);

#[derive(PartialEq)]
enum Frame {
    Plain,
    Box,
    ClosedBox,
    /// A closed `<details>` that was written by hand.
    Closed,
    /// The title of a fold, which shows even while it is closed.
    Summary,
}

impl Folds {
    /// Takes note of the next raw tag.
    pub fn pass(&mut self, tag: &RawTag) {
        match tag.name.as_str() {
            "div" | "details" | "summary" if tag.is_closing => _ = self.0.pop(),
            "summary" => self.0.push(Frame::Summary),
            "details" if tag.is_box() && tag.is_closed_fold() => self.0.push(Frame::ClosedBox),
            "details" if tag.is_closed_fold() => self.0.push(Frame::Closed),
            "div" | "details" => self.0.push(if tag.is_box() { Frame::Box } else { Frame::Plain }),
            _ => {}
        }
    }

    /// Whether the point is inside a box.
    pub fn is_in_box(&self) -> bool {
        self.0.iter().any(|frame| matches!(frame, Frame::Box | Frame::ClosedBox))
    }

    /// Whether a fold must be opened to see the point.
    pub fn is_closed(&self) -> bool {
        let in_title = if self.0.last() == Some(&Frame::Summary) { 2 } else { 0 };
        let around = &self.0[..self.0.len().saturating_sub(in_title)];
        around.iter().any(|frame| matches!(frame, Frame::ClosedBox | Frame::Closed))
    }
}

/// Code that is shown and never run.
pub struct Listing {
    /// The language to colour it as.
    pub language: Option<&'static dyn Language>,
    /// Its text.
    pub code: String,
}

impl std::fmt::Debug for Listing {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.code.fmt(formatter)
    }
}

impl Node {
    pub(super) fn rename_attachments(&mut self, names: &mut impl Iterator<Item = String>) {
        match self {
            Self::Prose(Event::Start(Tag::Image { dest_url, .. } | Tag::Link { dest_url, .. }))
                if dest_url.starts_with(ATTACHMENT) =>
            {
                *dest_url = names.next().unwrap_or_default().into();
            }
            Self::Tag(tag) => {
                for (url, _) in tag.addresses().filter(|(url, _)| url.starts_with(ATTACHMENT)) {
                    *url = names.next().unwrap_or_default();
                }
            }
            _ => {}
        }
    }
}

/// The words of the heading that has `anchor`, or that directly follows the tag that has it.
pub(super) fn heading_at(nodes: &[Node], anchor: &str) -> Option<String> {
    let has_anchor = |node: &Node| match node {
        Node::Prose(Event::Start(Tag::Heading { id, .. })) => id.as_deref() == Some(anchor),
        Node::Tag(tag) => tag.get("id") == Some(anchor),
        _ => false,
    };
    let is_empty = |node: &&Node| match node {
        Node::Prose(Event::Text(text)) => text.trim().is_empty(),
        other => matches!(other, Node::Tag(_)),
    };
    let rest = &nodes[nodes.iter().position(has_anchor)?..];
    let rest = &rest[rest.iter().take_while(is_empty).count()..];
    let Node::Prose(Event::Start(Tag::Heading { .. })) = rest.first()? else { return None };
    let end =
        rest.iter().position(|node| matches!(node, Node::Prose(Event::End(TagEnd::Heading(_)))))?;
    Some(plain_text(&rest[..end]))
}

/// The words of `nodes`, without their markup.
pub fn plain_text(nodes: &[Node]) -> String {
    let mut out = String::new();
    let mut in_image = false;
    for node in nodes {
        match node {
            Node::Prose(Event::Text(text) | Event::Code(text)) if !in_image => out.push_str(text),
            Node::Formula { tex, .. } if !in_image => out.push_str(tex),
            Node::Prose(Event::SoftBreak | Event::HardBreak) => out.push(' '),
            Node::Prose(Event::Start(Tag::Image { .. })) => in_image = true,
            Node::Prose(Event::End(TagEnd::Image)) => in_image = false,
            _ => {}
        }
    }
    out.trim().to_owned()
}
