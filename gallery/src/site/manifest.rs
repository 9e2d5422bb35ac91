//! A build's record of what it wrote, kept in the site.

use std::collections::{BTreeMap, HashMap};
use std::env;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path};
use std::time::UNIX_EPOCH;

use nini_lessons::error::Error;
use nini_lessons::names;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::RawValue;

use super::drawings::Drawings;

const VERSION: u32 = 1;

#[derive(Default)]
pub(super) struct Manifest {
    /// Every file that a build may replace or remove.
    pub(super) files: BTreeMap<String, Record>,
    /// What was drawn, unless another release drew it, which may draw differently.
    pub(super) drawings: Option<HashMap<String, Drawings>>,
    /// That of the manifest's own file.
    written: Option<Metadata>,
}

/// The file's shape.
#[derive(Deserialize, Serialize)]
struct Stored<Files, Drawn> {
    version: u32,
    files: Files,
    /// Stands for the program that made the files.
    builder: String,
    /// Only the same program reads this, so its shape may change without a new version.
    drawings: Drawn,
}

/// A file's digest and size. The default stands for a file of ours whose contents are in doubt.
#[derive(Clone, Default, PartialEq, Deserialize, Serialize)]
pub(super) struct Record(pub(super) String, pub(super) u64);

/// Names and records, written as a map.
struct Listed<I>(I);

impl Manifest {
    /// One that is missing or damaged claims no files.
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            read => read.map_err(Error::io("read", path))?,
        };
        let text = str::from_utf8(&bytes).unwrap_or_default();
        let Ok(mut stored) = serde_json::from_str::<Stored<BTreeMap<String, _>, &RawValue>>(text)
        else {
            return Ok(Self::default());
        };
        if stored.version > VERSION {
            let message = format!(
                "{} was written by a newer nini. Upgrade, or build into another folder.",
                path.display()
            );
            return Err(Error::Usage(message));
        }
        stored.files.retain(|name, _| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        });
        let drawings = Some(stored.drawings.get()).filter(|_| stored.builder == builder());
        Ok(Self {
            files: stored.files,
            drawings: drawings.and_then(|json| serde_json::from_str(json).ok()),
            written: fs::metadata(path).ok(),
        })
    }

    /// It is written as it is made, since a large course's takes megabytes.
    pub(super) fn write<'a>(
        path: &Path,
        files: impl Iterator<Item = (&'a str, &'a Record)> + Clone,
        drawings: &BTreeMap<String, Drawings>,
    ) -> io::Result<()> {
        let stored =
            Stored { version: VERSION, files: Listed(files), builder: builder(), drawings };
        let mut file = BufWriter::with_capacity(1 << 16, File::create(path)?);
        serde_json::to_writer(&mut file, &stored)?;
        file.flush()
    }

    /// Whether a file of the site has surely not changed since the manifest was put in place.
    pub(super) fn is_newer_than(&self, file: &Metadata) -> bool {
        let Some(own) = &self.written else { return false };
        // A program can set back the time of modification, but not this one.
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            if (file.ctime(), file.ctime_nsec()) >= (own.ctime(), own.ctime_nsec()) {
                return false;
            }
        }
        matches!((file.modified(), own.modified()), (Ok(file), Ok(own)) if file < own)
    }
}

impl<'a, I: Iterator<Item = (&'a str, &'a Record)> + Clone> Serialize for Listed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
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
