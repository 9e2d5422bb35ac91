//! A place in a line, counted in columns as Markdown counts them.

use crate::lesson::markup::spans::{between, run_of};

const TAB: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    line: &'a str,
    /// Bytes passed.
    pub(super) at: usize,
    column: usize,
    /// Columns left over from a tab that was passed only in part.
    pub(super) spare: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        Self { line, at: 0, column: 0, spare: 0 }
    }

    /// The same column, at the start of `rest`, which replaces the rest of the line.
    pub(super) fn moved_to(self, rest: &str) -> Cursor<'_> {
        Cursor { line: rest, at: 0, column: self.column, spare: self.spare }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.line[self.at..]
    }

    /// The rest, without the space round it.
    pub(super) fn content(&self) -> &'a str {
        self.rest().trim_matches([' ', '\t'])
    }

    pub(super) fn content_start(&self) -> usize {
        self.line.len() - self.rest().trim_start_matches([' ', '\t']).len()
    }

    pub(super) fn indent(&self) -> usize {
        let mut ahead = *self;
        ahead.skip_space(usize::MAX)
    }

    /// Passes up to `most` columns of space, and returns how many.
    pub(super) fn skip_space(&mut self, most: usize) -> usize {
        let mut passed = 0;
        while passed < most {
            if self.spare == 0 {
                self.spare = match self.rest().as_bytes().first() {
                    Some(b' ') => 1,
                    Some(b'\t') => TAB - self.column % TAB,
                    _ => break,
                };
                self.at += 1;
            }
            (self.spare, self.column, passed) = (self.spare - 1, self.column + 1, passed + 1);
        }
        passed
    }

    pub(super) fn take_quote_mark(&mut self) -> bool {
        if !self.content().starts_with('>') || self.indent() >= TAB {
            return false;
        }
        self.skip_space(TAB);
        self.skip_bytes(1);
        self.skip_space(1);
        true
    }

    /// Passes the mark of a list's item, and returns it with the space round it.
    pub(super) fn take_item_mark(&mut self) -> Option<String> {
        let content = self.content();
        let digits = content.bytes().take_while(u8::is_ascii_digit).count();
        let length = match content.as_bytes().get(digits)? {
            b'-' | b'*' | b'+' if digits == 0 && !is_rule(content) => 1,
            b'.' | b')' if (1..=9).contains(&digits) => digits + 1,
            _ => return None,
        };
        let is_empty = content.len() == length;
        if self.indent() >= TAB || !is_empty && !content[length..].starts_with([' ', '\t']) {
            return None;
        }
        let before = self.skip_space(TAB);
        self.skip_bytes(length);
        let after = if is_empty || self.indent() > TAB { 1 } else { self.indent() };
        self.skip_space(after);
        Some([&" ".repeat(before), &content[..length], &" ".repeat(after)].concat())
    }

    /// Passes the `[^name]:` that starts a footnote, and returns it without the colon.
    pub(super) fn take_footnote_mark(&mut self) -> Option<&'a str> {
        let content = self.content();
        let (name, length) = between(content, "[^", "]:")?;
        if self.indent() >= TAB || name.contains([' ', '[', ']']) {
            return None;
        }
        self.skip_space(TAB);
        self.skip_bytes(length);
        self.skip_space(usize::MAX);
        Some(&content[..length - 1])
    }

    fn skip_bytes(&mut self, count: usize) {
        self.at += count;
        self.column += count;
    }
}

pub(super) fn is_rule(content: &str) -> bool {
    let is_made_of = |mark: char| {
        content.chars().all(|character| character == mark || character == ' ')
            && content.matches(mark).count() >= 3
    };
    ['-', '*', '_'].into_iter().any(is_made_of)
}

pub(super) fn heading_level(content: &str) -> Option<usize> {
    let level = run_of('#', content);
    let is_set_off = content.len() == level || content[level..].starts_with([' ', '\t']);
    ((1..=6).contains(&level) && is_set_off).then_some(level)
}

/// A line of three or more backticks, tildes, colons or slashes, and what follows them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fence {
    pub(super) mark: char,
    pub(super) length: usize,
}

impl Fence {
    pub(super) fn of(content: &str) -> Option<(Self, &str)> {
        let mark = content.chars().next().filter(|mark| "`~:/".contains(*mark))?;
        let length = run_of(mark, content);
        let info = content[length..].trim();
        (length >= 3 && !(mark == '`' && info.contains('`')))
            .then_some((Self { mark, length }, info))
    }

    /// Two colons, which one tool has for three, and which a hurried hand types.
    pub(super) fn short(content: &str) -> Option<(Self, &str)> {
        (run_of(':', content) == 2).then(|| (Self { mark: ':', length: 2 }, content[2..].trim()))
    }

    pub(super) fn is_for_code(self) -> bool {
        "`~".contains(self.mark)
    }

    /// Pandoc lets any number of colons end a box.
    pub(super) fn is_ended_by(self, content: &str) -> bool {
        let short = || Self::short(content).filter(|(other, _)| *other == self);
        Self::of(content).or_else(short).is_some_and(|(other, info)| {
            let is_long_enough = other.length >= self.length || !self.is_for_code();
            info.is_empty() && other.mark == self.mark && is_long_enough
        })
    }
}
