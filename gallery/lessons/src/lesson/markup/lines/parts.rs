//! The part of a file that an include asks for, and what stands round it there.

use std::ops::Range;
use std::path::Path;

use super::cursor::{Fence, heading_level};
use super::state::{Input, Lines};
use crate::fault::Place;
use crate::lesson::fence::Dialect;
use crate::lesson::markup::notes::Notes;
use crate::lesson::markup::spans::line_at;
use crate::lesson::scan::{Item, scan};
use crate::names;

/// How a file shows one of its lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Showing {
    Open,
    Folded,
    Hidden,
}

impl Lines<'_, '_> {
    /// Reads `text` from `body` down to the line at `start`, and keeps nothing but how that is shown.
    pub(super) fn showing(&self, file: &Path, text: &str, body: usize, start: usize) -> Showing {
        if start <= body {
            return if start == body { Showing::Open } else { Showing::Hidden };
        }
        let mut notes = Notes::new(self.notes.library, file);
        notes.habits = self.notes.habits;
        let origin = notes.sources.add(&file.into(), text, Place::START);
        let mut trial = Lines::new(&mut notes);
        trial.follows_includes = false;
        trial.look_ahead(text);
        let mut input = Input { text, origin, file, next: body, floor: 0 };
        let mut is_in_comment = false;
        while input.next < start {
            let hidden_before = trial.notes.hidden.len();
            trial.line(&mut input);
            is_in_comment = input.next > start && trial.notes.hidden.len() > hidden_before;
        }
        let has_fold = |lines: &Lines| lines.containers.iter().any(|it| it.is_folded);
        let (was_hiding, was_folded) = (trial.is_hiding(), has_fold(&trial));
        // The line itself may end what is open, as a heading ends a section.
        if input.next == start {
            trial.line(&mut input);
        }
        let markers = scan(&text[body..start], Dialect::default()).filter_map(|item| match item {
            (Item::Marker(marker), _) => Some(marker),
            _ => None,
        });
        let cell = markers.last();
        if is_in_comment
            || was_hiding && trial.is_hiding()
            || cell.as_ref().is_some_and(|cell| cell.hides())
        {
            Showing::Hidden
        } else if was_folded && has_fold(&trial) || cell.is_some_and(|cell| cell.is_answer()) {
            Showing::Folded
        } else {
            Showing::Open
        }
    }
}

/// `body` is where the text starts, after any front matter.
pub(super) fn find_part(text: &str, body: usize, part: &str) -> Option<Range<usize>> {
    if part.is_empty() {
        return Some(body..text.len());
    }
    let mut lines = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let (line, next) = line_at(text, start);
        lines.push((line, start..next));
        start = next;
    }
    if let Some(heading) = part.strip_prefix('#') {
        return section(&lines, heading.rsplit('#').next().unwrap_or_default());
    }
    let part = &part[1..];
    if part.starts_with(char::is_alphabetic) {
        let mut marks = lines.iter().filter(|(line, _)| part_mark(line) == Some(part));
        let start = marks.next()?.1.end;
        return Some(start..marks.next()?.1.start);
    }
    let (first, last) = part.split_once(':').unwrap_or((part, part));
    let number =
        |text: &str, default| if text.is_empty() { Some(default) } else { text.parse().ok() };
    let chosen = lines.get(
        number(first, 1_usize)?.checked_sub(1)?..number(last, lines.len())?.min(lines.len()),
    )?;
    Some(chosen.first()?.1.start..chosen.last()?.1.end)
}

/// From a heading to the next of its level or a higher one.
fn section(lines: &[(&str, Range<usize>)], heading: &str) -> Option<Range<usize>> {
    let (mut found, mut code): (Option<(usize, usize)>, Option<Fence>) = (None, None);
    for (line, range) in lines {
        if let Some(fence) = code {
            code.take_if(|_| fence.is_ended_by(line.trim()));
            continue;
        }
        code = Fence::of(line.trim()).map(|(fence, _)| fence).filter(|fence| fence.is_for_code());
        match (heading_level(line), found) {
            (Some(level), Some((own, start))) if level <= own => return Some(start..range.start),
            (Some(level), None) if names::slug(&line[level..]) == names::slug(heading) => {
                found = Some((level, range.start));
            }
            _ => {}
        }
    }
    Some(found?.1..lines.last()?.1.end)
}

/// The name in a line that starts or ends a part: mdBook's `ANCHOR: name`, or MkDocs's `[start:name]`.
pub(super) fn part_mark(line: &str) -> Option<&str> {
    let marks = ["ANCHOR:", "ANCHOR_END:", "--8<-- [start:", "--8<-- [end:"];
    let (_, rest) = marks.iter().find_map(|mark| line.split_once(mark))?;
    rest.trim_start().split([' ', ']']).next()
}
