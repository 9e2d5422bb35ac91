//! The colours that a line names, and how to write another in the place of each.

use nini_engine::languages::guide::{Colors, Wanted};
use nini_engine::{Color, Span, TokenKind};
use serde::Serialize;

use super::place::Place;

#[derive(Serialize)]
pub(crate) struct Swatch {
    start: usize,
    end: usize,
    /// The colour, for a style sheet.
    css: String,
    spelling: Spelling,
    /// What is written after the colour's three parts: two hex digits, or a comma and a sum.
    opacity: String,
}

/// How another colour may be written here.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
enum Spelling {
    Name,
    Hex,
    Rgb,
    Hsl,
}

impl Swatch {
    pub(super) fn touches(&self, caret: usize) -> bool {
        (self.start..=self.end).contains(&caret)
    }
}

/// Those on the line of `place`.
pub(super) fn find(place: &Place) -> Vec<Swatch> {
    let colors = place.language.notation().colors;
    let swatch = |&(span, kind): &(Span, TokenKind)| {
        let text = span.text(place.code);
        let swatch = match (colors, kind) {
            (Colors::Quoted, TokenKind::String) => {
                let inside = text.strip_prefix('"')?.strip_suffix('"')?;
                word(place, Span::new(span.start + 1, span.end - 1), read(inside)?, Spelling::Name)
            }
            (Colors::Hashed, TokenKind::Constant) => {
                let bare = text.strip_prefix('#')?;
                let hex = Color::from_hex(bare).filter(|_| bare.len() % 3 == 0);
                word(place, span, hex.or_else(|| Color::named(bare))?, Spelling::Hex)
            }
            // `tan` is a colour as well as a function.
            (Colors::Bare, TokenKind::Constant | TokenKind::Builtin) => {
                match place.code[span.end..place.line.end].trim_start().strip_prefix('(') {
                    Some(values) => mixed(place, span, values)?,
                    None => word(place, span, read(text)?, Spelling::Name),
                }
            }
            _ => return None,
        };
        (place.language.guide(place.code, span.start).wanted != Wanted::Words).then_some(swatch)
    };
    place.tokens.iter().filter_map(swatch).collect()
}

/// A name, or `#` and hex digits.
pub(super) fn read(text: &str) -> Option<Color> {
    text.strip_prefix('#').map_or_else(|| Color::named(text), Color::from_hex)
}

fn word(place: &Place, span: Span, color: Color, spelling: Spelling) -> Swatch {
    // Nobody picks a colour in order not to see it.
    let opacity = match color.alpha {
        0 | 255 => String::new(),
        alpha => format!("{alpha:02x}"),
    };
    let (start, end) = (place.units(span.start), place.units(span.end));
    Swatch { start, end, css: color.hex(), spelling, opacity }
}

/// `rgb` or `hsl` at `name`, if its first three `values` are plain numbers.
fn mixed(place: &Place, name: Span, values: &str) -> Option<Swatch> {
    let mut depth = 1;
    let length = values.find(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    })?;
    let mut parts = values[..length].splitn(4, ',');
    let mut number = || {
        let text = parts.next()?.trim();
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte));
        (is_plain && text.parse::<f64>().is_ok()).then_some(text)
    };
    let [first, second, third] = [number()?, number()?, number()?];
    let (spelling, css) = match name.text(place.code).to_ascii_lowercase().as_str() {
        "rgb" => (Spelling::Rgb, format!("rgb({first}, {second}, {third})")),
        "hsl" => (Spelling::Hsl, format!("hsl({first}, {second}%, {third}%)")),
        _ => return None,
    };
    let opacity = parts.next().map(|sum| format!(",{sum}")).unwrap_or_default();
    let end = place.line.end - values.len() + length + 1;
    Some(Swatch { start: place.units(name.start), end: place.units(end), css, spelling, opacity })
}
