//! The `//| key: value` lines at the top of a cell.

use crate::languages::assist::{Completion, CompletionKind, Completions, Inspection};
use crate::languages::interface::Language;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::lines;
use crate::message::suggest;
use crate::message::words::quote;

/// How a cell is run and shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellOptions {
    /// A stable name: anchor, file name and snapshot.
    pub label: Option<String>,
    /// `fig-cap`.
    pub caption: Option<String>,
    /// `fig-alt`.
    pub alt: Option<String>,
    /// Show the code.
    pub echo: bool,
    /// Show the picture and the printed text.
    pub output: bool,
    /// Run the cell.
    pub eval: bool,
    /// Show anything at all.
    pub include: bool,
    /// Lay axes and a grid over the picture.
    pub grid: bool,
    /// Fixes random numbers.
    pub seed: Option<u64>,
    /// The cell must fail.
    pub error: bool,
    /// The task, if the cell is an exercise. It is empty when a tag made it one.
    pub exercise: Option<String>,
    /// The exercise's hints, in order.
    pub hints: Vec<String>,
    /// Those of [`Language::options`], in order.
    pub extra: Vec<ExtraOption>,
}

/// An option that the language reads for itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtraOption {
    /// Its name.
    pub key: &'static str,
    /// Its value, without quotes.
    pub value: String,
    /// Where the value stands.
    pub span: Span,
}

/// An option's documentation.
#[derive(Clone, Copy, Debug)]
pub struct OptionSpec {
    /// Its name.
    pub key: &'static str,
    /// A typical value.
    pub example: &'static str,
    /// What it does.
    pub summary: &'static str,
}

const fn spec(key: &'static str, example: &'static str, summary: &'static str) -> OptionSpec {
    OptionSpec { key, example, summary }
}

const SHARED: &[OptionSpec] = &[
    spec("label", "sunset", "A name for links, picture files and snapshots."),
    spec("fig-cap", "A red sun", "A caption under the picture."),
    spec(
        "fig-alt",
        "A red sun over the sea",
        "The picture in words, for people who cannot see it.",
    ),
    spec("echo", "false", "`false` hides the code."),
    spec("output", "false", "`false` hides the picture."),
    spec("eval", "false", "`false` shows the code without running it."),
    spec("include", "false", "`false` runs the code and shows nothing."),
    spec("grid", "true", "`true` lays axes and a grid over the picture."),
    spec("seed", "7", "Makes random numbers the same every time."),
    spec("error", "true", "`true` means that the cell must fail; the page shows the message."),
    spec(
        "exercise",
        "Add a moon",
        "The task. The cell is its solution, and its picture the target.",
    ),
    spec("hint", "Use a circle", "A hint for the exercise. There may be several."),
    spec("tags", "[hide-input]", "Notebook tags, which stand for the other options."),
];

impl Default for CellOptions {
    fn default() -> Self {
        Self {
            label: None,
            caption: None,
            alt: None,
            echo: true,
            output: true,
            eval: true,
            include: true,
            grid: false,
            seed: None,
            error: false,
            exercise: None,
            hints: Vec::new(),
            extra: Vec::new(),
        }
    }
}

impl CellOptions {
    /// Applies a notebook tag or an mdBook fence word. Returns whether it is one that we know.
    pub fn apply_tag(&mut self, tag: &str) -> bool {
        match tag.replace('_', "-").as_str() {
            "hide-input" | "remove-input" => self.echo = false,
            "hide-output" | "remove-output" => self.output = false,
            "hide-cell" | "remove-cell" => self.include = false,
            "raises-exception" | "should-panic" => self.error = true,
            "skip-execution" | "ignore" => self.eval = false,
            "exercise" => _ = self.exercise.get_or_insert_default(),
            _ => return false,
        }
        true
    }

    /// Sets an option that every language has, as if from a `//| key: value` line. Returns whether
    /// the key is one of them; the error says what is wrong with the value.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, String> {
        let text = Some(value.to_owned()).filter(|text| !text.is_empty());
        let switch = || match value.to_ascii_lowercase().as_str() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            _ => Err(format!("The option `{key}` must be `true` or `false`.")),
        };
        match key {
            "label" => self.label = text,
            "fig-cap" => self.caption = text,
            "fig-alt" => self.alt = text,
            "echo" => self.echo = switch()?,
            "output" => self.output = switch()?,
            "eval" => self.eval = switch()?,
            "include" => self.include = switch()?,
            "grid" => self.grid = switch()?,
            "error" => self.error = switch()?,
            "seed" => {
                self.seed = Some(
                    value
                        .parse()
                        .map_err(|_| "The option `seed` must be a whole number, 0 or more.")?,
                )
            }
            "exercise" if value == "true" || value == "false" => {
                self.exercise = switch()?.then(String::new)
            }
            "exercise" => self.exercise = Some(value.to_owned()),
            "hint" => self.hints.extend(text),
            "tags" => {
                for tag in value.trim_matches(['[', ']']).split(',') {
                    self.apply_tag(&unquote(tag.trim()));
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// What follows `//|` or `#|`, if `line` is an option line.
pub(super) fn option_text(line: &str) -> Option<&str> {
    let line = line
        .trim_start_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
    let rest = line.strip_prefix("//").or_else(|| line.strip_prefix('#'))?;
    // Formatters put a space before the bar, but `// | a | b |` is a table in a comment.
    rest.strip_prefix('|').or_else(|| {
        let text = rest.strip_prefix(" |")?;
        let key = text.split_once(':')?.0.trim();
        SHARED.iter().any(|spec| spec.key == key).then_some(text)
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
            Some(entry) if indent > entry.indent + 1 => entry.continue_with(text.trim()),
            _ => entries.push(Entry::new(text.trim(), start, indent)),
        }
    }
    let mut options = CellOptions::default();
    diagnostics.extend(
        entries.into_iter().filter_map(|entry| entry.apply(&mut options, source, language).err()),
    );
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
                "This option does nothing, because it has no colon.",
            )
            .hint("Write an option like this: `//| grid: true`."));
        };
        let Some(spec) = specs(language).find(|spec| spec.key == key) else {
            let warning = Diagnostic::warning(
                self.key,
                format!("There is no cell option called {}.", quote(written)),
            );
            let keys: Vec<&str> = specs(language).map(|spec| spec.key).collect();
            return Err(match suggest::closest(&key, keys.iter().copied()) {
                Some(key) => warning.replacing(source, self.key, key),
                None => warning.hint(format!("The options are: {}.", keys.join(", "))),
            });
        };
        let fault = |message| {
            Diagnostic::error(self.value_span, message).fix(format!("//| {key}: {}", spec.example))
        };
        // As in YAML, a comment may follow a value. Free text keeps its `#`, which colours need.
        let is_free_text = ["fig-cap", "fig-alt", "exercise", "hint"].contains(&spec.key);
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

/// Takes YAML's quotes off a value that is quoted as a whole.
fn unquote(value: &str) -> String {
    let inside = |mark: char| value.strip_prefix(mark)?.strip_suffix(mark);
    if let Some(text) = inside('"').filter(|text| !text.replace("\\\"", "").contains('"')) {
        text.split("\\\\").map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\")
    } else if let Some(text) = inside('\'').filter(|text| !text.replace("''", "").contains('\'')) {
        text.replace("''", "'")
    } else {
        value.to_owned()
    }
}

fn specs(language: &dyn Language) -> impl Iterator<Item = &'static OptionSpec> {
    SHARED.iter().chain(language.options())
}

/// Completions, if `cursor` is in an option line.
pub(crate) fn complete_option(
    source: &str,
    cursor: usize,
    language: &dyn Language,
) -> Option<Completions> {
    let text = option_text(lines(&source[..cursor]).last()?.1)?;
    let (typed, candidates): (&str, Vec<Completion>) = match text.split_once(':') {
        None => {
            let key =
                |spec: &OptionSpec| Completion::new(spec.key, CompletionKind::Option, spec.summary);
            (text, specs(language).map(key).collect())
        }
        Some((key, value)) => {
            let is_switch = specs(language)
                .any(|spec| spec.key == key.trim() && spec.example.parse::<bool>().is_ok());
            let words = ["true", "false"].into_iter().filter(|_| is_switch);
            (value, words.map(|word| Completion::new(word, CompletionKind::Keyword, "")).collect())
        }
    };
    Some(Completions::matching(
        source,
        Span::new(cursor - typed.trim_start().len(), cursor),
        candidates,
    ))
}

/// The option's documentation, if `cursor` is in an option line.
pub(crate) fn inspect_option(
    source: &str,
    cursor: usize,
    language: &dyn Language,
) -> Option<Inspection> {
    let (_, line) = lines(source).take_while(|(start, _)| *start <= cursor).last()?;
    let key = option_text(line)?.split(':').next()?.trim();
    let spec = specs(language).find(|spec| spec.key == key)?;
    Some(format!("//| {}: {}\n\n{}", spec.key, spec.example, spec.summary).into())
}
