//! Postfix expressions to register instructions.
//!
//! Each place on the imagined stack has a register of its own, but a variable or constant is not
//! copied there until a call or an assignment makes that necessary.

use super::Compiler;
use super::expression::{Action, Node};
use crate::languages::ninkasi::code::{Op, Slot};
use crate::languages::ninkasi::operator::Operator;
use crate::languages::ninkasi::word::Word;
use crate::message::diagnostic::Span;

impl Compiler<'_, '_> {
    /// Adds the code of `expression`, and gives the slot that then holds its value.
    pub(super) fn evaluate(&mut self, expression: &[Node]) -> Slot {
        Lowering::of(self, expression).pop()
    }

    /// Adds a jump, to be aimed later, that is taken when `condition` has this `truth`.
    pub(super) fn jump_if(&mut self, condition: &[Node], truth: bool) -> usize {
        let (op, span) = match condition {
            [operands @ .., Node { action: Action::Binary(Operator::Compare(orders)), span }] => {
                let mut lowering = Lowering::of(self, operands);
                let (right, left) = (lowering.pop(), lowering.pop());
                let orders = if truth { *orders } else { orders.opposite() };
                (Op::JumpIfOrdered { orders, left, right, target: 0 }, *span)
            }
            _ => {
                let span =
                    condition.iter().map(|node| node.span).reduce(Span::to).unwrap_or_default();
                (Op::JumpIf { truth, value: self.evaluate(condition), target: 0 }, span)
            }
        };
        self.emit(op, span, 0)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    slot: Slot,
    is_variable: bool,
}

struct Lowering<'c, 'a, 's> {
    compiler: &'c mut Compiler<'a, 's>,
    stack: Vec<Entry>,
    /// How many entries at the bottom are known not to be variables.
    settled: usize,
    /// The node being lowered: its span, and the stack's height before it.
    span: Span,
    height: usize,
    /// The first instruction of this expression.
    start: usize,
}

impl<'c, 'a, 's> Lowering<'c, 'a, 's> {
    fn of(compiler: &'c mut Compiler<'a, 's>, nodes: &[Node]) -> Self {
        let start = compiler.here();
        let mut lowering = Self {
            compiler,
            stack: Vec::new(),
            settled: 0,
            span: Span::default(),
            height: 0,
            start,
        };
        for node in nodes {
            (lowering.span, lowering.height) = (node.span, lowering.stack.len());
            lowering.lower(node.action);
        }
        lowering
    }

    fn lower(&mut self, action: Action) {
        match action {
            Action::Constant(slot) => self.stack.push(Entry { slot, is_variable: false }),
            Action::Load(slot) => self.stack.push(Entry { slot, is_variable: true }),
            Action::Store(slot) => self.store(slot),
            Action::NewObject => self.produce(|to| Op::NewObject { to }),
            Action::Negate | Action::Not => {
                let from = self.pop();
                self.produce(|to| {
                    if matches!(action, Action::Not) {
                        Op::Not { to, from }
                    } else {
                        Op::Negate { to, from }
                    }
                });
            }
            Action::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                self.produce(|to| Op::Compute { operator, to, left, right });
            }
            Action::Get => {
                let (key, object) = (self.pop(), self.pop());
                self.produce(|to| Op::Get { to, object, key });
            }
            Action::Set => {
                let (key, object) = (self.pop(), self.pop());
                let value = self.stack.last().map_or(object, |entry| entry.slot);
                self.emit(Op::Set { object, key, value });
            }
            Action::StepField(operator, end) => {
                self.step_field(operator, Span::new(self.span.start, end))
            }
            Action::Method(key) => {
                let (from, object) = (self.pop(), self.register(self.height));
                self.emit(Op::Move { to: object, from });
                self.produce(|to| Op::Get { to, object, key });
                self.stack.push(Entry { slot: object, is_variable: false });
            }
            Action::Call { count, is_method } => self.call(count, is_method),
        }
    }

    fn store(&mut self, variable: Slot) {
        let from = self.pop();
        self.settle();
        let is_temporary = from == self.register(self.stack.len());
        match self.compiler.state.program.code[self.start..].last_mut() {
            // The instruction that made the value can put it straight into the variable.
            Some(Op::Compute { to, .. } | Op::Get { to, .. } | Op::NewObject { to })
                if is_temporary && *to == from =>
            {
                *to = variable;
            }
            _ => self.emit(Op::Move { to: variable, from }),
        }
        self.stack.push(Entry { slot: variable, is_variable: true });
    }

    fn step_field(&mut self, operator: Operator, whole: Span) {
        let (key, object, value) = (self.pop(), self.pop(), self.register(self.height));
        let right = self.compiler.constant(Word::integer(1));
        self.emit(Op::Get { to: value, object, key });
        self.height += 1;
        self.span = whole;
        self.emit(Op::Compute { operator, to: value, left: value, right });
        self.emit(Op::Set { object, key, value });
        self.produce(|to| Op::Move { to, from: value });
    }

    fn call(&mut self, count: usize, is_method: bool) {
        for _ in 0..count {
            self.copy_to_register(self.stack.len() - 1);
            self.pop();
        }
        let callee = self.pop();
        self.settle();
        self.produce(|result| Op::Call { is_method, callee, result, count: count as u32 });
    }

    /// Copies the variables that wait on the stack, before something can change them.
    fn settle(&mut self) {
        for place in self.settled..self.stack.len() {
            if self.stack[place].is_variable {
                self.copy_to_register(place);
            }
        }
        self.settled = self.stack.len();
    }

    fn copy_to_register(&mut self, place: usize) {
        let (to, from) = (self.register(place), self.stack[place].slot);
        if to != from {
            self.emit(Op::Move { to, from });
        }
        self.stack[place] = Entry { slot: to, is_variable: false };
    }

    /// Adds an instruction whose result goes on top of the stack.
    fn produce(&mut self, op: impl FnOnce(Slot) -> Op) {
        let slot = self.register(self.stack.len());
        self.emit(op(slot));
        self.stack.push(Entry { slot, is_variable: false });
    }

    /// The stack is empty only after a mistake, and then the code never runs.
    fn pop(&mut self) -> Slot {
        let entry = self.stack.pop();
        self.settled = self.settled.min(self.stack.len());
        entry.map_or(Slot::register(0), |entry| entry.slot)
    }

    fn emit(&mut self, op: Op) {
        self.compiler.emit(op, self.span, self.height);
    }

    fn register(&self, place: usize) -> Slot {
        Slot::register(self.compiler.body.variables + place)
    }
}
