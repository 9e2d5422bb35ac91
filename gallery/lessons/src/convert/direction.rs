//! A notebook's prose, for a course that runs right to left. Jupyter lays out every cell left to right.

use pulldown_cmark::{Event, Parser};

/// `markdown` in a box that runs right to left, with Unicode's isolates round each piece of code.
pub(super) fn right_to_left(markdown: &str) -> String {
    let mut out = String::from("<div dir=\"rtl\">\n\n");
    let mut copied = 0;
    for (event, range) in Parser::new(markdown).into_offset_iter() {
        if matches!(event, Event::Code(_)) {
            out.extend([
                &markdown[copied..range.start],
                "\u{2066}",
                &markdown[range.clone()],
                "\u{2069}",
            ]);
            copied = range.end;
        }
    }
    out + &markdown[copied..] + "\n\n</div>"
}
