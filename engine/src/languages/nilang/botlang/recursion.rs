//! Finds recursion that botlang would get wrong: a call that can start a function afresh while a
//! value in one of that function's cells is still needed. Sets of cells are bits.

use super::memory::Memory;
use crate::languages::nilang::code::{Op, Program};
use crate::message::diagnostic::Diagnostic;
use crate::tr;

const MOST_ERRORS: usize = 20;

/// What calling a function can do, through all the functions that it calls in turn.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Effect {
    /// The cells of functions that it can start.
    spoils: u128,
    /// The cells, other than its own, that it can read.
    reads: u128,
}

/// `waiting` has each call's address, and the cells of the operands that wait for it.
pub(super) fn check(
    program: &Program,
    memory: &Memory,
    waiting: &[(usize, u128)],
) -> Vec<Diagnostic> {
    let effects = effects(program, memory);
    let needed = needed(program, memory, &effects);
    let faulty = waiting.iter().filter(|&&(address, operands)| match program.code[address].op {
        Op::Call(callee) => effects[callee].spoils & (operands | needed[address + 1]) != 0,
        _ => false,
    });
    let error = |&(address, _): &(usize, u128)| {
        let message = tr!("This call starts a function again while one of its values is still \
                           needed afterwards, and a TorLand bot would forget that value.");
        let hint = tr!("Make this call the last thing that the function does, or use `While`.");
        Diagnostic::error(program.code[address].span, message).hint(hint)
    };
    faulty.take(MOST_ERRORS).map(error).collect()
}

/// Callees stand above their callers unless they enclose them, so this settles in as many passes
/// as functions are nested.
fn effects(program: &Program, memory: &Memory) -> Vec<Effect> {
    let owned = memory.owned(program);
    let mut effects: Vec<Effect> =
        owned.iter().map(|&spoils| Effect { spoils, reads: 0 }).collect();
    loop {
        let before = effects.clone();
        for instruction in &program.code {
            let (caller, Effect { spoils, reads }) = match (instruction.function, instruction.op) {
                (Some(caller), Op::Call(callee)) => (caller, effects[callee]),
                (Some(caller), Op::Load(variable)) => {
                    (caller, Effect { spoils: 0, reads: memory.set_of(variable) })
                }
                _ => continue,
            };
            effects[caller].spoils |= spoils;
            effects[caller].reads |= reads & !owned[caller];
        }
        if effects == before {
            return effects;
        }
    }
}

/// For each address, the cells that may be read from there on before they are written.
fn needed(program: &Program, memory: &Memory, effects: &[Effect]) -> Vec<u128> {
    let mut needed = vec![0; program.code.len() + 1];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (address, instruction) in program.code.iter().enumerate().rev() {
            let after = needed[address + 1];
            let set = match instruction.op {
                Op::Load(variable) => after | memory.set_of(variable),
                Op::Store(variable) => after & !memory.set_of(variable),
                Op::Call(callee) => after | effects[callee].reads,
                Op::Return => 0,
                Op::Jump(target) => needed[target],
                Op::JumpUnless(target) => after | needed[target],
                _ => after,
            };
            changed |= std::mem::replace(&mut needed[address], set) != set;
        }
    }
    needed
}
