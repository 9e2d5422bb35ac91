//! Files that were not meant to be what their names make of them.

use std::collections::HashSet;
use std::path::Path;

use super::config::CONFIG_FILE;
use super::discover::CourseFile;
use crate::fault::{Fault, Place, quote};
use crate::lesson::format::Format;
use crate::{names, pupils};

/// What Dropbox, Nextcloud, Syncthing and the like put in the name of a second version.
const CONFLICT_MARKS: [&str; 6] = [
    "conflicted copy",
    "conflicting copy",
    ".sync-conflict-",
    "_conflict-",
    "(conflict",
    "case conflict",
];
/// OneDrive adds the computer's name.
const COMPUTERS: [&str; 5] = ["-desktop-", "-laptop-", "-macbook", "s macbook", "s imac"];
const COPY_ENDINGS: [&str; 3] = [" (1)", " - copy", " copy"];
const BACKUPS: [&str; 4] = ["bak", "orig", "old", "tmp"];
const OTHER_MARKDOWN: [&str; 4] = ["mdx", "rmd", "mdown", "mkd"];

/// Warns of the strays among `files`, and takes out those that would be copied with a lesson's
/// whole text in them, hidden parts and all, or with pupils' names.
pub(super) fn sift(files: &mut Vec<CourseFile>, faults: &mut Vec<Fault>) {
    files.retain(|file| {
        let fault = misnamed(file).or_else(|| pupils::left_out(&file.path));
        let is_kept = fault.is_none();
        faults.extend(fault);
        is_kept
    });
    let lessons = files.iter().filter(|file| Format::of(&file.path).is_some());
    let stems: HashSet<String> =
        lessons.clone().map(|file| names::stem(&file.name).to_lowercase()).collect();
    for file in lessons.filter(|file| is_conflict_copy(&file.name, &stems)) {
        let message = "This looks like a second version of a lesson, left by a sync program or by copying. \
            It is published as a lesson of its own.";
        let hint = "Move what you need into the real lesson and delete this one, or give it a name of its own.";
        faults.push(Fault::warning(&file.path, Place::START, message).hint(hint));
    }
}

fn misnamed(file: &CourseFile) -> Option<Fault> {
    let (stem, extension) = names::split_folder(&file.name).1.rsplit_once('.')?;
    let extension = extension.to_lowercase();
    let is_lesson = Format::of(Path::new(stem)).is_some();
    let is_ours = is_lesson || stem.eq_ignore_ascii_case(CONFIG_FILE);
    let (message, hint) = if is_ours && ["txt", "json"].contains(&extension.as_str()) {
        (
            format!(
                "This file is left out, because its name ends in `.{extension}`, which Windows may hide."
            ),
            format!("Remove `.{extension}`, so that it is called {}.", quote(stem)),
        )
    } else if file.name.eq_ignore_ascii_case(CONFIG_FILE)
        && !file.path.with_file_name(CONFIG_FILE).exists()
    {
        (
            "These settings are not read, because the file's name has capitals in it.".to_owned(),
            format!("Rename it `{CONFIG_FILE}`."),
        )
    } else if is_lesson && BACKUPS.contains(&extension.as_str()) {
        (
            "This old copy of a lesson is left out.".to_owned(),
            "Delete it, or move it out of the course.".to_owned(),
        )
    } else if OTHER_MARKDOWN.contains(&extension.as_str()) {
        (
            "This file is left out, because lessons end in .md, .qmd or .ipynb.".to_owned(),
            format!("Rename it {}.", quote(&format!("{stem}.md"))),
        )
    } else {
        return None;
    };
    Some(Fault::warning(&file.path, Place::START, message).hint(hint))
}

fn is_conflict_copy(name: &str, stems: &HashSet<String>) -> bool {
    let stem = names::stem(name).to_lowercase();
    let has_original =
        |end: usize| stem[..end].rmatch_indices('-').any(|(at, _)| stems.contains(&stem[..at]));
    CONFLICT_MARKS.iter().any(|mark| names::split_folder(&stem).1.contains(mark))
        || COMPUTERS.iter().any(|mark| stem.find(mark).is_some_and(|at| has_original(at + 1)))
        || COPY_ENDINGS
            .iter()
            .any(|end| stem.strip_suffix(end).is_some_and(|rest| stems.contains(rest)))
}
