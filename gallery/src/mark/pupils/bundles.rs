//! The hand-ins that lie together as one pupil's: in an account, in a folder, or under a name.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::clues::Clues;
use super::folders::{self, has_too_many_copies};
use super::name::Name;
use super::systems::{self, Account};
use crate::mark::hand_in::HandIn;

pub(super) struct Bundle {
    /// Indices of hand-ins.
    pub(super) files: Vec<usize>,
    /// The folder in which it stands beside other pupils.
    pub(super) class: String,
    /// Nothing for files that lie loose in the class's folder.
    pub(super) holder: Option<Holder>,
    /// The name in its files, if any has one.
    pub(super) written: Option<Name>,
    /// That name, or else the one in the path.
    pub(super) name: Option<Name>,
}

impl Bundle {
    /// Its account's number, which is empty in a system that has none.
    pub(super) fn account(&self) -> Option<&str> {
        self.holder.as_ref()?.account.as_deref()
    }

    /// A system's name for a pupil is steadier than the one that they type.
    pub(super) fn listed_name(&self) -> Option<&Name> {
        let in_system = self.holder.as_ref().filter(|holder| holder.account.is_some());
        in_system.map(|holder| &holder.name).or(self.name.as_ref())
    }
}

/// An account, or a folder of one pupil's.
#[derive(Clone)]
pub(super) struct Holder {
    pub(super) name: Name,
    /// For an account: its number, or nothing in a system that has none.
    pub(super) account: Option<String>,
}

pub(super) fn all(hand_ins: &[HandIn], clues: &[Clues]) -> Vec<Bundle> {
    let false_classes = false_classes(hand_ins, clues);
    let mut accounts = BTreeMap::new();
    let mut folders: BTreeMap<&[String], Vec<usize>> = BTreeMap::new();
    for (index, file) in clues.iter().enumerate() {
        let parts = &hand_ins[index].location.parts;
        let is_real = |account: &&Account| !false_classes.contains(&parts[..account.depth]);
        let Some(account) = file.account.as_ref().filter(is_real) else {
            folders.entry(&file.folders).or_default().push(index);
            continue;
        };
        let class = systems::class(&parts[..account.depth]);
        let holder = Holder { name: account.name.clone(), account: Some(account.id.clone()) };
        let key = (class, &account.name.key, &account.id);
        accounts.entry(key).or_insert((holder, Vec::new())).1.push(index);
    }
    let mut bundles = Vec::new();
    for ((class, ..), (holder, files)) in accounts {
        bundles.extend(held(&class, &holder, &files, clues));
    }
    let mut owners = folders::owners(&folders, clues);
    for (path, files) in &folders {
        match owners.remove(path) {
            Some(name) => {
                let holder = Holder { name, account: None };
                bundles.extend(held(&path[..path.len() - 1].join("/"), &holder, files, clues));
            }
            None => bundles.extend(loose(&path.join("/"), files, hand_ins, clues)),
        }
    }
    bundles
}

/// Folders that only look like a system's. In `submitted/7A/Ada`, what stands for an account has
/// one lesson in several of its assignments.
fn false_classes<'a>(hand_ins: &'a [HandIn], clues: &[Clues]) -> HashSet<&'a [String]> {
    let mut assignments = HashMap::new();
    let mut classes = HashSet::new();
    for (hand_in, file) in hand_ins.iter().zip(clues) {
        let Some(account) = file.account.as_ref().filter(|it| it.is_doubtful) else { continue };
        let (own_folder, inside) = hand_in.location.parts.split_at(account.depth + 1);
        for lesson in &file.lessons {
            if *assignments.entry((own_folder, lesson)).or_insert(inside.first()) != inside.first()
            {
                classes.insert(&own_folder[..account.depth]);
            }
        }
    }
    classes
}

pub(super) fn are_unlike(a: Option<&Name>, b: Option<&Name>) -> bool {
    a.zip(b).is_some_and(|(a, b)| !a.is_like(b))
}

/// One bundle, unless the files are signed by different pupils.
fn held(class: &str, holder: &Holder, files: &[usize], clues: &[Clues]) -> Vec<Bundle> {
    let bundle = |files, written: Option<&Name>| Bundle {
        files,
        class: class.to_owned(),
        holder: Some(holder.clone()),
        written: written.cloned(),
        name: Some(written.unwrap_or(&holder.name).clone()),
    };
    let mut bundles: Vec<Bundle> = Vec::new();
    let mut unsigned = Vec::new();
    for &index in files {
        let Some(written) = &clues[index].written else {
            unsigned.push(index);
            continue;
        };
        let is_signed_alike = |bundle: &&mut Bundle| {
            bundle
                .files
                .iter()
                .all(|&file| !are_unlike(clues[file].written.as_ref(), Some(written)))
        };
        match bundles.iter_mut().find(is_signed_alike) {
            Some(bundle) => bundle.files.push(index),
            None => bundles.push(bundle(vec![index], Some(written))),
        }
    }
    let is_one = bundles.len() == 1;
    let is_holders =
        |bundle: &&mut Bundle| is_one || !are_unlike(bundle.name.as_ref(), Some(&holder.name));
    match bundles.iter_mut().find(is_holders) {
        Some(bundle) => bundle.files.append(&mut unsigned),
        None if unsigned.is_empty() => {}
        None => bundles.push(bundle(unsigned, None)),
    }
    bundles
}

/// A bundle for each name, and one for each file that has none.
fn loose(class: &str, files: &[usize], hand_ins: &[HandIn], clues: &[Clues]) -> Vec<Bundle> {
    let mut by_name: BTreeMap<Option<&str>, Vec<usize>> = BTreeMap::new();
    for &index in files {
        by_name.entry(clues[index].name().map(|name| &*name.key)).or_default().push(index);
    }
    let bundle = |files: Vec<usize>, name: Option<&Name>| Bundle {
        class: class.to_owned(),
        holder: None,
        written: files.iter().find_map(|&index| clues[index].written.clone()),
        name: name.cloned(),
        files,
    };
    let mut bundles = Vec::new();
    // A zip often lies beside its unpacked folder, with every file under the same path.
    let mut nameless: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (key, files) in by_name {
        if key.is_some() && !has_too_many_copies(files.iter().map(|&index| &clues[index])) {
            let name = clues[files[0]].name();
            bundles.push(bundle(files, name));
            continue;
        }
        for index in files {
            let path = hand_ins[index].location.shown().replace(".zip/", "/");
            nameless.entry(path).or_default().push(index);
        }
    }
    bundles.extend(nameless.into_values().map(|files| bundle(files, None)));
    bundles
}
