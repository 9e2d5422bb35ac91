//! `nini mark`: a class's hand-ins read, run again, and set out as a page and a sheet.

mod block_names;
mod class;
mod hand_in;
mod judge;
mod judgement;
mod output;
mod pictures;
mod placing;
mod portfolio;
mod pupils;
mod read;
mod report;
mod sheet;
mod syllabus;

use std::path::{Path, PathBuf};

use nini_lessons::course::{CONFIG_FILE, Course, is_private};
use nini_lessons::error::Error;
use nini_lessons::fault::{Fault, Place};
use nini_lessons::paths::{on_disk, real_path};
use nini_lessons::run::Runner;

#[cfg(fuzzing)]
pub use read::read_any_hand_in;

use class::Class;
use hand_in::{HandIn, Kind, Location, quote};
use judge::Judge;
use output::Output;
use pictures::Pictures;
use portfolio::Gatherer;
use syllabus::{Address, Syllabus};

/// What to mark, and how.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    /// A course, one of its units, or one lesson.
    pub course: &'a Path,
    /// Files, folders and zips.
    pub hand_ins: &'a [PathBuf],
    /// The folder for the page and the sheet.
    pub output: &'a Path,
    /// How answers are run.
    pub runner: Runner<'a>,
    /// Told how many answers have been run, and how many there are.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

/// What a marking came to.
#[derive(Debug)]
#[non_exhaustive]
pub struct Marked {
    /// With none, nothing was written.
    pub pupils: usize,
    /// How many of their files were read.
    pub files: usize,
    /// Warnings about the hand-ins, and errors in the course.
    pub faults: Vec<Fault>,
    /// Where the page is.
    pub page: PathBuf,
    /// Where the sheet is.
    pub sheet: PathBuf,
}

impl Mark<'_> {
    /// Marks the class, and writes the page and the sheet.
    pub fn run(&self) -> Result<Marked, Error> {
        let output = Output::open(self.output)?;
        let (course, chosen) = self.lessons()?;
        let root = real(course.root());
        let mut faults = Vec::new();
        let syllabus = Syllabus::new(&course, &chosen, &self.hand_ins_within(&root), &mut faults);
        if syllabus.goals.is_empty() {
            return Err(Error::Usage(format!(
                "There are no exercises or open tasks in {}. Name the course's folder first, and \
                 then the hand-ins.",
                self.course.display()
            )));
        }
        if self.course.is_dir() || root.join(CONFIG_FILE).exists() {
            faults.extend(self.privacy_faults(&root));
        }

        let (found, mut left_out) = read::all(self.hand_ins, &root, &mut faults)?;
        let (hand_ins, places) = place(found, &syllabus, &mut left_out, &mut faults);
        let pupils = pupils::identify(&hand_ins, &places, &left_out, &syllabus, &mut faults);
        let (page, sheet) = (self.output.join(output::PAGE), self.output.join(output::SHEET));
        let mut marked =
            Marked { pupils: pupils.len(), files: hand_ins.len(), faults, page, sheet };
        if pupils.is_empty() {
            return Ok(marked);
        }

        let faults = &mut marked.faults;
        let mut gatherer = Gatherer::new(&syllabus, &hand_ins, &places);
        let pupils = pupils.into_iter().map(|pupil| gatherer.portfolio(pupil, faults)).collect();
        output.create()?;
        let pictures = Pictures::new(&output.folder).map_err(Error::io("write", self.output))?;
        let Self { runner, progress, .. } = *self;
        let judge = Judge { goals: &syllabus.goals, runner, pictures: &pictures, progress };
        let speaking = course.config.translation.locale().speak();
        let results = judge.run(&gatherer.programs, faults);
        drop(speaking);

        let class = Class { syllabus: &syllabus, pupils, programs: gatherer.programs, results };
        let sheet = sheet::csv(&class).map_err(Error::io("write", &marked.sheet))?;
        output.write(&sheet, |out| report::write(&class, faults, &pictures, out))?;
        Ok(marked)
    }

    /// The course, and the names of the lessons to mark. Pupils have not had one that the site
    /// leaves out, so it is marked only if its file is named.
    fn lessons(&self) -> Result<(Course, Vec<String>), Error> {
        let (mut course, chosen) = Course::around(self.course)?;
        let names = chosen.iter().map(|&index| course.entries()[index].name().to_owned()).collect();
        if self.course.is_dir() {
            course.leave_out_drafts();
            course.leave_out_hidden_lessons();
        }
        Ok((course, names))
    }

    /// Notebooks that were handed in are not lessons, even if they lie in the course's folder.
    fn hand_ins_within(&self, root: &Path) -> Vec<PathBuf> {
        let paths = self.hand_ins.iter().map(|path| real(path));
        paths.filter(|path| path.starts_with(root) && path != root).collect()
    }

    /// A build copies the course's files into the site, unless their names mark them as private.
    fn privacy_faults(&self, root: &Path) -> Vec<Fault> {
        let is_published = |path: &&Path| {
            let real = real(path);
            let Ok(inner) = real.strip_prefix(root) else { return false };
            !inner.iter().any(|part| is_private(&part.to_string_lossy()))
        };
        let message = "This is in the course's folder, so `nini build` would publish pupils' notebooks and zips.";
        let hint = "Keep it outside, or in a folder whose name starts with `_`.";
        let paths = self.hand_ins.iter().map(PathBuf::as_path);
        let fault = |path| Fault::warning(path, Place::START, message).hint(hint);
        paths.filter(is_published).map(fault).collect()
    }
}

/// The hand-ins that are for this course, and the block of each of their pieces.
fn place(
    found: Vec<HandIn>,
    syllabus: &Syllabus,
    left_out: &mut Vec<Location>,
    faults: &mut Vec<Fault>,
) -> (Vec<HandIn>, Vec<Vec<Option<Address>>>) {
    let published = placing::Index::new(&syllabus.lessons, |page| page.is_published);
    let withheld = placing::Index::new(&syllabus.lessons, |page| !page.is_published);
    let mut kept = Vec::new();
    for hand_in in found {
        // The page knows only the published lessons, so a draft's copy never takes their work.
        let [first, second] = [&published, &withheld].map(|it| it.place(&hand_in.work.pieces));
        let places: Vec<_> = first.into_iter().zip(second).map(|(a, b)| a.or(b)).collect();
        let is_ours = places.iter().any(Option::is_some);
        match foreign_fault(&hand_in, syllabus).filter(|_| !is_ours) {
            Some(fault) => {
                faults.push(fault);
                left_out.push(hand_in.location);
            }
            None => kept.push((hand_in, places)),
        }
    }
    kept.into_iter().unzip()
}

/// Why a hand-in with no place in the course is a stranger's, if it is.
fn foreign_fault(hand_in: &HandIn, syllabus: &Syllabus) -> Option<Fault> {
    let HandIn { location, work } = hand_in;
    if work.is_notebook && work.pieces.iter().all(|piece| piece.is_guess) {
        let message = "This notebook has none of the course's exercises, so it was left out.";
        return Some(
            location.warning(message).hint("Pupils download theirs from a lesson's page."),
        );
    }
    let course = work.course.as_deref().filter(|&course| Some(course) != syllabus.title)?;
    let message =
        format!("This work is for another course, {}, so it was left out.", quote(course));
    let has_answers = work.pieces.iter().any(|piece| piece.kind != Kind::Drawing);
    has_answers.then(|| location.warning(message))
}

fn real(path: &Path) -> PathBuf {
    real_path(on_disk(path)).unwrap_or_else(|_| path.to_owned())
}
