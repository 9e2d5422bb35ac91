//! A lesson's nodes as HTML.

mod addresses;
mod slots;

use std::collections::{HashMap, HashSet};

use nini_engine::message::escape_markup;
use nini_lessons::course::Entry;
use nini_lessons::lesson::{Folds, Lesson, Node};
use nini_lessons::{names, portable, url};
use pulldown_cmark::{BlockQuoteKind, Event, Tag, TagEnd, html};

use super::blocks;
use super::context::Site;
use super::drawings::Shown;
use super::error::PageError;
use slots::Slots;

pub(super) fn render(site: &Site, entry: &Entry, results: &[Shown]) -> Result<String, PageError> {
    let lesson = site.course.lesson(entry);
    let has_raw_html = lesson.nodes.iter().any(|node| matches!(node, Node::Tag(_)));
    let slots = (has_raw_html && !site.course.config.raw_html).then(Slots::default);
    let mut body = Body {
        site,
        entry,
        lesson,
        results,
        events: Vec::new(),
        slots,
        notes: HashMap::new(),
        mentioned: HashSet::new(),
        closers: Vec::new(),
        folds: Folds::default(),
    };
    if lesson.is_draft {
        let (label, text) = (body.word("draft"), body.word("draft_text"));
        body.html(format!(
            "<div class=\"alert caution\"><p class=\"label\">{label}</p><p>{text}</p></div>"
        ));
    }
    let mut definitions = Vec::new();
    let mut nodes = lesson.nodes.iter();
    while let Some(node) = nodes.next() {
        match node {
            Node::Prose(Event::Start(Tag::FootnoteDefinition(label))) => {
                let note = until(&mut nodes, TagEnd::FootnoteDefinition);
                // At the foot of the page, it would give away what its fold holds.
                if body.folds.is_closed() {
                    let next = body.notes.len() + 1;
                    body.notes.entry(label).or_insert(next);
                    body.footnotes(vec![(label, note)])?;
                } else {
                    definitions.push((label, note));
                }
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
    slots: Option<Slots>,
    /// Footnotes' numbers, in the order of their first mention.
    notes: HashMap<&'a str, usize>,
    mentioned: HashSet<usize>,
    /// What ends each open link, heading and quote.
    closers: Vec<String>,
    folds: Folds,
}

impl<'a> Body<'a> {
    fn node(
        &mut self,
        node: &'a Node,
        rest: &mut std::slice::Iter<'a, Node>,
    ) -> Result<(), PageError> {
        match node {
            Node::Block(index) => self.own(blocks::block(
                self.site,
                &self.entry.page,
                &self.lesson.blocks[*index],
                &self.results[*index],
            )?),
            Node::Listing(listing) => self.own(blocks::listing(self.site, listing)?),
            Node::Formula { mathml, .. } => self.own(mathml.clone()),
            Node::Tag(tag) => {
                self.folds.pass(tag);
                self.html(self.raw_tag(tag.clone()));
            }
            Node::Prose(event @ Event::Start(Tag::Link { dest_url, .. })) => {
                self.event(event);
                if let [Node::Prose(Event::End(TagEnd::Link)), ..] = rest.as_slice() {
                    let words = self.site.course.link_words(self.entry, dest_url);
                    self.events.push(Event::Text(words.unwrap_or_default().into()));
                }
            }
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
                        format!(
                            "<a href=\"{}\"{}>",
                            escape_markup(&address),
                            title_attribute(title)
                        ),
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
                    format!("<{level} id=\"{}\">", escape_markup(id)),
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
            // In a box, the table itself scrolls.
            Event::Start(Tag::Table(_)) | Event::End(TagEnd::Table) if self.folds.is_in_box() => {
                self.events.push(event.clone())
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
                let number = *self.notes.entry(label).or_insert(next);
                let id = match self.mentioned.insert(number) {
                    true => format!(" id=\"Mention-{number}\""),
                    false => String::new(),
                };
                self.html(format!("<sup{id}><a href=\"#Note-{number}\">{number}</a></sup>"));
            }
            Event::Start(Tag::FootnoteDefinition(_)) | Event::End(TagEnd::FootnoteDefinition) => {}
            Event::Text(text) => self.events.push(Event::Text(text.as_ref().into())),
            _ => self.events.push(event.clone()),
        }
    }

    fn footnotes(&mut self, definitions: Vec<(&'a str, &'a [Node])>) -> Result<(), PageError> {
        if definitions.is_empty() {
            return Ok(());
        }
        self.html(format!("<ol class=\"footnotes\" aria-label=\"{}\">", self.word("footnotes")));
        let mut seen = HashSet::new();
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
            let back = number.filter(|number| self.mentioned.contains(number)).map(|number| {
                format!(" <a href=\"#Mention-{number}\" aria-label=\"{}\">↑</a>", self.word("back"))
            });
            self.html(back.unwrap_or_default() + "</li>");
        }
        self.html("</ol>".to_owned());
        Ok(())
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
        let html = match &mut self.slots {
            Some(slots) => slots.hold(html),
            None => html,
        };
        self.html(html);
    }

    fn word(&self, name: &str) -> String {
        escape_markup(&self.site.course.config.words[name])
    }

    fn finish(self) -> String {
        let mut page = String::new();
        html::push_html(&mut page, self.events.into_iter());
        match self.slots {
            Some(slots) => slots.sanitize(&page),
            None => page,
        }
    }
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

pub(super) fn attachment_path(entry: &Entry, file_name: &str) -> String {
    portable::picture_path(&format!("_pictures/{}/{file_name}", names::stem(&entry.page)))
}

fn title_attribute(title: &str) -> String {
    if title.is_empty() { String::new() } else { format!(" title=\"{}\"", escape_markup(title)) }
}
