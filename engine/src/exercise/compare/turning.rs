//! What to say of a shape that lies at the wrong angle. Angles are degrees clockwise.

use super::likeness::{EXACT, Form, shortest_turn};
use super::ring;
use crate::message::words::sentences;
use crate::scene::Point;
use crate::tr;

/// Within this of a position that looks right, that position is the one that the pupil is after.
const CLOSE: f64 = 15.0;
/// Sides that differ by less are one side, rounded.
const SAME_SIDE: f64 = 1.0;

/// For a box, an oval or an arc, whose angle the pupil has written.
pub(super) fn form(name: &str, goal: Form, own: Form) -> String {
    let turn = goal.turn_from(own);
    if (goal.start - own.start).abs() > EXACT {
        return towards(name, turn);
    }
    let turned = libm::fmod(own.rotation, 360.0);
    let mut wanted = libm::fmod(goal.rotation, 360.0);
    if turn.abs() <= CLOSE {
        wanted = turned + turn;
    } else if wanted * turned < 0.0 && wanted.abs() > 180.0 {
        wanted = shortest_turn(wanted, 360.0);
    }
    if turned.abs() < EXACT {
        towards(name, shortest_turn(wanted, 360.0))
    } else if wanted.abs() < EXACT {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} should not be turned.", shape = name)
    } else if wanted * turned < 0.0 {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} is turned the wrong way.", shape = name)
    } else if turned.abs() < wanted.abs() {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} is not turned far enough.", shape = name)
    } else {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} is turned too far.", shape = name)
    }
}

/// For two steps of one length from one point.
pub(super) fn line(name: &str, wanted: Point, drawn: Point) -> String {
    let (goal, own) = (angle(wanted), angle(drawn));
    if EXACT < own && own < goal {
        // Translators: {shape} is like "the red box", of any gender.
        let message = tr!("{Shape} is not turned far enough.", shape = name);
        return sentences(&message, &tr!("It needs to go further clockwise."));
    }
    towards(name, between(wanted, drawn))
}

/// The least turn that points the step `drawn` the way of `wanted`.
pub(super) fn between(wanted: Point, drawn: Point) -> f64 {
    shortest_turn(angle(wanted) - angle(drawn), 360.0)
}

/// The turn between triangles with the same sides. A mirror image counts as half a turn.
pub(super) fn triangle(goal: &[Point], own: &[Point]) -> Option<f64> {
    let sides = |corners: [Point; 3]| [0, 1, 2].map(|at| corners[(at + 1) % 3] - corners[at]);
    let is_clockwise = |[a, b, _]: [Point; 3]| a.x * b.y > a.y * b.x;
    let wanted = sides([goal[0], goal[1], goal[2]]);
    let mut turns = Vec::new();
    let mut is_mirrored = false;
    for order in [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]] {
        let drawn = sides(order.map(|at| own[at]));
        if wanted.iter().zip(drawn).any(|(a, b)| (a.length() - b.length()).abs() >= SAME_SIDE) {
            continue;
        }
        if is_clockwise(wanted) == is_clockwise(drawn) {
            turns.push(between(wanted[0], drawn[0]));
        } else {
            is_mirrored = true;
        }
    }
    match turns.into_iter().min_by(|a, b| a.abs().total_cmp(&b.abs())) {
        Some(turn) => {
            let is_resized = wanted
                .iter()
                .zip(sides([own[0], own[1], own[2]]))
                .any(|(a, b)| (a.length() - b.length()).abs() > EXACT && turn.abs() < 2.0);
            (!is_resized && turn.abs() > EXACT).then_some(turn)
        }
        None => is_mirrored.then_some(180.0),
    }
}

/// The least turn that gives the ring `own` the sides of `goal`, if there is one.
pub(super) fn polygon(goal: &[Point], own: &[Point]) -> Option<f64> {
    let sides =
        |ring: &[Point]| -> Vec<Point> { ring.windows(2).map(|ends| ends[1] - ends[0]).collect() };
    let wanted = sides(goal);
    let longest =
        (0..wanted.len()).max_by(|&a, &b| wanted[a].length().total_cmp(&wanted[b].length()))?;
    let turn_of = |ring: Vec<Point>| {
        let drawn = sides(&ring);
        let turn = between(wanted[longest], *drawn.get(longest)?);
        let heading = Point::direction(turn);
        let fits = |(a, b): (&Point, Point)| (*a - b.turned(heading)).length() < 2.0 * SAME_SIDE;
        wanted.iter().zip(drawn).all(fits).then_some(turn)
    };
    let least = ring::writings(own).filter_map(turn_of).min_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Less could come of a corner or two that are a little out.
    least.filter(|turn| turn.abs() >= 3.0)
}

pub(super) fn towards(name: &str, turn: f64) -> String {
    if turn.abs() > 179.0 {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} faces the wrong way.", shape = name)
    } else if turn > 0.0 {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} needs to turn clockwise.", shape = name)
    } else {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} needs to turn anticlockwise.", shape = name)
    }
}

fn angle(step: Point) -> f64 {
    libm::atan2(step.y, step.x).to_degrees()
}
