//! Users' text as HTML.

use std::fmt::Write;

use nini_engine::message::escape_markup;

/// Plain text, except that what stands between backticks is code.
pub(crate) fn code_spans(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some((before, (code, after))) =
        rest.split_once('`').and_then(|(before, open)| Some((before, open.split_once('`')?)))
    {
        let _ = write!(out, "{}<code>{}</code>", escape_markup(before), escape_markup(code));
        rest = after;
    }
    out + &escape_markup(rest)
}
