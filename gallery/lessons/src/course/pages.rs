//! Which page each file becomes.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use super::discover::CourseFile;
use super::entry::Entry;
use crate::fault::{Fault, Place, quote};
use crate::lesson::format::Format;
use crate::names::{self, Unique};

/// A page that the build makes up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extra {
    /// Every picture.
    Gallery,
    /// An editor with no lesson.
    Playground,
    /// A pupil's drawings and progress.
    MyWork,
    /// The languages' instructions.
    Reference,
    /// Results of a search.
    Search,
    /// What a wrong address shows.
    NotFound,
}

impl Extra {
    const NAMES: [(Self, &str); 6] = [
        (Self::Gallery, "gallery"),
        (Self::Playground, "playground"),
        (Self::MyWork, "my-work"),
        (Self::Reference, "reference"),
        (Self::Search, "search"),
        (Self::NotFound, "404"),
    ];
}

/// Parts `files` into lessons and the files to copy.
pub(super) fn assign(
    files: Vec<CourseFile>,
    faults: &mut Vec<Fault>,
) -> (Vec<Entry>, Vec<CourseFile>) {
    let (lessons, mut assets): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| Format::of(&file.path).is_some());
    let stems: HashSet<String> =
        lessons.iter().map(|file| names::fold(names::stem(&file.name))).collect();
    let mut entries: Vec<Entry> = Vec::new();
    let mut owners: HashMap<String, usize> = HashMap::new();
    for file in lessons {
        let page = page_of(&file, &stems, faults);
        match owners.get(&names::fold(&page)) {
            Some(&owner) => faults.extend(pair(&mut entries[owner], file)),
            None => {
                owners.insert(names::fold(&page), entries.len());
                entries.push(Entry { file, twin: None, page, lesson: OnceLock::new() });
            }
        }
    }
    let pages: HashSet<String> =
        front_pages(&entries).map(|page| names::fold(&page)).chain(owners.into_keys()).collect();
    for asset in assets.extract_if(.., |asset| pages.contains(&names::fold(&asset.name))) {
        let message = "This file is left out, because the site has a page of the same name.";
        faults
            .push(Fault::warning(&asset.path, Place::START, message).hint("Rename or remove it."));
    }
    (fronts_first(entries), assets)
}

/// The course and each unit have a front page, written or not. The list has repeats.
pub(super) fn front_pages(entries: &[Entry]) -> impl Iterator<Item = String> {
    let folders = entries
        .iter()
        .flat_map(|entry| entry.page.match_indices('/').map(|(end, _)| &entry.page[..end]));
    folders.chain([""]).map(|folder| names::join(folder, "index.html"))
}

fn page_of(file: &CourseFile, stems: &HashSet<String>, faults: &mut Vec<Fault>) -> String {
    let (folder, stem) = names::split_folder(names::stem(&file.name));
    let is_readme = stem.eq_ignore_ascii_case("readme");
    if is_readme && stems.contains(&names::fold(&names::join(folder, "index"))) {
        let message = "This README and the index beside it cannot both be the front page, \
            so the README becomes a lesson.";
        let hint = format!("Rename one, or put `exclude = [{:?}]` in course.toml.", file.name);
        faults.push(Fault::warning(&file.path, Place::START, message).hint(hint));
    } else if is_readme || stem.eq_ignore_ascii_case("index") {
        return names::join(folder, "index.html");
    }
    names::join(folder, &format!("{stem}.html"))
}

/// Makes `file` one lesson with `entry` if they are a text file and its notebook.
fn pair(entry: &mut Entry, mut file: CourseFile) -> Option<Fault> {
    let is_notebook = |file: &CourseFile| Format::of(&file.path) == Some(Format::Notebook);
    let same_stem = names::stem(&file.name) == names::stem(entry.name());
    if entry.twin.is_some() || !same_stem || is_notebook(&file) == is_notebook(&entry.file) {
        let message = format!(
            "This file and {} would both become the page {}.",
            quote(entry.name()),
            quote(&entry.page)
        );
        return Some(Fault::error(&file.path, Place::START, message).hint("Rename one of them."));
    }
    if is_notebook(&entry.file) {
        std::mem::swap(&mut entry.file, &mut file);
    }
    entry.twin = Some(file);
    None
}

/// Moves each folder's front page before the rest of that folder.
fn fronts_first(entries: Vec<Entry>) -> Vec<Entry> {
    let mut starts: HashMap<String, usize> = HashMap::from([(String::new(), 0)]);
    let mut ranked = Vec::new();
    for (index, entry) in entries.into_iter().enumerate() {
        for (end, _) in entry.page.match_indices('/') {
            starts.entry(entry.page[..end].to_owned()).or_insert(index);
        }
        let rank = match names::split_folder(&entry.page) {
            (folder, "index.html") => (starts[folder], folder.len()),
            _ => (index, usize::MAX),
        };
        ranked.push((rank, entry));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, entry)| entry).collect()
}

/// Names the made-up pages, giving way to the course's own.
pub(super) fn extras(entries: &[Entry], assets: &[CourseFile]) -> HashMap<Extra, String> {
    let mut taken = Unique::default();
    for name in
        entries.iter().map(|entry| &entry.page).chain(assets.iter().map(|asset| &asset.name))
    {
        if let Some(stem) = names::fold(name).strip_suffix(".html") {
            taken.claim(stem);
        }
    }
    Extra::NAMES
        .into_iter()
        .map(|(extra, name)| (extra, format!("{}.html", taken.claim(name))))
        .collect()
}
