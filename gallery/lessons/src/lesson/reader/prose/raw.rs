//! Raw HTML, which is also how boxes and formulas arrive.

use pulldown_cmark::Event;

use super::state::Prose;
use crate::fault::quote;
use crate::lesson::html::{self, FORMULA_TAG, Piece, RawTag};
use crate::lesson::markup::formula::mathml;
use crate::lesson::node::Node;

const CURE: &str = "To show it as text, put it between backticks. \
    If you trust it, put `raw-html = true` in course.toml.";

impl Prose<'_, '_> {
    /// Ends the `tags` that a cell has left open.
    pub(in crate::lesson::reader) fn close(&mut self, tags: &[RawTag]) {
        for RawTag { name, .. } in tags.iter().rev() {
            let (name, attributes) = (name.clone(), Vec::new());
            self.tag(RawTag { name, is_closing: true, is_self_closing: false, attributes }, 0);
        }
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
            self.warn(
                *offset,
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
                Piece::Program(text) if self.reader.notes.library.raw_html => {
                    Event::InlineHtml(text.into())
                }
                Piece::Program(_) => continue,
            };
            self.reader.lesson.nodes.push(Node::Prose(event));
        }
    }

    fn tag(&mut self, mut tag: RawTag, offset: usize) {
        if tag.name == FORMULA_TAG {
            return self.formula(&tag, offset);
        }
        if !self.reader.notes.library.raw_html {
            if !tag.is_allowed() {
                if !tag.is_closing {
                    self.warn(
                        offset,
                        &format!("The HTML tag {} was removed.", quote(&format!("<{}>", tag.name))),
                        CURE,
                    );
                }
                return self.drop_program(&tag);
            }
            for lost in tag.sanitize() {
                self.warn(
                    offset,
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
        match tag.name.as_str() {
            "div" | "figure" => self.reader.lesson.labels.extend(tag.get("id").map(str::to_owned)),
            "details" if tag.is_closing => _ = self.open_folds.pop(),
            "details" => self.open_folds.push(offset),
            _ => {}
        }
        self.reader.folds.pass(&tag);
        self.reader.lesson.nodes.push(Node::Tag(tag));
    }

    fn formula(&mut self, tag: &RawTag, offset: usize) {
        let Some(tex) = tag.get("tex").map(|tex| tex.trim().to_owned()) else { return };
        let node = match mathml(&tex, tag.get("display").is_some()) {
            Ok(mathml) => Node::Formula { tex, mathml },
            Err(cause) => {
                let cause = cause.trim_end_matches('.');
                let message =
                    format!("This formula cannot be read, so it is shown as code. {cause}.");
                self.warn(offset, &message, "Mend it. If these are plain dollars, put each with its word between backticks.");
                Node::Prose(Event::Code(tex.into()))
            }
        };
        self.reader.lesson.nodes.push(node);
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
