//! Programs that would fill the memory, a file or the screen.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use nini_engine::{Cell, DiagnosticKind, Host, Session, Stop, languages, limits};

use crate::support::{messages, run};

/// Makes `$long`, of 8,191 letters.
const LONG: &str = "data $long a\nrepeat 12\ndata $long $long $long\n";

#[test]
fn text_made_from_variables_is_limited_across_cells_and_pictures() {
    let nini = languages::default();
    let copies: String = (0..3000).map(|copy| format!("data $v{copy} $long !\n")).collect();
    let source = format!("paper size 9 9\n{LONG}{copies}");
    let mut session = Session::new(nini);
    let told = [(); 3]
        .map(|()| messages(&source, &session.run(&Cell::read(&source, nini), &Host::default())));
    assert_eq!(told[..2], ["", ""]);
    assert!(told[2].contains("64 MB") && told[2].matches("error").count() == 1, "{}", told[2]);
}

#[test]
fn text_that_a_repeat_replaces_is_not_counted() {
    assert!(!run(&format!("{LONG}repeat 9999\ndata $copy $long !")).failed());
}

#[test]
fn the_signatures_of_a_picture_are_limited() {
    assert!(!run(&format!("{LONG}repeat 6\nsign red $long")).failed());
    for source in [format!("{LONG}repeat 9999\nsign red $long"), "sign red Maya Lee\n".repeat(9999)]
    {
        let outcome = run(&source);
        assert!(outcome.failed() && outcome.diagnostics.len() == 1);
        assert!(messages(&source, &outcome).contains("50,000"));
    }
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_counted() {
    let source = "draw circle [900,0] 5\n".repeat(limits::DIAGNOSTICS + 42) + "draw box [0,0] 9 9";
    let outcome = run(&source);
    assert_eq!(outcome.diagnostics.len(), limits::DIAGNOSTICS);
    assert!(
        messages(&source, &outcome)
            .ends_with("And 42 more. Mend these first, then run it again.\n")
    );
}

#[test]
fn warnings_never_crowd_out_an_error_in_any_language() {
    let source = format!("\n(\n{}// END SOLUTION", "//| echo: true\n".repeat(500));
    for &language in languages::all() {
        let outcome = Session::new(language).run(&Cell::read(&source, language), &Host::default());
        let warnings = outcome.diagnostics.iter().filter(|found| !found.is_error());
        assert_eq!(warnings.count(), limits::DIAGNOSTICS);
        assert!(messages(&source, &outcome).contains("has no `BEGIN SOLUTION`"));
    }
}

#[test]
fn errors_never_crowd_out_the_news_of_a_stop() {
    let nini = languages::default();
    let source = "pen size $a\n".repeat(150) + "repeat 9999\n$PW";
    let has_printed = AtomicBool::new(false);
    let host = Host {
        print: &|_| has_printed.store(true, Relaxed),
        stop: &|| has_printed.load(Relaxed).then_some(Stop::Interrupted),
        ..Host::default()
    };
    let outcome = Session::new(nini).run(&Cell::read(&source, nini), &host);
    assert_eq!(outcome.diagnostics.len(), limits::DIAGNOSTICS + 1);
    assert_eq!(outcome.diagnostics[limits::DIAGNOSTICS].kind, DiagnosticKind::Stopped);
}

#[test]
fn a_flood_of_bad_lines_is_not_read_to_its_end() {
    for line in ["x\n", "pen size $nothing\n"] {
        let outcome = crate::support::run(&format!("{}help", line.repeat(10_000)));
        assert_eq!(outcome.printed, "");
        let last = outcome.diagnostics.last().unwrap();
        assert!(last.hints.concat().contains("And thousands more."), "{last:?}");
    }
}
