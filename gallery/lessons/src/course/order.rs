//! What another tool's settings say of the lessons' order, and of which to leave out. We follow only
//! `course.toml`.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::entry::Entry;
use crate::fault::{Fault, Place};
use crate::lesson::Lesson;
use crate::paths::{from_top, on_disk};
use crate::{names, text};

const LIMIT_BYTES: usize = 1 << 20;

/// Each file, and the folder that its paths start from.
const LISTS: [(&str, &str); 8] = [
    ("SUMMARY.md", ""),
    ("src/SUMMARY.md", "src"),
    ("_toc.yml", ""),
    ("myst.yml", ""),
    ("_quarto.yml", ""),
    ("mkdocs.yml", "docs"),
    ("config.yaml", "episodes"),
    ("_sidebar.md", ""),
];

/// Each file, and its keys that keep lessons from being published.
const EXCLUSIONS: [(&str, &[&str]); 3] = [
    ("_quarto.yml", &["drafts:"]),
    ("mkdocs.yml", &["draft_docs:", "exclude_docs:"]),
    ("_config.yml", &["exclude_patterns:"]),
];

pub(super) fn unfollowed_exclusions(root: &Path) -> Vec<Fault> {
    let check = |(name, keys): &(&str, &[&str])| {
        let path = root.join(name);
        let settings = text::read(&path, LIMIT_BYTES).ok()?.content;
        let has_key = |line: &str| keys.iter().any(|key| line.trim_start().starts_with(key));
        let line = 1 + settings.lines().position(has_key)?;
        let message =
            "The files that this leaves out are published, because nini does not follow it.";
        let fault = Fault::warning(&path, Place { line, ..Place::START }, message);
        Some(fault.hint(r#"List them in course.toml, like this: exclude = ["answers.md"]"#))
    };
    EXCLUSIONS.iter().filter_map(check).collect()
}

/// A warning for each list whose order the `entries` are not in.
pub(super) fn unfollowed(root: &Path, entries: &[Entry]) -> Vec<Fault> {
    let mut lists: Vec<(PathBuf, &str)> =
        LISTS.map(|(name, folder)| (root.join(name), folder)).into();
    if on_disk(root).canonicalize().is_ok_and(|real| real.ends_with("docs")) {
        lists.push((root.join("../mkdocs.yml"), ""));
    }
    let check = |(path, folder): &(PathBuf, &str)| {
        let list = text::read(path, LIMIT_BYTES).ok()?.content;
        let listed = listed(&list, folder, entries);
        let (_, line) = listed.windows(2).find(|pair| pair[0].0 > pair[1].0)?[0];
        let order = setting(listed.iter().map(|(index, _)| entries[*index].name()));
        let message = "The lessons are not in the order that this file gives, because nini does not follow it.";
        let fault = Fault::warning(path, Place { line, ..Place::START }, message);
        Some(fault.hint(format!("Put this line in course.toml: order = {order}")))
    };
    lists.iter().filter(|(path, _)| path.is_file()).filter_map(check).collect()
}

/// One warning, if the numbers in front matter put the lessons of any folder in another order. A
/// unit's number is its front page's, and what has no number comes last.
pub(super) fn unfollowed_positions(lessons: &[(&Entry, &Lesson)]) -> Option<Fault> {
    let mut positions = HashMap::new();
    let mut folders: Vec<Vec<&str>> = Vec::new();
    let (mut seen, mut indices) = (HashSet::new(), HashMap::new());
    for (entry, lesson) in lessons {
        let name = entry.name();
        let is_front = names::split_folder(&entry.page).1 == "index.html";
        let own = if is_front { names::split_folder(name).0 } else { name };
        positions
            .extend(lesson.position.map(|(number, place)| (own, (number, entry.path(), place))));
        let units = name.match_indices('/').map(|(end, _)| &name[..end]);
        for path in units.chain([own]).filter(|path| !path.is_empty() && seen.insert(*path)) {
            let folder = names::split_folder(path).0;
            let index = *indices.entry(folder).or_insert(folders.len());
            if index == folders.len() {
                folders.push(Vec::new());
            }
            folders[index].push(path);
        }
    }
    let number = |path: &str| positions.get(path).map_or(f64::INFINITY, |(number, ..)| *number);
    let (mut order, mut first_moved) = (Vec::new(), None);
    for paths in folders {
        let mut sorted = paths.clone();
        sorted.sort_by(|a, b| number(a).total_cmp(&number(b)));
        if let Some((moved, _)) = sorted.iter().zip(&paths).find(|(new, old)| new != old) {
            first_moved = first_moved.or(positions.get(moved));
            order.extend(sorted);
        }
    }
    let (_, file, place) = first_moved?;
    let message = "The lessons are not in the order that their front matter gives, \
        because nini does not follow it.";
    let order = serde_json::to_string(&order).ok()?.replace("\",\"", "\", \"");
    let hint = format!("Put this line in course.toml: order = {order}");
    Some(Fault::warning(file, *place, message).hint(hint))
}

/// The index of each lesson that `list` names, and the line that names it. Front pages always come first.
fn listed(list: &str, folder: &str, entries: &[Entry]) -> Vec<(usize, usize)> {
    let lessons = entries
        .iter()
        .enumerate()
        .filter(|(_, entry)| names::split_folder(&entry.page).1 != "index.html");
    let mut by_stem: HashMap<String, usize> =
        lessons.map(|(index, entry)| (names::fold(names::stem(entry.name())), index)).collect();
    let mut found = Vec::new();
    for (number, line) in list.lines().enumerate() {
        let Some(path) = path_in(line) else { continue };
        let path = percent_decode_str(path).decode_utf8_lossy();
        let names = [folder, ""].into_iter().filter_map(|folder| from_top(folder, &path));
        let stems: Vec<String> =
            names.flat_map(|name| [names::fold(&name), names::fold(names::stem(&name))]).collect();
        found.extend(
            stems.iter().find_map(|stem| by_stem.remove(stem)).map(|index| (index, number + 1)),
        );
    }
    found
}

/// The address of a Markdown link, or the value in a line of YAML that names a page.
fn path_in(line: &str) -> Option<&str> {
    if let Some((_, rest)) = line.split_once("](") {
        return Some(rest.rsplit_once(')')?.0.trim_matches(['<', '>']));
    }
    let line = line.split(" #").next()?.trim();
    let item = line
        .strip_prefix("- ")
        .or_else(|| line.strip_prefix("root:"))
        .or_else(|| line.strip_prefix("href:"))
        .or_else(|| line.strip_prefix("file:"))?;
    let (key, value) = item.rsplit_once(": ").unwrap_or(("", item));
    let is_title = ["part", "section", "text", "title", "caption"].contains(&key);
    (!is_title).then(|| value.trim().trim_matches(['"', '\'']))
}

/// A unit's place is that of its first lesson.
fn setting<'a>(lessons: impl Iterator<Item = &'a str>) -> String {
    let (mut seen, mut paths) = (HashSet::new(), Vec::new());
    for lesson in lessons {
        let units = lesson.match_indices('/').map(|(end, _)| &lesson[..end]);
        let new = units.chain([lesson]).filter(|path| seen.insert(*path));
        paths.extend(new.map(|path| serde_json::Value::from(path).to_string()));
    }
    format!("[{}]", paths.join(", "))
}
