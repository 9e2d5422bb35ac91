//! Raw HTML, and the `:::` boxes of Quarto and MyST, which become HTML.

use nini_engine::message::escape_markup;
use pulldown_cmark::Event;

use super::Prose;
use crate::fault::quote;
use crate::lesson::html::{self, Piece, RawTag};
use crate::lesson::node::Node;

const CURE: &str = "To show it as text, put it between backticks. \
    If you trust it, put `raw-html = true` in course.toml.";
const ALERTS: [&str; 5] = ["note", "tip", "important", "warning", "caution"];

impl Prose<'_> {
    /// Whether the text at `offset` is part of a line that opens or closes a box.
    pub(super) fn is_box_line(&mut self, offset: usize) -> bool {
        if !self.starts_line(offset) || !self.text[offset..].starts_with(":::") {
            return self.box_line.contains(&offset);
        }
        let line = self.text[offset..].lines().next().unwrap_or_default();
        self.box_line = offset..offset + line.len();
        let about = line.trim_matches([':', ' ']);
        let mut words = about.split(|character: char| !character.is_alphabetic());
        let html = match words.find(|word| ALERTS.contains(word)) {
            Some(kind) => format!("<div class=\"alert {kind}\">"),
            None if about.is_empty() => "</div>".to_owned(),
            None => "<div>".to_owned(),
        };
        self.raw_html(&[(html, offset)]);
        // Quarto has `title="…"`, and MyST puts a title after the braces.
        let quoted = about.split_once("title=\"").and_then(|(_, rest)| rest.split('"').next());
        let title = quoted.or_else(|| Some(about.rsplit_once('}')?.1.trim()));
        if let Some(title) = title.filter(|title| !title.is_empty()) {
            let title = escape_markup(title);
            self.raw_html(&[(format!("<p class=\"label\">{title}</p><p>"), offset)]);
        }
        true
    }

    pub(super) fn html_block(&mut self) {
        let lines = std::mem::take(&mut self.html);
        let opens_fence = |line: &str| line.starts_with("```") || line.starts_with("~~~");
        let is_verbatim = lines.first().is_some_and(|(line, _)| {
            ["<!--", "<pre", "<script"].iter().any(|start| line.trim_start().starts_with(start))
        });
        if let Some((_, offset)) =
            lines.iter().find(|(line, _)| opens_fence(line.trim_start())).filter(|_| !is_verbatim)
        {
            let place = self.locator.place(*offset);
            self.warn(
                place,
                "This code block is read as plain text, because it follows an HTML tag directly.",
                "Put an empty line above it.",
            );
        }
        self.raw_html(&lines);
    }

    pub(super) fn raw_html(&mut self, lines: &[(String, usize)]) {
        for (piece, offset) in html::pieces(lines) {
            let event = match piece {
                Piece::Tag(tag) => {
                    self.tag(tag, offset);
                    continue;
                }
                Piece::Text(text) => Event::Text(text.into()),
                Piece::Program(text) if self.reader.raw_html => Event::InlineHtml(text.into()),
                Piece::Program(_) => continue,
            };
            self.reader.lesson.nodes.push(Node::Prose(event));
        }
    }

    fn tag(&mut self, mut tag: RawTag, offset: usize) {
        let place = self.locator.place(offset);
        if !self.reader.raw_html {
            if !tag.is_allowed() {
                if !tag.is_closing {
                    self.warn(
                        place,
                        &format!("The HTML tag {} was removed.", quote(&format!("<{}>", tag.name))),
                        CURE,
                    );
                }
                return self.drop_program(&tag);
            }
            for lost in tag.sanitize() {
                self.warn(
                    place,
                    &format!("{} was removed from this `<{}>` tag.", quote(&lost), tag.name),
                    CURE,
                );
            }
            if tag.nests() {
                self.reader.open_tags = self
                    .reader
                    .open_tags
                    .saturating_add_signed(if tag.is_closing { -1 } else { 1 });
            }
        }
        for (url, is_embedded) in tag.addresses() {
            *url = self.link(url, offset, is_embedded);
        }
        for anchor in tag.anchors() {
            self.reader.anchors.claim(anchor);
        }
        self.reader.lesson.nodes.push(Node::Tag(tag));
    }

    /// Within a paragraph, the inside of a removed `<script>` arrives as ordinary text.
    fn drop_program(&mut self, tag: &RawTag) {
        let nodes = &mut self.reader.lesson.nodes;
        if !["script", "style"].contains(&tag.name.as_str()) {
            return;
        }
        if !tag.is_closing {
            self.program_start = Some(nodes.len());
        } else if let Some(start) = self.program_start.take()
            && nodes[start..]
                .iter()
                .all(|node| matches!(node, Node::Prose(Event::Text(_) | Event::SoftBreak)))
        {
            nodes.truncate(start);
        }
    }
}
