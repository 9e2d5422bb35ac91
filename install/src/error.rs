//! Why installing failed.

use std::io;
use std::path::{Path, PathBuf};

/// Why installing failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be written or removed.
    #[error("Cannot change {}: {reason}. {}", path.display(), cure(reason))]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        reason: io::Error,
    },
    /// Something that is needed is missing or broken. The text says what to do.
    #[error("{0}")]
    Unavailable(String),
}

fn cure(reason: &io::Error) -> &'static str {
    match reason.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "Make room on the disk.",
        _ => "Choose a folder that you may write to, or ask whoever looks after this computer.",
    }
}

pub(crate) fn cannot_change(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |reason| Error::Write { path: path.to_owned(), reason }
}
