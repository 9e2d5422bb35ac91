//! What follows a closing bracket: an address, attributes, or both.

use std::ops::Range;

use super::paragraph::Paragraph;
use crate::lesson::html::FOLD_END;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::spans::{between, line_at};
use crate::lesson::markup::{html, kinds};

/// Pandoc's classes for which HTML has an element.
const ELEMENTS: [(&str, &str); 4] =
    [("underline", "u"), ("ul", "u"), ("mark", "mark"), ("kbd", "kbd")];

/// A link or an image with its address in round brackets.
struct Inline<'a> {
    /// From its `[`, or its `!`, to its `)`.
    range: Range<usize>,
    /// Where its `]` stands.
    close: usize,
    address: &'a str,
    title: Option<&'a str>,
}

impl Paragraph<'_, '_> {
    pub(super) fn open_bracket(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        if let Some((_, length)) = between(rest, "[@", "]")
            && !rest[length..].starts_with(['(', '['])
            && self.reference_label(at + 1).is_none()
        {
            return Some(self.warn_of_mark(at..at + length));
        }
        self.brackets.push(at);
        None
    }

    pub(super) fn close_bracket(&mut self, close: usize) -> Option<usize> {
        let (text, open) = (self.text, self.brackets.pop()?);
        let rest = &text[close + 1..];
        if rest.starts_with(':')
            && text[..open].trim_end_matches([' ', '>']).rsplit('\n').next() == Some("")
            && !text[open..].starts_with("[^")
        {
            return Some(self.definition(close + 2));
        }
        let Some(inside) = in_round_brackets(rest) else { return self.span(open, close) };
        let is_image = text[..open].ends_with('!');
        let (address, title) = split_title(inside.trim());
        let range = open - usize::from(is_image)..close + inside.len() + 3;
        let moved = self.notes.moved_address(address.trim_matches(['<', '>']), self.origin(close));
        let mut link = Inline { range, close, address: moved.as_deref().unwrap_or(address), title };
        let end = link.range.end;
        let size = split_size(&text[open + 1..close]).filter(|_| is_image);
        let written = Attributes::at(&text[end..]);
        if written.is_none() && size.is_none() {
            let Some(moved) = &moved else { return self.mend_address(&link, is_image) };
            let start = close + 2 + inside.len() - inside.trim_start().len();
            self.replace(start..start + address.len(), moved);
            return Some(end);
        }
        let (mut attributes, length) = written.unwrap_or_default();
        if let Some((words, size)) = size {
            link.close = open + 1 + words.len();
            attributes.pairs.extend(size.pairs);
        }
        if kinds::hides(&attributes) {
            return Some(self.hide(link.range.start..end + length));
        }
        if let Some(title) = link.title {
            attributes.set("title", title);
        }
        match is_image {
            true => self.image(&link, &mut attributes, end + length),
            false => self.link(&link, &mut attributes, end + length),
        }
        self.warn_of_options(&attributes, end);
        Some(end + length)
    }

    /// Passes the address of a link's definition, which is not prose, and mends any spaces in it.
    fn definition(&mut self, start: usize) -> usize {
        let (line, _) = line_at(self.text, start);
        let (address, _) = split_title(line.trim());
        let at = start + line.len() - line.trim_start().len();
        if let Some(moved) =
            self.notes.moved_address(address.trim_matches(['<', '>']), self.origin(at))
        {
            self.replace(at..at + address.len(), moved);
        } else if address.contains(' ') && self.notes.library.has_file(address, &self.notes.lesson)
        {
            self.replace(at..at + address.len(), address.replace(' ', "%20"));
        }
        start + line.len()
    }

    /// Markdown allows no bare space in an address, but if there is such a file, that is what is meant.
    fn mend_address(&mut self, link: &Inline, is_image: bool) -> Option<usize> {
        let Inline { address, close, .. } = *link;
        let end = link.range.end;
        if !address.contains(' ') || address.starts_with('<') {
            return Some(end);
        }
        // HackMD's size: `![](cat.png =200x100)`.
        if let Some((address, size)) = address.rsplit_once(" =").filter(|_| is_image) {
            let mut attributes = size_attributes(size)?;
            self.image(
                &Inline { address, range: link.range.clone(), ..*link },
                &mut attributes,
                end,
            );
            return Some(end);
        }
        let path = address.split('#').next().unwrap_or_default();
        let has_extension = path.rsplit_once('.').is_some_and(|(_, extension)| {
            (2..=5).contains(&extension.len())
                && extension.starts_with(char::is_alphabetic)
                && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
        });
        // One that names no file of ours is then told of as any broken link is.
        let is_address = is_image
            || has_extension
            || address.starts_with("http")
            || self.notes.library.has_file(path, &self.notes.lesson);
        if !is_address || address.contains(['{', '<', '\n']) {
            return None;
        }
        let title = link
            .title
            .map(|title| format!(" \"{}\"", title.replace('"', "&quot;")))
            .unwrap_or_default();
        Some(self.replace(close + 2..end - 1, address.replace(' ', "%20") + &title))
    }

    fn image(&mut self, image: &Inline, attributes: &mut Attributes, end: usize) {
        let address = image.address.trim_matches(['<', '>']);
        let is_alone =
            self.text[..image.range.start].trim().is_empty() && self.text[end..].trim().is_empty();
        let label = attributes.id.take_if(|id| is_alone && id.starts_with("fig-"));
        let words = self.edited(image.range.start + 2..image.close);
        let mut tag = html::image(address, &words, attributes);
        if kinds::is_answer(attributes) {
            tag = [&self.inline_fold(), &tag, FOLD_END].concat();
        }
        let html = match label {
            Some(label) => {
                let name =
                    self.numbers.name(&label).map(|name| format!("{}: ", html::escape(name)));
                let caption = name.unwrap_or_default() + &html::phrase(&words);
                format!(
                    "<figure{}>{tag}<figcaption>{caption}</figcaption></figure>",
                    html::id(Some(&label))
                )
            }
            // Alone on its line, a tag would start a block of HTML.
            None => format!("<span>{tag}</span>"),
        };
        self.replace(image.range.start..end, html);
    }

    fn link(&mut self, link: &Inline, attributes: &mut Attributes, end: usize) {
        let mut tag =
            format!("<a href=\"{}\"", html::escape(link.address.trim_matches(['<', '>'])));
        tag += &html::id(attributes.id.as_deref());
        for key in ["target", "rel", "title", "download"] {
            tag.extend(
                attributes.take(key).map(|value| format!(" {key}=\"{}\"", html::escape(&value))),
            );
        }
        self.replace(link.range.start..link.range.start + 1, tag + ">");
        self.replace(link.close..end, "</a>");
    }

    /// Pandoc's `[words]{.underline}`.
    fn span(&mut self, open: usize, close: usize) -> Option<usize> {
        let (mut attributes, length) = Attributes::at(&self.text[close + 1..])?;
        let end = close + 1 + length;
        let before = &self.text[..open];
        if before.ends_with([']', '!']) {
            // A link or an image by reference, which keeps its brackets.
            self.warn_of_options(&attributes, close + 1);
            return Some(self.replace(close + 1..end, ""));
        }
        if kinds::hides(&attributes) {
            return Some(self.hide(open..end));
        }
        if !attributes.are_unmistakable()
            && attributes.get("dir").or(attributes.get("lang")).is_none()
        {
            return None;
        }
        attributes.pairs.retain(|(key, _)| !key.ends_with("-format"));
        let element = ELEMENTS.iter().find(|(class, _)| attributes.has_class(class));
        let element = element.map_or("span", |(_, element)| element);
        let mut tag = format!("<{element}{}", html::id(attributes.id.as_deref()));
        for key in ["style", "dir", "lang", "title"] {
            tag.extend(
                attributes.take(key).map(|value| format!(" {key}=\"{}\"", html::escape(&value))),
            );
        }
        self.warn_of_options(&attributes, close + 1);
        let (fold, fold_end) = match kinds::is_answer(&attributes) {
            true => (self.inline_fold(), FOLD_END),
            false => Default::default(),
        };
        self.replace(open..open + 1, format!("{fold}{tag}>"));
        Some(self.replace(close..end, format!("</{element}>{fold_end}")))
    }
}

/// Obsidian's `A cat|200`. In a table the bar has a backslash before it.
fn split_size(description: &str) -> Option<(&str, Attributes)> {
    let (words, size) = description.rsplit_once('|')?;
    Some((words.trim_end_matches('\\'), size_attributes(size.trim())?))
}

/// `200` or `200x100`.
pub(super) fn size_attributes(size: &str) -> Option<Attributes> {
    let (width, height) = size.split_once('x').unwrap_or((size, ""));
    let mut attributes = Attributes::default();
    for (key, length) in [("width", width), ("height", height)] {
        if !length.is_empty() {
            length.trim_end_matches('%').parse::<u32>().ok()?;
            attributes.set(key, length);
        }
    }
    (!attributes.pairs.is_empty()).then_some(attributes)
}

fn in_round_brackets(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?;
    let mut depth = 0;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'(' if depth < 4 => depth += 1,
            b'(' => return None,
            b')' if depth == 0 => return Some(&inside[..at]),
            b')' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn split_title(inside: &str) -> (&str, Option<&str>) {
    for (open, close) in [('"', '"'), ('\'', '\''), ('(', ')')] {
        let Some(rest) = inside.strip_suffix(close) else { continue };
        let mut starts = rest.match_indices(open).map(|(at, _)| at);
        if let Some(at) = starts.find(|at| rest[..*at].ends_with([' ', '\n'])) {
            return (rest[..at].trim_end(), Some(&rest[at + 1..]));
        }
    }
    (inside, None)
}
