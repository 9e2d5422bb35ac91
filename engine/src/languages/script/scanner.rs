//! A cursor over characters, for writing a lexer.

use crate::message::diagnostic::Span;

/// A position in source text that only moves forward.
#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    /// The byte that comes next.
    pub(crate) fn position(&self) -> usize {
        self.at
    }

    /// Everything not yet read.
    pub(crate) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Reads one character.
    pub(crate) fn bump(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += character.len_utf8();
        Some(character)
    }

    /// Reads `text` if it comes next.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Reads the first entry of `table` that comes next, so list `<=` before `<`.
    pub(crate) fn eat_any<K: Copy>(&mut self, table: &[(&str, K)]) -> Option<K> {
        table.iter().find(|(text, _)| self.eat(text)).map(|(_, kind)| *kind)
    }

    /// Reads characters for as long as they are `wanted`.
    pub(crate) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads up to the end of the line, but not the line break.
    pub(crate) fn eat_line(&mut self) -> &'a str {
        self.eat_while(|character| !matches!(character, '\n' | '\r'))
    }

    /// Reads up to and including `text`. If it never comes, reads everything and gives false.
    pub(crate) fn eat_through(&mut self, text: &str) -> bool {
        let found = self.rest().find(text);
        self.at = found.map_or(self.source.len(), |offset| self.at + offset + text.len());
        found.is_some()
    }

    /// What has been read since byte `start`.
    pub(crate) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }
}
