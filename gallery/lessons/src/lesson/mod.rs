//! One lesson, in any format, read into prose and blocks of code.

mod block;
mod fence;
mod front;
mod html;
mod notebook;
mod reader;
mod scan;

use std::collections::BTreeMap;
use std::path::Path;

use nini_engine::{Language, limits};
use pulldown_cmark::{Event, Tag, TagEnd};

pub use block::Block;
pub(crate) use block::read_cell;
pub(crate) use fence::{Dialect, Fence, FenceKind, Kernel};
pub(crate) use front::{FrontMatter, parse_yaml};
pub(crate) use html::SAFE_SCHEMES;
pub use html::{RawTag, sanitizer};
pub use notebook::Attachment;
pub(crate) use notebook::{CellKind, Metadata, Notebook, NotebookCell, RUNS_FENCES};
use reader::Reader;
pub(crate) use reader::is_hidden;
pub(crate) use scan::{Item, Marker, scan};

use crate::fault::{Fault, Locator, Place, unreadable};
use crate::{names, text};

/// What starts the address of an image that is kept inside a notebook.
pub(crate) const ATTACHMENT: &str = "attachment:";

/// The two kinds of lesson file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Markdown,
    Notebook,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "md" | "qmd" | "markdown" => Some(Self::Markdown),
            "ipynb" => Some(Self::Notebook),
            _ => None,
        }
    }
}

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
    /// Under the names that follow [`ATTACHMENT`] in the nodes.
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

/// An address in a lesson.
#[derive(Debug)]
pub(crate) struct Link {
    pub(crate) url: String,
    pub(crate) place: Place,
    /// Whether a browser fetches it unasked, as it does an image.
    pub(crate) is_embedded: bool,
}

impl Lesson {
    /// Reads the lesson at `path`. `twin` is the notebook that it is paired with.
    pub(crate) fn read(path: &Path, twin: Option<&Path>, raw_html: bool) -> Self {
        let mut lesson = match read_text(path) {
            Ok((text, warning)) => {
                let mut lesson = Self::parse_with(path, text, raw_html);
                lesson.faults.extend(warning);
                lesson
            }
            Err(fault) => Self { faults: vec![*fault], ..Self::default() },
        };
        if let Some(twin) = twin {
            lesson.join(path, Self::read(twin, None, raw_html), twin);
        }
        if !lesson.is_titled {
            lesson.title = names::title(&path.file_stem().unwrap_or_default().to_string_lossy());
        }
        lesson.faults.sort_by_key(Fault::place);
        lesson
    }

    /// Reads `text`, whose lines end in LF, as the contents of the file `path`.
    pub fn parse(path: &Path, text: &str) -> Self {
        Self::parse_with(path, text.to_owned(), false)
    }

    fn parse_with(path: &Path, text: String, raw_html: bool) -> Self {
        let mut reader = Reader::new(path, raw_html);
        if Format::of(path) != Some(Format::Notebook) {
            reader.markdown_file(&text);
            return reader.finish(Source::Markdown(text));
        }
        match Notebook::parse(path, &text) {
            Ok(notebook) => {
                reader.notebook(&notebook);
                reader.finish(Source::Notebook(notebook))
            }
            Err(fault) => Self { faults: vec![*fault], ..Self::default() },
        }
    }

    /// Takes from the notebook of a pair what a text file cannot hold: the attached images.
    fn join(&mut self, path: &Path, twin: Self, twin_path: &Path) {
        let code = |lesson: &Self| {
            lesson.blocks.iter().map(|block| block.cell.shown()).collect::<Vec<_>>()
        };
        if code(self) != code(&twin) || self.title != twin.title && self.is_titled && twin.is_titled
        {
            let name = path.file_name().unwrap_or_default().display();
            let message = format!(
                "This notebook and `{name}` are one lesson, but they differ. \
                The page is made from `{name}`."
            );
            let hint = "If they are a Jupytext pair, save the notebook in Jupyter again. \
                If not, rename or remove one.";
            self.faults.push(Fault::warning(twin_path, Place::START, message).hint(hint));
        }
        // Two cells may both have `image.png`, so the images are matched in their order.
        let mut theirs = twin.links.iter().filter_map(|link| link.url.strip_prefix(ATTACHMENT));
        let mut renamed = Vec::new();
        for link in self.links.iter_mut().filter(|link| link.url.starts_with(ATTACHMENT)) {
            link.url = theirs.next().map_or(link.url.clone(), |name| format!("{ATTACHMENT}{name}"));
            renamed.push(link.url.clone());
        }
        let mut renamed = renamed.into_iter();
        for node in &mut self.nodes {
            node.rename_attachments(&mut renamed);
        }
        self.attachments = twin.attachments;
    }
}

impl Node {
    fn rename_attachments(&mut self, names: &mut impl Iterator<Item = String>) {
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

/// The text of a lesson file, and a warning if its encoding had to be guessed.
pub(crate) fn read_text(path: &Path) -> Result<(String, Option<Fault>), Box<Fault>> {
    let fault = |error| Fault::error(path, Place::START, unreadable(&error));
    let text = text::read(path, limits::LESSON_BYTES).map_err(fault)?;
    let warning = text.guessed_encoding.map(|encoding| {
        let first = text.content.find(|character: char| !character.is_ascii()).unwrap_or_default();
        let place = Locator::new(&text.content, Place::START).place(first);
        Fault::warning(
            path,
            place,
            format!("This file is not in UTF-8, so it was read as {encoding}."),
        )
        .hint("If its letters look wrong, save it again as UTF-8.")
    });
    Ok((text.content, warning))
}
