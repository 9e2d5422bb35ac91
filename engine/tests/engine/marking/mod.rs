//! Marking as a pupil meets it: what passes, and that every verdict is true.

mod additions;
mod course;
mod passing;
mod properties;
mod stored;
mod translated;
mod verdicts;

use nini_engine::compare::Difference;
use nini_engine::{Cell, Exercise, Host, Verdict, languages};

fn exercise(language: &str, above: &[&str], solution: &str) -> Exercise {
    let language = languages::by_name(language).unwrap();
    let above: Vec<Cell> = above.iter().map(|text| Cell::read(text, language)).collect();
    Exercise::new(language, &above, &Cell::read(solution, language), &Host::default())
}

fn difference(exercise: &Exercise, text: &str) -> Option<Difference> {
    let host = Host::default();
    let attempt = exercise.attempt(text, &host);
    match exercise.verdict(&attempt, &host).unwrap() {
        Verdict::Solved => None,
        Verdict::Differs(difference) => Some(difference),
        _ => panic!("{text}: {:?}", attempt.outcome.diagnostics),
    }
}

/// The verdict, or nothing for a pass. The line that the page marks is one that it names.
fn said(exercise: &Exercise, text: &str) -> String {
    let Some(Difference { message, line, .. }) = difference(exercise, text) else {
        return String::new();
    };
    if let Some(line) = line {
        assert!(message.contains(&format!("line {line}")), "{message} marks line {line}");
    }
    message
}

/// The verdict on two Nini programs whose lines are parted by `;`, under a block that sets the paper.
fn nini(solution: &str, attempt: &str) -> String {
    let [solution, attempt] = [solution, attempt].map(|lines| lines.replace("; ", "\n"));
    said(&exercise("nini", &["paper size 240 200"], &solution), &attempt)
}

/// The rows of a table whose cells are parted by `|`.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.trim().lines().map(|row| row.split('|').map(str::trim).collect())
}
