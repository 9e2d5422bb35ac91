//! Which bundles, from different places, are one pupil's. A name alone is never enough.

use std::collections::HashMap;

use super::bundles::{Bundle, are_unlike};
use super::clues::Clues;

/// The bundles of each pupil.
pub(super) fn join<'a>(bundles: &'a [Bundle], clues: &[Clues]) -> Vec<Vec<&'a Bundle>> {
    let mut registers: HashMap<&str, HashMap<&str, usize>> = HashMap::new();
    for bundle in bundles {
        let register = registers.entry(&bundle.class).or_default();
        if let Some(name) = listed_name(bundle) {
            *register.entry(name).or_default() += 1;
        }
    }
    let evidence = Evidence { clues, registers };
    let mut pupils: Vec<Vec<&Bundle>> = Vec::new();
    for bundle in bundles {
        let mut joined = vec![bundle];
        pupils.retain(|pupil| {
            let is_same = pupil.iter().any(|other| evidence.is_same_pupil(bundle, other))
                && !pupil.iter().any(|a| joined.iter().any(|b| are_classmates(a, b)));
            if is_same {
                joined.extend(pupil);
            }
            !is_same
        });
        pupils.push(joined);
    }
    pupils
}

struct Evidence<'a> {
    clues: &'a [Clues],
    /// For each class, how many bundles go by each name.
    registers: HashMap<&'a str, HashMap<&'a str, usize>>,
}

impl Evidence<'_> {
    fn is_same_pupil(&self, a: &Bundle, b: &Bundle) -> bool {
        let is_respelt = a.name.as_ref().zip(b.name.as_ref()).is_some_and(|(a, b)| a.is_respelt(b));
        if is_respelt && self.any_files(a, b, Clues::is_kin) {
            return true;
        }
        let Some(name) = listed_name(a).filter(|&name| Some(name) == listed_name(b)) else {
            return false;
        };
        if are_unlike(a.written.as_ref(), b.written.as_ref()) {
            return false;
        }
        if account(a).is_some_and(|id| !id.is_empty()) && account(a) == account(b) {
            return true;
        }
        let (one, other) = (&self.registers[&*a.class], &self.registers[&*b.class]);
        if a.class == b.class {
            // A loose file, beside the one folder that bears its name.
            let holders: Vec<_> = a.holder.iter().chain(&b.holder).collect();
            return one[name] == 2 && matches!(holders[..], [holder] if holder.name.key == name);
        }
        // Two folders with mostly the same names are one class, on two days.
        let shared = one.keys().filter(|name| other.contains_key(*name)).count();
        let is_one_class = 2 * shared > one.len().min(other.len());
        let signs = [
            shared > 1,
            account(a).is_some() && account(b).is_some(),
            !self.any_files(a, b, Clues::shares_lesson),
        ];
        let is_unique = one[name] == 1 && other[name] == 1;
        is_one_class && is_unique && signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    fn any_files(&self, a: &Bundle, b: &Bundle, test: fn(&Clues, &Clues) -> bool) -> bool {
        a.files.iter().any(|&a| b.files.iter().any(|&b| test(&self.clues[a], &self.clues[b])))
    }
}

/// Two accounts in one download are two pupils, even if one handed in the other's file.
fn are_classmates(a: &Bundle, b: &Bundle) -> bool {
    a.class == b.class && account(a).is_some() && account(b).is_some()
}

fn account(bundle: &Bundle) -> Option<&str> {
    bundle.holder.as_ref()?.account.as_deref()
}

/// A system's name for a pupil is steadier than the one that they type.
fn listed_name(bundle: &Bundle) -> Option<&str> {
    let in_system = bundle.holder.as_ref().filter(|holder| holder.account.is_some());
    in_system.map(|holder| &holder.name).or(bundle.name.as_ref()).map(|name| &*name.key)
}
