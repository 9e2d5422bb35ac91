//! The first pass: statements run in source order, giving steps for the second pass to sort.

use super::arguments::{Reader, Refusal};
use super::counter::Counter;
use super::cure::Mender;
use super::ink::{self, Recipe};
use super::picture::Step;
use super::state::State;
use super::statement::{Body, Call, Statement};
use super::table::{Figure, Op};
use super::value::Value;
use super::{mistakes, moment, topics, warnings};
use crate::host::Host;
use crate::languages::reference;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::probe::Probe;
use crate::tr;

/// Bytes of source to run between two looks at the host.
const WORK_BETWEEN_CHECKS: usize = 1 << 14;

/// What running one cell gave.
#[derive(Default)]
pub(super) struct Run {
    pub(super) state: State,
    pub(super) steps: Vec<Step>,
    pub(super) printed: String,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) fn starts_picture(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| statement.op() == Some(Op::PaperSize))
}

/// The first statement that makes its cell show a picture.
pub(super) fn first_shown(statements: &[Statement]) -> Option<&Statement> {
    statements.iter().find(|statement| statement.op().is_some_and(Op::shows_picture))
}

/// Runs the `statements` of `source`, after the cells that left `state`.
pub(super) fn run(source: &str, statements: &[Statement], state: State, host: &Host) -> Run {
    run_probed(source, statements, state, None, host)
}

/// The same, with a `probe` that counts this cell's steps.
pub(super) fn run_probed(
    source: &str,
    statements: &[Statement],
    state: State,
    probe: Option<Probe>,
    host: &Host,
) -> Run {
    let sets_paper = starts_picture(statements);
    let state = if sets_paper { state.for_new_picture() } else { state };
    let mut machine = Machine::new(source, statements, state, host);
    machine.expects_paper = sets_paper;
    machine.probe = probe;
    machine.statements(statements);
    machine.run
}

struct Machine<'a> {
    source: &'a str,
    host: &'a Host<'a>,
    run: Run,
    mender: Mender<'a>,
    values: Vec<Value>,
    /// Whether reading a paper variable before there is paper deserves a warning.
    expects_paper: bool,
    work: usize,
    halted: bool,
    probe: Option<Probe>,
}

impl<'a> Machine<'a> {
    fn new(source: &'a str, statements: &'a [Statement], state: State, host: &'a Host<'a>) -> Self {
        let run = Run { state, ..Run::default() };
        let mender = Mender::new(source, statements, host);
        Self {
            source,
            host,
            run,
            mender,
            values: Vec::new(),
            expects_paper: false,
            work: 0,
            halted: false,
            probe: None,
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        let mut repeats: Vec<&Statement> = Vec::new();
        let mut outside = Counter::Absent;
        for statement in statements {
            let op = match &statement.body {
                Body::Broken(error) => self.broken(statement.span, error),
                _ => statement.op(),
            };
            if op.is_none() && self.mender.is_void(statement.span) {
                continue;
            }
            if op == Some(Op::Repeat) {
                repeats.push(statement);
            } else if op.is_some_and(Op::is_directive) {
                self.attempt(
                    &[],
                    statement,
                    if repeats.is_empty() { Counter::Absent } else { Counter::Skipped },
                );
            } else if let Some(deepest) = repeats.get(limits::NESTING) {
                return self.run.errors.push(mistakes::repeats_too_deep(deepest.span));
            } else {
                self.attempt(&repeats, statement, outside);
                self.count_text(statement);
                outside = if repeats.is_empty() { Counter::Absent } else { Counter::UsedUp };
                repeats.clear();
            }
            if self.halted || self.run.errors.len() >= limits::ERRORS_SOUGHT {
                return;
            }
        }
        if let Some(&last) = repeats.last().filter(|last| last.op().is_some()) {
            // A mistake in the line itself is the better thing to tell.
            let errors = self.run.errors.len();
            let counter = if repeats.len() > 1 { Counter::Unknown } else { Counter::Absent };
            self.attempt(&[], last, counter);
            if self.run.errors.len() == errors {
                self.run.errors.push(mistakes::nothing_to_repeat(last.span));
            }
        }
    }

    /// Reports a line that did not parse, and returns what it was meant to do.
    fn broken(&mut self, line: Span, error: &Diagnostic) -> Option<Op> {
        // `$my-size` has been explained where it was made.
        let before_dash =
            error.span.text(self.source).strip_prefix('$').and_then(|name| name.split_once('-'));
        if before_dash.is_some_and(|(name, _)| self.run.state.scope.get(name) == Some(None)) {
            return None;
        }
        self.report(error.clone());
        let (op, variables) = self.mender.intention(line);
        for name in variables {
            self.run.state.scope.set(&name, None);
        }
        op
    }

    /// Runs `body` under `repeats`, and reports the first thing that goes wrong.
    fn attempt(&mut self, repeats: &[&Statement], body: &Statement, counter: Counter) {
        let mut failure = (counter, false);
        let Err(mut refusal) = self.repeat(repeats, body, counter, &mut failure) else { return };
        if let Body::Data(name, _) = &body.body
            && self.run.state.scope.get(name).is_none()
        {
            self.run.state.scope.set(name, None);
        }
        let (counter, body_failed) = failure;
        if let Refusal::Mistake(error) = &mut refusal {
            let is_ink =
                matches!(&body.body, Body::Call(call) if ink::follows_shapes(call, counter));
            if let Counter::Round(round) = if is_ink { Counter::Round(0) } else { counter }
                && !self.halted
                && (round > 0 || error.span.text(self.source).contains('#'))
            {
                error.put_hint_first(tr!("This happens when `#` is {number}.", number = round));
            }
            self.report((**error).clone());
            // Text where it does not fit is one mistake, in the `data` line, however often it is used.
            if let Some(name) = error.span.text(self.source).strip_prefix('$')
                && let Some(Some(value @ Value::Text(_))) = self.run.state.scope.get(name)
                && value.color().is_none()
            {
                self.run.state.scope.set(&name.into(), None);
            }
        }
        // A bad `repeat` must not hide a mistake in the line below it.
        if !body_failed && !self.halted {
            self.attempt(&[], body, Counter::Unknown);
        }
    }

    /// On failure, `failure` holds the counter then, and whether it was the body that failed.
    fn repeat(
        &mut self,
        repeats: &[&Statement],
        body: &Statement,
        counter: Counter,
        failure: &mut (Counter, bool),
    ) -> Result<(), Refusal> {
        *failure = (counter, repeats.is_empty());
        let Some((outer, inner)) = repeats.split_first() else {
            return self.execute(body, counter);
        };
        let Body::Call(call) = &outer.body else { return Err(Refusal::FollowOn) };
        self.check_host(outer.span)?;
        self.read_call(call, counter)?;
        let times = match self.values[..] {
            [Value::Number(times)] => times.round() as u16,
            _ => 0,
        };
        if times == 0 {
            self.count(outer.span)?;
        }
        (0..times).try_for_each(|round| self.repeat(inner, body, Counter::Round(round), failure))
    }

    fn execute(&mut self, statement: &Statement, counter: Counter) -> Result<(), Refusal> {
        let span = statement.span;
        self.check_host(span)?;
        self.count(span)?;
        match &statement.body {
            Body::Call(call) => {
                let op = call.instruction.op;
                let recipe = match ink::follows_shapes(call, counter) {
                    true => Recipe::of(span.text(self.source), &self.run.state),
                    false => None,
                };
                let own_angle = self.read_call(call, counter)?;
                if let ([_, _, Value::Pair(ends)], [_, _, written, ..]) =
                    (&self.values[..], &call.arguments[..])
                    && matches!(op, Op::Draw(Figure::Arc) | Op::Paint(Figure::Arc))
                    && !matches!(counter, Counter::Round(_))
                {
                    self.run.warnings.extend(warnings::arc_in_degrees(
                        self.source,
                        written.span,
                        *ends,
                    ));
                }
                let state = &mut self.run.state;
                let allowed = state.allowance.draw(op, &self.values, span);
                allowed.inspect_err(|_| self.halted = true)?;
                if let Some(action) = state.perform(op, &self.values, own_angle, recipe) {
                    if let Some(probe) = &self.probe
                        && probe.order == self.run.steps.len()
                    {
                        probe.report(moment::of(&state.scope, counter));
                    }
                    self.run.steps.push(Step::new(action, state.order, statement, counter));
                }
            }
            Body::Data(name, argument) => {
                let value = self.read(counter, |reader, _| {
                    let value = reader.value(argument)?;
                    reader.check_range(argument, &value)?;
                    Ok(value)
                })?;
                self.run.state.scope.set(name, Some(value));
            }
            Body::Print(argument) => {
                let value = self.read(counter, |reader, _| reader.value(argument))?;
                self.print(&format!("{value}\n"), span)?;
            }
            Body::Help(query) => {
                self.print(&reference::help(&topics::ALL, query.text(self.source), span)?, span)?
            }
            Body::Broken(_) => return Err(Refusal::FollowOn),
        }
        Ok(())
    }

    fn read_call(&mut self, call: &Call, counter: Counter) -> Result<Option<f64>, Refusal> {
        let is_sizing_paper = call.instruction.op == Op::PaperSize;
        let own_angle = self.read(counter, |reader, values| reader.call(call, values))?;
        self.expects_paper &= !is_sizing_paper;
        Ok(own_angle)
    }

    fn read<T>(
        &mut self,
        counter: Counter,
        read: impl FnOnce(&mut Reader, &mut Vec<Value>) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let State { scope, chance, .. } = &mut self.run.state;
        let mut reader = Reader { source: self.source, scope, counter, chance, paper_read: None };
        let result = read(&mut reader, &mut self.values);
        if let Some(span) = reader.paper_read.filter(|_| self.expects_paper) {
            self.run.warnings.push(warnings::paper_read_early(self.source, span));
            self.expects_paper = false;
        }
        result
    }

    fn print(&mut self, text: &str, span: Span) -> Result<(), Diagnostic> {
        self.host.write(&mut self.run.printed, text, span).inspect_err(|_| self.halted = true)
    }

    fn check_host(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.work += span.end - span.start;
        if self.work < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.work = 0;
        self.host.check(span).inspect_err(|_| self.halted = true)
    }

    fn count(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.run.state.allowance.run_instruction(span).inspect_err(|_| self.halted = true)
    }

    /// Counts the text that a `data` line has left, after all of its rounds.
    fn count_text(&mut self, statement: &Statement) {
        if let Body::Data(name, argument) = &statement.body
            && let Some(Some(Value::Text(text))) = self.run.state.scope.get(name)
            && let Err(error) = self.run.state.allowance.keep_text(&text, argument.span)
        {
            self.run.errors.push(error);
            self.halted = true;
        }
    }

    /// Records `error`, with a cure if one can be found.
    fn report(&mut self, error: Diagnostic) {
        let told = if self.halted {
            Some(error)
        } else {
            self.mender.examine(error, &self.run.state.scope)
        };
        let told = match self.host.strict {
            true => told.map(|error| mistakes::strict::without_additions(self.source, error)),
            false => told,
        };
        self.run.errors.extend(told);
    }
}
