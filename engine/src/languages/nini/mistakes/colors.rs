//! Things that are nearly colours.

use super::{color_words, mixing, vocabulary};
use crate::color::Color;
use crate::languages::nini::lexer::{Kind, QUOTES, Token, plain_text, span_of};
use crate::languages::nini::line::Line;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::quote;
use crate::{phrase, tr};

pub(in crate::languages::nini) const ADVICE: Phrase =
    phrase!("Use a colour's name, such as `red` or `skyblue`, or a hex colour, such as `#FF8800`.");

/// `#` and something that is no hex colour, under `span`.
pub(in crate::languages::nini) fn bad_hex(source: &str, span: Span) -> Diagnostic {
    let text = plain_text(span.text(source));
    let digits = &text[1..];
    if Color::named(digits).is_some() {
        return Diagnostic::error(span, phrase!("A colour's name needs no `#`."))
            .replacing(source, span, digits);
    }
    if let Some(stranger) = digits.chars().find(|digit| !digit.is_ascii_hexdigit()) {
        let error = Diagnostic::error(
            span,
            tr!(
                "`{character}` cannot be in a hex colour: its digits are 0 to 9 and A to F.",
                character = stranger
            ),
        );
        let zeroed = text.replace(['o', 'O'], "0").replace(['l', 'I'], "1");
        return if Color::from_hex(&zeroed[1..]).is_some() {
            error.replacing(source, span, &zeroed)
        } else {
            error.hint(ADVICE)
        };
    }
    let count = digits.len();
    let length = if count < 3 { 3 } else { 6 };
    Diagnostic::error(
        span,
        tr!("A hex colour has 3, 4, 6 or 8 digits, and this one has {count}.", count),
    )
    .replacing(source, span, &format!("#{digits:0<length$.length$}"))
}

/// A `#` by itself at `line.at`, where a colour should be.
pub(in crate::languages::nini) fn loose_hash(line: &Line) -> Diagnostic {
    let hash = line.rest()[0].span;
    let error =
        Diagnostic::error(hash, phrase!("A hex colour has its digits straight after the `#`."));
    match line.rest().get(1).filter(|next| next.spaced) {
        Some(next) => error.replacing(line.source, Span::new(hash.end, next.span.start), ""),
        None => error.hint(ADVICE),
    }
}

/// `(255,0,0)`, `255,0,0` or `hsl 120 50% 50%`, with `line.at` somewhere in it.
pub(super) fn in_numbers(line: &Line) -> Option<Diagnostic> {
    let words = line.instruction.filter(|_| line.takes_color())?.name.split(' ').count();
    let inside = line.tokens.get(words..)?.split_inclusive(|token| token.is(')')).next()?;
    let span = Some(span_of(inside)).filter(|_| line.at < words + inside.len())?;
    match mixing::meant(line.source, inside) {
        Some(mix) => Some(mixing::misplaced(line.source, span, &mix)),
        None => vocabulary::is_among(&line.word(words), "hsv hsb hwb cmyk")
            .then(|| mixing::unknown_model(line.source, inside[0].span)),
    }
}

/// The colour that `text` is, but for spaces, dashes or a missing `#`.
pub(in crate::languages::nini) fn tidied(text: &str) -> Option<String> {
    let joined: String = text.chars().filter(|character| character.is_alphanumeric()).collect();
    let digits = joined.strip_prefix("0x").unwrap_or(&joined);
    match Color::named(&joined) {
        Some(_) => Some(joined.to_lowercase()),
        None => Color::from_hex(digits)
            .filter(|_| !text.contains(' ') || text.starts_with('#'))
            .map(|_| format!("#{digits}")),
    }
}

/// The colour that `text` most likely stands for.
pub(in crate::languages::nini) fn meant(text: &str) -> Option<String> {
    let text = text.trim_matches(QUOTES).to_lowercase();
    if text.len() > suggest::LONGEST {
        return None;
    }
    tidied(&text).or_else(|| color_words::meant(&text))
}

/// As [`meant`], where `word` may well be no colour at all: a wild guess is not taken.
pub(in crate::languages::nini) fn surely_meant(word: &str) -> Option<String> {
    color_words::surely_meant(&word.to_lowercase())
}

/// What to say of `text`, which stands under `span` where a colour should.
pub(super) fn unknown(source: &str, span: Span, text: &str) -> Diagnostic {
    let error =
        Diagnostic::error(span, tr!("I don't know a colour called {word}.", word = quote(text)));
    match (tidied(text), meant(text)) {
        (Some(hex), _) if hex.starts_with('#') => {
            Diagnostic::error(span, phrase!("A hex colour starts with `#`."))
                .replacing(source, span, &hex)
        }
        (Some(name), _) => {
            Diagnostic::error(span, tr!("A colour's name is all one word: `{name}`.", name))
                .replacing(source, span, &name)
        }
        (None, Some(name)) => {
            error.hint(tr!("Did you mean `{word}`?", word = name)).replacing(source, span, &name)
        }
        (None, None) => error.hint(ADVICE),
    }
}

pub(in crate::languages::nini) fn is_color(line: &Line, token: &Token) -> bool {
    let text = line.text(token.span);
    token.kind == Kind::Hex || Color::named(text).is_some() || mixing::model(text).is_some()
}
