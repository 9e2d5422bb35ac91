//! Comments, and HTML that is marked as hidden.

use super::endings::{Ending, Gap};
use super::percents;
use super::state::{Input, Lines};
use crate::lesson::html::RawTag;
use crate::lesson::markup::attributes::Attributes;
use crate::lesson::markup::kinds;
use crate::lesson::markup::mapped::{Mapped, Origin};
use crate::lesson::markup::spans::{between, code_length, line_at};
use crate::lesson::scan::cell_marker;

/// All that is left of an HTML comment on lines of its own, which parts the blocks round it.
pub(in crate::lesson::markup) const EMPTY_COMMENT: &str = "<!-- -->";

const COMMENTS: [(&str, &str); 10] = [
    ("<!--", "-->"),
    ("%%", "%%"),
    ("{/*", "*/}"),
    ("{{/*", "*/}}"),
    ("{{- /*", "*/ -}}"),
    ("{>>", "<<}"),
    ("{# ", "#}"),
    ("{::comment}", "{:/comment}"),
    ("{% comment", "endcomment"),
    ("{%- comment", "endcomment"),
];

impl Lines<'_, '_> {
    /// The line from byte `start` on. A comment of several lines joins its first to its last. There
    /// is nothing if the line was all comment.
    pub(super) fn without_comments(&mut self, input: &mut Input, start: usize) -> Option<Mapped> {
        let (text, mut end) = (input.text, start + line_at(input.text, start).0.len());
        let content = text[start..end].trim();
        if cell_marker(content).is_some() {
            return Some(Mapped::written(&text[start..end], input.origin + start));
        }
        if self.is_comment_line(content) {
            self.notes.hide(content);
            return None;
        }
        let (mut line, mut copied, mut at) = (Mapped::default(), start, start);
        while let Some(gap) = text[at..end].find(['`', '\\', '<', '%', '{']) {
            at += gap;
            let rest = &text[at..end];
            if rest.starts_with('`') {
                at += code_length(rest);
            } else if let Some(escaped) = rest.strip_prefix('\\') {
                at += 1 + escaped.chars().next().map_or(0, char::len_utf8);
            } else if let Some(after) = self.comment_end(input, start, at) {
                line.push_written(&text[copied..at], input.origin + copied);
                self.notes.hide(&text[at..after]);
                (copied, at) = (after, after);
                if after > end {
                    let (last_line, next) = line_at(text, after);
                    (end, input.next) = (after + last_line.len(), next);
                }
            } else {
                at += 1;
            }
        }
        // Space that a comment leaves at the start of a line must not make it code.
        let tail = &text[copied..end];
        let is_after_comment = copied > start && line.text.trim().is_empty();
        let tail = if is_after_comment { tail.trim_start() } else { tail };
        line.push_written(tail, input.origin + end - tail.len());
        if copied == start || !line.text.trim().is_empty() {
            return Some(line);
        }
        line.push_made_up(EMPTY_COMMENT, input.origin + start);
        content.starts_with('<').then_some(line)
    }

    /// MyST's `% words`, and a link's definition that is only there to hold words: `[//]: # (words)`.
    fn is_comment_line(&self, content: &str) -> bool {
        if content.starts_with('%') {
            return self.notes.habits.is_myst && !content.starts_with("%%");
        }
        let Some((label, address)) =
            content.strip_prefix('[').and_then(|rest| rest.split_once("]:"))
        else {
            return false;
        };
        let leads_nowhere = matches!(address.split_whitespace().next(), Some("#" | "<>"));
        leads_nowhere && (label == "//" || label.contains(' ') || label.contains("comment"))
    }

    /// Hides a link's definition if only hidden text uses it.
    pub(super) fn hidden_definition(&mut self, content: &str, input: &Input) -> bool {
        let Some((_, length)) = between(content, "[", "]:") else { return false };
        let is_hidden = self.is_only_for_hidden_text(&content[..length - 1], input);
        if is_hidden {
            self.notes.hide(content);
        }
        is_hidden
    }

    /// Whether `mark`, such as `[^1]`, stands in hidden text and nowhere else.
    pub(super) fn is_only_for_hidden_text(&self, mark: &str, input: &Input) -> bool {
        self.notes.hidden.contains(mark)
            && !self.out.text.text.contains(mark)
            && !input.text[input.next..].contains(mark)
    }

    /// Where the comment that starts at `at` ends, if one does. Its line starts at `start`.
    fn comment_end(&mut self, input: &Input, start: usize, at: usize) -> Option<usize> {
        let (before, rest) = (&input.text[start..at], &input.text[at..]);
        let Some(&(open, close)) = COMMENTS.iter().find(|(open, _)| rest.starts_with(open)) else {
            return self.hidden_element(rest, input.origin + at).map(|length| at + length);
        };
        // `<!-->` is a whole comment.
        let inside = &rest[if open == "<!--" { 2 } else { open.len() }..];
        let is_first = before.trim_start_matches([' ', '\t', '>']).is_empty();
        let mut length = match open {
            _ if self.unclosed.contains(&(input.origin, close)) => None,
            "%%" => percents::partner(inside),
            _ => inside.find(close),
        };
        if length.is_none() {
            self.unclosed.insert((input.origin, close));
        }
        if open == "%%" {
            if percents::is_prose(before, inside, length) {
                return None;
            }
            length.take_if(|length| percents::opens_another(inside, *length));
        }
        let Some(length) = length else {
            return self.unclosed_comment(input, at, (open, close), is_first);
        };
        let end = input.text.len() - inside.len() + length + close.len();
        if open == "%%" && !is_first && inside[..length].contains("\n\n") {
            let message = "This `%%` starts a comment that hides more than one paragraph.";
            let hint = "If it is meant to, start a line with it. If not, put it between backticks.";
            self.warn(input.origin + at, message, hint);
        }
        // Liquid's closing tag has more to it, with or without spaces.
        let tag_end = between(&input.text[end..], "", "%}").filter(|_| close == "endcomment");
        Some(end + tag_end.map_or(0, |(_, length)| length))
    }

    /// One that starts a line hides the rest, as it does in its own tool.
    fn unclosed_comment(
        &mut self,
        input: &Input,
        at: usize,
        marks: (&str, &'static str),
        is_first: bool,
    ) -> Option<usize> {
        let (origin, (open, close)) = (input.origin + at, marks);
        let is_in_a_sentence =
            !is_first && input.text[at + open.len()..].starts_with([' ', '.', ',', '\n']);
        if open == "{# " || open == "%%" && is_in_a_sentence {
            return None;
        }
        if !is_first {
            let hint = "Close it, or put it between backticks.";
            self.warn(origin, "This comment is never closed, so pupils see it.", hint);
            return None;
        }
        self.gap = Some(Gap { ending: Ending::Mark(close), origin });
        Some(input.text.len())
    }

    /// The length of the element with which `text` starts, if it is marked as hidden.
    fn hidden_element(&mut self, text: &str, origin: Origin) -> Option<usize> {
        let (inside, length) = between(text, "<", ">")?;
        // A script of the course's own may be waiting to show it.
        if !inside.contains(' ') || inside.contains('<') || self.notes.library.raw_html {
            return None;
        }
        let tag = RawTag::parse(&text[..length])?;
        let mut attributes = Attributes::default();
        for (key, value) in &tag.attributes {
            match key.as_str() {
                "hidden" if tag.is_allowed() => attributes.set("class", "hidden"),
                _ => attributes.set(key, value),
            }
        }
        // In HTML these are mostly no more than names for styles.
        attributes.classes.retain(|class| class != "notes" && class != "comment");
        if tag.is_closing || !kinds::hides(&attributes) {
            return None;
        }
        if tag.is_self_closing || ["img", "br", "hr"].contains(&tag.name.as_str()) {
            return Some(length);
        }
        let mut ending = Ending::Tag { name: tag.name, depth: 0 };
        let whole = ending.find(text);
        if whole.is_none() {
            self.gap = Some(Gap { ending, origin });
        }
        whole.or(Some(text.len()))
    }
}
