//! The variables, for a probe.

use super::scope::Scope;
use super::show::show;
use super::value::Value;
use crate::probe::{LONGEST_VALUE, Moment};

/// Those of the current call come first.
#[cold]
pub(super) fn of(scope: &Scope) -> Moment {
    let mut moment = Moment::default();
    let own = scope.bound_in_this_call().filter_map(|name| {
        let value = scope.get(name)?;
        Some((scope.names.spelling(name), value))
    });
    for (name, value) in own.chain(scope.bound()) {
        let text = show(value, &scope.names, LONGEST_VALUE);
        match value {
            Value::Function(_) => {}
            Value::Point(_) => moment.add(name, &format!("({text})")),
            _ => moment.add(name, &text),
        }
    }
    moment
}
