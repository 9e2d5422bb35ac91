//! The bundled course, written out as notebooks.

use std::path::{Path, PathBuf};

use nini_gallery::markdown_to_notebook;

use super::showpieces;
use crate::disk::write_file;
use crate::error::Error;

/// Paths from the top of the course, in order, and their contents.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/course.rs"));

/// Writes the files that `folder` lacks, and returns the path of the first lesson within it.
pub(super) fn write(folder: &Path, say: &dyn Fn(&str)) -> Result<Option<PathBuf>, Error> {
    let mut kept = 0;
    for &(name, bytes) in FILES {
        let path = folder.join(notebook_name(name).as_deref().unwrap_or(name));
        if path.symlink_metadata().is_ok() {
            kept += 1;
        } else if name.ends_with(".md") {
            let markdown = linking_to_notebooks(&String::from_utf8_lossy(bytes));
            let notebook = markdown_to_notebook(&markdown, &|_| None);
            write_file(&path, showpieces::drawn(&notebook).unwrap_or(notebook).as_bytes())?;
        } else {
            write_file(&path, bytes)?;
        }
    }
    let folder = folder.display();
    say(&match kept {
        0 => format!("The course is in {folder}, as notebooks."),
        _ => format!("The course is in {folder}. The files that were already there are untouched."),
    });
    let mut lessons = FILES.iter().filter(|(name, _)| !name.ends_with("index.md"));
    Ok(lessons.find_map(|(name, _)| notebook_name(name)).map(PathBuf::from))
}

fn notebook_name(name: &str) -> Option<String> {
    name.strip_suffix(".md").map(|stem| format!("{stem}.ipynb"))
}

fn linking_to_notebooks(markdown: &str) -> String {
    let relink = |rest: &str| {
        let (address, after) = rest.split_at(rest.find([')', '#', ' ', '\n'])?);
        notebook_name(address).filter(|_| !address.contains(':')).map(|name| name + after)
    };
    let pieces = markdown.split("](").map(|rest| relink(rest).unwrap_or_else(|| rest.to_owned()));
    pieces.collect::<Vec<_>>().join("](")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_lessons_change() {
        assert_eq!(
            linking_to_notebooks("See [a.md](../a.md#sun), [b](b.md), [c](https://c.org/c.md)."),
            "See [a.md](../a.ipynb#sun), [b](b.ipynb), [c](https://c.org/c.md)."
        );
    }
}
