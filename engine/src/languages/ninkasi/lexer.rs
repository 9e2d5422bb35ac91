//! Source text cut into tokens.

use super::operator::{Operator, Orders};
use crate::languages::script::{Scanner, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Integer,
    Float,
    Text,
    Var,
    Function,
    Return,
    If,
    Else,
    While,
    Do,
    For,
    Break,
    NewObject,
    Nil,
    Binary(Operator),
    /// `++` or `--`.
    Step(Operator),
    Not,
    Assign,
    Dot,
    Comma,
    Semicolon,
    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    /// Something that is not Ninkasi. The parser explains it when it gets there.
    Foreign,
    End,
}

pub(super) const KEYWORDS: [(&str, Kind); 11] = [
    ("var", Kind::Var),
    ("function", Kind::Function),
    ("return", Kind::Return),
    ("if", Kind::If),
    ("else", Kind::Else),
    ("while", Kind::While),
    ("do", Kind::Do),
    ("for", Kind::For),
    ("break", Kind::Break),
    ("newobject", Kind::NewObject),
    ("nil", Kind::Nil),
];

const FOREIGN_SYMBOLS: [&str; 10] = ["!==", "+=", "-=", "*=", "/=", "%=", "**", "<<", ">>", "->"];

const SYMBOLS: [(&str, Kind); 27] = [
    ("(", Kind::OpenRound),
    (")", Kind::CloseRound),
    (";", Kind::Semicolon),
    (",", Kind::Comma),
    (".", Kind::Dot),
    ("[", Kind::OpenSquare),
    ("]", Kind::CloseSquare),
    ("{", Kind::OpenCurly),
    ("}", Kind::CloseCurly),
    ("++", Kind::Step(Operator::Add)),
    ("--", Kind::Step(Operator::Subtract)),
    ("+", Kind::Binary(Operator::Add)),
    ("-", Kind::Binary(Operator::Subtract)),
    ("*", Kind::Binary(Operator::Multiply)),
    ("/", Kind::Binary(Operator::Divide)),
    ("%", Kind::Binary(Operator::Remainder)),
    ("===", Kind::Binary(Operator::Identical)),
    ("==", Kind::Binary(Operator::Compare(Orders::EQUAL))),
    ("!=", Kind::Binary(Operator::Compare(Orders::UNEQUAL))),
    ("<=", Kind::Binary(Operator::Compare(Orders::AT_MOST))),
    (">=", Kind::Binary(Operator::Compare(Orders::AT_LEAST))),
    ("<", Kind::Binary(Operator::Compare(Orders::LESS))),
    (">", Kind::Binary(Operator::Compare(Orders::GREATER))),
    ("&&", Kind::Binary(Operator::And)),
    ("||", Kind::Binary(Operator::Or)),
    ("!", Kind::Not),
    ("=", Kind::Assign),
];

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn tokens(source: &str) -> Vec<Token<Kind>> {
    let mut scanner = Scanner::new(source);
    let mut tokens = Vec::new();
    loop {
        scanner.eat_while(|character| character.is_ascii_whitespace() || character == '\u{feff}');
        let Some(first) = scanner.peek() else { return tokens };
        let start = scanner.position();
        if let Some(kind) = token(&mut scanner, first) {
            tokens.push(Token { kind, span: scanner.since(start) });
        }
    }
}

/// Reads a token, or a line that means nothing to us.
fn token(scanner: &mut Scanner, first: char) -> Option<Kind> {
    let rest = scanner.rest();
    Some(match first {
        '0'..='9' => number(scanner),
        '.' if rest[1..].starts_with(|next: char| next.is_ascii_digit()) => number(scanner),
        '"' => text(scanner),
        '/' if rest.starts_with("//") => {
            scanner.eat_line();
            return None;
        }
        '/' if scanner.eat("/*") => {
            scanner.eat_through("*/");
            Kind::Foreign
        }
        '#' => {
            let directive = scanner.eat_line()[1..].split_whitespace().next();
            return (!matches!(directive, Some("line" | "file"))).then_some(Kind::Foreign);
        }
        '\'' | '‘' | '“' => {
            scanner.bump();
            scanner.eat_while(|character| !"'’”\n\r".contains(character));
            scanner.eat_any(&[("'", ()), ("’", ()), ("”", ())]);
            Kind::Foreign
        }
        _ if is_word(first) => {
            let word = scanner.eat_while(is_word);
            let keyword = KEYWORDS.iter().find(|(keyword, _)| *keyword == word);
            keyword
                .map_or(if word.is_ascii() { Kind::Name } else { Kind::Foreign }, |(_, kind)| *kind)
        }
        _ if FOREIGN_SYMBOLS.iter().any(|symbol| scanner.eat(symbol)) => Kind::Foreign,
        _ => scanner.eat_any(&SYMBOLS).unwrap_or_else(|| {
            scanner.bump();
            Kind::Foreign
        }),
    })
}

fn number(scanner: &mut Scanner) -> Kind {
    let text = scanner.eat_while(|character| is_word(character) || character == '.');
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    match text.split_once('.') {
        None if is_digits(text) => Kind::Integer,
        Some((whole, part)) if !whole.is_empty() && is_digits(whole) && is_digits(part) => {
            Kind::Float
        }
        _ => Kind::Foreign,
    }
}

fn text(scanner: &mut Scanner) -> Kind {
    scanner.bump();
    let mut escaped = false;
    while let Some(character) =
        scanner.peek().filter(|character| !matches!(character, '\n' | '\r' | '\0'))
    {
        scanner.bump();
        if character == '"' && !escaped {
            return Kind::Text;
        }
        escaped = character == '\\' && !escaped;
    }
    Kind::Foreign
}

/// Adds the characters that a string token stands for to `out`.
pub(super) fn unescape(token: &str, out: &mut String) {
    let mut characters = token[1..token.len() - 1].chars();
    while let Some(character) = characters.next() {
        match if character == '\\' { characters.next() } else { None } {
            None => out.push(character),
            Some('n') => out.push('\n'),
            Some('r') => out.push('\r'),
            Some('t') => out.push('\t'),
            Some('"') => out.push('"'),
            Some(other) => out.extend(['\\', other]),
        }
    }
}
