//! What a pupil handed in, whatever kind of file held it.

use std::path::PathBuf;
use std::time::SystemTime;

use nini_lessons::fault::{self, Fault, Place};

/// The cure for a damaged file.
pub(super) const ASK_AGAIN: &str = "Ask the pupil to save their work and hand it in again.";

/// Far more pieces of work, or cells, than any pupil has in one file.
pub(super) const MOST_PIECES: usize = 5000;

/// One work file or notebook.
pub(super) struct HandIn {
    pub(super) location: Location,
    pub(super) work: Work,
}

/// Where a file was found. A zip counts as a folder.
#[derive(Clone, Default)]
pub(super) struct Location {
    /// Spelt as the teacher spelt its folder.
    pub(super) path: PathBuf,
    /// The name of the folder that holds all the hand-ins, and each name from there down.
    pub(super) parts: Vec<String>,
    pub(super) modified: Option<SystemTime>,
}

/// What a file holds.
#[derive(Default)]
pub(super) struct Work {
    pub(super) is_notebook: bool,
    pub(super) name: Option<String>,
    pub(super) course: Option<String>,
    pub(super) saved: Option<SystemTime>,
    pub(super) pieces: Vec<Piece>,
}

/// What a pupil wrote in one block, or one drawing.
#[derive(Default)]
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) title: String,
    /// The lesson's page without its extension; empty if the file does not say.
    pub(super) lesson: String,
    pub(super) language: Option<String>,
    /// As `BlockNamer` gave them.
    pub(super) names: Vec<String>,
    /// When it was last typed in, as the file spells it.
    pub(super) changed: Option<String>,
    /// A work file gives one. A notebook gives each cell that may be the answer, or a part of it.
    pub(super) texts: Vec<Text>,
    /// The texts that an exercise had before, such as the one that earned its tick.
    pub(super) earlier: Vec<String>,
    /// It only looks like an exercise, so it is nobody's work unless the course has that exercise.
    pub(super) is_guess: bool,
}

#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Text {
    pub(super) code: String,
    /// Whether its cell stands just below the last text's.
    pub(super) follows: bool,
    /// Whether it is known to be just as it was downloaded.
    pub(super) is_untouched: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Exercise,
    Task,
    Example,
    Drawing,
}

/// A pupil's text in a message. A backtick of its own would end the quotation.
pub(super) fn quote(text: &str) -> String {
    fault::quote(&text.replace('`', "'"))
}

impl Location {
    pub(super) fn join(&self, name: &str) -> Self {
        let parts = self.parts.iter().cloned().chain([name.to_owned()]).collect();
        Self { path: self.path.join(name), parts, modified: None }
    }

    pub(super) fn file_name(&self) -> &str {
        self.parts.last().map_or("", String::as_str)
    }

    /// Its path below the folder that holds all the hand-ins.
    pub(super) fn shown(&self) -> String {
        self.parts.get(1..).unwrap_or_default().join("/")
    }

    /// A warning about the file as a whole.
    pub(super) fn warning(&self, message: impl Into<String>) -> Fault {
        Fault::warning(&self.path, Place::START, message)
    }

    pub(super) fn too_many_pieces(&self) -> Fault {
        self.warning(format!(
            "This file passes the limit of {MOST_PIECES} pieces of work or cells, so it was left out."
        ))
    }

    pub(super) fn warning_at(&self, line: usize, message: impl Into<String>) -> Fault {
        Fault::warning(&self.path, Place { line, ..Place::START }, message)
    }
}
