//! The bundled course, written out as notebooks.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use nini_gallery::markdown_to_notebook;
use nini_lessons::names::slug;

use super::gallery::{self, Gallery};
use super::showpieces;
use crate::bundled::COURSE;
use crate::disk::write_file;
use crate::error::Error;

const HOME: &str = "index.md";

/// Writes the files that `folder` lacks, and returns the path of the first lesson within it.
pub(super) fn write(folder: &Path, say: &dyn Fn(&str)) -> Result<Option<PathBuf>, Error> {
    let path_of = |name: &str| folder.join(notebook_name(name).as_deref().unwrap_or(name));
    let is_missing = |name: &str| path_of(name).symlink_metadata().is_err();
    let kept = COURSE.iter().filter(|(name, _)| !is_missing(name)).count();
    let mut gallery = Gallery::default();
    for &(name, bytes) in COURSE.iter().filter(|(name, _)| *name != HOME) {
        let mut contents = Cow::Borrowed(bytes);
        if let Some(address) = notebook_name(name)
            && (is_missing(name) || is_missing(HOME))
        {
            let markdown = String::from_utf8_lossy(bytes);
            let notebook = markdown_to_notebook(&relinked(&markdown), &|_| None);
            let notebook = showpieces::drawn(&notebook).unwrap_or(notebook);
            gallery.add(&address, &notebook);
            contents = notebook.into_bytes().into();
        }
        if is_missing(name) {
            write_file(&path_of(name), &contents)?;
        }
    }
    if let Some((_, home)) = COURSE.iter().find(|(name, _)| *name == HOME && is_missing(HOME)) {
        let notebook = gallery.below(&relinked(&String::from_utf8_lossy(home)));
        write_file(&path_of(HOME), notebook.as_bytes())?;
    }
    let folder = folder.display();
    say(&match kept {
        0 => format!("The course is in {folder}, as notebooks."),
        _ => format!("The course is in {folder}. The files that were already there are untouched."),
    });
    let mut lessons = COURSE.iter().filter(|(name, _)| !name.ends_with("index.md"));
    Ok(lessons.find_map(|(name, _)| notebook_name(name)).map(PathBuf::from))
}

fn notebook_name(name: &str) -> Option<String> {
    name.strip_suffix(".md").map(|stem| format!("{stem}.ipynb"))
}

/// `markdown` with its links to the site's pages leading to notebooks.
fn relinked(markdown: &str) -> String {
    let relink = |rest: &str| {
        let (address, after) = rest.split_at(rest.find([')', '#', ' ', '\n'])?);
        if address.contains(':') {
            return None;
        }
        let new_address = match address.strip_suffix(gallery::PAGE) {
            Some(up) => format!("{up}{}#{}", notebook_name(HOME)?, gallery::HEADING),
            None => notebook_name(address)?,
        };
        let (anchor, after) = after.split_at(after.find([')', ' ', '\n']).unwrap_or(0));
        let anchor = anchor_in_jupyter(address, anchor).unwrap_or_else(|| anchor.to_owned());
        Some(new_address + &anchor + after)
    };
    let pieces = markdown.split("](").map(|rest| relink(rest).unwrap_or_else(|| rest.to_owned()));
    pieces.collect::<Vec<_>>().join("](")
}

/// The site's `#a-heading` in the lesson at `address` is `#A-heading` to JupyterLab.
fn anchor_in_jupyter(address: &str, anchor: &str) -> Option<String> {
    let wanted = anchor.strip_prefix('#')?;
    let path = address.trim_start_matches("../");
    let (_, lesson) = COURSE.iter().find(|(name, _)| Path::new(name).ends_with(path))?;
    let lines = str::from_utf8(lesson).ok()?.lines();
    let mut headings = lines.filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    let (_, heading) = headings.find(|(_, heading)| slug(heading) == wanted)?;
    Some(format!("#{}", heading.replace('`', "").replace(' ', "-")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_the_sites_pages_change() {
        assert_eq!(relinked("[All](../gallery.html)"), "[All](../index.ipynb#Gallery)");
        assert_eq!(
            relinked("See [a.md](../a.md#sun), [b](b.md), [c](https://c.org/c.md)."),
            "See [a.md](../a.ipynb#sun), [b](b.ipynb), [c](https://c.org/c.md)."
        );
    }
}
