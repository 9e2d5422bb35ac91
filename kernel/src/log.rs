//! Jupyter's log, which anyone who can reach a port could otherwise fill.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicU64, Ordering};

/// After this many lines, only the hundredth is written, then the thousandth, and so on.
const IN_FULL: u64 = 20;

/// Unlike `eprintln!`, it does not panic if the log has closed.
pub(crate) fn log(message: impl Display) {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let count = COUNT.fetch_add(1, Ordering::Relaxed) + 1;
    if count <= IN_FULL {
        let _ = writeln!(io::stderr(), "nini kernel: {message}");
    } else if count == 10_u64.pow(count.ilog10()) {
        let _ = writeln!(io::stderr(), "nini kernel: {message} ({count} so far; most go unlogged)");
    }
}
