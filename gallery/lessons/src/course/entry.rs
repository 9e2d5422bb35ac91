//! A lesson's file, and the page that it becomes.

use std::path::Path;
use std::sync::OnceLock;

use super::discover::CourseFile;
use crate::lesson::Lesson;

/// A lesson's place in its course.
#[derive(Debug)]
pub struct Entry {
    #[doc(hidden)]
    pub file: CourseFile,
    /// The notebook of a Jupytext pair.
    pub(super) twin: Option<CourseFile>,
    /// Its page, from the top of the site.
    #[doc(hidden)]
    pub page: String,
    pub(super) lesson: OnceLock<Lesson>,
}

impl Entry {
    /// Its path from the top of the course, with `/` between the parts.
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// Its path on disk.
    pub fn path(&self) -> &Path {
        &self.file.path
    }
}
