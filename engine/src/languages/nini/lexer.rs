//! One line of Nini as tokens.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

use crate::message::diagnostic::Span;

pub(super) const QUOTES: [char; 9] = ['"', '\'', '“', '”', '‘', '’', '„', '«', '»'];

/// The zero of each script's digits, in order. Its other nine follow it.
const ZEROS: &[u32] = &[
    0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6,
    0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90, 0x1b50,
    0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0x104a0,
    0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0,
    0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x16a60, 0x16ac0, 0x16b50, 0x1d7ce,
    0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e950, 0x1fbf0,
];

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

    pub(super) fn is_any(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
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

/// The tokens of `text`, which is one line.
pub(super) fn tokens_of(text: &str) -> Vec<Token> {
    tokens(text, Span::new(0, text.len()))
}

fn token(rest: &str, first: char) -> (Kind, usize) {
    let after = &rest[first.len_utf8()..];
    let second = after.chars().next();
    let with_name = || first.len_utf8() + name_length(after);
    match (plain_numeral(first), second.map_or(' ', plain_numeral)) {
        ('/', '/') => (Kind::Comment, rest.len()),
        ('*', '*') => (Kind::Power, first.len_utf8() + second.map_or(0, char::len_utf8)),
        ('$', next) if is_name(next) => (Kind::Variable, with_name()),
        ('#', next) => (if is_name(next) { Kind::Hex } else { Kind::Counter }, with_name()),
        ('0'..='9', _) | ('.', '0'..='9') => {
            let length = rest
                .find(|character| !is_name(character) && plain_numeral(character) != '.')
                .unwrap_or(rest.len());
            let text = plain_numerals(&rest[..length]);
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
        '、' | '،' | '﹐' | '﹑' | '､' | '፣' | '၊' | '᠂' | '߸' | '՝' | '꓾' | '꘍' => {
            ','
        }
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

/// As [`plain`], and any script's digit or decimal point as ours. Names and text keep theirs.
pub(super) fn plain_numeral(character: char) -> char {
    if character < '\u{660}' {
        return plain(character);
    }
    let code = u32::from(character);
    let zero = ZEROS[ZEROS.partition_point(|&zero| zero <= code) - 1];
    match character {
        '٫' => '.',
        _ => char::from_digit(code - zero, 10).unwrap_or_else(|| plain(character)),
    }
}

pub(super) fn plain_numerals(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { text.chars().map(plain_numeral).collect() }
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
