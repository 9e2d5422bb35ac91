//! Diagnostics placed in their source and written out for people.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::message::diagnostic::{Diagnostic, Severity};
use crate::message::words::headed;
use crate::tr;

/// Characters shown on either side of the mistake in a very long line.
const CONTEXT: usize = 100;
/// Bytes of the longest cure that is worth showing.
pub(crate) const LONGEST_FIX: usize = 4 * CONTEXT;

/// Source text with its lines indexed, so that placing many diagnostics stays quick.
pub struct Source<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> Source<'a> {
    /// Indexes `text`. A line ends with LF, CRLF or CR.
    pub fn new(text: &'a str) -> Self {
        Self { text, line_starts: lines(text).map(|(start, _)| start).collect() }
    }

    /// The line and column, both from 1, of a byte. Columns count characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, self.text[self.line_starts[line - 1]..offset].chars().count() + 1)
    }

    /// Places `diagnostic` in this source.
    pub fn report(&self, diagnostic: &Diagnostic) -> Report {
        let start = self.text.floor_char_boundary(diagnostic.span.start);
        let (line, column) = self.position(start);
        let next_line = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let rest = self.text[start..next_line].trim_end_matches(['\r', '\n']);
        let length = diagnostic.span.end.saturating_sub(start);
        let (marked, after) = rest.split_at(rest.floor_char_boundary(length));
        Report {
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            hints: diagnostic.hints.clone(),
            fix: diagnostic.fix.as_deref().filter(|fix| fix.len() <= LONGEST_FIX).map(Into::into),
            line,
            column,
            excerpt: Some([
                tail(&self.text[self.line_starts[line - 1]..start]),
                head(marked),
                head(after),
            ]),
        }
    }
}

/// Each line of `text` without its ending, and the byte at which it starts.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let rest = &text[start..];
        let end = rest.bytes().position(|byte| byte == b'\n' || byte == b'\r');
        next = end.map(|end| start + end + if rest[end..].starts_with("\r\n") { 2 } else { 1 });
        Some((start, &rest[..end.unwrap_or(rest.len())]))
    })
}

fn head(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", &text[cut..]),
        None => text.to_owned(),
    }
}

/// A diagnostic that stands alone. A caller that knows where the cell sits in a file moves
/// `line` and `column` there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hints: Vec<String>,
    /// What to put in place of the faulty line: one line, several, or none to delete it.
    pub fix: Option<String>,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The faulty line in three parts: before, at and after the mistake.
    pub excerpt: Option<[String; 3]>,
}

impl Report {
    /// The report as lines of text, opening with `FILE:LINE:COLUMN`; with `Line N` if there is no
    /// file. `colored` adds ANSI colours that read on both light and dark backgrounds.
    pub fn render(&self, file: Option<&str>, colored: bool) -> String {
        let paint = |code: &str, text: &str| match colored {
            true => format!("\x1b[{code}m{}\x1b[0m", printable(text)),
            false => printable(text),
        };
        // White on a colour, since no colour of text reads on both of JupyterLab's error backgrounds.
        let white_on = |color: u8| format!("1;38;5;231;48;5;{color}");
        let accent = &white_on(if self.severity == Severity::Error { 124 } else { 90 });
        let message = paint("1", &self.message);
        let mut out = match file {
            // Editors and scripts read this form, so it is never translated.
            Some(file) => {
                let (file, severity) = (printable(file), paint(accent, self.severity.name()));
                format!("{file}:{}:{}: {severity}: {message}", self.line, self.column)
            }
            None => {
                let place = printable(&tr!("Line {number}", number = self.line));
                headed(&place, &headed(&paint(accent, &self.severity.in_words()), &message))
            }
        };
        out.push('\n');
        if let Some([before, marked, after]) = &self.excerpt {
            let (before, after) = (printable(before), printable(after));
            let number = format!("{:>4}", self.line);
            let carets = "^".repeat(printable(marked).width().max(1));
            let _ = writeln!(out, "{number} | {before}{}{after}", paint(accent, marked));
            let (gutter, indent) = (" ".repeat(number.len()), " ".repeat(before.width()));
            let _ = writeln!(out, "{gutter} | {indent}{}", paint("1", &carets));
        }
        for hint in &self.hints {
            let _ = writeln!(out, "  {}", printable(hint));
        }
        if let Some(fix) = &self.fix {
            let lines: Vec<String> =
                fix.lines().map(|line| format!(" {}", paint(&white_on(22), line))).collect();
            // Translators: it stands before a mended line of the pupil's program.
            let label = printable(&tr!("Try:"));
            let indent = format!("\n  {}", " ".repeat(label.width()));
            let _ = writeln!(out, "  {label}{}", lines.join(&indent));
        }
        out
    }
}

/// Control characters in users' text must not steer the terminal.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message::diagnostic::Span;

    #[test]
    fn points_under_wide_characters_after_any_line_end() {
        let text = "a\r\nb\r画\tdrw x\n";
        let diagnostic =
            Diagnostic::error(Span::new(9, 12), "No.").replacing(text, Span::new(9, 12), "draw");
        assert_eq!(
            Source::new(text).report(&diagnostic).render(Some("f.nini"), false),
            "f.nini:3:3: error: No.\n   3 | 画 drw x\n     |    ^^^\n  Try: 画 draw x\n"
        );
    }

    #[test]
    fn a_cure_has_any_number_of_lines() {
        for (fix, ending) in [("a\nb", "^\n  Try: a\n       b\n"), ("", "^\n  Try:\n")] {
            let error = Diagnostic::error(Span::new(0, 1), "No.").fix(fix);
            let shown = Source::new("x").report(&error).render(None, false);
            assert!(shown.ends_with(ending), "{shown}");
        }
    }

    #[test]
    fn long_lines_and_escape_codes_are_tamed() {
        let text = format!("{}\x1b[2J{}", "a".repeat(9000), "b".repeat(9000));
        let report = Source::new(&text).report(&Diagnostic::error(Span::new(9000, 9004), "No."));
        let shown = report.render(None, false);
        assert!(shown.len() < 500 && !shown.contains('\x1b'), "{shown}");
        assert_eq!(report.column, 9001);
    }
}
