//! Finding the snapshots of a lesson that has been renamed or moved.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::Path;

use nini_lessons::error::Error;
use nini_lessons::lesson::Lesson;

use super::record::bare_code;
use super::store::Folder;
use crate::parallel;

/// Code that more folders than this share says nothing about which is whose.
const MOST_SHARERS: usize = 32;

/// Points each of `folders`, one for each of `lessons`, at the snapshots that are most like its
/// lesson. What no lesson takes ends in `orphans`.
pub(in crate::check) fn follow(
    lessons: &[&Lesson],
    folders: &mut [Folder],
    orphans: &mut Vec<Folder>,
) -> Result<(), Error> {
    if orphans.is_empty() && folders.iter().all(|folder| folder.names.is_empty()) {
        return Ok(());
    }
    let sources: Vec<Folder> = folders.iter().chain(&*orphans).cloned().collect();
    let signs: Vec<_> =
        parallel::map(&sources, Signs::of_folder).into_iter().collect::<Result<_, _>>()?;
    let chosen = choose(lessons, &sources, &signs);
    let taken: HashSet<usize> = chosen.values().copied().collect();
    orphans.clear();
    for (index, source) in sources.iter().enumerate().filter(|(index, _)| !taken.contains(index)) {
        if index >= lessons.len() || chosen.contains_key(&index) {
            orphans.extend(source.clone().only_ours()?);
        }
    }
    for (lesson, folder) in folders.iter_mut().enumerate() {
        match chosen.get(&lesson) {
            Some(&source) => {
                folder.found_at.clone_from(&sources[source].path);
                folder.names.clone_from(&sources[source].names);
            }
            None if taken.contains(&lesson) => folder.names.clear(),
            None => {}
        }
    }
    Ok(())
}

/// The code and the labels of some blocks.
struct Signs {
    marks: HashSet<String>,
    blocks: usize,
}

impl Signs {
    fn of_folder(folder: &Folder) -> Result<Self, Error> {
        let records = folder.records()?;
        let blocks = records.len();
        let marks =
            records.into_iter().flat_map(|record| record.label.into_iter().chain([record.code]));
        Ok(Self { marks: marks.collect(), blocks })
    }

    fn of_lesson(lesson: &Lesson) -> Self {
        let blocks = lesson.blocks.iter();
        let marks = blocks.flat_map(|block| {
            block.cell.options.label.clone().into_iter().chain([bare_code(block)])
        });
        Self { marks: marks.collect(), blocks: lesson.blocks.len() }
    }
}

/// For each lesson that has one, the index of its source. A lesson's own has the lesson's index.
fn choose(lessons: &[&Lesson], sources: &[Folder], signs: &[Signs]) -> HashMap<usize, usize> {
    let mut holders: HashMap<&str, Vec<usize>> = HashMap::new();
    for (source, signs) in signs.iter().enumerate() {
        signs.marks.iter().for_each(|mark| holders.entry(mark).or_default().push(source));
    }
    let mut orphans_by_name: HashMap<String, Vec<usize>> = HashMap::new();
    for (source, folder) in sources.iter().enumerate().skip(lessons.len()) {
        orphans_by_name.entry(unnumbered(&folder.path)).or_default().push(source);
    }
    let mut candidates = Vec::new();
    for (index, lesson) in lessons.iter().enumerate().filter(|(index, _)| sources[*index].is_in_use)
    {
        let own = Signs::of_lesson(lesson);
        let sharers = own.marks.iter().filter_map(|mark| holders.get(mark.as_str()));
        let namesakes =
            orphans_by_name.get(&unnumbered(&sources[index].path)).map_or(&[][..], Vec::as_slice);
        let rare =
            sharers.map(Vec::as_slice).chain([namesakes]).filter(|all| all.len() <= MOST_SHARERS);
        for source in rare.flatten().copied().chain([index]).collect::<HashSet<_>>() {
            let shared = own.marks.intersection(&signs[source].marks).count();
            let is_namesake = namesakes.contains(&source) && own.blocks > 0;
            let is_alike = 2 * shared >= signs[source].blocks.max(1);
            if signs[source].blocks > 0 && (source == index || is_namesake || is_alike) {
                candidates.push((Reverse(shared), source != index, !is_namesake, index, source));
            }
        }
    }
    candidates.sort_unstable();
    let (mut chosen, mut taken) = (HashMap::new(), HashSet::new());
    for (.., lesson, source) in candidates {
        if !chosen.contains_key(&lesson) && taken.insert(source) {
            chosen.insert(lesson, source);
        }
    }
    chosen
}

fn unnumbered(folder: &Path) -> String {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let words = name.trim_start_matches(|c: char| c.is_ascii_digit() || "-_. ".contains(c));
    if words.is_empty() { &name } else { words }.to_lowercase()
}
