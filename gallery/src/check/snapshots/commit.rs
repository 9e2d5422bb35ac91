//! Changing many snapshot files, so that a failure changes none and a kill leaves each one whole.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use nini_lessons::error::Error;
use nini_lessons::held;
use nini_lessons::paths::on_disk;
use tempfile::TempDir;

const STAGE_PREFIX: &str = ".nini-bless-";
/// Hides a stage from git. Its owner holds a lock on this file.
const STAGE_MARK: &str = ".gitignore";

/// A file to write, or without contents to remove.
pub(super) struct Step<'a> {
    pub(super) path: &'a Path,
    pub(super) contents: Option<&'a [u8]>,
}

/// Takes the `steps`, whose files lie under `tops`. All that needs room on the disk is done first.
pub(super) fn all_or_nothing(tops: &[PathBuf], steps: &[Step]) -> Result<(), Error> {
    let mut stages = HashMap::new();
    for top in tops {
        sweep(top);
        if steps.iter().any(|step| step.path.starts_with(top)) {
            stages.insert(top.as_path(), Stage::new(top).map_err(Error::io("write", top))?);
        }
    }
    let mut prepared = Vec::new();
    for (number, step) in steps.iter().enumerate() {
        let stage = step.path.ancestors().find_map(|top| stages.get(top));
        let ready = stage.map(|stage| stage.prepare(number, step)).transpose();
        prepared.extend(ready.map_err(Error::io("write", step.path))?);
    }
    let mut new_folders = Vec::new();
    for (done, step) in prepared.iter().enumerate() {
        if let Err(error) = step.take(&mut new_folders) {
            prepared[..done].iter().rev().for_each(Prepared::undo);
            remove_if_empty(new_folders.into_iter().rev());
            return Err(Error::io("write", step.path)(error));
        }
    }
    for step in steps.iter().filter(|step| step.contents.is_none()) {
        let folders = step.path.ancestors().skip(1);
        remove_if_empty(folders.take_while(|folder| !stages.contains_key(folder)));
    }
    Ok(())
}

/// A hidden folder on the same disk as the snapshots, for the new files and copies of the old.
struct Stage {
    _lock: fs::File,
    folder: TempDir,
}

struct Prepared<'a> {
    path: &'a Path,
    new: Option<PathBuf>,
    old: Option<PathBuf>,
}

impl Stage {
    fn new(top: &Path) -> io::Result<Self> {
        // Making `_snapshots` switches comparing on, which a failed first bless must not do.
        let place = if top.is_dir() { top } else { beside(top) };
        let folder = tempfile::Builder::new().prefix(STAGE_PREFIX).tempdir_in(place)?;
        let mut lock = fs::File::create_new(folder.path().join(STAGE_MARK))?;
        // Some network drives have no locks. Stages there are never swept.
        let _ = lock.lock();
        io::Write::write_all(&mut lock, b"*\n")?;
        Ok(Self { _lock: lock, folder })
    }

    fn prepare<'a>(&self, number: usize, step: &Step<'a>) -> io::Result<Prepared<'a>> {
        let [new, old] =
            ["new", "old"].map(|age| self.folder.path().join(format!("{number}.{age}")));
        let new = step.contents.map(|bytes| fs::write(&new, bytes).map(|()| new)).transpose()?;
        let old =
            step.path.is_file().then(|| fs::copy(step.path, &old).map(|_| old)).transpose()?;
        Ok(Prepared { path: step.path, new, old })
    }
}

impl<'a> Prepared<'a> {
    fn take(&self, new_folders: &mut Vec<&'a Path>) -> io::Result<()> {
        let Some(new) = &self.new else { return held::remove_file(self.path) };
        let folders = self.path.ancestors().skip(1);
        let missing: Vec<_> = folders.take_while(|folder| !on_disk(folder).exists()).collect();
        new_folders.extend(missing.iter().rev());
        missing.first().map(fs::create_dir_all).transpose()?;
        held::rename(new, self.path)
    }

    fn undo(&self) {
        // The failure that led here is the one to tell.
        let _ = match &self.old {
            Some(old) => held::rename(old, self.path),
            None => held::remove_file(self.path),
        };
    }
}

/// Removes the stages that killed blesses left behind.
fn sweep(top: &Path) {
    for item in [top, beside(top)].into_iter().flat_map(fs::read_dir).flatten().flatten() {
        let is_free = |mark: fs::File| {
            mark.metadata().is_ok_and(|about| about.len() > 0) && mark.try_lock().is_ok()
        };
        if item.file_name().as_encoded_bytes().starts_with(STAGE_PREFIX.as_bytes())
            && fs::File::open(item.path().join(STAGE_MARK)).is_ok_and(is_free)
        {
            let _ = fs::remove_dir_all(item.path());
        }
    }
}

fn beside(top: &Path) -> &Path {
    on_disk(top.parent().unwrap_or(top))
}

fn remove_if_empty<'a>(folders: impl Iterator<Item = &'a Path>) {
    for folder in folders {
        let _ = fs::remove_dir(folder);
    }
}
