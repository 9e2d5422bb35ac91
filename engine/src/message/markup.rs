//! Text that stays text in HTML and XML.

/// `text` for an element's content, or an attribute in double quotes.
pub fn escape_markup(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\t' | '\n' | '\r' => out.push(character),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(character),
        }
    }
    out
}

/// Plain text as HTML, in which what stands between backticks is code.
pub fn code_spans(text: &str) -> String {
    let mut html = String::new();
    let mut rest = text;
    while let Some((before, open)) = rest.split_once('`')
        && let Some((code, after)) = open.split_once('`')
    {
        html += &format!("{}<code>{}</code>", escape_markup(before), escape_markup(code));
        rest = after;
    }
    html + &escape_markup(rest)
}
