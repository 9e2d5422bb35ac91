//! Rewritten text that knows where each of its parts was written.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::fault::{Locator, Place, Spot};

/// A byte in one of a lesson's [`Sources`], which are counted through as if they stood in a row.
pub(crate) type Origin = usize;

/// The texts that a lesson is made from: its file or its cells, and the files that it includes.
#[derive(Default)]
pub(crate) struct Sources {
    texts: Vec<(Origin, Arc<Path>, Locator<'static>)>,
    end: Origin,
}

impl Sources {
    /// Returns the origin of the first byte of `text`, which stands at `start` in `file`.
    pub(crate) fn add(&mut self, file: &Arc<Path>, text: &str, start: Place) -> Origin {
        let first = self.end;
        self.texts.push((first, file.clone(), Locator::new(text.to_owned(), start)));
        self.end += text.len() + 1;
        first
    }

    pub(crate) fn spot(&mut self, origin: Origin) -> Spot {
        let index = self.index(origin);
        let (first, file, locator) = &mut self.texts[index];
        Spot { file: file.clone(), place: locator.place(origin - *first) }
    }

    pub(crate) fn file(&self, origin: Origin) -> &Path {
        &self.texts[self.index(origin)].1
    }

    fn index(&self, origin: Origin) -> usize {
        self.texts.partition_point(|(first, ..)| *first <= origin) - 1
    }
}

#[derive(Default)]
pub(crate) struct Mapped {
    pub(crate) text: String,
    parts: Vec<Part>,
}

#[derive(Clone, Copy)]
struct Part {
    start: usize,
    origin: Origin,
    /// Text that we made up stands, all of it, for the one place that called for it.
    is_made_up: bool,
}

impl Mapped {
    pub(crate) fn written(text: &str, origin: Origin) -> Self {
        let mut mapped = Self::default();
        mapped.push_written(text, origin);
        mapped
    }

    /// Whether it is one stretch of one source, unchanged.
    pub(crate) fn is_as_written(&self) -> bool {
        matches!(self.parts[..], [] | [Part { is_made_up: false, .. }])
    }

    pub(crate) fn origin(&self, offset: usize) -> Origin {
        let count = self.parts.partition_point(|part| part.start <= offset);
        self.parts[..count].last().map_or(0, |part| part.origin_of(offset))
    }

    pub(crate) fn push_written(&mut self, text: &str, origin: Origin) {
        self.push(text, origin, false);
    }

    pub(crate) fn push_made_up(&mut self, text: &str, origin: Origin) {
        self.push(text, origin, true);
    }

    pub(crate) fn push_from(&mut self, other: &Self, range: Range<usize>) {
        let first = other.parts.partition_point(|part| part.start <= range.start).saturating_sub(1);
        for (index, part) in other.parts.iter().enumerate().skip(first) {
            if part.start >= range.end {
                break;
            }
            let start = part.start.max(range.start);
            let end =
                other.parts.get(index + 1).map_or(range.end, |next| next.start.min(range.end));
            self.push(&other.text[start..end], part.origin_of(start), part.is_made_up);
        }
    }

    fn push(&mut self, text: &str, origin: Origin, is_made_up: bool) {
        let start = self.text.len();
        let is_needless = self.parts.last().is_some_and(|last| {
            text.is_empty() || last.is_made_up == is_made_up && last.origin_of(start) == origin
        });
        if !is_needless {
            self.parts.push(Part { start, origin, is_made_up });
        }
        self.text.push_str(text);
    }
}

impl Part {
    fn origin_of(&self, offset: usize) -> Origin {
        if self.is_made_up { self.origin } else { self.origin + offset - self.start }
    }
}
