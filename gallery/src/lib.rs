//! The gallery: lessons in; checked drawings and a static site out.

mod deadline;
pub mod text;

pub use deadline::deadline;
