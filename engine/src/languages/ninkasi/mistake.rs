//! What ends a run early.

use crate::message::diagnostic::{Diagnostic, Span};
use crate::{tr, trn};

/// A mistake found while running. The machine fills in its span.
pub(super) type Mistake = Box<Diagnostic>;

pub(super) fn mistake(message: impl Into<String>, hint: impl Into<String>) -> Mistake {
    Diagnostic::error(Span::default(), message).hint(hint).into()
}

/// "no values", "1 value", "2 values".
pub(super) fn values(count: usize) -> String {
    match count {
        // Translators: as in "`jump` needs no values".
        0 => tr!("arguments" => "no values"),
        // Translators: what stands in the brackets of a call.
        _ => trn!("{count} value", "{count} values", count),
    }
}
