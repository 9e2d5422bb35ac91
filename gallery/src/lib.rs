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
mod convert;
mod course;
mod deadline;
mod error;
mod fault;
mod lesson;
mod names;
pub mod output;
mod parallel;
mod run;
mod scaffold;
mod serve;
mod site;
pub mod text;
mod url;

pub use check::{Check, Checked};
pub use convert::{ImageSource, convert, markdown_to_notebook};
pub use course::{Course, Entry};
pub use deadline::deadline;
pub use error::Error;
pub use fault::{Fault, Place};
pub use lesson::{Block, Lesson};
pub use run::{Ran, Runner};
pub use scaffold::new_course;
pub use serve::Server;
pub use site::{Build, Built};
