//! What clients send. Fields that we do not know are ignored, and so are those that we do not need.

use std::collections::BTreeMap;

use bytes::Bytes;
use serde::Deserialize;
use serde_json::from_slice;

use super::extension::{CellList, Metadata, Question};
use super::outgoing::ErrorContent;

const CELLS: &str = "nini_cells";
const CHECK: &str = "nini_check_request";
const REDRAW: &str = "nini_redraw_request";

/// A message whose signature has been checked.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// The route back to the client.
    pub(super) identities: Vec<Bytes>,
    /// Kept as it came, since every answer carries it as its parent.
    pub(super) header: Bytes,
    pub(super) kind: String,
    pub(super) metadata: Bytes,
    pub(super) content: Bytes,
}

/// What a request asks for.
pub(crate) enum Call {
    KernelInfo,
    Execute(Execute),
    Complete(Cursor),
    Inspect(Cursor),
    IsComplete(Cursor),
    History(HistoryQuery),
    CommInfo,
    CommOpen(Comm),
    Interrupt,
    Shutdown(Shutdown),
    Cells(CellList),
    Check(Question),
    Redraw(Question),
    Unknown,
}

impl Request {
    pub(crate) fn call(&self) -> Result<Call, ErrorContent> {
        let content = &self.content;
        let call = match self.kind.as_str() {
            "kernel_info_request" => Ok(Call::KernelInfo),
            "execute_request" => from_slice(content).map(Call::Execute),
            "complete_request" => from_slice(content).map(Call::Complete),
            "inspect_request" => from_slice(content).map(Call::Inspect),
            "is_complete_request" => from_slice(content).map(Call::IsComplete),
            "history_request" => from_slice(content).map(Call::History),
            "comm_info_request" => Ok(Call::CommInfo),
            "comm_open" => from_slice(content).map(Call::CommOpen),
            "interrupt_request" => Ok(Call::Interrupt),
            "shutdown_request" => Ok(Call::Shutdown(from_slice(content).unwrap_or_default())),
            CELLS => from_slice(content).map(Call::Cells),
            CHECK => from_slice(content).map(Call::Check),
            REDRAW => from_slice(content).map(Call::Redraw),
            _ => Ok(Call::Unknown),
        };
        call.map_err(|error| {
            ErrorContent::plain("BadRequest", format!("Cannot read this {}: {error}.", self.kind))
        })
    }

    pub(crate) fn is_execute(&self) -> bool {
        self.kind == "execute_request"
    }

    pub(crate) fn is_cell_list(&self) -> bool {
        self.kind == CELLS
    }

    /// Whether the extension asks it unbidden, so that it must give way to everything else.
    pub(crate) fn is_background(&self) -> bool {
        matches!(self.kind.as_str(), CHECK | REDRAW)
    }

    /// Tells one client from another.
    pub(crate) fn client(&self) -> String {
        from_slice::<Sender>(&self.header).unwrap_or_default().session
    }

    /// Whether it must not wait behind a running cell, whichever socket it came on.
    pub(crate) fn is_urgent(&self) -> bool {
        matches!(self.kind.as_str(), "interrupt_request" | "shutdown_request")
    }

    /// The type of its reply, if it is of a type that has one.
    pub(crate) fn reply_kind(&self) -> Option<String> {
        self.kind.strip_suffix("_request").map(|name| format!("{name}_reply"))
    }

    pub(crate) fn notebook_cell(&self) -> NotebookCell {
        from_slice(&self.metadata).unwrap_or_default()
    }
}

#[derive(Default, Deserialize)]
struct Sender {
    session: String,
}

/// What notebook front ends add to an execute request.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct NotebookCell {
    pub(crate) cell_id: Option<String>,
    pub(crate) deleted_cells: Option<Vec<String>>,
    /// JupyterLab sends the cell's own too.
    #[serde(flatten)]
    pub(crate) metadata: Metadata,
}

#[derive(Deserialize)]
pub(crate) struct Execute {
    pub(crate) code: String,
    pub(crate) user_expressions: Option<BTreeMap<String, String>>,
    silent: Option<bool>,
    store_history: Option<bool>,
    stop_on_error: Option<bool>,
}

impl Execute {
    pub(crate) fn is_silent(&self) -> bool {
        self.silent == Some(true)
    }

    pub(crate) fn stores_history(&self) -> bool {
        !self.is_silent() && self.store_history != Some(false)
    }

    pub(crate) fn stops_on_error(&self) -> bool {
        !self.is_silent() && self.stop_on_error != Some(false)
    }
}

/// Code with a place in it.
#[derive(Deserialize)]
pub(crate) struct Cursor {
    pub(crate) code: String,
    cursor_pos: Option<usize>,
}

impl Cursor {
    /// The place in bytes. Jupyter counts code points.
    pub(crate) fn offset(&self) -> usize {
        let at = self.cursor_pos.and_then(|position| self.code.char_indices().nth(position));
        at.map_or(self.code.len(), |(offset, _)| offset)
    }

    /// The code points before byte `offset`.
    pub(crate) fn position(&self, offset: usize) -> usize {
        self.code.char_indices().take_while(|&(start, _)| start < offset).count()
    }
}

#[derive(Deserialize)]
pub(crate) struct HistoryQuery {
    pub(crate) output: Option<bool>,
    #[serde(flatten)]
    pub(crate) access: HistoryAccess,
}

#[derive(Deserialize)]
#[serde(tag = "hist_access_type", rename_all = "lowercase")]
pub(crate) enum HistoryAccess {
    Tail { n: Option<usize> },
    Range { session: Option<i64>, start: Option<u64>, stop: Option<u64> },
    Search { pattern: Option<String>, unique: Option<bool>, n: Option<usize> },
}

#[derive(Deserialize)]
pub(crate) struct Comm {
    pub(crate) comm_id: String,
}

#[derive(Default, Deserialize)]
pub(crate) struct Shutdown {
    pub(crate) restart: bool,
}
