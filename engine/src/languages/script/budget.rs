//! What keeps a running script stoppable and within its memory.

use std::cell::Cell;

use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::tr;

/// Steps between two questions to the host.
const STEPS_BETWEEN_CHECKS: usize = 4096;

/// The limits of one run.
pub(crate) struct Budget<'a> {
    host: &'a Host<'a>,
    steps_left: usize,
    spent: Cell<bool>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(host: &'a Host<'a>) -> Self {
        Self { host, steps_left: STEPS_BETWEEN_CHECKS, spent: Cell::new(false) }
    }

    /// Counts work, and now and then fails at `span` if the host wants the run to end. Count each
    /// pass of a loop and each call; for work on a long list or string, count its length.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Box<Diagnostic>> {
        match self.steps_left.checked_sub(steps) {
            Some(left) => {
                self.steps_left = left;
                Ok(())
            }
            None => self.ask_host(span),
        }
    }

    /// Fails at `span` if a script may not hold this many bytes in all, its shapes included. Ask
    /// before allocating, and count fixed sizes, not `size_of`, so that every platform agrees.
    #[inline]
    pub(crate) fn afford(&self, bytes: u64, span: Span) -> Result<(), Box<Diagnostic>> {
        if bytes <= self.host.memory_limit as u64 { Ok(()) } else { Err(self.out_of_memory(span)) }
    }

    /// Whether the run was stopped or ran out of memory.
    pub(crate) fn is_spent(&self) -> bool {
        self.spent.get()
    }

    #[cold]
    fn ask_host(&mut self, span: Span) -> Result<(), Box<Diagnostic>> {
        self.steps_left = STEPS_BETWEEN_CHECKS;
        Ok(self.host.check(span).inspect_err(|_| self.spent.set(true))?)
    }

    #[cold]
    fn out_of_memory(&self, span: Span) -> Box<Diagnostic> {
        self.spent.set(true);
        let megabytes = self.host.memory_limit.div_ceil(1 << 20);
        Diagnostic::error(
            span,
            tr!("This needs more than the limit of {megabytes} MB of memory.", megabytes),
        )
        .hint(tr!("Look for something that grows or draws without end, or make less of it."))
        .into()
    }
}
