//! What nbformat's schema demands of a cell. Lessons are read more leniently than Jupyter reads.

use serde_json::Value;

use crate::lesson::metadata::{Metadata, tags, texts};
use crate::lesson::notebook::{CellKind, NotebookCell};

/// Respells each value that the schema constrains, and drops one that can mean nothing.
pub(super) fn conform(cell: &mut NotebookCell) {
    let mut metadata = Metadata::new();
    for (key, value) in &cell.metadata {
        let value = match (key.as_str(), cell.kind) {
            ("tags", _) => Some(tags(&cell.metadata).into()),
            ("name", _) | ("format", CellKind::Raw) => one_line(value),
            ("jupyter", _) => value.is_object().then(|| value.clone()),
            ("scrolled", CellKind::Code) if value == "auto" => Some(value.clone()),
            ("collapsed" | "scrolled", CellKind::Code) => switch(value),
            ("execution", CellKind::Code) => is_table_of_text(value).then(|| value.clone()),
            _ => Some(value.clone()),
        };
        metadata.extend(value.map(|value| (key.clone(), value)));
    }
    cell.metadata = metadata;
    for bundle in cell.attachments.values_mut() {
        bundle.retain(|media_type, data| is_json(media_type) || is_text(data));
    }
}

fn one_line(value: &Value) -> Option<Value> {
    let text = texts(value).pop()?.replace(['\n', '\r', '\u{2028}', '\u{2029}'], " ");
    (!text.is_empty()).then(|| text.into())
}

fn switch(value: &Value) -> Option<Value> {
    match texts(value).pop()?.to_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true.into()),
        "false" | "no" | "off" | "0" => Some(false.into()),
        _ => None,
    }
}

fn is_table_of_text(value: &Value) -> bool {
    value.as_object().is_some_and(|table| table.values().all(Value::is_string))
}

fn is_json(media_type: &str) -> bool {
    let subtype = media_type.strip_prefix("application/");
    subtype.is_some_and(|subtype| subtype == "json" || subtype.ends_with("+json"))
}

fn is_text(data: &Value) -> bool {
    data.is_string() || data.as_array().is_some_and(|lines| lines.iter().all(Value::is_string))
}
