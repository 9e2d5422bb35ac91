//! The text of a notebook. Keys are in alphabetical order, as Jupyter writes them.

use std::collections::BTreeMap;

use nini_engine::Language;
use serde::Serialize;
use serde_json::ser::{PrettyFormatter, Serializer};
use serde_json::{Value, json};

use crate::lesson::metadata::Metadata;
use crate::lesson::notebook::{CellKind, NotebookCell};
use crate::names;

#[derive(Serialize)]
struct NotebookJson<'a> {
    cells: Vec<CellJson<'a>>,
    metadata: Value,
    nbformat: u32,
    nbformat_minor: u32,
}

#[derive(Serialize)]
struct CellJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    attachments: Option<&'a BTreeMap<String, Metadata>>,
    cell_type: &'static str,
    /// Null, in a cell of code.
    #[serde(skip_serializing_if = "Option::is_none")]
    execution_count: Option<()>,
    id: String,
    metadata: &'a Metadata,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<[(); 0]>,
    source: Vec<&'a str>,
}

pub(super) fn write(cells: &[NotebookCell], kernel: &dyn Language) -> String {
    let notebook = NotebookJson {
        cells: cells.iter().enumerate().map(cell_json).collect(),
        metadata: metadata(kernel),
        nbformat: 4,
        nbformat_minor: 5,
    };
    let mut bytes = Vec::with_capacity(cells.iter().map(|cell| cell.source.len() + 300).sum());
    // Jupyter's own layout, so that saving there changes little.
    let layout = PrettyFormatter::with_indent(b" ");
    let _ = notebook.serialize(&mut Serializer::with_formatter(&mut bytes, layout));
    String::from_utf8(bytes).unwrap_or_default() + "\n"
}

fn metadata(kernel: &dyn Language) -> Value {
    let info = kernel.info();
    json!({
        "kernelspec": {"display_name": info.display_name, "language": info.name, "name": info.name},
        // As the kernel reports it, but for the version, which would change with every release.
        "language_info": {
            "codemirror_mode": info.name,
            "file_extension": format!(".{}", info.extension),
            "mimetype": format!("text/x-{}", info.name),
            "name": info.name,
            "pygments_lexer": info.pygments_lexer,
        },
    })
}

fn cell_json((index, cell): (usize, &NotebookCell)) -> CellJson<'_> {
    let is_code = cell.kind == CellKind::Code;
    CellJson {
        attachments: Some(&cell.attachments).filter(|all| !all.is_empty() && !is_code),
        cell_type: match cell.kind {
            CellKind::Code => "code",
            CellKind::Markdown => "markdown",
            CellKind::Raw => "raw",
        },
        execution_count: is_code.then_some(()),
        id: names::digest([&index.to_string(), " ", &cell.source].concat()),
        metadata: &cell.metadata,
        outputs: is_code.then_some([]),
        source: cell.source.split_inclusive('\n').collect(),
    }
}
