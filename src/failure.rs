//! The ways in which a command fails, and their exit codes.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub(crate) enum Failure {
    /// Faults in the user's programs or lessons, which have been shown.
    Faults,
    /// Wrong usage, or a file that cannot be read or written: what happened, and the cure.
    Trouble(String),
}

impl Failure {
    /// `action` is what could not be done to `path`, such as `read`.
    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        let cure = match error.kind() {
            io::ErrorKind::NotFound => "\n  Check the name, and that its folder exists.",
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
                "\n  Use a file or folder that you have permission for."
            }
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "\n  Free some space on the disk, and try again."
            }
            io::ErrorKind::IsADirectory => "\n  Name a file, not a folder.",
            _ => "",
        };
        Self::Trouble(format!("Cannot {action} {}: {error}{cure}", path.display()))
    }

    /// Adds to a trouble what `cure` finds.
    pub(crate) fn with_cure(self, cure: impl FnOnce() -> Option<String>) -> Self {
        match self {
            Self::Trouble(message) => {
                Self::Trouble(cure().into_iter().fold(message, |all, cure| all + "\n  " + &cure))
            }
            Self::Faults => self,
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        match self {
            Self::Faults => ExitCode::from(1),
            Self::Trouble(message) => {
                tell(&format!("\x1b[1;31merror\x1b[0m: {message}\n"));
                ExitCode::from(2)
            }
        }
    }
}

impl From<nini_gallery::Error> for Failure {
    fn from(error: nini_gallery::Error) -> Self {
        Self::Trouble(error.to_string())
    }
}

pub(crate) fn tell_faults(faults: &[nini_gallery::Fault]) {
    for batch in faults.chunks(1000) {
        tell(&batch.iter().map(|fault| fault.render(true) + "\n").collect::<String>());
    }
}

/// Writes to standard output. A reader that has stopped reading is no failure.
pub(crate) fn print(bytes: &[u8]) -> Result<(), Failure> {
    match io::stdout().write_all(bytes) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write", Path::new("standard output"), &error))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. Colours are dropped unless it is a terminal that wants them.
pub(crate) fn tell(text: &str) {
    // With standard error closed, there is nobody left to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
