//! The course's own exercises.

use std::fs;
use std::path::Path;

use nini_engine::{Cell, Color, Exercise, Host, Scene, Verdict, languages, render};

use super::said;

const EVERYDAY: &str =
    "black white grey red orange yellow green olive teal turquoise blue purple pink brown";

struct Task {
    exercise: Exercise,
    solution: Cell,
    /// The lesson as far as the solution.
    lesson: String,
}

fn tasks() -> Vec<Task> {
    let course = Path::new(env!("CARGO_MANIFEST_DIR")).join("../course");
    let units =
        fs::read_dir(course).unwrap().filter_map(|unit| fs::read_dir(unit.unwrap().path()).ok());
    let files = units.flatten().map(|file| file.unwrap().path());
    let lessons = files.filter(|file| file.extension().is_some_and(|ending| ending == "md"));
    let tasks: Vec<Task> =
        lessons.flat_map(|file| tasks_of(&fs::read_to_string(file).unwrap())).collect();
    assert!(tasks.len() >= 60, "{}", tasks.len());
    tasks
}

fn tasks_of(lesson: &str) -> Vec<Task> {
    let (mut tasks, mut above) = (Vec::new(), Vec::<Cell>::new());
    for (name, text) in lesson.split("\n```").filter_map(|block| block.split_once('\n')) {
        let Some(language) = languages::by_name(name) else { continue };
        let solution = Cell::read(text, language);
        above.push(solution.clone());
        if solution.options.exercise.is_some() {
            let exercise =
                Exercise::new(language, &above[..above.len() - 1], &solution, &Host::default());
            tasks.push(Task { exercise, solution, lesson: above.iter().map(Cell::code).collect() });
        }
    }
    tasks
}

#[test]
fn solutions_pass_and_opening_verdicts_use_colour_words_that_a_pupil_has() {
    for Task { exercise, solution, lesson } in tasks() {
        assert_eq!(said(&exercise, &solution.shown()), "");
        let verdict = said(&exercise, &solution.starter());
        assert!(!verdict.is_empty() && !verdict.contains("comment"), "{verdict}");
        for word in verdict.split([' ', '.', ',', '`']).filter(|word| Color::named(word).is_some())
        {
            assert!(lesson.contains(word) || EVERYDAY.split(' ').any(|it| it == word), "{verdict}");
        }
    }
}

#[test]
fn a_slip_with_random_is_told_to_look_at_it() {
    let lesson =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../course/5-cards-and-posters/3-night-sky.md");
    let tasks = tasks_of(&fs::read_to_string(lesson).unwrap());
    let slips = [
        ("# * 20 - 200),-150] [9,random(30", "200 - # * 20),-150] [9,random(30"),
        ("random(-140, 140)", "random(-150, 150)"),
        (" random(0, 180)", ""),
    ];
    assert_eq!(tasks.len(), slips.len());
    for (task, (right, wrong)) in tasks.iter().zip(slips) {
        let verdict = said(&task.exercise, &task.solution.shown().replace(right, wrong));
        assert!(verdict.contains("each `random`"), "{wrong}: {verdict}");
    }
}

/// The renderer is the judge of what shows.
#[test]
fn a_solution_with_a_number_changed_fails_if_that_shows() {
    let host = Host::default();
    let mut marked = 0;
    for Task { exercise, solution, .. } in tasks() {
        let Some(target) = &exercise.target().scene else { continue };
        let wanted = pixels(target);
        for text in with_a_number_changed(&solution.shown()).into_iter().rev().step_by(3).take(4) {
            let attempt = exercise.attempt(&text, &host);
            let Some(scene) = attempt.outcome.scene.as_ref() else { continue };
            let drawn = pixels(scene);
            if wanted.iter().zip(&drawn).filter(|(a, b)| a.abs_diff(**b) > 64).count() > 8 {
                assert_ne!(exercise.verdict(&attempt, &host), Ok(Verdict::Solved), "{text}");
                marked += 1;
            }
        }
    }
    assert!(marked > 150, "{marked}");
}

fn pixels(scene: &Scene) -> Vec<u8> {
    let mut scene = scene.clone();
    scene.grid = false;
    render::pixels(&scene, 1.0, &Host::default()).unwrap().rgba
}

/// `code` with each of its whole numbers in turn greater by 2.
fn with_a_number_changed(code: &str) -> Vec<String> {
    let mut changed = Vec::new();
    let mut at = 0;
    for word in code.split([' ', '\n', '[', ']', ',', '(', ')', ';']) {
        if let Ok(number) = word.parse::<i32>() {
            changed.push(format!("{}{}{}", &code[..at], number + 2, &code[at + word.len()..]));
        }
        at += word.len() + 1;
    }
    changed
}
