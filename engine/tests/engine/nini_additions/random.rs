//! `random` depends on the text of the program and its `seed`, and on nothing else.

use std::collections::BTreeMap;

use nini_engine::Host;

use super::{lines, printed, scene};
use crate::nini_notebook::Notebook;
use crate::support::run_with;

const STARS: &str = "repeat 5; paint circle [random(-99, 99),random(-99, 99)] random(1, 9)";

/// Stored pictures depend on these numbers. They were worked out apart, from SplitMix64.
#[test]
fn the_numbers_never_change() {
    assert_eq!(printed("repeat 5; random(1, 1000)"), "884 432 27 971 107");
    assert_eq!(printed("//| seed: 7; repeat 5; random(1, 1000)"), "390 17 901 583 453");
}

#[test]
fn both_ends_come_up_as_often_as_the_rest() {
    let mut counts = BTreeMap::new();
    for number in printed("repeat 5000; random(-2, 2)").split(' ') {
        *counts.entry(number.parse::<i32>().unwrap()).or_insert(0) += 1;
    }
    assert!(counts.keys().copied().eq(-2..=2));
    assert!(counts.values().all(|count| (900..1100).contains(count)), "{counts:?}");
    assert_eq!(printed("random(4, 4); calc(2 * random(7 / 2, 9 / 2) + 1)"), "4 9");
}

#[test]
fn the_seed_of_the_host_is_not_used() {
    let outcome = run_with(&lines(STARS), &Host { seed: 99, ..Host::default() });
    assert_eq!(outcome.scene, Some(scene(STARS)));
}

#[test]
fn a_cell_shows_the_same_whichever_cells_ran_again() {
    let cells = [
        "data $r random(1, 9)".to_owned(),
        format!("paper size 200 200; {STARS}"),
        "data $big random(10, 90)".to_owned(),
        format!("paint circle [0,$r] $big; {STARS}"),
        format!("//| seed: 3; {STARS}"),
        format!("paper size 200 200; {STARS}"),
    ];
    let mut notebook = Notebook::new();
    let mut run = |at: usize, text: &str| {
        notebook.run(&at.to_string(), &lines(text)).scene.map(|scene| scene.shapes)
    };
    let first: Vec<_> = cells.iter().enumerate().map(|(at, text)| run(at, text)).collect();
    assert_eq!(first[1], first[5]);
    let shapes = first[4].as_ref().unwrap();
    assert!(shapes.iter().enumerate().all(|(at, shape)| !shapes[..at].contains(shape)));
    for at in [3, 3, 2, 3, 1, 4, 5, 2, 4, 0] {
        assert_eq!(run(at, &cells[at]), first[at], "{at}");
    }
    for edit in ["//| seed: 8; data $big random(10, 90)", "data $big random(1, 2); drow"] {
        run(2, edit);
        assert_ne!(run(3, &cells[3]), first[3], "{edit}");
        run(2, &cells[2]);
        assert_eq!(run(4, &cells[4]), first[4], "{edit}");
    }
}
