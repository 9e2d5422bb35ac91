//! What stands in braces (roles, attributes and templates' tags), and references to labels.

use std::ops::Range;

use super::numbers::is_reference_label;
use super::paragraph::Paragraph;
use crate::fault::quote;
use crate::lesson::markup::attributes::{Attributes, split_name};
use crate::lesson::markup::html;
use crate::lesson::markup::spans::{between, code_length, is_word_part, run_of};
use crate::url;

const TEMPLATE_TAGS: [(&str, &str); 7] = [
    ("{{<", ">}}"),
    ("{{%", "%}}"),
    ("{{#", "}}"),
    ("{%", "%}"),
    ("{++", "++}"),
    ("{--", "--}"),
    ("{~~", "~~}"),
];

/// MyST's roles for which HTML has an element.
const ROLE_ELEMENTS: [(&str, &str); 10] = [
    ("kbd", "kbd"),
    ("sub", "sub"),
    ("subscript", "sub"),
    ("sup", "sup"),
    ("superscript", "sup"),
    ("u", "u"),
    ("del", "del"),
    ("term", "em"),
    ("guilabel", "b"),
    ("menuselection", "b"),
];

impl Paragraph<'_, '_> {
    pub(super) fn braces(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        if let Some((inside, length)) =
            TEMPLATE_TAGS.iter().find_map(|(open, close)| between(rest, open, close))
        {
            // These only keep Jekyll's hands off what is between them.
            if let name @ ("raw" | "endraw") = inside.trim_matches([' ', '-']) {
                self.notes.is_in_raw = name == "raw";
                return Some(self.replace(at..at + length, ""));
            }
            return (!self.notes.is_in_raw).then(|| self.warn_of_mark(at..at + length));
        }
        if let Some((inside, length)) = between(rest, "{{", "}}") {
            let (name, more) = split_name(inside.trim().trim_matches(['"', '\'', '/', '.']))?;
            let is_spaced = inside.starts_with(' ') || name.contains(['.', '_']);
            let is_variable =
                is_spaced && name.starts_with(char::is_alphabetic) && !more.starts_with(',');
            return (is_variable && !self.notes.is_in_raw)
                .then(|| self.warn_of_mark(at..at + length));
        }
        self.role(at).or_else(|| self.loose_attributes(at))
    }

    /// MyST's ``{ref}`rings` ``.
    fn role(&mut self, at: usize) -> Option<usize> {
        let (name, rest) = split_name(&self.text[at + 1..])?;
        let code = rest.strip_prefix('}').filter(|code| code.starts_with('`'))?;
        let (marks, length) = (run_of('`', code), code_length(code));
        let content = code
            .get(marks..length - marks)
            .filter(|_| length > marks && name.len() > 1 || name == "u")?;
        let range = at..at + name.len() + 2 + length;
        let titled = content.strip_suffix('>').and_then(|content| content.rsplit_once('<'));
        let (words, target) =
            titled.map_or(("", content), |(words, target)| (words.trim(), target));
        let address = match name {
            "ref" | "numref" | "eq" => format!("#{}", url::encode(target)),
            "doc" | "download" => url::encode(target),
            "math" => {
                return Some(self.edit(
                    range,
                    Some(html::formula(content, false)),
                    Some(format!("${content}$")),
                ));
            }
            _ => {
                if let Some((_, element)) = ROLE_ELEMENTS.iter().find(|(role, _)| *role == name) {
                    let words = html::escape(if words.is_empty() { content } else { words });
                    return Some(self.replace(range, format!("<{element}>{words}</{element}>")));
                }
                if !["code", "file", "samp", "command"].contains(&name) {
                    let message = format!(
                        "The role {} is not one that nini knows, so its text is shown as code.",
                        quote(name)
                    );
                    self.notes.warn(self.origin(at), &message, "Write it as plain Markdown.");
                }
                self.replace(at..range.end - length, "");
                return Some(range.end);
            }
        };
        let words = html::escape(words.replace("%s", "").replace("{number}", "").trim());
        Some(self.named_link(range, &address, &words, target))
    }

    /// On the page, a link with no words takes those of what it leads to.
    fn named_link(&mut self, range: Range<usize>, address: &str, words: &str, name: &str) -> usize {
        let named = self.link_to(
            address,
            &if words.is_empty() { html::escape(name) } else { words.to_owned() },
        );
        let page = if self.is_html() { named.clone() } else { self.link_to(address, words) };
        self.edit(range, Some(page), Some(named))
    }

    /// Attributes at the end of a heading or another line, or on code, emphasis or a formula.
    fn loose_attributes(&mut self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        let (attributes, length) = Attributes::at(rest)?;
        let ends_line = rest[length..]
            .trim_start_matches([' ', '#'])
            .chars()
            .next()
            .is_none_or(|next| next == '\n');
        let below = self.whole.text[self.start + at + length..].trim_start_matches(' ');
        let is_underlined = below.starts_with("\n==") || below.starts_with("\n--");
        let is_heading = ends_line && (before.trim_start().starts_with('#') || is_underlined);
        let is_labelled = attributes.id.as_deref().is_some_and(is_reference_label);
        let is_attached = before.ends_with(['`', '*', '_']);
        if !attributes.are_unmistakable()
            || !(is_heading || is_labelled || is_attached || rest.starts_with("{:"))
        {
            return None;
        }
        self.warn_of_options(&attributes, at);
        let start = if ends_line { before.trim_end_matches(' ').len() } else { at };
        let anchor =
            attributes.id.as_deref().map(|id| format!("<span{}></span>", html::id(Some(id))));
        let page = match &attributes.id {
            // The reader takes this one spelling off a heading itself.
            Some(id) if is_heading => format!(" {{#{id}}}"),
            _ => anchor.clone().unwrap_or_default(),
        };
        Some(self.edit(start..at + length, Some(page), Some(anchor.unwrap_or_default())))
    }

    /// Quarto's `@fig-sun`.
    pub(super) fn reference(&mut self, at: usize) -> Option<usize> {
        let label = self.reference_label(at)?;
        let mut range = at..at + 1 + label.len();
        if self.text[..at].ends_with('[') && self.text[range.end..].starts_with(']') {
            range = at - 1..range.end + 1;
            self.brackets.pop();
        }
        let label = label[..1].to_lowercase() + &label[1..];
        let words = html::escape(self.numbers.name(&label).unwrap_or_default());
        Some(self.named_link(range, &format!("#{}", url::encode(&label)), &words, &label))
    }

    /// The label after the `@` at `at`.
    pub(super) fn reference_label(&self, at: usize) -> Option<String> {
        let (label, _) = split_name(&self.text[at + 1..])?;
        let is_in_address =
            self.text[..at].ends_with(|before| is_word_part(before) || before == '/');
        (!is_in_address && is_reference_label(&label.to_ascii_lowercase()))
            .then(|| label.to_owned())
    }
}
