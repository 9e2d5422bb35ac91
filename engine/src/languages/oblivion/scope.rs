//! Dynamic scope: a name means its newest binding among the calls under way.
//!
//! Each name holds only that binding, and a call puts back the ones that it hid when it ends, so
//! looking a name up costs the same at any depth.

use super::value::Value;
use crate::languages::script::{Name, Names};

pub(super) const BLACK: Name = Name::at(0);
pub(super) const X: Name = Name::at(1);
pub(super) const Y: Name = Name::at(2);

#[derive(Clone)]
struct Binding {
    value: Value,
    /// How many calls were under way when it was made.
    depth: usize,
}

#[derive(Clone)]
pub(super) struct Scope {
    pub(super) names: Names,
    newest: Vec<Option<Binding>>,
    hidden: Vec<(Name, Option<Binding>)>,
    /// For each call under way, where its part of `hidden` starts.
    calls: Vec<usize>,
}

impl Default for Scope {
    fn default() -> Self {
        let mut names = Names::default();
        for word in ["black", "x", "y"] {
            names.add(word);
        }
        Self { names, newest: Vec::new(), hidden: Vec::new(), calls: Vec::new() }
    }
}

impl Scope {
    #[inline]
    pub(super) fn get(&self, name: Name) -> Option<&Value> {
        self.newest.get(name.index())?.as_ref().map(|binding| &binding.value)
    }

    /// Binds `name` in the current call.
    #[inline]
    pub(super) fn set(&mut self, name: Name, value: Value) {
        if name.index() >= self.newest.len() {
            self.newest.resize(self.names.count(), None);
        }
        let depth = self.depth();
        let old = self.newest[name.index()].replace(Binding { value, depth });
        if depth > 0 && old.as_ref().is_none_or(|old| old.depth < depth) {
            self.hidden.push((name, old));
        }
    }

    #[inline]
    pub(super) fn enter_call(&mut self) {
        self.calls.push(self.hidden.len());
    }

    #[inline]
    pub(super) fn leave_call(&mut self) {
        let start = self.calls.pop().unwrap_or_default();
        for (name, old) in self.hidden.drain(start..) {
            self.newest[name.index()] = old;
        }
    }

    /// Goes back to the top level after an error.
    pub(super) fn leave_all_calls(&mut self) {
        while self.depth() > 0 {
            self.leave_call();
        }
        self.hidden = Vec::new();
    }

    pub(super) fn depth(&self) -> usize {
        self.calls.len()
    }

    /// How many bindings wait to be put back.
    pub(super) fn hidden(&self) -> usize {
        self.hidden.len()
    }

    /// The names that the current call has bound, its parameters first.
    pub(super) fn bound_in_this_call(&self) -> impl Iterator<Item = Name> {
        let start = self.calls.last().copied().unwrap_or_default();
        self.hidden[start..].iter().map(|(name, _)| *name)
    }

    /// Every name that has a value, oldest spelling first.
    pub(super) fn bound(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.names.iter().filter_map(|(name, spelling)| Some((spelling, self.get(name)?)))
    }
}
