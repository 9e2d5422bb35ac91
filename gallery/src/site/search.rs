//! The search page and its index. The index is the lessons' plain text, which the browser scans,
//! so it finds words in scripts that have no spaces too.

use nini_engine::Cell;
use nini_lessons::course::Extra;
use nini_lessons::lesson::{Folds, Lesson, Node};
use nini_lessons::url;
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};
use serde::Serialize;

use super::context::Site;
use super::error::PageError;
use super::outline::Link;
use crate::parallel;

/// Pages in each file of the index: results show as the files arrive, and an edit rewrites only one.
const PAGES_A_FILE: usize = 50;
/// Raw tags that stand between words.
const PARTING_TAGS: [&str; 7] = ["br", "div", "li", "p", "summary", "td", "th"];

/// The words that a page shows, without solutions and what closed boxes hold.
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
    /// It goes after the text, because a sentence makes a better excerpt.
    #[serde(skip)]
    code: String,
    #[serde(skip)]
    is_main: bool,
}

impl Section {
    pub(super) fn new(anchor: &str, heading: &str, text: &str) -> Self {
        let (anchor, heading) = (url::encode(anchor), heading.to_owned());
        Self { anchor, heading, text: text.replace('`', ""), ..Self::default() }
    }

    fn add(&mut self, node: &Node, lesson: &Lesson) {
        use Event::{Code, End, HardBreak, SoftBreak, Start};
        match node {
            Node::Prose(End(TagEnd::Heading(_))) => self.heading = std::mem::take(&mut self.text),
            Node::Prose(Event::Text(text) | Code(text)) => self.text.push_str(text),
            Node::Prose(End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link)) => {}
            Node::Prose(End(_) | Start(Tag::List(_)) | SoftBreak | HardBreak) => {
                self.text.push(' ')
            }
            Node::Tag(tag) if PARTING_TAGS.contains(&tag.name.as_str()) => self.text.push(' '),
            Node::Prose(_) | Node::Tag(_) => {}
            Node::Formula { tex, .. } => self.text.push_str(tex),
            Node::Listing(listing) => self.code.extend([&listing.code, " "]),
            Node::Block(index) => self.add_cell(&lesson.blocks[*index].cell),
        }
    }

    fn add_cell(&mut self, cell: &Cell) {
        let options = &cell.options;
        if !options.include {
            return;
        }
        for words in options.exercise.iter().chain(&options.task).chain(&options.caption) {
            self.text.extend([&words.replace('`', ""), " · "]);
        }
        match options.exercise {
            Some(_) => self.code.extend([&cell.starter(), " "]),
            None if options.echo => self.code.extend([&cell.shown(), " "]),
            None => {}
        }
    }
}

impl Text {
    pub(super) fn new(title: &str, page: &str, mut sections: Vec<Section>) -> Self {
        for section in &mut sections {
            let code = std::mem::take(&mut section.code);
            let words: Vec<&str> =
                section.text.split_whitespace().chain(code.split_whitespace()).collect();
            section.text = words.join(" ");
        }
        Self { title: title.to_owned(), url: url::encode(page), sections }
    }

    pub(super) fn of(lesson: &Lesson, title: &str, page: &str) -> Self {
        let (mut sections, mut section) = (Vec::new(), Section::default());
        let mut folds = Folds::default();
        for node in &lesson.nodes {
            if let Node::Tag(tag) = node {
                folds.pass(tag);
            } else if folds.is_closed() {
                continue;
            }
            if let Node::Prose(Event::Start(Tag::Heading { level, id, .. })) = node {
                let next = Section::new(id.as_deref().unwrap_or_default(), "", "");
                sections.push(std::mem::replace(&mut section, next));
                section.is_main = *level == HeadingLevel::H2;
            }
            section.add(node, lesson);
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

pub(super) fn write(site: &Site, texts: &[Text]) -> Result<(), PageError> {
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
