//! The counter and the variables, for a probe.

use super::counter::Counter;
use super::scope::Scope;
use crate::probe::{MOST_VARIABLES, Moment};

#[cold]
pub(super) fn of(scope: &Scope, counter: Counter) -> Moment {
    let mut moment = Moment::default();
    if let Counter::Round(round) = counter {
        moment.add("#", &round.to_string());
    }
    for name in scope.own_names().take(MOST_VARIABLES) {
        if let Some(Some(value)) = scope.get(name) {
            moment.add(&format!("${name}"), &value.to_string());
        }
    }
    moment
}
