//! What the teacher must hear, where whose a file is had to be guessed.

use nini_lessons::fault::{Fault, quote};

use super::bundles::{Bundle, Holder};
use super::clues::Clues;
use crate::mark::hand_in::HandIn;

pub(super) fn about(bundle: &Bundle, hand_ins: &[HandIn], clues: &[Clues]) -> Option<Fault> {
    let Some(name) = &bundle.name else {
        let location = &hand_ins[*bundle.files.first()?].location;
        let fault =
            location.warning("Nothing says whose work this is, so it has a row of its own.");
        return Some(fault.hint("Put it in a folder that has the pupil's name."));
    };
    let (one, other) = match &bundle.holder {
        None => unrelated(&bundle.files, hand_ins, clues)?,
        Some(folder) if folder.account.is_none() => named_apart(&bundle.files, folder, clues)?,
        Some(_) => return None,
    };
    let message = format!(
        "This file and {} were both taken to be from {}, and the newer answers count.",
        quote(&hand_ins[other].location.shown()),
        quote(&name.shown)
    );
    let hint = "If they are from two pupils, give each pupil a folder.";
    Some(hand_ins[one].location.warning(message).hint(hint))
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
