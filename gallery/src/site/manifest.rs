//! A build's record of what it wrote, kept in the site.

use std::collections::BTreeMap;
use std::path::{Component, Path};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, fs, io};

use nini_lessons::error::Error;
use nini_lessons::names;
use serde::{Deserialize, Serialize};

use super::drawings::Drawings;

const VERSION: u32 = 1;

#[derive(Default, Deserialize, Serialize)]
pub(super) struct Manifest {
    version: u32,
    /// Every file that a build may replace or remove.
    pub(super) files: BTreeMap<String, Record>,
    /// Stands for the program that made the files.
    builder: String,
    /// Only the same program reads this, so its shape may change without a new version.
    drawings: Box<serde_json::value::RawValue>,
    #[serde(skip)]
    pub(super) written: Option<SystemTime>,
}

/// A file's digest and size. The default stands for a file of ours whose contents are in doubt.
#[derive(Clone, Default, PartialEq, Deserialize, Serialize)]
pub(super) struct Record(pub(super) String, pub(super) u64);

impl Manifest {
    pub(super) fn new(
        files: BTreeMap<String, Record>,
        drawings: &BTreeMap<String, Drawings>,
    ) -> Self {
        let drawings = serde_json::value::to_raw_value(drawings).unwrap_or_default();
        Self { version: VERSION, files, builder: builder(), drawings, written: None }
    }

    /// One that is missing or damaged claims no files.
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            read => read.map_err(Error::io("read", path))?,
        };
        let mut manifest: Self = serde_json::from_slice(&bytes).unwrap_or_default();
        if manifest.version > VERSION {
            let message = format!(
                "{} was written by a newer nini. Upgrade, or build into another folder.",
                path.display()
            );
            return Err(Error::Usage(message));
        }
        manifest.files.retain(|name, _| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        });
        manifest.written = fs::metadata(path).and_then(|metadata| metadata.modified()).ok();
        Ok(manifest)
    }

    /// What was drawn, unless another release drew it, which may draw differently.
    pub(super) fn drawings(&self) -> Option<BTreeMap<String, Drawings>> {
        serde_json::from_str(self.drawings.get()).ok().filter(|_| self.builder == builder())
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(self).unwrap_or_default()
    }
}

/// The version alone would not tell apart two builds from source.
fn builder() -> String {
    static BUILDER: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
        let program = env::current_exe().and_then(fs::metadata).ok();
        let stamp = program.map(|program| {
            (program.len(), program.modified().ok().map(|time| time.duration_since(UNIX_EPOCH)))
        });
        format!("{}-{}", env!("CARGO_PKG_VERSION"), names::digest(format!("{stamp:?}")))
    });
    BUILDER.clone()
}
