//! Compiled code: instructions for a register machine.
//!
//! Globals, constants and the registers of every call in progress lie in one row of words, so an
//! instruction reads and writes any of them directly, and there is nothing to push or load.

use std::ops::Range;
use std::rc::Rc;

use super::mistake::Mistake;
use super::operator::{Operator, Orders};
use super::output::Output;
use super::value::Value;
use crate::languages::script::Lines;
use crate::message::diagnostic::Span;

/// A place in the row: counted from its start, or from the current call's first register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(u32);

impl Slot {
    pub(super) const fn fixed(index: usize) -> Self {
        Self((index as u32) << 1)
    }

    pub(super) const fn register(index: usize) -> Self {
        Self((index as u32) << 1 | 1)
    }

    #[inline(always)]
    pub(super) const fn index(self, base: usize) -> usize {
        (self.0 >> 1) as usize + (self.0 & 1) as usize * base
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(super) enum Op {
    Move { to: Slot, from: Slot },
    Compute { operator: Operator, to: Slot, left: Slot, right: Slot },
    Negate { to: Slot, from: Slot },
    Not { to: Slot, from: Slot },
    NewObject { to: Slot },
    Get { to: Slot, object: Slot, key: Slot },
    Set { object: Slot, key: Slot, value: Slot },
    // The `count` arguments follow the register `result`, and become the callee's first registers.
    Call { is_method: bool, callee: Slot, result: Slot, count: u32 },
    Return { value: Slot },
    Jump { target: u32 },
    JumpIf { truth: bool, value: Slot, target: u32 },
    JumpIfOrdered { orders: Orders, left: Slot, right: Slot, target: u32 },
    End,
}

/// What is known about an instruction, for messages and for the collector.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) span: Span,
    /// How many registers are in use.
    pub(super) live: usize,
}

/// A function written in Rust.
pub(super) type Native = Rc<dyn Fn(&mut Output, &[Value]) -> Result<Value, Mistake>>;

#[derive(Clone)]
pub(super) enum Function {
    Script(Script),
    Native(Native),
}

#[derive(Clone, Default)]
pub(super) struct Script {
    pub(super) entry: usize,
    pub(super) length: usize,
    pub(super) registers: usize,
    pub(super) parameters: Vec<String>,
}

/// A variable that is not at the top level, for showing its value.
#[derive(Clone)]
pub(super) struct Local {
    pub(super) name: Span,
    pub(super) slot: Slot,
    /// How many functions stand around it.
    pub(super) level: usize,
    /// The addresses that are in its scope.
    pub(super) life: Range<usize>,
}

/// The cell that a stretch of code came from.
#[derive(Clone)]
pub(super) struct Origin {
    pub(super) entry: usize,
    pub(super) source: Rc<str>,
    pub(super) lines: Rc<Lines>,
    pub(super) title: Option<String>,
}

/// The code of all the cells of a session, one after another.
#[derive(Clone, Default)]
pub(super) struct Program {
    pub(super) code: Vec<Op>,
    pub(super) sites: Vec<Site>,
    pub(super) functions: Vec<Function>,
    pub(super) origins: Vec<Origin>,
    pub(super) locals: Vec<Local>,
}

impl Program {
    pub(super) fn origin(&self, address: usize) -> &Origin {
        &self.origins[self.origins.partition_point(|origin| origin.entry <= address) - 1]
    }

    /// Drops the newest cell's code.
    pub(super) fn forget_last(&mut self) {
        if let Some(origin) = self.origins.pop() {
            self.code.truncate(origin.entry);
            self.sites.truncate(origin.entry);
            let earlier = self.locals.partition_point(|local| local.life.start < origin.entry);
            self.locals.truncate(earlier);
        }
    }
}
