//! Escaping for templates.

use std::io::{self, Write};

/// Gives what Tera's own gives, which writes a byte at a time.
pub(super) fn html(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut rest = text.as_bytes();
    while let Some(at) =
        rest.iter().position(|byte| matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\''))
    {
        out.write_all(&rest[..at])?;
        tera::escape_html(&text[text.len() - rest.len() + at..][..1], out)?;
        rest = &rest[at + 1..];
    }
    out.write_all(rest)
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_tera() {
        let text: String = ('\0'..='é').chain("<<ü>&".chars()).collect();
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        super::html(&text, &mut ours).unwrap();
        tera::escape_html(&text, &mut theirs).unwrap();
        assert_eq!(ours, theirs);
    }
}
