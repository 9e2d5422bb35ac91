//! Runs Oblivion's stack code. Calls live on the heap, so recursion takes none of our own stack.

mod builtins;
mod drawing;
mod mistakes;
mod operators;
mod shortcuts;
mod wanted;

use std::rc::Rc;

use super::code::{Op, Unit};
use super::memory::{ITEM_BYTES, Meter};
use super::rope::Rope;
use super::scope::Scope;
use super::show::show;
use super::value::{Function, Value};
use super::{FRAMING, State};
use crate::host::Host;
use crate::languages::chance::Chance;
use crate::languages::script::{Budget, Name, Picture};
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::outcome::Outcome;
use crate::probe::Probe;
use crate::scene::{Point, Scene};
use wanted::{Role, User};

/// Calls that may be under way at once.
const DEEPEST: usize = 100_000;

type Ran<T> = Result<T, Box<Diagnostic>>;

pub(super) fn run(
    unit: &Rc<Unit>,
    state: &mut State,
    probe: Option<&Probe>,
    host: &Host,
) -> Outcome {
    let mut machine = Machine {
        scope: &mut state.scope,
        meter: &state.meter,
        host,
        budget: Budget::new(host),
        here: Position { unit: unit.clone(), next: 0 },
        callers: Vec::new(),
        stack: Vec::new(),
        chance: Chance::seeded(host.seed),
        picture: Picture::default(),
        colors: Vec::new(),
        printed: String::new(),
        warning: None,
        probe,
    };
    let mut error = machine.run().err().map(|error| machine.in_this_cell(*error));
    machine.scope.leave_all_calls();
    let scene = machine.picture.finish(&FRAMING, &machine.budget, error.as_mut());
    let scene = scene.map(|scene| Scene {
        spellings: drawing::spellings(&machine.colors[..scene.shapes.len()], &machine.scope.names),
        ..scene
    });
    Outcome {
        scene,
        printed: machine.printed,
        diagnostics: machine.warning.into_iter().chain(error).collect(),
    }
}

struct Machine<'a> {
    scope: &'a mut Scope,
    meter: &'a Meter,
    host: &'a Host<'a>,
    budget: Budget<'a>,
    here: Position,
    callers: Vec<Position>,
    stack: Vec<Value>,
    chance: Chance,
    picture: Picture,
    /// The colour of each shape, as it was written.
    colors: Vec<Name>,
    printed: String,
    warning: Option<Diagnostic>,
    probe: Option<&'a Probe>,
}

struct Position {
    unit: Rc<Unit>,
    next: usize,
}

impl Position {
    /// The source of the step that is being taken.
    fn span(&self) -> Span {
        self.unit.code[self.next - 1].1
    }
}

impl Machine<'_> {
    fn run(&mut self) -> Ran<()> {
        loop {
            let unit = self.here.unit.clone();
            while Rc::ptr_eq(&unit, &self.here.unit) {
                let Some((op, span)) = unit.code.get(self.here.next) else { return Ok(()) };
                self.here.next += 1;
                self.budget.spend(1, *span)?;
                if !self.shortcut(op, &unit.code) {
                    self.step(op)?;
                }
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, op: &Op) -> Ran<()> {
        match *op {
            Op::Number(number) => self.stack.push(Value::Number(number)),
            Op::Bool(truth) => self.stack.push(Value::Bool(truth)),
            Op::Null => self.stack.push(Value::Null),
            Op::Nothing => self.stack.push(Value::Nothing),
            Op::Color(name) => self.stack.push(Value::Text(name)),
            Op::Word(name) => self.stack.push(self.word(name)?),
            Op::Callee(name) => self.stack.push(self.bound(name, Role::Function)?.clone()),
            Op::Member(owner, key) => self.stack.push(self.member(owner, key)?),
            Op::Place(owner, key) => self.place(owner, key)?,
            Op::Assign(name) => self.assign(name)?,
            Op::Point => self.point()?,
            Op::List(count) => self.list(count)?,
            Op::Function(index) => self.function(index)?,
            Op::Binary(operator, _) => self.binary(operator)?,
            Op::Decide { when, to } => self.decide(when, to),
            Op::Truth => {
                let truth = self.pop().is_true();
                self.stack.push(Value::Bool(truth));
            }
            Op::Jump(to) => self.here.next = to,
            Op::JumpUnless(to) if !self.stack.last().is_some_and(Value::is_true) => {
                self.discard();
                self.here.next = to;
            }
            Op::Call(count) => self.call(count)?,
            Op::Builtin(builtin, count) => self.builtin(builtin, count)?,
            Op::Repeat { done } => self.repeat(done),
            Op::Return => self.leave(),
            Op::Drop | Op::JumpUnless(_) => self.discard(),
            Op::Print => self.print()?,
            Op::Draw => self.draw()?,
        }
        Ok(())
    }

    fn word(&self, name: Name) -> Ran<Value> {
        match self.scope.get(name) {
            Some(value) => Ok(value.clone()),
            None if self.callers.is_empty() => Ok(Value::Text(name)),
            None => Err(self.unbound(name, Role::Variable)),
        }
    }

    /// The value of a name that must have one, being used in this `role`.
    fn bound(&self, name: Name, role: Role) -> Ran<&Value> {
        self.scope.get(name).ok_or_else(|| self.unbound(name, role))
    }

    fn assign(&mut self, name: Name) -> Ran<()> {
        match self.pop() {
            Value::Nothing => return Err(self.nothing_to_assign(name)),
            value => self.scope.set(name, value),
        }
        Ok(())
    }

    fn point(&mut self) -> Ran<()> {
        let (y, x) = (self.pop(), self.pop());
        let point = Point::new(self.number(&x, User::Point)?, self.number(&y, User::Point)?);
        self.stack.push(Value::Point(point));
        Ok(())
    }

    fn list(&mut self, count: usize) -> Ran<()> {
        let list =
            Rope::collect(&mut self.stack.drain(self.stack.len() - count..), count, self.meter);
        self.stack.push(Value::List(list));
        self.afford(0)
    }

    fn function(&mut self, index: usize) -> Ran<()> {
        let function =
            Function { unit: self.here.unit.clone(), index, _charge: self.meter.charge(0) };
        self.stack.push(Value::Function(Rc::new(function)));
        self.afford(0)
    }

    fn decide(&mut self, when: bool, to: usize) {
        if self.pop().is_true() == when {
            self.stack.push(Value::Bool(when));
            self.here.next = to;
        }
    }

    fn call(&mut self, count: usize) -> Ran<()> {
        let base = self.stack.len() - count - 1;
        let function = match std::mem::take(&mut self.stack[base]) {
            Value::Function(function) if function.body().parameters.len() == count => function,
            other => return Err(self.cannot_call(&other, count)),
        };
        if self.callers.len() == DEEPEST {
            return Err(self.too_deep());
        }
        self.afford(0)?;
        self.scope.enter_call();
        for (parameter, argument) in
            function.body().parameters.iter().zip(&mut self.stack[base + 1..])
        {
            self.scope.set(*parameter, std::mem::take(argument));
        }
        self.stack.truncate(base);
        let start = Position { unit: function.unit.clone(), next: function.body().start };
        self.callers.push(std::mem::replace(&mut self.here, start));
        Ok(())
    }

    fn leave(&mut self) {
        if let Some(caller) = self.callers.pop() {
            self.here = caller;
            self.scope.leave_call();
        }
    }

    fn repeat(&mut self, done: usize) {
        match &mut self.stack[..] {
            [.., Value::Number(left), function] if *left > 0.0 => {
                *left -= 1.0;
                let function = function.clone();
                self.stack.push(function);
            }
            _ => {
                self.stack.truncate(self.stack.len() - 2);
                self.here.next = done;
            }
        }
    }

    fn print(&mut self) -> Ran<()> {
        let room = limits::PRINTED_BYTES - self.printed.len();
        let line = show(&self.pop(), &self.scope.names, room) + "\n";
        self.host.write(&mut self.printed, &line, self.here.span())?;
        self.spend(line.len())
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    fn discard(&mut self) {
        self.stack.truncate(self.stack.len().saturating_sub(1));
    }

    fn spend(&mut self, steps: usize) -> Ran<()> {
        self.budget.spend(steps, self.here.span())
    }

    /// Fails unless what is held now, and this many more items, fit in memory.
    fn afford(&self, items: u64) -> Ran<()> {
        // The stacks count double, for the room that they keep spare.
        let stacked = 2 * (self.stack.len() + self.scope.hidden() + self.callers.len()) as u64;
        let wanted = stacked.saturating_add(items).saturating_mul(ITEM_BYTES);
        self.budget.afford(
            wanted.saturating_add(self.meter.bytes() + self.picture.bytes()),
            self.here.span(),
        )
    }
}
