//! What front matter, a fence or a notebook says about itself.

use nini_engine::CellOptions;
use serde_json::Value;

pub(crate) type Metadata = serde_json::Map<String, Value>;

/// Whether a cell of prose has a tag that keeps it off the page.
pub(crate) fn is_hidden(metadata: &Metadata) -> bool {
    let mut options = CellOptions::default();
    for tag in tags(metadata) {
        options.apply_tag(&tag);
    }
    !options.include || is_for_teacher(metadata)
}

/// Whether a cell has a tag that keeps all of it from pupils, so that even code is not run.
pub(crate) fn is_for_teacher(metadata: &Metadata) -> bool {
    tags(metadata).iter().any(|tag| CellOptions::is_teachers_tag(tag))
}

/// Whether a cell has a tag that puts it in a closed fold.
pub(crate) fn is_answer(metadata: &Metadata) -> bool {
    let names = ["solution", "solutions", "answer", "answers", "spoiler"];
    tags(metadata).iter().any(|tag| names.contains(&tag.to_lowercase().as_str()))
}

/// A cell's tags, each once, whether they were written as a list or as text with commas.
pub(crate) fn tags(metadata: &Metadata) -> Vec<String> {
    let mut tags = Vec::new();
    for text in metadata.get("tags").map(texts).unwrap_or_default() {
        for tag in text.trim_matches(['[', ']']).split(',') {
            let tag = tag.trim().trim_matches(['"', '\'']).to_owned();
            if !tag.is_empty() && !tags.contains(&tag) {
                tags.push(tag);
            }
        }
    }
    tags
}

/// A plain value as text, or each plain value of a list.
pub(crate) fn texts(value: &Value) -> Vec<String> {
    match value {
        Value::Null | Value::Object(_) => Vec::new(),
        Value::Array(values) => values.iter().flat_map(texts).collect(),
        Value::String(text) => vec![text.clone()],
        Value::Bool(_) | Value::Number(_) => vec![value.to_string()],
    }
}
