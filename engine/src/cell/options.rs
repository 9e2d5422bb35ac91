//! The one table of the cell options that every language has.

use super::values::{self, Reading};
use crate::message::diagnostic::Span;
use crate::{phrase, tr};

/// Makes [`CellOptions`], its defaults and `TABLE` from rows of
/// `field: Type = default, "key", how it is read, "example", summary;`. A summary is written as a
/// marked phrase, so that it is found for the translators.
macro_rules! options {
    ($(
        $(#[$doc:meta])*
        $field:ident: $type:ty = $default:expr, $key:literal, $reading:expr,
            $example:literal, $marker:ident!($summary:literal);
    )*) => {
        /// How a cell is run and shown.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct CellOptions {
            $(#[doc = concat!("`", $key, "`. ", $summary)] $(#[$doc])* pub $field: $type,)*
            /// Those of [`Language::options`](crate::Language::options), in order.
            pub extra: Vec<ExtraOption>,
        }

        impl Default for CellOptions {
            fn default() -> Self {
                Self { $($field: $default,)* extra: Vec::new() }
            }
        }

        pub(super) const TABLE: &[Row] = &[
            $(Row {
                spec: OptionSpec {
                    key: $key,
                    example: $example,
                    summary: $marker!($summary).english(),
                },
                is_free_text: $reading.is_free_text,
                set: |options, value| ($reading.read)(&mut options.$field, value),
            },)*
            TAGS,
        ];
    };
}

options! {
    label: Option<String> = None, "label", values::NAME,
        "sunset", phrase!("A name for links, picture files and snapshots.");
    caption: Option<String> = None, "fig-cap", values::TEXT,
        "A red sun", phrase!("A caption under the picture.");
    alt: Option<String> = None, "fig-alt", values::TEXT,
        "A red sun over the sea",
        phrase!("The picture in words, for people who cannot see it.");
    echo: bool = true, "echo", values::SWITCH,
        "false", phrase!("`false` hides the code.");
    output: bool = true, "output", values::SWITCH,
        "false", phrase!("`false` hides the picture.");
    eval: bool = true, "eval", values::SWITCH,
        "false", phrase!("`false` shows the code without running it.");
    include: bool = true, "include", values::SWITCH,
        "false", phrase!("`false` runs the code and shows nothing.");
    grid: bool = false, "grid", values::SWITCH,
        "true", phrase!("`true` lays axes and a grid over the picture.");
    seed: Option<u64> = None, "seed", values::WHOLE_NUMBER,
        "7", phrase!("Makes random numbers the same every time.");
    error: bool = false, "error", values::SWITCH,
        "true", phrase!("`true` means that the cell must fail; the page shows the message.");
    /// It is empty when a tag made the cell an exercise.
    exercise: Option<String> = None, "exercise", values::TEXT_OR_SWITCH,
        "Add a moon", phrase!("The task. The cell is its solution, and its picture the target.");
    task: Option<String> = None, "task", values::TEXT,
        "Draw your own house",
        phrase!("An open task, with an editor and no target. The cell is its starter.");
    hints: Vec<String> = Vec::new(), "hint", values::TEXTS,
        "Use a circle", phrase!("A hint for the exercise. There may be several.");
}

/// Tags have no field of their own.
const TAGS: Row = Row {
    spec: OptionSpec {
        key: "tags",
        example: "[hide-input]",
        summary: phrase!("Notebook tags, which stand for the other options.").english(),
    },
    is_free_text: false,
    set: |options, list| {
        for tag in list.trim_matches(['[', ']']).split(',').flat_map(|item| item.split("- ")) {
            options.apply_tag(&values::unquote(tag.trim()));
        }
        Ok(())
    },
};

pub(super) struct Row {
    pub(super) spec: OptionSpec,
    pub(super) is_free_text: bool,
    set: fn(&mut CellOptions, &str) -> Reading,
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
    /// What it does, in English.
    pub summary: &'static str,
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

    /// Whether `tag` keeps all of a cell from pupils, so that the cells below run without it.
    #[doc(hidden)]
    pub fn is_teachers_tag(tag: &str) -> bool {
        let tag = tag.to_lowercase();
        let (person, rest) = tag.split_once(['-', '_']).unwrap_or((&tag, "only"));
        ["teacher", "instructor"].contains(&person) && ["only", "note", "notes"].contains(&rest)
    }

    /// Sets an option that every language has, as if from a `//| key: value` line. Returns whether
    /// the key is one of them; the error says what is wrong with the value.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, String> {
        let Some(row) = row(key) else { return Ok(false) };
        match (row.set)(self, value) {
            Ok(()) => Ok(true),
            Err(wanted) => {
                // Translators: {wanted} is a kind of value, such as "a whole number, 0 or more".
                Err(tr!("The option `{option}` must be {wanted}.", option = key, wanted))
            }
        }
    }
}

pub(super) fn row(key: &str) -> Option<&'static Row> {
    TABLE.iter().find(|row| row.spec.key == key)
}
