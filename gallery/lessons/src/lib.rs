//! Files to courses, lessons and blocks; running them; and converting between their formats.
//!
//! The gallery's jobs stand on this crate. Only what `nini_gallery` re-exports is promised to other
//! programs, less the members that are `#[doc(hidden)]`.

pub mod convert;
pub mod course;
pub mod deadline;
pub mod error;
pub mod fault;
pub mod held;
pub mod identity;
pub mod lesson;
pub mod names;
pub mod output;
pub mod paths;
pub mod portable;
pub mod pupils;
pub mod run;
pub mod starter;
pub mod text;
pub mod url;
