//! A random number or a polygon, asked for in another way.

use super::Case;
use crate::languages::nini::lexer::span_of;
use crate::languages::nini::mistakes::random;
use crate::languages::nini::table::{Figure, Op};
use crate::languages::reference::value_names;
use crate::message::diagnostic::Diagnostic;
use crate::tr;

/// `random 1 6`, `randint(1, 6)` or `brush color random`.
pub(super) fn random_in_other_words(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.instruction?;
    let mut places = (line.at..line.tokens.len()).filter(|&at| !case.is_bare_variable(at));
    let (span, call) = places.find_map(|at| {
        let (length, call) = random::meant(line.source, &line.tokens[at..])?;
        let call = if length == 1 { random::usual(line, at) } else { call };
        Some((span_of(&line.tokens[at..at + length]), call))
    })?;
    if line.takes_color() && line.rest().len() == 1 {
        let message =
            tr!("`random` gives a number, and not a colour. It can choose a colour's hue.");
        return Some(
            case.propose(span, message, &case.edited(&[(span, random::COLOR.into())]))
                .naming("random"),
        );
    }
    let mended = case.edited(&[(span, call)]);
    let message = tr!(
        "A random number is written with its lowest and highest: `{form}`.",
        form = value_names("random(low, high)")
    );
    Some(case.propose(span, message, &mended).naming("random"))
}

/// For an `error` with no cure, on a line that may have wanted a random place or colour.
pub(super) fn with_advice(case: &Case, error: Diagnostic) -> Diagnostic {
    let line = &case.line;
    let is_random = |at: usize| line.word(at) == "random";
    let Some(at) = (line.at..line.tokens.len()).find(|&at| is_random(at)) else { return error };
    let before = &line.tokens[line.at..at];
    let is_whole_point = before.is_empty()
        || (before.len() == 1 && error.span.start == line.tokens[at - 1].span.start);
    if line.takes_color() && before.is_empty() {
        error.hint(tr!("For a random colour, write `{code}`.", code = random::COLOR)).naming("hsl")
    } else if line.op().is_some_and(Op::is_shape) && is_whole_point {
        error
            .hint(tr!("For a random point, pick each number: `[random(-99, 99),random(-99, 99)]`."))
            .naming("random")
    } else {
        error
    }
}

/// More corners on the line below a polygon.
pub(super) fn corners_below(case: &Case) -> Option<Diagnostic> {
    let above = case.outline.op(case.outline.above(case.place).next()?)?;
    let is_more = above.figure() == Some(Figure::Polygon) && case.line.tokens[0].is('[');
    is_more.then(|| {
        let message = tr!("All the corners of a polygon stay on one line, however long it gets.");
        Diagnostic::error(span_of(case.line.tokens), message)
            .hint(tr!("Move these up to the end of the line above."))
    })
}

/// `paint triangle`, `paint box` or `paint shape` with four points or more.
pub(super) fn too_many_corners(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_cornered = ["box", "triangle", "shape"].contains(&&*line.word(1));
    if !is_cornered || line.tokens.iter().filter(|token| token.is('[')).count() < 4 {
        return None;
    }
    let shape = line.tokens[1].span;
    let mended = case.edited(&[(shape, "polygon".into())]);
    let message = tr!("A shape that is made from four or more corners is a `polygon`.");
    case.works(&mended).then(|| case.propose(shape, message, &mended).naming("polygon"))
}
