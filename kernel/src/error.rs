//! Why the kernel could not start.

use std::io;
use std::path::PathBuf;

/// Why the kernel could not start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The connection file is missing or wrong.
    #[error(
        "Cannot use the connection file {}: {reason}. Jupyter writes this file when it starts \
         the kernel; to open a notebook, run `nini lab`.", path.display()
    )]
    ConnectionFile {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// A socket could not be opened.
    #[error("Cannot listen on {address}: {reason}. Restart the kernel to try again.")]
    Listen {
        /// Where it should have been.
        address: String,
        /// What the system said.
        reason: String,
    },
    /// The system refused a thread or a signal handler.
    #[error("Cannot start the kernel: {0}.")]
    System(io::Error),
}
