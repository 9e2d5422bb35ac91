//! A colour that was chosen for one tool, when only the other tool is used.

use super::drawn::{arguments, literal};
use crate::cell::Cell;
use crate::color::Color;
use crate::languages::nini::statement::{Body, Statement};
use crate::languages::nini::table::Op;
use crate::message::Phrase;
use crate::message::diagnostic::Diagnostic;
use crate::phrase;
use crate::scene::{Scene, Shape, Style};

/// One of the two ways to muddle the tools.
struct Muddle {
    chosen: Op,
    meant: &'static str,
    message: Phrase,
    cure: Phrase,
}

const BRUSH_FOR_DRAW: Muddle = Muddle {
    chosen: Op::BrushColor,
    meant: "pen color",
    message: phrase!(
        "This `brush color` does not colour what you draw, because `draw` uses the pen."
    ),
    cure: phrase!("Write `pen color` to colour an outline, or `paint` for a solid shape."),
};

const PEN_FOR_PAINT: Muddle = Muddle {
    chosen: Op::PenColor,
    meant: "brush color",
    message: phrase!(
        "This `pen color` does not colour what you paint, because `paint` uses the brush."
    ),
    cure: phrase!("Write `brush color` to colour a solid shape, or `draw` for an outline."),
};

pub(super) fn colors(cell: &Cell, statements: &[Statement], scene: &Scene) -> Vec<Diagnostic> {
    let last_shape = statements.iter().rposition(|line| line.op().is_some_and(Op::is_shape));
    let (Some(last_shape), Some(muddle)) = (last_shape, possible_muddle(statements, scene)) else {
        return Vec::new();
    };
    let is_all_black = figures(scene).all(|shape| shape.color == Color::BLACK);
    let mut warnings = Vec::new();
    for (place, line) in statements.iter().enumerate() {
        let Body::Call(call) = &line.body else { continue };
        if call.instruction.op != muddle.chosen || chooses_black(line) {
            continue;
        }
        let warning = Diagnostic::warning(line.span, muddle.message).hint(muddle.cure);
        if is_all_black && place < last_shape {
            warnings.push(warning.replacing(cell.code(), call.head, muddle.meant));
        } else if cell.is_last {
            // Anywhere else, this colour could be waiting for the next cell.
            warnings.push(warning);
        }
    }
    warnings
}

fn possible_muddle(statements: &[Statement], scene: &Scene) -> Option<Muddle> {
    let has = |test: fn(Op) -> bool| statements.iter().filter_map(Statement::op).any(test);
    let is_solid = |shape: &Shape| shape.style == Style::Fill;
    if !has(|op| matches!(op, Op::Paint(_))) && !figures(scene).any(is_solid) {
        return Some(BRUSH_FOR_DRAW);
    }
    // Whoever has coloured the brush knows what it is for.
    let is_brush_untouched = !has(|op| matches!(op, Op::Draw(_) | Op::BrushColor))
        && figures(scene).all(|shape| is_solid(shape) && shape.color == Color::BLACK);
    is_brush_untouched.then_some(PEN_FOR_PAINT)
}

/// The shapes that a pen or a brush made.
fn figures(scene: &Scene) -> impl Iterator<Item = &Shape> {
    scene.shapes.iter().filter(|shape| !shape.geometry.is_signature())
}

fn chooses_black(line: &Statement) -> bool {
    let value = arguments(line).first().and_then(literal);
    value.is_some_and(|value| value.color() == Some(Color::BLACK))
}
