//! Paths on disk.

use std::io;
use std::path::{Component, Path, PathBuf};

/// `path`, or `.` for the empty path, which the system does not take for the current folder.
pub fn on_disk(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// Where `path` is, or would be, once links and `..` are followed.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    let mut real = PathBuf::new();
    for part in std::path::absolute(path)?.components() {
        match part {
            Component::ParentDir => _ = real.pop(),
            Component::Normal(_) => {
                real = real.join(part).canonicalize().unwrap_or_else(|_| real.join(part))
            }
            _ => real.push(part),
        }
    }
    Ok(real)
}
