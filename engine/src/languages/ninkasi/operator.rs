//! The binary operators, and what they do to values that need no conversion from the heap.

use std::cmp::Ordering;

use super::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Compare(Orders),
    Identical,
    And,
    Or,
}

impl Operator {
    /// The result, unless an operand has to be converted first or there is a mistake to report.
    #[inline(always)]
    pub(super) fn apply(self, left: Word, right: Word) -> Option<Word> {
        match (left.as_integer(), right.as_integer()) {
            (Some(left), Some(right)) => self.on_integers(left, right).map(Word::integer),
            _ => self.on_others(left, right),
        }
    }

    #[inline(always)]
    fn on_integers(self, left: i32, right: i32) -> Option<i32> {
        match self {
            Self::Add => Some(left.wrapping_add(right)),
            Self::Subtract => Some(left.wrapping_sub(right)),
            Self::Multiply => Some(left.wrapping_mul(right)),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Compare(orders) => Some(orders.contains(Some(left.cmp(&right))).into()),
            Self::Identical => Some((left == right).into()),
            Self::And => Some((left != 0 && right != 0).into()),
            Self::Or => Some((left != 0 || right != 0).into()),
        }
    }

    fn on_others(self, left: Word, right: Word) -> Option<Word> {
        let float = |operation: fn(f32, f32) -> f32| {
            Some(Word::float(operation(left.as_float()?, number(right)?)))
        };
        match self {
            Self::Add => float(|left, right| left + right),
            Self::Subtract => float(|left, right| left - right),
            Self::Multiply => float(|left, right| left * right),
            Self::Divide => float(|left, right| left / right),
            Self::Compare(orders) => orders.hold(left, right).map(Word::truth),
            Self::Identical if left.as_float().is_some() => {
                Some(Word::truth(left.as_float() == right.as_float()))
            }
            Self::Identical if left.as_text().is_some() && right.as_draft().is_some() => None,
            Self::Identical if left.as_draft().is_some() => None,
            Self::Identical => Some(Word::truth(left == right)),
            Self::Remainder | Self::And | Self::Or => None,
        }
    }
}

/// A comparison, as the set of outcomes for which it is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Orders(u8);

impl Orders {
    pub(super) const LESS: Self = Self(0b0001);
    pub(super) const EQUAL: Self = Self(0b0010);
    pub(super) const GREATER: Self = Self(0b0100);
    pub(super) const AT_MOST: Self = Self(0b0011);
    pub(super) const AT_LEAST: Self = Self(0b0110);
    pub(super) const UNEQUAL: Self = Self::EQUAL.opposite();

    /// The fourth bit is for NaN, which is in no order.
    pub(super) const fn opposite(self) -> Self {
        Self(self.0 ^ 0b1111)
    }

    #[inline(always)]
    pub(super) fn contains(self, order: Option<Ordering>) -> bool {
        (self.0 >> order.map_or(3, |order| order as i8 + 1)) & 1 == 1
    }

    /// Whether the comparison is true, unless an operand has to be converted first.
    #[inline(always)]
    pub(super) fn hold(self, left: Word, right: Word) -> Option<bool> {
        let order = if let (Some(left), Some(right)) = (left.as_integer(), right.as_integer()) {
            Some(left.cmp(&right))
        } else if let (Some(left), Some(right)) = (left.as_float(), number(right)) {
            left.partial_cmp(&right)
        } else if left == Word::NIL
            || right == Word::NIL
            || left.as_object().or(left.as_function()).is_some()
        {
            Some(left.rank().cmp(&right.rank()))
        } else {
            return None;
        };
        Some(self.contains(order))
    }
}

fn number(word: Word) -> Option<f32> {
    word.as_float().or_else(|| Some(word.as_integer()? as f32))
}
