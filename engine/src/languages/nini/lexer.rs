//! One line of Nini as tokens.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

use crate::message::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// Letters and digits that are not a number.
    Word,
    Number(f64),
    /// `$` and a name.
    Variable,
    /// `#` alone.
    Counter,
    /// `#` and letters or digits.
    Hex,
    /// `**`.
    Power,
    Symbol(char),
    /// `//` and the rest of the line.
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// Whether a blank stands before it.
    pub(super) spaced: bool,
}

impl Token {
    pub(super) fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    /// The token as the table spells keywords; empty if it is not a word.
    pub(super) fn keyword<'a>(&self, source: &'a str) -> Cow<'a, str> {
        match self.kind {
            Kind::Word => keyword(self.span.text(source)),
            _ => Cow::Borrowed(""),
        }
    }
}

/// The tokens of `line`, a span of `source`.
pub(super) fn tokens(source: &str, line: Span) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut at = line.start;
    let mut spaced = true;
    while let Some(first) = source[at..line.end].chars().next() {
        if plain(first) == ' ' {
            (at, spaced) = (at + first.len_utf8(), true);
            continue;
        }
        let (kind, length) = token(&source[at..line.end], first);
        tokens.push(Token { kind, span: Span::new(at, at + length), spaced });
        (at, spaced) = (at + length, false);
    }
    tokens
}

fn token(rest: &str, first: char) -> (Kind, usize) {
    let after = &rest[first.len_utf8()..];
    let second = after.chars().next();
    let with_name = || first.len_utf8() + name_length(after);
    match (plain(first), second.map_or(' ', plain)) {
        ('/', '/') => (Kind::Comment, rest.len()),
        ('*', '*') => (Kind::Power, first.len_utf8() + second.map_or(0, char::len_utf8)),
        ('$', next) if is_name(next) => (Kind::Variable, with_name()),
        ('#', next) => (if is_name(next) { Kind::Hex } else { Kind::Counter }, with_name()),
        ('0'..='9', _) | ('.', '0'..='9') => {
            let length = rest
                .find(|character| !is_name(character) && plain(character) != '.')
                .unwrap_or(rest.len());
            let text = plain_text(&rest[..length]);
            let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            (text.parse().ok().filter(|_| is_decimal).map_or(Kind::Word, Kind::Number), length)
        }
        (letter, _) if is_name(letter) => (Kind::Word, with_name()),
        (symbol, _) => (Kind::Symbol(symbol), first.len_utf8()),
    }
}

/// The length of the name at the start of `text`.
pub(super) fn name_length(text: &str) -> usize {
    text.find(|character| !is_name(character)).unwrap_or(text.len())
}

pub(super) fn is_name(character: char) -> bool {
    let character = plain(character);
    // Accents and vowel signs that sit on another letter have no width.
    character.is_alphanumeric()
        || character == '_'
        || (!character.is_ascii() && character.width() == Some(0))
}

/// What a keyboard would give for a character that a word processor or a phone typed.
pub(super) fn plain(character: char) -> char {
    match character {
        '!'..='~' => character,
        '\u{ff01}'..='\u{ff5e}' => char::from((character as u32 - 0xfee0) as u8),
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe58}' | '\u{fe63}' => '-',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        '、' | '،' | '﹐' => ',',
        '\u{200b}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

pub(super) fn plain_text(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { text.chars().map(plain).collect() }
}

/// `word` in lower case and American spelling.
pub(super) fn keyword(word: &str) -> Cow<'_, str> {
    let is_lower = word.bytes().all(|byte| byte.is_ascii_lowercase());
    let word = if is_lower { Cow::Borrowed(word) } else { plain_text(word).to_lowercase().into() };
    match &*word {
        "colour" => "color".into(),
        "centre" => "center".into(),
        _ => word,
    }
}

/// The span of all of `tokens`.
pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens
        .first()
        .zip(tokens.last())
        .map(|(first, last)| first.span.to(last.span))
        .unwrap_or_default()
}
