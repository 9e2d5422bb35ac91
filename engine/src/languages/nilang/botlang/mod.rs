//! Translation into botlang, the assembly language of TorLand's bots.
//!
//! Sums are worked out in `ax`, with `bx` for the right side, and a function leaves its answer in
//! `ax`. Each variable has one memory cell, as botlang has no computed addresses.

mod memory;
mod recursion;

use std::collections::BTreeSet;
use std::fmt::Write;

use super::bot::{Command, Sense};
use super::code::{Op, Operator, Program};
use super::types::Type;
use crate::message::diagnostic::Diagnostic;
use memory::{Holder, Memory};

pub(super) fn generate(program: &Program) -> Result<String, Vec<Diagnostic>> {
    let jumps = program.code.iter().filter_map(|instruction| match instruction.op {
        Op::Jump(target) | Op::JumpUnless(target) => Some(target),
        Op::Call(function) => Some(program.functions[function].entry),
        _ => None,
    });
    let targets: BTreeSet<usize> = jumps.collect();
    let (out, stack, memory, waiting) = Default::default();
    let mut generator =
        Generator { program, address: 0, out, stack, settled: 0, in_ax: None, memory, waiting };
    generator.out.push_str("start:\n");
    while generator.address <= program.code.len() {
        if targets.contains(&generator.address) {
            generator.label(&format!("at{}", generator.address));
        }
        if let Some(instruction) = program.code.get(generator.address) {
            generator.translate(instruction.op);
            generator.memory.check(instruction.span).map_err(|error| vec![error])?;
        }
        generator.address += 1;
    }
    // A label needs an instruction to name, and `nop` would cost the bot a turn.
    if generator.out.ends_with(":\n") {
        generator.line("ldv ax 0");
    }
    let errors = recursion::check(program, &generator.memory, &generator.waiting);
    if errors.is_empty() { Ok(generator.out) } else { Err(errors) }
}

/// Where a value on the imagined stack is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operand {
    Constant(i64),
    /// Not yet read, so it must be copied before a call can change it.
    Variable(usize),
    Cell(usize),
    Ax,
}

struct Generator<'a> {
    program: &'a Program,
    address: usize,
    out: String,
    stack: Vec<Operand>,
    /// How many operands at the bottom are known to be neither variables nor in `ax`.
    settled: usize,
    /// The place on the stack of the operand in `ax`.
    in_ax: Option<usize>,
    memory: Memory,
    /// Each call's address, and the cells of the operands that wait for it to return.
    waiting: Vec<(usize, u128)>,
}

impl Generator<'_> {
    fn translate(&mut self, op: Op) {
        match op {
            Op::Push(number) => self.stack.push(Operand::Constant(number)),
            Op::Load(variable) => self.stack.push(Operand::Variable(variable)),
            Op::Store(variable) => self.store(variable),
            Op::Pop => _ = self.pop(),
            Op::Negate => self.negate(),
            Op::Not => {
                self.pop_into_ax();
                self.line("cmpv ax 0");
                self.truth("jme", "jne");
            }
            Op::Binary(operator) => self.binary(operator),
            Op::Bot(command) => self.act(command),
            Op::Call(function) => self.call(function),
            Op::Return => {
                if !self.stack.is_empty() {
                    self.pop_into_ax();
                }
                self.line("ret");
            }
            Op::Jump(target) => self.line(&format!("jmp at{target}")),
            Op::JumpUnless(target) => {
                self.pop_into_ax();
                self.line("cmpv ax 0");
                self.line(&format!("jme at{target}"));
            }
        }
    }

    fn store(&mut self, variable: usize) {
        self.pop_into_ax();
        let cell = self.memory.cell(Holder::Variable(variable));
        self.line(&format!("ldr [{cell}] ax"));
    }

    fn negate(&mut self) {
        if let Some(Operand::Constant(number)) = self.stack.last_mut() {
            *number = number.wrapping_neg();
        } else {
            self.pop_into_ax();
            self.line("neg ax");
            self.push_ax();
        }
    }

    fn binary(&mut self, operator: Operator) {
        let (name, jumps) = match operator {
            Operator::Add => ("add", None),
            Operator::Subtract => ("sub", None),
            Operator::Multiply | Operator::And => ("mul", None),
            Operator::Divide => ("div", None),
            Operator::Remainder => ("mod", None),
            Operator::Power => ("pow", None),
            Operator::Or => ("add", Some(("jne", "jme"))),
            Operator::Equal => ("cmp", Some(("jme", "jne"))),
            Operator::Unequal => ("cmp", Some(("jne", "jme"))),
            Operator::Less => ("cmp", Some(("jml", "jge"))),
            Operator::AtMost => ("cmp", Some(("jle", "jmg"))),
            Operator::Greater => ("cmp", Some(("jmg", "jle"))),
            Operator::AtLeast => ("cmp", Some(("jge", "jml"))),
        };
        let instruction = match self.pop() {
            Operand::Constant(number) => format!("{name}v ax {number}"),
            right => {
                self.load("bx", right);
                format!("{name} ax bx")
            }
        };
        self.pop_into_ax();
        self.line(&instruction);
        if operator == Operator::Or {
            self.line("cmpv ax 0");
        }
        match jumps {
            Some((if_true, if_false)) => self.truth(if_true, if_false),
            None => self.push_ax(),
        }
    }

    /// Turns the flags into a `Bool`, or straight into the jump that would test it.
    fn truth(&mut self, if_true: &str, if_false: &str) {
        if let Some(Op::JumpUnless(target)) =
            self.program.code.get(self.address + 1).map(|next| next.op)
        {
            self.address += 1;
            return self.line(&format!("{if_false} at{target}"));
        }
        let known = format!("known{}", self.address);
        self.line("ldv ax 1");
        self.line(&format!("{if_true} {known}"));
        self.line("ldv ax 0");
        self.label(&known);
        self.push_ax();
    }

    fn act(&mut self, command: Command) {
        let child_start =
            if matches!(command, Command::Split | Command::Fork) { " start" } else { "" };
        let spelling = |direction: usize| command.spelling(direction) + child_start;
        match self.stack.last() {
            _ if !command.takes_direction() => self.line(&spelling(0)),
            Some(&Operand::Constant(direction)) => {
                self.pop();
                self.line(&spelling(direction as usize));
            }
            _ => self.for_each_direction(spelling),
        }
        let Command::Check(sense) = command else { return };
        self.free_ax();
        match sense {
            Sense::Empty => self.truth("jmf", "jnf"),
            Sense::Sibling => self.truth("jmb", "jnb"),
            Sense::Friend => self.truth("jmc", "jnc"),
            Sense::Light | Sense::Minerals => {
                self.line(if sense == Sense::Light { "ld ax sd" } else { "ld ax md" });
                self.push_ax();
            }
        }
    }

    /// An instruction's direction is fixed, so a computed one has to choose among eight.
    fn for_each_direction(&mut self, spelling: impl Fn(usize) -> String) {
        let address = self.address;
        self.pop_into_ax();
        for direction in 0..7 {
            self.line(&format!("cmpv ax {direction}"));
            self.line(&format!("jne not{direction}_{address}"));
            self.line(&spelling(direction));
            self.line(&format!("jmp done{address}"));
            self.label(&format!("not{direction}_{address}"));
        }
        self.line(&spelling(7));
        self.label(&format!("done{address}"));
    }

    fn call(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let first = self.stack.len() - function.parameters().len();
        self.free_ax();
        for place in self.settled.min(first)..self.stack.len() {
            // An argument is safe unless it is one of the parameters about to be overwritten.
            if let Operand::Variable(variable) = self.stack[place]
                && (place < first || self.program.owners[variable] == Some(index))
            {
                self.load("ax", Operand::Variable(variable));
                self.put_aside(place);
            }
        }
        function.parameters().iter().rev().for_each(|&parameter| self.store(parameter));
        self.settled = first;
        let cells = self.memory.temporaries(self.program.code[self.address].function);
        let in_use =
            cells.filter(|&(place, cell)| self.stack.get(place) == Some(&Operand::Cell(cell)));
        self.waiting.push((self.address, in_use.fold(0, |set, (_, cell)| set | memory::bit(cell))));
        self.line(&format!("call at{}", function.entry));
        if function.signature.result != Type::Nothing {
            self.push_ax();
        }
    }

    fn pop_into_ax(&mut self) {
        let operand = self.pop();
        if operand != Operand::Ax {
            self.free_ax();
            self.load("ax", operand);
        }
    }

    fn load(&mut self, register: &str, operand: Operand) {
        let instruction = match operand {
            Operand::Constant(number) => format!("ldv {register} {number}"),
            Operand::Variable(variable) => {
                format!("ldm {register} [{}]", self.memory.cell(Holder::Variable(variable)))
            }
            Operand::Cell(cell) => format!("ldm {register} [{cell}]"),
            Operand::Ax => format!("ld {register} ax"),
        };
        self.line(&instruction);
    }

    fn free_ax(&mut self) {
        if let Some(place) = self.in_ax.take() {
            self.put_aside(place);
        }
    }

    /// Moves `ax` to memory, as the operand at this place on the stack.
    fn put_aside(&mut self, place: usize) {
        let cell =
            self.memory.cell(Holder::Temporary(self.program.code[self.address].function, place));
        self.line(&format!("ldr [{cell}] ax"));
        self.stack[place] = Operand::Cell(cell);
    }

    fn push_ax(&mut self) {
        self.in_ax = Some(self.stack.len());
        self.stack.push(Operand::Ax);
    }

    fn pop(&mut self) -> Operand {
        let operand = self.stack.pop().unwrap_or(Operand::Constant(0));
        self.settled = self.settled.min(self.stack.len());
        self.in_ax = self.in_ax.filter(|_| operand != Operand::Ax);
        operand
    }

    fn line(&mut self, instruction: &str) {
        let _ = writeln!(self.out, "    {instruction}");
    }

    fn label(&mut self, name: &str) {
        let _ = writeln!(self.out, "{name}:");
    }
}
