//! NiLang, through the public API.

mod botlang;
mod compiling;
mod language;
mod messages;
mod notebook;
mod properties;
mod world;

use nini_engine::{Cell, Diagnostic, Host, Language, Outcome, Session, languages};

use crate::drawing_scripts::run_in;

fn nilang() -> &'static dyn Language {
    languages::by_name("nilang").unwrap()
}

fn traced_in(session: &mut Session, source: &str) -> Outcome {
    run_in(session, source, &Host { trace: true, ..Host::default() })
}

fn traced(source: &str) -> Outcome {
    traced_in(&mut Session::new(nilang()), source)
}

fn compile(source: &str) -> Result<String, Vec<Diagnostic>> {
    (nilang().target().unwrap().compile)(&Cell::read(source, nilang()))
}

/// The direction of each move in a trace.
fn moves(outcome: &Outcome) -> String {
    assert!(!outcome.failed(), "{:?}", outcome.diagnostics);
    let directions =
        outcome.printed.lines().filter_map(|line| line.strip_prefix("mov ")?.split(' ').next());
    directions.collect::<Vec<_>>().join(" ")
}

/// `setup`, and then a move to the front if `fact` is true and to the back if it is not.
fn asking(setup: &str, fact: &str) -> String {
    format!("{setup}\nIf {fact}:\n    bot::Move$ dir::front\nElse:\n    bot::Move$ dir::back\n")
}

/// Each row is a program and a fact that is true after it, both when run and when compiled.
fn assert_facts(rows: &[(&str, &str)]) {
    for (setup, fact) in rows {
        let source = asking(setup, fact);
        let outcome = traced(&source);
        assert_eq!(moves(&outcome), "front", "{source}");
        assert_eq!(botlang::trace(&compile(&source).unwrap(), &[]), outcome.printed, "{source}");
    }
}
