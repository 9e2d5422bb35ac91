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

/// `word` as it must be typed in a command.
pub fn for_shell(word: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "._-/:".contains(character);
    if word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) {
        // Before the closing quote, a folder's last `\` would make that part of the name.
        let end = if word.ends_with('\\') { "." } else { "" };
        format!("\"{word}{end}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// The path from the top of a course of what is called `path` in `folder`, unless it climbs out.
pub(crate) fn from_top(folder: &str, path: &str) -> Option<String> {
    let folder = if path.starts_with('/') { "" } else { folder };
    let mut parts: Vec<&str> = Vec::new();
    for part in folder.split('/').chain(path.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
