//! A lesson's results compared with its snapshots.

use std::path::Path;

use nini_engine::message::count;
use nini_lessons::fault::{Fault, Place, quote};
use nini_lessons::lesson::{Block, Lesson};

use super::known::Known;
use super::pairing;
use super::snapshot::Snapshot;
use super::store::{Folder, Stored, files};
use crate::check::blocks::Judged;
use crate::check::likeness::Likeness;
use crate::check::pixels::{self, Change};

const REMOVE: &str = "`nini check --bless` removes what is no longer needed.";
const RESTORE: &str =
    "Get it back from git or a backup, or record it afresh with `nini check --bless`.";

/// A result that is not as its snapshot, or has none.
pub(in crate::check) struct Difference<'a> {
    pub(in crate::check) lesson: &'a Lesson,
    pub(in crate::check) block: &'a Block,
    pub(in crate::check) before: Option<Snapshot>,
    pub(in crate::check) after: Snapshot,
    /// How the pictures differ, if there are two and they do.
    pub(in crate::check) change: Option<Change>,
    pub(in crate::check) message: String,
}

/// Adds a fault to each block that differs. Faults in the snapshots' own files go to `faults`.
pub(in crate::check) fn review<'a>(
    lesson: &'a Lesson,
    stored: &Stored,
    known: &Known,
    blocks: &mut [Judged<'a>],
    faults: &mut Vec<Fault>,
) -> Vec<Difference<'a>> {
    let (partners, spare) = pairing::pair(blocks, stored);
    faults.extend(stored.damaged.iter().map(|name| damaged(&files(&stored.folder, name)[0])));
    for (name, _) in &stored.snapshots {
        let picture = || files(&stored.folder, name)[1].clone();
        match known.likeness(name) {
            Some(Likeness::AnotherPicture) => faults.push(another_picture(&picture())),
            Some(Likeness::Damaged) => faults.push(damaged(&picture())),
            Some(Likeness::Alike) | None => {}
        }
    }
    // A block whose snapshot is damaged need not also hear that it has none.
    let mut excuses = stored.damaged.iter();
    let mut differences = Vec::new();
    let mut is_below_error = false;
    for (judged, partner) in blocks.iter_mut().zip(partners) {
        is_below_error |= judged.is_broken;
        let Some(after) = judged.result.take().filter(|_| !judged.is_broken) else { continue };
        let before = match partner.map(|index| &stored.snapshots[index]) {
            Some((name, before)) if before.record.scene.is_some() && before.png.is_none() => {
                faults.push(damaged(&files(&stored.folder, name)[1]));
                continue;
            }
            None if after.record.is_silent() || excuses.next().is_some() => continue,
            partner => partner.map(|(_, before)| before),
        };
        if let Some(difference) = Difference::find(lesson, judged.block, before, after) {
            judged.faults.push(difference.fault(is_below_error));
            differences.push(difference);
        }
    }
    for (name, snapshot) in spare.into_iter().map(|index| &stored.snapshots[index]) {
        if !snapshot.record.is_silent() {
            let start = quote(snapshot.record.code.lines().next().unwrap_or_default());
            let message = format!("This snapshot has no block any more. It began with {start}.");
            let [path, _] = files(&stored.folder, name);
            faults.push(Fault::warning(&path, Place::START, message).hint(REMOVE));
        }
    }
    differences
}

/// The warning for snapshots whose lesson has gone.
pub(in crate::check) fn abandoned(folder: &Folder) -> Fault {
    let [first, _] = files(&folder.path, folder.names.first().map_or("", String::as_str));
    let message = match folder.names.len() - 1 {
        0 => "This snapshot has no lesson any more.".to_owned(),
        others => format!("This snapshot and {others} more beside it have no lesson any more."),
    };
    Fault::warning(&first, Place::START, message)
        .hint("If you renamed the lesson and rewrote its code, give this folder the same name.")
        .hint(REMOVE)
}

fn damaged(path: &Path) -> Fault {
    Fault::error(
        path,
        Place::START,
        "This snapshot is damaged, or one of its two files is missing.",
    )
    .hint(RESTORE)
}

fn another_picture(path: &Path) -> Fault {
    let message = "This snapshot shows another picture than the one that its block draws.";
    Fault::error(path, Place::START, message)
        .hint(RESTORE)
        .hint("If the file looks right, then this nini draws the block wrongly: do not bless.")
}

impl<'a> Difference<'a> {
    fn find(
        lesson: &'a Lesson,
        block: &'a Block,
        before: Option<&Snapshot>,
        after: Snapshot,
    ) -> Option<Self> {
        let Some(before) = before else {
            let message = "This block has no snapshot yet.".to_owned();
            return Some(Self { lesson, block, before: None, after, change: None, message });
        };
        let pictures = before.png.as_ref().zip(after.png.as_ref());
        let change = pictures
            .filter(|_| before.record.scene != after.record.scene)
            .and_then(|(before, after)| pixels::compare(before, after));
        let picture = match (&before.png, &after.png) {
            (Some(_), None) => Some("The picture has gone.".to_owned()),
            (None, Some(_)) => Some("There is a picture where there was none.".to_owned()),
            _ => change.as_ref().map(picture_in_words),
        };
        let printed = printed_in_words(&before.record.printed, &after.record.printed);
        let message = picture.into_iter().chain(printed).reduce(|a, b| format!("{a} {b}"))?;
        Some(Self { lesson, block, before: Some(before.clone()), after, change, message })
    }

    /// Whether the cause must lie outside the block.
    pub(in crate::check) fn is_code_same(&self) -> bool {
        self.before.as_ref().is_some_and(|before| before.record.code == self.after.record.code)
    }

    fn fault(&self, is_below_error: bool) -> Fault {
        let fault = Fault::error(&self.block.file, self.block.place, &self.message);
        match (self.is_code_same(), is_below_error) {
            (true, true) => fault.hint("Its own code is the same. Mend the error above it first."),
            (true, false) => {
                fault.hint("Its own code is the same, so look at the blocks above it.")
            }
            (false, _) => fault,
        }
    }
}

fn picture_in_words(change: &Change) -> String {
    match change {
        Change::Size { before: [old_width, old_height], after: [width, height] } => format!(
            "The picture has changed: it was {old_width} by {old_height}, and is now {width} by {height}."
        ),
        Change::Pixels(patch) => {
            format!("The picture has changed in {}.", count(patch.count, "pixel"))
        }
        Change::Unknown => "The picture has changed.".to_owned(),
    }
}

fn printed_in_words(before: &str, after: &str) -> Option<String> {
    if before == after {
        return None;
    }
    let [mut old, mut new] = [before, after].map(|text| text.split_inclusive('\n'));
    let mut lines = (1..).map(|number: usize| (number, old.next(), new.next()));
    let (number, old, new) = lines.find(|(_, old, new)| old != new)?;
    let [old, new] = [old, new].map(|line| match line.map(|line| line.trim_end_matches('\n')) {
        None => "missing".to_owned(),
        Some("") => "empty".to_owned(),
        Some(line) => quote(line),
    });
    Some(match old == new {
        true => format!("The printed text has changed, at the end of its line {number}."),
        false => {
            format!("The printed text has changed: its line {number} was {old}, and is now {new}.")
        }
    })
}
