//! Which bundles, from different places, are one pupil's. A name alone is never enough.

use std::collections::HashMap;

use super::bundles::{Bundle, are_unlike};
use super::clues::Clues;
use super::name::Name;
use super::systems;

/// A folder with this many times fewer pupils than another is too small to be a class of its own.
const TIMES_FEWER: usize = 3;

/// One pupil's bundles.
pub(super) struct Joined<'a> {
    pub(super) bundles: Vec<&'a Bundle>,
    /// Two of them that are only likely to be one pupil's.
    pub(super) guess: Option<[&'a Bundle; 2]>,
}

pub(super) fn join<'a>(bundles: &'a [Bundle], clues: &[Clues]) -> Vec<Joined<'a>> {
    let mut registers: HashMap<&str, Register> = HashMap::new();
    for bundle in bundles {
        let register = registers.entry(&bundle.class).or_default();
        if let Some(name) = bundle.listed_name() {
            *register.counts.entry(&name.key).or_default() += 1;
            register.names.push(name);
        }
    }
    let evidence = Evidence { clues, registers };
    let alone = bundles.iter().map(|bundle| Joined { bundles: vec![bundle], guess: None });
    let sure = gather(alone.collect(), false, |a, b| evidence.is_same_pupil(a, b));
    gather(sure, true, |a, b| evidence.is_latecomer(a, b))
}

/// Makes one pupil of those that have bundles for which `is_same` holds.
fn gather<'a>(
    found: Vec<Joined<'a>>,
    is_guess: bool,
    is_same: impl Fn(&Bundle, &Bundle) -> bool,
) -> Vec<Joined<'a>> {
    let mut pupils: Vec<Joined> = Vec::new();
    for mut joined in found {
        pupils.retain(|pupil| {
            let mut pairs =
                joined.bundles.iter().flat_map(|&a| pupil.bundles.iter().map(move |&b| [a, b]));
            let link = pairs.clone().find(|[a, b]| is_same(a, b));
            if link.is_none() || pairs.any(|[a, b]| are_two_pupils(a, b)) {
                return true;
            }
            joined.guess = joined.guess.or(pupil.guess).or(link.filter(|_| is_guess));
            joined.bundles.extend(&pupil.bundles);
            false
        });
        pupils.push(joined);
    }
    pupils
}

/// The names in one class.
#[derive(Default)]
struct Register<'a> {
    names: Vec<&'a Name>,
    /// How many bundles go by each.
    counts: HashMap<&'a str, usize>,
}

struct Evidence<'a> {
    clues: &'a [Clues],
    registers: HashMap<&'a str, Register<'a>>,
}

impl Evidence<'_> {
    fn is_same_pupil(&self, a: &Bundle, b: &Bundle) -> bool {
        // Between two files from one browser, a name may have been given, or made longer.
        if !are_unlike(a.name.as_ref(), b.name.as_ref()) && self.any_files(a, b, Clues::is_kin) {
            return true;
        }
        let [name, other_name] = [a, b].map(|bundle| bundle.listed_name().map(|name| &*name.key));
        let Some(name) = name.filter(|_| name == other_name) else { return false };
        if a.account().is_some_and(|id| !id.is_empty()) && a.account() == b.account() {
            return true;
        }
        let (one, other) = (&self.registers[&*a.class].counts, &self.registers[&*b.class].counts);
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
            a.account().is_some() && b.account().is_some(),
            !self.any_files(a, b, Clues::shares_lesson),
        ];
        let is_unique = one[name] == 1 && other[name] == 1;
        is_one_class && is_unique && signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    /// Whether one lies in a folder that adds to the other's class, and can be nobody else there.
    fn is_latecomer(&self, a: &Bundle, b: &Bundle) -> bool {
        let Some((one, other)) = a.listed_name().zip(b.listed_name()) else { return false };
        let is_only = |name: &Name, beside: &Bundle| {
            self.names_beside(beside).iter().filter(|it| it.may_be(name)).count() == 1
        };
        a.class != b.class
            && one.may_be(other)
            && is_only(one, b)
            && is_only(other, a)
            && (self.adds_to(a, b) || self.adds_to(b, a))
    }

    fn adds_to(&self, late: &Bundle, main: &Bundle) -> bool {
        let (few, class) = (self.names_beside(late), self.names_beside(main));
        let is_class = few.len() < class.len() || main.account().is_some();
        let is_in_class = |name: &&Name| class.iter().any(|other| other.may_be(name));
        (systems::is_late(&late.class) && !systems::is_late(&main.class))
            || (late.account().is_none() && TIMES_FEWER * few.len() <= class.len())
            || (is_class && few.iter().all(is_in_class))
    }

    fn names_beside(&self, bundle: &Bundle) -> &[&Name] {
        &self.registers[&*bundle.class].names
    }

    fn any_files(&self, a: &Bundle, b: &Bundle, test: fn(&Clues, &Clues) -> bool) -> bool {
        a.files.iter().any(|&a| b.files.iter().any(|&b| test(&self.clues[a], &self.clues[b])))
    }
}

/// Two accounts in one download are two pupils, even if one handed in the other's file.
fn are_two_pupils(a: &Bundle, b: &Bundle) -> bool {
    let are_classmates = a.class == b.class && a.account().is_some() && b.account().is_some();
    are_classmates || are_unlike(a.written.as_ref(), b.written.as_ref())
}
