//! What the writers of pages share.

use nini_lessons::course::Course;

use super::drawings::Drawings;
use super::outline::Outline;
use super::output::Output;
use super::scripts::Editor;
use super::theme::Theme;

pub(super) struct Site<'a> {
    pub(super) course: &'a Course,
    /// One for each of the course's entries.
    pub(super) drawings: &'a [Drawings],
    pub(super) outline: Outline,
    pub(super) theme: Theme,
    pub(super) editor: Editor,
    pub(super) output: &'a Output,
}
