//! The pupil's text, and the line of it that a verdict is about.

use super::spellings::{color_of, color_word, color_words};
use crate::color::Color;
use crate::color::mixing::Model;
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

    /// The lines that pick a number with `random(low, high)`, in order.
    pub(super) fn lines_with_random(self) -> Vec<u32> {
        let has_random = |line| {
            self.call(line, |name| name.eq_ignore_ascii_case("random"))
                .is_some_and(|call| call.contains(','))
        };
        let numbered = lines(self.readable()).zip(1..);
        numbered.filter(|((_, line), _)| has_random(*line)).map(|(_, number)| number).collect()
    }

    /// The code from the `rgb` or `hsl` that gave `color`: in the last line up to `line` that
    /// colours `tool`, or else anywhere with its numbers written out.
    pub(super) fn mix_of(self, color: Color, tool: &str, line: u32) -> Option<&'a str> {
        let colors_tool = |text: &&str| {
            let mut words = text.split_whitespace().map(str::to_ascii_lowercase);
            words.next().as_deref() == Some(tool)
                && words.next().is_some_and(|it| it.starts_with("colo"))
        };
        let above = lines(self.readable()).take(line as usize).map(|(_, text)| text);
        let setting = above.filter(colors_tool).last();
        let is_written = |word: &&str| word.ends_with(')') && color_of(word) == Some(color);
        setting
            .and_then(|text| self.call(text, |name| Model::named(name).is_some()))
            .or_else(|| self.color_words().into_iter().find(is_written))
    }

    /// The rest of `line`, from the first builtin whose name `is_wanted`.
    fn call(self, line: &'a str, is_wanted: fn(&str) -> bool) -> Option<&'a str> {
        let mut tokens = self.syntax.highlight(line).into_iter();
        let (name, _) = tokens
            .find(|(span, kind)| *kind == TokenKind::Builtin && is_wanted(span.text(line)))?;
        Some(&line[name.start..])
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
