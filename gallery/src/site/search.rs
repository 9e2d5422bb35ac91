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
use super::outline::{Item, Link};
use super::scripts::literal;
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

    /// Within its page.
    pub(super) fn link(&self) -> Link<'_> {
        Link { title: &self.heading, url: format!("#{}", self.anchor), current: false }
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
            section.text = single_spaced([&section.text, " ", &section.code].concat());
        }
        Self { title: title.to_owned(), url: url::encode(page), sections }
    }
}

/// The words of `text`, with one space between each two.
fn single_spaced(text: String) -> String {
    let text = if text.is_ascii() { text } else { text.replace(char::is_whitespace, " ") };
    // Many times quicker than splitting and joining.
    let (mut bytes, mut is_after_space) = (text.into_bytes(), true);
    bytes.retain_mut(|byte| {
        *byte = if matches!(byte, b'\t'..=b'\r') { b' ' } else { *byte };
        let is_space = *byte == b' ';
        !(std::mem::replace(&mut is_after_space, is_space) & is_space)
    });
    bytes.pop_if(|byte| *byte == b' ');
    String::from_utf8(bytes).unwrap_or_default()
}

/// Made of those of the lesson's nodes that are `wanted`.
fn sections(lesson: &Lesson, wanted: fn(&Node) -> bool) -> Vec<Section> {
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let mut folds = Folds::default();
    for node in lesson.nodes.iter().filter(|node| wanted(node)) {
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
    sections
}

/// Those that the sidebar lists.
pub(super) fn main_sections(lesson: &Lesson) -> Vec<Section> {
    let mut all = sections(lesson, |node| !matches!(node, Node::Block(_) | Node::Listing(_)));
    all.retain(|section| section.is_main && !section.heading.trim().is_empty());
    all
}

/// A page in the index. A lesson's text is made when its file is, so that few are in memory at once.
enum Page<'a> {
    Lesson(&'a Item, &'a Lesson),
    Other(&'a Text),
}

/// `others` follow the lessons.
pub(super) fn write(site: &Site, others: &[Text]) -> Result<(), PageError> {
    let mut pages = Vec::new();
    for item in &site.outline.items {
        let entry = item.entry.map(|entry| &site.course.entries()[entry]);
        pages.extend(entry.map(|entry| Page::Lesson(item, site.course.lesson(entry))));
    }
    pages.extend(others.iter().map(Page::Other));
    let files: Vec<(usize, &[Page])> = pages.chunks(PAGES_A_FILE).enumerate().collect();
    let write_file = |(number, pages): &(usize, &[Page])| {
        site.output.write(&format!("_static/index-{number}.js"), script(pages).as_bytes()).map(drop)
    };
    parallel::map(&files, write_file).into_iter().collect::<Result<(), _>>()?;
    let path = site.course.extra(Extra::Search);
    let mut context = site.context(path, &site.course.config.words["search"], 0);
    context.insert("index_files", &files.len());
    site.write_page(path, "search.html", &context)
}

/// A script, because a page on file:// may not fetch.
fn script(pages: &[Page]) -> String {
    let mut script = "document.dispatchEvent(new CustomEvent(\"nini:index\",{detail:[".to_owned();
    for (index, page) in pages.iter().enumerate() {
        let mut json = match page {
            Page::Lesson(item, lesson) => {
                literal(&Text::new(&item.title, &item.page, sections(lesson, |_| true)))
            }
            Page::Other(text) => literal(text),
        };
        if !json.is_ascii() {
            json = json.replace('\u{2028}', "\\u2028").replace('\u{2029}', "\\u2029");
        }
        script.extend([if index == 0 { "" } else { "," }, &json]);
    }
    script + "]}));\n"
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_kind_of_space_parts_words() {
        for text in ["", " ", "a", " a\t\n\x0b\x0c\r b\x1c ", "é\u{a0}\u{85} \u{3000}à\u{2028}"] {
            let words: Vec<_> = text.split_whitespace().collect();
            assert_eq!(super::single_spaced(text.to_owned()), words.join(" "));
        }
    }
}
