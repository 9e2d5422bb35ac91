//! Writing one output file whole, or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::held;

/// Replaces the file at `path`. If the disk fills up, the earlier file stays as it was.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link or a device is written through, not replaced.
    if fs::symlink_metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::Builder::new()
        .prefix(".nini")
        .make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.as_file_mut().write_all(bytes)?;
    held::replace(draft, path)
}
