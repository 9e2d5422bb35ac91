//! The gallery: lessons in; checked drawings and a static site out.
//!
//! A [`Course`] finds its lessons, and reads each into a [`Lesson`] of prose and [`Block`]s. A
//! [`Runner`] runs the blocks, and a [`Build`] makes the site. Whatever is wrong on the way is a
//! [`Fault`], placed in the file that the teacher edits.
//!
//! ```
//! use std::path::Path;
//!
//! use nini_engine::Fonts;
//! use nini_gallery::{Lesson, Runner};
//!
//! let lesson = Lesson::parse(Path::new("sun.md"), "# The sun\n\n```nini\npaint cirle [0,0] 9\n```\n");
//! let runner = Runner { fonts: &Fonts::bundled(), seconds: 60.0, strict: false };
//! let faults: Vec<_> = runner.run(&lesson).flat_map(|ran| ran.faults).collect();
//! assert!(faults[0].render(false).starts_with("sun.md:4:7: error: "));
//! ```

mod check;
mod mark;
mod parallel;
mod scaffold;
mod serve;
mod site;
mod translate;

pub use nini_lessons::convert::{ImageSource, convert, markdown_to_notebook};
#[doc(hidden)]
pub use nini_lessons::course::locales;
pub use nini_lessons::course::{Course, Entry};
pub use nini_lessons::deadline::deadline;
pub use nini_lessons::error::Error;
pub use nini_lessons::fault::{Fault, Place};
pub use nini_lessons::lesson::{Block, Lesson};
#[doc(hidden)]
pub use nini_lessons::paths::for_shell;
pub use nini_lessons::run::{Ran, Runner};
pub use nini_lessons::{output, text};

pub use check::{Check, Checked};
#[cfg(fuzzing)]
pub use mark::read_any_hand_in;
#[doc(hidden)]
pub use mark::{Mark, Marked};
pub use scaffold::new_course;
#[doc(hidden)]
pub use scaffold::{new_course_in, new_course_of};
pub use serve::Server;
pub use site::{Build, Built};
#[doc(hidden)]
pub use translate::{Written, write_template};
