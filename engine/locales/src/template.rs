//! The PO file that a translator starts from.

use std::collections::HashSet;
use std::fmt::Write;

use crate::layer::{self, Layer};
use crate::messages::{MESSAGES, Message, Part};
use crate::plurals::Plurals;
use crate::po::{self, quoted};
use crate::shipped::Shipped;
use crate::tag::Tag;
use crate::translation::Translation;

const ADVICE: &str = "\
# What nini says to pupils. Open this file in Poedit or in any text editor.
#
# Write each translation between the quotes after msgstr, and leave the English after msgid as it is.
# Keep each {name} between braces, which nini fills in. You may move it, or write {Name} to give its
# text a capital letter. What stands between `backticks` is code, and stays in English.
# An entry that you leave empty shows nini's own translation, or else English.
";
const UNREVIEWED: &str = "\
#
# The translations that came with nini are model-translated. No native speaker has reviewed them.
";

/// A PO file, and how much of it is new.
pub struct Template {
    /// The whole file.
    pub text: String,
    /// Entries that were added.
    pub added: usize,
}

/// `existing`, untouched, and after it each entry that it lacks, with what `below` has for it. The
/// four other languages' entries are there only `with_scripts`.
pub fn complete(existing: &str, tag: &Tag, below: &Translation, with_scripts: bool) -> Template {
    let plurals = Layer::read(existing, below.layers().next()).0.plurals;
    let mut text = existing.to_owned();
    if existing.trim().is_empty() {
        text = header(tag, &plurals);
    } else if !existing.ends_with('\n') {
        text.push('\n');
    }
    let present: HashSet<usize> = po::read(existing).iter().flat_map(layer::meant).collect();
    let mut added = 0;
    for (index, message) in MESSAGES.iter().enumerate() {
        if present.contains(&index) || (message.part == Part::Scripts && !with_scripts) {
            continue;
        }
        let fits =
            |layer: &&Layer| message.plural.is_empty() || layer.plurals.table == plurals.table;
        let known = below.layers().filter(fits).find_map(|layer| layer.entries.get(&index));
        write_entry(&mut text, message, known.map_or(&[], Vec::as_slice), plurals.forms);
        added += 1;
    }
    Template { text, added }
}

fn header(tag: &Tag, plurals: &Plurals) -> String {
    let notice = if Shipped::find(tag).is_some() { UNREVIEWED } else { "" };
    let fields = [
        "Project-Id-Version: nini".to_owned(),
        // Editors of PO files expect gettext's spelling.
        format!("Language: {}", tag.to_string().replace('-', "_")),
        "MIME-Version: 1.0".to_owned(),
        "Content-Type: text/plain; charset=UTF-8".to_owned(),
        "Content-Transfer-Encoding: 8bit".to_owned(),
        format!("Plural-Forms: {}", plurals.rule),
    ];
    let fields = fields.map(|field| quoted(&(field + "\n")) + "\n").concat();
    format!("{ADVICE}{notice}msgid \"\"\nmsgstr \"\"\n{fields}")
}

fn write_entry(out: &mut String, message: &Message, known: &[String], forms: usize) {
    let form = |index: usize| quoted(known.get(index).map_or("", String::as_str));
    out.push('\n');
    if !message.note.is_empty() {
        let _ = writeln!(out, "#. {}", message.note);
    }
    if !message.context.is_empty() {
        let _ = writeln!(out, "msgctxt {}", quoted(message.context));
    }
    let _ = writeln!(out, "msgid {}", quoted(message.english));
    if message.plural.is_empty() {
        let _ = writeln!(out, "msgstr {}", form(0));
        return;
    }
    let _ = writeln!(out, "msgid_plural {}", quoted(message.plural));
    for index in 0..forms {
        let _ = writeln!(out, "msgstr[{index}] {}", form(index));
    }
}
