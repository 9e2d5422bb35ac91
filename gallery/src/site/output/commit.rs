//! The last step of a build: the waiting files move into the site, and stale ones go.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;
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
        let moves: Vec<(&str, usize)> =
            files.iter().filter_map(|(name, file)| Some((name.as_str(), file.waiting?))).collect();
        let stale: Vec<&str> = self
            .previous
            .files
            .keys()
            .filter(|name| !files.contains_key(*name))
            .map(String::as_str)
            .collect();
        let folders: BTreeSet<&str> = moves.iter().flat_map(|(name, _)| folders_of(name)).collect();
        self.check_way(&moves, &stale, &folders)?;

        // Everything that needs room on the disk comes before anything that changes the site.
        drawings.retain(|_, drawings| drawings.is_reusable);
        let records =
            files.iter().map(|(name, file)| (name.clone(), file.record.clone())).collect();
        let manifest = self.prepare("manifest", &Manifest::new(records, &drawings))?;
        let mut journal = self.previous.files.clone();
        journal.extend(moves.iter().map(|(name, _)| ((*name).to_owned(), Record::default())));
        let journal = self.prepare("journal", &Manifest::new(journal, &BTreeMap::new()))?;
        let blocked = self.make_folders(folders, &stale)?;

        // If the build is killed from here on, the journal tells the next one which files are ours.
        rename(&journal, &self.own(MANIFEST))?;
        stale.iter().try_for_each(|name| self.remove(name))?;
        self.make_folders(blocked, &[])?;
        for (name, number) in &moves {
            let (from, to) = (self.waiting_path(*number), self.root.join(name));
            // Removing the stale files may have taken their folder too.
            rename(&from, &to).or_else(|_| {
                self.make_folders(folders_of(name).collect(), &[]).and_then(|_| rename(&from, &to))
            })?;
        }
        rename(&manifest, &self.own(MANIFEST))?;
        Ok(moves.len())
    }

    /// Refuses to replace what no build wrote, or to write through a link.
    fn check_way(
        &self,
        moves: &[(&str, usize)],
        stale: &[&str],
        folders: &BTreeSet<&str>,
    ) -> Result<(), Error> {
        if self.is_new {
            return Ok(());
        }
        if let Some(link) =
            folders.iter().map(|folder| self.root.join(folder)).find(|folder| folder.is_symlink())
        {
            return Err(link_in_the_way(&link));
        }
        // Found out now, not half-way through. On Windows this mark does not stop writing.
        let changing = stale.iter().chain(moves.iter().map(|(name, _)| name));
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
            .map(|(name, _)| *name)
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

    fn prepare(&self, name: &str, manifest: &Manifest) -> Result<std::path::PathBuf, Error> {
        let path = self.own(WAITING).join(name);
        fs::write(&path, manifest.to_bytes()).map_err(Error::io("write to", &self.root))?;
        Ok(path)
    }

    /// Returns the folders that must wait, because one of the `stale` files is in their way.
    fn make_folders<'a>(
        &self,
        folders: BTreeSet<&'a str>,
        stale: &[&str],
    ) -> Result<BTreeSet<&'a str>, Error> {
        let is_blocked = |folder: &&str| {
            folders_of(folder).chain([*folder]).any(|part| stale.binary_search(&part).is_ok())
        };
        let (blocked, free): (BTreeSet<&str>, BTreeSet<&str>) =
            folders.into_iter().partition(is_blocked);
        for path in free.into_iter().map(|folder| self.root.join(folder)) {
            fs::create_dir_all(&path).map_err(Error::io("write to", &path))?;
        }
        Ok(blocked)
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

/// `a` and `a/b` for `a/b/c`.
fn folders_of(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.match_indices('/').map(|(end, _)| &name[..end])
}

fn rename(from: &Path, to: &Path) -> Result<(), Error> {
    held::rename(from, to).map_err(Error::io("write", to))
}
