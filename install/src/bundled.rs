//! The course that the program carries.

/// Paths from the top of the course, in order, and their contents.
pub const COURSE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/course.rs"));
