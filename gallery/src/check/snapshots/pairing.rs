//! Which snapshot is whose. Most blocks have no label, and their places and their code may change.

use std::collections::{HashMap, HashSet, VecDeque};
use std::hash::Hash;

use nini_lessons::names;

use super::record::Record;
use super::store::Stored;
use crate::check::blocks::Judged;

/// An edited block is compared with this many spare snapshots on either side of its own place,
/// which keeps the time linear.
const REACH: usize = 16;

/// For each block, the index of its snapshot; and the indices of the snapshots left over.
pub(super) fn pair(blocks: &[Judged], stored: &Stored) -> (Vec<Option<usize>>, Vec<usize>) {
    let results = blocks.iter().enumerate();
    let new = results.filter_map(|(index, it)| Some((index, &it.result.as_ref()?.record)));
    let mut old: Vec<_> = stored.snapshots.iter().map(|(_, it)| &it.record).enumerate().collect();
    old.sort_by_key(|(_, record)| record.block);
    let mut pairing = Pairing { new: new.collect(), old, partners: vec![None; blocks.len()] };
    // The surest signs come first.
    pairing.by(|it| it.label.as_deref().map(names::fold));
    pairing.by(|it| Some((&it.language, &it.code, &it.scene, &it.printed, it.block)));
    pairing.by(|it| Some((&it.language, &it.code, &it.scene, &it.printed)));
    pairing.by(|it| Some((&it.language, &it.code)));
    pairing.by(|it| (!it.is_silent()).then_some((&it.language, &it.scene, &it.printed)));
    pairing.by_likeness();
    (pairing.partners, pairing.old.into_iter().map(|(index, _)| index).collect())
}

struct Pairing<'a> {
    /// Those still alone, with their indices, in the lesson's order.
    new: Vec<(usize, &'a Record)>,
    old: Vec<(usize, &'a Record)>,
    partners: Vec<Option<usize>>,
}

impl<'a> Pairing<'a> {
    /// Pairs those with equal keys, first with first.
    fn by<K: Eq + Hash>(&mut self, key: impl Fn(&'a Record) -> Option<K>) {
        let mut waiting: HashMap<K, VecDeque<usize>> = HashMap::new();
        for (key, index) in self.old.iter().filter_map(|&(index, old)| Some((key(old)?, index))) {
            waiting.entry(key).or_default().push_back(index);
        }
        let find = |&(index, new): &(usize, &'a Record)| {
            Some((index, waiting.get_mut(&key(new)?)?.pop_front()?))
        };
        let pairs: Vec<_> = self.new.iter().filter_map(find).collect();
        self.accept(pairs);
    }

    /// Pairs what is left, those whose code is most alike first.
    fn by_likeness(&mut self) {
        let old_pieces: Vec<_> = self.old.iter().map(|(_, old)| pieces(&old.code)).collect();
        let mut candidates = Vec::new();
        for (rank, &(index, new)) in self.new.iter().enumerate() {
            let own = pieces(&new.code);
            let middle = rank * self.old.len() / self.new.len();
            let near = middle.saturating_sub(REACH)..self.old.len().min(middle + REACH + 1);
            for (&(old_index, old), theirs) in self.old[near.clone()].iter().zip(&old_pieces[near])
            {
                let likeness = likeness(&own, theirs);
                if may_be_one(new, old, likeness) {
                    candidates.push((
                        100 - likeness,
                        new.block.abs_diff(old.block),
                        index,
                        old_index,
                    ));
                }
            }
        }
        candidates.sort_unstable();
        self.accept(candidates.into_iter().map(|(_, _, new, old)| (new, old)));
    }

    fn accept(&mut self, pairs: impl IntoIterator<Item = (usize, usize)>) {
        let mut taken = HashSet::new();
        for (new, old) in pairs {
            if self.partners[new].is_none() && taken.insert(old) {
                self.partners[new] = Some(old);
            }
        }
        self.new.retain(|(index, _)| self.partners[*index].is_none());
        self.old.retain(|(index, _)| !taken.contains(index));
    }
}

fn may_be_one(new: &Record, old: &Record, likeness: usize) -> bool {
    let are_named_apart = new.label.is_some() && old.label.is_some();
    let is_same_sort = new.is_silent() == old.is_silent() || new.block == old.block;
    new.language == old.language && !are_named_apart && (is_same_sort || likeness >= 50)
}

/// The lines and the words of `code`.
fn pieces(code: &str) -> HashSet<&str> {
    code.lines().chain(code.split_whitespace()).collect()
}

/// From 0 to 100.
fn likeness(a: &HashSet<&str>, b: &HashSet<&str>) -> usize {
    200 * a.intersection(b).count() / (a.len() + b.len()).max(1)
}
