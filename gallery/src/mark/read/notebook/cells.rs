//! As much of a notebook's JSON as marking needs. Outputs and pictures are never kept.

use nini_lessons::names::digest;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// How far a cell may have moved, and still be known as untouched.
const FURTHEST_MOVE: usize = 4;

#[derive(Deserialize)]
pub(super) struct Notebook {
    pub(super) cells: Vec<Cell>,
}

#[derive(Deserialize)]
pub(super) struct Cell {
    cell_type: String,
    #[serde(default, deserialize_with = "joined")]
    pub(super) source: String,
    #[serde(default)]
    id: Option<String>,
    #[serde(default)]
    metadata: Metadata,
}

#[derive(Default, Deserialize)]
struct Metadata {
    #[serde(default)]
    nini: Value,
}

/// What a download writes on the cell of an exercise or an open task.
#[derive(PartialEq, Eq, Deserialize)]
pub(super) struct Tag {
    pub(super) lesson: String,
    pub(super) names: Vec<String>,
}

impl Cell {
    pub(super) fn is_code(&self) -> bool {
        self.cell_type == "code"
    }

    pub(super) fn tag(&self) -> Option<Tag> {
        Tag::deserialize(&self.metadata.nini).ok()
    }

    pub(super) fn tag_version(&self) -> Option<u64> {
        self.metadata.nini.get("version")?.as_u64()
    }

    /// Whether it came with the lesson. Jupyter's own ids are never sixteen hex digits.
    pub(super) fn is_given(&self) -> bool {
        let is_digest = |id: &String| id.len() == 16 && id.bytes().all(|b| b.is_ascii_hexdigit());
        self.id.as_ref().is_some_and(is_digest)
    }

    /// A download's ids are digests of place and text, so they tell of a starter that the course
    /// no longer has. `index` is where the cell stands now.
    pub(super) fn is_untouched(&self, index: usize) -> bool {
        let mut places = index.saturating_sub(FURTHEST_MOVE)..=index + FURTHEST_MOVE;
        self.is_given()
            && places.any(|place| self.id == Some(digest(format!("{place} {}", self.source))))
    }

    /// Its code. That of a language which is not the notebook's stands fenced in a Markdown cell.
    pub(super) fn code(&self) -> &str {
        let fenced = self.source.trim().strip_prefix("```").filter(|_| !self.is_code());
        let inside = fenced.and_then(|rest| Some(rest.split_once('\n')?.1.rsplit_once('\n')?.0));
        inside.unwrap_or(&self.source)
    }
}

fn joined<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Source {
        Whole(String),
        Lines(Vec<String>),
    }
    let text = match Source::deserialize(deserializer)? {
        Source::Whole(text) => text,
        Source::Lines(lines) => lines.concat(),
    };
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}
