//! `nini check`: every block run, judged, and compared with its snapshot.

mod blocks;
mod formats;
mod likeness;
mod pixels;
mod report;
mod rows;
mod snapshots;
mod verdict;

use std::collections::HashSet;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::Severity;
use nini_lessons::course::{CONFIG_FILE, Course, Entry};
use nini_lessons::error::Error;
use nini_lessons::fault::Fault;
use nini_lessons::paths::{for_shell, on_disk};
use nini_lessons::run::Runner;

pub use verdict::Checked;

use crate::parallel;
use snapshots::known::Known;
use snapshots::moves;
use snapshots::plan::Plan;
use snapshots::review::{Difference, abandoned, review};
use snapshots::store::{Folder, Store};
use verdict::{Blessing, Case, Suite};

/// What to check, and how.
#[derive(Clone, Copy)]
pub struct Check<'a> {
    /// A course, one of its units, or one lesson.
    pub path: &'a Path,
    /// How drawings are run.
    pub runner: Runner<'a>,
    /// Records the results as the snapshots, unless the check fails.
    pub bless: bool,
    /// Whether a warning fails the check.
    pub deny_warnings: bool,
    /// Told how many lessons are checked, and how many there are.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

/// What was learnt from one lesson.
struct Findings<'a> {
    suite: Suite,
    differences: Vec<Difference<'a>>,
    plan: Plan,
}

impl Check<'_> {
    /// Checks the lessons. It writes only the report of any differences, or the snapshots if blessing.
    pub fn run(&self) -> Result<Checked, Error> {
        let (course, chosen) = self.open()?;
        let entries: Vec<&Entry> =
            course.entries().iter().filter(|entry| chosen.contains(entry.name())).collect();
        // Drafts are not checked, but their snapshots must be known as theirs.
        let drafts = course.drafts().iter().filter(|entry| chosen.contains(entry.name()));
        let owners: Vec<&Entry> = entries.iter().copied().chain(drafts).collect();
        let mut store = Store::open(&course, &owners, self.path)?;
        let read: Vec<_> = owners.iter().map(|entry| course.lesson(entry)).collect();
        moves::follow(&read, &mut store.folders, &mut store.abandoned)?;
        store.narrow();
        let lessons: Vec<_> = entries.iter().copied().zip(&store.folders).collect();
        let (mut suites, mut differences, mut plan) = (Vec::new(), Vec::new(), Plan::default());
        for findings in self.lessons(&course, &lessons)? {
            suites.push(findings.suite);
            differences.extend(findings.differences);
            plan.append(findings.plan);
        }
        if self.bless {
            for folder in store.folders[entries.len()..].iter().filter(|it| it.has_moved()) {
                plan.move_unchanged(folder)?;
            }
        }
        let mut faults = self.course_faults(&course, &entries);
        for folder in &store.abandoned {
            match self.bless {
                true => plan.clear_out(folder),
                false => faults.push(abandoned(folder)),
            }
        }
        let course_case = Case { name: "Settings, files and snapshots".to_owned(), faults };
        let mut checked = Checked::new(course_case, suites, self.deny_warnings);
        if self.bless && checked.failed() {
            checked.blessing = Some(Blessing::Refused);
            return Ok(checked);
        }
        if self.bless {
            checked.blessing = Some(Blessing::Done(plan.carry_out(&store)?));
        }
        let moved = store.folders.iter().filter(|folder| folder.has_moved()).count();
        if moved > 0 {
            checked.tell_of_moves(moved, &self.bless_command());
        }
        if !differences.is_empty() {
            checked.add_report(&course, &differences, self.bless_command());
        } else if entries.len() == course.entries().len() && self.path.is_dir() {
            report::remove(&course);
        }
        Ok(checked)
    }

    /// The course, and the names of the lessons to check. A draft is checked only if it is named.
    fn open(&self) -> Result<(Course, HashSet<String>), Error> {
        let (mut course, chosen) = Course::around(self.path)?;
        if chosen.is_empty() {
            return Err(Error::no_lessons(on_disk(self.path)));
        }
        let names = chosen.iter().map(|&index| course.entries()[index].name().to_owned()).collect();
        if on_disk(self.path).is_dir() {
            parallel::map(course.entries(), |entry| course.lesson(entry));
            course.leave_out_drafts();
            course.leave_out_hidden_lessons();
            course.check_order();
        }
        Ok((course, names))
    }

    fn lessons<'a>(
        &self,
        course: &'a Course,
        lessons: &[(&'a Entry, &Folder)],
    ) -> Result<Vec<Findings<'a>>, Error> {
        let done = AtomicUsize::new(0);
        (self.progress)(0, lessons.len());
        let check = |&(entry, folder): &(&'a Entry, &Folder)| {
            let findings = self.lesson(course, entry, folder);
            (self.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, lessons.len());
            findings
        };
        parallel::map(lessons, check).into_iter().collect()
    }

    fn lesson<'a>(
        &self,
        course: &'a Course,
        entry: &'a Entry,
        folder: &Folder,
    ) -> Result<Findings<'a>, Error> {
        let lesson = course.lesson(entry);
        let stored = folder.read()?;
        // Blessing draws everything afresh, so that it mends whatever is stored.
        let mut known = if self.bless { Known::default() } else { Known::of(&stored) };
        let keeps_results = self.bless || folder.is_in_use;
        let mut results = blocks::run(lesson, self.runner, keeps_results.then_some(&mut known));
        let mut faults = lesson.faults.clone();
        faults.extend(course.link_faults(entry, Severity::Error));
        let (mut differences, mut plan) = (Vec::new(), Plan::default());
        let is_unreadable = lesson.blocks.is_empty() && lesson.faults.iter().any(Fault::is_error);
        if let Some(fault) = &stored.too_new {
            faults.push(fault.clone());
        } else if self.bless {
            plan = Plan::for_lesson(folder, &stored, &results)?;
        } else if folder.is_in_use && !is_unreadable {
            differences = review(lesson, &stored, &known, &mut results, &mut faults);
        }
        Ok(Findings { suite: Suite::new(entry, faults, results), differences, plan })
    }

    /// Of the faults in settings and names, those that bear on what is being checked.
    fn course_faults(&self, course: &Course, entries: &[&Entry]) -> Vec<Fault> {
        let real = |path: &Path| on_disk(path).canonicalize().ok();
        let (asked, settings) = (real(self.path), course.root().join(CONFIG_FILE));
        let is_relevant = |fault: &&Fault| {
            let folder = fault.file.parent().and_then(real).zip(asked.as_ref());
            folder.is_some_and(|(folder, asked)| folder.starts_with(asked))
                || fault.file == settings
                || entries.iter().any(|entry| entry.path() == fault.file)
        };
        course.faults().iter().filter(is_relevant).cloned().collect()
    }

    fn bless_command(&self) -> String {
        match self.path.to_string_lossy().as_ref() {
            "." => "nini check --bless".to_owned(),
            path => format!("nini check {} --bless", for_shell(path)),
        }
    }
}
