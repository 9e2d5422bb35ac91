//! A target as a pupil's notebook carries it.

use std::fs;

use nini_engine::{Cell, Exercise, Host, Session, Verdict, languages};

use super::{difference, exercise};
use crate::support::cases;

const SOLUTION: &str = "// not pink\nbrush color cyan\npaint box [0,0] 9 9 15\npen size 3\n\
    draw line [0,0] 100 30\ndraw arc [0,0] [30,20] [10,60]\npaint triangle [50,0] 20 20\n\
    sign #fa0 100% | %0A red";

fn after(language: &str, above: &[&str]) -> Session {
    let mut session = Session::new(languages::by_name(language).unwrap());
    for text in above {
        session.run(&Cell::read(text, session.language()), &Host::default());
    }
    session
}

fn is_solved(exercise: &Exercise, text: &str) -> bool {
    let host = Host::default();
    exercise.verdict(&exercise.attempt(text, &host), &host) == Ok(Verdict::Solved)
}

#[test]
fn it_gives_the_verdicts_of_the_solution_in_every_language() {
    let sun = ["paper size 300 200\nbrush color gold\npaint circle [90,50] 20"];
    let rows: [(&str, &[&str], &str, &str); 7] = [
        ("nini", &sun, SOLUTION, "paint box [0,0] 9 9 15"),
        ("nini", &[], "paper color #ffe066", "paper color white"),
        ("drawson", &[], "draw line 0 0 9 7;\nfill circle 3 3 2;", "draw line 0 0 9 7;"),
        ("oblivion", &[], "draw (0,0) -> (9,9) -> (20,0)", "draw (0,0) -> (9,9)"),
        ("oblivion", &[], "//| seed: 7\nprint(1 !! 1000000)", "print(4)"),
        ("ninkasi", &[], "print(\"50%0A\\n\\n\", 1.0 / 3, \"\\n\");", "print(\"50\");"),
        ("nilang", &[], "#| rocks: [16,15]\nbot::Move$ dir::left", "bot::Move$ dir::right"),
    ];
    for (language, above, solution, wrong) in rows {
        let whole = exercise(language, above, solution);
        let text = whole.stored().unwrap();
        let stored = Exercise::from_stored(&text, after(language, above), None).unwrap();
        assert_eq!(stored.stored().unwrap(), text);
        let without_options = Cell::read(solution, languages::by_name(language).unwrap()).shown();
        assert!(is_solved(&stored, &without_options), "{text}");
        assert!(!text.contains("pink") && !text.contains(&without_options), "{text}");
        for attempt in ["", wrong] {
            assert!(!is_solved(&stored, attempt), "{text}");
            assert_eq!(difference(&stored, attempt), difference(&whole, attempt), "{text}");
        }
    }
}

#[test]
fn a_changed_cell_above_is_blamed_only_if_it_shows() {
    let (sun, dot) = ("brush color gold\npaint box [90,50] 20 20", "paint circle [0,0] 9");
    let text = exercise("nini", &[sun], dot).stored().unwrap();
    let verdict = |above: &str, attempt| {
        let stored = Exercise::from_stored(&text, after("nini", &[above]), None).unwrap();
        difference(&stored, attempt).map(|found| found.message).unwrap_or_default()
    };
    assert!(verdict(&sun.replace("90", "70"), dot).contains("cells above"));
    let in_halves = "brush color gold\npaint box [85,50] 10 20\npaint box [95,50] 10 20";
    assert_eq!(verdict(in_halves, dot), "");
    assert!(verdict(in_halves, "paint circle [0,0] 19").contains("too big"));
}

/// Pupils' notebooks hold this version, so the sample must never be recorded again.
#[test]
fn version_1_is_read() {
    let text = fs::read_to_string(cases("work/target-1.txt")).unwrap();
    let start = after("nini", &["paper size 300 200\nbrush color gold\npaint circle [90,50] 20"]);
    let stored = Exercise::from_stored(text.trim_end(), start, None).unwrap();
    assert!(is_solved(&stored, SOLUTION));
    let message = difference(&stored, &SOLUTION.replace("cyan", "red")).unwrap().message;
    assert!(message.contains("It should be `cyan`"), "{message}");
}

#[test]
fn a_damaged_or_later_target_is_refused() {
    let text = exercise("nini", &[], SOLUTION).stored().unwrap();
    let read = |text: &str| Exercise::from_stored(text, after("nini", &[]), None);
    for length in 0..text.len() {
        assert!(read(&text[..length]).is_none(), "{length}");
    }
    let changes =
        [("target 1", "target 12"), (" 800 ", " 0 "), (" 800 ", " 1e9 "), (" 9 9 ", " NaN 9 ")];
    for (old, new) in changes {
        assert!(read(&text.replace(old, new)).is_none(), "{new}");
    }
}

#[test]
fn a_huge_target_is_not_stored() {
    assert_eq!(exercise("nini", &[], "repeat 9999\ndraw circle [0,0] calc(# / 7)").stored(), None);
}
