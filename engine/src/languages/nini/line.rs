//! A place in one line's tokens, and the instruction that they name.

use std::borrow::Cow;

use super::lexer::{Kind, Token, span_of};
use super::table::{self, Instruction, Op};
use crate::message::diagnostic::Span;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) source: &'a str,
    /// Without the comment.
    pub(super) tokens: &'a [Token],
    pub(super) at: usize,
    /// With the comment.
    pub(super) span: Span,
    pub(super) instruction: Option<&'static Instruction>,
}

impl<'a> Line<'a> {
    /// The place after the instruction's own words, or the start if `tokens` name none.
    pub(super) fn new(source: &'a str, tokens: &'a [Token], span: Span) -> Self {
        let (instruction, at) = head(source, tokens).unzip();
        Self { source, tokens, at: at.unwrap_or(0), span, instruction }
    }

    pub(super) fn op(&self) -> Option<Op> {
        self.instruction.map(|instruction| instruction.op)
    }

    /// Token `index` as the table spells keywords; empty if it is not a word.
    pub(super) fn word(&self, index: usize) -> Cow<'a, str> {
        self.tokens.get(index).map(|token| token.keyword(self.source)).unwrap_or_default()
    }

    pub(super) fn peek(&self) -> Option<Token> {
        self.tokens.get(self.at).copied()
    }

    pub(super) fn rest(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek().is_some_and(|token| token.is(symbol));
        self.at += usize::from(found);
        found
    }

    /// The span from token `start` up to here.
    pub(super) fn since(&self, start: usize) -> Span {
        span_of(&self.tokens[start..self.at])
    }

    /// The empty span after the last token.
    pub(super) fn end(&self) -> Span {
        let end = span_of(self.tokens).end;
        Span::new(end, end)
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        span.text(self.source)
    }

    /// Whether a name and a `(` come next.
    pub(super) fn is_at_call(&self) -> bool {
        matches!(self.rest(), [name, open, ..] if name.kind == Kind::Word && open.is('('))
    }

    pub(super) fn takes_color(&self) -> bool {
        self.instruction
            .is_some_and(|instruction| instruction.forms[0][0].kind == table::Kind::Color)
    }
}

/// The instruction that `tokens` start with, and how many of them name it.
pub(super) fn head(source: &str, tokens: &[Token]) -> Option<(&'static Instruction, usize)> {
    let first = tokens.first()?;
    let verb = if first.is('-') { "-".into() } else { first.keyword(source) };
    if let Some(second) = tokens.get(1)
        && let Some(instruction) = table::find(&verb, Some(&second.keyword(source)))
    {
        return Some((instruction, 2));
    }
    Some((table::find(&verb, None)?, 1))
}
