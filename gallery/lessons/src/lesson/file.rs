//! A lesson's file read, with its notebook if it is one of a pair.

use std::path::Path;

use nini_engine::limits;

use super::Lesson;
use super::format::Format;
use super::library::Library;
use super::mentions::file_names;
use super::notebook::{ATTACHMENT, Notebook};
use super::reader::Reader;
use crate::fault::{Fault, Locator, Place, unreadable};
use crate::{names, text};

impl Lesson {
    /// Reads the lesson at `path`. `twin` is the notebook that it is paired with.
    pub(crate) fn read(path: &Path, twin: Option<&Path>, library: &Library) -> Self {
        let mut lesson = match read_text(path) {
            Ok((text, warning)) => {
                let mut lesson = Self::parse_with(path, &text, library);
                lesson.faults.extend(warning);
                lesson
            }
            Err(fault) => Self { faults: vec![*fault], ..Self::default() },
        };
        if let Some(twin) = twin {
            lesson.join(path, Self::read(twin, None, library), twin);
        }
        if !lesson.is_titled {
            lesson.title = names::title(&path.file_stem().unwrap_or_default().to_string_lossy());
        }
        lesson.faults.sort_by_key(Fault::place);
        lesson
    }

    /// Reads `text`, whose lines end in LF, as the contents of the file `path`. What it includes is
    /// looked for in the folder of `path`.
    pub fn parse(path: &Path, text: &str) -> Self {
        Self::parse_with(path, text, &Library::beside(path))
    }

    fn parse_with(path: &Path, text: &str, library: &Library) -> Self {
        let mut reader = Reader::new(path, library);
        let mut doubt = None;
        let source = match Format::of(path) {
            Some(Format::Notebook) => match Notebook::parse(path, text) {
                Ok(notebook) => {
                    doubt = notebook.download_warning(path);
                    reader.notebook(notebook)
                }
                Err(fault) => return Self { faults: vec![*fault], ..Self::default() },
            },
            _ => reader.markdown_file(text),
        };
        let mut lesson = reader.finish(source);
        lesson.faults.extend(doubt);
        if lesson.is_draft {
            lesson.hidden_names.extend(file_names(text));
        }
        lesson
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
        self.attachments = twin.attachments;
        self.attachments.retain(|name, _| renamed.iter().any(|url| url.ends_with(name)));
        self.is_draft |= twin.is_draft;
        let mut renamed = renamed.into_iter();
        for node in &mut self.nodes {
            node.rename_attachments(&mut renamed);
        }
    }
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
