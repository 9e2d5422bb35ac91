//! The pupil's text, and the line of it that a verdict is about.

use super::spellings::{color_of, color_word, color_words};
use crate::color::Color;
use crate::languages::syntax::{Syntax, TokenKind};
use crate::message::diagnostic::Span;
use crate::message::report::lines;
use crate::scene::Scene;

/// A longer text is not searched for colours and comments, since that cannot be interrupted.
const LONGEST_READ: usize = 100_000;

/// What a pupil wrote.
#[derive(Clone, Copy)]
pub(super) struct Writing<'a> {
    pub(super) code: &'a str,
    pub(super) syntax: &'a Syntax,
    /// Its number in the session. Shapes from other cells are the lesson's.
    pub(super) cell: u32,
}

impl<'a> Writing<'a> {
    /// The line that drew the shape at `index` of `scene`, if the pupil wrote it.
    pub(super) fn line_of_shape(self, scene: &Scene, index: usize) -> Option<u32> {
        let provenance = scene.provenance(index)?;
        (provenance.cell == self.cell).then_some(provenance.line)
    }

    /// The one line that spells the paper's colour, if it can be for nothing else.
    pub(super) fn line_of_paper_color(self, scene: &Scene) -> Option<u32> {
        let color = scene.background;
        if color == Color::WHITE || scene.shapes.iter().any(|shape| shape.color == color) {
            return None;
        }
        let spelling = self.tokens().into_iter().filter(|(span, kind)| {
            color_word(self.code, *span, *kind).and_then(color_of) == Some(color)
        });
        self.only_line(spelling.map(|(span, _)| span))
    }

    /// The one line that holds just the paper's two sizes and draws nothing.
    pub(super) fn line_of_paper_size(self, scene: &Scene) -> Option<u32> {
        let sizes = [scene.width, scene.height].map(|side| side.to_string());
        let tokens = self.tokens();
        let pairs = tokens.windows(3).filter(|three| {
            matches!(three[0].1, TokenKind::Keyword | TokenKind::Builtin)
                && three[1].0.text(self.code) == sizes[0]
                && three[2].0.text(self.code) == sizes[1]
        });
        let line = self.only_line(pairs.map(|three| three[1].0))?;
        let draws = (0..scene.shapes.len()).any(|at| self.line_of_shape(scene, at) == Some(line));
        (!draws).then_some(line)
    }

    pub(super) fn color_words(self) -> Vec<&'a str> {
        color_words(self.readable(), self.syntax)
    }

    pub(super) fn tokens(self) -> Vec<(Span, TokenKind)> {
        self.syntax.highlight(self.readable())
    }

    pub(super) fn line_at(self, offset: usize) -> u32 {
        lines(&self.code[..offset]).count() as u32
    }

    fn only_line(self, mut spans: impl Iterator<Item = Span>) -> Option<u32> {
        let first = spans.next()?;
        spans.next().is_none().then(|| self.line_at(first.start))
    }

    fn readable(self) -> &'a str {
        if self.code.len() <= LONGEST_READ { self.code } else { "" }
    }
}
