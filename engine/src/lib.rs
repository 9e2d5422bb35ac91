//! The engine: source text in; a scene, printed text and diagnostics out.
//!
//! It has no files, sockets or clock of its own. The caller lends what it needs through a
//! [`Host`], so the same code runs in the kernel, the site builder and the browser.
//!
//! ```
//! use nini_engine::{Cell, Host, Session, languages};
//!
//! let nini = languages::default();
//! let cell = Cell::read("paper size 40 30\npaint circle [0,0] 10", nini);
//! let outcome = Session::new(nini).run(&cell, &Host::default());
//! assert_eq!(outcome.scene.map(|scene| scene.width), Some(40));
//! ```

mod cell;
mod color;
mod exercise;
mod host;
pub mod languages;
pub mod limits;
#[doc(hidden)]
pub mod message;
mod outcome;
mod probe;
pub mod render;
pub mod scene;
mod session;
#[doc(hidden)]
pub mod tracing;

pub use cell::{Cell, CellOptions, ExtraOption, OptionSpec};
pub use color::Color;
pub use exercise::{Attempt, Exercise, Verdict, compare};
pub use host::{Host, Stop};
pub use languages::assist::{Completeness, Completion, CompletionKind, Completions, Inspection};
pub use languages::interface::{Interpreter, Language, LanguageInfo, Target};
#[cfg(feature = "ninkasi")]
pub use languages::ninkasi;
pub use languages::reference::Topic;
pub use languages::syntax::{Syntax, TokenKind};
pub use message::diagnostic::{Diagnostic, DiagnosticKind, Severity, Span};
pub use message::report::{Report, Source};
pub use outcome::Outcome;
#[cfg(feature = "shaping")]
pub use render::fonts::FontData;
pub use render::fonts::Fonts;
pub use scene::Scene;
pub use session::Session;
