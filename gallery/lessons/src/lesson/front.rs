//! Front matter: YAML, or Hugo's TOML.

use std::borrow::Cow;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use super::metadata::{Metadata, texts};
use crate::fault::{Fault, Locator, Place};

/// Keys that are about the text file, and not about the lesson.
pub(crate) const JUPYTER_KEYS: [&str; 3] = ["jupyter", "jupytext", "kernelspec"];
const ORDER_KEYS: [&str; 4] = ["weight", "sidebar_position", "nav_order", "order"];

/// The block between two `---` lines at the very top of a lesson.
#[derive(Debug, Default)]
pub(crate) struct FrontMatter<'a> {
    /// What stands between the two lines.
    pub(crate) yaml: Cow<'a, str>,
    pub(crate) values: Metadata,
    pub(crate) title: Option<String>,
    /// Where the rest of the lesson starts.
    pub(crate) end: usize,
}

impl<'a> FrontMatter<'a> {
    /// The front matter of `text`, which is empty if there is none, and what is wrong with it.
    pub(crate) fn split(text: &'a str, file: &Path, cell: Option<usize>) -> (Self, Option<Fault>) {
        if let Some(front) = Self::split_toml(text, file, cell) {
            return front;
        }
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
        let parse = |yaml: &str| parse_yaml(yaml, file, Place { line: place.line + 1, ..place });
        let parsed = parse(yaml).map(|values| (Cow::from(yaml), values)).or_else(|fault| {
            let quoted = with_colons_quoted(yaml);
            parse(&quoted).map(|values| (quoted.into(), values)).map_err(|_| fault)
        });
        match parsed {
            Ok((yaml, values)) => (Self { title: title(&yaml, &values), yaml, values, end }, None),
            Err(fault) => (Self { yaml: yaml.into(), end, ..Self::default() }, Some(*fault)),
        }
    }

    /// MyST parts its cells with `+++` too, but no `key = value` follows that.
    fn split_toml(text: &str, file: &Path, cell: Option<usize>) -> Option<(Self, Option<Fault>)> {
        let (toml, rest) = text.strip_prefix("+++\n")?.split_once("\n+++")?;
        let (key, _) = toml.trim_start().lines().next()?.split_once('=')?;
        if !starts_with_key(&format!("{key}:")) {
            return None;
        }
        let end = text.len() - rest.split_once('\n').map_or(0, |(_, body)| body.len());
        Some(match toml::from_str::<Metadata>(toml) {
            Ok(values) => {
                let plain = values.iter().filter(|(_, value)| !value.is_object());
                let yaml: String = plain.map(|(key, value)| format!("{key}: {value}\n")).collect();
                (Self { title: title(&yaml, &values), yaml: yaml.into(), values, end }, None)
            }
            Err(error) => {
                let offset = error.span().map_or(0, |span| span.start);
                let place = Locator::new(toml, Place { cell, line: 2, column: 1 }).place(offset);
                let fault = Fault::error(
                    file,
                    place,
                    format!("This is not valid TOML: {}.", error.message()),
                );
                let hint = r#"Write one setting a line, with text in quotes: title = "Circles""#;
                (Self { end, ..Self::default() }, Some(fault.hint(hint)))
            }
        })
    }

    pub(crate) fn is_draft(&self) -> bool {
        says_draft(&self.values)
    }

    /// The number by which another tool orders the lessons of a folder, and its place in `text`.
    pub(crate) fn position(&self, text: &str, cell: Option<usize>) -> Option<(f64, Place)> {
        let (key, value) = ORDER_KEYS.iter().find_map(|key| self.values.get_key_value(*key))?;
        let number = texts(value).first()?.parse().ok()?;
        let line = 1 + text.lines().position(|line| line.starts_with(key)).unwrap_or_default();
        Some((number, Place { cell, line, column: 1 }))
    }

    /// Whether Jupytext wrote the file, so that its prose is a notebook's.
    pub(crate) fn is_from_jupyter(&self) -> bool {
        JUPYTER_KEYS.iter().any(|key| self.values.contains_key(*key))
    }

    /// A warning if Quarto's `execute:` would hide or skip code, which we do only block by block.
    pub(crate) fn unheeded(&self, text: &str, file: &Path, cell: Option<usize>) -> Option<Fault> {
        let execute = self.values.get("execute")?;
        let keys = ["echo", "include", "output", "eval"];
        let key = keys.into_iter().find(|key| execute.get(key) == Some(&Value::Bool(false)))?;
        let line = 1 + text.lines().position(|line| line.starts_with("execute"))?;
        let message = format!("The option `{key}` does nothing here.");
        let fault = Fault::warning(file, Place { cell, line, column: 1 }, message);
        Some(fault.hint(format!("Put `//| {key}: false` at the top of each block.")))
    }
}

/// `draft: true` or `hidden: true`, or Jekyll's `published: false`, or Obsidian's `publish: false`.
pub(crate) fn says_draft(values: &Metadata) -> bool {
    let is_no = |text: &String| {
        ["false", "no", "off", "0", ""].contains(&text.trim().to_lowercase().as_str())
    };
    values.iter().any(|(key, value)| match key.to_lowercase().as_str() {
        "draft" => texts(value).iter().any(|text| !is_no(text)),
        "hidden" | "private" => {
            texts(value).iter().any(|text| ["true", "yes"].contains(&text.to_lowercase().as_str()))
        }
        "published" | "publish" => texts(value).iter().any(|text| !text.is_empty() && is_no(text)),
        _ => false,
    })
}

/// `title: Part 1: Circles` is not YAML, but it can mean only one thing.
fn with_colons_quoted(yaml: &str) -> String {
    let mut quoted = String::new();
    for line in yaml.replace(":\u{a0}", ": ").lines() {
        let pair =
            line.split_once(": ").filter(|_| starts_with_key(line) && !line.starts_with(' '));
        match pair.map(|(key, value)| (key, value.trim())) {
            Some((key, value))
                if !value.starts_with(['"', '\'', '[', '{', '|', '>'])
                    && (value.contains(": ") || value.ends_with(':')) =>
            {
                quoted.extend([key, ": ", &Value::from(value).to_string(), "\n"]);
            }
            _ => quoted.extend([line, "\n"]),
        }
    }
    quoted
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
