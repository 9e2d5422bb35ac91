//! Joining and comparing strings, without copying a long one that only grows at an end.

use std::cmp::Ordering;

use super::Run;
use crate::languages::ninkasi::code::Slot;
use crate::languages::ninkasi::heap::TEXT_BYTES;
use crate::languages::ninkasi::mistake::Mistake;
use crate::languages::ninkasi::operator::Operator;
use crate::languages::ninkasi::word::Word;

impl Run<'_> {
    /// The result, if `left` is a string and `operator` works on strings.
    pub(super) fn compute_on_text(
        &mut self,
        operator: Operator,
        left: Word,
        right: Word,
    ) -> Result<Option<Word>, Mistake> {
        if self.heap.text(left).is_none() {
            return Ok(None);
        }
        Ok(match operator {
            Operator::Add => Some(self.join(left, right)?),
            Operator::Compare(orders) => {
                let order = self.compare(left, right);
                Some(Word::truth(orders.contains(Some(order))))
            }
            Operator::Identical => {
                let is_text = self.heap.text(right).is_some();
                Some(Word::truth(is_text && self.compare(left, right).is_eq()))
            }
            _ => None,
        })
    }

    /// Puts the shared string in place of the draft in `slot`, so that it can be a key.
    pub(super) fn finish_draft(&mut self, slot: Slot) -> Result<(), Mistake> {
        let draft = self.word(slot);
        let length = self.heap.printed(draft).len();
        self.burn(length);
        self.make_room(TEXT_BYTES + length as u64)?;
        let text = self.heap.printed(draft).into();
        self.slots[slot.index(self.base)] = self.heap.new_text(text);
        Ok(())
    }

    fn join(&mut self, left: Word, right: Word) -> Result<Word, Mistake> {
        let length = self.heap.printed(left).len() as u64 + self.heap.printed(right).len() as u64;
        // For a moment there may be two copies.
        self.make_room(TEXT_BYTES + 2 * length)?;
        let before = self.heap.bytes();
        let joined = self.heap.join(left, right);
        self.burn((self.heap.bytes() - before).saturating_sub(TEXT_BYTES) as usize);
        Ok(joined)
    }

    fn compare(&mut self, left: Word, right: Word) -> Ordering {
        let (left, right) = (self.heap.printed(left), self.heap.printed(right));
        let (order, compared) = (left.cmp(&right), left.len().min(right.len()));
        self.burn(compared);
        order
    }
}
