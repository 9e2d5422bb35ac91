//! What to say when a running program goes wrong.

use std::rc::Rc;

use super::wanted::{Role, Side, User, Wanted, or_advise};
use super::{DEEPEST, Machine};
use crate::languages::oblivion::code::{BUILTINS, Builtin, Op, Operator};
use crate::languages::oblivion::lexer::color_of;
use crate::languages::oblivion::show::{describe, number_text};
use crate::languages::oblivion::value::Value;
use crate::languages::script::Name;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::Source;
use crate::message::suggest;
use crate::message::words::{all_of, any_of, quote};
use crate::{tr, trn};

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
        let line = report.line;
        let code = quote(report.excerpt.unwrap_or_default().concat().trim());
        let place = match &unit.title {
            // Translators: {cell} is the title of an earlier cell.
            Some(cell) => tr!("It happened on line {line} of {cell}: {code}", line, cell, code),
            None => tr!("It happened on line {line} of an earlier cell: {code}", line, code),
        };
        mistake.hints.insert(0, place);
        // A cure replaces the line that is pointed at, which here is the call's.
        if let Some(cure) = mistake.fix.take() {
            mistake
                .hints
                .push(tr!("Change that line to `{code}`, and run that cell again.", code = cure));
        }
        Diagnostic { span: call.span(), ..mistake }
    }

    pub(super) fn unbound(&self, name: Name, role: Role) -> Box<Diagnostic> {
        let word = self.scope.names.spelling(name);
        let error = self.error(role.absent(&quote(word)));
        Box::new(match role {
            Role::Variable if color_of(word).is_some() => {
                error.hint(tr!("Inside a function, a colour needs its `#`."))
            }
            Role::Variable if Builtin::named(word).is_some() => error
                .hint(tr!("A built-in function can only be called, with `( )` straight after it.")),
            Role::Function => self.suggest(
                error,
                word,
                &BUILTINS.map(|(name, _)| name),
                tr!("Make it with `def`, above the line that uses it."),
            ),
            _ => self.suggest(
                error,
                word,
                &[],
                tr!(
                    "Give it a value first. A name made inside a call is forgotten when that call \
                     ends."
                ),
            ),
        })
    }

    /// Offers a name that is near to `word`, or else gives the `advice`.
    fn suggest(
        &self,
        error: Diagnostic,
        word: &str,
        extras: &[&str],
        advice: String,
    ) -> Diagnostic {
        let names = self.scope.bound().map(|(name, _)| name).chain(extras.iter().copied());
        let Some(near) = suggest::closest(word, names) else { return error.hint(advice) };
        let error = error.hint(tr!("Did you mean `{word}`?", word = near));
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

    pub(super) fn wrong_type(&self, user: User, wanted: Wanted, value: &Value) -> Box<Diagnostic> {
        // Translators: "A point needs a number, but it got the list `[1]`."
        let message = tr!(
            "{Subject} needs {wanted}, but it got {value}.",
            subject = user.in_words(),
            wanted = wanted.noun(),
            value = describe(value, &self.scope.names)
        );
        or_advise(self.mismatch(message, value), wanted)
    }

    /// The error for a `value` of the wrong sort, with advice if the value suggests any.
    fn mismatch(&self, message: String, value: &Value) -> Diagnostic {
        let error = self.error(message);
        match value {
            Value::Text(word) if color_of(self.scope.names.spelling(*word)).is_none() => {
                let word = self.scope.names.spelling(*word);
                self.suggest(
                    error,
                    word,
                    &[],
                    tr!("Give {name} a value first, with `=`.", name = quote(word)),
                )
            }
            Value::Nothing => {
                error.hint(tr!("Make sure that the function always reaches a `return`."))
            }
            Value::Function(_) => {
                error.hint(tr!("To call a function, put `( )` straight after its name."))
            }
            _ => error,
        }
    }

    pub(super) fn wrong_operands(&self, left: &Value, right: &Value) -> Box<Diagnostic> {
        let Some(written) = self.written(self.here.next - 1) else {
            return self.error(tr!("These two cannot be joined.")).into();
        };
        let (wanted, side, left_fits) = match written.operator {
            Operator::Extend => (Wanted::List, Side::Left, false),
            Operator::Line | Operator::Shape => {
                (Wanted::Joinable, Side::Each, matches!(left, Value::Point(_) | Value::Chain(_)))
            }
            Operator::Tint if matches!(left, Value::Text(_)) => (Wanted::Chain, Side::Right, true),
            Operator::Tint => (Wanted::Color, Side::Left, false),
            _ => (Wanted::Number, Side::Each, matches!(left, Value::Number(_))),
        };
        let sign = written.operator.spelling();
        let value = if left_fits { right } else { left };
        let message = side.needs(sign, wanted, &describe(value, &self.scope.names));
        let error = self.mismatch(message, value);
        let source = &self.here.unit.source;
        let inner_step = self.here.unit.code[self.here.next - 2];
        if !left_fits || !matches!(inner_step.0, Op::Binary(..) | Op::Truth) {
            return or_advise(error, wanted);
        }
        let first = quote(written.right.text(source).trim());
        let error = error.hint(tr!(
            "Oblivion works from right to left, so it did {code} before the `{operator}`.",
            code = first,
            operator = sign
        ));
        Box::new(match self.turned_round(&written) {
            Some(test) => {
                error.hint(tr!("Put the sum last.")).replacing(source, self.here.span(), &test)
            }
            None => {
                error.hint(tr!("To do another part first, give it a name on a line of its own."))
            }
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
            return self.wrong_type(User::Call, Wanted::Function, callee);
        };
        let (body, spelt) =
            (function.body(), |name: &Name| quote(self.scope.names.spelling(*name)));
        let wanted = body.parameters.len();
        let error = self.error(match &body.name {
            Some(name) => trn!(
                "{function} takes {count} argument, but it got {given}.",
                "{function} takes {count} arguments, but it got {given}.",
                function = spelt(name),
                count = wanted,
                given = count
            ),
            None => tr!("A process takes 0 arguments, but it got {number}.", number = count),
        });
        let names: Vec<String> = body.parameters.iter().take(20).map(spelt).collect();
        let error = match wanted {
            0 => error.hint(tr!("Put nothing between its round brackets.")),
            // Translators: {names} are a function's inputs, such as "`x` and `y`".
            _ => error.hint(tr!("Give it {names}.", names = all_of(&names))),
        };
        let call = self.here.span().text(&self.here.unit.source);
        Box::new(match count < wanted && (call.contains(", -") || call.contains(",-")) {
            true => error
                .hint(tr!("A comma counts only as a space, so `-` joins two numbers into one. \
                           Write `0 - 5` for minus five.")),
            false => error,
        })
    }

    pub(super) fn wrong_builtin_count(&self, builtin: Builtin, count: usize) -> Box<Diagnostic> {
        let forms: &[&str] = match builtin {
            Builtin::Print => &["`print(VALUE)`"],
            Builtin::Range => &["`range(END)`", "`range(START, END)`"],
            Builtin::Len => &["`len(LIST)`"],
            Builtin::In => &["`in(LIST, VALUE)`"],
            Builtin::Find => &["`find(LIST, VALUE)`"],
            Builtin::Insert => &["`insert(LIST, PLACE, VALUE)`"],
            Builtin::Slice => &["`slice(LIST, START)`", "`slice(LIST, START, END)`"],
            Builtin::Pop => &["`pop(LIST)`"],
            Builtin::Repeat => &["`repeat(TIMES, { ... })`"],
            Builtin::Call => &["`call(FUNCTION, VALUES...)`"],
        };
        self.error(tr!("This call has the wrong number of arguments: {number}.", number = count))
            // Translators: {forms} is such as "`len(LIST)`".
            .hint(tr!("Write {forms}.", forms = any_of(forms)))
            .into()
    }

    pub(super) fn no_such_item(&self, index: f64, len: usize) -> Box<Diagnostic> {
        let hint = match len {
            0 => tr!("The list is empty."),
            _ => tr!("Its items are numbered from 0 to {number}.", number = len - 1),
        };
        self.error(tr!("This list has no item at index {number}.", number = number_text(index)))
            .hint(hint)
            .into()
    }

    pub(super) fn nothing_to_assign(&self, name: Name) -> Box<Diagnostic> {
        let message = tr!(
            "This gives no value to put in {name}.",
            name = quote(self.scope.names.spelling(name))
        );
        self.error(message)
            .hint(tr!("A function gives a value only when it reaches a `return`."))
            .into()
    }

    pub(super) fn too_deep(&self) -> Box<Diagnostic> {
        self.error(tr!(
            "The recursion is too deep: the limit is {number} calls inside one another.",
            number = DEEPEST
        ))
        .hint(tr!("A function that calls itself needs an `if` that makes it stop."))
        .into()
    }
}
