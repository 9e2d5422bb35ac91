//! A session's state, and the way in for a program that embeds Ninkasi.

use std::rc::Rc;

use super::code::{Function, Origin};
use super::compile::{self, Declaration, Global, Owner, State};
use super::drawing::{self, Arguments, Canvas};
use super::mistake::Mistake;
use super::output::{self, Output};
use super::run::{Ending, Limits, Run, Watch};
use super::value::Value;
use super::word::Word;
use super::{Ninkasi, assist};
use crate::cell::Cell;
use crate::host::Host;
use crate::languages::assist::{Completions, Inspection};
use crate::languages::interface::Interpreter;
use crate::languages::script::Lines;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::outcome::Outcome;
use crate::probe::Probe;

/// A Ninkasi interpreter. Names last from one run to the next, and cloning gives an independent copy.
#[derive(Clone)]
pub struct Machine {
    state: State,
    step_limit: u64,
    memory_limit: usize,
}

impl Default for Machine {
    fn default() -> Self {
        Self::new()
    }
}

impl Machine {
    /// A machine with `print` and the drawing functions, and no limits but the host's.
    pub fn new() -> Self {
        let mut machine =
            Self { state: State::default(), step_limit: u64::MAX, memory_limit: usize::MAX };
        machine.add("print", Owner::Language, output::print);
        for (name, draw) in drawing::FUNCTIONS {
            machine.add(name, Owner::Drawing, move |output, values| {
                draw(&mut output.canvas, &Arguments { name, values }).map(|()| Value::Integer(0))
            });
        }
        machine
    }

    /// Gives later programs a function called `name`, which they may declare again for themselves.
    /// It gets however many arguments the call has. Its error ends the run, as a message at the call.
    pub fn define(
        &mut self,
        name: &str,
        function: impl Fn(&[Value]) -> Result<Value, String> + 'static,
    ) {
        self.add(name, Owner::Host, move |_, values| {
            function(values).map_err(|message| Diagnostic::error(Span::default(), message).into())
        });
    }

    /// Ends each run that takes more steps than this. A step is about one operation inside a loop
    /// or function, or work on 16 bytes of text.
    pub fn set_step_limit(&mut self, steps: u64) {
        self.step_limit = steps;
    }

    /// Ends each run that needs more bytes than this for its strings, objects, calls and shapes.
    /// [`Host::memory_limit`] applies as well.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.memory_limit = bytes;
    }

    /// Runs a program. However it ends, the machine can run another.
    pub fn run_source(&mut self, source: &str, host: &Host) -> Outcome {
        self.run(&Cell::read(source, &Ninkasi), host)
    }

    fn add(
        &mut self,
        name: &str,
        owner: Owner,
        native: impl Fn(&mut Output, &[Value]) -> Result<Value, Mistake> + 'static,
    ) {
        let slot = self.state.new_slot(Word::function(self.state.program.functions.len() as u32));
        self.state.program.functions.push(Function::Native(Rc::new(native)));
        self.state.globals.insert(name.to_owned(), Global { slot, owner });
    }

    fn execute(
        &mut self,
        registers: usize,
        declarations: &[Declaration],
        probe: Option<&Probe>,
        host: &Host,
    ) -> Outcome {
        let State { program, slots, heap, globals } = &mut self.state;
        let limits = Limits::new(
            self.step_limit,
            self.memory_limit.min(host.memory_limit) as u64,
            heap.bytes(),
        );
        let output = Output { host, printed: String::new(), canvas: Canvas::new() };
        let watch = probe.map(|probe| Watch { probe, declarations, globals });
        let Ending { outcome, progress, out_of_memory } =
            Run::new(program, slots, heap, output, limits, watch).finish(registers);
        for &Declaration { name, slot, .. } in
            declarations.iter().filter(|made| made.ready_at <= progress)
        {
            globals.insert(name.to_owned(), Global { slot, owner: Owner::Program });
            // Otherwise whatever filled the memory would make every later cell fail too.
            let word = &mut slots[slot.index(0)];
            if out_of_memory && word.is_in_heap() {
                *word = Word::NIL;
            }
        }
        if out_of_memory {
            heap.collect(slots);
        }
        outcome
    }
}

impl Interpreter for Machine {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        let State { program, slots, .. } = &mut self.state;
        let (functions, slots) = (program.functions.len(), slots.len());
        program.origins.push(Origin {
            entry: program.code.len(),
            source: cell.code().into(),
            lines: Rc::new(Lines::of(cell)),
            title: cell.title.clone(),
        });
        let compiled = compile::compile(cell.code(), &mut self.state, host);
        let outcome = if compiled.errors.is_empty() {
            self.execute(compiled.registers, &compiled.declarations, cell.probe.as_ref(), host)
        } else {
            self.state.program.functions.truncate(functions);
            self.state.slots.truncate(slots);
            Outcome { diagnostics: compiled.errors, ..Outcome::default() }
        };
        if self.state.program.functions.len() == functions {
            self.state.program.forget_last();
        }
        outcome
    }

    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }

    fn checkpoint(&self) -> Option<Box<dyn Interpreter>> {
        // The heap may hold hundreds of megabytes, and no cell adds to another's picture.
        None
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assist::complete(&self.state, code, cursor)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection> {
        assist::inspect(&self.state, code, cursor)
    }
}
