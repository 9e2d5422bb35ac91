//! The pass within paragraphs: formulas, attributes, wiki links, references and stray tags.

mod links;
mod marks;
mod numbers;
mod paragraph;
mod symbols;
mod tags;
mod wiki;

use std::cmp::Reverse;
use std::ops::Range;

pub(super) use numbers::Numbers;
pub(crate) use numbers::is_reference_label;

use super::attributes::split_name;
use super::formula::formula_at;
use super::html;
use super::lines::EMPTY_COMMENT;
use super::mapped::Mapped;
use super::notes::Notes;
use super::spans::{between, code_length, line_at};
use paragraph::{Edit, Paragraph};

pub(crate) struct Rewritten {
    pub(crate) page: Mapped,
    /// The same, as JupyterLab must have it.
    pub(crate) notebook: String,
}

pub(super) fn rewrite(
    whole: Mapped,
    paragraphs: &[Range<usize>],
    numbers: &Numbers,
    notes: &mut Notes,
) -> Rewritten {
    let mut edits = Vec::new();
    for range in paragraphs {
        let (start, text) = (range.start, &whole.text[range.clone()]);
        let brackets = Vec::new();
        Paragraph { whole: &whole, start, text, numbers, notes, edits: &mut edits, brackets }
            .read();
    }
    if edits.is_empty() {
        return Rewritten { notebook: whole.text.clone(), page: whole };
    }
    edits.sort_by_key(|edit| (edit.range.start, Reverse(edit.range.end)));
    Rewritten {
        page: apply(&whole, &edits, |edit| edit.page.as_deref()),
        notebook: apply(&whole, &edits, |edit| edit.notebook.as_deref()).text,
    }
}

/// An edit inside another is lost with the text that it was for.
fn apply(whole: &Mapped, edits: &[Edit], choose: fn(&Edit) -> Option<&str>) -> Mapped {
    let (mut out, mut copied) = (Mapped::default(), 0);
    for edit in edits {
        if let Some(text) = choose(edit).filter(|_| edit.range.start >= copied) {
            out.push_from(whole, copied..edit.range.start);
            out.push_made_up(text, whole.origin(edit.range.start));
            copied = edit.range.end;
        }
    }
    out.push_from(whole, copied..whole.text.len());
    out
}

impl Paragraph<'_, '_> {
    fn read(&mut self) {
        let text = self.text;
        if text.trim() == EMPTY_COMMENT {
            self.edit(0..text.len(), None, Some(String::new()));
            return;
        }
        let mut at = 0;
        while let Some(gap) =
            text.as_bytes()[at..].iter().position(|byte| b"\\$`<[]{@=+^~:".contains(byte))
        {
            at += gap;
            let end = match text.as_bytes()[at] {
                b'\\' => self.formula(at).or_else(|| self.escape(at)),
                b'$' => self.formula(at),
                b'`' => Some(at + code_length(&text[at..])),
                b'<' => self.tag(at),
                b'[' => self.wiki_link(at).or_else(|| self.open_bracket(at)),
                b']' => self.close_bracket(at),
                b'{' => self.braces(at),
                b'@' => self.reference(at),
                b'=' | b'+' => self.doubled(at),
                b'^' => self.caret(at),
                b'~' => self.shifted(at, "~", "sub"),
                _ => self.colon(at),
            };
            at = end.unwrap_or(at + 1);
        }
    }

    fn formula(&mut self, at: usize) -> Option<usize> {
        let formula = formula_at(self.text, at)?;
        // The marks of the quote that it stands in are no part of it.
        let is_quoted = self.whole.text[..self.start].trim_end_matches(' ').ends_with('>');
        let bare = |line: &'_ str| {
            line.trim_start_matches(|c| c == ' ' || is_quoted && c == '>').to_owned()
        };
        let lines: Vec<String> = formula.tex.split('\n').map(bare).collect();
        let mut tex = lines.join("\n");
        if self.is_html() {
            tex = tex.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
        }
        let page = html::formula(&tex, formula.is_display);
        let dollars = if formula.is_display { "$$" } else { "$" };
        let written = &self.text[at..];
        let suits_jupyter =
            written.starts_with('$') && !written.starts_with("$`") || written.starts_with("\\b");
        let notebook =
            (!suits_jupyter).then(|| format!("{dollars}{}{dollars}", lines.join(" ").trim()));
        let end = self.edit(at..at + formula.length, Some(page), notebook);
        Some(if formula.is_display { self.formula_label(end).unwrap_or(end) } else { end })
    }

    /// MyST's `(name)`, after the dollars that end a formula.
    fn formula_label(&mut self, at: usize) -> Option<usize> {
        let (rest, _) = line_at(self.text, at);
        let (inside, length) = between(rest.trim(), "(", ")")?;
        let (label, "") = split_name(inside)? else { return None };
        // A bare number is there to be read.
        let is_label = length == rest.trim().len() && label.starts_with(char::is_alphabetic);
        let anchor = format!("<span{}></span>", html::id(Some(label)));
        is_label.then(|| self.replace(at..at + rest.len(), anchor))
    }

    fn escape(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at + 1..];
        if rest.starts_with("\\$") && self.notes.habits.is_jupyter {
            return Some(self.edit(at..at + 3, Some("&#36;".to_owned()), None));
        }
        rest.starts_with(|next: char| next.is_ascii_punctuation()).then_some(at + 2)
    }
}
