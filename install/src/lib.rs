//! Registers the kernels with Jupyter, and starts JupyterLab.
//!
//! `wheel/` holds what the Python wheel puts beside the program. Its extension for JupyterLab is
//! also the one that [`install`] writes.

mod files;
mod lab;
mod place;
mod register;

use std::io;
use std::path::{Path, PathBuf};

pub use lab::prepare_lab;
pub use place::Place;
pub use register::{Change, install, uninstall};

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

fn cannot_change(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |reason| Error::Write { path: path.to_owned(), reason }
}

fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    nini_gallery::output::write(path, bytes).map_err(cannot_change(path))
}
