//! Words between a pair of symbols: highlights, keys, raised and lowered letters, and emoji.

use super::paragraph::Paragraph;
use crate::lesson::markup::attributes::split_name;
use crate::lesson::markup::html;
use crate::lesson::markup::spans::{between, is_word_part};
use crate::names;

const ICON_SETS: [&str; 4] = [":material-", ":fontawesome-", ":octicons-", ":simple-"];

impl Paragraph<'_, '_> {
    /// `==marked==`, and MkDocs's keys: `++ctrl+s++`.
    pub(super) fn doubled(&mut self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        let mark = ["==", "++"].into_iter().find(|mark| rest.starts_with(mark))?;
        let (inside, length) = between(rest, mark, mark)?;
        let is_edge = |character: char| character.is_whitespace() || "=+".contains(character);
        let is_attached = |character: char| is_word_part(character) || "=+)]".contains(character);
        if inside.is_empty()
            || inside.starts_with(is_edge)
            || inside.ends_with(is_edge)
            || inside.matches('`').count() % 2 == 1
            || before.ends_with(is_attached)
            || rest[length..].starts_with(|next| is_word_part(next) || next == '=')
        {
            return None;
        }
        if mark == "==" {
            self.replace(at + length - 2..at + length, "</mark>");
            return Some(self.replace(at..at + 2, "<mark>"));
        }
        if !inside.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte)) {
            return None;
        }
        let keys: Vec<String> =
            inside.split('+').map(|key| format!("<kbd>{}</kbd>", names::title(key))).collect();
        Some(self.replace(at..at + length, keys.join("+")))
    }

    /// Obsidian's `^name` at the end of a paragraph, `^[a footnote in place]`, and Pandoc's `1^st^`.
    pub(super) fn caret(&mut self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        if let Some((note, length)) = between(rest, "^[", "]") {
            let is_note = note.starts_with(char::is_alphabetic)
                && note.contains(' ')
                && !rest[length..].starts_with('(');
            return is_note.then(|| self.warn_of_mark(at..at + length));
        }
        if !before.is_empty() && !before.ends_with([' ', '\n']) {
            return self.shifted(at, "^", "sup");
        }
        let (name, after) = split_name(&rest[1..])?;
        if name.len() < 4 || !after.trim().is_empty() {
            return None;
        }
        let anchor = format!("<span{}></span>", html::id(Some(&name.to_lowercase())));
        Some(self.replace(at..self.text.len(), anchor))
    }

    /// A few letters on the end of a word, such as `x^2^` or `H~2~O`, but not `2^3^4` or `1~5~9`.
    pub(super) fn shifted(&mut self, at: usize, mark: &str, element: &str) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        let (inside, length) = between(rest, mark, mark)?;
        let is_short = (1..=4).contains(&inside.len()) && inside.chars().all(char::is_alphanumeric);
        let goes_on = |next: char| {
            next.is_ascii_digit() || mark == "^" && (is_word_part(next) || next == '(')
        };
        if !is_short
            || !before.ends_with(char::is_alphanumeric)
            || rest[length..].starts_with(goes_on)
        {
            return None;
        }
        Some(self.replace(at..at + length, format!("<{element}>{inside}</{element}>")))
    }

    /// GitHub's `:smile:`. It also passes a bare address, and warns of MkDocs's icons.
    pub(super) fn colon(&mut self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        if rest.starts_with("://") {
            return Some(at + rest.find([' ', '\n', '<', ']', '`', '|']).unwrap_or(rest.len()));
        }
        let (name, length) = between(rest, ":", ":").filter(|(name, _)| !name.contains(' '))?;
        if ICON_SETS.iter().any(|set| rest.starts_with(set)) {
            return Some(self.warn_of_mark(at..at + length));
        }
        let is_in_word = before.ends_with(is_word_part) || rest[length..].starts_with(is_word_part);
        let is_scoped = before.ends_with(':') && !self.follows_edit(at);
        let emoji = emojis::get_by_shortcode(name).filter(|_| !is_in_word && !is_scoped)?;
        Some(self.replace(at..at + length, emoji.as_str()))
    }
}
