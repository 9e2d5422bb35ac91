//! The syntax of gettext's PO files. Libraries give up at a file's first slip, or panic. This reader
//! loses only the entry that has it, and knows its line.

use crate::problem::{Problem, named};

/// More than any language has.
const MOST_FORMS: usize = 10;

/// An entry as it is written.
#[derive(Debug, Default)]
pub(crate) struct Entry {
    /// The line of its translation, or else its first.
    pub(crate) line: usize,
    pub(crate) context: Option<String>,
    pub(crate) english: Option<String>,
    pub(crate) plural: Option<String>,
    pub(crate) forms: Vec<String>,
    /// Whether a translator has marked it as needing work.
    pub(crate) is_fuzzy: bool,
    /// The first slip in its lines.
    pub(crate) problem: Option<Problem>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Field {
    Context,
    English,
    Plural,
    Form(usize),
}

#[derive(Default)]
struct Reader {
    entries: Vec<Entry>,
    entry: Entry,
    /// The field that a line with only a string adds to.
    field: Option<Field>,
}

/// Every entry of `text`, the broken ones too.
pub(crate) fn read(text: &str) -> Vec<Entry> {
    let mut reader = Reader::default();
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        if let Err(slip) = reader.take(number, line.trim()) {
            reader.entry.problem.get_or_insert_with(|| slip.at(number));
        }
    }
    reader.finish_entry();
    reader.entries
}

impl Reader {
    fn take(&mut self, number: usize, line: &str) -> Result<(), Slip> {
        if line.is_empty() || line.starts_with('#') {
            if !self.entry.forms.is_empty() || self.field.is_none() && self.entry.problem.is_some()
            {
                self.finish_entry();
            }
            // The flag of an entry that is commented out must not pass to the next.
            self.entry.is_fuzzy &= !line.starts_with("#~");
            self.entry.is_fuzzy |= line.starts_with("#,") && line.contains("fuzzy");
            return Ok(());
        }
        let (keyword, string) = line.split_at(line.find(['"', ' ', '\t']).unwrap_or(line.len()));
        if !keyword.is_empty() {
            self.start(number, field(keyword).ok_or(Slip::Stray)?)?;
        }
        let entry = &mut self.entry;
        let text = match self.field.ok_or(Slip::Stray)? {
            Field::Context => entry.context.get_or_insert_default(),
            Field::English => entry.english.get_or_insert_default(),
            Field::Plural => entry.plural.get_or_insert_default(),
            Field::Form(index) => entry.forms.get_mut(index).ok_or(Slip::FormsOutOfOrder)?,
        };
        text.push_str(&unquoted(string.trim_start())?);
        Ok(())
    }

    fn start(&mut self, number: usize, field: Field) -> Result<(), Slip> {
        let opens_entry = field <= Field::English;
        let has_begun = self.field.map_or(self.entry.problem.is_some(), |last| last >= field);
        if opens_entry && has_begun {
            self.finish_entry();
        }
        if self.field.is_none() || field == Field::Form(0) {
            self.entry.line = number;
        }
        self.field = Some(field);
        match field {
            Field::Form(index) if index == self.entry.forms.len() => {
                self.entry.forms.push(String::new());
                Ok(())
            }
            Field::Form(_) => Err(Slip::FormsOutOfOrder),
            _ => Ok(()),
        }
    }

    fn finish_entry(&mut self) {
        let mut entry = std::mem::take(&mut self.entry);
        if self.field.take().is_some() && (entry.english.is_none() || entry.forms.is_empty()) {
            let line = entry.line;
            entry.problem.get_or_insert_with(|| Slip::Half.at(line));
        }
        if let (Some(problem), Some(english)) = (&mut entry.problem, &entry.english)
            && !english.is_empty()
        {
            problem.message =
                format!("The entry for {} is broken. {}", named(english), problem.message);
        }
        if entry.english.is_some() || entry.problem.is_some() {
            self.entries.push(entry);
        }
    }
}

fn field(keyword: &str) -> Option<Field> {
    match keyword {
        "msgctxt" => Some(Field::Context),
        "msgid" => Some(Field::English),
        "msgid_plural" => Some(Field::Plural),
        "msgstr" => Some(Field::Form(0)),
        _ => {
            let index = keyword.strip_prefix("msgstr[")?.strip_suffix(']')?.parse().ok()?;
            (index < MOST_FORMS).then_some(Field::Form(index))
        }
    }
}

fn unquoted(string: &str) -> Result<String, Slip> {
    let mut characters = string.strip_prefix('"').ok_or(Slip::Quotes)?.chars();
    let mut text = String::new();
    loop {
        match characters.next().ok_or(Slip::Quotes)? {
            '"' if characters.as_str().is_empty() => return Ok(text),
            '"' => return Err(Slip::InnerQuote),
            '\\' => text.push(match characters.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                Some(plain @ ('"' | '\'' | '\\')) => plain,
                _ => return Err(Slip::Backslash),
            }),
            plain => text.push(plain),
        }
    }
}

/// `text` as a PO file writes it.
pub(crate) fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\t', "\\t"))
}

#[derive(Clone, Copy)]
enum Slip {
    Stray,
    Quotes,
    InnerQuote,
    Backslash,
    FormsOutOfOrder,
    Half,
}

impl Slip {
    fn at(self, line: usize) -> Problem {
        let (message, cure) = match self {
            Self::Stray => (
                "This line is no part of a PO file.",
                "Put the whole translation between quotes after `msgstr`, or start a note with `#`.",
            ),
            Self::Quotes => (
                "This text does not start and end with a straight quote.",
                "Write it like this, on one line: msgstr \"your text\"",
            ),
            Self::InnerQuote => (
                "This line goes on after its closing quote.",
                "Inside a text, write a straight quote as \\\" or use curly ones.",
            ),
            Self::Backslash => {
                ("This line has a lone backslash.", "Delete it, or write it twice to show it.")
            }
            Self::FormsOutOfOrder => (
                "This translation is repeated or out of order.",
                "Give an entry one `msgstr`, or `msgstr[0]`, `msgstr[1]` and so on for a plural.",
            ),
            Self::Half => (
                "It lacks a line.",
                "An entry has the English after `msgid`, and then the translation after `msgstr`.",
            ),
        };
        Problem::new(line, message, cure)
    }
}
