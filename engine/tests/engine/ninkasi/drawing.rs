//! The drawing functions.

use nini_engine::{Host, Session, render};

use super::{ninkasi, printed};
use crate::drawing_scripts::{run_cleanly, run_in};

#[test]
fn shapes_are_exactly_ninis() {
    let pairs = [
        ("circle(10, 20, -30);", "draw circle [10,20] 30"),
        (
            "pen(\"#f008\", 5); line(-10, -20, 30, 40.5);",
            "pen color #f008\npen size 5\ndraw line [-10,-20] [30,40.5]",
        ),
        (
            "pen(0); brush(0, 0, 255); box(5, 9, 60, 20, 30);",
            "brush color blue\npaint box [5,9] 60 20 30",
        ),
        (
            "pen(2); brush(\"Gold\"); triangle(0, 9, 60, 40, 20);",
            "pen size 2\nbrush color gold\npaint triangle [0,9] 60 40 20\ndraw triangle [0,9] 60 40 20",
        ),
        (
            "brush(\"red\"); brush(nil); triangle(0, 0, 40, 0, 0, 30);",
            "draw triangle [0,0] [40,0] [0,30]",
        ),
        ("box(0, 0, 20, 10); paper(\"pink\");", "paper color pink\ndraw box [0,0] 20 10"),
    ];
    for (script, nini) in pairs {
        let scene = run_cleanly(ninkasi(), &format!("paper(120, 100); {script}")).scene.unwrap();
        let expected = crate::support::pixels(&format!("paper size 120 100\n{nini}"));
        assert!(render::pixels(&scene, 1.0, &Host::default()).unwrap() == expected, "{script}");
    }
}

#[test]
fn a_program_may_take_their_names() {
    assert_eq!(printed("var line = 3; function box(n) return n + 1; print(box(line));"), "4");
    let outcome = run_cleanly(ninkasi(), "function dot() circle(0, 0, 1); var circle = 2; dot();");
    assert_eq!(outcome.scene.unwrap().shapes.len(), 1);
}

#[test]
fn the_official_language_cannot_draw() {
    let strictly = |source| {
        run_in(&mut Session::new(ninkasi()), source, &Host { strict: true, ..Host::default() })
    };
    assert!(strictly("circle(0, 0, 5);").failed());
    assert_eq!(strictly("var circle = 1; print(circle);").printed, "1");
}
