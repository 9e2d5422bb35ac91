//! Running a checked program in the lesson world.
//!
//! Each variable has one place. A function that is called while it is already running puts its
//! variables aside until it returns, which gives every call its own.

use super::bot::Command;
use super::code::{Op, Operator, Program};
use super::world::World;
use crate::host::Host;
use crate::languages::script::Budget;
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::outcome::Outcome;
use crate::{phrase, tr};

const MOST_ACTIONS: usize = 1000;
const MOST_STEPS: usize = 1_000_000;
const CALL_DEPTH: usize = 100;
/// What TorLand makes of a sum that has no answer.
const FAILED_SUM: i64 = 10_000;
const MOST_WARNINGS: usize = 10;

/// Is shown the world, the variables and the action's address.
pub(super) type AfterAction<'a> = dyn FnMut(&World, &[i64], usize) + 'a;

/// Runs the code from `entry` to the end. The outcome has no picture yet.
pub(super) fn run(
    program: &Program,
    entry: usize,
    variables: &mut [i64],
    world: &mut World,
    host: &Host,
    after_action: &mut AfterAction<'_>,
) -> Outcome {
    let (stack, frames, outcome) = Default::default();
    let mut run = Run {
        program,
        entry,
        variables,
        world,
        host,
        after_action,
        address: entry,
        steps: 0,
        stack,
        frames,
        outcome,
    };
    let ending = run.finish().err();
    run.outcome.diagnostics.extend(ending.map(|ending| *ending));
    run.outcome
}

struct Frame {
    function: usize,
    call: usize,
    put_aside: Vec<i64>,
}

struct Run<'a> {
    program: &'a Program,
    entry: usize,
    variables: &'a mut [i64],
    world: &'a mut World,
    host: &'a Host<'a>,
    after_action: &'a mut AfterAction<'a>,
    address: usize,
    steps: usize,
    stack: Vec<i64>,
    frames: Vec<Frame>,
    outcome: Outcome,
}

/// The error, or the warning, with which a run ends early.
type Step = Result<(), Box<Diagnostic>>;

impl Run<'_> {
    fn finish(&mut self) -> Step {
        let mut budget = Budget::new(self.host);
        while let Some(instruction) = self.program.code.get(self.address) {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                return Err(self.stopped(phrase!(
                    "The bot was stopped here, after thinking for 1,000,000 steps. The picture \
                     shows how far it got."
                )));
            }
            budget.spend(1, self.span())?;
            self.step(instruction.op)?;
        }
        Ok(())
    }

    fn step(&mut self, op: Op) -> Step {
        let mut next = self.address + 1;
        match op {
            Op::Push(number) => self.stack.push(number),
            Op::Load(variable) => self.stack.push(self.variables[variable]),
            Op::Store(variable) => self.variables[variable] = self.pop(),
            Op::Pop => _ = self.pop(),
            Op::Negate => self.change_top(i64::wrapping_neg),
            Op::Not => self.change_top(|truth| truth ^ 1),
            Op::Binary(operator) => self.binary(operator),
            Op::Bot(command) => self.act(command)?,
            Op::Call(function) => next = self.call(function)?,
            Op::Return => next = self.leave(),
            Op::Jump(target) => next = target,
            Op::JumpUnless(target) => next = if self.pop() == 0 { target } else { next },
        }
        self.address = next;
        Ok(())
    }

    fn binary(&mut self, operator: Operator) {
        let (right, left) = (self.pop(), self.pop());
        let result = operator.apply(left, right);
        self.stack.push(result.unwrap_or(FAILED_SUM));
        let (span, warnings) = (self.span(), &mut self.outcome.diagnostics);
        if result.is_some()
            || warnings.len() >= MOST_WARNINGS
            || warnings.iter().any(|warning| warning.span == span)
        {
            return;
        }
        let number = FAILED_SUM;
        let (message, hint) = match operator {
            Operator::Power if right < 0 => (
                tr!("This has a power below zero, so the bot takes it to be {number}.", number),
                tr!("Keep the number after `**` at 0 or more."),
            ),
            _ if right == 0 => (
                tr!("This divides by zero, so the bot takes it to be {number}.", number),
                tr!("Use `If` to check the number before you divide by it."),
            ),
            _ => (
                tr!(
                    "The answer here is too big for an `Int`, so the bot takes it to be {number}.",
                    number
                ),
                tr!("Use smaller numbers."),
            ),
        };
        warnings.push(Diagnostic::warning(span, message).hint(hint));
    }

    fn act(&mut self, command: Command) -> Step {
        if self.world.actions == MOST_ACTIONS {
            return Err(self.stopped(phrase!(
                "The bot was stopped here, after 1,000 actions. The picture shows how far it got."
            )));
        }
        let direction = if command.takes_direction() { self.pop() as usize } else { 0 };
        let provenance = self.program.provenance(self.address, self.world.actions);
        self.stack.extend(self.world.act(command, direction, provenance));
        (self.after_action)(self.world, self.variables, self.address);
        if self.host.trace {
            let span = self.span();
            self.host.write(
                &mut self.outcome.printed,
                &self.world.trace(command, direction),
                span,
            )?;
        }
        Ok(())
    }

    fn call(&mut self, index: usize) -> Result<usize, Box<Diagnostic>> {
        if self.frames.len() == CALL_DEPTH {
            let message = tr!(
                "Functions have called each other too deeply: a bot can keep track of {number} \
                 calls.",
                number = CALL_DEPTH
            );
            let hint = tr!("A function that calls itself needs an `If` that makes it stop. To \
                            repeat more often, use `While`.");
            return Err(Diagnostic::error(self.span(), message).hint(hint).into());
        }
        let function = &self.program.functions[index];
        let is_running = self.frames.iter().any(|frame| frame.function == index);
        let own = if is_running { &function.variables[..] } else { &[] };
        self.steps += own.len();
        let put_aside = own.iter().map(|&variable| self.variables[variable]).collect();
        self.frames.push(Frame { function: index, call: self.address, put_aside });
        for &parameter in function.parameters().iter().rev() {
            self.variables[parameter] = self.pop();
        }
        Ok(function.entry)
    }

    fn leave(&mut self) -> usize {
        let Some(frame) = self.frames.pop() else { return self.program.code.len() };
        for (&variable, value) in
            self.program.functions[frame.function].variables.iter().zip(frame.put_aside)
        {
            self.variables[variable] = value;
        }
        frame.call + 1
    }

    fn stopped(&self, message: Phrase) -> Box<Diagnostic> {
        Diagnostic::warning(self.span(), message)
            .hint(tr!("If it should have finished, look for a `While` that never ends."))
            .into()
    }

    /// The current instruction or, if that is from an earlier cell, the call in this one that led there.
    fn span(&self) -> Span {
        let mut addresses =
            [self.address].into_iter().chain(self.frames.iter().rev().map(|frame| frame.call));
        addresses
            .find(|address| *address >= self.entry)
            .map(|address| self.program.code[address].span)
            .unwrap_or_default()
    }

    fn change_top(&mut self, change: fn(i64) -> i64) {
        let value = self.pop();
        self.stack.push(change(value));
    }

    fn pop(&mut self) -> i64 {
        self.stack.pop().unwrap_or_default()
    }
}
