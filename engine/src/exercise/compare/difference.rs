//! What a pupil is told.

use crate::message::words::sentences;
use crate::scene::Bounds;
use crate::tr;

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
            self.message = sentences(&self.message, &sentence);
        }
        self
    }

    /// With the `line` that the message's subject comes from.
    pub(super) fn naming(self, line: Option<u32>) -> Self {
        // Translators: "It" is the paper or a shape of any gender, from the sentence before.
        Self { line, ..self }.and(line.map(|line| tr!("It comes from line {line}.", line)))
    }

    /// With the `line` of the shape called `name`, for a message that speaks of two.
    pub(super) fn naming_shape(self, name: &str, line: Option<u32>) -> Self {
        // Translators: {shape} is like "the red box", of any gender.
        let source = line.map(|line| tr!("{Shape} comes from line {line}.", shape = name, line));
        Self { line, ..self }.and(source)
    }
}
