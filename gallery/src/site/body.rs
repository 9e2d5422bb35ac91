//! A lesson's nodes as HTML.

use std::collections::HashMap;
use std::fmt::Write;

use pulldown_cmark::{BlockQuoteKind, Event, Tag, TagEnd, html};

use super::code::escape;
use super::draw::Shown;
use super::{Failure, Site, blocks};
use crate::course::{Entry, Target};
use crate::lesson::{Node, RawTag, sanitizer};
use crate::{Lesson, names, url};

/// Holds the place of our own markup while the author's is sanitised.
const SLOT: &str = "nini-slot";

pub(super) fn render(site: &Site, entry: &Entry, results: &[Shown]) -> Result<String, Failure> {
    let lesson = site.course.lesson(entry);
    let has_raw_html = lesson.nodes.iter().any(|node| matches!(node, Node::Tag(_)));
    let slots = (has_raw_html && !site.course.config.raw_html).then(Vec::new);
    let mut body = Body {
        site,
        entry,
        lesson,
        results,
        events: Vec::new(),
        slots,
        notes: HashMap::new(),
        closers: Vec::new(),
    };
    let mut definitions = Vec::new();
    let mut nodes = lesson.nodes.iter();
    while let Some(node) = nodes.next() {
        match node {
            Node::Prose(Event::Start(Tag::FootnoteDefinition(label))) => {
                definitions.push((label, until(&mut nodes, TagEnd::FootnoteDefinition)))
            }
            _ => body.node(node, &mut nodes)?,
        }
    }
    definitions
        .sort_by_key(|(label, _)| body.notes.get(label.as_ref()).copied().unwrap_or(usize::MAX));
    body.footnotes(
        definitions.into_iter().map(|(label, nodes)| (label.as_ref(), nodes)).collect(),
    )?;
    Ok(body.finish())
}

/// Takes the nodes up to the `end` of the tag just opened.
fn until<'a>(nodes: &mut std::slice::Iter<'a, Node>, end: TagEnd) -> &'a [Node] {
    let (rest, mut depth) = (nodes.as_slice(), 1);
    let length = nodes.position(|node| {
        depth += i32::from(matches!(node, Node::Prose(Event::Start(tag)) if tag.to_end() == end));
        depth -= i32::from(matches!(node, Node::Prose(Event::End(tag)) if *tag == end));
        depth == 0
    });
    &rest[..length.unwrap_or(rest.len())]
}

struct Body<'a> {
    site: &'a Site<'a>,
    entry: &'a Entry,
    lesson: &'a Lesson,
    results: &'a [Shown],
    events: Vec<Event<'a>>,
    /// Our own markup, if the rest is to be sanitised.
    slots: Option<Vec<String>>,
    /// Footnotes' numbers, in the order of their first mention.
    notes: HashMap<&'a str, usize>,
    /// What ends each open link, heading, quote and table.
    closers: Vec<String>,
}

impl<'a> Body<'a> {
    fn node(
        &mut self,
        node: &'a Node,
        rest: &mut std::slice::Iter<'a, Node>,
    ) -> Result<(), Failure> {
        match node {
            Node::Block(index) => self.own(blocks::block(
                self.site,
                &self.entry.page,
                &self.lesson.blocks[*index],
                &self.results[*index],
            )?),
            Node::Listing(listing) => self.own(blocks::listing(self.site, listing)?),
            Node::Tag(tag) => self.html(self.raw_tag(tag.clone())),
            Node::Prose(Event::Start(Tag::Image { dest_url, title, .. })) => {
                self.html(self.image(dest_url, title, until(rest, TagEnd::Image)))
            }
            Node::Prose(event) => self.event(event),
        }
        Ok(())
    }

    fn event(&mut self, event: &'a Event) {
        match event {
            Event::Start(Tag::Link { dest_url, title, .. }) => {
                match self.address(dest_url, false) {
                    Some(address) => self.open(
                        format!("<a href=\"{}\"{}>", escape(&address), title_attribute(title)),
                        "</a>",
                    ),
                    None => self.open("<span class=\"broken\">".to_owned(), "</span>"),
                }
            }
            Event::Start(Tag::Heading { level, id: Some(id), .. }) => {
                let link = format!(
                    "<a class=\"anchor\" href=\"#{}\" aria-label=\"{}\"></a>",
                    url::encode(id),
                    self.word("link")
                );
                self.open(
                    format!("<{level} id=\"{}\">", escape(id)),
                    &format!("{link}</{level}>\n"),
                );
            }
            Event::Start(Tag::BlockQuote(None)) => {
                self.open("<blockquote>".to_owned(), "</blockquote>\n")
            }
            Event::Start(Tag::BlockQuote(Some(kind))) => {
                let name = alert_name(*kind);
                self.open(
                    format!(
                        "<div class=\"alert {name}\"><p class=\"label\">{}</p>",
                        self.word(name)
                    ),
                    "</div>\n",
                );
            }
            Event::End(TagEnd::Link | TagEnd::Heading(_) | TagEnd::BlockQuote(_)) => {
                let closer = self.closers.pop().unwrap_or_default();
                self.html(closer);
            }
            // A wide table scrolls, and what scrolls must be within the keyboard's reach.
            Event::Start(Tag::Table(_)) => self.events.extend([
                Event::Html("<div class=\"table\" tabindex=\"0\">".into()),
                event.clone(),
            ]),
            Event::End(TagEnd::Table) => {
                self.events.extend([event.clone(), Event::Html("</div>".into())])
            }
            Event::TaskListMarker(is_done) => {
                let checked = if *is_done { " checked" } else { "" };
                self.own(format!(
                    "<input type=\"checkbox\" aria-label=\"{}\"{checked}> ",
                    self.word("done")
                ));
            }
            Event::FootnoteReference(label) => {
                let next = self.notes.len() + 1;
                let id = if self.notes.contains_key(label.as_ref()) {
                    String::new()
                } else {
                    format!(" id=\"Mention-{next}\"")
                };
                let number = *self.notes.entry(label).or_insert(next);
                self.html(format!("<sup{id}><a href=\"#Note-{number}\">{number}</a></sup>"));
            }
            Event::Start(Tag::FootnoteDefinition(_)) | Event::End(TagEnd::FootnoteDefinition) => {}
            Event::Text(text) => self.events.push(Event::Text(text.as_ref().into())),
            _ => self.events.push(event.clone()),
        }
    }

    fn footnotes(&mut self, definitions: Vec<(&'a str, &'a [Node])>) -> Result<(), Failure> {
        if definitions.is_empty() {
            return Ok(());
        }
        self.html(format!("<ol class=\"footnotes\" aria-label=\"{}\">", self.word("footnotes")));
        let mut seen = std::collections::HashSet::new();
        for (label, nodes) in definitions {
            let number = self.notes.get(label).copied().filter(|number| seen.insert(*number));
            self.html(number.map_or_else(
                || "<li>".to_owned(),
                |number| format!("<li id=\"Note-{number}\" value=\"{number}\">"),
            ));
            let mut nodes = nodes.iter();
            while let Some(node) = nodes.next() {
                self.node(node, &mut nodes)?;
            }
            let back = number.map(|number| {
                format!(" <a href=\"#Mention-{number}\" aria-label=\"{}\">↑</a>", self.word("back"))
            });
            self.html(back.unwrap_or_default() + "</li>");
        }
        self.html("</ol>".to_owned());
        Ok(())
    }

    fn image(&self, url: &str, title: &str, inside: &[Node]) -> String {
        let alt = escape(&crate::lesson::plain_text(inside));
        match self.address(url, true) {
            Some(address) => format!(
                "<img src=\"{}\" alt=\"{alt}\"{} loading=\"lazy\">",
                escape(&address),
                title_attribute(title)
            ),
            None => self.stand_in(url, &alt),
        }
    }

    /// For an image that is missing, or on another host.
    fn stand_in(&self, url: &str, alt: &str) -> String {
        let text = if alt.is_empty() { &escape(url) } else { alt };
        let is_in_link = self.closers.iter().any(|closer| closer == "</a>");
        match self.site.course.resolve(self.entry, url, true) {
            Target::Remote if is_in_link => text.to_owned(),
            Target::Remote => format!("<a href=\"{}\">{text}</a>", escape(url)),
            _ => format!("<span class=\"broken\">{text}</span>"),
        }
    }

    fn raw_tag(&self, mut tag: RawTag) -> String {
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
        let alt = tag.attributes.iter().find(|(name, _)| name == "alt").map(|(_, alt)| escape(alt));
        let mut out = format!("<{}{}", if tag.is_closing { "/" } else { "" }, tag.name);
        match (tag.name.as_str(), &lost, &alt) {
            ("img", Some(url), _) => return self.stand_in(url, &alt.unwrap_or_default()),
            ("img", None, None) => out.push_str(" alt=\"\""),
            _ => {}
        }
        for (name, value) in &tag.attributes {
            let _ = write!(out, " {name}=\"{}\"", escape(value));
        }
        out.push_str(if tag.is_self_closing { "/>" } else { ">" });
        out + &lost.map(|url| self.stand_in(&url, "")).unwrap_or_default()
    }

    /// What to write in the page for `url`, unless it leads nowhere that a page may go.
    fn address(&self, url: &str, is_embedded: bool) -> Option<String> {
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

    fn open(&mut self, opener: String, closer: &str) {
        self.html(opener);
        self.closers.push(closer.to_owned());
    }

    fn html(&mut self, html: String) {
        self.events.push(Event::Html(html.into()));
    }

    /// Markup that the sanitiser must not see.
    fn own(&mut self, html: String) {
        let Some(slots) = &mut self.slots else { return self.html(html) };
        slots.push(html);
        let slot = format!("<{SLOT} id=\"{}\"></{SLOT}>", slots.len() - 1);
        self.html(slot);
    }

    fn word(&self, name: &str) -> String {
        escape(&self.site.course.config.words[name])
    }

    /// The reader has already taken out, and warned of, what is not allowed. This pass is the
    /// safety net, and closes the tags that the author left open.
    fn finish(self) -> String {
        let mut page = String::new();
        html::push_html(&mut page, self.events.into_iter());
        let Some(mut slots) = self.slots else { return page };
        let clean = sanitizer()
            .add_tags([SLOT])
            .add_generic_attributes(["tabindex", "value"])
            .clean(&page)
            .to_string();
        let (opener, closer) = (format!("<{SLOT} id=\""), format!("\"></{SLOT}>"));
        let mut parts = clean.split(&opener);
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let slot = part.split_once(&closer).and_then(|(index, rest)| {
                Some((std::mem::take(slots.get_mut(index.parse::<usize>().ok()?)?), rest))
            });
            let (own, rest) = slot.unwrap_or_else(|| (opener.clone(), part));
            out.extend([&own, rest]);
        }
        out
    }
}

pub(super) fn attachment_path(entry: &Entry, file_name: &str) -> String {
    format!("_pictures/{}/{file_name}", names::stem(&entry.page))
}

fn title_attribute(title: &str) -> String {
    if title.is_empty() { String::new() } else { format!(" title=\"{}\"", escape(title)) }
}

fn alert_name(kind: BlockQuoteKind) -> &'static str {
    match kind {
        BlockQuoteKind::Note => "note",
        BlockQuoteKind::Tip => "tip",
        BlockQuoteKind::Important => "important",
        BlockQuoteKind::Warning => "warning",
        BlockQuoteKind::Caution => "caution",
    }
}
