//! A random number or a polygon, asked for in another way.

use super::Case;
use crate::languages::nini::lexer::span_of;
use crate::languages::nini::mistakes::random;
use crate::languages::nini::table::Figure;
use crate::message::diagnostic::Diagnostic;

/// `random 1 6`, `randint(1, 6)` or `brush color random`.
pub(super) fn random_in_other_words(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.instruction?;
    let mut places = (line.at..line.tokens.len()).filter(|&at| !case.is_bare_variable(at));
    let (span, call) = places.find_map(|at| {
        let (length, call) = random::meant(line.source, &line.tokens[at..])?;
        Some((span_of(&line.tokens[at..at + length]), call))
    })?;
    if line.takes_color() && line.rest().len() == 1 {
        let message = "`random` gives a number, and not a colour. It can choose a colour's hue.";
        return Some(case.propose(span, message, &case.edited(&[(span, random::COLOR.into())])));
    }
    let mended = case.edited(&[(span, call)]);
    let message = "A random number is written with its lowest and highest: `random(low, high)`.";
    case.works(&mended).then(|| case.propose(span, message, &mended))
}

/// `paint triangle` or `paint box` with four points or more.
pub(super) fn too_many_corners(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_cornered = matches!(line.op()?.figure()?, Figure::Box | Figure::Triangle);
    if !is_cornered || line.tokens.iter().filter(|token| token.is('[')).count() < 4 {
        return None;
    }
    let shape = line.tokens[1].span;
    let mended = case.edited(&[(shape, "polygon".into())]);
    let message = "A shape that is made from four or more corners is a `polygon`.";
    case.works(&mended).then(|| case.propose(shape, message, &mended))
}
