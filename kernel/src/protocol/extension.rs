//! The messages that only our JupyterLab extension sends and gets. See `types.d.ts` in its source.

use serde::{Deserialize, Serialize};

/// The extension and the kernel are installed apart, so they may be of different releases.
const VERSION: u64 = 1;

/// A notebook cell's metadata, such as its `tags`.
pub(crate) type Metadata = serde_json::Map<String, serde_json::Value>;

/// The content of `nini_cells`: a notebook's code cells, from the top.
#[derive(Deserialize)]
pub(crate) struct CellList {
    version: u64,
    pub(crate) cells: Vec<CellText>,
    /// The id of the cell that has the cursor.
    pub(crate) active: Option<String>,
}

impl CellList {
    pub(crate) fn is_understood(&self) -> bool {
        self.version == VERSION
    }
}

#[derive(Deserialize)]
pub(crate) struct CellText {
    pub(crate) id: String,
    pub(crate) code: String,
    #[serde(default)]
    pub(crate) metadata: Metadata,
}

/// The content of `nini_check_request` and `nini_redraw_request`.
#[derive(Deserialize)]
pub(crate) struct Question {
    /// The id of a cell in the latest list.
    pub(crate) cell: String,
}

/// A diagnostic, for underlining.
#[derive(Debug, Serialize)]
pub(crate) struct Mark {
    /// A line and a column, from 1. Columns count code points.
    pub(crate) from: (usize, usize),
    pub(crate) to: (usize, usize),
    pub(crate) severity: &'static str,
    pub(crate) message: String,
    pub(crate) hints: Vec<String>,
    pub(crate) fix: Option<String>,
    /// `Line 3`, in the pupil's language.
    pub(crate) place: String,
    /// What stands before the fix, or in place of one that is empty.
    pub(crate) offer: String,
}
