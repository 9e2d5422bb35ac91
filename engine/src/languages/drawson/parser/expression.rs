//! Sums and tests. One grammar reads both, since `(` may open either, and then checks their sorts.

use super::Parser;
use crate::languages::drawson::code::{Op, Operator};
use crate::languages::drawson::lexer::Kind;
use crate::languages::script::{Binding, Infix, Parsed, Token, climb};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

const COMPARISON: u8 = 3;

/// An expression whose code has been written.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    span: Span,
    is_test: bool,
}

impl Parser<'_> {
    pub(super) fn number(&mut self) -> Parsed<()> {
        let operand = climb(self, 0)?;
        self.require_number(operand)
    }

    /// The test of a `while`, in its brackets.
    #[inline(never)]
    pub(super) fn condition(&mut self) -> Parsed<Span> {
        if !self.tokens.at(Kind::OpenRound) {
            let error = self
                // Translators: as in "There must be {wanted} here".
                .misplaced(phrase!("wanted" => "a `(`"))
                .hint(tr!("The test of a `while` goes in round brackets: `while (n < 5) {`."));
            return Err(match climb(self, 0) {
                Ok(Operand { span, .. }) => {
                    self.rewrite(error, span, |test| format!("({test})")).into()
                }
                Err(_) => error.into(),
            });
        }
        let operand = self.bracketed()?;
        self.require_test(Operand {
            span: Span::new(operand.span.start + 1, operand.span.end - 1),
            ..operand
        })?;
        Ok(operand.span)
    }

    pub(super) fn at_value(&self) -> bool {
        match self.tokens.peek().kind {
            Kind::Word => !self.at_statement(),
            kind => matches!(
                kind,
                Kind::Number | Kind::OpenRound | Kind::Operator(Operator::Add | Operator::Subtract)
            ),
        }
    }

    /// `!` takes in a whole comparison.
    fn negated(&mut self) -> Parsed<Operand> {
        let start = self.tokens.peek().span;
        let mut flips = false;
        while self.tokens.eat(Kind::Not).is_some() {
            flips = !flips;
        }
        self.tokens.enter(start)?;
        let inside = climb(self, COMPARISON);
        self.tokens.leave();
        let inside = inside?;
        self.require_test(inside)?;
        if flips {
            self.emit(Op::Not, start);
        }
        Ok(Operand { span: start.to(inside.span), is_test: true })
    }

    fn signed(&mut self) -> Parsed<Operand> {
        let start = self.tokens.peek().span;
        let mut minuses = 0;
        while let Kind::Operator(sign @ (Operator::Add | Operator::Subtract)) =
            self.tokens.peek().kind
        {
            minuses += usize::from(sign == Operator::Subtract);
            self.tokens.bump();
        }
        let inside = if self.tokens.at(Kind::OpenRound) { self.bracketed() } else { self.atom() }?;
        let span = start.to(inside.span);
        if span != inside.span {
            self.require_number(inside)?;
        }
        self.code.extend(std::iter::repeat_n((Op::Negate, span), minuses));
        Ok(Operand { span, ..inside })
    }

    fn bracketed(&mut self) -> Parsed<Operand> {
        let open = self.tokens.bump().span;
        let negatives = self.negatives.len();
        self.tokens.enter(open)?;
        let inside = climb(self, 0);
        self.tokens.leave();
        self.negatives.truncate(negatives);
        let inside = inside?;
        let close = self.tokens.eat(Kind::CloseRound).ok_or_else(|| self.unclosed_bracket())?;
        Ok(Operand { span: open.to(close.span), ..inside })
    }

    #[inline(never)]
    fn atom(&mut self) -> Parsed<Operand> {
        let Token { kind, span } = self.tokens.peek();
        let (op, is_test) = match self.word() {
            _ if kind == Kind::Number => (Op::Push(self.literal()?), false),
            truth @ ("true" | "false") => {
                self.tokens.bump();
                (Op::Push((truth == "true").into()), true)
            }
            // In `while (n = 3)` the fault is the `=`, not the name.
            _ if kind == Kind::Word && !(self.at_statement() && self.tokens.at_line_start()) => {
                (Op::Load(self.name()?), false)
            }
            _ => return Err(self.not_a_value()),
        };
        self.emit(op, span);
        Ok(Operand { span, is_test })
    }

    fn literal(&mut self) -> Parsed<i64> {
        let digits = self.tokens.text(self.tokens.peek());
        let value = digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'));
        let value = value.ok_or_else(|| self.bad_number())?;
        self.tokens.bump();
        Ok(value)
    }

    #[inline(never)]
    fn require_number(&self, Operand { span, is_test }: Operand) -> Parsed<()> {
        if !is_test {
            return Ok(());
        }
        let text = quote(span.text(self.tokens.source()));
        let hint = match self.binding() {
            Some(Binding::Left(COMPARISON)) => {
                tr!("Compare two numbers at a time, and join the tests: `1 < n && n < 9`.")
            }
            _ => tr!("A test can only stand in the brackets of a `while`."),
        };
        Err(Diagnostic::error(
            span,
            tr!("A number is needed here, but {code} is true or false.", code = text),
        )
        .hint(hint)
        .into())
    }

    #[inline(never)]
    fn require_test(&self, Operand { span, is_test }: Operand) -> Parsed<()> {
        if is_test {
            return Ok(());
        }
        let text = quote(span.text(self.tokens.source()).trim());
        let error = Diagnostic::error(
            span,
            tr!("A test is needed here, but {code} is a number.", code = text),
        )
        .hint(tr!("Compare it with something, using `<`, `>`, `<=`, `>=`, `==` or `!=`."));
        Err(self.rewrite(error, span, |number| format!("{number} != 0")).into())
    }

    /// Whether `minus` has a space before it and none after.
    fn looks_like_a_sign(&self, left: Span, minus: Token<Kind>, right: Span) -> bool {
        minus.kind == Kind::Operator(Operator::Subtract)
            && left.end < minus.span.start
            && minus.span.end == right.start
    }
}

impl Infix for Parser<'_> {
    type Value = Operand;
    /// The operator, and where its code would start.
    type Operator = (Token<Kind>, usize);

    fn operand(&mut self) -> Parsed<Operand> {
        if self.tokens.at(Kind::Not) { self.negated() } else { self.signed() }
    }

    fn binding(&self) -> Option<Binding> {
        Some(Binding::Left(match self.tokens.peek().kind {
            Kind::Or => 1,
            Kind::And => 2,
            Kind::Operator(Operator::Multiply | Operator::Divide) => 5,
            Kind::Operator(Operator::Add | Operator::Subtract) => 4,
            Kind::Operator(_) => COMPARISON,
            _ => return None,
        }))
    }

    fn operator(&mut self, left: &Operand) -> Parsed<Self::Operator> {
        let (token, at) = (self.tokens.peek(), self.code.len());
        if let Kind::Operator(_) = token.kind {
            self.require_number(*left)?;
        } else {
            self.require_test(*left)?;
            self.emit(Op::Decide { when: token.kind == Kind::Or, to: 0 }, token.span);
        }
        Ok((self.tokens.bump(), at))
    }

    fn combine(
        &mut self,
        left: Operand,
        (token, at): Self::Operator,
        right: Operand,
    ) -> Parsed<Operand> {
        let span = left.span.to(right.span);
        let Kind::Operator(operator) = token.kind else {
            self.require_test(right)?;
            self.land(at);
            return Ok(Operand { span, is_test: true });
        };
        self.require_number(right)?;
        if self.looks_like_a_sign(left.span, token, right.span) {
            self.negatives.push(token.span.to(right.span));
        }
        self.emit(Op::Binary(operator), span);
        let is_sum = matches!(
            operator,
            Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide
        );
        Ok(Operand { span, is_test: !is_sum })
    }
}
