//! The engine, tested through its public interface.

#![allow(clippy::unwrap_used)]

mod cells;
mod comparing;
mod drawing_scripts;
mod exercises;
mod marking;
mod nilang;
mod nini_additions;
mod nini_cures;
mod nini_language;
mod nini_limits;
mod nini_mistakes;
mod nini_notebook;
mod nini_pictures;
mod nini_properties;
mod nini_warnings;
mod ninkasi;
mod plain;
mod provenance;
mod renderer;
mod stopping;
mod support;
mod tracing;
mod translated_help;
mod translated_scripts;
