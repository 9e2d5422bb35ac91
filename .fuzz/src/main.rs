//! Feeds bytes to the reader named by `NINI_FUZZ`. Start it with `.fuzz/run`. Built without
//! cargo-fuzz, it replays the files that it is given.

#![cfg_attr(fuzzing, no_main)]

use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use nini_engine::{Cell, Host, Language, Session, Source, Stop, languages, render};
use nini_gallery::{Lesson, markdown_to_notebook, text};

/// Stands in for a time limit, so that a finding repeats.
const MOST_CHECKS: u32 = 60;

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| feed(bytes));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    std::env::args().skip(1).try_for_each(|path| std::fs::read(path).map(|bytes| feed(&bytes)))
}

fn feed(bytes: &[u8]) {
    let target = std::env::var("NINI_FUZZ").unwrap_or_default();
    #[cfg(fuzzing)]
    if target == "wire" {
        return nini_kernel::read_any_message(bytes);
    }
    #[cfg(fuzzing)]
    if target == "work" || target == "zip" {
        return nini_gallery::read_any_hand_in(bytes);
    }
    let Ok(text::Text { content, .. }) = text::decode(bytes) else { return };
    match target.as_str() {
        "options" => options(&content),
        "lesson" => lesson(&content),
        name => program(&content, languages::by_name(name).unwrap_or_else(languages::default)),
    }
}

fn options(source: &str) {
    let cell = Cell::read(source, languages::default());
    assert_eq!(cell.code().len(), source.len());
    assert!(cell.gaps().iter().all(|&(line, _)| line <= cell.starter().lines().count()));
    for diagnostic in cell.diagnostics() {
        assert!(source.get(diagnostic.span.range()).is_some());
    }
}

fn lesson(text: &str) {
    let notebook = markdown_to_notebook(text, &|_| None);
    for (name, text) in [("a.md", text), ("a.ipynb", text), ("b.ipynb", &notebook)] {
        for fault in Lesson::parse(Path::new(name), text).faults {
            assert!(fault.render(false).starts_with(name));
        }
    }
}

fn program(source: &str, language: &'static dyn Language) {
    let checks = AtomicU32::new(0);
    let stop =
        || (checks.fetch_add(1, Ordering::Relaxed) > MOST_CHECKS).then_some(Stop::Interrupted);
    let host = Host {
        stop: &stop,
        strict: source.len().is_multiple_of(4),
        memory_limit: 1 << 22,
        ..Host::default()
    };
    let mut session = Session::new(language);
    let outcome = session.run(&Cell::read(source, language), &host);
    let lines = Source::new(source);
    for diagnostic in &outcome.diagnostics {
        assert!(lines.report(diagnostic).render(None, false).starts_with("Line "));
    }
    if let Some(scene) = &outcome.scene {
        let scale = (120.0 / f64::from(scene.width.max(scene.height))).min(1.0);
        // Being stopped is fine.
        let _ = (render::pixels(scene, scale, &host), render::svg(scene, scale, &host));
    }
    for cursor in [source.len() / 2, source.len()] {
        assert!(source.get(session.complete(source, cursor).span.range()).is_some());
        session.inspect(source, cursor);
    }
    language.completeness(source);
    language.syntax().highlight(source);
}
