//! What a variable holds.

use std::fmt::{self, Display};
use std::sync::Arc;

use super::table::{Figure, Kind, Op, Parameter};
use crate::color::Color;
use crate::message::words::quote;
use crate::scene::Point;
use crate::tr;

/// The largest number that an instruction takes, and minus the smallest.
pub(super) const LARGEST: f64 = 9999.0;

/// A colour stays text until a colour is wanted, so that `data $name Olive` can sign a picture.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(f64),
    Pair(Point),
    Text(Arc<str>),
}

impl Value {
    pub(super) fn color(&self) -> Option<Color> {
        let Self::Text(text) = self else { return None };
        text.strip_prefix('#').map_or_else(|| Color::named(text), Color::from_hex)
    }

    pub(super) fn fits(&self, parameter: &Parameter) -> bool {
        match parameter.kind {
            Kind::Number | Kind::Size | Kind::Count | Kind::Angle => {
                matches!(self, Self::Number(_))
            }
            Kind::Pair => matches!(self, Self::Pair(_)),
            Kind::Color => self.color().is_some(),
            Kind::Text | Kind::Name | Kind::Any => true,
        }
    }

    /// The value for a message: "the colour `red`".
    pub(super) fn in_words(&self) -> String {
        let value = quote(&self.to_string());
        match self {
            // Translators: as in "..., but this is the number `5`."
            Self::Number(_) => tr!("the number {value}", value),
            // Translators: as in "..., but this is the point `[0,0]`."
            Self::Pair(_) => tr!("the point {value}", value),
            // Translators: as in "..., but this is the colour `red`."
            Self::Text(_) if self.color().is_some() => tr!("the colour {value}", value),
            // Translators: as in "..., but this is the text `Hello`."
            Self::Text(_) => tr!("the text {value}", value),
        }
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{}", number_text(*number)),
            Self::Pair(point) => write!(out, "[{},{}]", number_text(point.x), number_text(point.y)),
            Self::Text(text) => out.write_str(text),
        }
    }
}

/// How many more points `values` start with than the three in a polygon's form.
pub(super) fn spare_corners(op: Op, values: &[Value]) -> usize {
    if op.figure() != Some(Figure::Polygon) {
        return 0;
    }
    values.iter().take_while(|value| matches!(value, Value::Pair(_))).count().saturating_sub(3)
}

/// A number as a pocket calculator shows it: 0.1 + 0.2 is 0.3.
pub(super) fn number_text(number: f64) -> String {
    if number.abs() >= 1e21 {
        return format!("{number:e}");
    }
    let is_whole = number == number.trunc();
    let rounded =
        if is_whole { number } else { format!("{number:.14e}").parse().unwrap_or(number) };
    (rounded + 0.0).to_string()
}
