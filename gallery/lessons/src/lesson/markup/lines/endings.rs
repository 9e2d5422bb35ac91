//! What ends a comment or a hidden element, however far on that is.

use crate::lesson::markup::mapped::Origin;

/// Hidden text that is still open.
pub(super) struct Gap {
    pub(super) ending: Ending,
    pub(super) origin: Origin,
}

#[derive(Clone)]
pub(super) enum Ending {
    Mark(&'static str),
    /// The closing tag that brings the number of open elements of this name down to none.
    Tag {
        name: String,
        depth: i32,
    },
}

impl Ending {
    /// How much of `text` is still hidden, if the gap ends there. Each text must be given once, in order.
    pub(super) fn find(&mut self, text: &str) -> Option<usize> {
        match self {
            Self::Mark("-->") => lone_comment_end(text),
            // Liquid's closing tag has more to it.
            Self::Mark(mark @ "endcomment") => {
                let at = text.find(*mark)?;
                Some(text[at..].find("%}").map_or(at + mark.len(), |length| at + length + 2))
            }
            Self::Mark(mark) => Some(text.find(*mark)? + mark.len()),
            Self::Tag { name, depth } => element_end(text, name, depth),
        }
    }
}

/// The end of the first `-->` that has no `<!--` of its own.
fn lone_comment_end(text: &str) -> Option<usize> {
    let mut end = 0;
    for piece in text.split_inclusive("-->") {
        end += piece.len();
        if piece.ends_with("-->") && !piece.contains("<!--") {
            return Some(end);
        }
    }
    None
}

fn element_end(text: &str, name: &str, depth: &mut i32) -> Option<usize> {
    let is_named = |rest: &str| {
        rest.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
            && !rest[name.len()..].starts_with(char::is_alphanumeric)
    };
    for (at, _) in text.match_indices('<') {
        let rest = &text[at + 1..];
        *depth +=
            i32::from(is_named(rest)) - i32::from(rest.strip_prefix('/').is_some_and(is_named));
        if *depth == 0 {
            return Some(rest.find('>').map_or(text.len(), |length| at + 2 + length));
        }
    }
    None
}
