//! One lesson, in any format, read into prose and blocks of code.

pub(crate) mod block;
pub(crate) mod fence;
pub(crate) mod file;
pub(crate) mod format;
pub(crate) mod front;
pub(crate) mod html;
pub(crate) mod library;
pub(crate) mod markup;
mod mentions;
pub(crate) mod metadata;
mod node;
pub(crate) mod notebook;
mod reader;
pub(crate) mod scan;
pub(crate) mod straddle;

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;

pub use block::Block;
pub use html::{RawTag, sanitizer};
pub use node::{Folds, Listing, Node, plain_text};
pub use notebook::Attachment;

use crate::fault::{Fault, Place, Spot};
use fence::Dialect;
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
    /// Whether its front matter keeps it out of the site.
    #[doc(hidden)]
    pub is_draft: bool,
    /// The files that it includes, or would if they were there.
    #[doc(hidden)]
    pub included: Vec<PathBuf>,
    /// The files that its hidden text includes, and those that pupils get to see.
    pub(crate) included_in_hiding: Vec<PathBuf>,
    pub(crate) included_on_show: Vec<PathBuf>,
    /// The number that orders it in another tool, and where that stands.
    pub(crate) position: Option<(f64, Place)>,
    /// The anchors that other lessons can link to without naming this one.
    pub(crate) labels: Vec<String>,
    /// The folded names of the files that its hidden text names.
    pub(crate) hidden_names: HashSet<String>,
    pub(crate) source: Source,
}

impl Lesson {
    /// For each block, whether pupils need its code: it is shown, or it runs before one that is.
    #[doc(hidden)]
    pub fn needed_blocks(&self) -> Vec<bool> {
        let mut shown_later = HashSet::new();
        let mut needed = Vec::new();
        for Block { language, cell, .. } in self.blocks.iter().rev() {
            let name = language.info().name;
            needed.push(cell.options.include || cell.options.eval && shown_later.contains(name));
            if cell.options.include {
                shown_later.insert(name);
            }
        }
        needed.reverse();
        needed
    }

    /// What a link to `anchor` is called: the heading that has it or follows it, or else the anchor.
    pub(crate) fn words_at(&self, anchor: String) -> String {
        if self.title_anchor.as_ref() == Some(&anchor) {
            return self.title.clone();
        }
        let captioned = self.blocks.iter().find(|block| block.anchor == anchor);
        let caption = captioned.and_then(|block| block.cell.options.caption.clone());
        caption.or_else(|| node::heading_at(&self.nodes, &anchor)).unwrap_or(anchor)
    }
}

/// What pupils may have of the file, kept for the download.
#[derive(Debug)]
pub(crate) enum Source {
    /// Without its front matter.
    Markdown(String, Dialect),
    Notebook(Notebook),
}

impl Default for Source {
    fn default() -> Self {
        Self::Markdown(String::new(), Dialect::default())
    }
}

/// An address in a lesson.
#[derive(Debug)]
pub(crate) struct Link {
    pub(crate) url: String,
    pub(crate) spot: Spot,
    /// Whether a browser fetches it unasked, as it does an image.
    pub(crate) is_embedded: bool,
}
