//! Pupils who handed in only what cannot be marked, such as a photo. They still get a row.

use std::collections::{BTreeMap, BTreeSet};

use super::bundles::{Bundle, Holder};
use super::clues::Clues;
use super::name::Name;
use super::systems;
use crate::mark::hand_in::{HandIn, Location, Work};

/// A bundle with no hand-ins for each such pupil, and their files. `titles` name nobody.
pub(super) fn all<'a>(
    left_out: &'a [Location],
    bundles: &[Bundle],
    clues: &[Clues],
    titles: &[&str],
) -> Vec<(Bundle, Vec<&'a Location>)> {
    let mut found: BTreeMap<String, Vec<(Bundle, Vec<&Location>)>> = BTreeMap::new();
    for location in left_out {
        let blank = HandIn { location: location.clone(), work: Work::default() };
        let file = Clues::new(&blank, BTreeSet::new(), titles);
        let owner = in_folder(&file, bundles, clues);
        let Some((class, holder)) = in_account(&file, location, bundles).or(owner) else {
            continue;
        };
        let is_theirs = |bundle: &Bundle| has_same_owner(bundle, &class, &holder);
        if bundles.iter().any(is_theirs) {
            continue;
        }
        let namesakes = found.entry(holder.name.key.clone()).or_default();
        if let Some((_, files)) = namesakes.iter_mut().find(|(bundle, _)| is_theirs(bundle)) {
            files.push(location);
            continue;
        }
        let (name, holder) = (Some(holder.name.clone()), Some(holder));
        let bundle = Bundle { files: Vec::new(), class, holder, written: None, name };
        namesakes.push((bundle, vec![location]));
    }
    found.into_values().flatten().collect()
}

/// A path that only looks like a system's is believed if pupils' work lies in the same way.
fn in_account(file: &Clues, location: &Location, bundles: &[Bundle]) -> Option<(String, Holder)> {
    let account = file.account.as_ref()?;
    let class = systems::class(&location.parts[..account.depth]);
    let is_real = !account.is_doubtful || bundles.iter().any(|bundle| bundle.class == class);
    let holder = Holder { name: account.name.clone(), account: Some(account.id.clone()) };
    is_real.then_some((class, holder))
}

/// A folder with no work in it, which stands beside pupils' folders.
fn in_folder(file: &Clues, bundles: &[Bundle], clues: &[Clues]) -> Option<(String, Holder)> {
    let has_work = |path: &[String]| clues.iter().any(|other| other.folders.starts_with(path));
    let depth = (0..file.folders.len()).find(|&depth| !has_work(&file.folders[..=depth]))?;
    let class = file.folders[..depth].join("/");
    let holder = Holder { name: Name::new(&file.folders[depth])?, account: None };
    let is_neighbour = |bundle: &Bundle| bundle.class == class && bundle.holder.is_some();
    bundles.iter().any(is_neighbour).then_some((class, holder))
}

fn has_same_owner(bundle: &Bundle, class: &str, holder: &Holder) -> bool {
    let Some(own) = bundle.holder.as_ref().filter(|_| bundle.class == class) else {
        return bundle.listed_name().is_some_and(|name| name.may_be(&holder.name));
    };
    own.name.key == holder.name.key && own.account == holder.account
}
