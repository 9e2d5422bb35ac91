//! The colour of the pen or the brush. One that is mixed from `#` changes from shape to shape.

use std::rc::Rc;

use super::arguments::{Reader, Refusal};
use super::counter::Counter;
use super::parser::parse_line;
use super::scope::Scope;
use super::state::State;
use super::statement::{Argument, Body, Call, Expression};
use super::table::Op;
use crate::color::Color;
use crate::languages::chance::Chance;
use crate::message::diagnostic::Span;

#[derive(Clone)]
pub(super) struct Ink {
    /// With a recipe, the last colour that it gave.
    color: Color,
    recipe: Option<Rc<Recipe>>,
}

/// A colour's sums, with all but `#` as it stood when their line ran.
pub(super) struct Recipe {
    /// Its own copy of the line, since it colours the shapes of later cells too.
    line: Box<str>,
    color: Argument,
    scope: Scope,
    chance: Chance,
}

/// Whether the `#` in `call` is left for the shapes below to give.
pub(super) fn follows_shapes(call: &Call, counter: Counter) -> bool {
    matches!(call.instruction.op, Op::PenColor | Op::BrushColor)
        && matches!(counter, Counter::Absent | Counter::UsedUp)
        && matches!(&call.arguments[..], [Argument { expression: Expression::Mix(mix), .. }] if mix.has_counter)
}

impl Ink {
    pub(super) fn new(color: Color, recipe: Option<Rc<Recipe>>) -> Self {
        Self { color, recipe }
    }

    /// The colour for a shape with this `counter`, and what went wrong if it is an earlier one's.
    pub(super) fn dip(&mut self, counter: Counter) -> (Color, Option<String>) {
        let round = if let Counter::Round(round) = counter { round } else { 0 };
        match self.recipe.as_ref().map(|recipe| recipe.mix(round)) {
            Some(Ok(color)) => self.color = color,
            Some(Err(Refusal::Mistake(error))) => return (self.color, Some(error.message)),
            Some(Err(Refusal::FollowOn)) | None => {}
        }
        (self.color, None)
    }

    /// Bytes of source that each shape runs.
    pub(super) fn work(&self) -> usize {
        self.recipe.as_ref().map_or(0, |recipe| recipe.line.len())
    }
}

impl Recipe {
    /// For a `line` that [`follows_shapes`], and is about to run in this `state`.
    pub(super) fn of(line: &str, state: &State) -> Option<Rc<Self>> {
        let (_, Body::Call(mut call)) = parse_line(line, Span::new(0, line.len()), false)? else {
            return None;
        };
        let (scope, chance) = (state.scope.clone(), state.chance);
        Some(Rc::new(Self { line: line.into(), color: call.arguments.pop()?, scope, chance }))
    }

    fn mix(&self, round: u16) -> Result<Color, Refusal> {
        let (counter, chance) = (Counter::Round(round), &mut { self.chance });
        let mut reader =
            Reader { source: &self.line, scope: &self.scope, counter, chance, paper_read: None };
        reader.value(&self.color)?.color().ok_or(Refusal::FollowOn)
    }
}
