//! What ends a run early.

use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::count;

/// A mistake found while running. The machine fills in its span.
pub(super) type Mistake = Box<Diagnostic>;

pub(super) fn mistake(message: impl Into<String>, hint: impl Into<String>) -> Mistake {
    Diagnostic::error(Span::default(), message).hint(hint).into()
}

/// "no values", "1 value", "2 values".
pub(super) fn values(number: usize) -> String {
    if number == 0 { "no values".into() } else { count(number, "value") }
}
