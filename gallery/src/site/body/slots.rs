//! Sanitising a page's prose without touching our own markup in it.

use nini_lessons::lesson::sanitizer;

/// An element, because one cannot end up inside an attribute, as a piece of text could.
const SLOT: &str = "nini-slot";

/// Our own markup, kept aside.
#[derive(Default)]
pub(super) struct Slots(Vec<String>);

impl Slots {
    /// Returns what holds the place of `html`.
    pub(super) fn hold(&mut self, html: String) -> String {
        self.0.push(html);
        format!("<{SLOT} id=\"{}\"></{SLOT}>", self.0.len() - 1)
    }

    /// The reader has already taken out, and warned of, what is not allowed. This pass is the
    /// safety net, and closes the tags that the author left open.
    pub(super) fn sanitize(mut self, page: &str) -> String {
        let mut sanitizer = sanitizer();
        sanitizer.add_tags([SLOT]).add_generic_attributes(["tabindex", "value"]);
        let clean = sanitizer.clean(page).to_string();
        let (opener, closer) = (format!("<{SLOT} id=\""), format!("\"></{SLOT}>"));
        let mut parts = clean.split(&opener);
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let slot =
                part.split_once(&closer).and_then(|(index, rest)| Some((self.take(index)?, rest)));
            let (own, rest) = slot.unwrap_or_else(|| (opener.clone(), part));
            out.extend([&own, rest]);
        }
        out
    }

    fn take(&mut self, index: &str) -> Option<String> {
        self.0.get_mut(index.parse::<usize>().ok()?).map(std::mem::take)
    }
}
