//! Values as a program sees them, and the conversions between them.

use std::fmt;
use std::rc::Rc;

use crate::message::words::quote;
use crate::tr;

/// A value that passes between a program and a function of its host.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `nil`.
    Nil,
    /// A whole number.
    Integer(i32),
    /// A number with a decimal point.
    Float(f32),
    /// A string.
    Text(Rc<str>),
    /// An object, by its number. A host function may return only one that it was just given.
    Object(u32),
    /// A function, by its number. A host function may return only one that it was just given.
    Function(u32),
}

impl Value {
    /// The value as it counts on the right of an integer, or in a condition.
    pub(super) fn to_integer(&self) -> Option<i32> {
        match self {
            Self::Nil => Some(0),
            Self::Integer(number) => Some(*number),
            Self::Float(number) => Some(*number as i32),
            Self::Text(text) => Some(leading_integer(text)),
            Self::Object(_) => Some(1),
            Self::Function(_) => None,
        }
    }

    /// The value as it counts on the right of a float.
    pub(super) fn to_float(&self) -> Option<f32> {
        match self {
            Self::Nil => Some(0.0),
            Self::Integer(number) => Some(*number as f32),
            Self::Float(number) => Some(*number),
            Self::Text(text) => Some(leading_float(text)),
            Self::Object(_) | Self::Function(_) => None,
        }
    }

    /// The value as `print` writes it.
    pub(super) fn to_text(&self) -> Rc<str> {
        match self {
            Self::Text(text) => text.clone(),
            other => other.to_string().into(),
        }
    }

    /// The value in a message.
    pub(super) fn in_words(&self) -> String {
        match self {
            Self::Nil => "`nil`".into(),
            Self::Integer(_) | Self::Float(_) => {
                // Translators: as in "but it was given {value}".
                tr!("value" => "the number {number}", number = self)
            }
            // Translators: as in "but it was given {value}".
            Self::Text(text) => tr!("value" => "the text {text}", text = quote(text)),
            // Translators: as in "but it was given {value}".
            Self::Object(_) => tr!("value" => "an object"),
            // Translators: as in "but it was given {value}".
            Self::Function(_) => tr!("value" => "a function"),
        }
    }
}

/// As `print` writes it.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Nil => out.write_str("<nil:0>"),
            Self::Integer(number) => write!(out, "{number}"),
            Self::Float(number) if number.is_nan() => out.write_str("nan"),
            Self::Float(number) => write!(out, "{:.6}", f64::from(*number)),
            Self::Text(text) => out.write_str(text),
            Self::Object(number) => write!(out, "<object:{number}>"),
            Self::Function(number) => write!(out, "<function:{number}>"),
        }
    }
}

/// The whole number at the start of `text`, wrapped to 32 bits; 0 if there is none.
pub(super) fn leading_integer(text: &str) -> i32 {
    let text = text.trim_ascii_start();
    let digits = text.bytes().skip(sign_length(text)).take_while(u8::is_ascii_digit);
    let size = digits
        .fold(0i32, |size, digit| size.wrapping_mul(10).wrapping_add(i32::from(digit - b'0')));
    if text.starts_with('-') { size.wrapping_neg() } else { size }
}

/// The longest number at the start of `text`; 0 if there is none.
pub(super) fn leading_float(text: &str) -> f32 {
    let text = text.trim_ascii_start();
    let after_digits =
        |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = after_digits(sign_length(text));
    if text[end..].starts_with('.') {
        end = after_digits(end + 1);
    }
    if text[end..].starts_with(['e', 'E']) {
        let exponent = end + 1 + sign_length(&text[end + 1..]);
        if after_digits(exponent) > exponent {
            end = after_digits(exponent);
        }
    }
    text[..end].parse::<f64>().map_or(0.0, |number| number as f32)
}

fn sign_length(text: &str) -> usize {
    usize::from(text.starts_with(['+', '-']))
}
