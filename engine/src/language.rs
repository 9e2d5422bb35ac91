//! The traits behind which every language stands.

use crate::{Cell, Color, Diagnostic, Host, OptionSpec, Scene, Span, Syntax, Topic};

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

    /// The picture of a program that draws nothing.
    fn blank(&self) -> Scene;

    /// A fresh interpreter. Callers normally want a [`Session`](crate::Session).
    fn interpreter(&self) -> Box<dyn Interpreter>;

    /// Whether [`Host::trace`] makes its programs print what they do.
    fn traces(&self) -> bool {
        false
    }

    /// The kind of file that its programs compile to, if there is one.
    fn target(&self) -> Option<Target> {
        None
    }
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

    /// The cell with this id was deleted.
    fn forget(&mut self, _id: &str) {}

    /// An independent copy, for trying a cell without keeping its effects.
    fn fork(&self) -> Box<dyn Interpreter>;

    /// What could be typed at byte `cursor` of `code`.
    fn complete(&self, code: &str, cursor: usize) -> Completions;

    /// Help on what stands at byte `cursor` of `code`.
    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection>;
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

/// What running a cell gave.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// The picture to show. A cell that failed may keep what it drew first.
    pub scene: Option<Scene>,
    /// Everything printed.
    pub printed: String,
    /// Errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    /// Whether there is an error among the diagnostics.
    pub fn failed(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl From<Diagnostic> for Outcome {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic], ..Self::default() }
    }
}

/// Whether some code is ready to run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// It can run.
    Complete,
    /// It needs another line.
    Incomplete {
        /// The blanks to start that line with.
        indent: String,
    },
    /// More lines would not mend it.
    Invalid,
}

/// What could be typed at the cursor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The text that a chosen item replaces.
    pub span: Span,
    /// The choices, best first.
    pub items: Vec<Completion>,
}

impl Completions {
    /// Those `candidates` that begin with the text of `code` under `span`, in any case, once each.
    pub(crate) fn matching(
        code: &str,
        span: Span,
        candidates: impl IntoIterator<Item = Completion>,
    ) -> Self {
        let typed = span.text(code).to_lowercase();
        let mut seen = std::collections::BTreeSet::new();
        let fits = |item: &Completion| {
            item.text.to_lowercase().starts_with(&typed) && seen.insert(item.text.clone())
        };
        Self { span, items: candidates.into_iter().filter(fits).collect() }
    }
}

/// One thing that could be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// The text to insert.
    pub text: String,
    /// What sort of thing it is.
    pub kind: CompletionKind,
    /// A few words to show beside it; may be empty.
    pub detail: String,
}

impl Completion {
    pub(crate) fn new(
        text: impl Into<String>,
        kind: CompletionKind,
        detail: impl Into<String>,
    ) -> Self {
        Self { text: text.into(), kind, detail: detail.into() }
    }
}

/// What sort of thing a completion is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    /// An instruction or another reserved word.
    Keyword,
    /// A shape.
    Shape,
    /// A colour name.
    Color,
    /// A variable.
    Variable,
    /// A function.
    Function,
    /// A cell option.
    Option,
}

/// Help on the thing at the cursor.
#[derive(Clone, Debug, PartialEq)]
pub struct Inspection {
    /// Plain text.
    pub text: String,
    /// A colour to show beside it.
    pub swatch: Option<Color>,
}

impl From<String> for Inspection {
    fn from(text: String) -> Self {
        Self { text, swatch: None }
    }
}
