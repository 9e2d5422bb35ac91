//! Markdown as a run of events, fences and the marks that Jupytext leaves between cells.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, OffsetIter, Options, Parser, Tag, TagEnd};

use super::fence::{Dialect, Fence, FenceKind, attributes};
use super::metadata::{Metadata, is_answer, is_hidden};
use crate::names;

/// Not maths, which eats `[$TLX,$TLY]`; not front matter, which eats text between two rules; and not
/// heading attributes, which eat any braces at the end of a heading.
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM);

pub(crate) enum Item<'a> {
    Event(Event<'a>),
    Fence(Fence),
    Marker(Marker),
    /// What nbconvert wrote down of a cell's output, which we draw afresh.
    StoredOutput,
}

/// Where a notebook's cell began or ended.
pub(crate) enum Marker {
    /// `<!-- #region -->` or MyST's `+++`, with the cell's metadata.
    Prose(Metadata),
    Raw,
    End,
}

impl Marker {
    /// Whether the cell that it starts is kept from pupils.
    pub(crate) fn hides(&self) -> bool {
        matches!(self, Self::Prose(metadata) if is_hidden(metadata)) || matches!(self, Self::Raw)
    }

    pub(crate) fn is_answer(&self) -> bool {
        matches!(self, Self::Prose(metadata) if is_answer(metadata))
    }
}

/// The items of `text`, each with the bytes that it came from.
pub(crate) fn scan(text: &str, dialect: Dialect) -> impl Iterator<Item = (Item<'_>, Range<usize>)> {
    let events = Parser::new_ext(text, OPTIONS).into_offset_iter();
    Scan {
        text,
        events,
        dialect,
        is_exported: text.contains("\n    \n!["),
        in_region: false,
        after_cell: false,
    }
}

struct Scan<'a> {
    text: &'a str,
    events: OffsetIter<'a>,
    dialect: Dialect,
    /// Whether nbconvert wrote the file, to judge by its blank lines round a picture.
    is_exported: bool,
    in_region: bool,
    after_cell: bool,
}

impl<'a> Iterator for Scan<'a> {
    type Item = (Item<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let (event, range) = self.events.next()?;
        let source = self.text[range.clone()].trim();
        let item = match &event {
            Event::Start(Tag::CodeBlock(kind)) => {
                Some(self.code_block(kind, &self.text[range.clone()]))
            }
            Event::Start(Tag::Paragraph) if self.after_cell && is_exported_picture(source) => {
                Some(Item::StoredOutput)
            }
            Event::Start(Tag::Paragraph) => myst_break(source).map(Item::Marker),
            Event::Html(_) => self.comment_marker(source).map(Item::Marker),
            _ => None,
        };
        if item.is_some() && event == Event::Start(Tag::Paragraph) {
            self.events.find(|(event, _)| *event == Event::End(TagEnd::Paragraph));
        }
        self.after_cell = matches!(
            item,
            Some(Item::StoredOutput | Item::Fence(Fence { kind: FenceKind::Cell(_), .. }))
        );
        Some((item.unwrap_or(Item::Event(event)), range))
    }
}

impl<'a> Scan<'a> {
    fn code_block(&mut self, kind: &CodeBlockKind, source: &str) -> Item<'a> {
        let mut code = String::new();
        while let Some((Event::Text(text), _)) = self.events.next() {
            code.push_str(&text);
        }
        if kind.is_indented() {
            let is_output = self.after_cell && self.is_exported;
            return if is_output {
                Item::StoredOutput
            } else {
                Item::Fence(Fence::new("", code, true, self.dialect))
            };
        }
        // The parser's own copy of the opening line has lost its backslashes.
        let info =
            source.lines().next().unwrap_or_default().trim().trim_start_matches(['`', '~']).trim();
        let is_closed = source.lines().count() > code.lines().count() + 1
            && source.trim_end().ends_with(['`', '~']);
        let dialect = Dialect {
            plain_is_prose: self.dialect.plain_is_prose || self.in_region,
            ..self.dialect
        };
        Item::Fence(Fence::new(info, code, is_closed, dialect))
    }

    fn comment_marker(&mut self, html: &str) -> Option<Marker> {
        let marker = cell_marker(html)?;
        self.in_region = !matches!(marker, Marker::End);
        Some(marker)
    }
}

/// The marker that a line of HTML is, if it is one of Jupytext's.
pub(crate) fn cell_marker(html: &str) -> Option<Marker> {
    let comment = html.strip_prefix("<!--")?.strip_suffix("-->")?.trim().strip_prefix('#')?;
    let (word, rest) = comment.split_once(' ').unwrap_or((comment, ""));
    match word {
        "region" | "markdown" | "md" => Some(Marker::Prose(attributes(rest))),
        "raw" => Some(Marker::Raw),
        "endregion" | "endmarkdown" | "endmd" | "endraw" => Some(Marker::End),
        _ => None,
    }
}

/// What a reference link or image leads to.
pub(crate) struct Definition {
    /// In lower case.
    pub(crate) label: String,
    /// All of it, on one line.
    pub(crate) line: String,
    pub(crate) range: Range<usize>,
}

/// In the order in which they stand.
pub(crate) fn definitions(text: &str) -> Vec<Definition> {
    if !text.contains("]:") {
        return Vec::new();
    }
    let parser = Parser::new_ext(text, OPTIONS);
    let mut found = Vec::new();
    for (label, definition) in parser.reference_definitions().iter() {
        let range = definition.span.clone();
        let line = text[range.clone()].trim().replace('\n', " ");
        found.push(Definition { label: label.to_lowercase(), line, range });
    }
    found.sort_by_key(|definition| definition.range.start);
    found
}

fn myst_break(paragraph: &str) -> Option<Marker> {
    match paragraph.strip_prefix("+++")?.trim() {
        "" => Some(Marker::Prose(Metadata::new())),
        json => serde_json::from_str(json).ok().map(Marker::Prose),
    }
}

/// `![png](NAME_files/NAME_2_0.png)`, or `output_2_0.png` from JupyterLab's export. A picture with
/// only some of these signs is the teacher's own.
fn is_exported_picture(paragraph: &str) -> bool {
    let Some((alt, url)) = lone_image(paragraph) else { return false };
    let (folder, stem) = names::split_folder(names::stem(url));
    let Some(name) = without_two_numbers(stem) else { return false };
    let is_described_by_type = ["png", "svg", "jpeg"].contains(&alt);
    let is_in_own_folder = names::split_folder(folder).1.strip_suffix("_files") == Some(name);
    is_described_by_type && (is_in_own_folder || name == "output")
}

/// The description and the address, if `paragraph` is one image and nothing else.
fn lone_image(paragraph: &str) -> Option<(&str, &str)> {
    let inside = paragraph.strip_prefix("![")?.strip_suffix(')')?;
    let (alt, url) = inside.split_once("](")?;
    let has_another = url.contains("](");
    if has_another { None } else { Some((alt, url)) }
}

/// An export numbers each picture by its cell, and by its place among that cell's outputs.
fn without_two_numbers(stem: &str) -> Option<&str> {
    let (rest, output) = stem.rsplit_once('_')?;
    let (name, cell) = rest.rsplit_once('_')?;
    let are_numbers = cell.parse::<u16>().is_ok() && output.parse::<u16>().is_ok();
    are_numbers.then_some(name)
}
