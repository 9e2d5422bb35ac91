//! Code and users' text as HTML.

use std::fmt::Write;

use nini_engine::{Cell, Color, Language, TokenKind};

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
    let mut out = String::with_capacity(code.len() * 3);
    let mut at = 0;
    for (span, kind) in
        language.map(|language| language.syntax().highlight(code)).unwrap_or_default()
    {
        let token = span.text(code);
        push_escaped(&mut out, &code[at..span.start]);
        out.extend(["<i class=", class(kind)]);
        if let Some(color) = (kind == TokenKind::Constant).then(|| color(token)).flatten() {
            out.extend([" style=--c:", &color.hex()]);
        }
        out.push('>');
        push_escaped(&mut out, token);
        out.push_str("</i>");
        at = span.end;
    }
    push_escaped(&mut out, &code[at..]);
    out
}

fn class(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Comment => "c",
        TokenKind::Keyword => "k",
        TokenKind::Builtin => "b",
        TokenKind::Constant => "o",
        TokenKind::Number => "n",
        TokenKind::String => "s",
        TokenKind::Variable => "v",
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
    let mut gaps = if starter.is_empty() { vec![0] } else { cell.gaps() }.into_iter().peekable();
    let mut lines = Vec::new();
    for (index, line) in starter.lines().map(Some).chain([None]).enumerate() {
        while gaps.next_if(|gap| *gap <= index).is_some() {
            lines.push(comment.as_str());
        }
        lines.extend(line);
    }
    lines.join("\n")
}
