//! Writing files.

use std::path::Path;

use crate::error::{Error, cannot_change};

/// Paths within one folder, and their contents.
pub(crate) type Files = Vec<(&'static str, Vec<u8>)>;

pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    nini_gallery::output::write(path, bytes).map_err(cannot_change(path))
}
