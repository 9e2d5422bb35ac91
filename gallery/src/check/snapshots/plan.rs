//! What a bless must write and remove. Files that are still right are left alone, so that git shows
//! only real changes.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use nini_lessons::error::Error;
use nini_lessons::names::{self, Unique};
use nini_lessons::portable;
use serde::Serialize;

use super::commit::{self, Step};
use super::pairing;
use super::record::Record;
use super::snapshot::Snapshot;
use super::store::{Folder, Store, Stored, files, make_up_name};
use crate::check::blocks::Judged;
use crate::check::pixels;

/// It keeps git from mending the line ends of a picture, and from dropping an empty `_snapshots`.
const ATTRIBUTES: (&str, &[u8]) = (".gitattributes", b"*.png binary\n");

#[derive(Default)]
pub(in crate::check) struct Plan {
    writes: Vec<(PathBuf, Arc<[u8]>)>,
    removals: Vec<PathBuf>,
    tally: Tally,
}

/// How many results a bless recorded or forgot.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(in crate::check) struct Tally {
    pub(in crate::check) added: usize,
    pub(in crate::check) changed: usize,
    pub(in crate::check) removed: usize,
}

impl Plan {
    pub(in crate::check) fn for_lesson(
        folder: &Folder,
        stored: &Stored,
        blocks: &[Judged],
    ) -> Result<Self, Error> {
        let (partners, spare) = pairing::pair(blocks, stored);
        let results = blocks.iter().zip(partners).filter_map(|(judged, partner)| {
            Some((judged.result.as_ref()?, partner.map(|index| &stored.snapshots[index])))
        });
        let mut results: Vec<_> = results.collect();
        // Labels have the first claim to a name, and then the names in use.
        results.sort_by_key(|(result, partner)| (result.record.label.is_none(), partner.is_none()));
        let (mut plan, mut names, mut needed) =
            (Self::default(), Unique::default(), HashSet::new());
        for (result, partner) in results {
            let name = names.claim(&name(&result.record, partner));
            let paths = files(&folder.path, &name);
            needed.extend(paths.iter().take(1 + usize::from(result.png.is_some())).cloned());
            let is_in_place =
                !folder.has_moved() && partner.is_some_and(|(old_name, _)| *old_name == name);
            plan.record(paths, result, partner.map(|(_, before)| before), is_in_place)?;
        }
        let ours = stored.snapshots.iter().map(|(name, _)| name).chain(&stored.damaged);
        let present = ours.flat_map(|name| files(&folder.found_at, name));
        plan.removals.extend(present.filter(|path| !needed.contains(path)));
        let spare = spare.into_iter().map(|index| &stored.snapshots[index].1.record);
        plan.tally.removed = spare.filter(|record| !record.is_silent()).count();
        Ok(plan)
    }

    fn record(
        &mut self,
        [path, picture]: [PathBuf; 2],
        after: &Snapshot,
        before: Option<&Snapshot>,
        is_in_place: bool,
    ) -> Result<(), Error> {
        let is_picture_same = match (before.and_then(|before| before.png.as_ref()), &after.png) {
            (Some(before), Some(after)) => pixels::compare(before, after).is_none(),
            (before, after) => before.is_none() && after.is_none(),
        };
        if let Some(png) = after.png.as_ref().filter(|_| !(is_in_place && is_picture_same)) {
            self.writes.push((picture, png.clone()));
        }
        let mut unmoved = after.record.clone();
        unmoved.block = before.map_or(unmoved.block, |before| before.record.block);
        if !is_in_place || before.is_none_or(|before| before.record != unmoved) {
            let text = after.record.to_text().map_err(Error::io("write", &path))?;
            self.writes.push((path, text.into_bytes().into()));
        }
        let is_same = |before: &Record| is_picture_same && before.printed == after.record.printed;
        match before {
            None => self.tally.added += usize::from(!after.record.is_silent()),
            Some(before) => self.tally.changed += usize::from(!is_same(&before.record)),
        }
        Ok(())
    }

    /// Takes the snapshots of a lesson that has not been run to where they now belong.
    pub(in crate::check) fn move_unchanged(&mut self, folder: &Folder) -> Result<(), Error> {
        for name in &folder.names {
            let moves = files(&folder.found_at, name).into_iter().zip(files(&folder.path, name));
            for (old, new) in moves.filter(|(old, _)| old.is_file()) {
                self.writes.push((new, fs::read(&old).map_err(Error::io("read", &old))?.into()));
                self.removals.push(old);
            }
        }
        Ok(())
    }

    pub(in crate::check) fn clear_out(&mut self, folder: &Folder) {
        self.removals.extend(folder.names.iter().flat_map(|name| files(&folder.path, name)));
        self.tally.removed += folder.names.len();
    }

    pub(in crate::check) fn append(&mut self, other: Self) {
        self.writes.extend(other.writes);
        self.removals.extend(other.removals);
        self.tally.added += other.tally.added;
        self.tally.changed += other.tally.changed;
        self.tally.removed += other.tally.removed;
    }

    pub(in crate::check) fn carry_out(mut self, store: &Store) -> Result<Tally, Error> {
        let new_tops = store.tops.iter().filter(|top| !top.is_dir());
        self.writes.extend(new_tops.map(|top| (top.join(ATTRIBUTES.0), ATTRIBUTES.1.into())));
        // Where case is not told apart, an old name can stand for a file that has just been written.
        let folded = |path: &PathBuf| names::fold(&path.to_string_lossy());
        let written: HashSet<_> = self.writes.iter().map(|(path, _)| folded(path)).collect();
        // A picture goes before its record, which is what shows that it is ours.
        let removals = self.removals.iter().rev().filter(|path| path.is_file());
        let (first, last): (Vec<_>, Vec<_>) =
            removals.partition(|path| written.contains(&folded(path)));
        let remove = |path| Step { path: PathBuf::as_path(path), contents: None };
        let writes = self.writes.iter().map(|(path, bytes)| Step { path, contents: Some(bytes) });
        let steps = first.into_iter().map(remove).chain(writes).chain(last.into_iter().map(remove));
        commit::all_or_nothing(&store.tops, &steps.collect::<Vec<_>>())?;
        Ok(self.tally)
    }
}

/// A block with no label keeps the name that it first had, so that git shows an edit as an edit.
fn name(record: &Record, partner: Option<&(String, Snapshot)>) -> String {
    match (&record.label, partner) {
        (_, Some((name, before))) if before.record.label == record.label => names::fold(name),
        (Some(label), _) => match names::slug(label) {
            slug if slug.is_empty() => names::digest(label),
            slug => portable::name(&slug),
        },
        (None, _) => make_up_name(record),
    }
}
