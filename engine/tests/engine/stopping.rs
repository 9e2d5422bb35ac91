//! A script that is stopped, while it is read or while it runs.

use std::sync::atomic::{AtomicUsize, Ordering};

use nini_engine::{DiagnosticKind, Host, Outcome, Session, Stop, languages};

use crate::drawing_scripts::run_in;

/// Runs `source` for a host that lets it go on the first `patience` times that it asks.
fn stopped(language: &str, source: &str, patience: usize) -> Outcome {
    let asked = AtomicUsize::new(0);
    let stop = || (asked.fetch_add(1, Ordering::Relaxed) >= patience).then_some(Stop::Interrupted);
    let mut session = Session::new(languages::by_name(language).unwrap());
    run_in(&mut session, source, &Host { stop: &stop, ..Host::default() })
}

#[test]
fn a_parser_stops_before_it_reaches_the_mistake_at_the_end() {
    let rows = [
        ("drawson", "while (1 < 2) {\n", "let a = 1;\n"),
        ("oblivion", "def f()\nif 1\n", "a = 1\n"),
        ("ninkasi", "function f() { do {\n", "1 + 1;\n"),
        ("nilang", "Fun F::Int:\n    If True:\n", "        bot::Sleep\n"),
    ];
    for (language, opening, line) in rows {
        let outcome = stopped(language, &format!("{opening}{}@", line.repeat(3000)), 0);
        let kinds: Vec<_> = outcome.diagnostics.iter().map(|found| found.kind).collect();
        assert_eq!(kinds, [DiagnosticKind::Stopped], "{language}");
    }
}

#[test]
fn a_runaway_script_keeps_the_start_of_its_picture() {
    let rows = [
        ("drawson", "while (1 < 2) { draw circle 0 0 5; }"),
        ("oblivion", "repeat(1000000000, { draw (0,0) -> (5,5) })"),
        ("ninkasi", "while(1) circle(0, 0, 5);"),
    ];
    for (language, source) in rows {
        let outcome = stopped(language, source, 20);
        let (scene, error) = (outcome.scene.unwrap(), &outcome.diagnostics[0]);
        assert!((1000..=2000).contains(&scene.shapes.len()), "{language}");
        assert!(error.hints.concat().contains("Only the start"), "{language}");
        assert!(scene.provenance(scene.shapes.len() - 1).is_some(), "{language}");
        assert_eq!(scene.provenance(scene.shapes.len()), None, "{language}");
    }
}
