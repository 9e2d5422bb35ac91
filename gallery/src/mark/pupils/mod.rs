//! Whose each hand-in is. Two pupils must never become one, so when in doubt they stay apart and
//! the teacher is told.

mod bundles;
mod clues;
mod doubts;
mod empty_handed;
mod folders;
mod joining;
mod name;
mod systems;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::time::SystemTime;

use nini_lessons::fault::Fault;
use nini_lessons::names::{Unique, fold, split_folder, stem};

use super::hand_in::{HandIn, Location, quote};
use super::syllabus::{Address, Syllabus};
use bundles::Bundle;
use clues::Clues;
use name::Name;

pub(super) struct Pupil {
    /// No other pupil has the same.
    pub(super) name: String,
    /// Indices of hand-ins, the newest first.
    pub(super) files: Vec<usize>,
    /// The paths of what was handed in, if none of it can be marked.
    pub(super) left_out: Vec<String>,
}

/// A pupil whose name may still be another's too.
struct Found<'a> {
    pupil: Pupil,
    bundle: &'a Bundle,
    /// Of their newest file.
    location: &'a Location,
}

/// The class, in order of name. `places` has the block of each piece of each hand-in.
pub(super) fn identify(
    hand_ins: &[HandIn],
    places: &[Vec<Option<Address>>],
    left_out: &[Location],
    syllabus: &Syllabus,
    faults: &mut Vec<Fault>,
) -> Vec<Pupil> {
    if hand_ins.is_empty() {
        return Vec::new();
    }
    let clues: Vec<Clues> =
        hand_ins.iter().zip(places).map(|(file, places)| clues(file, places, syllabus)).collect();
    let bundles = bundles::all(hand_ins, &clues);
    let mut all = Vec::new();
    for joined in joining::join(&bundles, &clues) {
        faults.extend(doubts::about(&joined, hand_ins, &clues));
        all.push(with_work(&joined.bundles, hand_ins, &clues));
    }
    let lessons = syllabus.lessons.iter().flat_map(|page| [page.path, &page.lesson.title]);
    let titles: Vec<&str> = lessons.chain(syllabus.title).collect();
    let empty_handed = empty_handed::all(left_out, &bundles, &clues, &titles);
    all.extend(empty_handed.iter().map(|(bundle, files)| without_work(bundle, files)));
    let mut namesakes: BTreeMap<String, Vec<Found>> = BTreeMap::new();
    for found in all {
        let key = Name::new(&found.pupil.name).map(|name| name.key);
        namesakes.entry(key.unwrap_or_default()).or_default().push(found);
    }
    let mut pupils = Vec::new();
    for mut found in namesakes.into_values() {
        if found.len() > 1 {
            faults.push(tell_apart(&mut found));
        }
        pupils.extend(found.into_iter().map(|found| found.pupil));
    }
    pupils.sort_by_cached_key(|pupil| name::sort_key(&pupil.name));
    let mut taken = Unique::default();
    for pupil in &mut pupils {
        pupil.name = taken.claim(&pupil.name);
    }
    faults.extend(doubts::shared_work(&pupils, hand_ins, &clues));
    pupils
}

/// The name in the newest file that has one, or else the fullest in a path.
fn with_work<'a>(bundles: &[&'a Bundle], hand_ins: &'a [HandIn], clues: &[Clues]) -> Found<'a> {
    let files = bundles.iter().flat_map(|bundle| bundle.files.iter().copied()).collect();
    let files = newest_first(files, hand_ins);
    let location = &hand_ins[files[0]].location;
    let written = files.iter().find_map(|&index| clues[index].written.as_ref());
    let in_paths = bundles.iter().filter_map(|bundle| bundle.name.as_ref());
    let name = written.or(in_paths.min_by_key(|name| Reverse(name.key.len()))).cloned();
    let name = name.or_else(|| Name::new(&location.shown())).map(|name| name.shown);
    let pupil = Pupil { name: name.unwrap_or_default(), files, left_out: Vec::new() };
    Found { pupil, bundle: bundles[0], location }
}

fn without_work<'a>(bundle: &'a Bundle, files: &[&'a Location]) -> Found<'a> {
    let name = bundle.name.as_ref().map(|name| name.shown.clone()).unwrap_or_default();
    let left_out = files.iter().map(|file| file.shown()).collect();
    Found { pupil: Pupil { name, files: Vec::new(), left_out }, bundle, location: files[0] }
}

fn clues(hand_in: &HandIn, places: &[Option<Address>], syllabus: &Syllabus) -> Clues {
    let indices: BTreeSet<usize> = places.iter().flatten().map(|place| place.lesson).collect();
    let pages = indices.iter().map(|&index| &syllabus.lessons[index]);
    let stored = hand_in.work.pieces.iter().map(|piece| &*piece.lesson);
    let paths = pages.clone().map(|page| page.path).chain(stored).filter(|path| !path.is_empty());
    let mut titles: Vec<&str> = pages.map(|page| &*page.lesson.title).collect();
    titles.extend(syllabus.title.into_iter().chain(hand_in.work.course.as_deref()));
    titles.extend(&syllabus.blanks);
    Clues::new(hand_in, paths.map(str::to_owned).collect(), &titles)
}

/// By the time in the file, or else the file's own. A later `Version N` is never the older, and
/// a system's copies come after all that was handed in.
fn newest_first(mut files: Vec<usize>, hand_ins: &[HandIn]) -> Vec<usize> {
    let version = |index: usize| systems::version(&hand_ins[index].location.parts);
    let time = |index: usize| -> Option<SystemTime> {
        let is_earlier =
            |&&other: &&usize| version(other).is_some() && version(other) < version(index);
        let so_far = files.iter().filter(is_earlier).chain([&index]);
        let modified = so_far.filter_map(|&file| hand_ins[file].location.modified).max();
        hand_ins[index].work.saved.or(modified)
    };
    let times: BTreeMap<usize, _> = files.iter().map(|&index| (index, time(index))).collect();
    files.sort_by_key(|&index| {
        let copy = clues::without_copy_number(stem(hand_ins[index].location.file_name())).1;
        let is_handed_in = !systems::is_copy(&hand_ins[index].location.parts);
        Reverse((is_handed_in, times[&index], version(index), copy, index))
    });
    files
}

/// Adds to the name of each of several pupils the first thing that is different for all of them.
fn tell_apart(namesakes: &mut [Found]) -> Fault {
    let details = |found: &Found| {
        let holder = found.bundle.holder.as_ref();
        [
            holder.map(|holder| holder.name.shown.clone()).unwrap_or_default(),
            split_folder(&found.bundle.class).1.to_owned(),
            holder.and_then(|holder| holder.account.clone()).unwrap_or_default(),
            found.location.shown(),
        ]
    };
    let details: Vec<[String; 4]> = namesakes.iter().map(details).collect();
    let is_telling = |&column: &usize| {
        let different: HashSet<String> = details.iter().map(|row| fold(&row[column])).collect();
        different.len() == details.len() && !different.contains("")
    };
    let column = (0..3).find(is_telling).unwrap_or(3);
    let first = &namesakes[0];
    let message = format!(
        "{} pupils are called {}, and each has a row of their own.",
        namesakes.len(),
        quote(&first.pupil.name)
    );
    let fault = first.location.warning(message);
    for (found, row) in namesakes.iter_mut().zip(&details) {
        let detail = Name::new(&row[column]).map(|name| name.shown).unwrap_or_default();
        found.pupil.name = format!("{} ({detail})", found.pupil.name);
    }
    fault.hint("If they are one pupil, put all their files in one folder.")
}
