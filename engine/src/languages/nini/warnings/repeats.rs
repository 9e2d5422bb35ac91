//! A `repeat` that was taken for another language's loop, or that changes nothing.

use std::collections::HashMap;

use super::drawn::{Drawn, arguments, literal};
use crate::languages::nini::statement::{Expression, Statement};
use crate::languages::nini::table::Op;
use crate::languages::nini::value::Value;
use crate::message::diagnostic::Diagnostic;
use crate::message::translation::is_translated;
use crate::message::words::{quote, sentences};
use crate::scene::{Geometry, Shape};
use crate::{phrase, tr, trn};

const TAB_WIDTH: usize = 4;

/// A `repeat`, the line that it repeats, and their neighbours.
struct Loop<'a> {
    repeat: &'a Statement,
    /// Inner `repeat` lines and directives.
    between: &'a [Statement],
    body: &'a Statement,
    next: Option<&'a Statement>,
}

/// At most one warning for each loop.
pub(super) fn misused(source: &str, statements: &[Statement], lines: &[Drawn]) -> Vec<Diagnostic> {
    let repeated: HashMap<u32, &[Shape]> = lines
        .iter()
        .filter(|line| line.shapes.len() > 1)
        .map(|line| (line.statement.line_number, line.shapes))
        .collect();
    let mut warnings = Vec::new();
    let mut rest = statements;
    while let Some(found) = Loop::take_first(&mut rest) {
        let warning =
            found.indented_block(source).or_else(|| match repeated.get(&found.body.line_number) {
                Some(shapes) => found.in_one_place(shapes),
                None => found.repeated_tool(source),
            });
        warnings.extend(warning);
    }
    warnings
}

impl<'a> Loop<'a> {
    fn take_first(rest: &mut &'a [Statement]) -> Option<Self> {
        let start = rest.iter().position(|line| line.op() == Some(Op::Repeat))?;
        let (repeat, below) = rest[start..].split_first()?;
        let is_passed_over = |op: Op| op == Op::Repeat || op.is_directive();
        let body = below.iter().position(|line| !line.op().is_some_and(is_passed_over))?;
        *rest = &below[body + 1..];
        Some(Self { repeat, between: &below[..body], body: &below[body], next: rest.first() })
    }

    fn indented_block(&self, source: &str) -> Option<Diagnostic> {
        let next = self.next?;
        let margin = indent(source, self.repeat);
        if indent(source, self.body) <= margin || indent(source, next) <= margin {
            return None;
        }
        let cure = match (self.body.op(), next.op()) {
            (Some(body), Some(next)) if body.is_tool() && next.is_shape() => {
                self.move_body_up(source)
            }
            (_, Some(next)) if next.is_shape() && self.body.op() != Some(Op::Data) => {
                tr!("To repeat this line too, give it a `repeat` of its own, and use `#` in it.")
            }
            _ => tr!(
                "To make each shape different, put `repeat` just above the shape and use `#` in its numbers, like this: `calc(# * 30)`."
            ),
        };
        let message = phrase!(
            "This line is not repeated, because `repeat` repeats only one line, however many are pushed in under it."
        );
        Some(
            Diagnostic::warning(next.span, message)
                .hint(cure)
                .hint(phrase!("If once is enough, take away the spaces in front of this line.")),
        )
    }

    fn in_one_place(&self, shapes: &[Shape]) -> Option<Diagnostic> {
        let first = shapes.first()?;
        // Each coat of a see-through colour deepens it.
        if first.color.alpha < u8::MAX || shapes.iter().any(|shape| shape != first) {
            return None;
        }
        let turns = self.between.iter().any(|line| line.op() == Some(Op::Rotate));
        let cure = match first.geometry {
            _ if first.geometry.is_signature() => {
                phrase!("A signature always goes in the corner, so take away the `repeat`.")
            }
            Geometry::Line { .. }
            | Geometry::Rect { .. }
            | Geometry::Arc { .. }
            | Geometry::Polygon(_)
                if turns =>
            {
                phrase!(
                    "`- rotate` is not repeated. To turn each one further, end the shape's line with an angle such as `calc(# * 30)`."
                )
            }
            _ => {
                phrase!(
                    "`#` counts the rounds. Use it to make each one different, with a point such as `[calc(# * 40),0]`."
                )
            }
        };
        let message = drawn_again(&first.geometry, shapes.len());
        Some(Diagnostic::warning(self.repeat.span, message).hint(cure))
    }

    fn repeated_tool(&self, source: &str) -> Option<Diagnostic> {
        let value = |line| arguments(line).first().and_then(literal);
        // A count of 0 or 1, or one that is worked out, may be there to switch the line on and off.
        let is_many = matches!(value(self.repeat)?, Value::Number(times) if times > 1.0);
        let is_mixed = matches!(arguments(self.body).first()?.expression, Expression::Mix(_));
        let is_idle = self.body.op()?.is_tool() && (is_mixed || value(self.body).is_some());
        if !is_many || !is_idle || !self.next?.op()?.is_shape() {
            return None;
        }
        let code = quote(self.body.span.text(source));
        let message = tr!("This repeats only {code}, and not the shape below it.", code);
        Some(Diagnostic::warning(self.repeat.span, message).hint(self.move_body_up(source)))
    }

    fn move_body_up(&self, source: &str) -> String {
        let code = quote(self.body.span.text(source));
        let cure = tr!(
            "Move {code} above the `repeat`, so that the shape is the line that is repeated.",
            code
        );
        match arguments(self.body).first().map(|color| &color.expression) {
            Some(Expression::Mix(mix)) if !mix.has_counter => {
                // Translators: "it" is a line that sets a colour, once it is above the `repeat`.
                let many = tr!(
                    "There it gives one colour. For many colours, put `#` in it, like this: `hsl(# * 47, 80, 60)`."
                );
                sentences(&cure, &many)
            }
            _ => cure,
        }
    }
}

/// English puts "same" inside the shape's phrase. A translation takes the phrase whole.
fn drawn_again(geometry: &Geometry, count: usize) -> String {
    if !is_translated("This draws {shape} {count} time, all in one place.") {
        return format!("This draws the same {} {count} times, all in one place.", geometry.noun());
    }
    // Translators: {shape} is like "the box", of any gender. The count is at least 2.
    trn!(
        "This draws {shape} {count} time, all in one place.",
        "This draws {shape} {count} times, all in one place.",
        shape = geometry.kind().the(),
        count
    )
}

fn indent(source: &str, statement: &Statement) -> usize {
    let before = source[..statement.span.start].chars().rev();
    before
        .take_while(|&blank| blank.is_whitespace() && blank != '\n' && blank != '\r')
        .map(|blank| if blank == '\t' { TAB_WIDTH } else { 1 })
        .sum()
}
