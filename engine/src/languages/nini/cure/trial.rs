//! Running a few lines only to see whether they work.

use crate::languages::chance::Chance;
use crate::languages::nini::arguments::{Reader, Refusal};
use crate::languages::nini::counter::Counter;
use crate::languages::nini::parser::parse_line;
use crate::languages::nini::scope::Scope;
use crate::languages::nini::statement::Body;
use crate::languages::nini::table::Op;
use crate::languages::nini::topics;
use crate::languages::nini::value::Value;
use crate::languages::reference;
use crate::message::diagnostic::{Diagnostic, Span};

/// Enough for every round of the longest `repeat`. Nested ones are trusted after so many.
const MOST_STEPS: usize = 12_000;

/// The first line that does not work.
pub(super) struct Failure {
    pub(super) index: usize,
    /// Placed in that line alone. `None` if it needs a variable whose `data` line has no cure.
    pub(super) error: Option<Box<Diagnostic>>,
    pub(super) scope: Scope,
}

/// Whether `line` works in the first rounds of a `repeat`.
pub(super) fn works(line: &str, scope: &Scope) -> bool {
    run(&["repeat 2".to_owned(), line.to_owned()], scope, false).is_ok()
}

/// Runs `lines`, and returns the variables that they leave.
pub(super) fn run(lines: &[String], scope: &Scope, strict: bool) -> Result<Scope, Failure> {
    let mut trial = Trial { scope: scope.clone(), chance: Chance::default(), steps: 0 };
    let mut repeats = Vec::new();
    for (index, text) in lines.iter().enumerate() {
        let Some((_, body)) = parse_line(text, Span::new(0, text.len()), strict) else { continue };
        let op = if let Body::Call(call) = &body { Some(call.instruction.op) } else { None };
        let line = Parsed { index, text, body };
        if op.is_some_and(Op::is_directive) || matches!(line.body, Body::Broken(_)) {
            trial.step(&line, Counter::Absent)?;
            continue;
        }
        repeats.push(line);
        if op != Some(Op::Repeat) {
            trial.nest(&std::mem::take(&mut repeats), Counter::Absent)?;
        }
    }
    trial.nest(&repeats, Counter::Absent)?;
    Ok(trial.scope)
}

struct Parsed<'a> {
    index: usize,
    text: &'a str,
    body: Body,
}

struct Trial {
    scope: Scope,
    chance: Chance,
    steps: usize,
}

impl Trial {
    /// Runs `lines`, of which each repeats the next.
    fn nest(&mut self, lines: &[Parsed], counter: Counter) -> Result<(), Failure> {
        let Some((outer, inner)) = lines.split_first() else { return Ok(()) };
        let values = self.step(outer, counter)?;
        let ([Value::Number(times)], [_, ..]) = (&values[..], inner) else { return Ok(()) };
        for round in 0..times.round() as u16 {
            if round > 0 && self.steps > MOST_STEPS {
                break;
            }
            self.nest(inner, Counter::Round(round))?;
        }
        Ok(())
    }

    fn step(&mut self, line: &Parsed, counter: Counter) -> Result<Vec<Value>, Failure> {
        self.steps += 1;
        self.values(line, counter).map_err(|refusal| {
            let error = if let Refusal::Mistake(error) = refusal { Some(error) } else { None };
            Failure { index: line.index, error, scope: self.scope.clone() }
        })
    }

    fn values(&mut self, line: &Parsed, counter: Counter) -> Result<Vec<Value>, Refusal> {
        let (scope, chance) = (&self.scope, &mut self.chance);
        let mut reader = Reader { source: line.text, scope, counter, chance, paper_read: None };
        let mut values = Vec::new();
        match &line.body {
            Body::Call(call) => {
                reader.call(call, &mut values)?;
                if let [Value::Number(width), Value::Number(height)] = values[..]
                    && call.instruction.op == Op::PaperSize
                {
                    self.scope.paper = Some((width.round() as u32, height.round() as u32));
                }
            }
            Body::Data(name, argument) => {
                let value = reader.value(argument)?;
                reader.check_range(argument, &value)?;
                self.scope.set(name, Some(value));
            }
            Body::Print(argument) => values.push(reader.value(argument)?),
            Body::Help(query) => {
                reference::help(&topics::ALL, query.text(line.text), *query)?;
            }
            Body::Broken(error) => return Err(Refusal::Mistake(error.clone())),
        }
        Ok(values)
    }
}
