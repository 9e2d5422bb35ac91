//! Whose each hand-in is. Two pupils must never become one, so when in doubt they stay apart and
//! the teacher is told.

mod bundles;
mod clues;
mod doubts;
mod joining;
mod name;
mod systems;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::time::SystemTime;

use nini_lessons::fault::{Fault, quote};
use nini_lessons::names::{Unique, fold, split_folder, stem};

use super::hand_in::HandIn;
use super::syllabus::{Address, Syllabus};
use bundles::Bundle;
use clues::Clues;
use name::Name;

pub(super) struct Pupil {
    /// No other pupil has the same.
    pub(super) name: String,
    /// Indices of hand-ins, the newest first.
    pub(super) files: Vec<usize>,
}

/// A pupil whose name may still be another's too.
struct Found<'a> {
    pupil: Pupil,
    bundle: &'a Bundle,
}

/// The class, in order of name. `places` has the block of each piece of each hand-in.
pub(super) fn identify(
    hand_ins: &[HandIn],
    places: &[Vec<Option<Address>>],
    syllabus: &Syllabus,
    faults: &mut Vec<Fault>,
) -> Vec<Pupil> {
    let clues: Vec<Clues> =
        hand_ins.iter().zip(places).map(|(file, places)| clues(file, places, syllabus)).collect();
    let bundles = bundles::all(hand_ins, &clues);
    faults.extend(bundles.iter().filter_map(|bundle| doubts::about(bundle, hand_ins, &clues)));
    let mut namesakes: BTreeMap<String, Vec<Found>> = BTreeMap::new();
    for joined in joining::join(&bundles, &clues) {
        let files = joined.iter().flat_map(|bundle| bundle.files.iter().copied()).collect();
        let files = newest_first(files, hand_ins);
        let written = files.iter().find_map(|&index| clues[index].written.as_ref());
        let name = written.or(joined[0].name.as_ref()).cloned();
        let name = name.or_else(|| Name::new(&hand_ins[files[0]].location.shown()));
        let (key, name) = name.map(|name| (name.key, name.shown)).unwrap_or_default();
        let found = Found { pupil: Pupil { name, files }, bundle: joined[0] };
        namesakes.entry(key).or_default().push(found);
    }
    let mut pupils = Vec::new();
    for mut found in namesakes.into_values() {
        if found.len() > 1 {
            faults.push(tell_apart(&mut found, hand_ins));
        }
        pupils.extend(found.into_iter().map(|found| found.pupil));
    }
    pupils.sort_by_cached_key(|pupil| name::sort_key(&pupil.name));
    let mut taken = Unique::default();
    for pupil in &mut pupils {
        pupil.name = taken.claim(&pupil.name);
    }
    pupils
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

/// By the time in the file, or else the file's own. A later `Version N` is never the older.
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
        Reverse((times[&index], version(index), copy, index))
    });
    files
}

/// Adds to the name of each of several pupils the first thing that is different for all of them.
fn tell_apart(namesakes: &mut [Found], hand_ins: &[HandIn]) -> Fault {
    let details = |found: &Found| {
        let holder = found.bundle.holder.as_ref();
        [
            holder.map(|holder| holder.name.shown.clone()).unwrap_or_default(),
            split_folder(&found.bundle.class).1.to_owned(),
            holder.and_then(|holder| holder.account.clone()).unwrap_or_default(),
            hand_ins[found.pupil.files[0]].location.shown(),
        ]
    };
    let details: Vec<[String; 4]> = namesakes.iter().map(details).collect();
    let is_telling = |&column: &usize| {
        let different: HashSet<String> = details.iter().map(|row| fold(&row[column])).collect();
        different.len() == details.len() && !different.contains("")
    };
    let column = (0..3).find(is_telling).unwrap_or(3);
    let first = &namesakes[0].pupil;
    let message = format!(
        "{} pupils are called {}, and each has a row of their own.",
        namesakes.len(),
        quote(&first.name)
    );
    let fault = hand_ins[first.files[0]].location.warning(message);
    for (found, row) in namesakes.iter_mut().zip(&details) {
        let detail = Name::new(&row[column]).map(|name| name.shown).unwrap_or_default();
        found.pupil.name = format!("{} ({detail})", found.pupil.name);
    }
    fault.hint("If they are one pupil, put all their files in one folder.")
}
