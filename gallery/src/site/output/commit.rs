//! The last step of a build: the waiting files move into the site, and stale ones go.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use nini_lessons::error::Error;
use nini_lessons::{held, names};

use super::{MANIFEST, Output, WAITING, link_in_the_way};
use crate::site::drawings::Drawings;
use crate::site::manifest::{Manifest, Record};

impl Output {
    /// Returns how many files were new or different.
    pub(in crate::site) fn commit(
        self,
        mut drawings: BTreeMap<String, Drawings>,
    ) -> Result<usize, Error> {
        let files = std::mem::take(&mut *self.files());
        let waiting = files.iter().filter(|(_, file)| file.is_waiting);
        let moves: Vec<&str> = waiting.map(|(name, _)| name.as_str()).collect();
        let stale: Vec<&str> = self
            .previous
            .files
            .keys()
            .filter(|name| !files.contains_key(*name))
            .map(String::as_str)
            .collect();
        self.check_way(&moves, &stale)?;

        // Everything that needs room on the disk comes before anything that changes the site.
        drawings.retain(|_, drawings| drawings.is_reusable);
        let records = files.iter().map(|(name, file)| (name.as_str(), &file.record));
        let manifest = self.prepare("manifest", records, &drawings)?;
        let in_doubt = Record::default();
        let earlier = self.previous.files.iter().map(|(name, record)| (name.as_str(), record));
        let staying = earlier.filter(|(name, _)| moves.binary_search(name).is_err());
        let records = staying.chain(moves.iter().map(|name| (*name, &in_doubt)));
        let journal = self.prepare("journal", records, &BTreeMap::new())?;

        // If the build is killed from here on, the journal tells the next one which files are ours.
        rename(&journal, &self.own(MANIFEST))?;
        stale.iter().try_for_each(|name| self.remove(name))?;
        move_contents(&self.waiting_path(""), &self.root)?;
        rename(&manifest, &self.own(MANIFEST))?;
        Ok(moves.len())
    }

    /// Refuses to replace what no build wrote, or to write through a link.
    fn check_way(&self, moves: &[&str], stale: &[&str]) -> Result<(), Error> {
        if self.is_new {
            return Ok(());
        }
        let folders: BTreeSet<&str> = moves.iter().flat_map(|name| folders_of(name)).collect();
        if let Some(link) =
            folders.iter().map(|folder| self.root.join(folder)).find(|folder| folder.is_symlink())
        {
            return Err(link_in_the_way(&link));
        }
        // Found out now, not half-way through. On Windows this mark does not stop writing.
        let changing = stale.iter().chain(moves);
        for folder in changing.map(|name| names::split_folder(name).0).collect::<BTreeSet<_>>() {
            let path = self.root.join(folder);
            if cfg!(unix) && fs::metadata(&path).is_ok_and(|found| found.permissions().readonly()) {
                return Err(Error::io("write to", &path)(io::ErrorKind::PermissionDenied.into()));
            }
        }
        // Where names ignore case, a lesson renamed from `A` to `a` finds its own old page.
        let leaving: HashSet<String> = stale
            .iter()
            .flat_map(|name| folders_of(name).chain([*name]))
            .map(names::fold)
            .collect();
        let is_taken = |name: &&str| self.is_foreign(name) && !self.is_renamed(name, &leaving);
        let mut in_the_way = moves
            .iter()
            .copied()
            .chain(folders.iter().copied().filter(|folder| self.root.join(folder).is_file()));
        match in_the_way.find(is_taken) {
            None => Ok(()),
            Some(name) => Err(Error::Usage(format!(
                "The site would overwrite {}, which no build wrote. \
                Move it away, or choose an empty folder.",
                self.root.join(name).display()
            ))),
        }
    }

    /// Whether what stands at `name` is stale: a folder of ours, or a file in another case.
    fn is_renamed(&self, name: &str, leaving: &HashSet<String>) -> bool {
        let (folder, file) = names::split_folder(name);
        let is_listed = || {
            fs::read_dir(self.root.join(folder))
                .into_iter()
                .flatten()
                .flatten()
                .any(|item| item.file_name() == file)
        };
        leaving.contains(&names::fold(name)) && (self.root.join(name).is_dir() || !is_listed())
    }

    fn prepare<'a>(
        &self,
        name: &str,
        files: impl Iterator<Item = (&'a str, &'a Record)> + Clone,
        drawings: &BTreeMap<String, Drawings>,
    ) -> Result<PathBuf, Error> {
        let path = self.own(WAITING).join(name);
        Manifest::write(&path, files, drawings).map_err(Error::io("write to", &self.root))?;
        Ok(path)
    }

    fn remove(&self, name: &str) -> Result<(), Error> {
        let path = self.root.join(name);
        if folders_of(name).any(|folder| self.root.join(folder).is_symlink()) {
            return Ok(());
        }
        if fs::symlink_metadata(&path).is_ok_and(|found| found.is_file()) {
            held::remove_file(&path).map_err(Error::io("remove", &path))?;
        }
        // Only an empty folder can be removed like this.
        let _ =
            folders_of(name).rev().try_for_each(|folder| fs::remove_dir(self.root.join(folder)));
        Ok(())
    }
}

/// A folder that the site lacks moves in one step.
fn move_contents(folder: &Path, target: &Path) -> Result<(), Error> {
    let items: io::Result<Vec<_>> = fs::read_dir(folder).and_then(Iterator::collect);
    for item in items.map_err(Error::io("read", folder))? {
        let (from, to) = (item.path(), target.join(item.file_name()));
        if !item.file_type().map_err(Error::io("read", &from))?.is_dir() {
            rename(&from, &to)?;
        } else if to.exists() || fs::rename(&from, &to).is_err() {
            // Windows moves no folder while a scanner has one of its files open.
            fs::create_dir_all(&to).map_err(Error::io("write to", &to))?;
            move_contents(&from, &to)?;
        }
    }
    Ok(())
}

/// `a` and `a/b` for `a/b/c`.
fn folders_of(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.match_indices('/').map(|(end, _)| &name[..end])
}

fn rename(from: &Path, to: &Path) -> Result<(), Error> {
    held::rename(from, to).map_err(Error::io("write", to))
}
