//! How a check went.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use nini_engine::message::count;
use nini_lessons::course::{Course, Entry};
use nini_lessons::fault::Fault;

use super::blocks::Judged;
use super::report;
use super::snapshots::plan::Tally;
use super::snapshots::review::Difference;

/// How a check went.
#[derive(Debug)]
pub struct Checked {
    /// What belongs to no one lesson.
    pub(super) course: Case,
    pub(super) lessons: Vec<Suite>,
    pub(super) blessing: Option<Blessing>,
    deny_warnings: bool,
    report: Option<PathBuf>,
    /// What to do about differences, in whole lines.
    advice: String,
}

/// One lesson's faults.
#[derive(Debug)]
pub(super) struct Suite {
    pub(super) file: PathBuf,
    /// Those outside its blocks.
    pub(super) text: Case,
    pub(super) blocks: Vec<Case>,
}

/// Something that passes or fails as one.
#[derive(Debug)]
pub(super) struct Case {
    pub(super) name: String,
    pub(super) faults: Vec<Fault>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Blessing {
    Refused,
    Done(Tally),
}

impl Checked {
    pub(super) fn new(course: Case, lessons: Vec<Suite>, deny_warnings: bool) -> Self {
        Self { course, lessons, blessing: None, deny_warnings, report: None, advice: String::new() }
    }

    /// A report that cannot be written must not hide the faults.
    pub(super) fn add_report(&mut self, course: &Course, found: &[Difference], command: String) {
        self.advice += &match report::write(course, found, &command) {
            Ok(path) => {
                format!("To see what changed, open {}\n", self.report.insert(path).display())
            }
            Err(error) => format!("There is no report of what changed. {error}\n"),
        };
        let _ = writeln!(self.advice, "If the changes are right, run: {command}");
    }

    pub(super) fn tell_of_moves(&mut self, lessons: usize, command: &str) {
        let lessons = count(lessons, "renamed lesson");
        self.advice += &match self.blessing {
            Some(_) => format!("Moved the snapshots of {lessons}.\n"),
            None => format!("Found the snapshots of {lessons}. To move them, run: {command}\n"),
        };
    }

    /// Every error and warning, lesson by lesson and from the top of each.
    pub fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.course.faults.iter().chain(self.lessons.iter().flat_map(Suite::faults))
    }

    /// Whether there is an error, or a warning where warnings are denied.
    pub fn failed(&self) -> bool {
        self.faults().any(|fault| self.fails(fault))
    }

    /// The HTML report, if any result differs from its snapshot.
    pub fn report(&self) -> Option<&Path> {
        self.report.as_deref()
    }

    /// Where to see any differences, and last a line that sums up.
    pub fn summary(&self) -> String {
        let (errors, warnings) = self.errors_and_warnings();
        let found = match (errors, warnings) {
            (0, 0) => "all is well".to_owned(),
            (_, 0) => count(errors, "error"),
            (0, _) if self.deny_warnings => {
                format!("{}, which --deny-warnings does not allow", count(warnings, "warning"))
            }
            (0, _) => format!("passed, with {}", count(warnings, "warning")),
            _ => format!("{} and {}", count(errors, "error"), count(warnings, "warning")),
        };
        let blessed = match self.blessing {
            None => String::new(),
            Some(Blessing::Refused) => {
                " No snapshot was changed: mend the faults first.".to_owned()
            }
            Some(Blessing::Done(Tally { added, changed, removed })) => {
                format!(" Snapshots: {added} new, {changed} changed, {removed} removed.")
            }
        };
        let (blocks, lessons) =
            (count(self.blocks(), "block"), count(self.lessons.len(), "lesson"));
        format!("{}Checked {blocks} in {lessons}: {found}.{blessed}\n", self.advice)
    }

    pub(super) fn fails(&self, fault: &Fault) -> bool {
        self.deny_warnings || fault.is_error()
    }

    pub(super) fn blocks(&self) -> usize {
        self.lessons.iter().map(|lesson| lesson.blocks.len()).sum()
    }

    pub(super) fn errors_and_warnings(&self) -> (usize, usize) {
        let errors = self.faults().filter(|fault| fault.is_error()).count();
        (errors, self.faults().count() - errors)
    }
}

impl Suite {
    pub(super) fn new(entry: &Entry, faults: Vec<Fault>, judged: Vec<Judged>) -> Self {
        let case = |Judged { block, faults, .. }| Case { name: block.anchor.clone(), faults };
        Self {
            file: entry.path().to_owned(),
            text: Case { name: "Text and links".to_owned(), faults },
            blocks: judged.into_iter().map(case).collect(),
        }
    }

    pub(super) fn cases(&self) -> impl Iterator<Item = &Case> {
        [&self.text].into_iter().chain(&self.blocks)
    }

    fn faults(&self) -> Vec<&Fault> {
        let mut faults: Vec<_> = self.cases().flat_map(|case| &case.faults).collect();
        faults.sort_by_key(|fault| (fault.file != self.file, &fault.file, fault.place()));
        faults
    }
}
