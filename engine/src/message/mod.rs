//! What we tell people: diagnostics as data, and their wording and layout.

pub(crate) mod diagnostic;
pub(crate) mod markup;
pub mod most;
pub(crate) mod report;
mod sound;
pub(crate) mod suggest;
pub mod translation;
pub(crate) mod words;

pub use markup::{code_spans, escape_markup};
pub use translation::{Locale, Phrase};
pub use words::{count, headed};
