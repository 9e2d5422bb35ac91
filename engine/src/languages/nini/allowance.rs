//! How much of each limit a program has used.

use super::mistakes;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};

#[derive(Clone, Copy, Default)]
pub(super) struct Allowance {
    instructions: u64,
    signed_characters: usize,
    made_text_bytes: usize,
}

impl Allowance {
    /// Variables outlive a picture, and so does the count of their text.
    pub(super) fn for_new_picture(self) -> Self {
        Self { made_text_bytes: self.made_text_bytes, ..Self::default() }
    }

    pub(super) fn run_instruction(&mut self, line: Span) -> Result<(), Diagnostic> {
        self.instructions += 1;
        if self.instructions > limits::INSTRUCTIONS {
            return Err(mistakes::too_many_instructions(line));
        }
        Ok(())
    }

    pub(super) fn sign(&mut self, text: &str, line: Span) -> Result<(), Diagnostic> {
        self.signed_characters += text.chars().take(limits::SIGNATURE_CHARACTERS).count();
        if self.signed_characters <= limits::SIGNED_CHARACTERS {
            return Ok(());
        }
        let thousands = limits::SIGNED_CHARACTERS / 1000;
        let message = format!(
            "The signatures of this picture have too many letters: the limit is {thousands},000."
        );
        Err(Diagnostic::error(line, message)
            .hint("Sign it once. Every signature goes in the same corner."))
    }

    /// Only what variables have added to the `written` text counts.
    pub(super) fn keep_text(&mut self, text: &str, written: Span) -> Result<(), Diagnostic> {
        self.made_text_bytes += text.len().saturating_sub(written.range().len());
        if self.made_text_bytes <= limits::MADE_TEXT_BYTES {
            return Ok(());
        }
        let megabytes = limits::MADE_TEXT_BYTES >> 20;
        let message =
            format!("These `data` lines make too much text: the limit is {megabytes} MB in all.");
        Err(Diagnostic::error(written, message)
            .hint("Use shorter text, or put it in fewer variables."))
    }
}
