//! Exercises: what counts as the same picture, and what is said when it is not.

use std::fs;

use nini_engine::compare::{self, Difference};
use nini_engine::scene::{Bounds, Point};
use nini_engine::{Cell, Host, Outcome, Session, Stop, languages};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{cases, run};

/// Lines are parted by `;`, and the paper is 200 by 200 unless the program says otherwise.
fn nini(lines: &str) -> Outcome {
    let outcome = run(&format!("paper size 200 200\n{}", lines.replace("; ", "\n")));
    assert!(!outcome.failed(), "{lines}: {:?}", outcome.diagnostics);
    outcome
}

fn difference(target: &Outcome, attempt: &Outcome) -> Option<Difference> {
    compare::outcomes(target, attempt, &Host::default()).unwrap()
}

fn message(target: &Outcome, attempt: &Outcome) -> String {
    difference(target, attempt).map(|difference| difference.message).unwrap_or_default()
}

#[test]
fn any_route_to_the_picture_passes() {
    let routes = [
        (
            "paint box [0,0] 81 61",
            "paint triangle [-40.5,30.5] [40.5,30.5] [40.5,-30.5]; paint triangle [-40.5,30.5] [-40.5,-30.5] [40.5,-30.5]",
        ),
        ("paint box [0,0] 81 60", "paint box [-20.25,0] 40.5 60; paint box [20.25,0] 40.5 60"),
        ("paint box [0,0] 80 60", "paint box [0,0] 60 80 90"),
        ("paint box [0,0] 80 6", "pen size 6; draw line [-40,0] [40,0]"),
        ("paint box [0,0] 80 20", "repeat 20; draw line [-40,calc(# - 9.5)] 80"),
        ("paint circle [3,4] 70", "paint arc [3,4] [70,70] [0,100] 17"),
        ("draw circle [3,4] 70", "draw arc [3,4] [70,70] [0,50]; draw arc [3,4] [70,70] [50,100]"),
        (
            "paint circle [0,0] 70",
            "paint arc [0,0] [70,70] [7,57]; paint arc [0,0] [70,70] [57,107]",
        ),
        ("paint circle [0,0] 40", "paint circle [0,0] 40; paint circle [0,0] 40"),
        (
            "pen size 10; draw circle [0,0] 45",
            "paint circle [0,0] 50; brush color white; paint circle [0,0] 40",
        ),
        ("", "paint circle [0,0] 70; brush color white; paint arc [0,0] [70,70] [0,100] 17"),
        ("draw line [0,0] 100 30", "draw line [86.6025,-50] [0,0]"),
        ("pen size 3; draw line [0,0] 100 30", "pen size 3; draw line [0,0] [87,-50]"),
        ("draw line [0,0] [50,50]", "draw line [0,0] 71 -45"),
        ("paint circle [43.3,25] 5", "paint circle [43,25] 5"),
        ("paint triangle [0,0] 80 60", "paint triangle [-40,-30] [0,30] [40,-30]"),
        (
            "paint circle [-50,0] 9; paint box [50,0] 9 9",
            "paint box [50,0] 9 9; paint circle [-50,0] 9",
        ),
        ("paper color navy", "brush color #000080; paint box [0,0] $PW $PH"),
        (
            "brush color #ff000080; paint box [0,0] 50 50",
            "brush color #ff7f7f; paint box [0,0] 50 50",
        ),
        (
            "paint circle [0,0] 40",
            "paint box [0,0] 9 9; paint circle [0,0] 40; paint circle [900,0] 9",
        ),
    ];
    for (first, second) in routes {
        assert_eq!(message(&nini(first), &nini(second)), "", "{first}");
        assert_eq!(message(&nini(second), &nini(first)), "", "{second}");
    }
}

#[test]
fn the_grid_is_not_compared() {
    assert_eq!(
        message(&run("//| grid: true\npaint box [0,0] 9 9"), &run("paint box [0,0] 9 9")),
        ""
    );
}

#[test]
fn each_kind_of_mistake_is_named() {
    let table = "
        paint circle [0,0] 40 | paint circle [1,0] 40 | The black circle needs to move a little to the left. It is very near: it is out by only 1.
        draw line [0,0] 50 | draw line [0,-1] 50 | The black line needs to move a little up. It is very near: it is out by only 1.
        paint box [50,-50] 9 9 | paint box [0,0] 9 9 | The black box needs to move down and to the right.
        paint circle [0,0] 40 | paint circle [0,0] 39 | The black circle is too small. It is very near: its size is out by only 1.
        paint box [0,0] 40 40 | paint box [0,0] 41 40 | The black box is too wide. It is very near: its size is out by only 1.
        paint box [0,0] 40 20 30 | paint box [0,0] 40 20 33 | The black box is turned too far. It is very near: it is out by only 3 degrees.
        paint triangle [0,0] 40 20 | paint triangle [0,0] 40 -20 | The black triangle faces the wrong way.
        draw line [0,0] 50 | draw line [0,0] 52 | The black line is too long. It is very near: it is out by only 2.
        pen size 2; draw circle [0,0] 40 | draw circle [0,0] 40 | The black circle needs a thicker pen.
        paint circle [0,0] 40 | draw circle [0,0] 40 | The black circle should be filled in.
        draw circle [0,0] 40 | paint circle [0,0] 40 | The black circle should be only an outline.
        brush color gold; paint circle [0,0] 1 | brush color yellow; paint circle [0,0] 1 | The circle is in the right place but the wrong colour. It should be `gold`.
        brush color #fa0102; paint box [0,0] 40 40 | brush color red; paint box [-10,0] 20 40; paint box [10,0] 20 40 | The box is in the right place but the wrong colour. It should be `#fa0102`. Yours is very near: it is out by only 5 in 255.
        brush color gold; paint circle [0,0] 9 | paint arc [0,0] [9,9] [0,100] | The circle is in the right place but the wrong colour. It should be `gold`.
        paint box [0,0] 40 40 | paint box [0,-10] 40 20 | The black box is too short.
        paint box [0,0] 40 40 | paint triangle [-20,20] [20,20] [20,-20] | Part of the black box is missing, at its bottom left.
        paint circle [0,0] 40; paint circle [80,80] 0.6 | paint circle [0,0] 40 | A black circle is missing at the top right.
        pen size 0.1; draw line [-90,0] 9 | | A black line is missing on the left.
        paint box [0,0] 40 40 | paint box [-10,0] 20 40; paint box [10,0] 20 40; brush color red; paint box [0,0] 1 1 | There is an extra red box in the middle.
        paint box [0,0] 40 40; brush color red; paint circle [20,0] 9 | brush color red; paint circle [20,0] 9; brush color black; paint box [0,0] 40 40 | The red circle should be in front of the black box. Part of it is hidden.
        paper color snow | | The paper is the wrong colour. It should be `snow`. Yours is very near: it is out by only 5 in 255.
        paper size 200 201 | | The paper should be 200 by 201, but yours is 200 by 200.
        sign black Ann | sign black Anne | The signature should say `Ann`.";
    for row in table.trim().lines() {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        assert_eq!(message(&nini(cells[0]), &nini(cells[1])), cells[2], "{row}");
    }
}

#[test]
fn the_difference_is_shown_where_it_is() {
    let found = difference(&nini("paint box [50,50] 10 10"), &nini("paint box [-50,0] 10 10"));
    let centers: Vec<Point> = found.unwrap().areas.into_iter().map(Bounds::center).collect();
    let rounded: Vec<_> = centers.iter().map(|at| (at.x.round(), at.y.round())).collect();
    assert_eq!(rounded, [(50.0, -50.0), (-50.0, 0.0)]);
}

#[test]
fn one_dot_shows_on_the_largest_paper() {
    let paper = "paper size 9999 9999; paint circle [0,0] 3000";
    let dotted = nini(&format!("{paper}; paint circle [4000,4000] 2"));
    assert_eq!(message(&dotted, &nini(paper)), "A black circle is missing at the top right.");
}

#[test]
fn every_case_differs_from_itself_with_one_more_dot() {
    for file in fs::read_dir(cases("nini/pictures")).unwrap().map(|file| file.unwrap().path()) {
        if file.extension().unwrap() == "nini" {
            let source = fs::read_to_string(&file).unwrap();
            let dot = "\n- order 9999\n- center [0,0]\nbrush color #123456\npaint circle [0,0] 1";
            assert_eq!(message(&run(&source), &run(&source)), "", "{file:?}");
            let said = message(&run(&source), &run(&(source.clone() + dot)));
            assert!(said.starts_with("There is an extra"), "{file:?}: {said}");
        }
    }
}

#[test]
fn every_example_in_every_language_passes_as_its_own_solution() {
    for &language in languages::all() {
        for topic in language.topics() {
            let cell = Cell::read(topic.example, language);
            let outcome = Session::new(language).run(&cell, &Host::default());
            assert_eq!(message(&outcome, &outcome), "", "{}", topic.example);
        }
    }
}

#[test]
fn a_view_that_follows_the_drawing_hides_nothing() {
    let drawson = |source: &str| {
        let language = languages::by_name("drawson").unwrap();
        Session::new(language).run(&Cell::read(source, language), &Host::default())
    };
    let target = drawson("fill rect 0 0 40 40;");
    assert_eq!(message(&target, &drawson("fill rect 0 0 20 40; fill rect 40 40 (-20) (-40);")), "");
    let stray = drawson("fill rect 0 0 40 40; draw circle 9000000 0 1;");
    assert_eq!(message(&target, &stray), "There is an extra black circle at the top right.");
    assert!(message(&target, &drawson("fill rect 500 0 40 40;")).ends_with("move to the left."));
    assert_eq!(message(&target, &drawson("")), "Your program draws nothing yet.");
}

#[test]
fn without_a_picture_printed_text_is_compared() {
    let printing = |text: &str| Outcome { printed: text.to_owned(), ..Outcome::default() };
    let said = |text| message(&printing("1\n\n3\n"), &printing(text));
    assert_eq!(said("1 \n\n3"), "");
    assert_eq!(said(""), "Your program prints nothing yet.");
    assert_eq!(said("1\n2\n3"), "Printed line 2 should be empty, but yours is `2`.");
    assert_eq!(said(" 1\n\n3"), "Printed line 1 should be `1`, but yours is ` 1`.");
    assert_eq!(said("1\n\n3\n4"), "It prints too much. Printed line 4 is `4`.");
    assert!(said("1").contains("stops too soon"));
}

#[test]
fn comparing_can_be_stopped() {
    let host = Host { stop: &|| Some(Stop::Interrupted), ..Host::default() };
    assert!(compare::outcomes(&nini(""), &nini("paint circle [0,0] 9"), &host).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn halves_pass_and_a_shift_of_one_fails(
        x in -30..30, y in -30..30, width in 2..60, height in 2..60, angle in 0..360,
    ) {
        let half = |turn: i32| format!("paint arc [{x},{y}] [{width},{height}] [0,50] {}", angle + turn);
        let whole = |x: i32| nini(&format!("paint arc [{x},{y}] [{width},{height}] [0,100] {angle}"));
        let halves = nini(&format!("{}; {}", half(0), half(180)));
        prop_assert_eq!(message(&whole(x), &halves), "");
        prop_assert_ne!(message(&whole(x + 1), &halves), "");
    }
}
