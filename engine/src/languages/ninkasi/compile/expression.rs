//! Expressions, read into postfix order.

use super::Compiler;
use super::mistakes::NO_CLOSE_ROUND;
use crate::languages::ninkasi::code::Slot;
use crate::languages::ninkasi::lexer::{self, Kind};
use crate::languages::ninkasi::operator::{Operator, Orders};
use crate::languages::ninkasi::value::{leading_float, leading_integer};
use crate::languages::ninkasi::word::Word;
use crate::languages::script::{Binding, Infix, Parsed, Token, climb};
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

pub(super) type Expression = Vec<Node>;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) action: Action,
    /// What to point at if it goes wrong.
    pub(super) span: Span,
}

/// A step on an imagined stack.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Constant(Slot),
    Load(Slot),
    /// Leaves the value.
    Store(Slot),
    NewObject,
    Negate,
    Not,
    Binary(Operator),
    /// Takes an object and a key.
    Get,
    /// Takes a value, an object and a key, and leaves the value.
    Set,
    /// `++` or `--` on an object and a key, whose text ends at this byte.
    StepField(Operator, usize),
    /// Takes an object, and leaves its field with this key and then the object.
    Method(Slot),
    Call {
        count: usize,
        is_method: bool,
    },
}

/// An operand that has been read.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    span: Span,
    first_node: usize,
}

/// An operator that waits for its right side.
pub(super) enum Pending {
    Binary(Operator),
    /// The nodes that store the value. They run after it, though they are written before it.
    Assign(Expression),
}

impl Infix for Compiler<'_, '_> {
    type Value = Operand;
    type Operator = Pending;

    fn operand(&mut self) -> Parsed<Operand> {
        let first_node = self.nodes.len();
        let mut prefixes = Vec::new();
        while matches!(
            self.tokens.peek().kind,
            Kind::Not | Kind::Step(_) | Kind::Binary(Operator::Subtract)
        ) {
            prefixes.push(self.tokens.bump());
        }
        let start = self.tokens.peek().span;
        self.primary()?;
        let mut span = self.suffixes(start)?;
        while let Some(prefix) = prefixes.pop() {
            self.prefix(prefix, span)?;
            span = span.to(prefix.span);
        }
        Ok(Operand { span, first_node })
    }

    fn binding(&self) -> Option<Binding> {
        let operator = match self.tokens.peek().kind {
            Kind::Assign => return Some(Binding::Right(0)),
            Kind::Binary(operator) => operator,
            _ => return None,
        };
        Some(Binding::Left(match operator {
            Operator::Or => 1,
            Operator::And => 2,
            Operator::Identical | Operator::Compare(Orders::EQUAL | Orders::UNEQUAL) => 3,
            Operator::Compare(_) => 4,
            Operator::Add | Operator::Subtract => 5,
            Operator::Multiply | Operator::Divide | Operator::Remainder => 6,
        }))
    }

    fn operator(&mut self, left: &Operand) -> Parsed<Pending> {
        if let Kind::Binary(operator) = self.tokens.bump().kind {
            return Ok(Pending::Binary(operator));
        }
        let mut target = self.nodes.split_off(left.first_node);
        match target.last_mut().map(|node| &mut node.action) {
            Some(action @ Action::Get) => *action = Action::Set,
            Some(&mut Action::Load(slot)) => {
                target = vec![Node { action: Action::Store(slot), span: left.span }]
            }
            _ => {
                return Err(self.not_a_place(
                    left.span,
                    phrase!("To ask whether two things are equal, write `==`."),
                ));
            }
        }
        Ok(Pending::Assign(target))
    }

    fn combine(&mut self, left: Operand, operator: Pending, right: Operand) -> Parsed<Operand> {
        let span = left.span.to(right.span);
        match operator {
            Pending::Binary(operator) => self.push(Action::Binary(operator), span),
            Pending::Assign(target) => self.nodes.extend(target),
        }
        Ok(Operand { span, ..left })
    }
}

impl Compiler<'_, '_> {
    /// Reads a whole expression, even from a function in the middle of another.
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let outer = std::mem::take(&mut self.nodes);
        let result = climb(self, 0);
        let nodes = std::mem::replace(&mut self.nodes, outer);
        result.map(|_| nodes)
    }

    fn primary(&mut self) -> Parsed<()> {
        let token = self.tokens.peek();
        match token.kind {
            Kind::OpenRound => self.bracketed(Kind::CloseRound, ")", NO_CLOSE_ROUND),
            Kind::Function if self.tokens.ahead(1).kind == Kind::OpenRound => {
                self.tokens.bump();
                let function = self.function(None)?;
                self.push_constant(function, token.span);
                Ok(())
            }
            _ => self.single(token),
        }
    }

    #[inline(never)]
    fn single(&mut self, token: Token<Kind>) -> Parsed<()> {
        let Token { kind, span } = token;
        if !matches!(
            kind,
            Kind::Name | Kind::NewObject | Kind::Nil | Kind::Integer | Kind::Float | Kind::Text
        ) {
            return Err(self.missing_value());
        }
        self.tokens.bump();
        let text = self.tokens.text(token);
        match kind {
            Kind::Name => {
                let slot = self.resolve(span);
                self.push(Action::Load(slot), span);
            }
            Kind::NewObject => self.push(Action::NewObject, span),
            Kind::Integer => self.push_constant(Word::integer(leading_integer(text)), span),
            Kind::Float => self.push_constant(Word::float(leading_float(text)), span),
            Kind::Text => {
                let mut joined = String::new();
                lexer::unescape(text, &mut joined);
                while let Some(next) = self.tokens.eat(Kind::Text) {
                    lexer::unescape(self.tokens.text(next), &mut joined);
                }
                let word = self.state.heap.new_text(joined.into());
                self.push_constant(word, span);
            }
            _ => self.push_constant(Word::NIL, span),
        }
        Ok(())
    }

    /// Reads the calls and fields after a primary that began at `start`, and gives the whole span.
    fn suffixes(&mut self, start: Span) -> Parsed<Span> {
        loop {
            let span = start.to(self.tokens.previous().span);
            match self.tokens.peek().kind {
                Kind::OpenRound => self.call(span, false)?,
                Kind::OpenSquare => {
                    let missing = phrase!("A `]` is missing to close the brackets.");
                    self.bracketed(Kind::CloseSquare, "]", missing)?;
                    self.push(Action::Get, span);
                }
                Kind::Dot => {
                    let key = self.field_name()?;
                    if self.tokens.at(Kind::OpenRound) {
                        self.push(Action::Method(key), span);
                        self.call(span.to(self.tokens.previous().span), true)?;
                    } else {
                        self.push(Action::Constant(key), span);
                        self.push(Action::Get, span);
                    }
                }
                Kind::Step(_) if !self.tokens.at_line_start() => return Err(self.step_after(span)),
                _ => return Ok(span),
            }
        }
    }

    #[inline(never)]
    fn field_name(&mut self) -> Parsed<Slot> {
        self.tokens.bump();
        let name = self.new_name()?.text(self.tokens.source());
        let word = self.state.heap.new_text(name.into());
        Ok(self.constant(word))
    }

    fn call(&mut self, callee: Span, is_method: bool) -> Parsed<()> {
        let open = self.tokens.bump();
        self.tokens.enter(open.span)?;
        let count = self.arguments();
        self.tokens.leave();
        self.push(Action::Call { count: count? + usize::from(is_method), is_method }, callee);
        self.expect(Kind::CloseRound, ")", NO_CLOSE_ROUND)
    }

    fn arguments(&mut self) -> Parsed<usize> {
        let mut count = 0;
        while !self.tokens.at(Kind::CloseRound) {
            climb(self, 0)?;
            count += 1;
            if !self.another_item()? {
                break;
            }
        }
        Ok(count)
    }

    fn bracketed(&mut self, close: Kind, spelling: &str, missing: Phrase) -> Parsed<()> {
        let open = self.tokens.bump();
        self.tokens.enter(open.span)?;
        let inside = climb(self, 0);
        self.tokens.leave();
        inside.and_then(|_| self.expect(close, spelling, missing))
    }

    #[inline(never)]
    fn prefix(&mut self, prefix: Token<Kind>, operand: Span) -> Parsed<()> {
        let span = prefix.span.to(operand);
        match (prefix.kind, self.nodes.last_mut().map(|node| &mut node.action)) {
            (Kind::Step(operator), Some(action @ Action::Get)) => {
                *action = Action::StepField(operator, span.end)
            }
            (Kind::Step(operator), Some(&mut Action::Load(slot))) => {
                self.push_constant(Word::integer(1), span);
                self.push(Action::Binary(operator), span);
                self.push(Action::Store(slot), span);
            }
            (Kind::Step(_), _) => {
                return Err(
                    self.not_a_place(operand, phrase!("Write `+ 1` or `- 1` after it instead."))
                );
            }
            (Kind::Not, _) => self.push(Action::Not, span),
            _ => self.push(Action::Negate, span),
        }
        Ok(())
    }

    fn not_a_place(&self, span: Span, hint: Phrase) -> Box<Diagnostic> {
        let text = quote(span.text(self.tokens.source()));
        Diagnostic::error(
            span,
            tr!("{code} cannot be changed: only a variable or a field can.", code = text),
        )
        .hint(hint)
        .into()
    }

    fn push_constant(&mut self, word: Word, span: Span) {
        let slot = self.constant(word);
        self.push(Action::Constant(slot), span);
    }

    fn push(&mut self, action: Action, span: Span) {
        self.nodes.push(Node { action, span });
    }
}
