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

/// The words of `nodes`, without their markup.
pub fn plain_text(nodes: &[Node]) -> String {
    let mut out = String::new();
    let mut in_image = false;
    for node in nodes {
        match node {
            Node::Prose(Event::Text(text) | Event::Code(text)) if !in_image => out.push_str(text),
            Node::Prose(Event::SoftBreak | Event::HardBreak) => out.push(' '),
            Node::Prose(Event::Start(Tag::Image { .. })) => in_image = true,
            Node::Prose(Event::End(TagEnd::Image)) => in_image = false,
            _ => {}
        }
    }
    out.trim().to_owned()
}
