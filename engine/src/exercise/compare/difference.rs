//! What a pupil is told.

use crate::scene::Bounds;

/// One thing that parts an attempt from its target.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// What to change, in a child's words, with code in backticks.
    pub message: String,
    /// Where to look, in the scenes' coordinates.
    pub areas: Vec<Bounds>,
    /// The line of the pupil's text to look at, from 1. The message names it.
    pub line: Option<u32>,
}

impl From<String> for Difference {
    fn from(message: String) -> Self {
        Self { message, areas: Vec::new(), line: None }
    }
}

impl Difference {
    /// With one more sentence, if there is one.
    pub(super) fn and(mut self, sentence: Option<String>) -> Self {
        if let Some(sentence) = sentence {
            self.message = format!("{} {sentence}", self.message);
        }
        self
    }

    /// With the `line` that the message's subject comes from.
    pub(super) fn naming(self, line: Option<u32>) -> Self {
        Self { line, ..self }.and(line.map(|line| format!("It comes from line {line}.")))
    }

    /// With the `line` of the shape called `name`, for a message that speaks of two.
    pub(super) fn naming_shape(self, name: &str, line: Option<u32>) -> Self {
        Self { line, ..self }.and(line.map(|line| format!("The {name} comes from line {line}.")))
    }
}
