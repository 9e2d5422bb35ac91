//! What an editor is told while someone types.

use crate::color::Color;
use crate::message::diagnostic::Span;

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
