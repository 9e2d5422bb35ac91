//! Finding the hand-ins in folders and zips. What cannot be read gets a warning, and stops nothing.

mod archive;
mod contents;
mod nbgrader;
mod notebook;
mod work_file;

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Component, Path, PathBuf};

use nini_lessons::error::Error;
use nini_lessons::fault::Fault;

use super::hand_in::{HandIn, Location};
use contents::{Findings, Format};

/// Reads every hand-in under `roots`, but not the folder `course` if it lies among them.
/// Also gives the files that were left out.
pub(super) fn all(
    roots: &[PathBuf],
    course: &Path,
    faults: &mut Vec<Fault>,
) -> Result<(Vec<HandIn>, Vec<Location>), Error> {
    let mut real_roots = Vec::new();
    for root in roots {
        real_roots.push(root.canonicalize().map_err(Error::io("read", root))?);
    }
    let top = common_folder(&real_roots);
    let above_top = top.parent().map_or(0, |parent| names_in(parent).count());
    let mut walk = Walk { findings: Findings::default(), seen: HashSet::new() };
    if !real_roots.iter().any(|root| root == course) {
        walk.seen.insert(course.to_owned());
    }
    for (root, real) in roots.iter().zip(&real_roots) {
        let parts = names_in(real).skip(above_top);
        walk.visit(Location { path: root.clone(), parts: parts.collect(), modified: None });
    }
    nbgrader::pass_over_teachers_files(&mut walk.findings);
    faults.append(&mut walk.findings.faults);
    Ok((walk.findings.hand_ins, walk.findings.left_out))
}

/// Reads `bytes` as the file of any format that they may be.
#[cfg(fuzzing)]
pub fn read_any_hand_in(bytes: &[u8]) {
    let (location, mut findings) = (Location::default().join("file"), Findings::default());
    archive::read(io::Cursor::new(bytes), &location, &mut findings);
    if let Ok((format, source)) = contents::sniff(bytes) {
        let _ = findings.read(format, source, &location);
    }
}

/// Leaves out the root, which on Windows is spelt `\\?\E:\`.
fn names_in(path: &Path) -> impl Iterator<Item = String> {
    let names = path.components().filter(|part| matches!(part, Component::Normal(_)));
    names.map(|name| name.as_os_str().to_string_lossy().into_owned())
}

fn common_folder(paths: &[PathBuf]) -> &Path {
    let holds_all =
        |folder: &&Path| folder.is_dir() && paths.iter().all(|path| path.starts_with(folder));
    paths.first().and_then(|first| first.ancestors().find(holds_all)).unwrap_or(Path::new(""))
}

struct Walk {
    findings: Findings,
    /// Real paths, so that a file named twice is read once, and a loop of links ends.
    seen: HashSet<PathBuf>,
}

impl Walk {
    fn visit(&mut self, mut location: Location) {
        if let Err(error) = self.try_visit(&mut location) {
            self.findings.leave_out(&location, contents::unreadable(&location, &error));
        }
    }

    fn try_visit(&mut self, location: &mut Location) -> io::Result<()> {
        if !self.seen.insert(location.path.canonicalize()?) {
            return Ok(());
        }
        let about = fs::metadata(&location.path)?;
        location.modified = about.modified().ok();
        if about.is_dir() {
            return self.folder(location);
        }
        // Opening a pipe would wait for ever.
        if !about.is_file() {
            self.findings.faults.push(contents::stranger(location));
            return Ok(());
        }
        match contents::sniff(File::open(&location.path)?)? {
            (Format::Zip, _) => {
                let file = BufReader::new(File::open(&location.path)?);
                archive::read(file, location, &mut self.findings);
                Ok(())
            }
            (format, source) => self.findings.read(format, source, location),
        }
    }

    fn folder(&mut self, folder: &Location) -> io::Result<()> {
        let mut items = fs::read_dir(&folder.path)?.collect::<Result<Vec<_>, _>>()?;
        items.sort_by_key(fs::DirEntry::file_name);
        for item in items {
            let name = item.file_name().to_string_lossy().into_owned();
            if !contents::is_litter(&name) {
                self.visit(Location { path: item.path(), ..folder.join(&name) });
            }
        }
        Ok(())
    }
}
