//! The statements of a cell as their author meant them: with the cures found so far.

use std::collections::BTreeMap;

use super::draft;
use crate::languages::nini::lexer::{self, Kind};
use crate::languages::nini::statement::{Body, Statement};
use crate::languages::nini::table::Op;
use crate::limits;
use crate::message::diagnostic::Span;

/// Statements to look through, up or down, for one that explains a mistake.
const REACH: usize = 1000;

/// A *place* is the index of a statement.
pub(super) struct Outline<'a> {
    pub(super) source: &'a str,
    statements: &'a [Statement],
    cures: BTreeMap<usize, String>,
}

impl<'a> Outline<'a> {
    pub(super) fn new(source: &'a str, statements: &'a [Statement]) -> Self {
        Self { source, statements, cures: BTreeMap::new() }
    }

    pub(super) fn record(&mut self, place: usize, cure: &str) {
        self.cures.insert(place, cure.to_owned());
    }

    pub(super) fn place_of(&self, span: Span) -> Option<usize> {
        let place = self.statements.partition_point(|statement| statement.span.end < span.start);
        (place < self.statements.len()).then_some(place)
    }

    pub(super) fn span(&self, place: usize) -> Span {
        self.statements[place].span
    }

    pub(super) fn body(&self, place: usize) -> &'a Body {
        &self.statements[place].body
    }

    pub(super) fn text(&self, place: usize) -> &'a str {
        self.span(place).text(self.source)
    }

    pub(super) fn as_cured(&self, place: usize) -> &str {
        self.cures.get(&place).map_or(self.text(place), String::as_str)
    }

    pub(super) fn op(&self, place: usize) -> Option<Op> {
        match self.body(place) {
            Body::Broken(_) => draft::last_op(self.as_cured(place)),
            _ => self
                .cures
                .get(&place)
                .map_or(self.statements[place].op(), |cure| draft::last_op(cure)),
        }
    }

    pub(super) fn is_void(&self, place: usize) -> bool {
        self.cures.get(&place).is_some_and(|cure| cure.lines().all(draft::is_comment))
    }

    pub(super) fn is_last(&self, place: usize) -> bool {
        self.below(place).all(|below| self.op(below).is_some_and(Op::is_directive))
    }

    /// The places above `place`, the nearest first.
    pub(super) fn above(&self, place: usize) -> impl Iterator<Item = usize> + use<> {
        (0..place).rev().take(REACH)
    }

    pub(super) fn below(&self, place: usize) -> impl Iterator<Item = usize> + use<> {
        (place + 1..self.statements.len()).take(REACH)
    }

    /// The places above `place` whose statements would use up a `repeat`, or are one.
    pub(super) fn instructions_above(&self, place: usize) -> impl Iterator<Item = usize> {
        self.above(place)
            .filter(|&above| !self.is_void(above) && !self.op(above).is_some_and(Op::is_directive))
    }

    /// The `repeat` lines that govern `place`, the outermost first.
    pub(super) fn repeats_over(&self, place: usize) -> Vec<String> {
        let mut repeats = Vec::new();
        for above in self.instructions_above(place).take(limits::NESTING) {
            if self.op(above) != Some(Op::Repeat) {
                break;
            }
            repeats.extend(self.as_cured(above).lines().last().map(str::to_owned));
        }
        repeats.reverse();
        repeats
    }

    pub(super) fn makes(&self, place: usize, name: &str) -> bool {
        matches!(self.body(place), Body::Data(made, _) if **made == *name)
    }

    /// Whether the line at `place` has `name` in it, with or without a `$`.
    pub(super) fn mentions(&self, place: usize, name: &str) -> bool {
        let mut words = self.text(place).split(|character| !lexer::is_name(character));
        words.any(|word| word == name)
    }

    /// The line below `place`, if it is no instruction and may be the rest of this one.
    pub(super) fn continuation(&self, place: usize) -> Option<&'a str> {
        let next = self.below(place).next()?;
        let is_loose = matches!(self.body(next), Body::Broken(_)) && self.op(next).is_none();
        is_loose.then(|| self.text(next))
    }

    pub(super) fn swallows_next(&self, place: usize, cure: &str) -> bool {
        self.continuation(place)
            .is_some_and(|next| ends_with_words(cure, next) && !self.text(place).ends_with(next))
    }

    /// Whether the line at `place` only says again how the good line above it ends.
    pub(super) fn is_echo(&self, place: usize) -> bool {
        let Some(above) = place.checked_sub(1) else { return false };
        let text = self.text(place);
        let has_comment = || lexer::tokens_of(text).iter().any(|token| token.kind == Kind::Comment);
        self.continuation(above).is_some()
            && self.statements[above].op().is_some()
            && ends_with_words(self.text(above), text)
            && !has_comment()
    }
}

fn ends_with_words(line: &str, ending: &str) -> bool {
    line.strip_suffix(ending).is_some_and(|start| start.ends_with(' '))
}
