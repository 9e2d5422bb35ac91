//! The markup that holds an address: links, images and raw tags.

use std::fmt::Write;

use nini_engine::message::escape_markup;
use nini_lessons::course::links::Target;
use nini_lessons::lesson::{Node, RawTag, plain_text};
use nini_lessons::url;

use super::{Body, attachment_path, title_attribute};

impl Body<'_> {
    pub(super) fn image(&self, url: &str, title: &str, inside: &[Node]) -> String {
        let alt = escape_markup(&plain_text(inside));
        match self.address(url, true) {
            Some(address) => format!(
                "<img src=\"{}\" alt=\"{alt}\"{} loading=\"lazy\">",
                escape_markup(&address),
                title_attribute(title)
            ),
            None => self.stand_in(url, &alt),
        }
    }

    /// For an image that is missing, or on another host.
    fn stand_in(&self, url: &str, alt: &str) -> String {
        let text = if alt.is_empty() { &escape_markup(url) } else { alt };
        let is_in_link = self.closers.iter().any(|closer| closer == "</a>");
        match self.site.course.resolve(self.entry, url, true) {
            Target::Remote if is_in_link => text.to_owned(),
            Target::Remote => format!("<a href=\"{}\">{text}</a>", escape_markup(url)),
            _ => format!("<span class=\"broken\">{text}</span>"),
        }
    }

    pub(super) fn raw_tag(&self, mut tag: RawTag) -> String {
        let mut lost = None;
        for (url, is_embedded) in tag.addresses() {
            let written = std::mem::take(url);
            match self.address(&written, is_embedded) {
                Some(address) => *url = address,
                None => lost = is_embedded.then_some(written),
            }
        }
        tag.attributes.retain(|(name, value)| {
            !value.is_empty() || !["href", "src", "poster"].contains(&name.as_str())
        });
        let alt = tag
            .attributes
            .iter()
            .find(|(name, _)| name == "alt")
            .map(|(_, alt)| escape_markup(alt));
        let mut out = format!("<{}{}", if tag.is_closing { "/" } else { "" }, tag.name);
        match (tag.name.as_str(), &lost, &alt) {
            ("img", Some(url), _) => return self.stand_in(url, &alt.unwrap_or_default()),
            ("img", None, None) => out.push_str(" alt=\"\""),
            _ => {}
        }
        for (name, value) in &tag.attributes {
            let _ = write!(out, " {name}=\"{}\"", escape_markup(value));
        }
        out.push_str(if tag.is_self_closing { "/>" } else { ">" });
        out + &lost.map(|url| self.stand_in(&url, "")).unwrap_or_default()
    }

    /// What to write in the page for `url`, unless it leads nowhere that a page may go.
    pub(super) fn address(&self, url: &str, is_embedded: bool) -> Option<String> {
        let relative = |path: &str| url::relative(&self.entry.page, path);
        Some(match self.site.course.resolve(self.entry, url, is_embedded) {
            Target::Outside if url.starts_with("//") => format!("https:{url}"),
            Target::Outside => url.trim().to_owned(),
            Target::Remote => return None,
            Target::Page(page, Some(anchor)) if page == self.entry.page => {
                format!("#{}", url::encode(&anchor))
            }
            Target::Page(page, Some(anchor)) => {
                format!("{}#{}", relative(page), url::encode(&anchor))
            }
            Target::Page(page, None) => relative(page),
            Target::Asset(file, fragment) => relative(&file.name) + fragment,
            Target::Attachment(image) => relative(&attachment_path(self.entry, &image.file_name)),
            Target::Broken(broken) => relative(broken.page?),
        })
    }
}
