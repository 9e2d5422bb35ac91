//! The settings that stand at the top of a box, under the line that opens it.

use super::spellings::unquoted;
use super::state::{Input, Lines};
use crate::lesson::markup::attributes::{Attributes, split_name};

impl Lines<'_, '_> {
    /// Takes the `:key: value` lines, or the block between two rules, at the top of a directive.
    pub(super) fn take_options(&self, options: &mut Attributes, input: &mut Input) {
        if self.peek(input, input.next).is_some_and(|(cursor, _)| cursor.content() == "---") {
            return self.take_settings(options, input);
        }
        while let Some((cursor, next)) = self.peek(input, input.next)
            && let Some((key, value)) = cursor.content().strip_prefix(':').and_then(key_and_value)
        {
            options.set(key, value);
            input.next = next;
        }
    }

    /// Takes `key: value` lines between two rules, or a lone `title:` line.
    pub(super) fn take_settings(&self, options: &mut Attributes, input: &mut Input) {
        let Some((first, mut start)) = self.peek_text(input, input.next) else { return };
        if let Some(title) = first.content().strip_prefix("title:") {
            input.next = start;
            return options.set("title", unquoted(title.trim()));
        }
        let mut found = Vec::new();
        while first.content() == "---"
            && let Some((cursor, next)) = self.peek_text(input, start)
        {
            if cursor.content() == "---" {
                input.next = next;
                return found.into_iter().for_each(|(key, value)| options.set(key, value));
            }
            let Some(pair) = key_and_value(cursor.content()) else { return };
            found.push(pair);
            start = next;
        }
    }

    /// Takes the `title:` and `collapse:` lines of Obsidian's `ad-` boxes.
    pub(super) fn take_bare_settings(&self, options: &mut Attributes, input: &mut Input) {
        while let Some((cursor, next)) = self.peek(input, input.next)
            && let Some((key @ ("title" | "collapse"), value)) = key_and_value(cursor.content())
        {
            options.set(key, if key == "collapse" && value == "open" { "false" } else { value });
            input.next = next;
        }
    }
}

fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    let is_key = key.starts_with(char::is_alphabetic) && split_name(key)?.1.is_empty();
    (is_key && (value.is_empty() || value.starts_with(' '))).then(|| (key, unquoted(value.trim())))
}
