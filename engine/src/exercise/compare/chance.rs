//! Shapes from a line that uses `random`. Where one of them is wrong tells nothing of the others.

use super::blame::size;
use super::difference::Difference;
use super::explain::Explainer;
use super::likeness::{Form, ROUNDING, has_same_ink};
use super::pairing::{ATTEMPT, TARGET};
use crate::scene::Shape;
use crate::tr;

/// What is wrong with the shapes of such a line.
pub(super) enum Fault {
    /// Each is wrong as the attempt's at the second index is, for the target's at the first.
    Alike([usize; 2]),
    /// Each is wrong in its own way.
    Scattered(Difference),
}

/// The fault, if such a line drew wrong shapes that look like the `culprit`.
pub(super) fn fault(explainer: &Explainer, culprit: &Shape) -> Option<Fault> {
    let alike = |side: usize| {
        explainer.pictures[side].unshared().filter(|(_, shape)| {
            has_same_ink(shape, culprit) && shape.geometry.kind() == culprit.geometry.kind()
        })
    };
    let lines = explainer.writing?.lines_with_random();
    let line = alike(ATTEMPT)
        .find_map(|(at, _)| explainer.line(at).filter(|it| lines.binary_search(it).is_ok()))?;
    let own = alike(ATTEMPT).filter(|&(at, _)| explainer.line(at) == Some(line));
    let mut pairs = alike(TARGET)
        .zip(own)
        .map(|((wanted, goal), (drawn, own))| ([wanted, drawn], errors(goal, own)));

    let (first, usual) = pairs.next()?;
    let is_near = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() <= ROUNDING);
    // A single shape that is in its place can be told of as any other.
    let mut is_alike = is_near(&usual, &[0.0, 0.0]);
    for (_, other) in pairs {
        is_alike = is_near(&usual, &other);
        if !is_alike {
            break;
        }
    }
    if is_alike {
        return Some(Fault::Alike(first));
    }
    let message = tr!(
        "What line {line} draws does not match yet. Check the lowest and highest number of each `random`. Then check how many times you use `random`, and in what order.",
        line
    );
    Some(Fault::Scattered(Difference { line: Some(line), ..message.into() }))
}

/// How far out `own` is in x, y, width, height and turn.
fn errors(goal: &Shape, own: &Shape) -> [f64; 5] {
    let (step, growth, turn) = match (Form::of(&goal.geometry), Form::of(&own.geometry)) {
        (Some(goal), Some(own)) => {
            (goal.center - own.center, goal.size - own.size, goal.turn_from(own))
        }
        _ => {
            let [goal, own] = [goal, own].map(|shape| shape.geometry.bounds());
            (goal.center() - own.center(), size(goal) - size(own), 0.0)
        }
    };
    [step.x, step.y, growth.x, growth.y, turn]
}
