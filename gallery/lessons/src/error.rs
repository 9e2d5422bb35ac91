//! Failures that are not the fault of a lesson.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::held;

/// Something that stopped the work before lessons could be judged.
#[derive(Debug)]
pub enum Error {
    /// The computer refused.
    Io {
        /// What was being tried: `read`, `write` and so on.
        action: &'static str,
        /// To what.
        path: PathBuf,
        /// Why it failed.
        source: io::Error,
    },
    /// The request makes no sense, or would do harm.
    Usage(String),
}

impl Error {
    /// For `map_err`: names what was being done to which file.
    #[doc(hidden)]
    pub fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }

    #[doc(hidden)]
    pub fn no_lessons(folder: &Path) -> Self {
        let cure = "Lessons end in .md, .qmd or .ipynb. To start a course, run: nini new my-course";
        Self::Usage(format!("There are no lessons in {}. {cure}", folder.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (action, path, source) = match self {
            Self::Usage(message) => return formatter.write_str(message),
            Self::Io { action, path, source } => (action, path.display(), source),
        };
        write!(formatter, "Cannot {action} {path}: ")?;
        match source.kind() {
            io::ErrorKind::NotFound => write!(formatter, "there is no such file or folder."),
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                write!(formatter, "the disk is full. Make some room and try again.")
            }
            io::ErrorKind::InvalidFilename => write!(
                formatter,
                "this computer does not allow that name. Choose a short one, of letters, digits and dashes."
            ),
            _ if held::is_held(source) => write!(
                formatter,
                "another program has it open, or you have no right to it. Close it and try again."
            ),
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem
                if *action != "read" =>
            {
                write!(formatter, "the folder is read-only. Choose one that you may write to.")
            }
            _ => write!(formatter, "{source}"),
        }
    }
}

impl std::error::Error for Error {}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_is_called_that() {
        let full = Path::new("/dev/full");
        let error = std::fs::write(full, "a").map_err(Error::io("write", full)).unwrap_err();
        assert!(error.to_string().starts_with("Cannot write /dev/full: the disk is full."));
    }
}
