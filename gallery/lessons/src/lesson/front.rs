//! YAML front matter.

use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use super::metadata::Metadata;
use crate::fault::{Fault, Place};

/// The block between two `---` lines at the very top of a lesson.
#[derive(Debug, Default)]
pub(crate) struct FrontMatter<'a> {
    /// What stands between the two lines.
    pub(crate) yaml: &'a str,
    pub(crate) values: Metadata,
    pub(crate) title: Option<String>,
    /// Where the rest of the lesson starts.
    pub(crate) end: usize,
}

impl<'a> FrontMatter<'a> {
    /// The front matter of `text`, which is empty if there is none, and what is wrong with it.
    pub(crate) fn split(text: &'a str, file: &Path, cell: Option<usize>) -> (Self, Option<Fault>) {
        let mut lines = text.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some((line, *end))
        });
        let Some((_, start)) = lines
            .find(|(line, _)| !line.trim().is_empty())
            .filter(|(line, _)| line.trim() == "---")
        else {
            return Default::default();
        };
        let place = Place { cell, line: text[..start].lines().count(), column: 1 };
        let closing = lines.find(|(line, _)| ["---", "..."].contains(&line.trim_end()));
        let yaml = &text[start..closing.map_or(text.len(), |(line, end)| end - line.len())];
        // A lesson may also open with a rule across the page.
        let first = yaml.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'));
        if !first.map_or(yaml.trim().is_empty() && closing.is_some(), starts_with_key) {
            return Default::default();
        }
        let Some((_, end)) = closing else {
            let fault = Fault::error(file, place, "This front matter is never closed.")
                .hint("End it with a line of `---`.");
            return (Self::default(), Some(fault).filter(|_| !yaml.starts_with('\n')));
        };
        match parse_yaml(yaml, file, Place { line: place.line + 1, ..place }) {
            Ok(values) => (Self { yaml, title: title(yaml, &values), values, end }, None),
            Err(fault) => (Self { yaml, end, ..Self::default() }, Some(*fault)),
        }
    }
}

fn starts_with_key(line: &str) -> bool {
    let is_key = |key: &str| {
        key.chars().all(|character| character.is_alphanumeric() || "-_\"'".contains(character))
    };
    line.split_once(':').is_some_and(|(key, value)| is_key(key.trim()) && !value.starts_with("//"))
}

/// The title as it was written: to YAML, `1.10` is a number and `No` is false.
fn title(yaml: &str, values: &Metadata) -> Option<String> {
    #[derive(Deserialize)]
    struct Titled {
        #[serde(alias = "Title", alias = "TITLE")]
        title: String,
    }
    let written = match values.iter().find(|(key, _)| key.eq_ignore_ascii_case("title"))?.1 {
        Value::String(title) => title.clone(),
        Value::Null => return None,
        other => serde_saphyr::from_str(yaml)
            .map_or_else(|_| other.to_string(), |titled: Titled| titled.title),
    };
    Some(written.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|title| !title.is_empty())
}

/// A YAML mapping whose first line is at `start`.
pub(crate) fn parse_yaml(yaml: &str, file: &Path, start: Place) -> Result<Metadata, Box<Fault>> {
    // Text from a web page may have a no-break space where YAML needs a plain one.
    let yaml = yaml.replace(":\u{a0}", ": ");
    serde_saphyr::from_str(&yaml).map(Option::unwrap_or_default).map_err(|error| {
        let (line, column) =
            error.location().map_or((1, 1), |at| (at.line() as usize, at.column() as usize));
        let place =
            Place { line: start.line + line.saturating_sub(1), column: column.max(1), ..start };
        let cause =
            error.without_snippet().render_with_formatter(&serde_saphyr::UserMessageFormatter);
        let cause = cause
            .lines()
            .next()
            .and_then(|line| line.split(" at line ").next())
            .unwrap_or_default();
        let fault = Fault::error(file, place, format!("This is not valid YAML: {cause}."));
        let quoting =
            r#"Put quotes round a value that holds a colon or a bracket: title: "Part 1: Circles""#;
        Box::new(fault.hint(if cause.contains("duplicate") {
            "Keep one of them."
        } else {
            quoting
        }))
    })
}
