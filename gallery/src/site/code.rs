//! Code as coloured HTML.

use nini_engine::message::escape_markup;
use nini_engine::{Color, Language, Span, TokenKind};

/// The markup is terse because it is most of a lesson page's weight.
pub(super) fn highlight(code: &str, language: Option<&dyn Language>) -> String {
    let tokens = language.map(|language| language.syntax().highlight(code)).unwrap_or_default();
    let is_one_run = |(first, kind): &(Span, TokenKind), (second, next): &(Span, TokenKind)| {
        let is_gap = code[first.end..second.start].bytes().all(|byte| b" ,-".contains(&byte));
        kind == next && *kind != TokenKind::Constant && is_gap
    };
    let mut out = String::with_capacity(code.len() * 4);
    let mut at = 0;
    for run in tokens.chunk_by(is_one_run) {
        let (mut span, kind) = (run[0].0.to(run[run.len() - 1].0), run[0].1);
        span.start -= usize::from(kind == TokenKind::Number && code[at..span.start].ends_with('-'));
        push_text(&mut out, &code[at..span.start]);
        out.push_str(opener(kind));
        if let Some(color) = (kind == TokenKind::Constant).then(|| color(span.text(code))).flatten()
        {
            out.extend([" style=--c:", &color.hex()]);
        }
        out.push('>');
        push_text(&mut out, span.text(code));
        out.push_str("</i>");
        at = span.end;
    }
    push_text(&mut out, &code[at..]);
    out
}

fn push_text(out: &mut String, text: &str) {
    let is_plain =
        |byte| matches!(byte, b'\n' | b' '..=b'~') && !matches!(byte, b'&' | b'<' | b'>' | b'"');
    if text.bytes().all(is_plain) {
        out.push_str(text);
    } else {
        out.push_str(&escape_markup(text));
    }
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
