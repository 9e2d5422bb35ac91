//! Sums and comparisons of numbers. They are most of what a program does, so they are worked out
//! in place, without moving whole values on and off the stack.

use super::Machine;
use crate::languages::oblivion::code::{Op, Operator};
use crate::languages::oblivion::value::Value;
use crate::message::diagnostic::Span;

impl Machine<'_> {
    /// Takes the step `op` of `code` if it is only about numbers, and says whether it did.
    #[inline(always)]
    pub(super) fn shortcut(&mut self, op: &Op, code: &[(Op, Span)]) -> bool {
        let number = match (op, &self.stack[..]) {
            (Op::Number(number), _) => *number,
            (Op::Word(name), _) => match self.scope.get(*name) {
                Some(Value::Number(number)) => *number,
                _ => return false,
            },
            (Op::Binary(operator, _), &[.., Value::Number(_), Value::Number(right)]) => {
                let left = self.stack.len() - 2;
                let done = calculate(&mut self.stack[left], *operator, right);
                self.stack.truncate(left + if done { 1 } else { 2 });
                return done;
            }
            _ => return false,
        };
        if let Some((Op::Binary(operator, _), _)) = code.get(self.here.next)
            && self.stack.last_mut().is_some_and(|left| calculate(left, *operator, number))
        {
            self.here.next += 1;
        } else {
            self.stack.extend(std::iter::once_with(|| Value::Number(number)));
        }
        true
    }
}

/// Puts the answer in `slot`, if that holds a number and the operator is for numbers.
#[inline(always)]
fn calculate(slot: &mut Value, operator: Operator, right: f64) -> bool {
    let Value::Number(left) = slot else { return false };
    match operator {
        Operator::Add => *left += right,
        Operator::Subtract => *left -= right,
        Operator::Multiply => *left *= right,
        Operator::Divide => *left /= right,
        Operator::Remainder => *left = libm::fmod(*left, right),
        Operator::Less => *slot = Value::Bool(*left < right),
        Operator::AtMost => *slot = Value::Bool(*left <= right),
        Operator::Greater => *slot = Value::Bool(*left > right),
        Operator::AtLeast => *slot = Value::Bool(*left >= right),
        Operator::Equal | Operator::Alike => *slot = Value::Bool(*left == right),
        Operator::Unequal => *slot = Value::Bool(*left != right),
        _ => return false,
    }
    true
}
