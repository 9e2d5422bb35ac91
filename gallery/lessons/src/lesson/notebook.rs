//! Jupyter's file format, version 4.

use std::collections::BTreeMap;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use super::fence::Kernel;
use super::metadata::Metadata;
use crate::fault::{Fault, Place};
use crate::{names, pupils};

/// What starts the address of an image that is kept inside a notebook.
pub(crate) const ATTACHMENT: &str = "attachment:";

/// Marks a Markdown cell whose fences are cells. A notebook has one kernel, and a lesson may use
/// several languages.
pub(crate) const RUNS_FENCES: &str = "nini_runs_fences";

/// The key of the metadata that the kernel and `nini mark` read. See `docs/notebooks.md`.
pub(crate) const TASK_TAG: &str = "nini";

const IMAGE_TYPES: [(&str, &str); 7] = [
    ("image/png", "png"),
    ("image/jpeg", "jpg"),
    ("image/jpeg", "jpeg"),
    ("image/gif", "gif"),
    ("image/webp", "webp"),
    ("image/bmp", "bmp"),
    ("image/svg+xml", "svg"),
];

/// A notebook without its outputs.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(expecting = "a notebook")]
pub(crate) struct Notebook {
    pub(crate) cells: Vec<NotebookCell>,
    #[serde(default, deserialize_with = "or_empty")]
    pub(crate) metadata: Metadata,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a cell")]
pub(crate) struct NotebookCell {
    #[serde(rename = "cell_type")]
    pub(crate) kind: CellKind,
    #[serde(default, deserialize_with = "lines")]
    pub(crate) source: String,
    #[serde(default, deserialize_with = "or_empty")]
    pub(crate) metadata: Metadata,
    /// Under each name, the image in one or more types.
    #[serde(default, deserialize_with = "or_empty")]
    pub(crate) attachments: BTreeMap<String, Metadata>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CellKind {
    Markdown,
    Code,
    Raw,
}

/// An image kept inside a notebook.
#[derive(Clone, Debug)]
pub struct Attachment {
    /// Made from the bytes, so that no two images share one.
    pub file_name: String,
    /// The image.
    pub bytes: Vec<u8>,
}

impl Notebook {
    pub(crate) fn parse(path: &Path, text: &str) -> Result<Self, Box<Fault>> {
        serde_json::from_str(text).map_err(|error| {
            let place =
                Place { cell: None, line: error.line().max(1), column: error.column().max(1) };
            let (cause, hint) = diagnose(text, &error);
            let message = format!("This notebook cannot be read: {cause}.");
            Box::new(Fault::error(path, place, message).hint(hint))
        })
    }

    /// A site's download is what a pupil hands in.
    pub(crate) fn download_warning(&self, path: &Path) -> Option<Fault> {
        self.cells.iter().find(|cell| cell.metadata.contains_key(TASK_TAG))?;
        let message = "This notebook was downloaded from a site, so it may be a pupil's work. \
            It is published as a lesson.";
        Some(Fault::warning(path, Place::START, message).hint(pupils::KEEP_APART))
    }

    pub(crate) fn kernel(&self) -> Kernel {
        Kernel::of(&self.metadata)
    }
}

impl NotebookCell {
    pub(crate) fn new(kind: CellKind, source: impl Into<String>, metadata: Metadata) -> Self {
        Self { kind, source: source.into(), metadata, attachments: BTreeMap::new() }
    }

    /// The image that the cell's text calls `attachment:NAME`.
    pub(crate) fn attachment(&self, name: &str) -> Option<Attachment> {
        let decoded = percent_encoding::percent_decode_str(name).decode_utf8_lossy();
        let bundle = self.attachments.get(name).or_else(|| self.attachments.get(&*decoded))?;
        let (data, extension) = IMAGE_TYPES
            .iter()
            .find_map(|(kind, extension)| Some((bundle.get(*kind)?, extension)))?;
        let text = joined(data)?;
        // Some tools keep SVG as text.
        let is_text = *extension == "svg" && text.trim_start().starts_with('<');
        let bytes = if is_text {
            text.into_bytes()
        } else {
            BASE64.decode(text.replace(char::is_whitespace, "")).ok()?
        };
        Some(Attachment { file_name: format!("{}.{extension}", names::digest(&bytes)), bytes })
    }

    /// Keeps an image in the cell, unless Jupyter does not show its type. Returns whether it did.
    pub(crate) fn attach(&mut self, name: &str, bytes: &[u8]) -> bool {
        let extension = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        let Some((kind, _)) = IMAGE_TYPES.iter().find(|(_, known)| *known == extension) else {
            return false;
        };
        self.attachments.insert(
            name.to_owned(),
            Metadata::from_iter([((*kind).to_owned(), json!(BASE64.encode(bytes)))]),
        );
        true
    }
}

/// Why `text` is no notebook, and what to do.
fn diagnose(text: &str, error: &serde_json::Error) -> (String, &'static str) {
    const RESAVE: &str = "Save it again from Jupyter, or go back to an earlier copy.";
    let known = [
        (text.trim().is_empty(), "the file is empty", "Remove it, or make a new one in Jupyter."),
        (text.contains("\n<<<<<<<"), "it holds a merge conflict", "Keep one side of each."),
        (text.contains("\"worksheets\""), "its format is too old", RESAVE),
        (error.is_eof(), "it ends too soon", RESAVE),
        (!text.contains("\"cells\""), "it has no cells", RESAVE),
    ];
    match known.into_iter().find(|(applies, ..)| *applies) {
        Some((_, cause, hint)) => (cause.to_owned(), hint),
        None => (error.to_string().split(" at line ").take(1).collect(), RESAVE),
    }
}

fn or_empty<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

fn lines<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let text = joined(&Value::deserialize(deserializer)?);
    let text = text.ok_or_else(|| {
        serde::de::Error::custom("a cell's `source` must be text or a list of lines")
    })?;
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// Notebooks hold text as one string or as a list of lines.
fn joined(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Array(lines) => lines.iter().map(Value::as_str).collect(),
        other => other.as_str().map(str::to_owned),
    }
}
