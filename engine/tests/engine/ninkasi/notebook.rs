//! Cells, and help while typing.

use nini_engine::{Completeness, Host, Outcome, Session};

use super::ninkasi;
use crate::drawing_scripts::editing::{offers, session_after};
use crate::drawing_scripts::run_in;

fn cell(session: &mut Session, source: &str) -> Outcome {
    run_in(session, source, &Host::default())
}

fn session(source: &str) -> Session {
    session_after(ninkasi(), source)
}

#[test]
fn names_last_and_may_be_declared_again() {
    let mut session =
        session("var size = 1; function get() return size; function twice() return 2 * get();");
    assert_eq!(cell(&mut session, "var size = size + 4; print(twice());").printed, "10");
    assert_eq!(cell(&mut session, "function get() return 7; print(twice());").printed, "14");
    assert_eq!(cell(&mut session.clone(), "size = 0; print(size);").printed, "0");
    assert_eq!(cell(&mut session, "print(size);").printed, "5");
}

#[test]
fn each_cell_shows_only_its_own_output() {
    let mut session = session("print(1); paper(50, 50); brush(\"red\"); circle(0, 0, 5);");
    assert_eq!(cell(&mut session, "var quiet;"), Outcome::default());
    let scene = cell(&mut session, "circle(0, 0, 9);").scene.unwrap();
    assert_eq!((scene.width, scene.shapes.len()), (800, 1));
}

#[test]
fn a_failed_cell_keeps_only_what_it_reached() {
    let mut session = session("var a = 1;");
    assert!(cell(&mut session, "a = 2; var b; function f() { } oops").failed());
    assert!(cell(&mut session, "var c = 3; var d = 1 / 0; var e = 5;").failed());
    assert_eq!(cell(&mut session, "print(a, c);").printed, "13");
    assert_eq!(cell(&mut session, "print(b, d, e, f);").diagnostics.len(), 4);
}

#[test]
fn a_fault_in_an_earlier_cells_function_points_at_the_call() {
    let mut session = session(
        "// A long first cell, so that its spans lie outside the next.\nfunction share(n) {\n  return 12 / n;\n}",
    );
    let source = "print(share(0));";
    let error = &cell(&mut session, source).diagnostics[0];
    assert_eq!(error.span.text(source), "share");
    assert!(
        error.message.contains("`12 / n`") && error.hints[0].contains("`return 12 / n;`"),
        "{error:?}"
    );
}

#[test]
fn completion_knows_words_names_fields_and_colours() {
    let session =
        session("var cat = newobject; cat.name = 1; cat.nap = 2; function climb(tree) { }");
    assert_eq!(offers(&session, "var cup; c"), "cat climb cup circle");
    assert_eq!(offers(&session, "wh"), "while");
    assert_eq!(offers(&session, "print(cat.na"), "name nap");
    assert_eq!(offers(&session, "brush(\"gol"), "gold goldenrod");
    assert_eq!(offers(&session, "// c"), "");
}

#[test]
fn inspection_shows_topics_and_values() {
    let session = session("var cat = newobject; cat.age = 4; function climb(tree, speed) { }");
    let help =
        |code: &str| session.inspect(code, code.len()).map(|found| found.text).unwrap_or_default();
    assert!(help("circle(").starts_with("circle(x, y, radius);"));
    assert!(help("else").starts_with("if(test)"));
    assert!(help("1 %").contains("left over"));
    assert_eq!(help("cat"), "cat is an object with age.");
    assert_eq!(help("cat.age"), "age is the number 4.");
    assert_eq!(help("climb"), "climb is function(tree, speed).");
    assert_eq!(help("stranger"), "");
    assert!(session.inspect("pen(\"teal", 7).unwrap().swatch.is_some());
}

#[test]
fn a_console_waits_only_when_more_could_help() {
    let waits = |indent: &str| Completeness::Incomplete { indent: indent.into() };
    let rows = [
        ("", Completeness::Complete),
        ("print(earlier, \"{\");", Completeness::Complete),
        ("function f() {", waits("    ")),
        ("if(a)", waits("")),
        ("var a = 1 +", waits("")),
        ("do { }", waits("")),
        ("print(1)", Completeness::Invalid),
        ("print(1));", Completeness::Invalid),
        ("var 1;", Completeness::Invalid),
    ];
    for (code, expected) in rows {
        assert_eq!(ninkasi().completeness(code), expected, "{code}");
    }
}
