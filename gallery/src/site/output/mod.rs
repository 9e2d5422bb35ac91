//! The site's folder. New files wait in a side folder until the whole build has succeeded.

mod commit;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use nini_lessons::course::BUILD_FOLDER;
use nini_lessons::error::Error;
use nini_lessons::names;
use sha2::{Digest, Sha256};

use super::drawings::Drawings;
use super::manifest::{Manifest, Record};

const MANIFEST: &str = "manifest.json";
const WAITING: &str = "waiting";
const LOCK: &str = "lock";

pub(super) struct Output {
    root: PathBuf,
    previous: Manifest,
    /// What the previous build drew, if this program made it.
    pub(super) remembered: Option<BTreeMap<String, Drawings>>,
    files: Mutex<BTreeMap<String, Planned>>,
    next_number: AtomicUsize,
    /// Whether this build made the folder, so that nothing can be in the way.
    is_new: bool,
    /// Keeps two builds from working in one folder at once.
    lock: Option<File>,
}

/// A file of the new site.
struct Planned {
    record: Record,
    /// Its number in the side folder, unless it is in place already.
    waiting: Option<usize>,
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
        let (previous, files, next_number) = Default::default();
        let mut output = Self {
            root: root.to_owned(),
            previous,
            remembered: None,
            files,
            next_number,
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
        fs::create_dir_all(own.join(WAITING)).map_err(Error::io("write to", root))?;
        output.previous = Manifest::read(&own.join(MANIFEST))?;
        output.remembered = output.previous.drawings();
        output.is_new &= output.previous.files.is_empty();
        Ok(output)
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
        let record = self.previous.files.get(name).filter(|record| self.holds(name, record));
        record
            .map(|record| {
                self.files()
                    .insert(name.to_owned(), Planned { record: record.clone(), waiting: None })
            })
            .is_some()
    }

    /// Whether somebody else has put a file of this name in the site's folder.
    pub(super) fn is_foreign(&self, name: &str) -> bool {
        !self.previous.files.contains_key(name) && self.root.join(name).exists()
    }

    /// A file of the new site.
    pub(super) fn read(&self, name: &str) -> Option<Vec<u8>> {
        let waiting = self.files().get(name)?.waiting;
        fs::read(waiting.map_or_else(|| self.root.join(name), |number| self.waiting_path(number)))
            .ok()
    }

    fn add(
        &self,
        name: &str,
        record: Record,
        write: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<bool, Error> {
        let is_there = self.holds(name, &record);
        let waiting = (!is_there).then(|| self.next_number.fetch_add(1, Ordering::Relaxed));
        if let Some(number) = waiting {
            write(&self.waiting_path(number)).map_err(Error::io("write", &self.root.join(name)))?;
        }
        self.files().insert(name.to_owned(), Planned { record, waiting });
        Ok(is_there && self.previous.files.contains_key(name))
    }

    /// Whether the file in the site's folder matches `record`.
    fn holds(&self, name: &str, record: &Record) -> bool {
        let path = self.root.join(name);
        let Some(found) = (!self.is_new).then(|| fs::symlink_metadata(&path).ok()).flatten() else {
            return false;
        };
        let is_untouched = found
            .modified()
            .ok()
            .zip(self.previous.written)
            .is_some_and(|(file, build)| file <= build);
        let is_as_recorded =
            is_untouched && !record.0.is_empty() && self.previous.files.get(name) == Some(record);
        found.is_file()
            && found.len() == record.1
            && (is_as_recorded || record_of(&path).is_ok_and(|found| found == *record))
    }

    /// The names have no extension, so nothing takes a half-written file for a page or a picture.
    fn waiting_path(&self, number: usize) -> PathBuf {
        self.own(WAITING).join(number.to_string())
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
