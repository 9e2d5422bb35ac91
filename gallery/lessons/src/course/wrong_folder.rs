//! Signs that a command was run in another folder than the course's.

use std::path::Path;

use super::config::CONFIG_FILE;
use super::discover::{BUILD_FOLDER, CourseFile};
use super::entry::Entry;
use crate::error::Error;
use crate::fault::{Fault, Place, quote};
use crate::names;
use crate::paths::{for_shell, on_disk};

/// A site's downloads are notebooks, which would pass for lessons.
pub(super) fn refuse_site(root: &Path) -> Result<(), Error> {
    let has = |name: &str| root.join(name).exists();
    if has(BUILD_FOLDER) && has("index.html") && !has(CONFIG_FILE) {
        return Err(Error::Usage(format!(
            "{} is a site that nini built, not a course. Name the folder that holds the lessons: \
             for _site, that is one folder up.",
            on_disk(root).display()
        )));
    }
    Ok(())
}

/// Only a folder with no settings of its own is doubted.
pub(super) fn doubt(root: &Path, entries: &[Entry], assets: &[CourseFile]) -> Option<Fault> {
    if root.join(CONFIG_FILE).exists() {
        return None;
    }
    if let Some(inner) = assets.iter().find(|it| names::split_folder(&it.name).1 == CONFIG_FILE) {
        let folder = for_shell(&inner.path.parent()?.to_string_lossy());
        let message = "These settings are not read, because the folder above was taken for the \
            course. All its other files go into the site too.";
        let hint =
            format!("Name the course's own folder: {}.", quote(&format!("nini build {folder}")));
        return Some(Fault::warning(&inner.path, Place::START, message).hint(hint));
    }
    let has_top_lesson = entries.iter().any(|entry| !entry.name().contains('/'));
    let first = assets.first().filter(|_| !has_top_lesson)?;
    let message = format!(
        "This file is copied into the site, like all the others here, though {} may not be a \
         course: it has no {CONFIG_FILE}, and no lesson at its top.",
        quote(&on_disk(root).to_string_lossy())
    );
    let hint =
        format!("Name the course's folder. If this is it, put an empty {CONFIG_FILE} in it.");
    Some(Fault::warning(&first.path, Place::START, message).hint(hint))
}
