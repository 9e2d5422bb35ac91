//! HTML that one of a notebook's cells leaves open. In Jupyter, every tag ends with its cell.

use nini_engine::limits;
use pulldown_cmark::{Event, TagEnd};

use super::fence::Dialect;
use super::html::{Piece, RawTag, pieces};
use super::scan::{Item, scan};

/// What one cell has to do with the tags of the others.
#[derive(Clone, Default)]
pub(crate) struct Straddle {
    /// Boxes and folds that an earlier cell opened and that this or a later one closes, outermost first.
    pub(crate) inherited: Vec<RawTag>,
    /// Those that a later cell closes.
    pub(crate) lasting: Vec<RawTag>,
    /// Tags that this cell opens and none closes.
    pub(crate) abandoned: Vec<RawTag>,
}

/// One for each of `cells`, which are Markdown.
pub(crate) fn straddles(cells: &[&str]) -> Vec<Straddle> {
    let mut straddles = vec![Straddle::default(); cells.len()];
    let mut open: Vec<(usize, RawTag)> = Vec::new();
    for (cell, text) in cells.iter().enumerate() {
        for tag in tags(text) {
            if !tag.is_closing {
                open.push((cell, tag));
                continue;
            }
            let may_straddle = ["div", "details"].contains(&tag.name.as_str());
            let matches = |(first, own): &(usize, RawTag)| {
                own.name == tag.name && (*first == cell || may_straddle)
            };
            let Some(depth) = open.iter().rev().take(limits::NESTING).position(matches) else {
                continue;
            };
            let (first, opener) = open.remove(open.len() - 1 - depth);
            for earlier in first..cell {
                straddles[earlier].lasting.insert(0, opener.clone());
                straddles[earlier + 1].inherited.insert(0, opener.clone());
            }
        }
    }
    for (cell, tag) in open {
        straddles[cell].abandoned.push(tag);
    }
    straddles
}

/// The tags in `markdown` that need a partner.
fn tags(markdown: &str) -> Vec<RawTag> {
    if !markdown.contains('<') {
        return Vec::new();
    }
    let (mut found, mut lines) = (Vec::new(), Vec::new());
    for (item, _) in scan(markdown, Dialect::default()) {
        match item {
            Item::Event(Event::Html(line)) => lines.push((line.to_string(), 0)),
            Item::Event(Event::InlineHtml(tag)) => found.extend(pieces(&[(tag.to_string(), 0)])),
            Item::Event(Event::End(TagEnd::HtmlBlock)) => {
                found.extend(pieces(&std::mem::take(&mut lines)))
            }
            _ => {}
        }
    }
    let paired = |(piece, _)| match piece {
        Piece::Tag(tag) if tag.is_allowed() && tag.nests() => Some(tag),
        _ => None,
    };
    found.into_iter().filter_map(paired).collect()
}
