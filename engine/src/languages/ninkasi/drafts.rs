//! Long strings that are being built. A draft is a stretch of a buffer, so a longer one can share
//! it, and `s = s + piece` or `s = piece + s` copies only the piece.

use std::ops::Range;

use super::pool::Pool;

#[derive(Clone, Default)]
pub(super) struct Drafts {
    drafts: Pool<Draft>,
    buffers: Pool<Buffer>,
}

#[derive(Clone)]
struct Draft {
    buffer: u32,
    stretch: Stretch,
}

/// Bytes of a buffer, counted from its first text, so that growth at the front moves no draft.
type Stretch = Range<i64>;

#[derive(Clone)]
struct Buffer {
    /// The `used` stretch, with spaces on both sides to grow into.
    text: String,
    /// The position of the first byte of `text`.
    start: i64,
    used: Stretch,
}

/// Where a piece is added.
#[derive(Clone, Copy)]
pub(super) enum End {
    Front,
    Back,
}

impl Drafts {
    pub(super) fn add(&mut self, text: String) -> u32 {
        let stretch = 0..text.len() as i64;
        let buffer = self.buffers.add(Buffer { text, start: 0, used: stretch.clone() });
        self.drafts.add(Draft { buffer, stretch })
    }

    pub(super) fn text(&self, place: u32) -> Option<&str> {
        let draft = self.drafts.get(place)?;
        let buffer = self.buffers.get(draft.buffer)?;
        buffer.text.get(buffer.bytes(&draft.stretch))
    }

    /// A new draft that has `piece` at one `end`, unless another has taken the room there.
    pub(super) fn extend(&mut self, place: u32, end: End, piece: &str) -> Option<u32> {
        let mut draft = self.drafts.get(place)?.clone();
        let buffer = self.buffers.get_mut(draft.buffer)?;
        let (used, length) = (&buffer.used, piece.len() as i64);
        let added = match end {
            End::Front if draft.stretch.start == used.start => used.start - length..used.start,
            End::Back if draft.stretch.end == used.end => used.end..used.end + length,
            _ => return None,
        };
        buffer.write(&added, piece);
        draft.stretch = union(&draft.stretch, &added);
        Some(self.drafts.add(draft))
    }

    pub(super) fn places(&self) -> usize {
        self.drafts.places()
    }

    /// Drops the drafts that are not `kept`, and the text that only they held. Gives the bytes
    /// freed, with `draft_bytes` for each draft.
    pub(super) fn sweep(&mut self, kept: &[bool], draft_bytes: u64) -> u64 {
        let mut freed = self.drafts.sweep(kept, |_| draft_bytes);
        let mut needed: Vec<Option<Stretch>> = vec![None; self.buffers.places()];
        for draft in (0..self.places() as u32).filter_map(|place| self.drafts.get(place)) {
            let stretch = needed[draft.buffer as usize].get_or_insert(draft.stretch.clone());
            *stretch = union(stretch, &draft.stretch);
        }
        let is_needed: Vec<bool> = needed.iter().map(Option::is_some).collect();
        freed += self.buffers.sweep(&is_needed, |buffer| length(&buffer.used) as u64);
        for (place, stretch) in (0..).zip(needed) {
            if let (Some(buffer), Some(stretch)) = (self.buffers.get_mut(place), stretch)
                && stretch != buffer.used
            {
                freed += (length(&buffer.used) - length(&stretch)) as u64;
                buffer.used = stretch.clone();
                buffer.move_into(stretch);
            }
        }
        freed
    }
}

impl Buffer {
    fn write(&mut self, stretch: &Stretch, piece: &str) {
        let wanted = union(&self.used, stretch);
        if wanted.start < self.start || wanted.end > self.start + self.text.len() as i64 {
            let spare = length(&wanted) as i64 / 4;
            self.move_into(wanted.start - spare..wanted.end + spare);
        }
        self.text.replace_range(self.bytes(stretch), piece);
        self.used = wanted;
    }

    /// Copies what is used into a new text that covers `room`.
    fn move_into(&mut self, room: Stretch) {
        let mut text = " ".repeat(length(&room));
        let first = (self.used.start - room.start) as usize;
        text.replace_range(first..first + length(&self.used), &self.text[self.bytes(&self.used)]);
        (self.text, self.start) = (text, room.start);
    }

    fn bytes(&self, stretch: &Stretch) -> Range<usize> {
        (stretch.start - self.start) as usize..(stretch.end - self.start) as usize
    }
}

fn union(one: &Stretch, other: &Stretch) -> Stretch {
    one.start.min(other.start)..one.end.max(other.end)
}

fn length(stretch: &Stretch) -> usize {
    (stretch.end - stretch.start) as usize
}
