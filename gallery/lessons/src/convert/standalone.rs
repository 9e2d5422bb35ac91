//! Making each Markdown cell stand alone, as it must in Jupyter.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::ops::Range;

use nini_engine::message::escape_markup;
use pulldown_cmark::{Event, Tag};
use serde_json::json;

use super::tasks::as_plain_text;
use crate::lesson::fence::Dialect;
use crate::lesson::html::RawTag;
use crate::lesson::notebook::{CellKind, NotebookCell};
use crate::lesson::scan::{Item, definitions, scan};
use crate::lesson::straddle::straddles;

/// The classes by which JupyterLab colours a box, for each of ours.
const COLOURS: [(&str, &str); 5] = [
    ("note", "info"),
    ("tip", "success"),
    ("important", "info"),
    ("warning", "warning"),
    ("caution", "danger"),
];

/// Gives each cell the definitions of the references in it. Returns, for each, where it has
/// definitions that it does not use itself.
pub(super) fn share_definitions(cells: &mut [&mut NotebookCell]) -> Vec<Vec<Range<usize>>> {
    let own: Vec<_> = cells.iter().map(|cell| definitions(&cell.source)).collect();
    let mut shared: HashMap<&str, &str> = HashMap::new();
    for definition in own.iter().flatten() {
        shared.entry(&definition.label).or_insert(&definition.line);
    }
    let mut unused = vec![Vec::new(); cells.len()];
    for ((cell, own), unused) in
        cells.iter_mut().zip(&own).zip(&mut unused).filter(|_| !shared.is_empty())
    {
        let used = labels_used(&cell.source);
        let mut present: HashSet<&str> = own.iter().map(|it| it.label.as_str()).collect();
        unused.extend(own.iter().filter(|it| !used.contains(&it.label)).map(|it| it.range.clone()));
        for label in &used {
            if let Some(line) = shared.get(label.as_str()).filter(|_| present.insert(label)) {
                cell.source.extend(["\n\n", line]);
            }
        }
    }
    unused
}

fn labels_used(markdown: &str) -> Vec<String> {
    let bracketed = markdown.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    let is_use = |(_, after): &(&str, &str)| !after.starts_with('(');
    let mut labels: Vec<String> =
        bracketed.filter(is_use).map(|(label, _)| label.to_lowercase()).collect();
    // Each definition has its own label in brackets, once.
    for definition in definitions(markdown) {
        if let Some(index) = labels.iter().rposition(|label| *label == definition.label) {
            labels.remove(index);
        }
    }
    labels
}

/// Ends each box with its cell and opens it again in the next, and collapses the code in a fold.
/// `more` is the title for the later parts of a fold.
pub(super) fn mend_boxes(cells: &mut [&mut NotebookCell], more: &str) {
    let texts: Vec<&str> = cells
        .iter()
        .map(|cell| if cell.kind == CellKind::Markdown { cell.source.as_str() } else { "" })
        .collect();
    let straddles = straddles(&texts);
    for (cell, mut straddle) in cells.iter_mut().zip(straddles) {
        if cell.kind == CellKind::Code {
            if straddle.inherited.iter().any(RawTag::is_closed_fold) {
                collapse(cell);
            }
            continue;
        }
        // A box that ends at the top of the cell has nothing left to hold.
        while let Some(tag) = straddle.inherited.last()
            && let Some(rest) = after_closing(&cell.source, tag)
        {
            cell.source = rest.to_owned();
            straddle.inherited.pop();
        }
        if cell.source.trim_matches([' ', '\n', '>']).is_empty() {
            cell.source.clear();
            continue;
        }
        let opening: String = straddle.inherited.iter().map(|tag| reopened(tag, more)).collect();
        cell.source.insert_str(0, &opening);
        if straddle.lasting.last().is_some_and(|tag| tag.name == "details")
            && let Some(labelled) = with_empty_fold_as_label(&cell.source)
        {
            cell.source = labelled;
            straddle.lasting.pop();
        }
        for tag in straddle.lasting.iter().rev() {
            let _ = write!(cell.source, "\n\n</{}>", tag.name);
        }
        if cell.source.contains("class=\"alert ") {
            for (ours, theirs) in COLOURS {
                let class = format!("class=\"alert {ours}\"");
                cell.source =
                    cell.source.replace(&class, &format!("class=\"alert {ours} alert-{theirs}\""));
            }
        }
    }
}

/// What follows, if `markdown` starts by closing `tag`.
fn after_closing<'a>(markdown: &'a str, tag: &RawTag) -> Option<&'a str> {
    let start = markdown.trim_start_matches([' ', '\n', '>']);
    Some(start.strip_prefix(&format!("</{}>", tag.name))?.trim_start_matches('\n'))
}

/// A fold that starts with code has nothing to open in this cell. Its title names the cell below.
fn with_empty_fold_as_label(markdown: &str) -> Option<String> {
    let (before, fold) = markdown.strip_suffix("</summary>")?.rsplit_once("<details")?;
    let (_, title) = fold.split_once("<summary>")?;
    Some(format!("{before}<p><b>{title}</b></p>"))
}

/// JupyterLab does not know GitHub's `> [!TIP]`.
pub(super) fn spell_out_alerts(cell: &mut NotebookCell, words: &BTreeMap<String, String>) {
    if !cell.source.contains("[!") {
        return;
    }
    let is_alert =
        |item: &Item| matches!(item, Item::Event(Event::Start(Tag::BlockQuote(Some(_)))));
    let alerts = scan(&cell.source, Dialect::default()).filter(|(item, _)| is_alert(item));
    let starts: Vec<usize> = alerts.map(|(_, range)| range.start).collect();
    for start in starts.into_iter().rev() {
        let Some((before, rest)) = cell.source[start..].split_once("[!") else { continue };
        let Some((name, _)) = rest.split_once(']') else { continue };
        let Some(word) = words.get(&name.to_lowercase()) else { continue };
        let label = start + before.len()..start + before.len() + name.len() + 3;
        cell.source.replace_range(label, &format!("**{}**  ", as_plain_text(word)));
    }
}

pub(super) fn collapse(cell: &mut NotebookCell) {
    cell.metadata.insert("jupyter".to_owned(), json!({"source_hidden": true}));
}

fn reopened(tag: &RawTag, more: &str) -> String {
    let mut html = format!("<{}", tag.name);
    for (key, value) in
        tag.attributes.iter().filter(|(key, _)| ["class", "style", "open"].contains(&key.as_str()))
    {
        let _ = write!(html, " {key}=\"{}\"", escape_markup(value));
    }
    match tag.name.as_str() {
        "details" => format!("{html}><summary>{}</summary>\n\n", escape_markup(more)),
        _ => html + ">\n\n",
    }
}
