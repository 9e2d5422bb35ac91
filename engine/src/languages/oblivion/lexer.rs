//! Oblivion's tokens. Nothing fails here: the parser explains what does not belong.

use super::code::{OPERATORS, Operator};
use crate::color::Color;
use crate::languages::script::{Scanner, Token};

pub(super) const COLOR_NAMES: [&str; 15] = [
    "black",
    "white",
    "gray",
    "cyan",
    "blue",
    "red",
    "yellow",
    "turquoise",
    "indigo",
    "green",
    "brown",
    "lightpink",
    "violet",
    "tan",
    "orange",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a number or a literal.
    Word,
    Color,
    Def,
    If,
    Else,
    Draw,
    Return,
    /// `_`
    Close,
    Operator(Operator),
    Equals,
    Dot,
    Open(Bracket),
    Shut(Bracket),
    /// Something that Oblivion does not have.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

const PUNCTUATION: [(&str, Kind); 7] = [
    ("(", Kind::Open(Bracket::Round)),
    (")", Kind::Shut(Bracket::Round)),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Shut(Bracket::Square)),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Shut(Bracket::Curly)),
    (".", Kind::Dot),
];

pub(super) fn tokens(source: &str) -> Vec<Token<Kind>> {
    let mut scanner = Scanner::new(source);
    let mut tokens: Vec<Token<Kind>> = Vec::new();
    loop {
        scanner.eat_while(|character| {
            character.is_whitespace() || matches!(character, ',' | '\u{feff}')
        });
        let start = scanner.position();
        let Some(first) = scanner.peek() else { return tokens };
        if first == '_' && scanner.clone().eat_while(is_word_part).bytes().all(|byte| byte == b'_')
        {
            while scanner.eat("_") {
                tokens
                    .push(Token { kind: Kind::Close, span: scanner.since(scanner.position() - 1) });
            }
        } else {
            let kind = token(
                &mut scanner,
                first,
                tokens.last().is_some_and(|token| token.kind == Kind::Dot),
            );
            tokens.push(Token { kind, span: scanner.since(start) });
        }
    }
}

fn token(scanner: &mut Scanner, first: char, follows_dot: bool) -> Kind {
    if is_word_part(first) || first.is_alphabetic() {
        word(scanner, follows_dot)
    } else if scanner.rest().starts_with("//") {
        scanner.eat_line();
        Kind::Stray
    } else if is_operator_part(first) {
        match scanner.eat_while(is_operator_part) {
            "=" => Kind::Equals,
            run => OPERATORS
                .iter()
                .find(|(text, _)| *text == run)
                .map_or(Kind::Stray, |(_, known)| Kind::Operator(*known)),
        }
    } else if scanner.eat("#") {
        if scanner.eat_while(char::is_alphanumeric).is_empty() {
            scanner.eat_line();
            return Kind::Stray;
        }
        Kind::Color
    } else if scanner.eat("\"") {
        scanner.eat_while(|character| !matches!(character, '"' | '\n' | '\r'));
        scanner.eat("\"");
        Kind::Stray
    } else {
        scanner.eat_any(&PUNCTUATION).unwrap_or_else(|| {
            scanner.bump();
            Kind::Stray
        })
    }
}

fn word(scanner: &mut Scanner, follows_dot: bool) -> Kind {
    let word = scanner.eat_while(|character| is_word_part(character) || character.is_alphabetic());
    let mut further = scanner.clone();
    if !follows_dot
        && is_digits(word)
        && further.eat(".")
        && is_digits(further.eat_while(is_word_part))
    {
        *scanner = further;
    }
    match word {
        "def" => Kind::Def,
        "if" => Kind::If,
        "else" => Kind::Else,
        "draw" => Kind::Draw,
        "return" => Kind::Return,
        _ if word.is_ascii() => Kind::Word,
        _ => Kind::Stray,
    }
}

pub(super) fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '$' | '@')
}

pub(super) fn is_operator_part(character: char) -> bool {
    "~&|!<>=/+%*-".contains(character)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word can be given a value.
pub(super) fn is_name(word: &str) -> bool {
    !word.contains(|character: char| character.is_ascii_digit())
        && !matches!(word, "true" | "false" | "null" | "Infinity")
}

/// The number that JavaScript reads in a word, if any.
pub(super) fn number(word: &str) -> Option<f64> {
    let radix = match word.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        Some("0b" | "0B") => 2,
        _ if word == "Infinity" || word.starts_with(|first: char| first.is_ascii_digit()) => {
            return word.parse().ok();
        }
        _ => return None,
    };
    let digits = &word[2..];
    // Up to 128 bits, this rounds once, as JavaScript does.
    let exact = u128::from_str_radix(digits, radix).ok().map(|value| value as f64);
    let add_digit = |value: f64, digit: char| {
        Some(value * f64::from(radix) + f64::from(digit.to_digit(radix)?))
    };
    exact.or_else(|| digits.chars().try_fold(0.0, add_digit).filter(|_| !digits.is_empty()))
}

/// The text of the colour written `#…`: a name without its `#`, or hex digits as they stand.
pub(super) fn color_text(written: &str) -> Option<&str> {
    let bare = written.strip_prefix('#')?;
    let is_hex = matches!(bare.len(), 3 | 6) && Color::from_hex(bare).is_some();
    if COLOR_NAMES.contains(&bare) { Some(bare) } else { is_hex.then_some(written) }
}

/// The colour that a colour's text, or any word, stands for.
pub(super) fn color_of(text: &str) -> Option<Color> {
    text.strip_prefix('#').map_or_else(|| Color::named(text), Color::from_hex)
}
