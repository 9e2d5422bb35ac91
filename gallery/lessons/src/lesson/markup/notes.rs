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

    pub(crate) fn hide(&mut self, text: &str) {
        self.hidden.extend([text, "\n"]);
    }
}
