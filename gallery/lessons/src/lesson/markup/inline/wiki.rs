//! Obsidian's `[[links]]` and `![[embeds]]`, which name a file wherever it is in the course.

use std::ops::Range;
use std::path::Path;

use super::links::size_attributes;
use super::paragraph::Paragraph;
use crate::fault::quote;
use crate::lesson::format::Format;
use crate::lesson::markup::html;
use crate::lesson::markup::spans::{between, is_word_part};
use crate::{names, url};

const IMAGES: [&str; 8] = ["png", "jpg", "jpeg", "gif", "webp", "svg", "bmp", "avif"];
const SOUNDS: [&str; 5] = ["mp3", "wav", "ogg", "m4a", "flac"];
const VIDEOS: [&str; 3] = ["mp4", "webm", "mov"];

impl Paragraph<'_, '_> {
    pub(super) fn wiki_link(&mut self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        if let Some((name, length)) = between(rest, "[[[", "]]]") {
            return (reads_as_name(name) && name.contains('-'))
                .then(|| self.warn_of_mark(at..at + length));
        }
        let (inside, length) = between(rest, "[[", "]]")?;
        let is_in_link =
            rest[length..].starts_with(['(', '[']) && !rest[length..].starts_with("[[");
        if is_in_link || inside.contains(['[', ']', '\n']) {
            return None;
        }
        let is_embed = before.ends_with('!');
        let range = at - usize::from(is_embed)..at + length;
        let (target, shown) = inside.split_once('|').unwrap_or((inside, ""));
        // In a table the bar has a backslash before it.
        let target = target.trim_end_matches('\\').trim();
        let (name, heading) = target.split_once('#').unwrap_or((target, ""));
        let is_number = name.len() < 4 && name.bytes().all(|byte| byte.is_ascii_digit());
        let writer = self.notes.sources.file(self.origin(at));
        let found = self.notes.library.find_by_name(name.trim(), writer);
        let path = match found.filter(|_| !is_number || name.starts_with('0') && name.len() > 1) {
            Some(path) => self.notes.library.address(&path, &self.notes.lesson),
            None if name.is_empty() && reads_as_heading(heading) => String::new(),
            None if is_embed || reads_as_name(name) && !before.ends_with(is_word_part) => {
                let message =
                    format!("This link is broken: the course has no file {}.", quote(name));
                let hint = "Mend the name, or take away the brackets.";
                self.notes.warn(self.origin(range.start), &message, hint);
                let words = if shown.is_empty() || is_embed { target } else { shown };
                return Some(self.replace(
                    range,
                    format!("<span class=\"broken\">{}</span>", html::escape(words)),
                ));
            }
            None => return None,
        };
        if is_embed && let Some(end) = self.embed(&path, shown, range.clone()) {
            return Some(end);
        }
        let last_heading = heading.rsplit('#').next().unwrap_or_default();
        let address = match names::slug(last_heading) {
            anchor if anchor.is_empty() => path,
            anchor => format!("{path}#{}", url::encode(&anchor)),
        };
        let whole = target.trim_start_matches('#').replace('#', " › ");
        let words = html::escape(if shown.is_empty() { &whole } else { shown });
        Some(self.replace(range, self.link_to(&address, &words)))
    }

    pub(super) fn link_to(&self, address: &str, words: &str) -> String {
        match self.is_html() {
            true => format!("<a href=\"{address}\">{words}</a>"),
            false => format!("[{words}]({address})"),
        }
    }

    /// Nothing is done for a file that can only be linked to.
    fn embed(&mut self, address: &str, shown: &str, range: Range<usize>) -> Option<usize> {
        let extension = address.rsplit('.').next().unwrap_or_default().to_lowercase();
        let html = if IMAGES.contains(&extension.as_str()) {
            let (words, size) = shown.rsplit_once('|').unwrap_or(("", shown));
            let (words, mut attributes) = match size_attributes(size.trim()) {
                Some(attributes) => (words.trim_end_matches('\\'), attributes),
                None => (shown, Default::default()),
            };
            html::image(address, words, &mut attributes)
        } else if SOUNDS.contains(&extension.as_str()) {
            format!("<audio controls src=\"{address}\"></audio>")
        } else if VIDEOS.contains(&extension.as_str()) {
            format!("<video controls src=\"{address}\"></video>")
        } else {
            if address.is_empty() || Format::of(Path::new(address)).is_some() {
                let message = "This lesson is linked to, and not shown here.";
                let hint = "To show a Markdown file, give it a line of its own. For a link, take away the `!`.";
                self.notes.warn(self.origin(range.start), message, hint);
            }
            return None;
        };
        Some(self.replace(range, format!("<span>{html}</span>")))
    }
}

/// In a drawing, `#` is a loop's count, as in `[[#,0]]`.
fn reads_as_heading(text: &str) -> bool {
    let is_one_word =
        text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric);
    is_one_word || reads_as_name(text) && !text.starts_with(['/', '%', ','])
}

/// Not a point, a list or a variable.
fn reads_as_name(text: &str) -> bool {
    let letters = text.chars().filter(|character| character.is_alphabetic()).count();
    let is_sentence =
        text.starts_with(char::is_uppercase) && text.split(", ").all(|part| part.len() > 2);
    let is_list = text.contains(',') && !(is_sentence && text.contains(", "));
    letters > 1
        && !is_list
        && !text.starts_with([' ', ':', '-'])
        && !text.contains(['$', '"', '=', '*', '+'])
}
