//! What the teacher must hear, where whose a file is had to be guessed.

use std::collections::{BTreeSet, HashMap};

use nini_lessons::fault::Fault;

use super::bundles::{Bundle, Holder};
use super::clues::Clues;
use super::joining::Joined;
use super::{Pupil, systems};
use crate::mark::hand_in::{HandIn, quote};

pub(super) fn about(pupil: &Joined, hand_ins: &[HandIn], clues: &[Clues]) -> Vec<Fault> {
    let Some(name) = pupil.bundles.iter().find_map(|bundle| bundle.name.as_ref()) else {
        let location = &hand_ins[pupil.bundles[0].files[0]].location;
        let fault =
            location.warning("Nothing says whose work this is, so it has a row of its own.");
        return vec![fault.hint("Put it in a folder that has the pupil's name.")];
    };
    let taken_as_one = |(one, other): (usize, usize), cure: &str| {
        let message = format!(
            "This file and {} were both taken to be from {}, and the newer answers count.",
            quote(&hand_ins[other].location.shown()),
            quote(&name.shown)
        );
        let hint = format!("The others are shown too. If they are from two pupils, {cure}.");
        hand_ins[one].location.warning(message).hint(hint)
    };
    let mut faults = Vec::new();
    for bundle in &pupil.bundles {
        let pair = match &bundle.holder {
            None => unrelated(&bundle.files, hand_ins, clues),
            Some(folder) if folder.account.is_none() => named_apart(&bundle.files, folder, clues),
            Some(_) => None,
        };
        faults.extend(pair.map(|pair| taken_as_one(pair, "give each pupil a folder")));
        faults.extend(signed_by_another(bundle, hand_ins, clues));
    }
    let guess = pupil.guess.map(|[a, b]| (a.files[0], b.files[0]));
    faults.extend(guess.map(|pair| taken_as_one(pair, "mark the two folders apart")));
    faults
}

/// No two pupils type the same text in the same millisecond, so such rows came from one browser.
pub(super) fn shared_work(pupils: &[Pupil], hand_ins: &[HandIn], clues: &[Clues]) -> Vec<Fault> {
    let mut first_holders = HashMap::new();
    let mut faults = Vec::new();
    for (index, pupil) in pupils.iter().enumerate() {
        let mut told = BTreeSet::from([index]);
        for &file in &pupil.files {
            let stamps = clues[file].stamps.iter();
            let holders: BTreeSet<usize> =
                stamps.map(|stamp| *first_holders.entry(stamp).or_insert(index)).collect();
            for other in holders.into_iter().filter(|&other| told.insert(other)) {
                let message = format!(
                    "{} and {} have a row each, but some of their work was typed at the very same moment.",
                    quote(&pupil.name),
                    quote(&pupils[other].name)
                );
                let hint = "If one pupil corrected their name, take out the file with the old name. \
                    If they are two, one began from the other's work.";
                faults.push(hand_ins[file].location.warning(message).hint(hint));
            }
        }
    }
    faults
}

/// A name in a file that has nothing in common with the account that handed the file in.
fn signed_by_another(bundle: &Bundle, hand_ins: &[HandIn], clues: &[Clues]) -> Option<Fault> {
    let account = bundle.account().and(bundle.listed_name());
    let account = account.filter(|name| !systems::is_anonymous(name))?;
    let mut signed = bundle.files.iter().filter_map(|&it| Some((it, clues[it].written.as_ref()?)));
    let (file, name) = signed.find(|(_, name)| !name.has_part_of(account))?;
    let message = format!(
        "The name in this file is {}, but it came from the account of {}.",
        quote(&name.shown),
        quote(&account.shown)
    );
    let hint =
        "It is marked under the name in the file. If that is wrong, change its `Name:` line.";
    Some(hand_ins[file].location.warning(message).hint(hint))
}

/// Two loose files that have only a name in common, and may be from namesakes.
fn unrelated(files: &[usize], hand_ins: &[HandIn], clues: &[Clues]) -> Option<(usize, usize)> {
    let (&first, others) = files.split_first()?;
    let texts = |index: usize| hand_ins[index].work.pieces.iter().map(|piece| &piece.texts);
    let is_unrelated = |&other: &usize| {
        let (a, b) = (&clues[first], &clues[other]);
        let could_clash = (a.written.is_some() && b.written.is_some()) || a.shares_lesson(b);
        could_clash && !a.is_kin(b) && !texts(first).eq(texts(other))
    };
    Some((first, others.iter().copied().find(is_unrelated)?))
}

/// Two files in a pupil's folder whose names may be those of two other pupils.
fn named_apart(files: &[usize], folder: &Holder, clues: &[Clues]) -> Option<(usize, usize)> {
    let named = files.iter().filter_map(|&index| Some((index, clues[index].name()?)));
    let mut strangers = named.filter(|(_, name)| !name.is_like(&folder.name));
    let (first, name) = strangers.next()?;
    let (other, _) = strangers.find(|(_, other)| !other.is_like(name))?;
    Some((first, other))
}
