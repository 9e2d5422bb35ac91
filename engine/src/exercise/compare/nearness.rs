//! Answers that are wrong by too little to see, and by how much. Lengths are in the program's units.

use super::likeness::{EXACT, Form, ROUNDING, apart, farthest};
use crate::color::Color;
use crate::scene::{Bounds, Point};
use crate::{tr, trn};

const PIXELS: f64 = 2.0 + EXACT;
const DEGREES: f64 = 4.0 + EXACT;
/// Steps of red, green, blue or alpha, out of 255.
const STEPS: u8 = 16;
/// The share of a printed number.
const SHARE: f64 = 0.02;

/// Tells of the first thing that is wrong, if all else is near as well.
pub(super) fn of_form(goal: Form, own: Form, zoom: f64) -> Option<String> {
    let (size, place) = (apart(goal.size, own.size), apart(goal.center, own.center));
    let (sweep, turn) = ((goal.sweep - own.sweep).abs(), goal.turn_from(own).abs());
    if size.max(place) * zoom > PIXELS || sweep.max(turn) > DEGREES {
        return None;
    }
    if !goal.has_size_of(own, ROUNDING / zoom) {
        Some(size_out_by(size))
    } else if place * zoom > ROUNDING {
        Some(out_by(place))
    } else {
        of_turn(if sweep > EXACT { sweep } else { turn })
    }
}

pub(super) fn of_turn(degrees: f64) -> Option<String> {
    (degrees.abs() <= DEGREES).then(|| {
        trn!(
            "It is very near: it is out by only {count} degree.",
            "It is very near: it is out by only {count} degrees.",
            count = number(degrees.abs())
        )
    })
}

pub(super) fn of_points(goal: &[Point], own: &[Point], zoom: f64) -> Option<String> {
    let distance = goal.iter().zip(own).map(|(a, b)| (*a - *b).length()).fold(0.0, f64::max);
    (farthest(goal, own) * zoom <= PIXELS).then(|| out_by(distance))
}

/// For corners whose box has the wrong size, if it has.
pub(super) fn of_sizes(goal: &[Point], own: &[Point], zoom: f64) -> Option<String> {
    let [wanted, drawn] = [goal, own].map(|points| Bounds::around(points.iter().copied()));
    let growth = apart(wanted.max - wanted.min, drawn.max - drawn.min);
    let near = of_points(goal, own, zoom)?;
    Some(if growth * zoom > ROUNDING { size_out_by(growth) } else { near })
}

pub(super) fn of_color(goal: Color, own: Color) -> Option<String> {
    let parts = |color: Color| [color.red, color.green, color.blue, color.alpha];
    let steps = parts(goal).into_iter().zip(parts(own)).map(|(a, b)| a.abs_diff(b)).max()?;
    // Translators: "Yours" is the pupil's colour.
    (steps <= STEPS).then(|| tr!("Yours is very near: it is out by only {steps} in 255.", steps))
}

/// For printed numbers. Whole numbers are counted, not measured, so one is never near another.
pub(super) fn of_printed(goal: &str, own: &str) -> Option<String> {
    let (goal, own): (f64, f64) = (goal.trim().parse().ok()?, own.trim().parse().ok()?);
    let distance = (goal - own).abs();
    let is_measured = goal.fract() != 0.0 || own.fract() != 0.0;
    (is_measured && distance > 0.0 && distance <= SHARE * goal.abs()).then(|| out_by(distance))
}

fn size_out_by(growth: f64) -> String {
    tr!("It is very near: its size is out by only {number}.", number = number(growth))
}

fn out_by(distance: f64) -> String {
    // Translators: "It" is a shape of any gender, or a printed number.
    tr!("It is very near: it is out by only {number}.", number = number(distance))
}

/// To two figures.
fn number(amount: f64) -> f64 {
    format!("{amount:.1e}").parse().unwrap_or(amount)
}
