//! One lesson, in any format, read into prose and blocks of code.

pub(crate) mod block;
pub(crate) mod fence;
pub(crate) mod file;
pub(crate) mod format;
pub(crate) mod front;
pub(crate) mod html;
pub(crate) mod metadata;
mod node;
pub(crate) mod notebook;
mod reader;
pub(crate) mod scan;

use std::collections::BTreeMap;

pub use block::Block;
pub use html::{RawTag, sanitizer};
pub use node::{Listing, Node, plain_text};
pub use notebook::Attachment;

use crate::fault::{Fault, Place};
use notebook::Notebook;

/// A lesson that has been read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Lesson {
    /// From the front matter, the first heading or the file's name.
    pub title: String,
    /// The code to run, in order. Empty cells are left out.
    pub blocks: Vec<Block>,
    /// What was found wrong in reading. Links are judged by the course, and code by running it.
    pub faults: Vec<Fault>,
    /// Whether the title was written, and not taken from the file's name.
    #[doc(hidden)]
    pub is_titled: bool,
    /// The anchor of the heading that became the title.
    #[doc(hidden)]
    pub title_anchor: Option<String>,
    #[doc(hidden)]
    pub nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
    /// Sorted.
    #[doc(hidden)]
    pub anchors: Vec<String>,
    /// Under the names that follow `attachment:` in the nodes.
    #[doc(hidden)]
    pub attachments: BTreeMap<String, Attachment>,
    pub(crate) source: Source,
}

/// The file's contents, kept for the download.
#[derive(Debug)]
pub(crate) enum Source {
    Markdown(String),
    Notebook(Notebook),
}

impl Default for Source {
    fn default() -> Self {
        Self::Markdown(String::new())
    }
}

/// An address in a lesson.
#[derive(Debug)]
pub(crate) struct Link {
    pub(crate) url: String,
    pub(crate) place: Place,
    /// Whether a browser fetches it unasked, as it does an image.
    pub(crate) is_embedded: bool,
}
