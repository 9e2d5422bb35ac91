//! A course: its settings, its lessons in order, and the files beside them.

mod config;
mod discover;
mod entry;
pub mod links;
pub mod locales;
mod order;
mod pages;
mod strays;
mod targets;
mod withholding;
mod wrong_folder;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

pub use config::{CONFIG_FILE, Config};
pub use discover::{BUILD_FOLDER, CourseFile, is_private};
pub use entry::Entry;
pub use pages::Extra;

use crate::error::Error;
use crate::fault::Fault;
use crate::lesson::Lesson;
use crate::lesson::format::Format;
use crate::lesson::library::Library;
use crate::paths::on_disk;
use crate::{names, portable};

/// What marks the top of a course, when only a part of it is named.
pub const ROOT_MARKS: [&str; 2] = [CONFIG_FILE, "_snapshots"];

/// A folder of lessons. Each is read when it is first asked for.
pub struct Course {
    root: PathBuf,
    #[doc(hidden)]
    pub config: Config,
    entries: Vec<Entry>,
    /// Those that have been left out.
    drafts: Vec<Entry>,
    library: Library,
    /// The lesson that has each label.
    labels: OnceLock<HashMap<String, usize>>,
    #[doc(hidden)]
    pub assets: Vec<CourseFile>,
    faults: Vec<Fault>,
    /// Everything that a link can name, under its folded path.
    targets: HashMap<String, targets::Known>,
    extras: HashMap<Extra, String>,
    /// Whether this is one file on its own, so that its links are looked up on disk.
    is_lone_file: bool,
}

impl Course {
    /// Finds the lessons in the folder `root`.
    pub fn open(root: &Path) -> Result<Self, Error> {
        Self::find(root, None)
    }

    /// The course that holds `path`, which is a lesson or a folder, and the indices of those
    /// [`entries`](Self::entries) that `path` names. The course starts at the nearest folder that has
    /// a `course.toml` or `_snapshots`, and otherwise at `path` itself.
    pub fn around(path: &Path) -> Result<(Self, Vec<usize>), Error> {
        let is_folder = fs::metadata(path).map_err(Error::io("read", path))?.is_dir();
        let file =
            path.file_name().filter(|_| !is_folder).map(|name| name.to_string_lossy().into_owned());
        if !is_folder && Format::of(path).is_none() {
            let message =
                format!("{} is not a lesson. Lessons end in .md, .qmd or .ipynb.", path.display());
            return Err(Error::Usage(message));
        }
        let folder = if is_folder { path } else { path.parent().unwrap_or(Path::new("")) };
        if let Some((root, inner)) = marked_root(folder) {
            let mut course = Self::open(&root)?;
            // Blessing a file alone marks its folder, which must not break its links to others.
            course.is_lone_file =
                !is_folder && inner.is_empty() && !root.join(CONFIG_FILE).exists();
            let chosen = course.indices_under(
                &file.as_ref().map_or(inner.clone(), |file| names::join(&inner, file)),
            );
            // A draft that the course leaves out is looked at on its own.
            if !chosen.is_empty() {
                return Ok((course, chosen));
            }
        }
        let mut course =
            Self::find(folder, path.file_name().filter(|_| !is_folder).map(Path::new))?;
        course.is_lone_file = !is_folder;
        let chosen = (0..course.entries.len()).collect();
        Ok((course, chosen))
    }

    fn find(root: &Path, only: Option<&Path>) -> Result<Self, Error> {
        // Messages say `a.md`, not `./a.md`.
        let root = root.strip_prefix(".").unwrap_or(root).to_owned();
        let mut faults = Vec::new();
        let config = Config::read(&root, &mut faults);
        let mut files = match only {
            Some(name) => vec![CourseFile {
                name: name.to_string_lossy().into_owned(),
                path: root.join(name),
            }],
            None => {
                wrong_folder::refuse_site(&root)?;
                discover::files(&root, &config, &mut faults)?
            }
        };
        strays::sift(&mut files, &mut faults);
        faults.extend(locales::misplaced(&files, &config.language));
        let mut library = Library::new(&root, files.iter().map(|file| file.name.clone()).collect());
        (library.words, library.raw_html) = (config.words.clone(), config.raw_html);
        library.is_myst = ["_toc.yml", "myst.yml"].iter().any(|name| root.join(name).exists());
        let (entries, assets) = pages::assign(files, &mut faults);
        if !config.has_exclusions() {
            faults.extend(order::unfollowed_exclusions(&root));
        }
        if config.order.is_empty() {
            faults.extend(order::unfollowed(&root, &entries));
        }
        let extras = pages::extras(&entries, &assets);
        let targets = targets::index(&entries, &assets, &extras);
        let (drafts, labels, is_lone_file) = Default::default();
        Ok(Self {
            root,
            config,
            entries,
            drafts,
            library,
            labels,
            assets,
            faults,
            targets,
            extras,
            is_lone_file,
        })
    }

    /// The top folder. It is empty for the current one, so that joining it gives short paths.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The lessons, in order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Faults in `course.toml` and in the files' names. Those of a lesson are with the lesson.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// Reads a lesson, once. One that cannot be read is empty, and has a fault that says why.
    pub fn lesson<'a>(&self, entry: &'a Entry) -> &'a Lesson {
        let twin = entry.twin.as_ref().map(|twin| twin.path.as_path());
        entry.lesson.get_or_init(|| Lesson::read(entry.path(), twin, &self.library))
    }

    /// Adds a fault if the lessons' front matter gives them another order. It reads every lesson.
    #[doc(hidden)]
    pub fn check_order(&mut self) {
        if self.config.order.is_empty() {
            let lessons: Vec<_> = self.entries.iter().map(|it| (it, self.lesson(it))).collect();
            self.faults.extend(order::unfollowed_positions(&lessons));
        }
    }

    /// Adds a fault for each name that would keep the site off a Windows computer.
    #[doc(hidden)]
    pub fn check_names(&mut self) {
        let lessons = self.entries.iter().map(|entry| &entry.file);
        self.faults.extend(portable::warnings(lessons.chain(&self.assets)));
    }

    /// Adds a fault if this may be some other folder, whose files are not for a site.
    #[doc(hidden)]
    pub fn check_folder(&mut self) {
        self.faults.extend(wrong_folder::doubt(&self.root, &self.entries, &self.assets));
    }

    /// Every lesson, paired notebook and file to copy.
    #[doc(hidden)]
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let lessons = self.entries.iter().flat_map(|entry| entry.twin.iter().chain([&entry.file]));
        lessons.chain(&self.assets).map(|file| file.path.as_path())
    }

    /// Stops copying, and linking to, the files whose paths are `unwanted`.
    #[doc(hidden)]
    pub fn leave_out(&mut self, unwanted: impl Fn(&Path) -> bool) {
        if self.assets.extract_if(.., |asset| unwanted(&asset.path)).count() > 0 {
            self.targets = targets::index(&self.entries, &self.assets, &self.extras);
        }
    }

    /// The path, from the top of the site, of a page that the build makes up.
    #[doc(hidden)]
    pub fn extra(&self, extra: Extra) -> &str {
        self.extras.get(&extra).map_or("", String::as_str)
    }

    fn indices_under(&self, name: &str) -> Vec<usize> {
        let folder = format!("{name}/");
        let is_named = |file: &CourseFile| {
            name.is_empty() || file.name == name || file.name.starts_with(&folder)
        };
        let chosen =
            |entry: &Entry| is_named(&entry.file) || entry.twin.as_ref().is_some_and(is_named);
        (0..self.entries.len()).filter(|&index| chosen(&self.entries[index])).collect()
    }
}

/// The nearest folder from `folder` up that is marked as a course's top, and the way back down.
fn marked_root(folder: &Path) -> Option<(PathBuf, String)> {
    let real = on_disk(folder).canonicalize().ok()?;
    let is_marked = |folder: &&Path| ROOT_MARKS.iter().any(|mark| folder.join(mark).exists());
    // A stray mark in somebody's home folder has no say in the repositories below it.
    let is_last = |folder: &&Path| is_marked(folder) || folder.join(".git").exists();
    let top = real.ancestors().find(is_last).filter(is_marked)?;
    let inner: Vec<_> =
        real.strip_prefix(top).ok()?.iter().map(|part| part.to_string_lossy()).collect();
    let is_top = |path: &&Path| on_disk(path).canonicalize().is_ok_and(|real| real == top);
    let climbed = || inner.iter().fold(folder.to_owned(), |path, _| path.join(".."));
    Some((folder.ancestors().find(is_top).map_or_else(climbed, Path::to_owned), inner.join("/")))
}
