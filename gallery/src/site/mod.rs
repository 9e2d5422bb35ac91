//! A course made into a static site.

mod accent;
mod blocks;
mod body;
mod code;
mod context;
mod draw;
mod drawings;
mod editor;
mod error;
mod escape;
mod gallery;
mod languages;
mod manifest;
mod outline;
mod output;
mod pages;
mod reference;
mod scripts;
mod search;
mod spots;
mod theme;

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::Severity;
use nini_lessons::course::{Course, Entry, Extra};
use nini_lessons::error::Error;
use nini_lessons::fault::Fault;
use nini_lessons::names;
use nini_lessons::paths::{on_disk, real_path};
use nini_lessons::run::Runner;

pub(crate) use theme::THEME_FOLDER;

use crate::parallel;
use context::Site;
use drawings::Drawings;
use error::PageError;
use outline::Outline;
use output::Output;
use scripts::Editor;
use theme::Theme;

/// Inside the course: where a preview goes if it shows drafts, so that they are never in the site.
const PREVIEW_FOLDER: &str = ".nini-preview";

/// What to build, and where.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    /// The course's folder.
    pub course: &'a Path,
    /// The site's folder; `_site` in the course, if there is none.
    pub output: Option<&'a Path>,
    /// How drawings are run.
    pub runner: Runner<'a>,
    /// Told how many lessons are drawn, and how many there are.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

/// How a build went.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Built {
    /// Every error and warning, lesson by lesson. With any error, the site was left as it was.
    pub faults: Vec<Fault>,
    /// Lessons in the course.
    pub lessons: usize,
    /// Pictures in the lessons.
    pub pictures: usize,
    /// Files that were new or different.
    pub written: usize,
    /// Lessons that were left out of the site because they are drafts.
    pub drafts: usize,
    /// Where the site went.
    pub(crate) folder: PathBuf,
    /// The files that lessons include, or would if they were there.
    pub(crate) included: Vec<PathBuf>,
}

impl Built {
    /// Whether there is an error among the faults.
    pub fn failed(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }
}

impl Build<'_> {
    /// The site's folder.
    pub fn folder(&self) -> PathBuf {
        let course = self.course.strip_prefix(".").unwrap_or(self.course);
        self.output.map_or_else(|| course.join("_site"), Path::to_owned)
    }

    /// Builds the site, redoing only what has changed since the last time.
    pub fn run(&self) -> Result<Built, Error> {
        self.build(false)
    }

    /// As [`run`](Self::run), but with the drafts too.
    pub(crate) fn preview(&self) -> Result<Built, Error> {
        self.build(true)
    }

    fn build(&self, shows_drafts: bool) -> Result<Built, Error> {
        let mut course = Course::open(self.course)?;
        let _speaking = course.config.translation.locale().speak();
        self.check_folders(&mut course)?;
        let (lessons, early_output) = parallel::both(
            || parallel::map(course.entries(), |entry| course.lesson(entry)),
            // Only the lessons can tell where a preview goes.
            || (!shows_drafts).then(|| Output::open(&self.folder())),
        );
        let included = lessons.iter().flat_map(|lesson| lesson.included.clone()).collect();
        let folder = match shows_drafts && lessons.iter().any(|lesson| lesson.is_draft) {
            true => preview_folder(&course)?,
            false => self.folder(),
        };
        // While the drafts are still in, as they were when version 1 work was stored.
        let former_names = spots::former_names(course.entries());
        let drafts = if shows_drafts { 0 } else { course.leave_out_drafts() };
        course.leave_out_hidden_lessons();
        course.leave_out_hidden_files();
        course.check_order();
        course.check_names();
        course.check_folder();
        let output = early_output.unwrap_or_else(|| Output::open(&folder))?;
        let mut built = Built {
            faults: course.faults().to_vec(),
            lessons: course.entries().len(),
            drafts,
            folder,
            included,
            ..Built::default()
        };
        let drawings = self.draw(&course, &output, &mut built.faults)?;
        built.pictures = drawings
            .iter()
            .flat_map(|drawings| &drawings.results)
            .filter(|result| result.picture.is_some())
            .count();
        match self.write_site(&course, &drawings, former_names, &output, built.failed()) {
            Err(PageError::Other(error)) => return Err(error),
            Err(PageError::Template(fault)) => built.faults.push(*fault),
            Ok(mut remembered) if !built.failed() => {
                for (entry, drawings) in course.entries().iter().zip(drawings) {
                    remembered.insert(names::stem(&entry.page).to_owned(), drawings);
                }
                built.written = parallel::both(|| output.commit(remembered), || drop(course)).0?;
            }
            Ok(_) => {}
        }
        Ok(built)
    }

    /// Returns the reference's drawings. A failed build still loads the theme, to tell its faults.
    fn write_site(
        &self,
        course: &Course,
        drawings: &[Drawings],
        former_names: HashMap<String, String>,
        output: &Output,
        has_failed: bool,
    ) -> Result<BTreeMap<String, Drawings>, PageError> {
        let outline = Outline::of(course);
        let theme = Theme::load(course, outline.title())?;
        if has_failed {
            return Ok(BTreeMap::new());
        }
        let editor = Editor::new(course, outline.title(), former_names);
        let listings = parallel::map(course.entries(), |entry| {
            editor::write_blocks(course, output, &entry.page, &[course.lesson(entry)])
        });
        let listings = listings.into_iter().collect::<Result<_, _>>()?;
        let site = Site { course, drawings, listings, outline, theme, editor, output };
        site.write(self.runner)
    }

    /// Refuses a site that would land among the lessons, and keeps the site out of its own course.
    fn check_folders(&self, course: &mut Course) -> Result<(), Error> {
        let (folder, root) = (self.folder(), on_disk(course.root()).to_owned());
        if course.entries().is_empty() {
            return Err(Error::no_lessons(&root));
        }
        let real_root = root.canonicalize().map_err(Error::io("read", &root))?;
        let real = real_path(&folder).map_err(Error::io("write", &folder))?;
        let inside = real.strip_prefix(&real_root).ok().map(|inner| course.root().join(inner));
        let holds = |path: &Path| inside.as_ref().is_some_and(|inside| path.starts_with(inside));
        if real_root.starts_with(&real)
            || course.entries().iter().any(|entry| holds(entry.path()))
            || holds(&course.root().join(THEME_FOLDER))
        {
            let cure = "Choose a folder of its own, such as _site.";
            return Err(Error::Usage(format!(
                "The site cannot go in {}, because it could overwrite the lessons there. {cure}",
                folder.display()
            )));
        }
        course.leave_out(holds);
        Ok(())
    }

    fn draw(
        &self,
        course: &Course,
        output: &Output,
        faults: &mut Vec<Fault>,
    ) -> Result<Vec<Drawings>, Error> {
        let done = AtomicUsize::new(0);
        (self.progress)(0, course.entries().len());
        let draw = |entry: &Entry| {
            let lesson = course.lesson(entry);
            let (drawings, mut faults) =
                draw::lesson(lesson, names::stem(&entry.page), self.runner, output)?;
            faults.extend(
                lesson.faults.iter().cloned().chain(course.link_faults(entry, Severity::Warning)),
            );
            faults.sort_by_key(Fault::place);
            (self.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, course.entries().len());
            Ok((drawings, faults))
        };
        let drawn: Result<(Vec<_>, Vec<_>), Error> =
            parallel::map(course.entries(), draw).into_iter().collect();
        let (drawings, found) = drawn?;
        faults.extend(found.into_iter().flatten());
        Ok(drawings)
    }
}

fn preview_folder(course: &Course) -> Result<PathBuf, Error> {
    let folder = course.root().join(PREVIEW_FOLDER);
    let ignore = folder.join(".gitignore");
    if folder.is_symlink() {
        let cure = "Remove it.";
        return Err(Error::Usage(format!(
            "The preview cannot go in the link {}. {cure}",
            folder.display()
        )));
    }
    if ignore.symlink_metadata().is_err() {
        let made = fs::create_dir_all(&folder).and_then(|()| fs::write(ignore, "*\n"));
        made.map_err(Error::io("write", &folder))?;
    }
    Ok(folder)
}

impl Site<'_> {
    /// Writes everything but the lessons' pictures. Returns the reference's drawings.
    fn write(&self, runner: Runner) -> Result<BTreeMap<String, Drawings>, PageError> {
        let (pages, rest) = parallel::both(|| pages::write(self), || self.write_rest(runner));
        pages.and(rest)
    }

    /// All but the pages of the course, its units and its lessons.
    fn write_rest(&self, runner: Runner) -> Result<BTreeMap<String, Drawings>, PageError> {
        self.theme.write_files(self.output)?;
        parallel::map(&self.course.assets, |asset| self.output.copy(&asset.name, &asset.path))
            .into_iter()
            .collect::<Result<(), _>>()?;
        let mut texts = Vec::new();
        gallery::write(self)?;
        editor::write(self)?;
        let drawings = reference::write(self, runner, &mut texts)?;
        search::write(self, &texts)?;
        self.output
            .write(self.course.extra(Extra::NotFound), self.theme.not_found_page()?.as_bytes())?;
        Ok(drawings)
    }
}
