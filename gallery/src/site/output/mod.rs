//! The site's folder. New files wait in a side folder until the whole build has succeeded.

mod commit;

use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use nini_lessons::course::BUILD_FOLDER;
use nini_lessons::error::Error;
use nini_lessons::names;
use sha2::{Digest, Sha256};

use super::drawings::Drawings;
use super::manifest::{Manifest, Record};

const MANIFEST: &str = "manifest.json";
const WAITING: &str = "waiting";
/// Inside that: the new files, laid out as in the site, so that a new folder can move in whole.
const NEW_FILES: &str = "files";
const LOCK: &str = "lock";

pub(super) struct Output {
    root: PathBuf,
    previous: Manifest,
    /// What the previous build drew, if this program made it.
    remembered: Option<Mutex<HashMap<String, Drawings>>>,
    files: Mutex<BTreeMap<String, Planned>>,
    /// Whether this build made the folder, so that nothing can be in the way.
    is_new: bool,
    /// Keeps two builds from working in one folder at once.
    lock: Option<File>,
}

/// A file of the new site.
struct Planned {
    record: Record,
    /// Whether it is in the side folder, and not in place already.
    is_waiting: bool,
}

impl Output {
    pub(super) fn open(root: &Path) -> Result<Self, Error> {
        if root.is_file() {
            return Err(Error::Usage(format!(
                "The site cannot go in {}, which is a file. Name a folder.",
                root.display()
            )));
        }
        let own = root.join(BUILD_FOLDER);
        if [own.clone(), own.join(LOCK)].iter().any(|path| path.is_symlink()) {
            return Err(link_in_the_way(&own));
        }
        let (previous, files) = Default::default();
        let mut output = Self {
            root: root.to_owned(),
            previous,
            remembered: None,
            files,
            is_new: !root.exists(),
            lock: None,
        };
        // Windows cannot lock a file that is open only for appending.
        let open_lock =
            |()| File::options().read(true).append(true).create(true).open(own.join(LOCK));
        let lock = fs::create_dir_all(&own).and_then(open_lock);
        // Some network drives cannot lock, and building there is still better than refusing.
        let _ = output.lock.insert(lock.map_err(Error::io("write to", root))?).lock();
        // A build that was killed may have left some behind.
        let _ = fs::remove_dir_all(own.join(WAITING));
        // It must start empty, since all that it holds will move into the site.
        let made = fs::create_dir_all(own.join(WAITING))
            .and_then(|()| fs::create_dir(output.waiting_path("")));
        made.map_err(Error::io("write to", root))?;
        output.previous = Manifest::read(&own.join(MANIFEST))?;
        output.remembered = output.previous.drawings.take().map(Mutex::new);
        output.is_new &= output.previous.files.is_empty();
        Ok(output)
    }

    /// Whether this very program made the earlier site.
    pub(super) fn has_same_builder(&self) -> bool {
        self.remembered.is_some()
    }

    /// What the earlier build drew for the lesson called `name`. It is given once.
    pub(super) fn take_drawings(&self, name: &str) -> Option<Drawings> {
        self.remembered.as_ref()?.lock().ok()?.remove(name)
    }

    /// Puts a file in the new site. Returns whether the earlier site had it just so.
    pub(super) fn write(&self, name: &str, bytes: &[u8]) -> Result<bool, Error> {
        self.add(name, Record(names::digest(bytes), bytes.len() as u64), |path| {
            fs::write(path, bytes)
        })
    }

    pub(super) fn copy(&self, name: &str, source: &Path) -> Result<(), Error> {
        let record = record_of(source).map_err(Error::io("read", source))?;
        // Not `fs::copy`, which would carry over a private or read-only file's permissions.
        self.add(name, record, |path| {
            io::copy(&mut File::open(source)?, &mut File::create(path)?).map(drop)
        })
        .map(drop)
    }

    /// Carries over a file of the earlier site, if it is still as that build left it.
    pub(super) fn keep(&self, name: &str) -> bool {
        let record = self.previous.files.get(name).filter(|record| self.holds(name, record, true));
        record.map(|record| self.plan(name, record.clone(), false)).is_some()
    }

    /// Whether somebody else has put a file of this name in the site's folder.
    pub(super) fn is_foreign(&self, name: &str) -> bool {
        !self.previous.files.contains_key(name) && self.root.join(name).exists()
    }

    /// A file of the new site.
    pub(super) fn read(&self, name: &str) -> Option<Vec<u8>> {
        let is_waiting = self.files().get(name)?.is_waiting;
        fs::read(if is_waiting { self.waiting_path(name) } else { self.root.join(name) }).ok()
    }

    fn add(
        &self,
        name: &str,
        record: Record,
        write: impl Fn(&Path) -> io::Result<()>,
    ) -> Result<bool, Error> {
        let is_recorded = self.previous.files.get(name) == Some(&record);
        let is_there = self.holds(name, &record, is_recorded);
        if !is_there {
            let (path, folder) = (self.waiting_path(name), names::split_folder(name).0);
            // Most files find their folder there.
            let in_new_folder =
                |_| fs::create_dir_all(self.waiting_path(folder)).and_then(|()| write(&path));
            write(&path)
                .or_else(in_new_folder)
                .map_err(Error::io("write", &self.root.join(name)))?;
        }
        self.plan(name, record, !is_there);
        Ok(is_there && is_recorded)
    }

    /// Of two files with one name, the later counts.
    fn plan(&self, name: &str, record: Record, is_waiting: bool) {
        let earlier = self.files().insert(name.to_owned(), Planned { record, is_waiting });
        if earlier.is_some_and(|earlier| earlier.is_waiting && !is_waiting) {
            let _ = fs::remove_file(self.waiting_path(name));
        }
    }

    /// Whether the file in the site's folder matches `record`, which may be the earlier build's own.
    fn holds(&self, name: &str, record: &Record, is_recorded: bool) -> bool {
        if self.is_new {
            return false;
        }
        let path = self.root.join(name);
        let Ok(found) = fs::symlink_metadata(&path) else { return false };
        let is_untouched =
            is_recorded && !record.0.is_empty() && self.previous.is_newer_than(&found);
        found.is_file()
            && found.len() == record.1
            && (is_untouched || record_of(&path).is_ok_and(|found| found == *record))
    }

    fn waiting_path(&self, name: &str) -> PathBuf {
        let mut path = self.own(WAITING);
        path.extend([NEW_FILES, name]);
        path
    }

    fn own(&self, name: &str) -> PathBuf {
        self.root.join(BUILD_FOLDER).join(name)
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<String, Planned>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Output {
    /// A first build that fails leaves no trace.
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.own(WAITING));
        if !self.own(MANIFEST).exists() {
            self.lock = None;
            let _ = fs::remove_file(self.own(LOCK));
            let _ = fs::remove_dir(self.root.join(BUILD_FOLDER));
            if self.is_new {
                let _ = fs::remove_dir(&self.root);
            }
        }
    }
}

fn record_of(path: &Path) -> io::Result<Record> {
    let (mut file, mut hash, mut size) = (File::open(path)?, Sha256::new(), 0);
    let mut buffer = vec![0; 1 << 16];
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(Record(names::short_hex(&hash.finalize()), size)),
            count => {
                hash.update(&buffer[..count]);
                size += count as u64;
            }
        }
    }
}

fn link_in_the_way(path: &Path) -> Error {
    Error::Usage(format!(
        "The site would be written through the link {}. Remove it, or choose another folder.",
        path.display()
    ))
}
