//! The caret, in a text that Rust and JavaScript count differently.

use nini_engine::{Language, Span, TokenKind};

pub(super) struct Place<'a> {
    pub(super) language: &'static dyn Language,
    pub(super) code: &'a str,
    /// In bytes.
    pub(super) cursor: usize,
    pub(super) line: Span,
    /// Those that reach into the line.
    pub(super) tokens: Vec<(Span, TokenKind)>,
}

impl<'a> Place<'a> {
    /// The `caret` is in UTF-16 units.
    pub(super) fn new(language: &'static dyn Language, code: &'a str, caret: usize) -> Self {
        let mut units = 0;
        let after = code.find(|character: char| {
            units += character.len_utf16();
            units > caret
        });
        let cursor = after.unwrap_or(code.len());
        let line = Span::new(
            code[..cursor].rfind('\n').map_or(0, |at| at + 1),
            code[cursor..].find('\n').map_or(code.len(), |length| cursor + length),
        );
        let syntax = language.syntax();
        let from = if syntax.block_comment.is_some() { 0 } else { line.start };
        let mut tokens = syntax.highlight(&code[from..line.end]);
        tokens.retain_mut(|(span, _)| {
            *span = Span::new(from + span.start, from + span.end);
            span.end >= line.start
        });
        Self { language, code, cursor, line, tokens }
    }

    /// The kind of token that the character before the caret is in.
    pub(super) fn token_before(&self) -> Option<TokenKind> {
        self.kind_before(self.cursor)
    }

    pub(super) fn kind_before(&self, at: usize) -> Option<TokenKind> {
        self.tokens.iter().find(|(span, _)| span.start < at && at <= span.end).map(|token| token.1)
    }

    /// A byte offset in UTF-16 units.
    pub(super) fn units(&self, at: usize) -> usize {
        self.code[..at].encode_utf16().count()
    }
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
