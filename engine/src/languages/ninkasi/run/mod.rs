//! Running compiled code. A tight loop does the common instructions on plain numbers and existing
//! fields, and stops at any other, which `careful` then does.

mod careful;
mod moment;
mod resources;
mod texts;

pub(super) use moment::Watch;
pub(super) use resources::Limits;

use super::code::{Function, Op, Program, Slot};
use super::heap::Heap;
use super::mistake::Mistake;
use super::output::Output;
use super::word::Word;
use crate::message::diagnostic::Diagnostic;
use crate::message::report::lines;
use crate::message::words::quote;
use crate::outcome::Outcome;
use crate::tr;

/// Calls that may be in progress at once.
const CALL_DEPTH: usize = 20_000;

/// Where to go on when a call returns.
#[derive(Clone, Copy)]
struct Frame {
    call: usize,
    base: usize,
}

pub(super) struct Ending {
    pub(super) outcome: Outcome,
    /// The address that the cell's own code got to.
    pub(super) progress: usize,
    pub(super) out_of_memory: bool,
}

/// One run of the newest cell of a program.
pub(super) struct Run<'a> {
    program: &'a Program,
    slots: &'a mut Vec<Word>,
    heap: &'a mut Heap,
    output: Output<'a>,
    limits: Limits,
    watch: Option<Watch<'a>>,
    frames: Vec<Frame>,
    /// The instruction to do next.
    address: usize,
    /// Where the current call's registers start in `slots`.
    base: usize,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        program: &'a Program,
        slots: &'a mut Vec<Word>,
        heap: &'a mut Heap,
        output: Output<'a>,
        limits: Limits,
        watch: Option<Watch<'a>>,
    ) -> Self {
        let address = program.origins.last().map_or(0, |origin| origin.entry);
        Self {
            program,
            base: slots.len(),
            slots,
            heap,
            output,
            limits,
            watch,
            frames: Vec::new(),
            address,
        }
    }

    /// Runs to the end of the cell, whose own code needs this many `registers`.
    pub(super) fn finish(mut self, registers: usize) -> Ending {
        let fixed = self.slots.len();
        self.slots.resize(fixed + registers, Word::NIL);
        let mut error = self.drive().err().map(|mistake| self.place(*mistake));
        self.slots.truncate(fixed);
        let progress = self.progress();
        let scene = self.output.canvas.finish(error.as_mut().filter(|_| self.limits.cut_short));
        let diagnostics = Vec::from_iter(error);
        Ending {
            outcome: Outcome { scene, printed: self.output.printed, diagnostics },
            progress,
            out_of_memory: self.limits.out_of_memory,
        }
    }

    /// The address that the cell's own code has got to.
    fn progress(&self) -> usize {
        self.frames.first().map_or(self.address, |frame| frame.call)
    }

    fn drive(&mut self) -> Result<(), Mistake> {
        loop {
            self.sprint();
            match self.program.code[self.address] {
                Op::End => return Ok(()),
                _ if self.limits.fuel < 0 => self.refuel()?,
                op => self.careful(op)?,
            }
        }
    }

    /// Does instructions until one needs care or the fuel runs out. Only loops and calls can take
    /// long, so they alone burn fuel: as much as they have instructions.
    fn sprint(&mut self) {
        let (code, functions, slots) =
            (&self.program.code[..], &self.program.functions[..], &mut self.slots[..]);
        let (mut address, mut base, mut fuel) = (self.address, self.base, self.limits.fuel);
        loop {
            let at = move |slot: Slot| slot.index(base);
            let (jumps, target) = match code[address] {
                Op::Move { to, from } => {
                    slots[at(to)] = slots[at(from)];
                    (false, 0)
                }
                Op::Compute { operator, to, left, right } => {
                    let Some(result) = operator.apply(slots[at(left)], slots[at(right)]) else {
                        break;
                    };
                    slots[at(to)] = result;
                    (false, 0)
                }
                Op::Get { to, object, key } => {
                    let Some(fields) = self.heap.fields(slots[at(object)]) else { break };
                    slots[at(to)] = match fields.get(&slots[at(key)].key()) {
                        Some(field) => *field,
                        None if slots[at(key)].as_draft().is_some() => break,
                        None => Word::NIL,
                    };
                    (false, 0)
                }
                Op::Set { object, key, value } => {
                    let fields = self
                        .heap
                        .fields(slots[at(object)])
                        .filter(|_| slots[at(value)] != Word::NIL);
                    let Some(field) = fields.and_then(|fields| fields.get_mut(&slots[at(key)]))
                    else {
                        break;
                    };
                    *field = slots[at(value)];
                    (false, 0)
                }
                Op::Call { callee, result, count, .. } => {
                    let function =
                        slots[at(callee)].as_function().map(|index| &functions[index as usize]);
                    let Some(Function::Script(script)) = function else { break };
                    let first = at(result) + 1;
                    let has_room =
                        first + script.registers <= slots.len() && self.frames.len() < CALL_DEPTH;
                    if script.parameters.len() != count as usize || !has_room || fuel < 0 {
                        break;
                    }
                    self.frames.push(Frame { call: address, base });
                    (address, base, fuel) = (script.entry, first, fuel - script.length as i64);
                    continue;
                }
                Op::Return { value } => {
                    let Some(frame) = self.frames.pop() else { break };
                    slots[base - 1] = slots[at(value)];
                    (address, base) = (frame.call + 1, frame.base);
                    continue;
                }
                Op::Jump { target } => (true, target),
                Op::JumpIf { truth, value, target } => {
                    let Some(number) = slots[at(value)].as_integer() else { break };
                    ((number != 0) == truth, target)
                }
                Op::JumpIfOrdered { orders, left, right, target } => {
                    let Some(holds) = orders.hold(slots[at(left)], slots[at(right)]) else { break };
                    (holds, target)
                }
                Op::Negate { .. } | Op::Not { .. } | Op::NewObject { .. } | Op::End => break,
            };
            if !jumps {
                address += 1;
            } else if fuel < 0 {
                break;
            } else {
                fuel -= loop_length(address, target);
                address = target as usize;
            }
        }
        (self.address, self.base, self.limits.fuel) = (address, base, fuel);
    }

    /// Points `error` at the current instruction or, if that is from an earlier cell, at the call
    /// in this cell that led there.
    fn place(&self, mut error: Diagnostic) -> Diagnostic {
        let Program { sites, origins, .. } = self.program;
        let entry = origins.last().map_or(0, |origin| origin.entry);
        error.span = sites[self.address].span;
        if self.address < entry {
            let origin = self.program.origin(self.address);
            let line =
                lines(&origin.source).take_while(|(start, _)| *start <= error.span.start).last();
            let code = quote(line.unwrap_or_default().1.trim());
            let place = match &origin.title {
                // Translators: {cell} is the title of an earlier cell.
                Some(cell) => tr!("It happened in a function from {cell}: {code}", cell, code),
                None => tr!("It happened in a function from an earlier cell: {code}", code),
            };
            error.hints.insert(0, place);
            let call = self.frames.iter().rfind(|frame| frame.call >= entry);
            error.span = call.map(|frame| sites[frame.call].span).unwrap_or_default();
        }
        error
    }
}

/// The instructions that a jump goes back over; none if it goes forward.
#[inline(always)]
fn loop_length(address: usize, target: u32) -> i64 {
    (address + 1).saturating_sub(target as usize) as i64
}
