//! Another file of the course, or a part of one, set into a lesson.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nini_engine::limits;

use super::cursor::{Cursor, Fence, heading_level};
use super::directives::LONG_FENCE;
use super::spellings::unquoted;
use super::state::{Input, Lines};
use crate::fault::{Place, quote, unreadable};
use crate::lesson::format::Format;
use crate::lesson::front::FrontMatter;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::spans::line_at;
use crate::{names, text};

/// What stands before and after the file's name, on a line of its own.
const SPELLINGS: [(&str, &str); 9] = [
    ("{{< include ", ">}}"),
    ("{{<include ", ">}}"),
    ("{{#include ", "}}"),
    ("{{ #include ", "}}"),
    ("--8<-- ", ""),
    ("{% include ", "%}"),
    ("{% include_relative ", "%}"),
    ("{% include-markdown ", "%}"),
    ("{!", "!}"),
];

const MOST_INCLUDES: usize = 2000;
const DEEPEST: usize = 16;

/// A file that has been read, and the part of it that is wanted.
struct Included {
    path: Arc<Path>,
    real_path: PathBuf,
    text: String,
    part: Range<usize>,
}

/// Why a file is not included, and the cure.
struct Refusal(String, &'static str);

impl Lines<'_, '_> {
    pub(super) fn include_line(&mut self, content: &str, origin: Origin, input: &Input) -> bool {
        let wanted = spelt(content).map(|(name, part)| (name.to_owned(), part));
        let Some((name, part)) = wanted.or_else(|| self.embedded_lesson(content)) else {
            return false;
        };
        if let Some(included) = self.load(&name, part, origin, input) {
            self.read_markdown(included, origin);
        }
        true
    }

    /// Obsidian's `![[Lesson]]` or `![[Lesson#Heading]]`.
    fn embedded_lesson<'t>(&self, content: &'t str) -> Option<(String, &'t str)> {
        let inside =
            content.strip_prefix("![[")?.strip_suffix("]]").filter(|it| !it.contains("]]"))?;
        let target = inside.split('|').next().unwrap_or_default();
        let (name, part) = target.split_at(target.find('#').unwrap_or(target.len()));
        let path = self.notes.library.find_by_name(name.trim(), &self.notes.lesson)?;
        (Format::of(Path::new(&path)) == Some(Format::Markdown)).then(|| (format!("/{path}"), part))
    }

    pub(super) fn include_in_code(&mut self, content: &str, origin: Origin, input: &Input) -> bool {
        let is_spelt = content.starts_with("{{") || content.starts_with("--8<--");
        let Some((name, part)) = spelt(content).filter(|_| is_spelt) else { return false };
        if let Some(included) = self.load(name, part, origin, input) {
            self.copy_code(&included);
        }
        true
    }

    pub(super) fn include_directive(
        &mut self,
        directive: &str,
        name: &str,
        options: &mut Attributes,
        origin: Origin,
        input: &Input,
    ) {
        let cuts = |(key, _): &(String, String)| {
            key.starts_with("start-") || key.starts_with("end-") || key == "lines"
        };
        if options.pairs.iter().any(cuts) {
            options.pairs.clear();
            let message = "This file is left out, because nini cannot take just this part of it.";
            return self.warn(
                origin,
                message,
                "Put the part in a file of its own, and include that.",
            );
        }
        let Some(included) = self.load(name, "", origin, input) else { return };
        if directive == "include" {
            return self.read_markdown(included, origin);
        }
        self.write_caption(options, origin);
        let language = options.take("language").unwrap_or_else(|| "text".to_owned());
        self.write(&format!("{LONG_FENCE}{{.{}}}", language.replace('`', "")), origin);
        self.copy_code(&included);
        self.write(LONG_FENCE, origin);
    }

    fn read_markdown(&mut self, included: Included, origin: Origin) {
        let Included { path, real_path, text, part } = included;
        let first = self.notes.sources.add(&path, &text, Place::START);
        let floor = self.containers.len();
        self.look_ahead(&text);
        self.write_gap(origin);
        self.reading.push(real_path);
        self.read(&mut Input {
            text: &text[..part.end],
            origin: first,
            file: &path,
            next: part.start,
            floor,
        });
        self.close_down_to(floor);
        self.reading.pop();
        self.write_gap(origin);
    }

    fn copy_code(&mut self, included: &Included) {
        let first = self.notes.sources.add(&included.path, &included.text, Place::START);
        let mut start = included.part.start;
        while start < included.part.end {
            let (line, next) = line_at(&included.text, start);
            if part_mark(line).is_none() {
                let written = Mapped::written(line, first + start);
                self.write_line(&written, Cursor::new(line), self.containers.len());
            }
            start = next;
        }
    }

    fn load(&mut self, name: &str, part: &str, origin: Origin, input: &Input) -> Option<Included> {
        if self.is_hiding() {
            self.notes.hide(name);
        }
        match self.try_to_load(name, part, input) {
            Ok(included) => Some(included),
            Err(Refusal(message, hint)) => {
                self.warn(origin, &message, hint);
                None
            }
        }
    }

    fn try_to_load(&mut self, name: &str, part: &str, input: &Input) -> Result<Included, Refusal> {
        let shown = quote(name.trim_start_matches('/'));
        self.include_count += 1;
        if self.include_count > MOST_INCLUDES || self.included_bytes > limits::LESSON_BYTES / 10 {
            let message =
                format!("{shown} is left out, because this lesson includes too much already.");
            return Err(Refusal(message, "Split the lesson."));
        }
        let (path, real_path) = self.locate(name, input)?;
        let is_lesson = self.notes.lesson.canonicalize().is_ok_and(|lesson| lesson == real_path);
        if is_lesson || self.reading.contains(&real_path) || self.reading.len() >= DEEPEST {
            let message =
                format!("{shown} is left out here, because it would include itself without end.");
            return Err(Refusal(message, "Remove this line."));
        }
        if Format::of(&path) == Some(Format::Notebook) {
            let message = format!("{shown} is left out, because a notebook cannot be included.");
            return Err(Refusal(
                message,
                "Link to it, or make Markdown of it with `nini convert`.",
            ));
        }
        let read = text::read(&path, limits::LESSON_BYTES);
        let text =
            read.map_err(|error| Refusal(unreadable(&error), "Include only plain text."))?.content;
        self.included_bytes += text.len();
        let (front, fault) = match Format::of(&path) {
            Some(_) => FrontMatter::split(&text, &path, None),
            None => Default::default(),
        };
        self.notes.faults.extend(fault);
        if front.is_draft() {
            let message = format!("{shown} is left out, because it is a draft.");
            return Err(Refusal(message, "When it is ready, take `draft: true` out of it."));
        }
        let Some(part) = find_part(&text, front.end, part) else {
            let message = format!("{shown} is left out, because it has no part {}.", quote(part));
            return Err(Refusal(message, "Name one of its headings, or include the whole file."));
        };
        Ok(Included { path: path.into(), real_path, text, part })
    }

    /// The file's path as the course spells it, and its real one.
    fn locate(&mut self, name: &str, input: &Input) -> Result<(PathBuf, PathBuf), Refusal> {
        let library = self.notes.library;
        let candidates = library.places_to_include(name, input.file, &self.notes.lesson);
        let found = candidates.iter().find(|path| path.is_file()).cloned();
        let is_outside = candidates.is_empty();
        self.notes.included.extend(candidates);
        if found.is_none() && !is_outside {
            let message = format!("The course has no file {} to include.", quote(name));
            return Err(Refusal(message, "Write its path from this file."));
        }
        let real_path = found.as_ref().and_then(|path| library.real_path_within(path));
        found.zip(real_path).ok_or_else(|| {
            let message =
                format!("{} is left out, because it is not a part of the course.", quote(name));
            Refusal(
                message,
                "Copy it into the course, under a name that does not start with a dot.",
            )
        })
    }
}

/// The file that a line includes, and what follows its name to choose a part: `:2:10` or `:name`.
fn spelt(content: &str) -> Option<(&str, &str)> {
    let inside = |(open, close): &(&str, &str)| content.strip_prefix(open)?.strip_suffix(close);
    let wanted = unquoted(SPELLINGS.iter().find_map(inside)?.trim());
    let is_file = wanted.contains('.') && !wanted.contains(['=', '{', '}']);
    is_file.then(|| wanted.split_at(wanted.find(':').unwrap_or(wanted.len())))
}

/// `body` is where the text starts, after any front matter.
fn find_part(text: &str, body: usize, part: &str) -> Option<Range<usize>> {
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
fn part_mark(line: &str) -> Option<&str> {
    let marks = ["ANCHOR:", "ANCHOR_END:", "--8<-- [start:", "--8<-- [end:"];
    let (_, rest) = marks.iter().find_map(|mark| line.split_once(mark))?;
    rest.trim_start().split([' ', ']']).next()
}
