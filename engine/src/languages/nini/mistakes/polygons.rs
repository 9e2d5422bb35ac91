//! Polygons that are asked for by a name of their own, or that have no inside.

use crate::languages::nini::lexer::{Kind, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::value::Value;
use crate::message::diagnostic::Diagnostic;
use crate::scene::Point;
use crate::{phrase, tr};

/// Each name, its number of corners, and how far out every second corner stands.
const NAMED: [(&str, u8, f64); 5] = [
    ("star", 10, 0.4),
    ("diamond", 4, 0.6),
    ("pentagon", 5, 1.0),
    ("hexagon", 6, 1.0),
    ("octagon", 8, 1.0),
];

/// `paint star` or `draw hexagon [0,0] 50`.
pub(super) fn by_name(line: &Line) -> Option<Diagnostic> {
    let verb = Some(line.word(0)).filter(|verb| ["draw", "paint"].contains(&&**verb))?;
    let &(name, count, dent) = NAMED.iter().find(|named| named.0 == line.word(1))?;
    let (span, values) = (line.tokens[1].span, &line.tokens[2..]);
    let error = Diagnostic::error(
        span,
        tr!("Nini has no `{word}`, but a `polygon` can make one.", word = name),
    )
    .naming("polygon");
    if values.iter().filter(|token| token.is('[')).count() >= 3 {
        return Some(error.replacing(line.source, span, "polygon"));
    }
    let mut numbers = Vec::new();
    for (before, token) in line.tokens[1..].iter().zip(values) {
        if let Kind::Number(number) = token.kind {
            numbers.push(if before.is('-') { -number } else { number });
        }
    }
    let (middle, radius) = match numbers[..] {
        [x, y, radius] => (Point::new(x, y), radius),
        [x, y] => (Point::new(x, y), 50.0),
        [radius] => (Point::default(), radius),
        _ => (Point::default(), 50.0),
    };
    let mut polygon = format!("{verb} polygon");
    for corner in 0..count {
        let heading = Point::direction(90.0 - 360.0 * f64::from(corner) / f64::from(count));
        let at = middle + heading * (radius * if corner % 2 == 1 { dent } else { 1.0 });
        polygon += &format!(" {}", Value::Pair(Point::new(at.x.round(), at.y.round())));
    }
    // The corners say what the numbers did, but a cure must keep those as they were written.
    Some(match numbers.is_empty() {
        true => error.hint(phrase!("Give its corners in order.")).replacing(
            line.source,
            span_of(line.tokens),
            &polygon,
        ),
        false => error
            .hint(tr!("Give its corners in order, like this: `{example}`.", example = polygon))
            .naming("polygon"),
    })
}

/// Whether all of `corners` lie on one straight line.
pub(in crate::languages::nini) fn is_flat(corners: &[Point]) -> bool {
    let mut steps = corners.iter().map(|&corner| corner - corners[0]);
    let along = steps.find(|&step| step != Point::default()).unwrap_or_default();
    steps.all(|step| (step.x * along.y - step.y * along.x).abs() < 1e-6)
}
