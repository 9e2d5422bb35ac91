//! The title, and an anchor for each heading and block.

use std::collections::HashMap;

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use crate::fault::{Fault, Place, quote};
use crate::lesson::Lesson;
use crate::lesson::html::LOOSE_ID;
use crate::lesson::markup::is_reference_label;
use crate::lesson::node::{Node, plain_text};
use crate::names::{self, Unique};

/// `anchors` holds those that raw HTML has taken.
pub(super) fn assign(lesson: &mut Lesson, mut anchors: Unique) {
    label_blocks(lesson, &mut anchors);
    name_headings(lesson, &mut anchors);
    for (index, block) in
        lesson.blocks.iter_mut().enumerate().filter(|(_, block)| block.anchor.is_empty())
    {
        block.anchor = anchors.claim(&format!("block-{}", index + 1));
    }
    lesson.anchors = anchors.sorted();
    lesson
        .labels
        .extend(lesson.anchors.iter().filter(|anchor| is_reference_label(anchor)).cloned());
}

fn label_blocks(lesson: &mut Lesson, anchors: &mut Unique) {
    let mut seen: HashMap<String, Place> = HashMap::new();
    for block in &mut lesson.blocks {
        let Some(label) = &block.cell.options.label else { continue };
        let slug = Some(names::slug(label))
            .filter(|slug| !slug.is_empty())
            .unwrap_or_else(|| names::digest(label));
        if let Some(first) = seen.get(&slug) {
            let message =
                format!("The label {} is already used, at {}.", quote(label), first.in_words());
            lesson.faults.push(
                Fault::error(&block.file, block.place, message)
                    .hint("Give each block in a lesson its own label."),
            );
        }
        block.anchor = anchors.claim(&slug);
        seen.entry(slug).or_insert(block.place);
    }
}

/// Also takes out the heading that is the title, and closes gaps between levels, which mislead
/// screen readers.
fn name_headings(lesson: &mut Lesson, anchors: &mut Unique) {
    let mut title = None;
    let mut open_levels: Vec<HeadingLevel> = Vec::new();
    let mut start = 0;
    for end in 0..lesson.nodes.len() {
        let written = match lesson.nodes[end] {
            Node::Prose(Event::Start(Tag::Heading { .. })) => {
                start = end;
                continue;
            }
            Node::Tag(ref mut tag) => {
                for (key, anchor) in tag.attributes.iter_mut().filter(|(key, _)| key == LOOSE_ID) {
                    (*key, *anchor) = ("id".to_owned(), anchors.claim(anchor));
                }
                continue;
            }
            Node::Prose(Event::End(TagEnd::Heading(level))) => level,
            _ => continue,
        };
        let explicit = take_explicit_anchor(&mut lesson.nodes[start..end]);
        let text = plain_text(&lesson.nodes[start..end]);
        let slug = explicit.unwrap_or_else(|| names::slug(&text));
        let anchor = anchors.claim(if slug.is_empty() { "section" } else { &slug });
        let is_first = title.is_none() && open_levels.is_empty();
        if is_first
            && written == HeadingLevel::H1
            && !text.is_empty()
            && (!lesson.is_titled || lesson.title == text)
        {
            (lesson.title, lesson.is_titled, lesson.title_anchor) = (text, true, Some(anchor));
            title = Some(start..=end);
            continue;
        }
        open_levels.retain(|&open| open < written);
        open_levels.push(written);
        let level = HeadingLevel::try_from(open_levels.len() + 1).unwrap_or(HeadingLevel::H6);
        let heading =
            Tag::Heading { level, id: Some(anchor.into()), classes: Vec::new(), attrs: Vec::new() };
        lesson.nodes[start] = Node::Prose(Event::Start(heading));
        lesson.nodes[end] = Node::Prose(Event::End(TagEnd::Heading(level)));
    }
    if let Some(title) = title {
        keep_all_but_words(&mut lesson.nodes, title);
    }
}

/// Takes the title's heading out, but not a picture or a footnote that stands in it.
fn keep_all_but_words(nodes: &mut Vec<Node>, heading: std::ops::RangeInclusive<usize>) {
    let mut in_image = false;
    let is_words = |node: &mut Node| match node {
        Node::Prose(Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image)) => {
            in_image = matches!(node, Node::Prose(Event::Start(_)));
            false
        }
        Node::Prose(Event::FootnoteReference(_)) => false,
        Node::Tag(tag) => tag.name != "img" && tag.name != "a",
        _ => !in_image,
    };
    nodes.extract_if(heading, is_words).for_each(drop);
}

/// Takes `{#anchor}`, with any classes after it, off the end of a heading.
fn take_explicit_anchor(heading: &mut [Node]) -> Option<String> {
    // The parser cuts text at each `_`.
    let is_text = |node: &&Node| matches!(node, Node::Prose(Event::Text(_)));
    let first = heading.len() - heading.iter().rev().take_while(is_text).count();
    let pieces = heading[first..].iter().filter_map(|node| match node {
        Node::Prose(Event::Text(text)) => Some(&**text),
        _ => None,
    });
    let text: String = pieces.collect();
    let (words, attributes) = text.strip_suffix('}')?.rsplit_once('{')?;
    let anchor = attributes
        .split(' ')
        .next()?
        .strip_prefix('#')
        .filter(|anchor| !anchor.is_empty())?
        .to_owned();
    heading[first..].fill_with(|| Node::Prose(Event::Text("".into())));
    heading[first] = Node::Prose(Event::Text(words.trim_end().to_owned().into()));
    Some(anchor)
}
