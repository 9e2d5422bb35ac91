//! Values, their truth and their equality.

use std::rc::Rc;

use super::code::{Body, Unit};
use super::memory::Charge;
use super::rope::{Item, Rope};
use crate::languages::script::{Budget, Name};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::Point;

#[derive(Clone, Default)]
pub(super) enum Value {
    /// What a call without `return` gives.
    #[default]
    Nothing,
    Null,
    Bool(bool),
    Number(f64),
    /// A colour, or a word that has no value.
    Text(Name),
    Point(Point),
    List(Rope<Value>),
    Chain(Rope<Link>),
    Function(Rc<Function>),
}

/// One point of a chain.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Link {
    pub(super) point: Point,
    /// Whether it belongs to a shape and not to a line.
    pub(super) is_solid: bool,
    pub(super) color: Name,
}

pub(super) struct Function {
    pub(super) unit: Rc<Unit>,
    pub(super) index: usize,
    pub(super) _charge: Charge,
}

impl Function {
    pub(super) fn body(&self) -> &Body {
        &self.unit.bodies[self.index]
    }
}

impl Item for Link {}

impl Item for Value {
    fn into_rope(self) -> Option<Rope<Self>> {
        if let Self::List(items) = self { Some(items) } else { None }
    }
}

impl Value {
    pub(super) fn is_true(&self) -> bool {
        match self {
            Self::Nothing | Self::Null => false,
            Self::Bool(truth) => *truth,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            _ => true,
        }
    }

    /// Compares contents. Lists that share parts can be far larger than memory, so the `budget`
    /// may stop this.
    pub(super) fn equals(
        &self,
        other: &Self,
        budget: &mut Budget,
        span: Span,
    ) -> Result<bool, Box<Diagnostic>> {
        let mut open = Vec::new();
        let mut pair = (self, other);
        loop {
            budget.spend(1, span)?;
            let same = match pair {
                (Self::Nothing, Self::Nothing) | (Self::Null, Self::Null) => true,
                (Self::Bool(left), Self::Bool(right)) => left == right,
                (Self::Number(left), Self::Number(right)) => left == right,
                (Self::Text(left), Self::Text(right)) => left == right,
                (Self::Point(left), Self::Point(right)) => left == right,
                (Self::Function(left), Self::Function(right)) => Rc::ptr_eq(left, right),
                (Self::Chain(left), Self::Chain(right)) => {
                    budget.spend(left.len(), span)?;
                    left.iter().eq(right.iter())
                }
                (Self::List(left), Self::List(right)) if left.is(right) => true,
                (Self::List(left), Self::List(right)) => {
                    open.push((left, right, 0));
                    left.len() == right.len()
                }
                _ => false,
            };
            match next_pair(&mut open) {
                Some(next) if same => pair = next,
                _ => return Ok(same),
            }
        }
    }
}

/// The next two items of the innermost pair of lists that has any left.
fn next_pair<'a>(
    open: &mut Vec<(&'a Rope<Value>, &'a Rope<Value>, usize)>,
) -> Option<(&'a Value, &'a Value)> {
    let (left, right, index) = open.pop()?;
    if index + 1 < left.len() {
        open.push((left, right, index + 1));
    }
    // Only an empty list has no item here, and any list under it has one.
    left.get(index).zip(right.get(index)).or_else(|| next_pair(open))
}
