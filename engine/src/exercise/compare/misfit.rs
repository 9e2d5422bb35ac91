//! What to say of a shape that has the wrong size.

use super::likeness::{EXACT, Form, shortest_turn};
use crate::scene::Point;
use crate::tr;

/// Degrees within which a shape still has a width and a height.
const NEARLY_UPRIGHT: f64 = 20.0;

/// As the eye takes it, so that a shape on its side has its width upright. A slanted one has no
/// "wide" or "tall", and is told which of its numbers is wrong.
pub(super) fn of_form(shape: &str, goal: Form, own: Form) -> String {
    let growth = goal.size - own.size;
    let [a, b] = [goal, own].map(|form| shortest_turn(form.rotation, 180.0).abs());
    if a.max(b) < NEARLY_UPRIGHT {
        by_eye(shape, growth, EXACT)
    } else if a.min(b) > 90.0 - NEARLY_UPRIGHT {
        by_eye(shape, Point::new(growth.y, growth.x), EXACT)
    } else {
        by_number(shape, growth)
    }
}

pub(super) fn by_eye(shape: &str, growth: Point, slack: f64) -> String {
    match signs(growth, slack) {
        // Translators: {shape} is like "the red box", of any gender.
        (1, 1) => tr!("{Shape} is too small.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (-1, -1) => tr!("{Shape} is too big.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (1, 0) => tr!("{Shape} is too narrow.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (-1, 0) => tr!("{Shape} is too wide.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (0, 1) => tr!("height" => "{Shape} is too short.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (0, _) => tr!("{Shape} is too tall.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (1, _) => tr!("{Shape} is too narrow and too tall.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        _ => tr!("height" => "{Shape} is too wide and too short.", shape),
    }
}

fn by_number(shape: &str, growth: Point) -> String {
    match signs(growth, EXACT) {
        (1, 1) | (-1, -1) => by_eye(shape, growth, EXACT),
        // Translators: {shape} is like "the red box", of any gender.
        (1, 0) => tr!("{Shape} needs a bigger number for its width.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (-1, 0) => tr!("{Shape} needs a smaller number for its width.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (0, 1) => tr!("{Shape} needs a bigger number for its height.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (0, _) => tr!("{Shape} needs a smaller number for its height.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        (1, _) => tr!("{Shape} needs a bigger width and a smaller height.", shape),
        // Translators: {shape} is like "the red box", of any gender.
        _ => tr!("{Shape} needs a smaller width and a bigger height.", shape),
    }
}

/// 1, 0 or -1 for each of x and y. Less than `slack` counts as 0.
pub(super) fn signs(change: Point, slack: f64) -> (i8, i8) {
    let sign = |change: f64| i8::from(change >= slack) - i8::from(change <= -slack);
    (sign(change.x), sign(change.y))
}
