//! Help while typing, worked out from a language's syntax and topics.

use super::Token;
use crate::languages::assist::{Completeness, Completion, CompletionKind, Completions, Inspection};
use crate::languages::interface::Language;
use crate::languages::syntax::{Syntax, TokenKind};
use crate::message::diagnostic::Span;

/// The run of word characters that touches byte `cursor`; empty if there is none.
pub(crate) fn word_at(code: &str, cursor: usize, is_word: impl Fn(char) -> bool) -> Span {
    let (before, after) = code.split_at(code.floor_char_boundary(cursor));
    let length = after.len() - after.trim_start_matches(&is_word).len();
    Span::new(before.trim_end_matches(&is_word).len(), before.len() + length)
}

/// The token that touches byte `cursor`. Between two it is the later, unless the earlier is
/// `preferred`.
pub(crate) fn token_at<K: Copy>(
    tokens: &[Token<K>],
    cursor: usize,
    preferred: impl Fn(K) -> bool,
) -> Option<Token<K>> {
    let touching = || {
        tokens
            .iter()
            .copied()
            .filter(|token| token.span.start <= cursor && cursor <= token.span.end)
    };
    touching().find(|token| preferred(token.kind)).or_else(|| touching().next_back())
}

/// Completes the word before `cursor` from the program's own `names`, then from the words of the
/// language. Nothing is offered in a comment or a string.
pub(crate) fn complete_word(
    language: &dyn Language,
    code: &str,
    cursor: usize,
    is_word: impl Fn(char) -> bool,
    names: impl IntoIterator<Item = Completion>,
) -> Completions {
    let span = Span::new(word_at(code, cursor, is_word).start, cursor);
    let syntax = language.syntax();
    if prose(syntax, code).any(|prose| prose.start < span.start && span.start < prose.end) {
        return Completions { span, items: Vec::new() };
    }
    let lists = [
        (&syntax.keywords, CompletionKind::Keyword),
        (&syntax.builtins, CompletionKind::Function),
        (&syntax.constants, CompletionKind::Keyword),
    ];
    let form = |word: &str| {
        language.topics().iter().find(|topic| topic.name == word)?.forms.first().cloned()
    };
    let words =
        lists.into_iter().flat_map(|(words, kind)| words.iter().map(move |&word| (word, kind)));
    let words =
        words.map(|(word, kind)| Completion::new(word, kind, form(word).unwrap_or_default()));
    Completions::matching(code, span, names.into_iter().chain(words))
}

/// The topic called `word`, or else the first that has this keyword or symbol in a form.
pub(crate) fn topic_help(language: &dyn Language, word: &str) -> Option<Inspection> {
    let Syntax { keywords, builtins, constants, .. } = language.syntax();
    let is_symbol = !word.is_empty() && !word.contains(char::is_alphanumeric);
    if !is_symbol && ![keywords, builtins, constants].iter().any(|words| words.contains(&word)) {
        return None;
    }
    let has_it =
        |form: &String| form.split([' ', '(', ')', ',', ';', ':']).any(|part| part == word);
    let topics = language.topics();
    let named = topics.iter().find(|topic| topic.name == word);
    named
        .or_else(|| topics.iter().find(|topic| topic.forms.iter().any(has_it)))
        .map(|topic| topic.text().into())
}

/// Whether every bracket and block comment of `code` is closed. Each open bracket adds one
/// `indent` to the next line.
pub(crate) fn bracket_completeness(syntax: &Syntax, code: &str, indent: &str) -> Completeness {
    let mut closers = Vec::new();
    let mut from = 0;
    let mut in_comment = false;
    for skipped in prose(syntax, code).chain([Span::new(code.len(), code.len())]) {
        for character in code[from..skipped.start].chars() {
            match character {
                '(' => closers.push(')'),
                '[' => closers.push(']'),
                '{' => closers.push('}'),
                ')' | ']' | '}' if closers.pop() != Some(character) => {
                    return Completeness::Invalid;
                }
                _ => {}
            }
        }
        let is_open = |(open, close)| {
            skipped.text(code).strip_prefix(open).is_some_and(|rest| !rest.ends_with(close))
        };
        in_comment |= syntax.block_comment.is_some_and(is_open);
        from = skipped.end;
    }
    match closers.len() {
        0 if !in_comment => Completeness::Complete,
        depth if depth > crate::limits::NESTING => Completeness::Invalid,
        depth => Completeness::Incomplete { indent: indent.repeat(depth) },
    }
}

/// The verdict on `code` that has errors but no open bracket. It may go on if it only `ran_out`
/// of tokens, until an empty line asks to see the error.
pub(crate) fn unfinished(code: &str, ran_out: bool) -> Completeness {
    match ran_out && !code.trim_end_matches([' ', '\t']).ends_with('\n') {
        true => Completeness::Incomplete { indent: String::new() },
        false => Completeness::Invalid,
    }
}

/// Whether to offer `keyword` for an unknown `name`. Too many short names are near a short keyword.
pub(crate) fn could_be_keyword(name: &str, keyword: &str) -> bool {
    name.len() > 3 || name.eq_ignore_ascii_case(keyword)
}

/// The comments and strings of `code`.
fn prose(syntax: &Syntax, code: &str) -> impl Iterator<Item = Span> + use<> {
    let tokens = syntax.highlight(code).into_iter();
    tokens
        .filter(|(_, kind)| matches!(kind, TokenKind::Comment | TokenKind::String))
        .map(|(span, _)| span)
}
