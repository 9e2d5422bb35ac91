//! Expressions. All operators share one level and group to the right.

use super::Parser;
use crate::languages::oblivion::code::{Builtin, Key, Op, Operator};
use crate::languages::oblivion::lexer::{self, Bracket, Kind};
use crate::languages::script::{Binding, Infix, Name, Parsed, Token, climb};
use crate::message::diagnostic::Span;
use crate::phrase;

/// An expression whose code has been written.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub(super) span: Span,
    /// Its outermost operator.
    operator: Option<Operator>,
}

impl From<Span> for Operand {
    fn from(span: Span) -> Self {
        Self { span, operator: None }
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Span> {
        climb(self, 0).map(|operand| operand.span)
    }

    /// A word, a member or a call.
    pub(super) fn word(&mut self) -> Parsed<Operand> {
        let start = self.tokens.peek();
        if !self.at_call() {
            return self.plain_word(Op::Word).map(Operand::from);
        }
        let builtin =
            Builtin::named(self.tokens.text(start)).filter(|_| !self.touching(1, Kind::Dot));
        if builtin.is_some() {
            self.tokens.bump();
        } else {
            self.plain_word(Op::Callee)?;
        }
        let (count, brackets) = self.items(builtin == Some(Builtin::Print))?;
        let span = start.span.to(brackets);
        self.call(builtin, count, span);
        Ok(span.into())
    }

    fn call(&mut self, builtin: Option<Builtin>, count: usize, span: Span) {
        let op = match builtin {
            None => Op::Call(count),
            Some(Builtin::Call) if count > 0 => Op::Call(count - 1),
            Some(Builtin::Print) => Op::Nothing,
            Some(Builtin::Repeat) => {
                self.emit(Op::Builtin(Builtin::Repeat, count), span);
                let top = self.emit(Op::Repeat { done: 0 }, span);
                self.code.extend([Op::Call(0), Op::Drop, Op::Jump(top)].map(|op| (op, span)));
                self.land(top);
                Op::Nothing
            }
            Some(builtin) => Op::Builtin(builtin, count),
        };
        self.emit(op, span);
    }

    /// A literal, a member, or a name for which `lookup` gives the step.
    #[inline(never)]
    fn plain_word(&mut self, lookup: fn(Name) -> Op) -> Parsed<Span> {
        let start = self.tokens.peek();
        let op = match self.tokens.text(start) {
            _ if self.tokens.ahead(1).kind == Kind::Dot => self.member()?,
            _ if self.at_call() => lookup(self.name()?),
            word => {
                self.tokens.bump();
                match word {
                    "true" | "false" => Op::Bool(word == "true"),
                    "null" => Op::Null,
                    _ => {
                        lexer::number(word).map_or_else(|| lookup(self.names.add(word)), Op::Number)
                    }
                }
            }
        };
        let span = start.span.to(self.tokens.previous().span);
        self.emit(op, span);
        Ok(span)
    }

    fn member(&mut self) -> Parsed<Op> {
        let owner = self.tokens.text(self.tokens.peek());
        if !self.touching(1, Kind::Dot)
            || !self.touching(2, Kind::Word)
            || lexer::number(owner).is_some()
        {
            self.tokens.bump();
            // Translators: as in "There must be {wanted} here".
            return Err(self.misplaced(phrase!("wanted" => "a value")));
        }
        let owner = self.name()?;
        self.tokens.bump();
        let key = self.tokens.bump().span.text(self.tokens.source());
        Ok(Op::Member(
            owner,
            lexer::number(key).map_or_else(|| Key::Word(self.names.add(key)), Key::Number),
        ))
    }

    #[inline(never)]
    fn color(&mut self) -> Parsed<Span> {
        let token = self.tokens.peek();
        let text = lexer::color_text(self.tokens.text(token)).ok_or_else(|| self.not_a_color())?;
        let name = self.names.add(text);
        self.emit(Op::Color(name), token.span);
        Ok(self.tokens.bump().span)
    }

    fn point(&mut self) -> Parsed<Span> {
        let before = self.tokens.previous();
        let (count, span) = self.items(false)?;
        if count != 2 {
            return Err(self.not_a_point(before, span, count));
        }
        self.emit(Op::Point, span);
        Ok(span)
    }

    fn list(&mut self) -> Parsed<Span> {
        let (count, span) = self.items(false)?;
        self.emit(Op::List(count), span);
        Ok(span)
    }

    /// Reads the expressions in a pair of brackets, and counts them. `print` writes each one before
    /// it works out the next.
    fn items(&mut self, printing: bool) -> Parsed<(usize, Span)> {
        let open = self.tokens.bump();
        self.tokens.enter(open.span)?;
        let mut count = Ok(0);
        while let Ok(so_far) = count
            && !(self.at_closer()
                || self.at_keyword()
                || self.at_assignment() && self.tokens.at_line_start())
            && !matches!(self.tokens.peek().kind, Kind::Shut(_))
        {
            count = self.expression().map(|span| {
                self.code.extend(printing.then_some((Op::Print, span)));
                so_far + 1
            });
        }
        self.tokens.leave();
        let count = count?;
        self.close(open)?;
        Ok((count, open.span.to(self.tokens.previous().span)))
    }
}

impl Infix for Parser<'_> {
    type Value = Operand;
    /// The operator, the byte at which it stands, and where its code would start.
    type Operator = (Operator, usize, usize);

    fn operand(&mut self) -> Parsed<Operand> {
        let span = match self.tokens.peek().kind {
            Kind::Word if !(self.at_assignment() && self.tokens.at_line_start()) => {
                return self.word();
            }
            Kind::Color => self.color(),
            Kind::Open(Bracket::Round) => self.point(),
            Kind::Open(Bracket::Square) => self.list(),
            Kind::Open(Bracket::Curly) => self.process(),
            _ => Err(self.not_a_value()),
        };
        span.map(Operand::from)
    }

    fn binding(&self) -> Option<Binding> {
        matches!(self.tokens.peek().kind, Kind::Operator(_)).then_some(Binding::Right(0))
    }

    #[inline(never)]
    fn operator(&mut self, left: &Operand) -> Parsed<Self::Operator> {
        let Token { kind: Kind::Operator(operator), span } = self.tokens.peek() else {
            // Translators: as in "There must be {wanted} here".
            return Err(self.misplaced(phrase!("wanted" => "an operator")));
        };
        let at = self.code.len();
        match (operator, self.code.last_mut()) {
            (Operator::And | Operator::Or, _) => {
                _ = self.emit(Op::Decide { when: operator == Operator::Or, to: 0 }, span)
            }
            (Operator::Replace, Some((op, _))) => match *op {
                Op::Member(owner, key) => *op = Op::Place(owner, key),
                _ => return Err(self.not_a_place(left.span)),
            },
            _ => {}
        }
        self.tokens.bump();
        Ok((operator, span.start, at))
    }

    #[inline(never)]
    fn combine(
        &mut self,
        left: Operand,
        (operator, written_at, at): Self::Operator,
        right: Operand,
    ) -> Parsed<Operand> {
        let span = left.span.to(right.span);
        if matches!(operator, Operator::And | Operator::Or) {
            self.emit(Op::Truth, span);
            self.land(at);
        } else {
            self.emit(Op::Binary(operator, written_at), span);
        }
        if operator.mirrored().is_some()
            && matches!(right.operator, Some(Operator::And | Operator::Or))
            && self.warning.is_none()
        {
            self.warning = Some(self.swallowed_logic(operator, span, right.span));
        }
        Ok(Operand { span, operator: Some(operator) })
    }
}
