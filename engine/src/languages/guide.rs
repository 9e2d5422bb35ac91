//! What the in-page editor shows under the line that is being written.

use crate::languages::reference::Topic;
use crate::languages::syntax::Syntax;

/// The instruction at the cursor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Guide {
    /// The ways to write it that fit what is there, each cut into parts.
    pub forms: Vec<Vec<(String, Part)>>,
    /// What belongs at the cursor.
    pub wanted: Wanted,
}

/// A piece of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Words, values and what stands between them.
    Plain,
    /// A value that may be left out.
    Optional,
    /// The value that the cursor is in, or that comes next.
    Marked,
}

/// What belongs at the cursor, where that matters to an editor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wanted {
    /// Anything else.
    #[default]
    Other,
    /// A place on the picture, in plain numbers.
    Point,
    /// A colour.
    Color,
    /// A number, 0 or more.
    Size,
    /// A number from 0 to this, or a sum.
    UpTo(u8),
    /// Free text.
    Words,
}

/// How a language writes the values that an editor can change.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// Numbers below 0.
    pub negatives: Negatives,
    /// Colours.
    pub colors: Colors,
}

/// How a number below 0 is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Negatives {
    /// It cannot be.
    #[default]
    Absent,
    /// With a sign. After a value, that is a subtraction.
    Signed,
    /// The same, but blanks part values, so one that follows another needs brackets: `50 (-20)`.
    Bracketed,
    /// With a sign. Only round brackets hold sums, so `50 -20` is two values.
    Spaced,
}

/// How a colour is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colors {
    /// It cannot be.
    #[default]
    Absent,
    /// After a `#`. Only hex digits reach every colour.
    Hashed,
    /// A string that holds a name, or `#` and hex digits.
    Quoted,
    /// A name, `#` and hex digits, `rgb(…)` or `hsl(…)`.
    Bare,
}

/// The guide that a reference can give to a line that starts with `before`.
pub(crate) fn from_topics(topics: &[Topic], syntax: &Syntax, before: &str) -> Guide {
    let forms: Vec<&str> = all_forms(topics).collect();
    let found = of_call(&forms, before).or_else(|| of_statement(&forms, syntax, before));
    Guide { forms: found.into_iter().collect(), wanted: Wanted::Other }
}

pub(crate) fn all_forms(topics: &[Topic]) -> impl Iterator<Item = &str> {
    topics.iter().flat_map(|topic| &topic.forms).map(String::as_str)
}

/// The first of `forms` to fit the innermost function that is still open at the end of `before`.
pub(crate) fn of_call(forms: &[&str], before: &str) -> Option<Vec<(String, Part)>> {
    for (name, index) in open_calls(before).into_iter().rev() {
        let is_its = |form: &&&str| form.split_once('(').is_some_and(|(own, _)| own.trim() == name);
        let own: Vec<&str> = forms.iter().filter(is_its).copied().collect();
        let Some(first) = own.first().filter(|_| !name.is_empty()) else { continue };
        return Some(own.iter().find_map(|form| marked_call(form, index)).unwrap_or(plain(first)));
    }
    None
}

/// The word before each open bracket, outermost first, and how many values it has had.
pub(crate) fn open_calls(before: &str) -> Vec<(&str, usize)> {
    let mut open = Vec::new();
    let mut is_quoted = false;
    for (at, character) in before.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' => {
                let text = before[..at].trim_end();
                open.push((&text[text.trim_end_matches(char::is_alphanumeric).len()..], 0));
            }
            '[' | '{' => open.push(("", 0)),
            ')' | ']' | '}' => drop(open.pop()),
            ',' | ';' => open.last_mut().into_iter().for_each(|(_, count)| *count += 1),
            _ => {}
        }
    }
    open
}

/// `form` with value `index` marked, if it has so many.
fn marked_call(form: &str, index: usize) -> Option<Vec<(String, Part)>> {
    let (open, close) = (form.find('(')? + 1, form.find(')')?);
    let values: Vec<&str> = form.get(open..close)?.split([',', ';']).collect();
    let is_endless = values.last().is_some_and(|last| last.trim() == "...");
    let index = if is_endless { index.min(values.len() - 1) } else { index };
    let value = values.get(index)?;
    let end =
        open + values[..index].iter().map(|value| value.len() + 1).sum::<usize>() + value.len();
    Some(marked(form, end - value.trim_start().len(), end))
}

/// The form that starts with the same words as the last statement of `before`.
fn of_statement(forms: &[&str], syntax: &Syntax, before: &str) -> Option<Vec<(String, Part)>> {
    let statement = before.rsplit([';', '{', '}']).next()?;
    let typed: Vec<&str> = statement.split_whitespace().collect();
    let is_reserved = |word: &str| {
        [&syntax.keywords, &syntax.builtins].iter().any(|words| words.contains(&word))
            || word.contains("::")
    };
    let fits = |form: &&&str| {
        let head: Vec<&str> = form.split(' ').take_while(|word| is_reserved(word)).collect();
        !head.is_empty() && typed.starts_with(&head)
    };
    let form = forms.iter().find(fits)?;
    // Only a row of values can be counted by its blanks.
    let is_row = form.ends_with([';', '}']) && !form.contains(['=', '(']);
    let words: Vec<&str> = form.trim_end_matches(';').split(' ').collect();
    let index = value_index(statement);
    let Some(word) = words.get(index).filter(|word| is_row && !is_reserved(word)) else {
        return Some(plain(form));
    };
    let start = words[..index].iter().map(|word| word.len() + 1).sum();
    Some(marked(form, start, start + word.len()))
}

/// How many words or sums stand before the one that `statement` ends in.
fn value_index(statement: &str) -> usize {
    let is_operator = |character: char| "+-*/".contains(character);
    let (mut count, mut depth, mut last) = (0, 0, None);
    let mut is_spaced = false;
    // The stand-in starts a value if a blank has ended the last one.
    for character in statement.chars().chain(['0']) {
        if character.is_whitespace() {
            is_spaced = true;
            continue;
        }
        let is_sign = character == '-' && last.is_some_and(char::is_alphabetic) && count == 1;
        let follows_value = last.is_some_and(|last| !is_operator(last));
        let starts_value = follows_value && (is_sign || !is_operator(character));
        count += usize::from(is_spaced && depth == 0 && starts_value);
        depth += i32::from(character == '(') - i32::from(character == ')');
        (last, is_spaced) = (Some(character), false);
    }
    count
}

fn plain(form: &str) -> Vec<(String, Part)> {
    vec![(form.to_owned(), Part::Plain)]
}

fn marked(form: &str, start: usize, end: usize) -> Vec<(String, Part)> {
    vec![
        (form[..start].to_owned(), Part::Plain),
        (form[start..end].to_owned(), Part::Marked),
        (form[end..].to_owned(), Part::Plain),
    ]
}
