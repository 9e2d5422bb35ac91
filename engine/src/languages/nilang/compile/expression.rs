//! Expressions and their types.

use super::Compiler;
use crate::languages::nilang::code::{Op, Operator};
use crate::languages::nilang::lexer::Kind;
use crate::languages::nilang::names::{Meaning, Sort};
use crate::languages::nilang::types::{Signature, Type};
use crate::languages::script::{Binding, Infix, Parsed, climb};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::{phrase, tr};

/// The level of `**`, the only operator that binds tighter than `Not` and `-`.
const POWER: u8 = 6;

/// An expression whose code has been added.
#[derive(Clone, Copy)]
pub(super) struct Typed {
    pub(super) kind: Type,
    pub(super) span: Span,
}

/// What takes a value of one type.
#[derive(Clone, Copy)]
pub(super) enum Taker {
    Variable(Span),
    /// A keyword or a function.
    Word(Span),
    Operator(Span),
    Return,
}

impl Infix for Compiler<'_> {
    type Value = Typed;
    type Operator = (Operator, Span);

    fn operand(&mut self) -> Parsed<Typed> {
        let mut prefixes = Vec::new();
        while matches!(self.tokens.peek().kind, Kind::Not | Kind::Binary(Operator::Subtract)) {
            prefixes.push(self.tokens.bump());
        }
        if prefixes.is_empty() {
            return self.primary();
        }
        let mut value = self.nested(|compiler| climb(compiler, POWER))?;
        for prefix in prefixes.into_iter().rev() {
            let (op, kind) = if prefix.kind == Kind::Not {
                (Op::Not, Type::Bool)
            } else {
                (Op::Negate, Type::Int)
            };
            self.require_beside(prefix.span, value, kind)?;
            value = Typed { kind, span: prefix.span.to(value.span) };
            self.emit(op, value.span);
        }
        Ok(value)
    }

    fn binding(&self) -> Option<Binding> {
        let Kind::Binary(operator) = self.tokens.peek().kind else { return None };
        Some(Binding::Left(match operator {
            Operator::And | Operator::Or => 1,
            Operator::Equal | Operator::Unequal => 2,
            Operator::Less | Operator::AtMost | Operator::Greater | Operator::AtLeast => 3,
            Operator::Add | Operator::Subtract => 4,
            Operator::Multiply | Operator::Divide | Operator::Remainder => 5,
            Operator::Power => POWER,
        }))
    }

    fn operator(&mut self, _left: &Typed) -> Parsed<(Operator, Span)> {
        let token = self.tokens.bump();
        let Kind::Binary(operator) = token.kind else {
            // Translators: as in "There must be {wanted} here".
            return Err(self.unexpected(phrase!("wanted" => "an operator")));
        };
        Ok((operator, token.span))
    }

    #[inline(never)]
    fn combine(
        &mut self,
        left: Typed,
        (operator, symbol): (Operator, Span),
        right: Typed,
    ) -> Parsed<Typed> {
        let (operands, kind) = match operator {
            Operator::And | Operator::Or => (Type::Bool, Type::Bool),
            Operator::Equal | Operator::Unequal => (left.kind, Type::Bool),
            Operator::Less | Operator::AtMost | Operator::Greater | Operator::AtLeast => {
                (Type::Int, Type::Bool)
            }
            _ => (Type::Int, Type::Int),
        };
        self.require_beside(symbol, left, operands)?;
        self.require_beside(symbol, right, operands)?;
        let span = left.span.to(right.span);
        self.emit(Op::Binary(operator), span);
        Ok(Typed { kind, span })
    }
}

impl Compiler<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Typed> {
        climb(self, 0)
    }

    /// Reads an expression of the `kind` that `taker` needs.
    pub(super) fn value_of(&mut self, kind: Type, taker: Taker) -> Parsed<()> {
        let value = self.expression()?;
        if self.tokens.at(Kind::Assign) {
            let span = self.tokens.peek().span;
            let error = Diagnostic::error(
                span,
                tr!("One `=` stores a value. To ask whether two are equal, write `==`."),
            );
            return Err(error.replacing(self.tokens.source(), span, "==").into());
        }
        self.require(value, kind, taker)
    }

    /// Takes a number, `True` or `False`, if one comes next.
    #[inline(never)]
    pub(super) fn literal(&mut self) -> Parsed<Option<(i64, Type)>> {
        let token = self.tokens.peek();
        let literal = match token.kind {
            Kind::Truth(truth) => (truth.into(), Type::Bool),
            Kind::Number => {
                let too_big =
                    |_| Diagnostic::error(token.span, tr!("This number is too big for an `Int`."));
                let number = self.text(token.span).parse().map_err(too_big);
                (
                    number.map_err(|error| {
                        error.hint(tr!("The biggest is {number}.", number = i64::MAX))
                    })?,
                    Type::Int,
                )
            }
            _ => return Ok(None),
        };
        self.tokens.bump();
        Ok(Some(literal))
    }

    fn primary(&mut self) -> Parsed<Typed> {
        let span = self.tokens.peek().span;
        let (meaning, span) = match (self.literal()?, self.path_length()) {
            (Some((value, kind)), _) => (Meaning::Member(value, kind), span),
            (None, Some(length)) if self.tokens.ahead(length - 1).kind == Kind::Upper => {
                self.path(Sort::Function)?
            }
            (None, Some(_)) => self.path(Sort::Value)?,
            // Translators: as in "There must be {wanted} here".
            (None, None) => return Err(self.unexpected(phrase!("wanted" => "a value"))),
        };
        let (op, kind) = match meaning {
            Meaning::Member(value, kind) => (Op::Push(value), kind),
            Meaning::Variable(variable, kind) => (Op::Load(variable), kind),
            Meaning::Bot(command) => (Op::Bot(command), self.call(span, &command.signature())?),
            Meaning::Function(index) => {
                let signature = self.program.functions[index].signature.clone();
                (Op::Call(index), self.call(span, &signature)?)
            }
            Meaning::Type(_) | Meaning::Scope(_) => {
                // Translators: as in "There must be {wanted} here".
                return Err(self.unexpected(phrase!("wanted" => "a value")));
            }
        };
        let span = span.to(self.tokens.previous().span);
        self.emit(op, span);
        Ok(Typed { kind, span })
    }

    /// Reads the arguments of the function at `name`: the rest of the line, if there is a `$`.
    fn call(&mut self, name: Span, signature: &Signature) -> Parsed<Type> {
        let mut arguments = Vec::new();
        let mut separator = Kind::Dollar;
        while self.tokens.eat(separator).is_some() {
            arguments.push(self.nested(Self::expression)?);
            separator = Kind::Comma;
        }
        self.check_arguments(name, &signature.parameters, &arguments).map(|()| signature.result)
    }

    #[inline(never)]
    fn check_arguments(&self, name: Span, parameters: &[Type], arguments: &[Typed]) -> Parsed<()> {
        if arguments.len() != parameters.len() {
            return Err(self.wrong_count(name, parameters, arguments.len()));
        }
        arguments
            .iter()
            .zip(parameters)
            .try_for_each(|(argument, kind)| self.require(*argument, *kind, Taker::Word(name)))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Typed>) -> Parsed<Typed> {
        self.tokens.enter(self.tokens.previous().span)?;
        let value = read(self);
        self.tokens.leave();
        value
    }

    #[inline(never)]
    fn require_beside(&self, symbol: Span, value: Typed, kind: Type) -> Parsed<()> {
        self.require(value, kind, Taker::Operator(symbol))
    }

    fn require(&self, value: Typed, kind: Type, taker: Taker) -> Parsed<()> {
        let fits = value.kind == kind || value.kind == Type::Unknown || kind == Type::Unknown;
        if fits && value.kind != Type::Nothing {
            Ok(())
        } else {
            Err(self.wrong_type(value, kind, taker))
        }
    }
}
