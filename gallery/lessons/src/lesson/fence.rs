//! Fenced code, in the spellings of Markdown, mdBook, Jupytext, MyST and Quarto.

use nini_engine::{CellOptions, Language, languages};
use serde_json::Value;

use super::metadata::Metadata;

/// What a file's front matter says about its fences.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dialect {
    pub(crate) kernel: Kernel,
    /// A plain fence is an illustration: in MyST notebooks, and in a notebook's Markdown cells.
    pub(crate) plain_is_prose: bool,
}

/// The language that a notebook was written for.
#[derive(Clone, Copy, Default)]
pub(crate) enum Kernel {
    #[default]
    Unnamed,
    Ours(&'static dyn Language),
    Foreign,
}

impl Kernel {
    /// From a notebook's metadata, or from front matter that holds it.
    pub(crate) fn of(metadata: &Metadata) -> Self {
        let metadata = metadata.get("jupyter").and_then(Value::as_object).unwrap_or(metadata);
        let keys = [("kernelspec", "language"), ("kernelspec", "name"), ("language_info", "name")];
        let names: Vec<&str> = keys
            .iter()
            .filter_map(|(table, key)| metadata.get(*table)?.get(key)?.as_str())
            .collect();
        match names.iter().find_map(|name| languages::by_name(name)) {
            Some(language) => Self::Ours(language),
            None if names.iter().all(|name| name.is_empty()) => Self::Unnamed,
            None => Self::Foreign,
        }
    }

    pub(crate) fn language(self) -> Option<&'static dyn Language> {
        match self {
            Self::Unnamed => Some(languages::default()),
            Self::Ours(language) => Some(language),
            Self::Foreign => None,
        }
    }
}

impl std::fmt::Debug for Kernel {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.language().map(|language| language.info().name).fmt(formatter)
    }
}

impl Dialect {
    pub(crate) fn of(front: &Metadata) -> Self {
        let format = front
            .get("jupytext")
            .and_then(|jupytext| jupytext.pointer("/text_representation/format_name"));
        let is_myst =
            format.is_some_and(|format| format == "myst") || front.contains_key("kernelspec");
        Self { kernel: Kernel::of(front), plain_is_prose: is_myst }
    }

    /// The language of `{code-cell} LEXER`.
    fn code_cell(self, lexer: &str) -> Option<&'static dyn Language> {
        let by_lexer = || {
            languages::all()
                .iter()
                .copied()
                .find(|language| language.info().pygments_lexer == lexer)
        };
        languages::by_name(lexer).or_else(|| match self.kernel {
            Kernel::Unnamed if !lexer.is_empty() => by_lexer(),
            kernel => kernel.language(),
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) enum FenceKind {
    Cell(&'static dyn Language),
    /// Shown and not run; highlighted if the language is one of ours.
    Listing(Option<&'static dyn Language>),
    /// For another tool's eyes.
    Raw,
}

/// A fenced or indented block of code.
pub(crate) struct Fence {
    pub(crate) kind: FenceKind,
    /// Without a last line end.
    pub(crate) code: String,
    /// From the opening line, in a notebook's terms.
    pub(crate) metadata: Metadata,
    /// Bare words on the opening line that stand for no option.
    pub(crate) unknown_words: Vec<String>,
    /// MyST's options, as YAML, and the line among the fence's own on which they start.
    pub(crate) options: Option<(String, usize)>,
    /// Lines from the opening fence to the code.
    pub(crate) header_lines: usize,
    pub(crate) is_closed: bool,
    /// The language whose name is one slip away from the fence's word.
    pub(crate) misspelt: Option<&'static str>,
}

impl Fence {
    /// `info` is what follows the backticks.
    pub(super) fn new(info: &str, mut code: String, is_closed: bool, dialect: Dialect) -> Self {
        code.truncate(code.strip_suffix('\n').unwrap_or(&code).len());
        let (kind, metadata) = (FenceKind::Listing(None), Metadata::new());
        let mut fence = Self {
            kind,
            code,
            metadata,
            unknown_words: Vec::new(),
            options: None,
            header_lines: 1,
            is_closed,
            misspelt: None,
        };
        let inner = info.trim_start_matches(['{', ' ']);
        let (word, rest) =
            inner.split_at(inner.find(|mark| is_gap(mark) || mark == ':').unwrap_or(inner.len()));
        let is_shown_only =
            info.starts_with("{{") || dialect.plain_is_prose && !info.starts_with('{');
        fence.kind = match (word, languages::by_name(word.trim_start_matches('.'))) {
            ("raw-cell", _) => FenceKind::Raw,
            ("code-cell", _) => {
                fence.take_myst_options();
                dialect
                    .code_cell(rest.trim_start_matches('}').trim())
                    .map_or(FenceKind::Listing(None), FenceKind::Cell)
            }
            (_, Some(language)) if !is_shown_only && !word.starts_with('.') => {
                (fence.metadata, fence.unknown_words) =
                    attributes_and_words(rest.trim_start_matches(':'));
                FenceKind::Cell(language)
            }
            _ if word.starts_with('=') => FenceKind::Raw,
            (_, language) => {
                fence.misspelt = misspelt(word).filter(|_| !is_shown_only && language.is_none());
                FenceKind::Listing(language)
            }
        };
        fence
    }

    /// Takes a `---` block, or lines such as `:tags: [a]`, off the top of the code.
    fn take_myst_options(&mut self) {
        let lines: Vec<&str> = self.code.split('\n').collect();
        let is_rule = |line: &&str| line.trim() == "---";
        let (yaml, first, mut taken) =
            match lines.iter().skip(1).position(is_rule).filter(|_| is_rule(&lines[0])) {
                Some(count) => (lines[1..=count].join("\n"), 2, count + 2),
                None => {
                    let options: Vec<&str> =
                        lines.iter().map_while(|line| line.strip_prefix(':')).collect();
                    (options.join("\n"), 1, options.len())
                }
            };
        if taken > 0 {
            taken += usize::from(lines.get(taken).is_some_and(|line| line.trim().is_empty()));
            self.code = lines[taken..].join("\n");
            (self.options, self.header_lines) = (Some((yaml, first)), 1 + taken);
        }
    }
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || ",{}".contains(character)
}

fn misspelt(word: &str) -> Option<&'static str> {
    let word = word.to_lowercase();
    let mut names = languages::all().iter().map(|language| language.info().name);
    // `ini` is a real language.
    names.find(|name| word != "ini" && word.len() < 20 && strsim::osa_distance(&word, name) == 1)
}

/// Jupytext's `key=JSON` pairs, and bare words, which are tags.
pub(super) fn attributes(text: &str) -> Metadata {
    attributes_and_words(text).0
}

/// Also gives the bare words that we do not act on.
fn attributes_and_words(text: &str) -> (Metadata, Vec<String>) {
    let mut metadata = Metadata::new();
    let mut tags = Vec::new();

    let mut rest = text.trim_start_matches(is_gap);
    while !rest.is_empty() {
        let (key, after) = rest.split_at(
            rest.find(|character| character == '=' || is_gap(character)).unwrap_or(rest.len()),
        );
        rest = match after.strip_prefix('=') {
            Some(value) => {
                let mut values = serde_json::Deserializer::from_str(value).into_iter::<Value>();
                let bare = &value[..value.find(is_gap).unwrap_or(value.len())];
                let parsed =
                    values.next().and_then(Result::ok).map(|parsed| (parsed, values.byte_offset()));
                let (parsed, length) =
                    parsed.unwrap_or_else(|| (bare.trim_matches('\'').into(), bare.len()));
                metadata.insert(key.to_owned(), parsed);
                &value[length..]
            }
            None => {
                tags.push(Value::from(match key {
                    "ignore" | "no_run" => "skip-execution",
                    "should_panic" | "compile_fail" => "raises-exception",
                    tag => tag,
                }));
                after
            }
        }
        .trim_start_matches(is_gap);
    }
    let is_unknown = |word: &&str| {
        !CellOptions::default().apply_tag(word) && !CellOptions::is_teachers_tag(word)
    };
    let unknown =
        tags.iter().filter_map(Value::as_str).filter(is_unknown).map(str::to_owned).collect();
    if !tags.is_empty() {
        tags.extend(metadata.get("tags").and_then(Value::as_array).into_iter().flatten().cloned());
        metadata.insert("tags".to_owned(), tags.into());
    }
    (metadata, unknown)
}
