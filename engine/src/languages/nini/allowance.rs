//! How much of each limit a program has used.

use super::mistakes;
use super::table::{Figure, Op};
use super::value::Value;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::in_thousands;
use crate::{phrase, tr};

#[derive(Clone, Copy, Default)]
pub(super) struct Allowance {
    instructions: u64,
    signed_characters: usize,
    painted_characters: usize,
    corners: usize,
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

    /// Counts the letters or corners of what `op` makes from `values`.
    pub(super) fn draw(&mut self, op: Op, values: &[Value], line: Span) -> Result<(), Diagnostic> {
        match (op, values) {
            (Op::Sign, [_, Value::Text(text)]) => self.sign(text, line),
            (Op::Paint(Figure::Text), [_, _, words]) => self.paint_text(&words.to_string(), line),
            _ if op.figure() == Some(Figure::Polygon) => self.join_corners(values.len(), line),
            _ => Ok(()),
        }
    }

    fn paint_text(&mut self, text: &str, line: Span) -> Result<(), Diagnostic> {
        let count = text.chars().count();
        self.painted_characters += count;
        let (message, cure) = if count > limits::LABEL_CHARACTERS {
            let number = in_thousands(limits::LABEL_CHARACTERS as u64);
            let message = tr!("This text has too many letters: the limit is {number}.", number);
            (message, phrase!("Share the words among several `paint text` lines."))
        } else if self.painted_characters > limits::PAINTED_CHARACTERS {
            let number = in_thousands(limits::PAINTED_CHARACTERS as u64);
            let message = tr!(
                "The texts of this picture have too many letters: the limit is {number}.",
                number
            );
            (message, phrase!("Use fewer words, or a smaller number after `repeat`."))
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(line, message).hint(cure))
    }

    fn join_corners(&mut self, count: usize, line: Span) -> Result<(), Diagnostic> {
        self.corners += count;
        let (message, cure) = if count > limits::POLYGON_CORNERS {
            let number = in_thousands(limits::POLYGON_CORNERS as u64);
            let message = tr!("This polygon has too many corners: the limit is {number}.", number);
            (message, phrase!("Cut it into several polygons."))
        } else if self.corners > limits::PICTURE_CORNERS {
            let number = in_thousands(limits::PICTURE_CORNERS as u64);
            let message = tr!(
                "The polygons of this picture have too many corners: the limit is {number}.",
                number
            );
            (message, phrase!("Use fewer corners, or a smaller number after `repeat`."))
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(line, message).hint(cure))
    }

    fn sign(&mut self, text: &str, line: Span) -> Result<(), Diagnostic> {
        self.signed_characters += text.chars().take(limits::SIGNATURE_CHARACTERS).count();
        if self.signed_characters <= limits::SIGNED_CHARACTERS {
            return Ok(());
        }
        let number = in_thousands(limits::SIGNED_CHARACTERS as u64);
        let message = tr!(
            "The signatures of this picture have too many letters: the limit is {number}.",
            number
        );
        Err(Diagnostic::error(line, message)
            .hint(phrase!("Sign it once. Every signature goes in the same corner.")))
    }

    /// Only what variables have added to the `written` text counts.
    pub(super) fn keep_text(&mut self, text: &str, written: Span) -> Result<(), Diagnostic> {
        self.made_text_bytes += text.len().saturating_sub(written.range().len());
        if self.made_text_bytes <= limits::MADE_TEXT_BYTES {
            return Ok(());
        }
        let megabytes = limits::MADE_TEXT_BYTES >> 20;
        let message = tr!(
            "These `data` lines make too much text: the limit is {megabytes} MB in all.",
            megabytes
        );
        Err(Diagnostic::error(written, message)
            .hint(phrase!("Use shorter text, or put it in fewer variables.")))
    }
}
