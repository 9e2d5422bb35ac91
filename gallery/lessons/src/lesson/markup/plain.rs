//! A quick look that spares most lessons the rewriting. It may err only towards "not plain".

use super::spans::{is_word_part, run_of};

/// Whether `text` is surely no more than GitHub's Markdown.
pub(super) fn is_plain(text: &str) -> bool {
    let mut fence = 0;
    for line in text.split('\n') {
        let marks = run_of('`', line);
        if fence > 0 {
            let code = line.trim_start();
            if run_of('`', code) >= fence {
                if marks == 0 || !line[marks..].trim().is_empty() {
                    return false;
                }
                fence = 0;
            } else if code.starts_with("{{") || code.starts_with("--8<") {
                return false;
            }
        } else if marks >= 3 {
            let info = line[marks..].trim();
            if info.contains(['{', '`'])
                || ["math", "mermaid", "ad"].iter().any(|word| info.starts_with(word))
            {
                return false;
            }
            fence = marks;
        } else if starts_with_mark(line) || holds_mark(line) {
            return false;
        }
    }
    true
}

fn starts_with_mark(line: &str) -> bool {
    let content = line.trim_start_matches(|c: char| " \t>-*+.)".contains(c) || c.is_ascii_digit());
    let hashes = run_of('#', content);
    if hashes > 0 {
        return !content[hashes..].starts_with(' ');
    }
    let starts =
        [":", "!!!", "???", "///", "``", "~~~", "''", "\"\"\"", "´", "‘", "’", "｀", "import "];
    starts.iter().any(|start| content.starts_with(start))
        || content.starts_with('(') && content.trim_end().ends_with(")=")
        || content.starts_with('[') && (content.contains("]:") || content.starts_with("[TOC]"))
        || !content.is_empty() && line.trim_end().ends_with(" ---")
        || line.contains("+--")
        || line.contains("-- -")
}

fn holds_mark(line: &str) -> bool {
    let bytes = line.as_bytes();
    let is_mark = |(at, byte): (usize, &u8)| match byte {
        b'{' | b'<' | b'\\' | b'%' | b'@' | b'^' | b'~' => true,
        b'=' | b'+' => bytes.get(at + 1) == Some(byte),
        b'[' => matches!(bytes.get(at + 1), Some(b'[' | b'!')),
        b'$' => !line[at + 1..].starts_with(is_word_part),
        b':' => bytes.get(at + 1).is_some_and(|next| !b" *".contains(next)),
        b']' => bytes.get(at + 1) == Some(&b'(') && !is_simple_address(&line[at + 2..]),
        _ => false,
    };
    bytes.iter().enumerate().any(is_mark)
}

fn is_simple_address(text: &str) -> bool {
    text.bytes().take(300).find(|byte| b" ()".contains(byte)) == Some(b')')
}
