//! Which of a teacher's own folders are one pupil's, and which hold the files of several.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::bundles::are_unlike;
use super::clues::Clues;
use super::name::Name;
use super::systems;

/// With more unsigned files than this for one lesson, they are a class's and not one pupil's.
const MOST_COPIES: usize = 3;

/// The pupil's name, for each of `folders` that is one pupil's.
pub(super) fn owners<'a>(
    folders: &BTreeMap<&'a [String], Vec<usize>>,
    clues: &[Clues],
) -> HashMap<&'a [String], Name> {
    let mut owners = HashMap::new();
    let accounts = clues.iter().filter_map(|file| Some(&file.account.as_ref()?.name));
    let mut pupils: HashSet<String> = accounts.map(|name| name.key.clone()).collect();
    for (&path, files) in folders {
        let inside: Vec<&Clues> = files.iter().map(|&index| &clues[index]).collect();
        let has_folders = folders.keys().any(|&other| other != path && other.starts_with(path));
        let name = path.last().and_then(|name| Name::new(name));
        match name.filter(|name| is_personal(name, &inside, folders.len() == 1, has_folders)) {
            Some(name) => owners.extend([(path, name)]),
            None => pupils.extend(inside.iter().filter_map(|file| Some(file.name()?.key.clone()))),
        }
    }
    // `extra/Ada.ipynb` is Ada's if the class has an Ada, and nobody called Extra.
    let folder_names: HashSet<String> = owners.values().map(|name| name.key.clone()).collect();
    owners.retain(|path, owner| {
        let is_anothers = |&index: &usize| {
            let label = clues[index].label.as_ref().filter(|_| clues[index].written.is_none());
            label.is_some_and(|it| {
                !it.may_be(owner) && (pupils.contains(&it.key) || folder_names.contains(&it.key))
            })
        };
        pupils.contains(&owner.key) || !folders[path].iter().all(is_anothers)
    });
    owners
}

/// Whether a folder called `name` is one pupil's. The only folder of all is more likely the class's.
fn is_personal(name: &Name, files: &[&Clues], is_only: bool, has_folders: bool) -> bool {
    let any_two = |test: &dyn Fn(&Clues, &Clues) -> bool| {
        files.iter().enumerate().any(|(index, a)| files[..index].iter().any(|b| test(a, b)))
    };
    if any_two(&|a, b| are_unlike(a.written.as_ref(), b.written.as_ref())) {
        return false;
    }
    if files.iter().any(|file| file.name().is_some_and(|own| own.is_like(name))) {
        return true;
    }
    if systems::is_late(&name.shown) && files.iter().all(|file| file.name().is_some()) {
        return false;
    }
    let are_two_pupils = |a: &Clues, b: &Clues| {
        let is_signed = a.written.is_some() || b.written.is_some();
        match (a.name(), b.name()) {
            (Some(one), Some(other)) => {
                one.key != other.key && (is_signed || is_only || a.shares_lesson(b))
            }
            _ => is_only && a.shares_lesson(b),
        }
    };
    !has_folders && !has_too_many_copies(files.iter().copied()) && !any_two(&are_two_pupils)
}

pub(super) fn has_too_many_copies<'a>(files: impl Iterator<Item = &'a Clues>) -> bool {
    let mut copies: HashMap<&str, usize> = HashMap::new();
    for lesson in files.filter(|file| file.written.is_none()).flat_map(|file| &file.lessons) {
        *copies.entry(lesson).or_default() += 1;
    }
    copies.values().any(|&count| count > MOST_COPIES)
}
