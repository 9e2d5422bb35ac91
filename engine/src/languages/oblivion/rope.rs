//! An unchanging sequence that is joined and sliced without copying.
//!
//! Recursion builds lists an item at a time while every level keeps its own version, so copying
//! would cost quadratic time and memory. This is an AVL tree of short runs: its methods recurse only
//! as deep as the logarithm of its length. Unlike a library's, it meters its nodes and drops lists
//! inside lists without recursion.

use std::ops::Range;
use std::rc::Rc;

use super::memory::{Charge, Meter};

const LONGEST_LEAF: usize = 16;

pub(super) trait Item: Clone {
    /// The rope that this item is, if it is one.
    fn into_rope(self) -> Option<Rope<Self>> {
        None
    }
}

#[derive(Clone)]
pub(super) struct Rope<T: Item>(Rc<Node<T>>);

struct Node<T: Item> {
    len: usize,
    height: u8,
    body: Body<T>,
    _charge: Charge,
}

enum Body<T: Item> {
    Leaf(Vec<T>),
    Pair(Rope<T>, Rope<T>),
}

impl<T: Item> Rope<T> {
    /// A rope of the next `len` of `items`.
    pub(super) fn collect(items: &mut impl Iterator<Item = T>, len: usize, meter: &Meter) -> Self {
        if len <= LONGEST_LEAF {
            let mut leaf = Vec::with_capacity(len);
            leaf.extend(items.take(len));
            return Self::leaf(leaf, meter);
        }
        Self::pair(
            Self::collect(items, len / 2, meter),
            Self::collect(items, len - len / 2, meter),
            meter,
        )
    }

    pub(super) fn single(item: T, meter: &Meter) -> Self {
        Self::leaf(vec![item], meter)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len
    }

    /// Whether both are the very same rope.
    pub(super) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn get(&self, index: usize) -> Option<&T> {
        match &self.0.body {
            Body::Leaf(items) => items.get(index),
            Body::Pair(left, _) if index < left.len() => left.get(index),
            Body::Pair(left, right) => right.get(index - left.len()),
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        let (mut next, mut later) = (Some(self), Vec::new());
        let leaves = std::iter::from_fn(move || {
            let mut rope = next.take().or_else(|| later.pop())?;
            loop {
                match &rope.0.body {
                    Body::Leaf(items) => return Some(items),
                    Body::Pair(left, right) => {
                        later.push(right);
                        rope = left;
                    }
                }
            }
        });
        leaves.flatten()
    }

    pub(super) fn join(&self, other: &Self, meter: &Meter) -> Self {
        // A leaf goes all the way down, so that it can merge with its neighbour.
        let is_taller =
            |tall: &Self, short: &Self| short.0.height == 0 || tall.0.height > short.0.height + 1;
        match (&self.0.body, &other.0.body) {
            _ if other.len() == 0 => self.clone(),
            _ if self.len() == 0 => other.clone(),
            (Body::Leaf(left), Body::Leaf(right)) if left.len() + right.len() <= LONGEST_LEAF => {
                Self::leaf([&left[..], right].concat(), meter)
            }
            (Body::Pair(left, right), _) if is_taller(self, other) => {
                Self::balance(left, &right.join(other, meter), meter)
            }
            (_, Body::Pair(left, right)) if is_taller(other, self) => {
                Self::balance(&self.join(left, meter), right, meter)
            }
            _ => Self::pair(self.clone(), other.clone(), meter),
        }
    }

    /// The items in `range`, which must lie inside the rope.
    pub(super) fn slice(&self, Range { start, end }: Range<usize>, meter: &Meter) -> Self {
        match &self.0.body {
            _ if end - start == self.len() => self.clone(),
            Body::Leaf(items) => Self::leaf(items[start..end].to_vec(), meter),
            Body::Pair(left, _) if end <= left.len() => left.slice(start..end, meter),
            Body::Pair(left, right) if start >= left.len() => {
                right.slice(start - left.len()..end - left.len(), meter)
            }
            Body::Pair(left, right) => left
                .slice(start..left.len(), meter)
                .join(&right.slice(0..end - left.len(), meter), meter),
        }
    }

    /// A rope with `item` in place of the items in `range`.
    pub(super) fn splice(&self, range: Range<usize>, item: T, meter: &Meter) -> Self {
        let before = self.slice(0..range.start, meter).join(&Self::single(item, meter), meter);
        before.join(&self.slice(range.end..self.len(), meter), meter)
    }

    /// A rope of each item after `change`. Parts that come out the same are shared.
    pub(super) fn map(&self, change: &impl Fn(&T) -> T, meter: &Meter) -> Self
    where
        T: PartialEq,
    {
        match &self.0.body {
            Body::Leaf(items) if items.iter().all(|item| change(item) == *item) => self.clone(),
            Body::Leaf(items) => Self::leaf(items.iter().map(change).collect(), meter),
            Body::Pair(left, right) => match (left.map(change, meter), right.map(change, meter)) {
                (new_left, new_right) if new_left.is(left) && new_right.is(right) => self.clone(),
                (left, right) => Self::pair(left, right, meter),
            },
        }
    }

    /// Pairs two ropes whose heights differ by at most two.
    fn balance(left: &Self, right: &Self, meter: &Meter) -> Self {
        let pair = |left: &Self, right: &Self| Self::pair(left.clone(), right.clone(), meter);
        match (&left.0.body, &right.0.body) {
            (Body::Pair(outer, inner), _) if left.0.height > right.0.height + 1 => {
                match &inner.0.body {
                    Body::Pair(first, second) if inner.0.height > outer.0.height => {
                        pair(&pair(outer, first), &pair(second, right))
                    }
                    _ => pair(outer, &pair(inner, right)),
                }
            }
            (_, Body::Pair(inner, outer)) if right.0.height > left.0.height + 1 => {
                match &inner.0.body {
                    Body::Pair(first, second) if inner.0.height > outer.0.height => {
                        pair(&pair(left, first), &pair(second, outer))
                    }
                    _ => pair(&pair(left, inner), outer),
                }
            }
            _ => pair(left, right),
        }
    }

    fn leaf(items: Vec<T>, meter: &Meter) -> Self {
        Self(Rc::new(Node {
            len: items.len(),
            height: 0,
            _charge: meter.charge(items.len()),
            body: Body::Leaf(items),
        }))
    }

    fn pair(left: Self, right: Self, meter: &Meter) -> Self {
        let (len, height) = (left.len() + right.len(), 1 + left.0.height.max(right.0.height));
        Self(Rc::new(Node { len, height, body: Body::Pair(left, right), _charge: meter.charge(0) }))
    }
}

impl<T: Item> Drop for Node<T> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.give_up_children(&mut orphans);
        while let Some(mut node) = orphans.pop() {
            node.give_up_children(&mut orphans);
        }
    }
}

impl<T: Item> Node<T> {
    /// Empties the node, and adds the nodes that only it held to `orphans`.
    fn give_up_children(&mut self, orphans: &mut Vec<Self>) {
        let orphan = |rope: Rope<T>| Rc::into_inner(rope.0);
        match std::mem::replace(&mut self.body, Body::Leaf(Vec::new())) {
            Body::Leaf(items) => {
                orphans.extend(items.into_iter().filter_map(T::into_rope).filter_map(orphan))
            }
            Body::Pair(left, right) => orphans.extend([left, right].into_iter().filter_map(orphan)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Item for usize {}

    fn is_balanced(rope: &Rope<usize>) -> bool {
        match &rope.0.body {
            Body::Leaf(items) => items.len() <= LONGEST_LEAF,
            Body::Pair(left, right) => {
                left.0.height.abs_diff(right.0.height) <= 1
                    && is_balanced(left)
                    && is_balanced(right)
            }
        }
    }

    #[test]
    fn it_acts_like_a_vector_stays_balanced_and_gives_its_memory_back() {
        let meter = Meter::default();
        let (mut rope, mut model) =
            (Rope::collect(&mut (0..100), 100, &meter), Vec::from_iter(0..100));
        for turn in 1..3000 {
            let at = turn * 7919 % (model.len() + 1);
            (rope, model) = match turn % 5 {
                0 if model.len() > 900 => {
                    (rope.slice(at / 2..at, &meter), model[at / 2..at].to_vec())
                }
                1 => (
                    rope.slice(0..at / 4, &meter).join(&rope, &meter),
                    [&model[..at / 4], &model].concat(),
                ),
                2 => (
                    rope.map(&|item| item % 977, &meter),
                    model.iter().map(|item| item % 977).collect(),
                ),
                _ => (
                    rope.splice(at..at, turn, &meter),
                    [&model[..at], &[turn], &model[at..]].concat(),
                ),
            };
            assert!(rope.iter().eq(&model) && is_balanced(&rope), "turn {turn}");
            assert_eq!((rope.len(), rope.get(at)), (model.len(), model.get(at)));
        }
        drop(rope);
        assert_eq!(meter.bytes(), 0);
    }
}
