//! A reference page for each language that the course uses, from the engine's own tables.

use std::collections::BTreeMap;
use std::path::Path;

use nini_engine::message::headed;
use nini_engine::{Language, Topic, limits};
use nini_lessons::lesson::Lesson;
use nini_lessons::names::{self, Unique};
use nini_lessons::run::Runner;
use nini_lessons::url;
use serde::Serialize;

use super::code::highlight;
use super::context::Site;
use super::drawings::Drawings;
use super::error::PageError;
use super::languages::{reference_page, used_languages};
use super::outline::Link;
use super::search::{Section, Text};
use super::{blocks, draw, editor};
use crate::parallel;

#[derive(Serialize)]
struct Group<'a> {
    #[serde(skip)]
    english: &'a str,
    title: String,
    anchor: String,
    topics: Vec<TopicView<'a>>,
}

#[derive(Serialize)]
struct TopicView<'a> {
    name: String,
    anchor: &'a str,
    /// Highlighted HTML.
    forms: String,
    summary: String,
    /// The HTML of a block.
    example: &'a str,
}

/// Adds the pages' words to `texts`, and returns what was drawn.
pub(super) fn write(
    site: &Site,
    runner: Runner,
    texts: &mut Vec<Text>,
) -> Result<BTreeMap<String, Drawings>, PageError> {
    let languages = used_languages(site.course);
    let path = |index: usize| reference_page(site.course, index, languages[index].info().name);
    let mut remembered = BTreeMap::new();
    for (index, language) in languages.iter().enumerate() {
        let (page, title) = (
            path(index),
            headed(&site.course.config.words["reference"], language.info().display_name),
        );
        let mut anchors = Unique::default();
        let topics: Vec<(&Topic, String)> = language
            .topics()
            .iter()
            .map(|topic| (topic, anchors.claim(&anchor(topic.name))))
            .collect();
        let examples = parallel::map(&topics, |(topic, anchor)| {
            example(site, runner, *language, topic, anchor, &page)
        });
        let (examples, lessons, drawings): (Vec<String>, Vec<Lesson>, Vec<_>) =
            examples.into_iter().collect::<Result<_, _>>()?;
        remembered.extend(drawings);

        let tab = |(other, language): (usize, &&dyn Language)| Link {
            title: language.info().display_name,
            url: url::relative(&page, &path(other)),
            current: other == index,
        };
        let mut context = site.context(&page, &title, 0);
        context.insert("languages", &languages.iter().enumerate().map(tab).collect::<Vec<_>>());
        context.insert("groups", &groups(*language, &topics, &examples, &mut anchors));
        let is_english = |topic: &Topic| topic.translated_summary() == topic.summary;
        context.insert("is_english", &language.topics().iter().all(is_english));
        let examples: Vec<_> = lessons.iter().collect();
        let listing = editor::write_blocks(site.course, site.output, &page, &examples)?;
        context.insert("work", &editor::work(site, &page, &listing));
        site.write_page(&page, "reference.html", &context)?;
        let section = |(topic, anchor): &(&Topic, String)| {
            let forms = topic.translated_forms().join(" ");
            let text = format!("{forms} {}", topic.translated_summary());
            Section::new(anchor, &topic.translated_heading(), &text)
        };
        texts.push(Text::new(&title, &page, topics.iter().map(section).collect()));
    }
    Ok(remembered)
}

fn anchor(name: &str) -> String {
    Some(names::slug(name).trim_matches('-').to_owned())
        .filter(|slug| !slug.is_empty())
        .unwrap_or_else(|| "topic".to_owned())
}

/// A topic's example as HTML. It is a lesson of one block, so that it stands alone.
fn example(
    site: &Site,
    runner: Runner,
    language: &dyn Language,
    topic: &Topic,
    anchor: &str,
    page: &str,
) -> Result<(String, Lesson, (String, Drawings)), PageError> {
    let name = format!("_reference/{}/{anchor}", language.info().name);
    let markdown = format!(
        "~~~~~{} label=\"{anchor}-example\"\n{}\n~~~~~\n",
        language.info().name,
        topic.example
    );
    let lesson = Lesson::parse(Path::new(&name), &markdown);
    let (drawings, _) =
        draw::lesson(&lesson, &name, Runner { seconds: limits::SECONDS, ..runner }, site.output)?;
    let html = lesson
        .blocks
        .iter()
        .zip(&drawings.results)
        .map(|(block, shown)| blocks::block(site, page, block, shown));
    Ok((html.collect::<Result<_, _>>()?, lesson, (name, drawings)))
}

fn groups<'a>(
    language: &dyn Language,
    topics: &'a [(&Topic, String)],
    examples: &'a [String],
    anchors: &mut Unique,
) -> Vec<Group<'a>> {
    let mut groups: Vec<Group> = Vec::new();
    for ((topic, anchor), example) in topics.iter().zip(examples) {
        let forms = highlight(&topic.translated_forms().join("\n"), Some(language));
        let (name, summary) = (topic.translated_heading(), topic.translated_summary());
        let view = TopicView { name, anchor, forms, summary, example };
        match groups.last_mut().filter(|group| group.english == topic.group) {
            Some(group) => group.topics.push(view),
            None => groups.push(Group {
                english: topic.group,
                title: topic.translated_group(),
                anchor: anchors.claim(&self::anchor(topic.group)),
                topics: vec![view],
            }),
        }
    }
    groups
}
