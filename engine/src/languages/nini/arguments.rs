//! An instruction's values: worked out, then fitted to one of its forms.

use super::calc::Input;
use super::counter::Counter;
use super::ink;
use super::lexer::{self, plain_text};
use super::mistakes::values::{self, Context};
use super::mistakes::{forms, mixing, ranges};
use super::mix::{self, Mix};
use super::scope::{self, Scope};
use super::statement::{Argument, Call, Expression};
use super::table::{self, Form, Kind};
use super::value::{LARGEST, Value, spare_corners};
use crate::color::Color;
use crate::languages::chance::Chance;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::scene::Point;
use crate::{phrase, tr};

/// Why a statement did not run.
pub(super) enum Refusal {
    Mistake(Box<Diagnostic>),
    /// It depends on a line that has been reported.
    FollowOn,
}

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Mistake(diagnostic.into())
    }
}

/// Works out the values of one line.
pub(super) struct Reader<'a> {
    pub(super) source: &'a str,
    pub(super) scope: &'a Scope,
    pub(super) counter: Counter,
    pub(super) chance: &'a mut Chance,
    /// The first paper variable that was read.
    pub(super) paper_read: Option<Span>,
}

impl Reader<'_> {
    /// Fills `values` with those of `call`, checked against the form that they fit. The optional
    /// angle is returned apart.
    pub(super) fn call(
        &mut self,
        call: &Call,
        values: &mut Vec<Value>,
    ) -> Result<Option<f64>, Refusal> {
        if ink::follows_shapes(call, self.counter) {
            self.counter = Counter::Round(0);
        }
        values.clear();
        for argument in &call.arguments {
            values.push(self.value(argument)?);
        }
        let spare = spare_corners(call.instruction.op, values);
        let (form, count) = nearest_form(call, &values[spare..]);
        if count < (values.len() - spare).max(table::required(form)) {
            return Err(forms::misfit(self.context(), call, values, form, spare + count).into());
        }
        let parameters = std::iter::repeat_n(&form[0], spare).chain(form);
        for ((parameter, argument), value) in parameters.zip(&call.arguments).zip(&*values) {
            if parameter.kind == Kind::Text {
                continue;
            }
            self.check_range(argument, value)?;
            if let Value::Number(number) = *value {
                ranges::check_number(self.source, parameter, argument, number)?;
            }
        }
        Ok(match values.drain(spare + table::required(form)..).next() {
            Some(Value::Number(angle)) => Some(angle),
            _ => None,
        })
    }

    pub(super) fn check_range(&self, argument: &Argument, value: &Value) -> Result<(), Diagnostic> {
        let check = |span: Span, number: f64| match number.abs() <= LARGEST {
            true => Ok(()),
            false => Err(ranges::out_of_range(self.source, span, number)),
        };
        match (value, &argument.expression) {
            (Value::Number(number), _) => check(argument.span, *number),
            (Value::Pair(point), Expression::List(parts)) => {
                check(parts[0].span, point.x).and(check(parts[1].span, point.y))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn value(&mut self, argument: &Argument) -> Result<Value, Refusal> {
        Ok(match &argument.expression {
            Expression::Literal(value) => value.clone(),
            Expression::Variable(name) => self.variable(name, argument.span)?,
            Expression::Sum(sum) => {
                let mut chance = *self.chance;
                let number =
                    sum.value(self.source, &mut chance, |input, span| self.input(input, span))?;
                *self.chance = chance;
                Value::Number(number)
            }
            Expression::List(parts) => {
                Value::Pair(Point::new(self.part(&parts[0])?, self.part(&parts[1])?))
            }
            Expression::Mix(mix) => self.mixed(mix)?,
            Expression::Round => match self.counter {
                Counter::Round(round) => Value::Number(round.into()),
                _ => Value::Text(argument.span.text(self.source).into()),
            },
            Expression::Text => Value::Text(self.text(argument.span)?.into()),
        })
    }

    fn context(&self) -> Context<'_> {
        Context { source: self.source, scope: self.scope }
    }

    fn part(&mut self, argument: &Argument) -> Result<f64, Refusal> {
        match self.value(argument)? {
            Value::Number(number) => Ok(number),
            other => {
                // Translators: as in "Each part of a point must be a number".
                let subject = phrase!("each part of a point");
                Err(values::not_a_number(self.context(), argument.span, &other, subject).into())
            }
        }
    }

    fn mixed(&mut self, mix: &Mix) -> Result<Value, Refusal> {
        let mut numbers = [0.0, 0.0, 0.0, 100.0];
        for (index, part) in mix.parts.iter().enumerate() {
            let number = self.part(part).map_err(|refusal| match refusal {
                Refusal::Mistake(error) if self.is_idle_counter(error.span) => {
                    mixing::no_counter(error.span).into()
                }
                other => other,
            })?;
            if !mix.model.allows(index, number) {
                let error = mixing::out_of_range(self.source, part.span, mix.model, index, number);
                return Err(error.into());
            }
            numbers[index] = number;
        }
        Ok(mix::value(mix.model.mix(&numbers).unwrap_or(Color::BLACK)))
    }

    fn is_idle_counter(&self, span: Span) -> bool {
        span.text(self.source) == "#" && !matches!(self.counter, Counter::Round(_))
    }

    fn input(&mut self, input: &Input, span: Span) -> Result<f64, Refusal> {
        match (input, self.counter) {
            (Input::Variable(name), _) => match self.variable(name, span)? {
                Value::Number(number) => Ok(number),
                other => {
                    // Translators: as in "Each part of a sum must be a number".
                    let subject = phrase!("each part of a sum");
                    Err(values::not_a_number(self.context(), span, &other, subject).into())
                }
            },
            (Input::Counter, Counter::Round(round)) => Ok(f64::from(round)),
            (Input::Counter, Counter::Unknown) => Err(Refusal::FollowOn),
            (Input::Counter, counter) => Err(values::no_counter(span, counter).into()),
        }
    }

    fn variable(&mut self, name: &str, span: Span) -> Result<Value, Refusal> {
        if self.scope.paper.is_none() && scope::is_paper_variable(name) {
            self.paper_read.get_or_insert(span);
        }
        let known = self.scope.get(name).ok_or_else(|| values::unknown_variable(name, span))?;
        known.ok_or(Refusal::FollowOn)
    }

    /// The text under `span`, with each variable that exists replaced by its value.
    fn text(&mut self, span: Span) -> Result<String, Refusal> {
        let mut filled = String::new();
        let mut rest = span.text(self.source);
        while let Some((before, after)) = rest.split_once('$') {
            filled.push_str(before);
            let (name, tail) = after.split_at(lexer::name_length(after));
            let start = span.end - after.len() - 1;
            let place = Span::new(start, start + 1 + name.len());
            match self.scope.get(&plain_text(name)) {
                Some(_) => filled += &self.variable(&plain_text(name), place)?.to_string(),
                None => filled.push_str(place.text(self.source)),
            }
            if filled.len() > LONGEST_FILLED_TEXT.max(span.end - span.start) {
                let message = tr!(
                    "With {variable} filled in, this text is too long.",
                    variable = quote(place.text(self.source))
                );
                let cure = tr!(
                    "Keep text made from variables under {number} letters.",
                    number = LONGEST_FILLED_TEXT
                );
                return Err(Diagnostic::error(place, message).hint(cure).into());
            }
            rest = tail;
        }
        Ok(filled + rest)
    }
}

/// Text that doubles at each step must not fill the memory.
const LONGEST_FILLED_TEXT: usize = limits::SIGNATURE_CHARACTERS;

/// The first of the forms that the most of `values` fit, and how many do.
fn nearest_form(call: &Call, values: &[Value]) -> (Form, usize) {
    let mut nearest = (call.instruction.forms[0], 0);
    for &form in call.instruction.forms {
        let fitting =
            form.iter().zip(values).take_while(|(parameter, value)| value.fits(parameter));
        let count = fitting.count();
        if count > nearest.1 {
            nearest = (form, count);
        }
    }
    nearest
}
