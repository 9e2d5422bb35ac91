//! The instructions that convert values, take memory, call the host or go wrong.

use super::{CALL_DEPTH, Run, loop_length};
use crate::languages::ninkasi::code::{Function, Native, Op, Script, Slot};
use crate::languages::ninkasi::heap::{FIELD_BYTES, OBJECT_BYTES, TEXT_BYTES};
use crate::languages::ninkasi::mistake::{Mistake, mistake, values};
use crate::languages::ninkasi::operator::Operator;
use crate::languages::ninkasi::value::Value;
use crate::languages::ninkasi::word::Word;
use crate::message::words::quote;
use crate::tr;

impl Run<'_> {
    /// Does the instruction at which a sprint stopped, or clears the way for it.
    pub(super) fn careful(&mut self, op: Op) -> Result<(), Mistake> {
        let (to, result) = match op {
            Op::Get { key, .. } | Op::Set { key, .. } if self.word(key).as_draft().is_some() => {
                return self.finish_draft(key);
            }
            Op::Compute { operator, to, left, right } => (to, self.compute(operator, left, right)?),
            Op::Negate { to, from } => (to, self.negate(from)?),
            Op::Not { to, from } => (to, Word::truth(!self.truth(from)?)),
            Op::NewObject { to } => {
                self.make_room(OBJECT_BYTES)?;
                (to, self.heap.new_object())
            }
            Op::Get { object, .. } => return Err(self.not_an_object(object)),
            Op::Set { object, key, value } => return self.set(object, key, value),
            Op::Call { is_method, callee, result, count } => {
                let (first, count) = (result.index(self.base) + 1, count as usize);
                match self
                    .word(callee)
                    .as_function()
                    .map(|index| &self.program.functions[index as usize])
                {
                    Some(Function::Native(native)) => {
                        (result, self.call_native(native, first, count)?)
                    }
                    Some(Function::Script(script)) => {
                        return self.prepare_call(script, first, count, is_method);
                    }
                    None => return Err(self.not_a_function(callee)),
                }
            }
            Op::JumpIf { truth, value, target } => {
                return self.truth(value).map(|is| self.jump_if(is == truth, target));
            }
            Op::JumpIfOrdered { orders, left, right, target } => {
                let holds = self.compute(Operator::Compare(orders), left, right)?;
                self.jump_if(holds == Word::truth(true), target);
                return Ok(());
            }
            Op::Move { .. } | Op::Return { .. } | Op::Jump { .. } | Op::End => return Ok(()),
        };
        self.slots[to.index(self.base)] = result;
        self.address += 1;
        Ok(())
    }

    fn jump_if(&mut self, jumps: bool, target: u32) {
        self.limits.fuel -= if jumps { loop_length(self.address, target) } else { 0 };
        self.address = if jumps { target as usize } else { self.address + 1 };
    }

    /// The left value's type picks the operation, and the right one is converted to it.
    fn compute(&mut self, operator: Operator, left: Slot, right: Slot) -> Result<Word, Mistake> {
        if matches!(operator, Operator::And | Operator::Or) {
            let (left, right) = (self.truth(left)?, self.truth(right)?);
            return Ok(Word::truth(if operator == Operator::And {
                left && right
            } else {
                left || right
            }));
        }
        if let Some(result) = self.compute_on_text(operator, self.word(left), self.word(right))? {
            return Ok(result);
        }
        let (left_word, left, right) = (self.word(left), self.value(left), self.value(right));
        let converted = match (&left, operator) {
            (Value::Float(_), Operator::Remainder) => {
                // Translators: {value} is such as "the number 3".
                let message = tr!(
                    "`%` needs a whole number on its left, not {value}.",
                    value = left.in_words()
                );
                return Err(mistake(
                    message,
                    tr!("Put `0 +` before a number to cut off its decimals: `(0 + x) % 2`."),
                ));
            }
            (Value::Integer(_), _) => right.to_integer().map(Word::integer),
            (Value::Float(_), _) => right.to_float().map(Word::float),
            _ => return Err(self.not_a_number(&left)),
        };
        let converted = converted.ok_or_else(|| self.not_a_number(&right))?;
        operator.apply(left_word, converted).ok_or_else(|| self.bad_division(&right))
    }

    fn negate(&mut self, slot: Slot) -> Result<Word, Mistake> {
        match self.value(slot) {
            Value::Integer(number) => Ok(Word::integer(number.wrapping_neg())),
            Value::Float(number) => Ok(Word::float(-number)),
            other => Err(self.not_a_number(&other)),
        }
    }

    fn truth(&mut self, slot: Slot) -> Result<bool, Mistake> {
        self.value(slot).to_integer().map(|number| number != 0).ok_or_else(|| {
            mistake(
                tr!("A function is neither true nor false."),
                tr!("To use its answer, call it: put `()` after its name."),
            )
        })
    }

    fn set(&mut self, object: Slot, key: Slot, value: Slot) -> Result<(), Mistake> {
        if self.word(object).as_object().is_none() {
            return Err(self.not_an_object(object));
        }
        if self.word(value) != Word::NIL {
            self.make_room(FIELD_BYTES)?;
        }
        self.heap.set(self.word(object), self.word(key), self.word(value));
        self.address += 1;
        Ok(())
    }

    fn call_native(
        &mut self,
        native: &Native,
        first: usize,
        count: usize,
    ) -> Result<Word, Mistake> {
        let arguments: Vec<Value> =
            self.slots[first..first + count].iter().map(|&word| self.heap.value(word)).collect();
        for argument in &arguments {
            if let Value::Text(text) = argument {
                self.burn(text.len());
            }
        }
        let drawn = self.output.canvas.bytes();
        let result = native(&mut self.output, &arguments)?;
        if self.output.canvas.bytes() > drawn {
            let (origin, site) =
                (self.program.origin(self.address), self.program.sites[self.address]);
            if let Some(watch) = self.watch
                && watch.probe.order == self.output.canvas.next_order()
            {
                watch.probe.report(self.moment(watch));
            }
            self.output.canvas.credit(&origin.lines, site.span);
            self.make_room(0)?;
        }
        match &result {
            Value::Text(text) => self.make_room(TEXT_BYTES + text.len() as u64)?,
            Value::Object(_) | Value::Function(_) if !arguments.contains(&result) => {
                // Translators: {value} is "an object" or "a function".
                let message = tr!(
                    "{function} gave back {value} that it was not given.",
                    function = self.subject(),
                    value = result.in_words()
                );
                return Err(mistake(
                    message,
                    tr!("This is a mistake in that built-in function, not in your program."),
                ));
            }
            _ => {}
        }
        Ok(self.heap.word(result))
    }

    fn prepare_call(
        &mut self,
        script: &Script,
        first: usize,
        count: usize,
        is_method: bool,
    ) -> Result<(), Mistake> {
        if script.parameters.len() != count {
            let (wanted, given) = (values(script.parameters.len()), values(count));
            let hint = match (is_method, script.parameters.is_empty()) {
                (true, _) => tr!("The object before the dot counts as the first value, as in \
                                  `function(self, ...)`."),
                (false, true) => tr!("Leave its brackets empty."),
                (false, false) => {
                    tr!("Its brackets need: {names}.", names = quote(&script.parameters.join(", ")))
                }
            };
            return Err(mistake(
                // Translators: {wanted} and {given} are such as "no values" or "2 values".
                tr!(
                    "{function} needs {wanted}, but it was given {given}.",
                    function = self.subject(),
                    wanted,
                    given
                ),
                hint,
            ));
        }
        if self.frames.len() >= CALL_DEPTH {
            self.limits.cut_short = true;
            let message = tr!(
                "Functions have called each other too deeply: the limit is {number} calls.",
                number = CALL_DEPTH
            );
            return Err(mistake(
                message,
                tr!("A function that calls itself needs an `if` that makes it stop."),
            ));
        }
        self.grow_slots(first + script.registers)
    }

    fn not_a_number(&self, value: &Value) -> Mistake {
        let hint = match value {
            Value::Nil => tr!("A field that was never set is `nil`. Give it a number first."),
            Value::Text(_) => {
                tr!("Text can only be joined, with `+`. To read it as a number, put `0 +` before \
                     it.")
            }
            Value::Function(_) => {
                tr!("To use a function's answer, call it: put `()` after its name.")
            }
            _ => tr!("Pick one of the object's fields, with a dot and its name."),
        };
        mistake(
            // Translators: {value} is such as "an object".
            tr!(
                "{code} needs a number where it has {value}.",
                code = self.subject(),
                value = value.in_words()
            ),
            hint,
        )
    }

    fn bad_division(&self, divisor: &Value) -> Mistake {
        let hint = match divisor {
            Value::Integer(0) => tr!("Use `if` to check the number before you divide by it."),
            _ if divisor.to_integer() == Some(0) => {
                // Translators: {value} is such as "the number 0.5".
                tr!(
                    "After a whole number, {value} counts as 0. Give the left side a decimal \
                     point.",
                    value = divisor.in_words()
                )
            }
            _ => {
                let message = tr!(
                    "The answer to {code} is too big for a whole number.",
                    code = self.subject()
                );
                return mistake(message, tr!("Whole numbers go up to 2147483647."));
            }
        };
        mistake(tr!("{code} divides by zero, and that has no answer.", code = self.subject()), hint)
    }

    fn not_an_object(&self, slot: Slot) -> Mistake {
        let found = self.heap.value(self.word(slot)).in_words();
        // Translators: {value} is such as "the number 3".
        let message = tr!(
            "{code} is {value}, not an object, so it has no fields.",
            code = self.subject(),
            value = found
        );
        mistake(message, tr!("Make an object with `newobject` and store it there first."))
    }

    fn not_a_function(&self, slot: Slot) -> Mistake {
        let found = self.heap.value(self.word(slot)).in_words();
        // Translators: {value} is such as "the number 3".
        let message = tr!(
            "{code} is {value}, not a function, so it cannot be called.",
            code = self.subject(),
            value = found
        );
        mistake(
            message,
            tr!(
                "Check its spelling and what was last stored in it. To multiply, write `*` before \
                 the bracket."
            ),
        )
    }

    /// The code that the current instruction came from.
    fn subject(&self) -> String {
        quote(self.program.sites[self.address].span.text(&self.program.origin(self.address).source))
    }

    fn value(&mut self, slot: Slot) -> Value {
        let value = self.heap.value(self.word(slot));
        if let Value::Text(text) = &value {
            self.burn(text.len());
        }
        value
    }

    pub(super) fn word(&self, slot: Slot) -> Word {
        self.slots[slot.index(self.base)]
    }
}
