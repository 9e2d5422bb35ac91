//! A Jupyter kernel for any of the engine's languages.
//!
//! Two threads share the work. The caller's thread runs the sockets (`net`), so heartbeats,
//! interrupts and shutdowns are answered even while a cell runs. A worker thread (`shell`) owns
//! the session and takes requests one at a time. `protocol` is what passes between them.

mod channel;
mod interrupt;
mod net;
mod parent;
mod protocol;
mod shell;

use std::io;
use std::path::{Path, PathBuf};

use nini_engine::{Fonts, Language};

/// Serves the clients of `connection_file` until one of them asks for a shutdown, or until the
/// Jupyter that started this process ends.
pub fn run(
    connection_file: &Path,
    language: &'static dyn Language,
    fonts: Fonts,
) -> Result<(), Error> {
    let connection = net::Connection::read(connection_file)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    runtime.map_err(Error::System)?.block_on(net::serve(connection, language, fonts))
}

/// Reads `bytes` as an unsigned message, one frame to a line.
#[cfg(fuzzing)]
pub fn read_any_message(bytes: &[u8]) {
    let frames: Vec<_> =
        bytes.split(|&byte| byte == b'\n').map(bytes::Bytes::copy_from_slice).collect();
    let Ok(request) = protocol::Wire::new("").decode(&frames) else { return };
    request.notebook_cell();
    if let Ok(protocol::Call::Complete(cursor)) = request.call() {
        assert!(cursor.code.is_char_boundary(cursor.offset()));
    }
}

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

/// Writes a line to Jupyter's log. Unlike `eprintln!`, it does not panic if the log has closed.
fn log(message: impl std::fmt::Display) {
    use io::Write;
    let _ = writeln!(io::stderr(), "nini kernel: {message}");
}

/// Locks data that stays sound even if a thread panicked while it held the lock.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
