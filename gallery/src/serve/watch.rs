//! Noticing that a course has changed.
//!
//! By looking, and not through the system's notices: those do not come from network drives or
//! through containers, and looking at just the files that a build reads cannot set off a loop.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, thread};

use nini_lessons::course::{CONFIG_FILE, Course, is_private, locales};

use crate::site::Build;
use crate::site::THEME_FOLDER;

const PAUSE: Duration = Duration::from_millis(150);
/// An editor may save in several steps.
const SETTLING: Duration = Duration::from_millis(30);

/// A file's size and time, if it is there.
type Stamp = Option<(u64, SystemTime)>;

pub(super) struct Watch<'a> {
    build: &'a Build<'a>,
    /// The course's own files as they were just before the last build.
    files: Vec<(PathBuf, Stamp)>,
    /// The same for those that lessons include, which only a build can name.
    included: BTreeMap<PathBuf, Stamp>,
    looked_at: SystemTime,
}

impl<'a> Watch<'a> {
    pub(super) fn start(build: &'a Build<'a>) -> Self {
        let looked_at = SystemTime::now();
        Self { build, files: look(build), included: BTreeMap::new(), looked_at }
    }

    /// Watches `paths` from now on, in place of those that lessons included before.
    pub(super) fn include(&mut self, paths: &[PathBuf]) {
        let known = std::mem::take(&mut self.included);
        for path in paths {
            // One that was saved while the build ran may have been read too soon.
            let unless_fresh = || stamp(path).filter(|(_, time)| *time < self.looked_at);
            self.included
                .insert(path.clone(), known.get(path).copied().unwrap_or_else(unless_fresh));
        }
    }

    pub(super) fn wait_for_change(&mut self) {
        loop {
            let started = Instant::now();
            if self.has_changed() {
                break;
            }
            // However large the course, watching takes at most a tenth of one core.
            thread::sleep(PAUSE.max(started.elapsed() * 9));
        }
        thread::sleep(SETTLING);
        self.looked_at = SystemTime::now();
        self.files = look(self.build);
        for (path, seen) in &mut self.included {
            *seen = stamp(path);
        }
    }

    fn has_changed(&self) -> bool {
        look(self.build) != self.files
            || self.included.iter().any(|(path, seen)| stamp(path) != *seen)
    }
}

fn look(build: &Build) -> Vec<(PathBuf, Stamp)> {
    let mut paths = vec![build.course.join(CONFIG_FILE)];
    paths.extend(
        fs::read_dir(build.course.join(THEME_FOLDER))
            .into_iter()
            .flatten()
            .flatten()
            .map(|item| item.path()),
    );
    paths.retain(|path| !path.file_name().is_some_and(|name| is_private(&name.to_string_lossy())));
    if let Ok(course) = Course::open(build.course) {
        paths.extend(locales::own_files(course.root()));
        paths.extend(course.files().map(PathBuf::from));
        paths.extend(course.faults().iter().map(|fault| fault.file.clone()));
    }
    paths.into_iter().map(|path| (path.clone(), stamp(&path))).collect()
}

fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.len(), file.modified().ok()?))
}
