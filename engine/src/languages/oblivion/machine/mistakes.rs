//! What to say when a running program goes wrong.

use std::rc::Rc;

use super::wanted::{Wanted, or_advise};
use super::{DEEPEST, Machine};
use crate::languages::oblivion::code::{BUILTINS, Builtin, Op, Operator};
use crate::languages::oblivion::lexer::color_of;
use crate::languages::oblivion::show::{describe, number_text};
use crate::languages::oblivion::value::Value;
use crate::languages::script::Name;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::Source;
use crate::message::suggest;
use crate::message::words::{self, join_words, quote};

/// An operator's step, with its sides as they were written.
struct Written {
    operator: Operator,
    left: Span,
    right: Span,
}

impl Machine<'_> {
    /// An error at the step that is being taken.
    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.here.span(), message)
    }

    /// A mistake inside a function of an earlier cell is shown at the call that led there.
    pub(super) fn in_this_cell(&self, mut mistake: Diagnostic) -> Diagnostic {
        let unit = &self.here.unit;
        let Some(top) = self.callers.first().filter(|top| !Rc::ptr_eq(&top.unit, unit)) else {
            return mistake;
        };
        let call =
            self.callers.iter().rfind(|caller| Rc::ptr_eq(&caller.unit, &top.unit)).unwrap_or(top);
        let report = Source::new(&unit.source).report(&mistake);
        let cell = unit.title.as_deref().unwrap_or("an earlier cell");
        let line = quote(report.excerpt.unwrap_or_default().concat().trim());
        mistake.hints.insert(0, format!("It happened on line {} of {cell}: {line}", report.line));
        // A cure replaces the line that is pointed at, which here is the call's.
        if let Some(cure) = mistake.fix.take() {
            mistake.hints.push(format!("Change that line to `{cure}`, and run that cell again."));
        }
        Diagnostic { span: call.span(), ..mistake }
    }

    pub(super) fn unbound(&self, name: Name, noun: &str) -> Box<Diagnostic> {
        let word = self.scope.names.spelling(name);
        let error = self.error(format!("There is no {noun} called {}.", quote(word)));
        Box::new(match noun {
            "variable" if color_of(word).is_some() => error.hint("Inside a function, a colour needs its `#`."),
            "variable" if Builtin::named(word).is_some() => error.hint("A built-in function can only be called, with `( )` straight after it."),
            "function" => self.suggest(error, word, &BUILTINS.map(|(name, _)| name), "Make it with `def`, above the line that uses it."),
            _ => self.suggest(error, word, &[], "Give it a value first. A name made inside a call is forgotten when that call ends."),
        })
    }

    /// Offers a name that is near to `word`, or else gives the `advice`.
    fn suggest(&self, error: Diagnostic, word: &str, extras: &[&str], advice: &str) -> Diagnostic {
        let names = self.scope.bound().map(|(name, _)| name).chain(extras.iter().copied());
        let Some(near) = suggest::closest(word, names) else { return error.hint(advice) };
        let error = error.hint(format!("Did you mean `{near}`?"));
        let (unit, span) = (&self.here.unit, self.here.span());
        let mut inside = unit.code[..self.here.next]
            .iter()
            .rev()
            .map(|(_, at)| *at)
            .take_while(|at| at.start >= span.start);
        match inside.find(|at| at.text(&unit.source).split('.').next() == Some(word)) {
            Some(at) => {
                error.replacing(&unit.source, Span::new(at.start, at.start + word.len()), near)
            }
            None => error,
        }
    }

    pub(super) fn wrong_type(&self, user: &str, wanted: Wanted, value: &Value) -> Box<Diagnostic> {
        or_advise(self.mismatch(&format!("{user} needs {}", wanted.noun()), value), wanted)
    }

    /// The error that says what something `needs` and got, with advice if the value suggests any.
    fn mismatch(&self, needs: &str, value: &Value) -> Diagnostic {
        let error =
            self.error(format!("{needs}, but it got {}.", describe(value, &self.scope.names)));
        match value {
            Value::Text(word) if color_of(self.scope.names.spelling(*word)).is_none() => {
                let word = self.scope.names.spelling(*word);
                self.suggest(
                    error,
                    word,
                    &[],
                    &format!("Give {} a value first, with `=`.", quote(word)),
                )
            }
            Value::Nothing => error.hint("Make sure that the function always reaches a `return`."),
            Value::Function(_) => {
                error.hint("To call a function, put `( )` straight after its name.")
            }
            _ => error,
        }
    }

    pub(super) fn wrong_operands(&self, left: &Value, right: &Value) -> Box<Diagnostic> {
        let Some(written) = self.written(self.here.next - 1) else {
            return self.error("These two cannot be joined.").into();
        };
        let (wanted, side, left_fits) = match written.operator {
            Operator::Extend => (Wanted::List, "its left", false),
            Operator::Line | Operator::Shape => {
                (Wanted::Joinable, "each side", matches!(left, Value::Point(_) | Value::Chain(_)))
            }
            Operator::Tint if matches!(left, Value::Text(_)) => (Wanted::Chain, "its right", true),
            Operator::Tint => (Wanted::Color, "its left", false),
            _ => (Wanted::Number, "each side", matches!(left, Value::Number(_))),
        };
        let sign = written.operator.spelling();
        let error = self.mismatch(
            &format!("`{sign}` needs {} on {side}", wanted.noun()),
            if left_fits { right } else { left },
        );
        let source = &self.here.unit.source;
        let inner_step = self.here.unit.code[self.here.next - 2];
        if !left_fits || !matches!(inner_step.0, Op::Binary(..) | Op::Truth) {
            return or_advise(error, wanted);
        }
        let first = quote(written.right.text(source).trim());
        let error = error.hint(format!(
            "Oblivion works from right to left, so it did {first} before the `{sign}`."
        ));
        Box::new(match self.turned_round(&written) {
            Some(test) => {
                error.hint("Put the sum last.").replacing(source, self.here.span(), &test)
            }
            None => error.hint("To do another part first, give it a name on a line of its own."),
        })
    }

    /// `n % 2 == 0` as `0 == n % 2`, if the step being taken is that simple.
    fn turned_round(&self, sum: &Written) -> Option<String> {
        let (step, source) = (self.here.next - 1, &self.here.unit.source);
        let ends_here =
            |step: usize| self.written(step).is_some_and(|other| other.right.end == sum.right.end);
        let test = self.written(step - 1).filter(|_| {
            !ends_here(step - 2) && !ends_here(step + 1) && sum.operator.mirrored().is_none()
        })?;
        let [whole_sum, other_side] =
            [sum.left.to(test.left), test.right].map(|span| span.text(source).trim());
        Some(format!("{other_side} {} {whole_sum}", test.operator.mirrored()?.spelling()))
    }

    fn written(&self, step: usize) -> Option<Written> {
        let (Op::Binary(operator, at), span) = *self.here.unit.code.get(step)? else { return None };
        Some(Written {
            operator,
            left: Span::new(span.start, at),
            right: Span::new(at + operator.spelling().len(), span.end),
        })
    }

    pub(super) fn cannot_call(&self, callee: &Value, count: usize) -> Box<Diagnostic> {
        let Value::Function(function) = callee else {
            return self.wrong_type("A call", Wanted::Function, callee);
        };
        let (body, spelt) =
            (function.body(), |name: &Name| quote(self.scope.names.spelling(*name)));
        let subject = body.name.as_ref().map_or_else(|| "A process".to_owned(), spelt);
        let wanted = body.parameters.len();
        let arguments = words::count(wanted, "argument");
        let error = self.error(format!("{subject} takes {arguments}, but it got {count}."));
        let names: Vec<String> = body.parameters.iter().take(20).map(spelt).collect();
        let error = match wanted {
            0 => error.hint("Put nothing between its round brackets."),
            _ => error.hint(format!("Give it {}.", join_words(&names, "and"))),
        };
        let call = self.here.span().text(&self.here.unit.source);
        Box::new(match count < wanted && (call.contains(", -") || call.contains(",-")) {
            true => error.hint("A comma counts only as a space, so `-` joins two numbers into one. Write `0 - 5` for minus five."),
            false => error,
        })
    }

    pub(super) fn wrong_builtin_count(&self, builtin: Builtin, count: usize) -> Box<Diagnostic> {
        let form = match builtin {
            Builtin::Print => "`print(VALUE)`",
            Builtin::Range => "`range(END)` or `range(START, END)`",
            Builtin::Len => "`len(LIST)`",
            Builtin::In => "`in(LIST, VALUE)`",
            Builtin::Find => "`find(LIST, VALUE)`",
            Builtin::Insert => "`insert(LIST, PLACE, VALUE)`",
            Builtin::Slice => "`slice(LIST, START)` or `slice(LIST, START, END)`",
            Builtin::Pop => "`pop(LIST)`",
            Builtin::Repeat => "`repeat(TIMES, { ... })`",
            Builtin::Call => "`call(FUNCTION, VALUES...)`",
        };
        self.error(format!("This call has the wrong number of arguments: {count}."))
            .hint(format!("Write {form}."))
            .into()
    }

    pub(super) fn no_such_item(&self, index: f64, len: usize) -> Box<Diagnostic> {
        let hint = match len {
            0 => "The list is empty.".to_owned(),
            _ => format!("Its items are numbered from 0 to {}.", len - 1),
        };
        self.error(format!("This list has no item at index {}.", number_text(index)))
            .hint(hint)
            .into()
    }

    pub(super) fn nothing_to_assign(&self, name: Name) -> Box<Diagnostic> {
        let message =
            format!("This gives no value to put in {}.", quote(self.scope.names.spelling(name)));
        self.error(message).hint("A function gives a value only when it reaches a `return`.").into()
    }

    pub(super) fn too_deep(&self) -> Box<Diagnostic> {
        self.error(format!(
            "The recursion is too deep: the limit is {DEEPEST} calls inside one another."
        ))
        .hint("A function that calls itself needs an `if` that makes it stop.")
        .into()
    }
}
