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
pub mod compare;
mod diagnostic;
#[cfg(feature = "drawson")]
mod drawson;
#[cfg_attr(not(feature = "text"), path = "no_fonts.rs")]
mod fonts;
mod host;
mod language;
pub mod languages;
pub mod limits;
#[cfg(feature = "nilang")]
mod nilang;
mod nini;
#[cfg(feature = "ninkasi")]
pub mod ninkasi;
#[cfg(feature = "oblivion")]
mod oblivion;
mod reference;
pub mod render;
mod report;
pub mod scene;
mod script;
mod session;
mod suggest;
mod syntax;

pub use cell::{Cell, CellOptions, ExtraOption, OptionSpec};
pub use color::Color;
pub use diagnostic::{Diagnostic, Severity, Span};
#[cfg(feature = "text")]
pub use fonts::FontData;
pub use fonts::Fonts;
pub use host::{Host, Stop};
pub use language::{
    Completeness, Completion, CompletionKind, Completions, Inspection, Interpreter, Language,
    LanguageInfo, Outcome, Target,
};
pub use reference::Topic;
pub use report::{Report, Source};
pub use scene::Scene;
pub use session::Session;
pub use syntax::{Syntax, TokenKind};
