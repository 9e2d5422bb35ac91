//! The list of what could be typed, and when it is worth showing.

use nini_engine::languages::guide::Wanted;
use nini_engine::{Color, Completion, CompletionKind, TokenKind};
use serde::Serialize;

use super::above;
use super::place::{Place, is_word};
use crate::lesson::Block;

const MOST_OPTIONS: usize = 200;
/// Before a letter is typed, only a short choice of words is offered.
const LONGEST_CHOICE: usize = 12;
/// These come before `aliceblue`.
const EVERYDAY_COLORS: [&str; 11] = [
    "red", "orange", "yellow", "green", "blue", "purple", "pink", "brown", "black", "white", "gray",
];

#[derive(Serialize)]
pub(super) struct Options {
    /// Where the text that they replace starts. It ends at the caret.
    start: usize,
    items: Vec<Item>,
}

#[derive(Serialize)]
struct Item {
    /// With a blank or a bracket after it, if more must follow.
    text: String,
    detail: String,
    swatch: Option<String>,
}

pub(super) fn offer(place: &Place, wanted: Wanted, above: &[Block]) -> Option<Options> {
    let (before, after) = place.code.split_at(place.cursor);
    let is_indent = before[place.line.start..].trim().is_empty();
    if is_indent || after.starts_with(is_word) || place.token_before() == Some(TokenKind::Number) {
        return None;
    }
    let completions = above::complete(place, above);
    let (typed, mut items) = (completions.span.text(place.code), completions.items);
    let are_all = |kinds: &[CompletionKind]| items.iter().all(|item| kinds.contains(&item.kind));
    let is_choice = items.len() <= LONGEST_CHOICE
        && are_all(&[CompletionKind::Keyword, CompletionKind::Shape])
        // A lone `-` may be the start of a number.
        && before.ends_with([' ', ':']);
    let are_colors = are_all(&[CompletionKind::Color]);
    let starts_color = wanted == Wanted::Color && before.ends_with(' ');
    // After a whole word, the arrow keys must move the caret again.
    let is_whole = items.iter().any(|item| item.text.eq_ignore_ascii_case(typed));
    if (typed.is_empty() && !is_choice && !are_colors && !starts_color)
        || (place.token_before() == Some(TokenKind::String) && !are_colors)
        || is_whole
        || items.is_empty()
    {
        return None;
    }

    put_everyday_colors_first(&mut items);
    let ends_line = place.cursor == place.line.end;
    let items = items.into_iter().take(MOST_OPTIONS).map(|item| describe(place, item, ends_line));
    Some(Options { start: place.units(completions.span.start), items: items.collect() })
}

fn put_everyday_colors_first(items: &mut [Completion]) {
    let Some(first) = items.iter().position(|item| item.kind == CompletionKind::Color) else {
        return;
    };
    for name in EVERYDAY_COLORS.into_iter().rev() {
        if let Some(at) = items[first..].iter().position(|item| item.text == name) {
            items[first..=first + at].rotate_right(1);
        }
    }
}

fn describe(place: &Place, completion: Completion, ends_line: bool) -> Item {
    let Completion { mut text, kind, mut detail } = completion;
    let color = match kind {
        CompletionKind::Color => Color::named(text.trim_start_matches('#')),
        CompletionKind::Variable => super::colors::read(&detail),
        _ => None,
    };
    if kind == CompletionKind::Color {
        detail.clear();
    }
    let is_call = detail.strip_prefix(&text).is_some_and(|values| values.starts_with('('));
    // A form would only say again what has been typed.
    if let Some((_, values)) = detail.split_once(&format!(" {text} ")) {
        detail = values.to_owned();
    }
    let is_keyword = place.language.syntax().keywords.contains(&text.as_str());
    if ends_line && (is_keyword || kind == CompletionKind::Shape) {
        text.push(' ');
    } else if is_call && !place.code[place.cursor..].starts_with('(') {
        text.push('(');
    }
    Item { text, detail, swatch: color.map(Color::hex) }
}
