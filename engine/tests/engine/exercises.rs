//! The rules of an exercise.

use nini_engine::{Cell, Exercise, Host, Verdict, languages};

fn exercise(language: &str, above: &[&str], solution: &str) -> Exercise {
    let language = languages::by_name(language).unwrap();
    let above: Vec<Cell> = above.iter().map(|text| Cell::read(text, language)).collect();
    Exercise::new(language, &above, &Cell::read(solution, language), &Host::default())
}

fn verdict(exercise: &Exercise, text: &str) -> Verdict {
    let host = Host::default();
    exercise.verdict(&exercise.attempt(text, &host), &host).unwrap()
}

fn shapes_before_typing(above: &str, solution: &str) -> Option<usize> {
    let attempt = exercise("nini", &[above], solution).attempt("", &Host::default());
    attempt.outcome.scene.map(|scene| scene.shapes.len())
}

#[test]
fn attempts_follow_the_cells_above_and_not_one_another() {
    let above = ["data $r 20", "//| eval: false\ndata $r 5"];
    let sun = exercise("nini", &above, "paint circle [0,0] $r");
    assert!(matches!(verdict(&sun, "data $r 9\npaint circle [50,0] $r"), Verdict::Differs(_)));
    assert_eq!(verdict(&sun, "paint circle"), Verdict::Failed);
    assert_eq!(verdict(&sun, "paint circle [0,0] $r"), Verdict::Solved);
    assert_eq!(verdict(&sun, "paint circle [0,0] 20"), Verdict::Solved);
}

#[test]
fn the_picture_above_shows_only_if_the_solution_adds_to_that_sheet() {
    let above = "paper size 90 90\npaint box [0,0] 9 9";
    let more = "paint box [0,0] 9 9\npaint circle [20,0] 5";
    assert_eq!(shapes_before_typing(above, "paint circle [20,0] 5"), Some(1));
    assert_eq!(shapes_before_typing(above, &format!("paper size 90 90\n{more}")), Some(1));
    assert_eq!(shapes_before_typing(above, &format!("paper size 80 80\n{more}")), None);
    assert_eq!(shapes_before_typing(above, "paper color red\npaint circle [20,0] 5"), None);
}

#[test]
fn a_pupil_cannot_change_the_seed() {
    let dice = exercise("oblivion", &[], "//| seed: 7\nprint(1 !! 1000000)");
    assert!(!dice.target().failed() && !dice.target().printed.is_empty(), "{:?}", dice.target());
    assert_eq!(verdict(&dice, "//| seed: 8\nprint(1 !! 1000000)"), Verdict::Solved);
}
