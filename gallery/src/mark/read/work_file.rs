//! The text file that **Save my work** downloads.

use std::collections::HashMap;

use nini_lessons::fault::Fault;
use nini_lessons::pupils::WORK_OPENING;
use percent_encoding::percent_decode_str;

use crate::mark::hand_in::{ASK_AGAIN, Kind, Location, MOST_PIECES, Piece, Text, Work, quote};

const VERSION: u64 = 1;
const ENDING: &str = "End of work";
/// The year of work whose time was never kept.
const NO_TIME: &str = "1970-";

/// A piece that is being read.
#[derive(Default)]
struct Draft<'a> {
    piece: Piece,
    /// Nothing for a kind that this release does not know.
    kind: Option<Kind>,
    is_earlier: bool,
    has_tick: bool,
    lines: Vec<&'a str>,
}

pub(super) fn read(text: &str, location: &Location, faults: &mut Vec<Fault>) -> Option<Work> {
    let numbered = (1..).zip(text.lines().map(str::trim_start));
    let mut lines = numbered.filter(|(_, line)| !line.is_empty());
    if let Some(fault) = version_fault(lines.next().map_or("", |(_, line)| line), location) {
        faults.push(fault);
        return None;
    }
    let mut work = Work::default();
    let mut drafts: Vec<Draft> = Vec::new();
    let (mut first_stray, mut is_whole) = (None, false);
    for (number, line) in lines.by_ref() {
        if line.trim_end() == ENDING {
            is_whole = true;
            break;
        }
        if drafts.len() > MOST_PIECES {
            faults.push(location.too_many_pieces());
            return None;
        }
        if let Some(title) = line.strip_prefix("==") {
            drafts.push(Draft::new(title));
            continue;
        }
        let is_understood = match drafts.last_mut() {
            Some(draft) => draft.take(line),
            None => take_heading(&mut work, line),
        };
        if !is_understood {
            first_stray.get_or_insert(number);
        }
    }
    if let Some(number) = first_stray.or(lines.next().map(|(number, _)| number)) {
        let message = format!(
            "Line {number} does not belong in a work file, so some of the work may be missing."
        );
        faults.push(location.warning_at(number, message).hint(ASK_AGAIN));
    }
    if is_whole {
        return Some(Work { pieces: pieces(drafts), ..work });
    }
    let last = drafts.pop();
    let message = match &last {
        Some(last) => format!(
            "This file is cut short. Only the work before {} was read.",
            quote(&last.piece.title)
        ),
        None => "This file is cut short before any work, so it was left out.".to_owned(),
    };
    faults.push(location.warning_at(text.lines().count(), message).hint(ASK_AGAIN));
    last.map(|_| Work { pieces: pieces(drafts), ..work })
}

/// An exercise's earlier texts go in its piece, with those that claim a tick first.
fn pieces(drafts: Vec<Draft>) -> Vec<Piece> {
    let (mut earlier, present): (Vec<_>, Vec<_>) = drafts.into_iter().partition(|it| it.is_earlier);
    let mut pieces: Vec<Piece> = present.into_iter().filter_map(Draft::finish).collect();
    let block = |piece: &Piece| (piece.lesson.clone(), piece.names.clone());
    let mut indices: HashMap<_, usize> = pieces.iter().map(block).zip(0..).collect();
    earlier.retain(|draft| draft.kind == Some(Kind::Exercise));
    earlier.sort_by_key(|draft| !draft.has_tick);
    for Draft { piece, lines, .. } in earlier {
        let index = *indices.entry(block(&piece)).or_insert_with(|| {
            pieces.push(Piece { changed: None, ..piece });
            pieces.len() - 1
        });
        pieces[index].earlier.push(lines.join("\n"));
    }
    pieces
}

fn version_fault(first_line: &str, location: &Location) -> Option<Fault> {
    match first_line.strip_prefix(WORK_OPENING).and_then(|number| number.trim().parse::<u64>().ok())
    {
        Some(VERSION) => None,
        Some(version) if version > VERSION => {
            let message = format!(
                "This work file is of version {version}, and this nini reads version {VERSION}, so it was left out."
            );
            Some(location.warning(message).hint("Install the newest nini."))
        }
        _ => {
            let message = "The first line of this work file is damaged, so it was left out.";
            Some(location.warning(message).hint(ASK_AGAIN))
        }
    }
}

fn take_heading(work: &mut Work, line: &str) -> bool {
    let Some((key, value)) = key_and_value(line) else { return false };
    let text = (!value.is_empty()).then(|| value.to_owned());
    match key {
        "Name" => work.name = text,
        "Course" => work.course = text,
        "Saved" => work.saved = humantime::parse_rfc3339_weak(value).ok(),
        _ => {}
    }
    true
}

fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':').filter(|_| !line.starts_with('|'))?;
    Some((key.trim(), value.trim()))
}

impl<'a> Draft<'a> {
    fn new(title: &str) -> Self {
        let piece = Piece { title: title.trim().to_owned(), ..Piece::default() };
        Self { piece, kind: Some(Kind::Exercise), ..Self::default() }
    }

    /// Whether the line has a meaning here.
    fn take(&mut self, line: &'a str) -> bool {
        if let Some(text) = line.strip_prefix('|') {
            self.lines.push(text.strip_prefix(' ').unwrap_or(text));
            return true;
        }
        let Some((key, value)) = key_and_value(line).filter(|_| self.lines.is_empty()) else {
            return false;
        };
        match key {
            "Kind" => self.kind = kind(value),
            "Lesson" => self.piece.lesson = value.to_owned(),
            "Language" => self.piece.language = Some(value.to_owned()),
            "Names" => self.piece.names = value.split_ascii_whitespace().map(decoded).collect(),
            "Changed" if !value.starts_with(NO_TIME) => self.piece.changed = Some(value.to_owned()),
            "Solved" => self.has_tick = value == "yes",
            "Earlier" => self.is_earlier = value == "yes",
            _ => {}
        }
        true
    }

    fn finish(self) -> Option<Piece> {
        let kind = self.kind?;
        let text = Text { code: self.lines.join("\n"), ..Text::default() };
        Some(Piece { kind, texts: vec![text], ..self.piece })
    }
}

fn kind(word: &str) -> Option<Kind> {
    match word {
        "exercise" => Some(Kind::Exercise),
        "task" => Some(Kind::Task),
        "example" => Some(Kind::Example),
        "drawing" => Some(Kind::Drawing),
        _ => None,
    }
}

fn decoded(name: &str) -> String {
    percent_decode_str(name).decode_utf8_lossy().into_owned()
}
