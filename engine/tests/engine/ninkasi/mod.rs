//! Ninkasi, through the public API.

mod drawing;
mod language;
mod limits;
mod messages;
mod notebook;
mod properties;

use nini_engine::{Language, languages};

use crate::drawing_scripts::run_cleanly;

fn ninkasi() -> &'static dyn Language {
    languages::by_name("ninkasi").unwrap()
}

fn printed(source: &str) -> String {
    run_cleanly(ninkasi(), source).printed
}

/// Each row is a program and what it prints.
fn assert_prints(rows: &[(&str, &str)]) {
    for (source, expected) in rows {
        assert_eq!(printed(source), *expected, "{source}");
    }
}
