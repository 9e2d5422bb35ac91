//! Noticing that a course has changed.
//!
//! By looking, and not through the system's notices: those do not come from network drives or
//! through containers, and looking at just the files that a build reads cannot set off a loop.

use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};
use std::{fs, thread};

use nini_lessons::course::{CONFIG_FILE, Course, is_private};

use crate::site::Build;
use crate::site::THEME_FOLDER;

const PAUSE: Duration = Duration::from_millis(150);
/// An editor may save in several steps.
const SETTLING: Duration = Duration::from_millis(30);

/// Each file that a build reads, with its size and time.
pub(super) type Look = Vec<(PathBuf, Option<(u64, SystemTime)>)>;

pub(super) fn wait_for_change(build: &Build, seen: &Look) -> Look {
    loop {
        let started = Instant::now();
        if look(build) != *seen {
            thread::sleep(SETTLING);
            return look(build);
        }
        // However large the course, watching takes at most a tenth of one core.
        thread::sleep(PAUSE.max(started.elapsed() * 9));
    }
}

pub(super) fn look(build: &Build) -> Look {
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
        paths.extend(course.files().map(PathBuf::from));
    }
    let stamp = |path: &PathBuf| {
        fs::metadata(path).ok().and_then(|file| Some((file.len(), file.modified().ok()?)))
    };
    paths.into_iter().map(|path| (path.clone(), stamp(&path))).collect()
}
