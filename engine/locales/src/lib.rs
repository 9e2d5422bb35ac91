//! All that a pupil reads, in other languages: the shipped PO files, a teacher's own, and the template.
//!
//! Only our own crates use this one, so nothing here is promised.

mod direction;
mod layer;
mod messages;
mod plurals;
mod po;
mod problem;
mod shipped;
mod tag;
pub mod template;
mod translation;
mod vetting;

pub use layer::Layer;
pub use messages::{MESSAGES, Message, Part};
pub use problem::Problem;
pub use shipped::{SHIPPED, Shipped};
pub use tag::Tag;
pub use translation::Translation;
