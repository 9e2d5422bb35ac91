//! A Jupyter kernel for any of the engine's languages.
//!
//! Two threads share the work. The caller's thread runs the sockets (`net`), so heartbeats,
//! interrupts and shutdowns are answered even while a cell runs. A worker thread (`shell`) owns
//! the session and takes requests one at a time. `protocol` is what passes between them.

mod channel;
mod error;
mod interrupt;
mod iopub;
mod lock;
mod log;
mod net;
mod parent;
mod protocol;
mod shell;

use std::path::Path;

use nini_engine::{Fonts, Language};

pub use error::Error;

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
