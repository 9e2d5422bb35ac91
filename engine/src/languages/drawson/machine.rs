//! Runs Drawson's stack code.

use super::code::{Code, Figure, Op, Operator};
use super::{FRAMING, State};
use crate::cell::Cell;
use crate::color::Color;
use crate::host::Host;
use crate::languages::script::{Budget, Lines, Name, Picture};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::quote;
use crate::outcome::Outcome;
use crate::probe::Probe;
use crate::scene::{Geometry, Point, Shape, Style};
use crate::tr;

type Ran<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variable {
    /// No `let` has made it.
    Unknown,
    Empty,
    Holds(i64),
}

/// What `set` changes.
#[derive(Clone, Copy)]
pub(super) struct Tools {
    color: Color,
    paint: Color,
    thickness: i64,
}

impl Default for Tools {
    fn default() -> Self {
        Self { color: Color::BLACK, paint: Color::rgba(0xaa12dfff), thickness: 1 }
    }
}

pub(super) fn run(code: &Code, cell: &Cell, state: &mut State, host: &Host) -> Outcome {
    state.variables.resize(state.names.count(), Variable::Unknown);
    let mut machine = Machine {
        source: cell.code(),
        lines: Lines::of(cell),
        state,
        stack: Vec::new(),
        picture: Picture::default(),
        budget: Budget::new(host),
        probe: cell.probe.as_ref(),
    };
    let mut error = machine.run(code).err().map(|error| *error);
    let scene = machine.picture.finish(&FRAMING, &machine.budget, error.as_mut());
    Outcome { scene, diagnostics: error.into_iter().collect(), ..Outcome::default() }
}

struct Machine<'a> {
    source: &'a str,
    lines: Lines,
    state: &'a mut State,
    stack: Vec<i64>,
    picture: Picture,
    budget: Budget<'a>,
    probe: Option<&'a Probe>,
}

impl Machine<'_> {
    fn run(&mut self, code: &Code) -> Ran<()> {
        let mut at = 0;
        while let Some(&(op, span)) = code.get(at) {
            at = match self.step(op, span)? {
                Some(back) if back <= at => {
                    self.budget.spend(1 + at - back, span).map(|()| back)?
                }
                Some(ahead) => ahead,
                None => at + 1,
            };
        }
        Ok(())
    }

    /// Takes one step, and gives the place to jump to, if any.
    fn step(&mut self, op: Op, span: Span) -> Ran<Option<usize>> {
        match op {
            Op::Push(value) => self.stack.push(value),
            Op::Load(name) => match *self.variable(name) {
                Variable::Holds(value) => self.stack.push(value),
                _ => return Err(self.no_value(name, span)),
            },
            Op::Declare(name) if *self.variable(name) == Variable::Unknown => {
                *self.variable(name) = Variable::Empty
            }
            Op::Declare(_) => {}
            Op::Assign(name) if *self.variable(name) == Variable::Unknown => {
                return Err(self.not_made(name, span));
            }
            Op::Define(name) | Op::Assign(name) => {
                *self.variable(name) = Variable::Holds(self.pop())
            }
            Op::Negate => self.apply(|value| calculate(0, Operator::Subtract, value, span))?,
            Op::Not => self.apply(|truth| Ok(1 - truth))?,
            Op::Binary(operator) => {
                let right = self.pop();
                self.apply(|left| calculate(left, operator, right, span))?;
            }
            Op::Decide { when, to } if self.stack.last() == Some(&when.into()) => {
                return Ok(Some(to));
            }
            Op::Decide { .. } => _ = self.pop(),
            Op::JumpUnless(to) => return Ok((self.pop() == 0).then_some(to)),
            Op::Again(to) => return Ok(Some(to)),
            Op::ForStart { counter, done } => return Ok((!self.count(counter, 0)).then_some(done)),
            Op::ForNext { counter, body } => return Ok(self.count(counter, 1).then_some(body)),
            Op::Draw(figure) => {
                let Tools { color, thickness, .. } = self.state.tools;
                self.add(
                    figure,
                    color,
                    Style::Stroke { width: thickness as f64, round_caps: figure == Figure::Line },
                    span,
                )?;
            }
            Op::Fill(figure) => self.add(figure, self.state.tools.paint, Style::Fill, span)?,
            Op::Color(color) => self.state.tools.color = color,
            Op::Paint(color) => self.state.tools.paint = color,
            Op::Thickness => self.state.tools.thickness = self.pop().max(1),
            Op::Clear => {
                self.state.tools = Tools { paint: Color::rgba(0x666666ff), ..Tools::default() }
            }
        }
        Ok(None)
    }

    /// Moves a `for` loop on by `step`, and says whether that makes another pass. The loop keeps
    /// its own count on the stack, so that assigning to `counter` does not steer it.
    fn count(&mut self, counter: Name, step: i64) -> bool {
        let (last, now) = (self.pop(), self.pop());
        let Some(next) = now.checked_add(step).filter(|next| *next <= last) else { return false };
        self.stack.extend([next, last]);
        *self.variable(counter) = Variable::Holds(next);
        true
    }

    fn add(&mut self, figure: Figure, color: Color, style: Style, span: Span) -> Ran<()> {
        let geometry = match figure {
            Figure::Circle => match self.pop() {
                radius if radius < 0 => {
                    let message = tr!(
                        "The radius of this circle is {number}, but a radius cannot be negative.",
                        number = radius
                    );
                    return Err(Diagnostic::error(span, message)
                        .hint(tr!("Make the third number 0 or more."))
                        .into());
                }
                radius => Geometry::Circle { center: self.point(), radius: radius as f64 },
            },
            Figure::Rect => {
                let (size, corner) = (self.point(), self.point());
                Geometry::Rect {
                    center: corner + size * 0.5,
                    size: Point::new(size.x.abs(), size.y.abs()),
                    rotation: 0.0,
                }
            }
            Figure::Line => {
                let (to, from) = (self.point(), self.point());
                Geometry::Line { from, to }
            }
        };
        if let Some(probe) = self.picture.awaited_by(self.probe) {
            probe.report(self.state.moment());
        }
        self.picture.add(Shape { geometry, color, style }, &self.lines, span);
        self.budget.afford(self.picture.bytes(), span)
    }

    fn apply(&mut self, change: impl FnOnce(i64) -> Ran<i64>) -> Ran<()> {
        let value = change(self.pop())?;
        self.stack.push(value);
        Ok(())
    }

    fn point(&mut self) -> Point {
        let (y, x) = (self.pop(), self.pop());
        Point::new(x as f64, y as f64)
    }

    fn pop(&mut self) -> i64 {
        self.stack.pop().unwrap_or_default()
    }

    fn variable(&mut self, name: Name) -> &mut Variable {
        &mut self.state.variables[name.index()]
    }

    #[cold]
    fn no_value(&self, name: Name, span: Span) -> Box<Diagnostic> {
        let word = self.state.names.spelling(name);
        if self.state.variables[name.index()] == Variable::Empty {
            let error = Diagnostic::error(
                span,
                tr!("The variable {variable} has no value yet.", variable = quote(word)),
            );
            return error
                .hint(tr!(
                    "Give it one first, like this: {example}",
                    example = quote(&format!("{word} = 10;"))
                ))
                .into();
        }
        self.unknown(word, span, |error| match word {
            "calc" => error.hint(tr!("Sums need no `calc` in Drawson: write just `(2 + 3)`.")),
            _ => error.hint(tr!(
                "Make it first, like this: {example}",
                example = quote(&format!("let {word} = 10;"))
            )),
        })
    }

    #[cold]
    fn not_made(&self, name: Name, span: Span) -> Box<Diagnostic> {
        let word = self.state.names.spelling(name);
        self.unknown(word, span, |error| {
            error.hint(tr!("Use `let` to make it.")).replacing(
                self.source,
                span,
                &format!("let {word}"),
            )
        })
    }

    fn unknown(
        &self,
        word: &str,
        span: Span,
        otherwise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) -> Box<Diagnostic> {
        let error = Diagnostic::error(
            span,
            tr!("There is no variable called {variable}.", variable = quote(word)),
        );
        Box::new(match suggest::closest(word, self.state.made().map(|(name, _)| name)) {
            Some(near) => error.hint(tr!("Did you mean `{word}`?", word = near)).replacing(
                self.source,
                span,
                near,
            ),
            None => otherwise(error),
        })
    }
}

fn calculate(left: i64, operator: Operator, right: i64, span: Span) -> Ran<i64> {
    let answer = match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        Operator::Less => Some((left < right).into()),
        Operator::AtMost => Some((left <= right).into()),
        Operator::Greater => Some((left > right).into()),
        Operator::AtLeast => Some((left >= right).into()),
        Operator::Equal => Some((left == right).into()),
        Operator::Unequal => Some((left != right).into()),
    };
    answer.ok_or_else(|| no_answer(left, right, span))
}

#[cold]
fn no_answer(left: i64, right: i64, span: Span) -> Box<Diagnostic> {
    Box::new(match right {
        0 => Diagnostic::error(
            span,
            tr!("This divides {number} by zero, which has no answer.", number = left),
        )
        .hint(tr!("Make sure that the number after `/` is never 0.")),
        _ => Diagnostic::error(
            span,
            tr!("The answer to this sum is too big: it overflows Drawson's numbers."),
        )
        .hint(tr!("Numbers can have up to 18 digits. Look for one that grows on every turn of a \
                   loop.")),
    })
}
