//! Mistakes and warnings, as data.

use std::ops::Range;

use crate::tr;

/// A range of bytes in a cell's source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// The bytes from `start` up to `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The span as a range, for slicing.
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The text of `source` under the span; empty if it lies outside.
    pub fn text(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or_default()
    }
}

/// Whether a diagnostic stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The program failed.
    Error,
    /// The program ran, but may puzzle its author.
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }

    pub(crate) fn in_words(self) -> String {
        match self {
            Self::Error => tr!("heading" => "error"),
            Self::Warning => tr!("heading" => "warning"),
        }
    }
}

/// What a diagnostic is about, for code that must recognise it. Never search a message's words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// None of the others. A later release may give such a diagnostic a kind.
    #[default]
    Other,
    /// Nothing shows on the paper.
    BlankPicture,
    /// The text under the span names a variable that does not exist.
    UnknownVariable,
    /// The host ended the run, so this says nothing about the text.
    Stopped,
}

/// One thing to tell the author of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What it is about.
    pub kind: DiagnosticKind,
    /// What to point at.
    pub span: Span,
    /// What is wrong: whole sentences in everyday words, with code in backticks.
    pub message: String,
    /// What to do about it.
    pub hints: Vec<String>,
    /// What to put in place of the faulty line, when we can tell what was meant: one line, several
    /// with `\n` between them, or none to delete it.
    pub fix: Option<Box<str>>,
    /// Keywords that the message (0) or a hint (from 1) names, and that a strict host may refuse.
    pub(crate) named: Vec<(usize, &'static str)>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            kind: DiagnosticKind::Other,
            span,
            message: message.into(),
            hints: Vec::new(),
            fix: None,
            named: Vec::new(),
        }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Gives it a kind.
    #[must_use]
    pub fn of_kind(self, kind: DiagnosticKind) -> Self {
        Self { kind, ..self }
    }

    /// Adds advice.
    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// Adds advice before all the rest.
    pub(crate) fn put_hint_first(&mut self, hint: String) {
        self.hints.insert(0, hint);
        for (place, _) in &mut self.named {
            *place += usize::from(*place > 0);
        }
    }

    /// Notes that the last hint names `keyword`, or that the message does if there is no hint yet.
    #[must_use]
    pub(crate) fn naming(mut self, keyword: &'static str) -> Self {
        self.named.push((self.hints.len(), keyword));
        self
    }

    /// Offers `line`, which may be several lines or none, in place of the faulty line.
    #[must_use]
    pub fn fix(mut self, line: impl Into<String>) -> Self {
        self.fix = Some(line.into().into());
        self
    }

    /// Offers the faulty line of `source` with `span` replaced.
    #[must_use]
    pub fn replacing(self, source: &str, span: Span, replacement: &str) -> Self {
        let (Some(before), Some(after)) = (source.get(..span.start), source.get(span.end..)) else {
            return self;
        };
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        self.fix(format!("{before}{replacement}{after}").trim())
    }

    /// Whether this is an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
