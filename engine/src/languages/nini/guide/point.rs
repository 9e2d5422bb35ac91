//! A place on the picture, as the line at the cursor must write it.

use super::writing::{Writing, is_point};
use crate::cell::Cell;
use crate::host::Host;
use crate::languages::guide::Wanted;
use crate::languages::nini::lexer::span_of;
use crate::languages::nini::state::State;
use crate::languages::nini::table::Op;
use crate::languages::nini::{machine, parser};
use crate::message::diagnostic::Span;
use crate::scene::Point;

/// What to replace, and with what, so that the point at `cursor` lands at `place` on the paper.
pub(in crate::languages::nini) fn write_point(
    cell: &Cell,
    cursor: usize,
    place: Point,
    state: State,
    host: &Host,
) -> Option<(Span, String)> {
    let code = cell.code();
    let writing = Writing::at(code, cursor).filter(|writing| writing.wanted() == Wanted::Point)?;
    let index = writing.index?;
    let point = match writing.instruction.op {
        Op::Center => place,
        _ => as_written(code, &writing, place, state_at(cell, writing.line, state, host), host),
    };
    if (host.stop)().is_some() {
        return None;
    }

    let span = match writing.value() {
        [] => Span::new(cursor, cursor),
        value => Span::new(value[0].span.start, span_of(value).end.max(cursor)),
    };
    let is_touching = !code[..span.start].ends_with(char::is_whitespace);
    // After the blank, another click types the next point instead of moving this one.
    let goes_on = span.end == writing.line.end && writing.parameters(index + 1).any(is_point);
    let blank = |is_needed| if is_needed { " " } else { "" };
    let [x, y] = [point.x, point.y].map(|part| part.round() as i64);
    Some((span, format!("{}[{x},{y}]{}", blank(is_touching), blank(goes_on))))
}

/// What the lines above `line` leave, whatever mistakes they have.
fn state_at(cell: &Cell, line: Span, state: State, host: &Host) -> State {
    let mut statements = parser::parse(cell.code(), host);
    let starts_picture = machine::starts_picture(&statements);
    let state = if starts_picture { state.for_new_picture() } else { state };
    let state = state.seeded(cell.options.seed, starts_picture);
    statements.retain(|statement| statement.span.start < line.start);
    machine::run(cell.code(), &statements, state, host).state
}

/// Takes off the centre, and the turn that the shape will be given about its first point.
fn as_written(code: &str, writing: &Writing, place: Point, state: State, host: &Host) -> Point {
    let point = place - state.placement.center;
    let Some(index @ 1..) = writing.index.filter(|_| writing.instruction.op.is_shape()) else {
        return point;
    };
    // A directive works out a value just as the shape will.
    let placement_after = |directive: &str, index: usize| {
        let line = format!("{directive} {}", span_of(&writing.values[index]).text(code));
        let run = machine::run(&line, &parser::parse(&line, host), state.clone(), host);
        run.errors.is_empty().then_some(run.state.placement)
    };
    let Some(first) = placement_after("- center", 0).map(|placement| placement.center) else {
        return point;
    };
    let last = Some(writing.values.len() - 1).filter(|&last| last > index);
    let own = last.and_then(|last| placement_after("- rotate", last));
    first + (point - first).turned(Point::direction(own.unwrap_or(state.placement).rotation))
}
