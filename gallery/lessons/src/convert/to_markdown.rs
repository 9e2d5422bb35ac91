//! A notebook written as Markdown, in Jupytext's spelling wherever plain Markdown has none.

use std::path::Path;

use serde_json::{Value, json};

use super::dollars;
use super::tags::implied_tags;
use crate::lesson::fence::{Dialect, Fence, FenceKind};
use crate::lesson::front::FrontMatter;
use crate::lesson::metadata::Metadata;
use crate::lesson::notebook::{CellKind, Notebook, NotebookCell, RUNS_FENCES};
use crate::lesson::scan::{Item, scan};

/// What Jupyter notes about a cell without being asked.
const INCIDENTAL: [&str; 7] =
    ["collapsed", "scrolled", "trusted", "execution", "ExecuteTime", "vscode", "id"];

pub(super) fn write(notebook: &Notebook, for_quarto: bool) -> String {
    let mut parts = Vec::new();
    let mut cells = notebook.cells.iter().peekable();
    let is_front = |cell: &&NotebookCell| {
        let end = FrontMatter::split(&cell.source, Path::new(""), None).0.end;
        cell.kind != CellKind::Code && end > 0 && cell.source[end..].trim().is_empty()
    };
    match (cells.next_if(is_front), notebook.metadata.get("title")) {
        (Some(front), _) => parts.push(front.source.trim().to_owned()),
        (None, Some(title)) => parts.push(format!("---\ntitle: {title}\n---")),
        (None, None) => {}
    }
    let mut after_bare_prose = false;
    for cell in cells.filter(|cell| cell.kind == CellKind::Code || !cell.source.trim().is_empty()) {
        let (text, metadata) =
            (cell.source.trim_end().trim_start_matches('\n'), telling(&cell.metadata));
        let (part, is_bare) = match cell.kind {
            CellKind::Code => (code(cell, notebook, for_quarto), false),
            CellKind::Raw if ["```", "~~~", "<"].iter().any(|mark| text.contains(mark)) => {
                (fence("{raw-cell}", &Metadata::new(), text), false)
            }
            CellKind::Raw => (format!("<!-- #raw -->\n{text}\n<!-- #endraw -->"), false),
            CellKind::Markdown if metadata.contains_key(RUNS_FENCES) => (text.to_owned(), false),
            CellKind::Markdown => prose(text, &metadata, after_bare_prose),
        };
        parts.push(part);
        after_bare_prose = is_bare;
    }
    parts.join("\n\n") + "\n"
}

fn code(cell: &NotebookCell, notebook: &Notebook, for_quarto: bool) -> String {
    let mut metadata = cell.metadata.clone();
    let Some(language) = notebook.kernel().language() else {
        let name =
            notebook.metadata.get("kernelspec").and_then(|kernel| kernel["language"].as_str());
        return fence(
            name.and_then(|name| name.split_whitespace().next()).unwrap_or_default(),
            &Metadata::new(),
            &cell.source,
        );
    };
    if let Some(Value::Array(tags)) = metadata.get_mut("tags") {
        let implied = implied_tags(&cell.source, language);
        tags.retain(|tag| !implied.iter().any(|implied| tag == implied));
    }
    let name = language.info().name;
    fence(
        &if for_quarto { format!("{{{name}}}") } else { name.to_owned() },
        &telling(&metadata),
        &cell.source,
    )
}

/// The text, and whether it could stand bare: otherwise it is marked off as one cell.
fn prose(text: &str, metadata: &Metadata, after_bare_prose: bool) -> (String, bool) {
    let mut text = dollars::from_jupyter(text);
    let mut needs_marks = after_bare_prose || !metadata.is_empty() || text.starts_with("---");
    let mut closing = None;
    for (item, range) in scan(&text, Dialect::default()) {
        let Item::Fence(Fence { kind, is_closed, .. }) = item else { continue };
        needs_marks |= matches!(kind, FenceKind::Cell(_));
        // The end of a cell closes its fence, but nothing would in a file.
        if !is_closed
            && range.end == text.len()
            && (range.start == 0 || text[..range.start].ends_with('\n'))
        {
            closing = Some(
                text[range].chars().take_while(|mark| "`~".contains(*mark)).collect::<String>(),
            );
        }
    }
    text.extend(closing.map(|closing| format!("\n{closing}")));
    match needs_marks {
        true => (
            format!("<!-- #region{} -->\n{text}\n<!-- #endregion -->", attributes(metadata)),
            false,
        ),
        false => (text, true),
    }
}

pub(super) fn fence(name: &str, metadata: &Metadata, code: &str) -> String {
    let longest = code.split(|character| character != '`').map(str::len).max().unwrap_or_default();
    let marks = "`".repeat(longest.max(2) + 1);
    format!("{marks}{name}{}\n{code}\n{marks}", attributes(metadata))
}

fn attributes(metadata: &Metadata) -> String {
    let is_word = |key: &str| {
        !key.is_empty()
            && key.chars().all(|character| character.is_alphanumeric() || "_-.".contains(character))
    };
    let pairs: String = metadata
        .iter()
        .filter(|(key, _)| is_word(key))
        .map(|(key, value)| format!(" {key}={value}"))
        .collect();
    // A backtick would undo a fence, and `>` could end a comment.
    pairs.replace('`', "\\u0060").replace('>', "\\u003e")
}

/// Without what Jupyter puts on every cell.
fn telling(metadata: &Metadata) -> Metadata {
    let defaults = json!({
        "tags": [],
        "editable": true,
        "slideshow": {"slide_type": ""},
        "jupyter": {"outputs_hidden": false},
    });
    let tells = |(key, value): &(String, Value)| {
        !INCIDENTAL.contains(&key.as_str()) && defaults.get(key) != Some(value)
    };
    metadata.clone().into_iter().filter(tells).collect()
}
