//! Help while typing: Tab, Shift-Tab, and whether Enter runs a console's input.

use nini_engine::message::escape_markup;
use nini_engine::{Cell, Color, Completeness, CompletionKind, Inspection, Session};
use serde_json::json;

use crate::protocol::{Bundle, CompletionType, Cursor, Reply};

pub(super) fn complete(session: &Session, cursor: &Cursor) -> Reply {
    let completions = session.complete(&cursor.code, cursor.offset());
    let [start, end] = match completions.items.is_empty() {
        true => [cursor.offset(); 2],
        false => [completions.span.start, completions.span.end],
    }
    .map(|offset| cursor.position(offset));
    let types = completions.items.iter().map(|item| CompletionType {
        start,
        end,
        text: &item.text,
        kind: type_name(item.kind),
        signature: &item.detail,
    });
    Reply::Completions {
        metadata: json!({ "_jupyter_types_experimental": types.collect::<Vec<_>>() }),
        matches: completions.items.into_iter().map(|item| item.text).collect(),
        cursor_start: start,
        cursor_end: end,
    }
}

fn type_name(kind: CompletionKind) -> &'static str {
    match kind {
        CompletionKind::Keyword => "keyword",
        CompletionKind::Shape => "shape",
        CompletionKind::Color => "colour",
        CompletionKind::Variable => "variable",
        CompletionKind::Function => "function",
        CompletionKind::Option => "option",
    }
}

pub(super) fn inspect(session: &Session, cursor: &Cursor) -> Reply {
    let Some(Inspection { text, swatch }) = session.inspect(&cursor.code, cursor.offset()) else {
        return Reply::Inspection { found: false, help: Bundle::default() };
    };
    let html = swatch.map(|color| ("text/html", with_swatch(&text, color)));
    let mut help = Bundle::text(text);
    help.data.extend(html);
    Reply::Inspection { found: true, help }
}

/// JupyterLab's sanitizer lets `rgba()` through, and not hex colours of eight digits.
fn with_swatch(text: &str, Color { red, green, blue, alpha }: Color) -> String {
    let text = escape_markup(text);
    let color = format!("rgba({red}, {green}, {blue}, {:.3})", f64::from(alpha) / 255.0);
    let style =
        format!("width: 96px; height: 32px; border: 1px solid gray; background-color: {color}");
    format!("<div style=\"{style}\"></div><pre style=\"margin: 8px 0 0 0\">{text}</pre>")
}

pub(super) fn is_complete(session: &Session, source: &str) -> Reply {
    let cell = Cell::read(source, session.language());
    let only_options = cell.code() != source && cell.code().trim().is_empty();
    if only_options && !source.ends_with('\n') {
        return Reply::Incomplete { indent: String::new() };
    }
    match session.language().completeness(cell.code()) {
        Completeness::Complete => Reply::Complete,
        Completeness::Incomplete { indent } => Reply::Incomplete { indent },
        Completeness::Invalid => Reply::Invalid,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_beside_a_swatch_stays_text() {
        let html = with_swatch("<b> & co", Color::rgba(0xff000080));
        assert!(html.contains("rgba(255, 0, 0, 0.502)") && html.contains("&lt;b&gt; &amp; co"));
    }
}
