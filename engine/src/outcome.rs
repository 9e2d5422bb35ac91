//! What running a cell gave.

use crate::message::diagnostic::Diagnostic;
use crate::scene::Scene;

/// What running a cell gave.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// The picture to show. A cell that failed may keep what it drew first.
    pub scene: Option<Scene>,
    /// Everything printed.
    pub printed: String,
    /// Errors and warnings, in source order: at most [`DIAGNOSTICS`](crate::limits::DIAGNOSTICS)
    /// of each, the last of which says how many more there were.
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
