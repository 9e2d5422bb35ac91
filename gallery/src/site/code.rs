//! Code and users' text as HTML.

use std::fmt::Write;

use nini_engine::{Cell, Color, Language, Span, TokenKind};

/// `text`, safe between tags and in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    push_escaped(&mut out, text);
    out
}

fn push_escaped(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ => out.push(character),
        }
    }
}

/// Plain text, except that what stands between backticks is code.
pub(crate) fn code_spans(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some((before, (code, after))) =
        rest.split_once('`').and_then(|(before, open)| Some((before, open.split_once('`')?)))
    {
        let _ = write!(out, "{}<code>{}</code>", escape(before), escape(code));
        rest = after;
    }
    out + &escape(rest)
}

/// The markup is terse because it is most of a lesson page's weight.
pub(super) fn highlight(code: &str, language: Option<&dyn Language>) -> String {
    let tokens = language.map(|language| language.syntax().highlight(code)).unwrap_or_default();
    let is_one_run = |(first, kind): &(Span, TokenKind), (second, next): &(Span, TokenKind)| {
        let is_gap = code[first.end..second.start].bytes().all(|byte| b" ,-".contains(&byte));
        kind == next && *kind != TokenKind::Constant && is_gap
    };
    let mut out = String::with_capacity(code.len() * 3);
    let mut at = 0;
    for run in tokens.chunk_by(is_one_run) {
        let (mut span, kind) = (run[0].0.to(run[run.len() - 1].0), run[0].1);
        span.start -= usize::from(kind == TokenKind::Number && code[at..span.start].ends_with('-'));
        push_escaped(&mut out, &code[at..span.start]);
        out.push_str(opener(kind));
        if let Some(color) = (kind == TokenKind::Constant).then(|| color(span.text(code))).flatten()
        {
            out.extend([" style=--c:", &color.hex()]);
        }
        out.push('>');
        push_escaped(&mut out, span.text(code));
        out.push_str("</i>");
        at = span.end;
    }
    push_escaped(&mut out, &code[at..]);
    out
}

fn opener(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Number => "<i",
        TokenKind::Comment => "<i class=c",
        TokenKind::Keyword => "<i class=k",
        TokenKind::Builtin => "<i class=b",
        TokenKind::Constant => "<i class=o",
        TokenKind::String => "<i class=s",
        TokenKind::Variable => "<i class=v",
    }
}

fn color(token: &str) -> Option<Color> {
    Color::named(&token.trim_start_matches('#').to_lowercase())
        .or_else(|| Color::from_hex(token.strip_prefix('#')?))
}

/// An exercise's starter, with a comment that says `prompt` wherever a part of the solution stood.
pub(crate) fn starter_with_gaps(cell: &Cell, language: &dyn Language, prompt: &str) -> String {
    let syntax = language.syntax();
    let prompt = prompt.replace('\n', " ");
    let block = syntax.block_comment.map(|(open, close)| format!("{open} {prompt} {close}"));
    let comment =
        syntax.line_comment.map(|open| format!("{open} {prompt}")).or(block).unwrap_or_default();
    let starter = cell.starter();
    let mut gaps =
        if starter.is_empty() { vec![(0, "")] } else { cell.gaps() }.into_iter().peekable();
    let mut lines = Vec::new();
    for (index, line) in starter.lines().map(Some).chain([None]).enumerate() {
        while let Some((_, indent)) = gaps.next_if(|(before, _)| *before <= index) {
            lines.push(format!("{indent}{comment}"));
        }
        lines.extend(line.map(str::to_owned));
    }
    lines.join("\n")
}
