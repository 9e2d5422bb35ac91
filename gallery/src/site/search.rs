//! The search page and its index. The index is the lessons' plain text, which the browser scans,
//! so it finds words in scripts that have no spaces too.

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};
use serde::Serialize;

use super::outline::Link;
use super::{Failure, Site};
use crate::course::Extra;
use crate::lesson::Node;
use crate::{Block, Lesson, parallel, url};

/// Pages in each file of the index: results show as the files arrive, and an edit rewrites only one.
const PAGES_A_FILE: usize = 50;

/// The words that a page shows, without solutions.
#[derive(Serialize)]
pub(super) struct Text {
    title: String,
    /// From the top of the site.
    url: String,
    sections: Vec<Section>,
}

#[derive(Default, Serialize)]
pub(super) struct Section {
    anchor: String,
    heading: String,
    text: String,
    #[serde(skip)]
    is_main: bool,
}

impl Section {
    pub(super) fn new(anchor: &str, heading: &str, text: &str) -> Self {
        Self {
            anchor: url::encode(anchor),
            heading: heading.to_owned(),
            text: text.replace('`', ""),
            is_main: false,
        }
    }
}

impl Text {
    pub(super) fn new(title: &str, page: &str, mut sections: Vec<Section>) -> Self {
        for section in &mut sections {
            section.text = section.text.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        Self { title: title.to_owned(), url: url::encode(page), sections }
    }

    pub(super) fn of(lesson: &Lesson, title: &str, page: &str) -> Self {
        let (mut sections, mut section) = (Vec::new(), Section::default());
        for node in &lesson.nodes {
            match node {
                Node::Prose(Event::Start(Tag::Heading { level, id, .. })) => {
                    let next = Section {
                        is_main: *level == HeadingLevel::H2,
                        ..Section::new(id.as_deref().unwrap_or_default(), "", "")
                    };
                    sections.push(std::mem::replace(&mut section, next));
                }
                Node::Prose(Event::End(TagEnd::Heading(_))) => {
                    section.heading = std::mem::take(&mut section.text)
                }
                Node::Prose(Event::Text(text) | Event::Code(text)) => section.text.push_str(text),
                Node::Prose(Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link)) => {}
                Node::Prose(
                    Event::End(_)
                    | Event::Start(Tag::List(_))
                    | Event::SoftBreak
                    | Event::HardBreak,
                ) => section.text.push(' '),
                Node::Tag(tag)
                    if ["br", "p", "td", "th", "li", "summary", "div"]
                        .contains(&tag.name.as_str()) =>
                {
                    section.text.push(' ')
                }
                Node::Prose(_) | Node::Tag(_) => {}
                Node::Listing(listing) => section.text.extend([" ", &listing.code, " "]),
                Node::Block(index) => section
                    .text
                    .extend(words_of(&lesson.blocks[*index]).map(|words| format!(" {words} "))),
            }
        }
        sections.push(section);
        Self::new(title, page, sections)
    }

    /// Links, within the page, to its main headings.
    pub(super) fn main_sections(&self) -> impl Iterator<Item = Link<'_>> {
        let main = self
            .sections
            .iter()
            .filter(|section| section.is_main && !section.heading.trim().is_empty());
        main.map(|section| Link {
            title: &section.heading,
            url: format!("#{}", section.anchor),
            current: false,
        })
    }
}

fn words_of(block: &Block) -> impl Iterator<Item = String> {
    let options = &block.cell.options;
    let code = if options.exercise.is_some() {
        Some(block.cell.starter())
    } else {
        options.echo.then(|| block.cell.shown())
    };
    [options.exercise.clone(), options.caption.clone(), code]
        .into_iter()
        .flatten()
        .filter(|_| options.include)
}

pub(super) fn write(site: &Site, texts: &[Text]) -> Result<(), Failure> {
    let files: Vec<(usize, &[Text])> = texts.chunks(PAGES_A_FILE).enumerate().collect();
    // Scripts, because a page on file:// may not fetch.
    let write_file = |(number, texts): &(usize, &[Text])| {
        let json = serde_json::to_string(texts).unwrap_or_default();
        let json = json
            .replace('<', "\\u003c")
            .replace('\u{2028}', "\\u2028")
            .replace('\u{2029}', "\\u2029");
        let script =
            format!("document.dispatchEvent(new CustomEvent(\"nini:index\",{{detail:{json}}}));\n");
        site.output.write(&format!("_static/index-{number}.js"), script.as_bytes()).map(drop)
    };
    parallel::map(&files, write_file).into_iter().collect::<Result<(), _>>()?;
    let path = site.course.extra(Extra::Search);
    let mut context = site.context(path, &site.course.config.words["search"], 0);
    context.insert("index_files", &files.len());
    site.write_page(path, "search.html", &context)
}
