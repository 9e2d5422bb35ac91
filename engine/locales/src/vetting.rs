//! Whether a translation can stand for its English.

use nini_engine::message::translation::placeholders;

use crate::messages::{Message, Part};
use crate::plurals::Plurals;
use crate::po::Entry;
use crate::problem::{Problem, named};

/// The entry's forms, ready to show; none if it has not been translated.
pub(crate) fn forms(
    entry: &Entry,
    message: &Message,
    plurals: &Plurals,
) -> Result<Vec<String>, Problem> {
    if entry.is_fuzzy || entry.forms.iter().all(|form| form.trim().is_empty()) {
        return Ok(Vec::new());
    }
    let broken = |(what, cure): (String, String)| {
        let message = format!("The translation of {} {what}.", named(message.english));
        Problem::new(entry.line, message, cure)
    };
    let wanted = if message.plural.is_empty() { 1 } else { plurals.forms };
    let filled = entry.forms.iter().filter(|form| !form.trim().is_empty()).count();
    if filled != wanted || entry.forms[..filled].iter().any(|form| form.trim().is_empty()) {
        return Err(broken(wrong_count(message, filled, wanted)));
    }
    let mut forms = Vec::new();
    for (index, form) in entry.forms[..filled].iter().enumerate() {
        // "One box" and Arabic's "two boxes" need no number.
        let needs_count = message.plural.is_empty() || (index > 0 && plurals.is_shared(index));
        let form = as_meant(form, message);
        check(&form, message, needs_count).map_err(broken)?;
        forms.push(form);
    }
    Ok(forms)
}

fn wrong_count(message: &Message, filled: usize, wanted: usize) -> (String, String) {
    if message.plural.is_empty() {
        return ("has plural forms, but needs none".into(), "Give it one `msgstr`.".into());
    }
    let cure = format!(
        "Fill in `msgstr[0]` to `msgstr[{}]`, or mend `Plural-Forms` at the top of the file.",
        wanted - 1
    );
    (format!("has {filled} of its plural forms filled in, and needs {wanted}"), cure)
}

/// Without the blanks and line ends that slip in while typing.
fn as_meant(form: &str, message: &Message) -> String {
    let mut form = form.replace('\t', " ");
    if !message.english.contains('\n') {
        form = form.replace('\n', " ").trim_matches(' ').to_owned();
    }
    // The page fills these in, and knows no capitals.
    if message.part == Part::Words {
        for name in placeholders::names(&form.clone()) {
            form = form.replace(&format!("{{{name}}}"), &format!("{{{}}}", name.to_lowercase()));
        }
    }
    form
}

/// What is wrong with `form`, and the cure.
fn check(form: &str, message: &Message, needs_count: bool) -> Result<(), (String, String)> {
    let english = message.fullest();
    let (wanted, written) = (placeholders::names(english), placeholders::names(form));
    let is_in = |names: &[&str], name: &str| placeholders::position(names, name).is_some();
    let cure = || match wanted.is_empty() {
        true => "The English has nothing between braces, so leave it out.".to_owned(),
        false => {
            let listed: Vec<String> = wanted.iter().map(|name| format!("`{{{name}}}`")).collect();
            format!(
                "Keep {} just as in the English: nini fills in what is between braces.",
                listed.join(", ")
            )
        }
    };
    if let Some(name) = written.iter().find(|name| !is_in(&wanted, name)) {
        return Err((format!("has `{{{name}}}`, which the English has not"), cure()));
    }
    let is_needed = |name: &&&str| needs_count || **name != "count";
    if let Some(name) = wanted.iter().filter(is_needed).find(|name| !is_in(&written, name)) {
        return Err((format!("lacks `{{{name}}}`"), cure()));
    }
    if stray_braces(form) > stray_braces(english) {
        return Err(("has a brace that belongs to no name".into(), cure()));
    }
    if form.matches('`').count() % 2 != english.matches('`').count() % 2 {
        let cure = "Put one before each piece of code, and one after it.";
        return Err(("has a backtick with no partner".into(), cure.into()));
    }
    if let (Some(lost), Some(added)) =
        (foreign_keyword(english, form), foreign_keyword(form, english))
    {
        let cure = "What stands between backticks is what a pupil types, so it stays in English.";
        return Err((format!("has `{added}` in its code, in place of `{lost}`"), cure.into()));
    }
    if form.chars().any(|character| character.is_control() && character != '\n') {
        return Err(("has a control character".into(), "Type the text again.".into()));
    }
    Ok(())
}

/// A word that starts a piece of code in `text`, and is in none of `other`'s.
fn foreign_keyword<'a>(text: &'a str, other: &str) -> Option<&'a str> {
    let is_gap = |character: char| !character.is_alphabetic();
    let known: Vec<&str> =
        other.split('`').skip(1).step_by(2).flat_map(|code| code.split(is_gap)).collect();
    let mut first_words =
        text.split('`').skip(1).step_by(2).filter_map(|code| code.split(is_gap).next());
    first_words.find(|word| !word.is_empty() && !known.contains(word))
}

fn stray_braces(text: &str) -> usize {
    let (mut at, mut placeholders) = (0, 0);
    while let Some((_, end)) = placeholders::next(text, at) {
        (at, placeholders) = (end, placeholders + 1);
    }
    text.matches('{').count() - placeholders
}
