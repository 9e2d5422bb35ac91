//! The lines that open a box, in each tool's spelling.

use crate::lesson::markup::attributes::{Attributes, split_name, split_value};
use crate::lesson::markup::kinds;

/// A box as its author described it. Its name is the first of its classes.
#[derive(Default)]
pub(super) struct Opener {
    pub(super) attributes: Attributes,
    /// An empty one asks for no title at all.
    pub(super) title: Option<String>,
    pub(super) fold: Option<Fold>,
    /// Whether its tool shows a box of any name as a note.
    pub(super) takes_any_name: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fold {
    Open,
    Closed,
}

/// What stands round the name in the lines that open and close a box, such as `--- task ---`.
const NAMED: [(&str, &str, &str); 5] = [
    ("---", "/", "---"),
    ("{{<", "/", ">}}"),
    ("{{%", "/", "%}}"),
    ("{%-", "end", "-%}"),
    ("{%", "end", "%}"),
];

impl Opener {
    pub(super) fn new(name: &str, title: &str) -> Self {
        let mut opener = Self::default();
        opener.attributes.classes.push(name.to_lowercase());
        opener.title = Some(title.trim().to_owned()).filter(|title| !title.is_empty());
        opener
    }

    /// For the tools that show whatever they are given, and where these two names hide nothing.
    fn of_any_name(name: &str, title: &str) -> Self {
        let is_innocent = ["notes", "comment"].contains(&name.to_lowercase().as_str());
        let opener = match is_innocent {
            true => Self::new("note", if title.trim().is_empty() { name } else { title }),
            false => Self::new(name, title),
        };
        Self { takes_any_name: true, ..opener }
    }

    pub(super) fn name(&self) -> &str {
        self.attributes.classes.first().map_or("", String::as_str)
    }

    pub(super) fn is_known(&self) -> bool {
        self.attributes.classes.iter().any(|class| kinds::named(class).is_some())
    }
}

/// Jekyll's `{: .solution}`, on a line of its own.
pub(super) fn class_line(content: &str) -> Option<Attributes> {
    let (attributes, length) = Attributes::at(content).filter(|_| content.starts_with("{:"))?;
    (length == content.len()).then_some(attributes)
}

/// MyST's `{name} argument`.
pub(super) fn directive(info: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_name(info.strip_prefix('{')?.trim_start())?;
    let argument = rest.trim_start().strip_prefix('}')?.trim();
    name.starts_with(char::is_alphabetic).then_some((name, argument))
}

pub(super) fn of_directive(name: &str, argument: &str) -> Opener {
    match name {
        "only" => {
            let mut opener = Opener::new("content-visible", "");
            let (key, tag) = match argument.strip_prefix("not ") {
                Some(tag) => ("unless", tag),
                None => ("when", argument),
            };
            let is_format =
                ["html", "latex", "pdf", "epub"].iter().any(|format| tag.contains(format));
            opener
                .attributes
                .set(&format!("{key}-{}", if is_format { "format" } else { "profile" }), tag);
            opener
        }
        "div" | "container" => {
            let mut opener = Opener::new(name, "");
            opener.attributes.set("class", argument);
            opener
        }
        // The argument is an exercise's label, or a number of columns.
        "solution" | "grid" if !argument.contains(' ') || name == "grid" => Opener::new(name, ""),
        _ => Opener::new(name, argument),
    }
}

/// What follows `:::` or `///`: `{.callout-tip}`, `tip Title`, `tip[Title]` or `tip | Title`.
pub(super) fn after_fence(info: &str) -> Option<Opener> {
    let info = info.trim_end_matches(':').trim_end();
    if let Some((attributes, length)) = Attributes::at(info) {
        let title = Some(info[length..].trim().to_owned()).filter(|title| !title.is_empty());
        return Some(Opener { attributes, title, ..Opener::default() });
    }
    // Braces that we cannot read must still hide what they were meant to.
    if info.starts_with('{') {
        let mut opener = Opener::default();
        let words = info.split(|character: char| !character.is_alphanumeric() && character != '-');
        opener
            .attributes
            .classes
            .extend(words.filter(|word| !word.is_empty()).map(str::to_lowercase));
        return Some(opener);
    }
    let (name, rest) = split_name(info.trim_start_matches('.'))?;
    let rest = rest.trim_start_matches([' ', '|']);
    let bracketed = rest.strip_prefix('[').and_then(|rest| rest.rsplit_once(']'));
    let (title, rest) =
        bracketed.unwrap_or(if rest.starts_with('{') { ("", rest) } else { (rest, "") });
    let mut opener = Opener::new(name, unquoted(title));
    // The Carpentries fold a hint, as they do a solution.
    opener.fold = (name == "hint").then_some(Fold::Closed);
    if let Some((more, _)) = Attributes::at(rest) {
        opener.attributes.classes.extend(more.classes);
        (opener.attributes.id, opener.attributes.pairs) = (more.id, more.pairs);
    }
    Some(opener)
}

/// What follows backticks in the boxes of mdBook and Obsidian: `admonish tip title="Title"`, `ad-tip`.
pub(super) fn after_backticks(info: &str) -> Option<Opener> {
    if let Some(name) = info.strip_prefix("ad-") {
        return Some(Opener::of_any_name(split_name(name)?.0, ""));
    }
    let ("admonish", rest) = split_name(info)? else { return None };
    let named = split_name(rest.trim_start()).filter(|(_, rest)| !rest.starts_with('='));
    let (name, rest) = named.unwrap_or(("note", rest));
    let (attributes, title) = Attributes::list(rest);
    let mut opener = Opener::of_any_name(name, unquoted(title.trim()));
    opener.attributes.classes.extend(attributes.classes);
    (opener.attributes.id, opener.attributes.pairs) = (attributes.id, attributes.pairs);
    opener.fold =
        opener.attributes.take("collapsible").filter(|it| it == "true").map(|_| Fold::Closed);
    Some(opener)
}

/// MkDocs's `!!! tip "Title"`, `??? tip`, `???+ tip` and `=== "Tab"`, and whether the line could be
/// nothing else.
pub(super) fn above_indented(content: &str) -> Option<(Opener, bool)> {
    if let Some(title) = content.strip_prefix("===") {
        let (title, _) = split_value(title.trim_start_matches(['+', '!', ' ']))?;
        return content.ends_with('"').then(|| (Opener::new("tab", title), false));
    }
    let marks = [("!!!", None), ("???+", Some(Fold::Open)), ("???", Some(Fold::Closed))];
    let (rest, fold) = marks
        .into_iter()
        .find_map(|(mark, fold)| Some((content.strip_prefix(mark)?.trim(), fold)))?;
    let (names, title) = rest.split_at(rest.find(['"', '“']).unwrap_or(rest.len()));
    let (name, more) =
        if names.is_empty() && !title.is_empty() { ("note", "") } else { split_name(names)? };
    let is_tidy = more.split_whitespace().all(|word| ["inline", "end"].contains(&word));
    let mut opener =
        Opener::of_any_name(name, if is_tidy || !title.is_empty() { "" } else { more });
    if !title.is_empty() {
        opener.title = Some(unquoted(title).to_owned());
        opener.attributes.set("class", more.trim());
    }
    opener.fold = fold;
    let is_sure = opener.is_known() && is_tidy && !names.is_empty();
    Some((opener, is_sure))
}

/// Obsidian's `[!tip]- Title`, at the top of a quote. GitHub's own five need no rewriting.
pub(super) fn in_quote(content: &str) -> Option<Opener> {
    let (inside, rest) = content.strip_prefix("[!")?.split_once(']')?;
    let (name, _) = split_name(inside.trim()).filter(|_| !rest.starts_with(['(', '[']))?;
    if rest.is_empty() && github_alert(inside).is_some() {
        return None;
    }
    let (fold, title) = match rest.split_at_checked(1) {
        Some(("-", title)) => (Some(Fold::Closed), title),
        Some(("+", title)) => (Some(Fold::Open), title),
        _ => (None, rest),
    };
    Some(Opener { fold, ..Opener::of_any_name(name, title) })
}

pub(in crate::lesson::markup) fn github_alert(name: &str) -> Option<&'static str> {
    let alerts = ["note", "tip", "important", "warning", "caution"];
    alerts.into_iter().find(|alert| name.eq_ignore_ascii_case(alert))
}

/// `--- task ---`, `{{% notice tip %}}` or `{% hint style="info" %}`, with the name that closes it.
pub(super) fn named(content: &str) -> Option<(Opener, String)> {
    let (inside, _) = inside_named(content)?;
    let (name, rest) = split_name(inside)?;
    let mut opener = Opener::new(name, "");
    let mut rest = rest.trim_start();
    if let Some((word, after)) = split_value(rest).filter(|(word, _)| !word.contains('=')) {
        match kinds::named(word) {
            Some(_) => opener.attributes.classes.insert(0, word.to_owned()),
            None => opener.title = Some(word.to_owned()),
        }
        rest = after;
    }
    let (more, rest) = Attributes::list(rest);
    opener.attributes.pairs = more.pairs;
    if !rest.trim().is_empty() {
        let words = [opener.title.as_deref().unwrap_or_default(), unquoted(rest.trim())];
        opener.title = Some(words.join(" ").trim().to_owned());
    }
    if let Some(kind) = opener.attributes.take("style") {
        opener.attributes.classes.insert(0, kind);
    }
    // The Raspberry Pi Foundation's hints show one at a time.
    if name == "hint" && content.starts_with("---") {
        opener.fold = Some(Fold::Closed);
    }
    Some((opener, name.to_lowercase()))
}

pub(super) fn closed_name(content: &str) -> Option<String> {
    let (inside, closing) = inside_named(content)?;
    Some(inside.strip_prefix(closing)?.trim().to_lowercase())
}

fn inside_named(content: &str) -> Option<(&str, &'static str)> {
    NAMED.iter().find_map(|(open, closing, close)| {
        let inside = content.strip_prefix(open)?.strip_suffix(close)?;
        (!inside.contains(close)).then(|| (inside.trim(), *closing))
    })
}

pub(super) fn unquoted(text: &str) -> &str {
    let pairs = [('"', '"'), ('\'', '\''), ('“', '”')];
    let inside = |(open, close): &(char, char)| text.strip_prefix(*open)?.strip_suffix(*close);
    pairs.iter().find_map(inside).unwrap_or(text)
}
