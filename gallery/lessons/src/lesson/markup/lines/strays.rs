//! Lines that were meant as markup, and are none that we read.

use nini_engine::languages;

use super::cursor::{Cursor, is_rule};
use super::spellings::{class_line, closed_name};
use super::state::{Input, Lines};
use crate::lesson::markup::attributes::split_name;
use crate::lesson::markup::mapped::Mapped;
use crate::lesson::markup::spans::run_of;

/// What people type, or word processors make, in place of a backtick.
const NEARLY_BACKTICKS: &str = "`\\'\"´‘’“”｀";
/// LaTeX's, which mean nothing on a web page.
const PAGE_BREAKS: [&str; 4] = ["\\newpage", "\\newpage{}", "\\pagebreak", "\\clearpage"];

impl Lines<'_, '_> {
    /// Warns of the line if it is a stray. Returns whether that is all that needs doing with it.
    pub(super) fn stray(&mut self, line: &Mapped, cursor: Cursor, input: &mut Input) -> bool {
        let (content, origin) = (cursor.content(), line.origin(cursor.content_start()));
        if self.is_hiding() || self.in_formula {
            return false;
        }
        if is_nearly_a_fence(content) {
            let message =
                "This block is not run, because it does not start with three plain backticks.";
            let hint = "Put ``` before the language's name, and on a line after the code, \
                with no backslashes.";
            self.notes.warn(origin, message, hint);
        } else if content.starts_with("<<<<<<< ") {
            let message = "This is the mark of a merge conflict, so pupils see both versions.";
            let hint = "Keep one version, and delete the lines `<<<<<<<`, `=======` and `>>>>>>>`.";
            self.notes.warn(origin, message, hint);
        } else if is_cramped_heading(content, self.notes.habits.is_jupyter) {
            return self.cramped_heading(line, cursor, input);
        } else if is_table_border(content, self.in_paragraph) {
            let hint =
                "Write it with `|` between the columns, and `|---|---|` under the first row.";
            self.notes.warn(origin, "This table is drawn in a way that nini does not read.", hint);
        } else if let Some(attributes) = class_line(content) {
            self.class_line(attributes, origin, input);
            return true;
        } else if PAGE_BREAKS.contains(&content) {
            self.write_gap(origin);
            return true;
        } else if content.starts_with("% ") && !self.in_paragraph && !self.has_remainders {
            let message =
                "Pupils see this line, because `%` starts a comment only in MyST's files.";
            let hint = "To hide it, put it between `<!--` and `-->`. To show a `%`, write `\\%`.";
            self.notes.warn(origin, message, hint);
        } else if let Some(words) = content
            .strip_prefix(": ")
            .filter(|words| words.trim_start().starts_with(char::is_alphabetic))
        {
            return self.after_colon(words, line, cursor, input);
        } else if is_foreign_line(content) {
            self.notes.warn_of_mark(origin, content);
        }
        false
    }

    /// Pandoc starts a table's caption with a colon, and a term's definition too.
    fn after_colon(
        &mut self,
        words: &str,
        line: &Mapped,
        cursor: Cursor,
        input: &mut Input,
    ) -> bool {
        let start = cursor.content_start();
        if !self.out.text.text.trim_end().ends_with('|') {
            let message = "This colon is shown, because nini does not read lists of definitions.";
            self.notes.warn(
                line.origin(start),
                message,
                "Make a plain list, with each term in bold.",
            );
            return false;
        }
        let mut caption = Mapped::default();
        let end = start + cursor.content().len();
        caption.push_from(line, end - words.trim_start().len()..end);
        self.write_gap(line.origin(start));
        self.leaf(&caption, Cursor::new(&caption.text), input);
        true
    }

    fn cramped_heading(&mut self, line: &Mapped, cursor: Cursor, input: &mut Input) -> bool {
        let (content, start) = (cursor.content(), cursor.content_start());
        let origin = line.origin(start);
        if !self.notes.habits.is_colab {
            let message = "This is not a heading, because there is no space after `#`.";
            self.notes.warn(origin, message, "Put a space there. To show a `#`, write `\\#`.");
            return false;
        }
        let level = run_of('#', content);
        let mut mended = Mapped::written(&content[..level], origin);
        mended.push_made_up(" ", origin);
        mended.push_from(line, start + level..line.text.len());
        self.leaf(&mended, Cursor::new(&mended.text), input);
        true
    }
}

fn is_nearly_a_fence(content: &str) -> bool {
    let after = content.trim_start_matches(|mark| NEARLY_BACKTICKS.contains(mark));
    let marks = content[..content.len() - after.len()].chars().filter(|mark| *mark != '\\').count();
    let word = split_name(after.trim_start_matches([' ', '{']));
    let Some((word, rest)) = word.filter(|_| marks >= 2) else { return false };
    // With backticks after it too, this is a code span; unless a whole block is on the one line.
    let is_alone = rest.trim_matches(['}', '\\', ' ']).is_empty();
    let is_run_together = marks >= 3
        && rest.starts_with(' ')
        && rest.ends_with(|mark| NEARLY_BACKTICKS.contains(mark));
    languages::by_name(word).is_some() && (is_alone || is_run_together)
}

/// The top of one of Pandoc's tables: `+---+---+`, or `------ ------`.
fn is_table_border(content: &str, in_paragraph: bool) -> bool {
    let is_grid = content.starts_with("+--") && content.ends_with("-+") && !in_paragraph;
    let is_dashes = content.starts_with("----") && content.contains(" ---") && is_rule(content);
    is_grid || is_dashes
}

/// Not a colour, a number or a `#tag`.
fn is_cramped_heading(content: &str, is_jupyter: bool) -> bool {
    let level = run_of('#', content);
    let words = content[level..].trim_start_matches(['*', '_']);
    let first =
        words.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default();
    let is_colour =
        [3, 4, 6, 8].contains(&first.len()) && first.bytes().all(|byte| byte.is_ascii_hexdigit());
    match level {
        1 => {
            let is_tag =
                !is_jupyter && words.starts_with(char::is_lowercase) || words.contains(" #");
            words.starts_with(char::is_alphabetic) && !is_colour && !is_tag
        }
        2..=6 => !first.is_empty(),
        _ => false,
    }
}

fn is_foreign_line(content: &str) -> bool {
    let is_import = content.starts_with("import ")
        && (content.contains(" from '") || content.contains(" from \""));
    let is_abbreviation = content.starts_with("*[") && content.contains("]:");
    let is_ruled = content.starts_with("---") && closed_name(content).is_some();
    is_import
        || is_abbreviation
        || is_ruled
        || content.starts_with("--8<--")
        || content.starts_with("{:") && content.ends_with('}')
        || ["[TOC]", "--- save ---", "--- task ---", "--- collapse ---", "--- hint ---"]
            .contains(&content)
}
