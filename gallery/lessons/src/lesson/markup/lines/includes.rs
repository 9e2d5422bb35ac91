//! Another file of the course, or a part of one, set into a lesson.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nini_engine::limits;

use super::containers::{Container, Reach};
use super::cursor::Cursor;
use super::directives::LONG_FENCE;
use super::parts::{Showing, find_part, part_mark};
use super::spellings::{Opener, unquoted};
use super::state::{Input, Lines};
use crate::fault::{Place, quote, unreadable};
use crate::lesson::format::Format;
use crate::lesson::front::FrontMatter;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::spans::line_at;
use crate::text;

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
    is_folded: bool,
}

/// Why a file is not included, and the cure.
struct Refusal(String, &'static str);

impl Lines<'_, '_> {
    pub(super) fn include_line(&mut self, content: &str, origin: Origin, input: &Input) -> bool {
        let Some((name, part)) = self.wanted(content) else { return false };
        if let Some(included) = self.load(&name, part, origin, input) {
            self.read_markdown(included, origin);
        }
        true
    }

    /// Notes the files that comments and hidden cells would include, since those are never read.
    pub(in crate::lesson::markup) fn note_hidden_includes(&mut self) {
        let (library, lesson) = (self.notes.library, &self.notes.lesson);
        let mut found = Vec::new();
        for (open, close) in SPELLINGS.into_iter().chain([("![[", "]]")]) {
            for rest in self.notes.hidden.split(open).skip(1) {
                let line = line_at(rest, 0).0;
                let end = line.find(close).filter(|_| !close.is_empty()).unwrap_or(line.len());
                let content = [open, &line[..end], close].concat();
                let Some((name, _)) = self.wanted(&content) else { continue };
                let places = library.places_to_include(&name, lesson, lesson);
                found.extend(places.into_iter().find(|path| path.is_file()));
            }
        }
        self.notes.included_in_hiding.extend(found);
    }

    /// The file that a line includes, and what chooses a part of it.
    fn wanted<'t>(&self, content: &'t str) -> Option<(String, &'t str)> {
        let spelt = spelt(content).map(|(name, part)| (name.to_owned(), part));
        spelt.or_else(|| self.embedded_lesson(content))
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
        let Included { path, real_path, text, part, is_folded } = included;
        let first = self.notes.sources.add(&path, &text, Place::START);
        let outside = self.containers.len();
        self.look_ahead(&text);
        self.write_gap(origin);
        if is_folded {
            let reach = Reach::Until(first + text.len());
            self.open_box(Opener::new("solution", ""), Container::new(reach, origin));
        }
        let floor = self.containers.len();
        self.reading.push(real_path);
        // The whole text is at hand, so that a comment which ends below the part is still one.
        let mut input = Input { text: &text, origin: first, file: &path, next: part.start, floor };
        self.read(&mut input, part.end);
        self.end_gap("This is never closed, so it hides the rest of its file.");
        while part.end < text.len() && self.containers.len() > floor {
            self.close_last();
        }
        self.close_down_to(outside);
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
        if !self.follows_includes {
            return None;
        }
        if self.is_hiding() {
            self.notes.hide(name);
        }
        match self.try_to_load(name, part, input) {
            Ok(included) => {
                let list = match self.is_hiding() {
                    true => &mut self.notes.included_in_hiding,
                    false => &mut self.notes.included_on_show,
                };
                list.push(included.path.to_path_buf());
                Some(included)
            }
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
        let showing = match Format::of(&path) {
            Some(_) => self.showing(&path, &text, front.end, part.start),
            None => Showing::Open,
        };
        if showing == Showing::Hidden && !self.is_hiding() {
            let message = format!("This part of {shown} is left out, because that file hides it.");
            return Err(Refusal(
                message,
                "Remove this line, or move the part out of what hides it.",
            ));
        }
        let is_folded = showing == Showing::Folded;
        Ok(Included { path: path.into(), real_path, text, part, is_folded })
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
