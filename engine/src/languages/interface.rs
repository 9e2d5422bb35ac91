//! The traits behind which every language stands.

use crate::cell::{Cell, OptionSpec};
use crate::host::Host;
use crate::languages::assist::{Completeness, Completions, Inspection};
use crate::languages::guide::{self, Guide, Notation};
use crate::languages::reference::Topic;
use crate::languages::syntax::Syntax;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::outcome::Outcome;
use crate::scene::{Point, Scene};

/// A language: its names, its documentation and a way to run it.
pub trait Language: Sync {
    /// Its names.
    fn info(&self) -> &'static LanguageInfo;

    /// What highlighters need to know.
    fn syntax(&self) -> &'static Syntax;

    /// The reference, in teaching order.
    fn topics(&self) -> &'static [Topic];

    /// Cell options that only this language has.
    fn options(&self) -> &'static [OptionSpec] {
        &[]
    }

    /// Whether a console should run `code` or wait for another line.
    fn completeness(&self, code: &str) -> Completeness;

    /// The form of the instruction at byte `cursor` of `code`.
    #[doc(hidden)]
    fn guide(&self, code: &str, cursor: usize) -> Guide {
        let line = code[..cursor].rsplit('\n').next().unwrap_or_default();
        guide::from_topics(self.topics(), self.syntax(), line)
    }

    /// How it writes the values that an editor can change.
    #[doc(hidden)]
    fn notation(&self) -> Notation {
        Notation::default()
    }

    /// The picture of a program that draws nothing.
    fn blank(&self) -> Scene;

    /// A fresh interpreter. Callers normally want a [`Session`](crate::Session).
    fn interpreter(&self) -> Box<dyn Interpreter>;

    /// Whether `help` is one of its own instructions. If not, a [`Session`](crate::Session) answers
    /// a cell that holds nothing else.
    fn answers_help(&self) -> bool {
        false
    }

    /// Whether a cell with this `code` is sure to leave the picture above it behind.
    #[doc(hidden)]
    fn starts_picture(&self, _code: &str) -> bool {
        false
    }

    /// How a cell's picture comes about.
    #[doc(hidden)]
    fn picturing(&self) -> Picturing {
        Picturing::Fresh
    }

    /// Whether a notebook may run its cells unasked: every program ends, gives the same result each
    /// time, and leaves a state that is cheap to copy.
    fn is_replayable(&self) -> bool {
        false
    }

    /// Whether [`Host::trace`] makes its programs print what they do.
    fn traces(&self) -> bool {
        false
    }

    /// The kind of file that its programs compile to, if there is one.
    fn target(&self) -> Option<Target> {
        None
    }
}

/// How a cell's picture comes about, which says what a step of it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
#[non_exhaustive]
pub enum Picturing {
    /// Each cell draws all of its own shapes.
    Fresh,
    /// A cell may add shapes to those of the cells above.
    Continued,
    /// It shows a world, which a cell changes turn by turn.
    World,
}

/// A kind of file that programs compile to, for running somewhere else.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The file extension, without its dot.
    pub extension: &'static str,
    /// Gives the file's text, or the mistakes in the program.
    pub compile: fn(&Cell) -> Result<String, Vec<Diagnostic>>,
}

/// The state that a language keeps between cells.
pub trait Interpreter {
    /// Runs [`Cell::code`].
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome;

    /// Runs a cell for the sake of those below it. The outcome need have no scene and no warnings.
    fn run_unseen(&mut self, cell: &Cell, host: &Host) -> Outcome {
        self.run(cell, host)
    }

    /// The cell with this id was deleted.
    fn forget(&mut self, _id: &str) {}

    /// An independent copy, for trying a cell without keeping its effects.
    fn fork(&self) -> Box<dyn Interpreter>;

    /// What to go back to if the next cell is undone. An interpreter whose state may be too large
    /// to copy before every cell gives nothing, and keeps what that cell did.
    fn checkpoint(&self) -> Option<Box<dyn Interpreter>> {
        Some(self.fork())
    }

    /// What could be typed at byte `cursor` of `code`.
    fn complete(&self, code: &str, cursor: usize) -> Completions;

    /// Help on what stands at byte `cursor` of `code`.
    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection>;

    /// What to replace, and with what, so that the point at `cursor` lands at `place`.
    #[doc(hidden)]
    fn write_point(
        &self,
        _cell: &Cell,
        _cursor: usize,
        _place: Point,
        _host: &Host,
    ) -> Option<(Span, String)> {
        None
    }
}

/// A language's names.
#[derive(Debug)]
pub struct LanguageInfo {
    /// Lower case: the kernel's name, the word after a code fence, the value of `--language`.
    pub name: &'static str,
    /// As people write it.
    pub display_name: &'static str,
    /// The file extension, without its dot.
    pub extension: &'static str,
    /// The Pygments lexer that colours it best in nbconvert's output.
    pub pygments_lexer: &'static str,
}
