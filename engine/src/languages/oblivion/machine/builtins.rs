//! The built-in functions. `print`, `call` and the loop of `repeat` are compiled to plain steps.

use super::wanted::{User, Wanted};
use super::{Machine, Ran};
use crate::languages::oblivion::code::Builtin;
use crate::languages::oblivion::rope::Rope;
use crate::languages::oblivion::show::number_text;
use crate::languages::oblivion::value::Value;
use crate::{phrase, tr};

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn builtin(&mut self, builtin: Builtin, count: usize) -> Ran<()> {
        let arguments = self.stack.split_off(self.stack.len() - count);
        let user = User::Builtin(builtin);
        let answer = match (builtin, &arguments[..]) {
            (Builtin::Range, []) => self.range(0.0, 0.0)?,
            (Builtin::Range, [end]) => self.range(0.0, self.number(end, user)?)?,
            (Builtin::Range, [start, end]) => {
                self.range(self.number(start, user)?, self.number(end, user)?)?
            }
            (Builtin::Len, [value]) => Value::Number(self.len(value)?),
            (Builtin::In, [list, item]) => {
                Value::Bool(self.find(self.items(list, user)?, item)?.is_some())
            }
            (Builtin::Find, [list, item]) => self
                .find(self.items(list, user)?, item)?
                .map_or(Value::Bool(false), |index| Value::Number(index as f64)),
            (Builtin::Insert, [list, index, item]) => {
                self.insert(self.items(list, user)?, index, item)?
            }
            (Builtin::Slice, [list, start, end @ ..]) if end.len() < 2 => {
                self.slice(self.items(list, user)?, start, end.first())?
            }
            (Builtin::Pop, [list]) => self.last(self.items(list, user)?)?,
            (Builtin::Repeat, [times, function]) => {
                self.stack.push(Value::Number(self.times(times)?));
                function.clone()
            }
            _ => return Err(self.wrong_builtin_count(builtin, count)),
        };
        self.stack.push(answer);
        self.afford(0)
    }

    fn range(&mut self, start: f64, end: f64) -> Ran<Value> {
        // Rounding as it counts can add one.
        let most = ((end - start).ceil() as u64).saturating_add(1);
        self.afford(most.saturating_mul(2))?;
        let numbers = || {
            std::iter::successors(Some(start), |number| Some(number + 1.0))
                .take_while(|number| *number < end)
        };
        let len = numbers().take(most as usize).count();
        self.spend(len)?;
        Ok(Value::List(Rope::collect(&mut numbers().map(Value::Number), len, self.meter)))
    }

    fn len(&self, value: &Value) -> Ran<f64> {
        Ok(match value {
            Value::List(items) => items.len() as f64,
            Value::Point(_) => 2.0,
            Value::Number(number) => *number,
            Value::Chain(_) => {
                return Err(self.wrong_type(User::Builtin(Builtin::Len), Wanted::List, value));
            }
            _ => 1.0,
        })
    }

    fn find(&mut self, list: &Rope<Value>, wanted: &Value) -> Ran<Option<usize>> {
        for (index, item) in list.iter().enumerate() {
            if self.equal(item, wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn insert(&self, list: &Rope<Value>, index: &Value, item: &Value) -> Ran<Value> {
        let hint = phrase!(
            "`insert` puts a value before an item that is there. To add to the end, use `&`."
        );
        let index = self.index(list, index).map_err(|error| error.hint(hint))?;
        Ok(Value::List(list.splice(index..index, item.clone(), self.meter)))
    }

    fn slice(&self, list: &Rope<Value>, start: &Value, end: Option<&Value>) -> Ran<Value> {
        let (len, user) = (list.len() as f64, User::Builtin(Builtin::Slice));
        let (start, end) =
            (self.number(start, user)?, end.map_or(Ok(len), |end| self.number(end, user))?);
        if start >= end {
            return Ok(Value::List(list.slice(0..0, self.meter)));
        }
        match [start, end]
            .into_iter()
            .find(|place| !(0.0..=len).contains(place) || place.fract() != 0.0)
        {
            Some(outside) => Err(self.no_such_item(outside, list.len())),
            None => Ok(Value::List(list.slice(start as usize..end as usize, self.meter))),
        }
    }

    fn last(&self, list: &Rope<Value>) -> Ran<Value> {
        let empty = || {
            self.error(tr!("`pop` gives the last item of a list, but this list is empty."))
                .hint(tr!("Check its `len` first."))
        };
        list.len()
            .checked_sub(1)
            .and_then(|index| list.get(index))
            .cloned()
            .ok_or_else(|| empty().into())
    }

    fn times(&self, value: &Value) -> Ran<f64> {
        let times = self.number(value, User::Builtin(Builtin::Repeat))?;
        if times >= 1.0 && times.fract() == 0.0 {
            return Ok(times);
        }
        let message =
            tr!("`repeat` cannot do something {number} times.", number = number_text(times));
        Err(self.error(message).hint(tr!("Use a whole number, 1 or more.")).into())
    }
}
