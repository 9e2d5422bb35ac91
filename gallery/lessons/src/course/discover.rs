//! Finding a course's files, in order, without leaving its folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::config::{CONFIG_FILE, Config};
use crate::error::Error;
use crate::fault::{Fault, Place};
use crate::lesson::format::Format;
use crate::names;
use crate::paths::on_disk;

/// Where a build keeps its records, inside the site. It also marks the folder as a site.
pub const BUILD_FOLDER: &str = ".nini";

/// A folder that holds one of these was made by a program: by us, by Python or by a compiler.
const TOOL_MARKS: [&str; 3] = [BUILD_FOLDER, "pyvenv.cfg", "CACHEDIR.TAG"];

/// A file of the course.
#[derive(Clone, Debug)]
pub struct CourseFile {
    /// From the top of the course, with `/` between the parts.
    pub name: String,
    /// On disk.
    pub path: PathBuf,
}

/// Whether a file or folder of this name is neither a lesson nor copied.
pub fn is_private(name: &str) -> bool {
    let is_editors_copy = name.ends_with('~')
        || name.starts_with("~$")
        || name.starts_with('#') && name.ends_with('#');
    name.starts_with(['.', '_'])
        || is_editors_copy
        || ["node_modules", "Thumbs.db", "desktop.ini"].contains(&name)
}

pub(super) fn files(
    root: &Path,
    config: &Config,
    faults: &mut Vec<Fault>,
) -> Result<Vec<CourseFile>, Error> {
    let real_root = on_disk(root).canonicalize().map_err(Error::io("read", on_disk(root)))?;
    if !real_root.is_dir() {
        return Err(Error::Usage(format!(
            "{} is a file. Name the folder that holds the lessons.",
            root.display()
        )));
    }
    let mut walk = Walk {
        real_root,
        config,
        faults,
        followed: HashSet::new(),
        met: HashSet::new(),
        files: Vec::new(),
    };
    walk.folder(&CourseFile { name: String::new(), path: root.to_owned() })?;
    let unmet = config.order.iter().filter(|(name, _)| !walk.met.contains(*name));
    let mut unmet: Vec<_> =
        unmet.map(|(_, listed)| listed.not_found(&root.join(CONFIG_FILE))).collect();
    unmet.sort_by_key(Fault::place);
    walk.faults.extend(unmet);
    Ok(walk.files)
}

struct Walk<'a> {
    real_root: PathBuf,
    config: &'a Config,
    faults: &'a mut Vec<Fault>,
    /// Folders reached through a link. Each is entered once, so that loops end.
    followed: HashSet<PathBuf>,
    /// The names in `order` that stand for something.
    met: HashSet<String>,
    files: Vec<CourseFile>,
}

impl Walk<'_> {
    fn folder(&mut self, folder: &CourseFile) -> Result<(), Error> {
        let path = on_disk(&folder.path);
        let listing: Result<Vec<_>, _> = fs::read_dir(path).and_then(Iterator::collect);
        let listing = listing.map_err(Error::io("read", path))?;
        if !folder.name.is_empty()
            && listing.iter().any(|item| TOOL_MARKS.iter().any(|mark| item.file_name() == *mark))
        {
            return Ok(());
        }
        let mut children = Vec::new();
        for item in listing {
            let own_name = item.file_name().to_string_lossy().into_owned();
            let file = CourseFile {
                name: names::join(&folder.name, &own_name),
                path: folder.path.join(item.file_name()),
            };
            if own_name == "_index.md" && !self.config.excludes(&file.name) {
                let message = "This file is left out, because its name starts with `_`.";
                let hint = "To make it the front page, rename it `index.md`.";
                self.faults.push(Fault::warning(&file.path, Place::START, message).hint(hint));
            }
            if !is_private(&own_name)
                && file.name != CONFIG_FILE
                && !self.config.excludes(&file.name)
            {
                let kind = item.file_type().map_err(Error::io("read", &file.path))?;
                children.push((self.rank(&file), file, kind));
            }
        }
        children.sort_by(|a, b| (&a.0, &a.1.name).cmp(&(&b.0, &b.1.name)));
        for (_, file, kind) in children {
            match if kind.is_symlink() { self.follow(&file.path, path) } else { Some(kind) } {
                Some(kind) if kind.is_dir() => self.folder(&file)?,
                Some(kind) if kind.is_file() => self.files.push(file),
                _ => {}
            }
        }
        Ok(())
    }

    /// What `course.toml` lists comes first, in its order; then the rest by name.
    fn rank(&mut self, file: &CourseFile) -> (usize, Vec<(usize, String)>) {
        let name =
            if Format::of(&file.path).is_some() { names::stem(&file.name) } else { &file.name };
        let listed = self.config.order.get_key_value(&names::fold(name));
        self.met.extend(listed.map(|(name, _)| name.clone()));
        (
            listed.map_or(usize::MAX, |(_, listed)| listed.rank),
            names::natural_key(names::split_folder(name).1),
        )
    }

    /// What the link at `path` leads to, if it may be followed.
    fn follow(&mut self, path: &Path, folder: &Path) -> Option<fs::FileType> {
        let is_around =
            |real: &Path| folder.canonicalize().is_ok_and(|folder| folder.starts_with(real));
        let trouble = match path.canonicalize() {
            Err(_) => "leads nowhere",
            Ok(real) if !real.starts_with(&self.real_root) => "leads out of the course",
            Ok(real)
                if real.is_dir() && (is_around(&real) || !self.followed.insert(real.clone())) =>
            {
                "leads to a folder that has been read already"
            }
            Ok(real) => return fs::metadata(real).ok().map(|metadata| metadata.file_type()),
        };
        let fault =
            Fault::warning(path, Place::START, format!("This link {trouble}, so it is left out."));
        self.faults.push(fault.hint("Put a copy of the real file in its place."));
        None
    }
}
