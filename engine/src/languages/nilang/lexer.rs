//! Source text cut into tokens.

use super::code::Operator;
use crate::languages::script::{Scanner, Token};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::tr;

pub(super) const INDENT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The start of a line that has code, and its indentation.
    Line(usize),
    /// The name of a variable, a scope or a member.
    Lower,
    /// The name of a type or a function.
    Upper,
    Number,
    Truth(bool),
    If,
    Elif,
    Else,
    While,
    Break,
    Continue,
    Fun,
    Return,
    Scope,
    Using,
    Alias,
    Not,
    Binary(Operator),
    Assign,
    Colon,
    /// `::`.
    Inside,
    Dollar,
    Comma,
    /// Something that is not NiLang. The parser explains it when it gets there.
    Foreign,
    End,
}

pub(super) const KEYWORDS: [(&str, Kind); 16] = [
    ("If", Kind::If),
    ("Elif", Kind::Elif),
    ("Else", Kind::Else),
    ("While", Kind::While),
    ("Break", Kind::Break),
    ("Continue", Kind::Continue),
    ("Fun", Kind::Fun),
    ("Return", Kind::Return),
    ("Scope", Kind::Scope),
    ("Using", Kind::Using),
    ("Alias", Kind::Alias),
    ("Not", Kind::Not),
    ("And", Kind::Binary(Operator::And)),
    ("Or", Kind::Binary(Operator::Or)),
    ("True", Kind::Truth(true)),
    ("False", Kind::Truth(false)),
];

const SYMBOLS: [(&str, Kind); 24] = [
    ("::", Kind::Inside),
    (":", Kind::Colon),
    ("$", Kind::Dollar),
    (",", Kind::Comma),
    ("+=", Kind::Foreign),
    ("-=", Kind::Foreign),
    ("*=", Kind::Foreign),
    ("/=", Kind::Foreign),
    ("//", Kind::Foreign),
    ("&&", Kind::Foreign),
    ("||", Kind::Foreign),
    ("+", Kind::Binary(Operator::Add)),
    ("-", Kind::Binary(Operator::Subtract)),
    ("**", Kind::Binary(Operator::Power)),
    ("*", Kind::Binary(Operator::Multiply)),
    ("/", Kind::Binary(Operator::Divide)),
    ("%", Kind::Binary(Operator::Remainder)),
    ("==", Kind::Binary(Operator::Equal)),
    ("!=", Kind::Binary(Operator::Unequal)),
    ("<=", Kind::Binary(Operator::AtMost)),
    (">=", Kind::Binary(Operator::AtLeast)),
    ("<", Kind::Binary(Operator::Less)),
    (">", Kind::Binary(Operator::Greater)),
    ("=", Kind::Assign),
];

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The tokens, and an error for the first tab if there is one.
pub(super) fn tokens(source: &str) -> (Vec<Token<Kind>>, Option<Diagnostic>) {
    let mut scanner = Scanner::new(source);
    let (mut tokens, mut first_tab) = (Vec::new(), None);
    let mut starts_line = true;
    scanner.eat("\u{feff}");
    loop {
        let blank_start = scanner.position();
        let blanks = scanner.eat_while(|character| matches!(character, ' ' | '\t'));
        first_tab = first_tab.or_else(|| blanks.find('\t').map(|offset| blank_start + offset));
        match scanner.peek() {
            None => return (tokens, first_tab.map(tab_error)),
            Some('#') => _ = scanner.eat_line(),
            Some('\n' | '\r') => starts_line = scanner.bump().is_some(),
            Some(first) => {
                if std::mem::take(&mut starts_line) {
                    let width = blanks.len() + (INDENT - 1) * blanks.matches('\t').count();
                    tokens
                        .push(Token { kind: Kind::Line(width), span: scanner.since(blank_start) });
                }
                let start = scanner.position();
                let kind = token(&mut scanner, first);
                tokens.push(Token { kind, span: scanner.since(start) });
            }
        }
    }
}

fn token(scanner: &mut Scanner, first: char) -> Kind {
    if !is_word(first) {
        return scanner.eat_any(&SYMBOLS).unwrap_or_else(|| {
            scanner.bump();
            Kind::Foreign
        });
    }
    if first.is_ascii_digit() {
        let text = scanner.eat_while(|character| is_word(character) || character == '.');
        return if text.bytes().all(|byte| byte.is_ascii_digit()) {
            Kind::Number
        } else {
            Kind::Foreign
        };
    }
    let word = scanner.eat_while(is_word);
    match KEYWORDS.iter().find(|(keyword, _)| *keyword == word) {
        Some((_, kind)) => *kind,
        None if !word.is_ascii() => Kind::Foreign,
        None if first.is_ascii_uppercase() => Kind::Upper,
        None => Kind::Lower,
    }
}

fn tab_error(at: usize) -> Diagnostic {
    Diagnostic::error(Span::new(at, at + 1), tr!("This is a tab, and NiLang takes only spaces."))
        .hint(tr!("Change every tab into four spaces."))
}
