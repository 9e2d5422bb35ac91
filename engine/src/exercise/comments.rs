//! Comments that may hold code. A starter says `// your code goes here`, and pupils take it at
//! its word.

use super::writing::Writing;
use crate::languages::syntax::{Syntax, TokenKind};
use crate::message::diagnostic::Span;

/// Each comment that is tried alone costs a run.
const MOST_TRIED_ALONE: usize = 3;

/// A comment, and the part of it that looks like code.
struct Comment<'a> {
    span: Span,
    code: &'a str,
}

/// The pupil's text with code let out of its comments, and the line of the first such comment:
/// all of them at once, and then the last few one by one.
pub(super) fn trials(writing: Writing) -> Vec<(u32, String)> {
    let comments = comments_with_code(writing);
    let alone = comments.chunks(1).rev().take(MOST_TRIED_ALONE).filter(|_| comments.len() > 1);
    let trial = |chosen: &[Comment]| {
        Some((writing.line_at(chosen.first()?.span.start), let_out(chosen, writing.code)))
    };
    [&comments[..]].into_iter().chain(alone).filter_map(trial).collect()
}

fn comments_with_code(writing: Writing<'_>) -> Vec<Comment<'_>> {
    let comment = |(span, kind): (Span, TokenKind)| {
        let text = (kind == TokenKind::Comment).then(|| span.text(writing.code))?;
        Some(Comment { span, code: code_in(body(text, writing.syntax)?, writing.syntax)? })
    };
    writing.tokens().into_iter().filter_map(comment).collect()
}

/// A comment without its marks.
fn body<'a>(comment: &'a str, syntax: &Syntax) -> Option<&'a str> {
    let of_line = syntax.line_comment.filter(|mark| comment.starts_with(mark));
    let inside = match of_line {
        Some(mark) => comment.trim_start_matches(mark),
        None => {
            let (open, close) = syntax.block_comment?;
            comment.strip_prefix(open)?.trim_end_matches(close)
        }
    };
    Some(inside.strip_prefix(' ').unwrap_or(inside).trim_end())
}

/// What follows the prose of a comment's `body`, if it looks like code.
fn code_in<'a>(body: &'a str, syntax: &Syntax) -> Option<&'a str> {
    let tokens = syntax.highlight(body);
    let first_word =
        tokens.iter().find(|(_, kind)| matches!(kind, TokenKind::Keyword | TokenKind::Builtin));
    let has_signs = body.ends_with([';', '{', '}', ')']) || body.contains(['=', '$']);
    let Some(&(word, kind)) = first_word.filter(|_| has_signs || tokens.len() > 1) else {
        return has_signs.then_some(body);
    };
    let prose = body[..word.start].trim_end();
    let is_prose = |letter: char| letter.is_alphabetic() || " ,.!?'".contains(letter);
    if prose.is_empty() || !prose.trim_end_matches(':').chars().all(is_prose) {
        return Some(body);
    }
    // Typed straight after the prose, the first word has no space before it.
    let joined = syntax.keywords.iter().find(|keyword| prose.ends_with(**keyword));
    match joined.filter(|_| kind == TokenKind::Builtin) {
        Some(keyword) => Some(&body[prose.len() - keyword.len()..]),
        None => Some(&body[word.start..]),
    }
}

fn let_out(comments: &[Comment], code: &str) -> String {
    let mut text = String::new();
    let mut at = 0;
    for comment in comments {
        text.push_str(&code[at..comment.span.start]);
        let indented = text.trim_end_matches([' ', '\t']);
        if !indented.is_empty() && !indented.ends_with(['\n', '\r']) {
            text.push('\n');
        }
        text.push_str(comment.code);
        at = comment.span.end;
    }
    text + &code[at..]
}
