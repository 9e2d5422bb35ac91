//! Sums: parsed into postfix order, so that working one out needs no recursion.

use std::rc::Rc;

use super::functions::{self, Action, Function};
use super::lexer::{Kind, plain_text};
use super::line::Line;
use super::mistakes::{maths, random};
use crate::languages::chance::Chance;
use crate::languages::reference::value_names;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

pub(super) struct Sum(Vec<(Term, Span)>);

enum Term {
    Number(f64),
    Input(Input),
    Negate,
    Binary(char),
    Call(&'static Function, usize),
}

/// A number that comes from outside the sum.
pub(super) enum Input {
    Variable(Rc<str>),
    Counter,
}

/// The operator that stands for `**`.
const POWER: char = '^';

/// Parses one operand: `calc(...)`, `random(...)`, `#` or a variable.
pub(super) fn parse(line: &mut Line, negated: bool) -> Result<Sum, Diagnostic> {
    let start = line.at;
    let mut parser = Parser { line, terms: Vec::new(), depth: 0 };
    parser.operand()?;
    if negated {
        parser.emit(Term::Negate, start);
    }
    Ok(Sum(parser.terms))
}

/// Parses a sum that needs no `calc`, up to the first token that cannot carry it on.
pub(super) fn parse_sum(line: &mut Line) -> Result<Sum, Diagnostic> {
    let mut parser = Parser { line, terms: Vec::new(), depth: 0 };
    parser.sum()?;
    Ok(Sum(parser.terms))
}

struct Parser<'a, 'b> {
    line: &'a mut Line<'b>,
    terms: Vec<(Term, Span)>,
    depth: usize,
}

impl Parser<'_, '_> {
    fn sum(&mut self) -> Result<(), Diagnostic> {
        self.chain(&['+', '-'], |parser| parser.chain(&['*', '/', '%'], Self::signed))
    }

    fn chain(
        &mut self,
        operators: &[char],
        part: fn(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let start = self.line.at;
        part(self)?;
        while let Some(&operator) = operators.iter().find(|&&operator| self.line.eat(operator)) {
            part(self)?;
            self.emit(Term::Binary(operator), start);
        }
        Ok(())
    }

    fn signed(&mut self) -> Result<(), Diagnostic> {
        let start = self.line.at;
        let mut negated = false;
        while let Some(sign) = ['-', '+'].into_iter().find(|&sign| self.line.eat(sign)) {
            negated ^= sign == '-';
        }
        self.operand()?;
        if self.line.peek().is_some_and(|token| token.kind == Kind::Power) {
            self.line.at += 1;
            self.nested(Self::signed)?;
            self.emit(Term::Binary(POWER), start);
        }
        if negated {
            self.emit(Term::Negate, start);
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), Diagnostic> {
        let start = self.line.at;
        let Some(token) = self.line.peek() else { return Err(maths::missing_operand(self.line)) };
        let word = token.keyword(self.line.source);
        let term = match token.kind {
            Kind::Symbol('(') => return self.brackets(false).map(drop),
            Kind::Number(number) => Term::Number(number),
            Kind::Counter => Term::Input(Input::Counter),
            Kind::Variable => {
                Term::Input(Input::Variable(plain_text(self.line.text(token.span))[1..].into()))
            }
            Kind::Word if word == "pi" => Term::Number(std::f64::consts::PI),
            Kind::Word if word == "calc" => return self.call(None),
            _ => {
                let Some(function) = functions::find(&word) else {
                    return Err(maths::missing_operand(self.line));
                };
                return self.call(Some(function));
            }
        };
        self.line.at += 1;
        self.emit(term, start);
        Ok(())
    }

    /// A function and its brackets, or `calc` and its brackets.
    fn call(&mut self, function: Option<&'static Function>) -> Result<(), Diagnostic> {
        let (start, at_name) = (self.line.at, *self.line);
        self.line.at += 1;
        if !self.line.peek().is_some_and(|token| token.is('(')) {
            return Err(maths::missing_brackets(self.line));
        }
        let is_random = function.is_some_and(|function| matches!(function.action, Action::Random));
        if is_random {
            random::check_brackets(&at_name)?;
        }
        let count = self.brackets(function.is_some())?;
        let Some(function) = function else { return Ok(()) };
        if is_random && count != 2 {
            return Err(random::with_example(self.line.since(start), random::TWO_ENDS.into()));
        }
        let takes_many = !matches!(function.action, Action::One(_));
        if takes_many != (count > 1) {
            let message = match takes_many {
                true => tr!("`{function}` takes two or more numbers.", function = function.name),
                false => tr!("`{function}` takes one number.", function = function.name),
            };
            return Err(Diagnostic::error(self.line.since(start), message).hint(tr!(
                "Write it like this: `{example}`.",
                example = value_names(function.usage)
            )));
        }
        self.emit(Term::Call(function, count), start);
        Ok(())
    }

    /// Returns how many sums stand between the brackets.
    fn brackets(&mut self, allow_commas: bool) -> Result<usize, Diagnostic> {
        let open = self.line.at;
        self.line.at += 1;
        let mut count = 0;
        while count == 0 || (allow_commas && self.line.eat(',')) {
            self.nested(Self::sum)?;
            count += 1;
        }
        if self.line.eat(')') { Ok(count) } else { Err(maths::missing_operator(self.line, open)) }
    }

    fn nested(&mut self, part: fn(&mut Self) -> Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        if self.depth == limits::NESTING {
            let message = tr!(
                "This sum is nested more than {number} levels deep, which is the limit.",
                number = limits::NESTING
            );
            return Err(Diagnostic::error(self.line.since(self.line.at - 1), message)
                .hint(phrase!("Work out a part of it first, with `data`.")));
        }
        self.depth += 1;
        part(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn emit(&mut self, term: Term, start: usize) {
        self.terms.push((term, self.line.since(start)));
    }
}

impl Sum {
    /// Works out the sum, asking `input` for variables and `#`.
    pub(super) fn value<E: From<Diagnostic>>(
        &self,
        source: &str,
        chance: &mut Chance,
        mut input: impl FnMut(&Input, Span) -> Result<f64, E>,
    ) -> Result<f64, E> {
        let mut stack: Vec<f64> = Vec::with_capacity(8);
        for (term, span) in &self.0 {
            let mut pop = || stack.pop().unwrap_or_default();
            let result = match term {
                Term::Number(number) => *number,
                Term::Input(wanted) => input(wanted, *span)?,
                Term::Negate => -pop(),
                Term::Binary(operator) => {
                    let right = pop();
                    binary(pop(), *operator, right).ok_or_else(|| divides_by_zero(source, *span))?
                }
                Term::Call(function, count) => match function.action {
                    Action::One(action) => action(pop()),
                    Action::Many(action) => {
                        (0..*count).map(|_| pop()).reduce(action).unwrap_or_default()
                    }
                    Action::Random => {
                        let high = pop();
                        let (low, high) = random::whole_ends(source, *span, pop(), high)?;
                        chance.between(low, high) as f64
                    }
                },
            };
            if !result.is_finite() {
                return Err(no_answer(source, *span, term, result).into());
            }
            stack.push(result);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

fn binary(left: f64, operator: char, right: f64) -> Option<f64> {
    match operator {
        '+' => Some(left + right),
        '-' => Some(left - right),
        '*' => Some(left * right),
        '/' => (right != 0.0).then(|| left / right),
        '%' => (right != 0.0).then(|| libm::fmod(left, right)),
        _ => (left != 0.0 || right >= 0.0).then(|| libm::pow(left, right)),
    }
}

fn divides_by_zero(source: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        tr!("{sum} divides by zero, and that has no answer.", sum = quote(span.text(source))),
    )
    .hint(phrase!("Divide by a number that is not 0."))
}

fn no_answer(source: &str, span: Span, term: &Term, result: f64) -> Diagnostic {
    let text = quote(span.text(source));
    if result.is_infinite() {
        return Diagnostic::error(span, tr!("{sum} is too big a number to work with.", sum = text))
            .hint(phrase!("Use smaller numbers."));
    }
    Diagnostic::error(span, tr!("{sum} has no answer: it is not a number.", sum = text)).hint(
        match term {
            Term::Call(function, _) if function.name == "tan" => {
                phrase!("`tan` has no value for a right angle. Use another angle.")
            }
            _ => phrase!(
                "A number below 0 has no square root. Use 0 or more, or put `abs( )` around it."
            ),
        },
    )
}
