//! What the writers of pages share.

use nini_lessons::course::Course;

use super::drawings::Drawings;
use super::outline::Outline;
use super::output::Output;
use super::scripts::Editor;
use super::spots::Listing;
use super::theme::Theme;

pub(super) struct Site<'a> {
    pub(super) course: &'a Course,
    /// One for each of the course's entries.
    pub(super) drawings: &'a [Drawings],
    /// Likewise.
    pub(super) listings: Vec<Listing<'a>>,
    pub(super) outline: Outline,
    pub(super) theme: Theme,
    pub(super) editor: Editor,
    pub(super) output: &'a Output,
}
