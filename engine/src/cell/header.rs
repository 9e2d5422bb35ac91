//! Reading the `//| key: value` lines at the top of a cell.

use super::options::{self, CellOptions, ExtraOption, OptionSpec, TABLE};
use super::values::unquote;
use crate::languages::interface::Language;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::lines;
use crate::message::suggest;
use crate::message::words::{quote, with_commas};
use crate::tr;

/// What follows `//|` or `#|`, if `line` is an option line.
pub(super) fn option_text(line: &str) -> Option<&str> {
    let line = line
        .trim_start_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
    let rest = line.strip_prefix("//").or_else(|| line.strip_prefix('#'))?;
    // Formatters put a space before the bar, but `// | a | b |` is a table in a comment.
    rest.strip_prefix('|').or_else(|| {
        let text = rest.strip_prefix(" |")?;
        let key = text.split_once(':')?.0.trim();
        options::row(key).map(|_| text)
    })
}

/// The options of `source`, and how many lines at its top they take up.
pub(super) fn read(
    source: &str,
    language: &dyn Language,
    diagnostics: &mut Vec<Diagnostic>,
) -> (CellOptions, usize) {
    let mut entries: Vec<Entry> = Vec::new();
    let mut header_lines = 0;
    for (index, (start, line)) in
        lines(source).enumerate().filter(|(_, (_, line))| !line.trim().is_empty())
    {
        let Some(text) = option_text(line) else { break };
        header_lines = index + 1;
        let indent = text.len() - text.trim_start().len();
        let start = start + line.len() - text.trim_start().len();
        match entries.last_mut() {
            _ if text.trim().is_empty() => {}
            Some(entry) if indent > entry.indent + 1 || text.trim().starts_with("- ") => {
                entry.continue_with(text.trim())
            }
            _ => entries.push(Entry::new(text.trim(), start, indent)),
        }
    }
    let mut options = CellOptions::default();
    for entry in entries {
        diagnostics.extend(entry.apply(&mut options, source, language).err());
    }
    (options, header_lines)
}

/// One `key: value`, perhaps over several lines.
struct Entry {
    key: Span,
    value_span: Span,
    value: Option<String>,
    indent: usize,
}

impl Entry {
    fn new(text: &str, start: usize, indent: usize) -> Self {
        let (key, value) =
            text.split_once(':').map_or((text, None), |(key, value)| (key, Some(value.trim())));
        let end = start + text.len();
        Self {
            key: Span::new(start, start + key.trim_end().len()),
            value_span: Span::new(end - value.map_or(0, str::len), end),
            value: value.map(|value| {
                if ["|", "|-", ">", ">-"].contains(&value) { "" } else { value }.to_owned()
            }),
            indent,
        }
    }

    fn continue_with(&mut self, text: &str) {
        if let Some(value) = &mut self.value {
            value.extend([if value.is_empty() { "" } else { " " }, text]);
        }
    }

    fn apply(
        self,
        options: &mut CellOptions,
        source: &str,
        language: &dyn Language,
    ) -> Result<(), Diagnostic> {
        let written = self.key.text(source);
        let key = written.to_lowercase();
        let Some(value) = self.value.as_deref().map(unquote) else {
            return Err(Diagnostic::warning(
                self.key,
                tr!("This option does nothing, because it has no colon."),
            )
            .hint(tr!("Write an option like this: `//| grid: true`.")));
        };
        let Some(spec) = specs(language).find(|spec| spec.key == key) else {
            let warning = Diagnostic::warning(
                self.key,
                tr!("There is no cell option called {option}.", option = quote(written)),
            );
            let keys: Vec<&str> = specs(language).map(|spec| spec.key).collect();
            return Err(match suggest::closest(&key, keys.iter().copied()) {
                Some(key) => warning.replacing(source, self.key, key),
                None => {
                    warning.hint(tr!("The options are: {options}.", options = with_commas(&keys)))
                }
            });
        };
        let fault = |message| {
            Diagnostic::error(self.value_span, message).fix(format!("//| {key}: {}", spec.example))
        };
        // As in YAML, a comment may follow a value.
        let is_free_text = options::row(spec.key).is_some_and(|row| row.is_free_text);
        let bare = if is_free_text {
            &value
        } else {
            value.split(" #").next().unwrap_or_default().trim_end()
        };
        if !options.set(spec.key, bare).map_err(fault)? {
            options.extra.push(ExtraOption { key: spec.key, value, span: self.value_span });
        }
        Ok(())
    }
}

/// The options that a cell of `language` may have.
pub(super) fn specs(language: &dyn Language) -> impl Iterator<Item = &'static OptionSpec> {
    TABLE.iter().map(|row| &row.spec).chain(language.options())
}
