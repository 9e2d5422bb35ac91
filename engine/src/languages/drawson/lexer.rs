//! Drawson's tokens. Nothing fails here: the parser explains what does not belong.

use super::code::Operator;
use crate::languages::script::{Scanner, Token};

pub(super) const INSTRUCTIONS: [&str; 7] = ["draw", "fill", "set", "let", "for", "while", "clear"];
pub(super) const SHAPES: [&str; 3] = ["circle", "rect", "line"];
pub(super) const SETTINGS: [&str; 3] = ["color", "paint", "thickness"];
/// The other keywords can be variables too.
pub(super) const RESERVED: [&str; 7] = ["draw", "fill", "circle", "rect", "line", "true", "false"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    Color,
    Operator(Operator),
    And,
    Or,
    Not,
    Equals,
    Semicolon,
    OpenRound,
    CloseRound,
    OpenCurly,
    CloseCurly,
    Comment,
    UnclosedComment,
    /// Something that Drawson does not have.
    Stray,
    End,
}

const SYMBOLS: [(&str, Kind); 20] = [
    ("<=", Kind::Operator(Operator::AtMost)),
    (">=", Kind::Operator(Operator::AtLeast)),
    ("==", Kind::Operator(Operator::Equal)),
    ("!=", Kind::Operator(Operator::Unequal)),
    ("<", Kind::Operator(Operator::Less)),
    (">", Kind::Operator(Operator::Greater)),
    ("+", Kind::Operator(Operator::Add)),
    ("-", Kind::Operator(Operator::Subtract)),
    ("*", Kind::Operator(Operator::Multiply)),
    ("/", Kind::Operator(Operator::Divide)),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("!", Kind::Not),
    ("=", Kind::Equals),
    (";", Kind::Semicolon),
    ("(", Kind::OpenRound),
    (")", Kind::CloseRound),
    ("{", Kind::OpenCurly),
    ("}", Kind::CloseCurly),
    ("..", Kind::Stray),
];

pub(super) fn tokens(source: &str) -> Vec<Token<Kind>> {
    let mut scanner = Scanner::new(source);
    let mut tokens = Vec::new();
    loop {
        scanner.eat_while(|character| character.is_whitespace() || character == '\u{feff}');
        let start = scanner.position();
        let Some(first) = scanner.peek() else { return tokens };
        let kind = token(&mut scanner, first);
        tokens.push(Token { kind, span: scanner.since(start) });
    }
}

fn token(scanner: &mut Scanner, first: char) -> Kind {
    if first.is_alphabetic() {
        let word = scanner.eat_while(|character| is_name_part(character) || character == '_');
        if word.contains('_') { Kind::Stray } else { Kind::Word }
    } else if first.is_ascii_digit() {
        scanner.eat_while(|character| character.is_ascii_digit());
        if scanner
            .rest()
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
        {
            scanner.eat_while(|character| character.is_ascii_digit() || character == '.');
        }
        Kind::Number
    } else if scanner.eat("#") {
        scanner.eat_while(char::is_alphanumeric);
        Kind::Color
    } else if scanner.eat("/*") {
        if scanner.eat_through("*/") { Kind::Comment } else { Kind::UnclosedComment }
    } else if scanner.eat("//") {
        scanner.eat_line();
        Kind::Stray
    } else {
        scanner.eat_any(&SYMBOLS).unwrap_or_else(|| {
            scanner.bump();
            Kind::Stray
        })
    }
}

/// Some keyboards send an accent as a mark after its letter.
pub(super) fn is_name_part(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '0'..='9' | '\u{300}'..='\u{36f}')
}
