//! Jupyter's log.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line. Unlike `eprintln!`, it does not panic if the log has closed.
pub(crate) fn log(message: impl Display) {
    let _ = writeln!(io::stderr(), "nini kernel: {message}");
}
