//! Operators and members.

use super::wanted::{Role, User, Wanted};
use super::{Machine, Ran};
use crate::languages::oblivion::code::{Key, Operator};
use crate::languages::oblivion::memory::ITEM_BYTES;
use crate::languages::oblivion::rope::{Item, Rope};
use crate::languages::oblivion::scope::{X, Y};
use crate::languages::oblivion::value::Value;
use crate::languages::script::Name;
use crate::tr;

impl Machine<'_> {
    /// Any operator but arithmetic and comparison of two numbers, which take a shortcut.
    #[inline(never)]
    pub(super) fn binary(&mut self, operator: Operator) -> Ran<()> {
        let (right, left) = (self.pop(), self.pop());
        let answer = self.combine(left, operator, right)?;
        self.stack.push(answer);
        self.afford(0)
    }

    fn combine(&mut self, left: Value, operator: Operator, right: Value) -> Ran<Value> {
        Ok(match (operator, &left, &right) {
            (Operator::Equal | Operator::Alike, ..) => Value::Bool(self.equal(&left, &right)?),
            (Operator::Unequal, ..) => Value::Bool(!self.equal(&left, &right)?),
            (Operator::Random, Value::Number(left), Value::Number(right)) => {
                Value::Number(self.random(*left, *right))
            }
            (Operator::Extend, Value::List(left), Value::List(right)) => {
                Value::List(self.join(left, right)?)
            }
            (Operator::Extend, Value::List(left), _) => {
                Value::List(self.join(left, &Rope::single(right, self.meter))?)
            }
            (Operator::Replace, Value::Number(index), _) => {
                let (list, index) = (self.pop(), *index as usize);
                Value::List(self.items(&list, User::Replace)?.splice(
                    index..index + 1,
                    right,
                    self.meter,
                ))
            }
            (
                Operator::Line | Operator::Shape,
                Value::Point(_) | Value::Chain(_),
                Value::Point(_) | Value::Chain(_),
            ) => {
                let is_solid = operator == Operator::Shape;
                Value::Chain(
                    self.join(&self.links(&left, is_solid), &self.links(&right, is_solid))?,
                )
            }
            (Operator::Tint, Value::Text(color), Value::Chain(links)) => {
                Value::Chain(self.tint(*color, links)?)
            }
            _ => return Err(self.wrong_operands(&left, &right)),
        })
    }

    pub(super) fn equal(&mut self, left: &Value, right: &Value) -> Ran<bool> {
        left.equals(right, &mut self.budget, self.here.span())
    }

    fn join<T: Item>(&self, left: &Rope<T>, right: &Rope<T>) -> Ran<Rope<T>> {
        // Sharing makes doubling free, but no rope may be longer than could be written out.
        self.budget
            .afford((left.len() as u64 + right.len() as u64) * ITEM_BYTES, self.here.span())?;
        Ok(left.join(right, self.meter))
    }

    fn random(&mut self, from: f64, to: f64) -> f64 {
        let bits = self.chance.next_bits();
        // Never exactly 0, which would let `7 !! 3` give 7.
        let fraction = ((bits >> 12) as f64 + 0.5) / (1u64 << 52) as f64;
        from.ceil() + (fraction * (to.floor() - from.ceil())).floor()
    }

    pub(super) fn member(&self, owner: Name, key: Key) -> Ran<Value> {
        match self.bound(owner, Role::Owner)? {
            Value::Point(point) => {
                let key = if let Key::Word(axis @ (X | Y)) = key {
                    Value::Text(axis)
                } else {
                    self.key(key)?
                };
                match key {
                    Value::Text(X) => Ok(Value::Number(point.x)),
                    Value::Text(Y) => Ok(Value::Number(point.y)),
                    _ => Err(self
                        .error(tr!("A point has only an `x` and a `y`."))
                        .hint(tr!("Put one of those after the dot."))
                        .into()),
                }
            }
            Value::List(items) => {
                Ok(items.get(self.index(items, &self.key(key)?)?).cloned().unwrap_or_default())
            }
            other => Err(self.wrong_type(User::Dot, Wanted::Owner, other)),
        }
    }

    pub(super) fn place(&mut self, owner: Name, key: Key) -> Ran<()> {
        let list = self.bound(owner, Role::List)?.clone();
        let index = self.index(self.items(&list, User::Replace)?, &self.key(key)?)?;
        self.stack.extend([list, Value::Number(index as f64)]);
        Ok(())
    }

    fn key(&self, key: Key) -> Ran<Value> {
        match key {
            Key::Number(number) => Ok(Value::Number(number)),
            Key::Word(name) => self.word(name),
        }
    }

    /// `value` as the place of an item that `list` has.
    pub(super) fn index(&self, list: &Rope<Value>, value: &Value) -> Ran<usize> {
        let index = self.number(value, User::Index)?;
        let exists = index >= 0.0 && index < list.len() as f64 && index.fract() == 0.0;
        if exists { Ok(index as usize) } else { Err(self.no_such_item(index, list.len())) }
    }

    /// `value` as the number that `user` needs.
    pub(super) fn number(&self, value: &Value, user: User) -> Ran<f64> {
        if let Value::Number(number) = value {
            Ok(*number)
        } else {
            Err(self.wrong_type(user, Wanted::Number, value))
        }
    }

    /// `value` as the list that `user` needs.
    pub(super) fn items<'v>(&self, value: &'v Value, user: User) -> Ran<&'v Rope<Value>> {
        if let Value::List(items) = value {
            Ok(items)
        } else {
            Err(self.wrong_type(user, Wanted::List, value))
        }
    }
}
