//! A quick look that spares most lessons the rewriting. It may err only towards "not plain".

use nini_engine::languages;

use super::lines::github_alert;
use super::spans::{is_word_part, run_of};

/// Whether `text` is surely no more than GitHub's Markdown.
pub(super) fn is_plain(text: &str) -> bool {
    let (mut fence, mut is_foreign) = (0, false);
    for line in text.split('\n') {
        let marks = run_of('`', line);
        if fence > 0 {
            let code = line.trim_start();
            if run_of('`', code) >= fence {
                if marks == 0 || !line[marks..].trim().is_empty() {
                    return false;
                }
                fence = 0;
            } else if code.starts_with("{{")
                || code.starts_with("--8<")
                || is_foreign && code.trim_start_matches(['#', '/', ' ']).starts_with('|')
            {
                return false;
            }
        } else if marks >= 3 {
            let info = line[marks..].trim();
            if info.contains(['{', '`'])
                || ["math", "mermaid", "ad"].iter().any(|word| info.starts_with(word))
            {
                return false;
            }
            (fence, is_foreign) = (marks, languages::by_name(info).is_none());
        } else if starts_with_mark(line) || holds_mark(line) {
            return false;
        }
    }
    true
}

fn starts_with_mark(line: &str) -> bool {
    let content = line.trim_start_matches(|c| {
        matches!(c, ' ' | '\t' | '>' | '-' | '*' | '+' | '.' | ')' | '0'..='9')
    });
    let starts =
        ["!!!", "???", "///", "``", "''", "\"\"", "´", "‘", "’", "““", "｀", "import ", "[TOC]"];
    match content.bytes().next() {
        None | Some(b'A'..=b'Z' | b'|') => false,
        Some(b':') => true,
        Some(b'#') => !content.trim_start_matches('#').starts_with(' '),
        Some(b'(') => content.trim_end().ends_with(")="),
        Some(b'[') if content.contains("]:") => true,
        _ => starts.iter().any(|start| content.starts_with(start)),
    }
}

/// Code spans are passed over, if they are simple ones that end on their line.
fn holds_mark(line: &str) -> bool {
    if line.strip_prefix("> [!").and_then(|rest| github_alert(rest.strip_suffix(']')?)).is_some() {
        return false;
    }
    let (bytes, mut at) = (line.as_bytes(), 0);
    while at < bytes.len() {
        let byte = bytes[at];
        at += 1;
        let next = if at < bytes.len() { bytes[at] } else { b' ' };
        let is_mark = match byte {
            b'`' => match line[at..].find('`') {
                Some(length @ 1..) => {
                    at += length + 1;
                    line[at..].starts_with('`')
                }
                _ => true,
            },
            b'{' | b'<' | b'\\' | b'%' | b'@' | b'^' | b'~' => true,
            b'=' | b'+' => next == byte,
            b'-' => {
                next == b'-' && !line.starts_with('|') && !line.trim_start_matches('-').is_empty()
            }
            b'[' => next == b'[' || next == b'!',
            b'$' => !is_word_part(next.into()) || line[..at - 1].ends_with(is_word_part),
            b':' => next != b' ' && next != b'*' && next != b'-' || line[at..].starts_with("-1"),
            b']' => {
                next == b'('
                    && (!is_simple_address(&line[at + 1..]) || ends_in_size(&line[..at - 1]))
            }
            _ => false,
        };
        if is_mark {
            return true;
        }
    }
    false
}

/// As the description does in `![A cat|200](cat.png)`.
fn ends_in_size(text: &str) -> bool {
    text.trim_end_matches(|c| matches!(c, '0'..='9' | 'x' | '%' | ' ')).ends_with('|')
}

fn is_simple_address(text: &str) -> bool {
    text.bytes().take(300).find(|byte| b" ()".contains(byte)) == Some(b')')
}
