//! What the engine reads: programs, their options, and the targets that notebooks carry.

use std::sync::atomic::{AtomicU32, Ordering};

use nini_engine::{Cell, Exercise, Host, Language, Session, Source, Stop, languages, render};

/// Stands in for a time limit, so that a finding repeats.
const MOST_CHECKS: u32 = 60;

pub(crate) fn options(source: &str) {
    let cell = Cell::read(source, languages::default());
    assert_eq!(cell.code().len(), source.len());
    assert!(cell.gaps().iter().all(|&(line, _)| line <= cell.starter().lines().count()));
    for diagnostic in cell.diagnostics() {
        assert!(source.get(diagnostic.span.range()).is_some());
    }
}

pub(crate) fn target(text: &str) {
    let start = Session::new(languages::default());
    let Some(exercise) = Exercise::from_stored(text.trim_end(), start, None) else { return };
    with_host(false, |host| {
        let attempt = exercise.attempt("paper size 300 200\npaint circle [90,50] 20", host);
        // Being stopped is fine.
        let _ = exercise.verdict(&attempt, host);
    });
}

pub(crate) fn program(source: &str, language: &'static dyn Language) {
    let mut session = Session::new(language);
    with_host(source.len().is_multiple_of(4), |host| {
        let outcome = session.run(&Cell::read(source, language), host);
        let lines = Source::new(source);
        for diagnostic in &outcome.diagnostics {
            assert!(lines.report(diagnostic).render(None, false).starts_with("Line "));
        }
        if let Some(scene) = &outcome.scene {
            let scale = (120.0 / f64::from(scene.width.max(scene.height))).min(1.0);
            // Being stopped is fine.
            let _ = (render::pixels(scene, scale, host), render::svg(scene, scale, host));
        }
    });
    for cursor in [source.len() / 2, source.len()] {
        assert!(source.get(session.complete(source, cursor).span.range()).is_some());
        session.inspect(source, cursor);
    }
    language.completeness(source);
    language.syntax().highlight(source);
}

fn with_host(strict: bool, work: impl FnOnce(&Host)) {
    let checks = AtomicU32::new(0);
    let stop =
        || (checks.fetch_add(1, Ordering::Relaxed) > MOST_CHECKS).then_some(Stop::Interrupted);
    work(&Host { stop: &stop, strict, memory_limit: 1 << 22, ..Host::default() });
}
