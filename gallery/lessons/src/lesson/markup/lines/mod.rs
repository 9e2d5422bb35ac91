//! The pass over whole lines. It follows quotes, lists and code as Markdown does, and so finds the
//! boxes, comments and includes among them.

mod boxes;
mod classes;
mod comments;
mod containers;
mod cursor;
mod directives;
mod endings;
mod gaps;
mod includes;
mod options;
mod parts;
mod percents;
mod spellings;
mod state;
mod strays;

use nini_engine::limits;

pub(super) use comments::EMPTY_COMMENT;
pub(super) use spellings::github_alert;
pub(super) use state::{Lines, Unboxed};

use super::mapped::{Mapped, Origin};
use super::spans::{between, line_at};
use crate::lesson::html::RawTag;
use containers::{Container, Reach};
use cursor::{Cursor, Fence, heading_level, is_rule};
use spellings::Opener;
use state::{Input, Verbatim};

/// Elements whose insides are not Markdown, even after an empty line.
const VERBATIM_HTML: [(&str, &str); 3] =
    [("<script", "</script>"), ("<style", "</style>"), ("<pre", "</pre>")];
const HTML_BOXES: [&str; 7] =
    ["div", "details", "figure", "section", "aside", "center", "blockquote"];

impl Lines<'_, '_> {
    /// A box that waits for its closing line stays open for the `later` cells of Markdown, if there are any.
    pub(super) fn rewrite(&mut self, text: &str, origin: Origin, later: &[&str]) -> Unboxed {
        let file = self.notes.lesson.clone();
        let mut input = Input { text, origin, file: &file, next: 0, floor: 0 };
        self.out.text.push_made_up("", origin);
        self.resume_gap(&mut input);
        self.read(&mut input, text.len());
        self.settle_gap(later);
        let lasting = self.containers.iter().take_while(|it| it.reach.is_unmarked()).count();
        self.close_down_to(if later.is_empty() { 0 } else { lasting });
        std::mem::take(&mut self.out)
    }

    fn read(&mut self, input: &mut Input, end: usize) {
        while input.next < end {
            self.line(input);
        }
        self.end_verbatim(input.origin + end);
        (self.in_paragraph, self.in_html, self.in_formula) = (false, false, false);
    }

    fn line(&mut self, input: &mut Input) {
        let start = input.next;
        let (text, next) = line_at(input.text, start);
        input.next = next;
        let written = Mapped::written(text, input.origin + start);
        let mut cursor = Cursor::new(text);
        self.close_reached(input.origin + start, input.floor);
        let depth = self.enter(&mut cursor, input.floor);
        if let Some(verbatim) = self.verbatim {
            if depth == self.containers.len() {
                if matches!(verbatim, Verbatim::Html("</pre>")) && text.contains("<!--") {
                    let line = self.without_comments(input, start + cursor.at).unwrap_or_default();
                    return self.verbatim_line(verbatim, &line, cursor.moved_to(&line.text), input);
                }
                return self.verbatim_line(verbatim, &written, cursor, input);
            }
            self.end_verbatim(written.origin(0));
        }
        let content = cursor.content();
        let is_nested_fence = content.starts_with(":::") && self.is_in_fenced_box();
        let may_be_code = !self.in_paragraph && !self.in_html && !is_nested_fence;
        let is_code = cursor.indent() >= 4
            && may_be_code
            && !self.is_box_in_code(content, written.origin(cursor.content_start()));
        if content.is_empty() || is_code {
            self.close_down_to(depth);
            (self.in_paragraph, self.in_html, self.in_formula) = (false, false, false);
            self.write_line(&written, cursor, depth);
            return;
        }
        let Some(line) = self.without_comments(input, start + cursor.at) else {
            return self.close_down_to(if self.in_paragraph {
                self.containers.len()
            } else {
                depth
            });
        };
        let cursor = cursor.moved_to(&line.text);
        if self.in_paragraph && (self.in_formula || !may_start_block(cursor)) {
            // A paragraph may go on without the marks of what it stands in, but a box must hold it.
            let is_in_box = self.containers[depth..].iter().any(|it| it.prefix.is_empty());
            if !self.stray(&line, cursor, input) {
                self.prose(&line, cursor, if is_in_box { self.containers.len() } else { depth });
            }
            return;
        }
        self.close_down_to(depth);
        if !self.close_box(cursor.content(), input.floor) {
            self.block(&line, cursor, input);
        }
    }

    fn is_in_fenced_box(&self) -> bool {
        self.containers.iter().any(|container| matches!(container.reach, Reach::Fenced(_)))
    }

    fn close_box(&mut self, content: &str, floor: usize) -> bool {
        let ends = |container: &Container| container.reach.is_ended_by(content);
        let Some(index) = self.containers[floor..].iter().rposition(ends) else { return false };
        self.close_down_to(floor + index + 1);
        self.close_last();
        true
    }

    /// Opens the quotes and list items that start on this line, and deals with what they hold.
    fn block(&mut self, line: &Mapped, mut cursor: Cursor, input: &mut Input) {
        let has_room = |lines: &Self| lines.containers.len() <= limits::NESTING;
        while has_room(self) {
            let origin = line.origin(cursor.content_start());
            self.heed_class_below(cursor, origin, input);
            if cursor.take_quote_mark() {
                self.in_paragraph = false;
                if self.open_quote(cursor, origin, input) {
                    return;
                }
            } else if let Some(mark) = cursor.take_item_mark() {
                self.in_paragraph = false;
                self.containers.push(Container::item(mark, origin));
            } else if let Some(mark) = cursor.take_footnote_mark() {
                self.in_paragraph = false;
                let is_hidden = self.is_only_for_hidden_text(mark, input);
                self.containers.push(Container { is_hidden, ..Container::footnote(mark, origin) });
            } else {
                break;
            }
        }
        let (content, origin) = (cursor.content(), line.origin(cursor.content_start()));
        let is_dealt_with = has_room(self)
            && (self.fenced(line, cursor, input)
                || self.open_indented(cursor, origin, input)
                || self.open_named(content, origin, input)
                || self.include_line(content, origin, input)
                || self.label(content, origin)
                || self.hidden_definition(content, input)
                || self.markdown_in_html(line, cursor, input)
                || self.stray(line, cursor, input));
        if !is_dealt_with {
            self.leaf(line, cursor, input);
        }
    }

    fn leaf(&mut self, line: &Mapped, cursor: Cursor, input: &mut Input) {
        let content = cursor.content();
        let level = heading_level(content);
        let answer = self.start_section(content, line.origin(cursor.at), input);
        let depth = self.containers.len();
        if let Some((_, end)) = VERBATIM_HTML.iter().find(|(start, _)| content.starts_with(start)) {
            self.verbatim = (!content.contains(end)).then_some(Verbatim::Html(end));
            self.in_paragraph = false;
            self.write_line(line, cursor, depth);
            return;
        }
        self.in_html |=
            content.starts_with('<') && content.ends_with('>') && !content.starts_with("<!");
        let stands_alone = level.is_some() || is_rule(content) || content.starts_with("<!--");
        self.in_paragraph &= !stands_alone && !content.starts_with('|');
        self.prose(line, cursor, depth);
        self.in_paragraph &= !stands_alone && !content.is_empty();
        if let Some(section) = answer {
            if level.is_none() {
                // The line under the heading is a part of it.
                self.line(input);
            }
            self.open_box(Opener::new("solution", ""), section);
        }
    }

    /// MkDocs's and Jekyll's `<div markdown>`. An empty line after a tag is what makes Markdown of the rest.
    fn markdown_in_html(&mut self, line: &Mapped, cursor: Cursor, input: &mut Input) -> bool {
        let (content, start) = (cursor.content(), cursor.content_start());
        let Some((inside, mut length)) = between(content, "<", ">") else { return false };
        if self.has_markdown_in_html && inside == "summary" && content.ends_with("</summary>") {
            length = content.len();
        } else {
            let tag = inside.contains("markdown").then(|| RawTag::parse(content)).flatten();
            let asks = |tag: RawTag| {
                HTML_BOXES.contains(&tag.name.as_str())
                    && tag.get("markdown").is_some_and(|value| value != "0")
            };
            if !tag.is_some_and(asks) {
                return false;
            }
        }
        (self.has_markdown_in_html, self.in_html) = (true, false);
        self.write_apart(&content[..length], line.origin(start));
        // What follows on the line is read as if it were the next.
        let mut rest = Mapped::default();
        let end = start + content.len();
        rest.push_from(line, end - content[length..].trim_start().len()..end);
        if !rest.text.is_empty() {
            self.leaf(&rest, Cursor::new(&rest.text), input);
        }
        true
    }

    fn prose(&mut self, line: &Mapped, cursor: Cursor, depth: usize) {
        if let Some(written) = self.write_line(line, cursor, depth) {
            let Unboxed { text, paragraphs } = &mut self.out;
            let is_next_line =
                |end: usize| text.text[end..written.start].matches('\n').count() == 1;
            match paragraphs.last_mut() {
                Some(last) if self.in_paragraph && is_next_line(last.end) => last.end = written.end,
                _ => paragraphs.push(written),
            }
        }
        let content = cursor.content();
        let marks_formula = self.in_formula || content.starts_with("$$");
        self.in_formula ^= marks_formula && content.matches("$$").count() % 2 == 1;
        self.in_paragraph = true;
    }

    fn verbatim_line(&mut self, verbatim: Verbatim, line: &Mapped, cursor: Cursor, input: &Input) {
        let (content, origin) = (cursor.content(), line.origin(cursor.content_start()));
        let depth = self.containers.len();
        match verbatim {
            Verbatim::Html(end) => {
                self.write_line(line, cursor, depth);
                self.verbatim.take_if(|_| content.contains(end));
            }
            Verbatim::Code { fence, ending, .. }
                if cursor.indent() < 4 && fence.is_ended_by(content) =>
            {
                if ending.is_none() {
                    self.write_line(line, cursor, depth);
                }
                self.end_verbatim(origin);
            }
            Verbatim::Code { is_program, .. } => {
                if !(is_program && self.include_in_code(content, origin, input)) {
                    self.write_line(line, cursor, depth);
                }
            }
        }
    }

    fn end_verbatim(&mut self, origin: Origin) {
        if let Some(Verbatim::Code { ending: Some(ending), .. }) = self.verbatim {
            self.write(ending, origin);
        }
        self.verbatim = None;
    }
}

/// Whether the line needs a closer look before it is taken for more of a paragraph.
fn may_start_block(mut cursor: Cursor) -> bool {
    let content = cursor.content();
    let starts = ["::", "!!!", "???", "===", "--", "{{", "{%", "{:", "{!", "![[", "<", ">", "|"];
    let is_fence =
        Fence::of(content).is_some_and(|(fence, _)| !fence.is_for_code() || cursor.indent() < 4);
    is_fence
        || starts.iter().any(|start| content.starts_with(start))
        || content.ends_with(")=")
        || heading_level(content).is_some()
        || is_rule(content)
        || content.starts_with('[') && content.contains("]:")
        || cursor.take_item_mark().is_some()
}
