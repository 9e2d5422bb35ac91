//! What rewriting a lesson's markup needs to know, and what it finds on the way.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::mapped::{Origin, Sources};
use crate::fault::{Fault, quote};
use crate::lesson::library::Library;

pub(crate) struct Notes<'a> {
    pub(crate) library: &'a Library,
    pub(crate) lesson: Arc<Path>,
    pub(crate) habits: Habits,
    pub(crate) sources: Sources,
    pub(crate) faults: Vec<Fault>,
    /// All that the author hid.
    pub(crate) hidden: String,
    /// The files that the lesson includes, or would if they were there.
    pub(crate) included: Vec<PathBuf>,
    /// Those that hidden text includes, and those that pupils get to see.
    pub(crate) included_in_hiding: Vec<PathBuf>,
    pub(crate) included_on_show: Vec<PathBuf>,
    /// The open elements that are marked as answers: each one's name, and how many of that name are open.
    pub(super) open_answers: Vec<(String, usize)>,
    /// Whether a `{% raw %}` is open, inside which a template's tags are meant as text.
    pub(super) is_in_raw: bool,
}

/// Marks that are markup only in the tool that a lesson came from.
#[derive(Clone, Copy, Default)]
pub(crate) struct Habits {
    /// `\\$` is a dollar.
    pub(crate) is_jupyter: bool,
    /// `#Title` is a heading.
    pub(crate) is_colab: bool,
    /// A line that starts with `%` is a comment.
    pub(crate) is_myst: bool,
}

impl<'a> Notes<'a> {
    pub(crate) fn new(library: &'a Library, lesson: &Path) -> Self {
        Self {
            library,
            lesson: lesson.into(),
            habits: Habits { is_myst: library.is_myst, ..Habits::default() },
            sources: Sources::default(),
            faults: Vec::new(),
            hidden: String::new(),
            included: Vec::new(),
            included_in_hiding: Vec::new(),
            included_on_show: Vec::new(),
            open_answers: Vec::new(),
            is_in_raw: false,
        }
    }

    pub(crate) fn warn(&mut self, origin: Origin, message: &str, hint: &str) {
        self.faults.push(self.sources.spot(origin).warning(message).hint(hint));
    }

    pub(super) fn warn_of_option(&mut self, origin: Origin, key: &str) {
        let message = format!("The option {} does nothing here.", quote(key));
        self.warn(origin, &message, "Remove it.");
    }

    pub(super) fn warn_of_mark(&mut self, origin: Origin, mark: &str) {
        let message =
            format!("{} is another tool's markup, which nini does not read.", quote(mark));
        let hint = "Write in its place what it stands for. \
            To show it as it is, put it between backticks.";
        self.warn(origin, &message, hint);
    }

    /// How the lesson must spell an `address` that an included file, at `origin`, has for its neighbour.
    pub(super) fn moved_address(&self, address: &str, origin: Origin) -> Option<String> {
        self.library.readdress(address, self.sources.file(origin), &self.lesson)
    }

    pub(crate) fn hide(&mut self, text: &str) {
        self.hidden.extend([text, "\n"]);
    }
}
