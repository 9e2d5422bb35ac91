//! The engine, tested through its public interface.

#![allow(clippy::unwrap_used)]

mod drawing_scripts;
mod nini_mistakes;
mod nini_pictures;
mod support;
