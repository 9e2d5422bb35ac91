//! What each line of a cell put in the picture.

use std::ops::Range;

use crate::cell::Cell;
use crate::color::Color;
use crate::languages::nini::statement::{Argument, Body, Expression, Statement};
use crate::languages::nini::value::Value;
use crate::scene::{Point, Provenance, Scene, Shape};

/// A line and its shapes: one, or one for each round of its `repeat`.
pub(super) struct Drawn<'a> {
    pub(super) statement: &'a Statement,
    /// Never empty.
    pub(super) shapes: &'a [Shape],
    /// Where they lie among the scene's shapes.
    pub(super) places: Range<usize>,
}

impl Drawn<'_> {
    pub(super) fn has_only(&self, color: Color) -> bool {
        self.shapes.iter().all(|shape| shape.color == color)
    }
}

/// The lines of `cell` that have shapes in `scene`, from the bottom of the picture to the top.
pub(super) fn lines<'a>(
    cell: &Cell,
    statements: &'a [Statement],
    scene: &'a Scene,
) -> Vec<Drawn<'a>> {
    let same_line = |a: &Provenance, b: &Provenance| a.line == b.line && a.cell == b.cell;
    let mut lines = Vec::new();
    let mut start = 0;
    for run in scene.provenances.0.chunk_by(same_line) {
        let places = start..start + run.len();
        start = places.end;
        if run[0].cell == cell.number
            && let Ok(index) = statements.binary_search_by_key(&run[0].line, |at| at.line_number)
        {
            let shapes = &scene.shapes[places.clone()];
            lines.push(Drawn { statement: &statements[index], shapes, places });
        }
    }
    lines
}

/// The values after an instruction's own words.
pub(super) fn arguments(statement: &Statement) -> &[Argument] {
    match &statement.body {
        Body::Call(call) => &call.arguments,
        _ => &[],
    }
}

/// The value of `argument`, if it is written out with no variable or sum.
pub(super) fn literal(argument: &Argument) -> Option<Value> {
    match &argument.expression {
        Expression::Literal(value) => Some(value.clone()),
        Expression::List(parts) => match (literal(&parts[0])?, literal(&parts[1])?) {
            (Value::Number(x), Value::Number(y)) => Some(Value::Pair(Point::new(x, y))),
            _ => None,
        },
        _ => None,
    }
}
