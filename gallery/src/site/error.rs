//! What stops the writing of pages.

use nini_lessons::error::Error;
use nini_lessons::fault::Fault;

/// Why pages could not be written.
pub(super) enum PageError {
    Template(Box<Fault>),
    Other(Error),
}

impl From<Error> for PageError {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}
