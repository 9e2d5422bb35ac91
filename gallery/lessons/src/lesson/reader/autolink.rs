//! Bare addresses made into links, as GitHub does.

use linkify::{LinkFinder, LinkKind};
use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use crate::lesson::node::Node;

const SIGNS: [&str; 3] = ["://", "www.", "@"];
/// Raw elements whose text is never linked.
const LITERAL: [&str; 5] = ["a", "code", "pre", "kbd", "samp"];

pub(super) fn link_addresses(nodes: &mut Vec<Node>) {
    let has_sign = |node: &Node| matches!(node, Node::Prose(Event::Text(text)) if SIGNS.iter().any(|sign| text.contains(sign)));
    if !nodes.iter().any(has_sign) {
        return;
    }
    // The parser cuts text at each `_` and `&`, of which addresses have many.
    let (mut run, mut literal_depth) = (String::new(), 0_usize);
    for node in std::mem::take(nodes) {
        let (opens, closes) = match &node {
            Node::Prose(Event::Text(text)) if literal_depth == 0 => {
                run.push_str(text);
                continue;
            }
            Node::Prose(Event::Start(Tag::Link { .. } | Tag::Image { .. })) => (true, false),
            Node::Prose(Event::End(TagEnd::Link | TagEnd::Image)) => (false, true),
            Node::Tag(tag) if LITERAL.contains(&tag.name.as_str()) && !tag.is_self_closing => {
                (!tag.is_closing, tag.is_closing)
            }
            _ => (false, false),
        };
        literal_depth = (literal_depth + usize::from(opens)).saturating_sub(usize::from(closes));
        push_linked(nodes, &std::mem::take(&mut run));
        nodes.push(node);
    }
    push_linked(nodes, &run);
}

fn push_linked(nodes: &mut Vec<Node>, text: &str) {
    let words = |text: &str| Node::Prose(Event::Text(text.to_owned().into()));
    let mut copied = 0;
    for link in LinkFinder::new().url_must_have_scheme(false).links(text) {
        // Chinese and Japanese leave no space after an address.
        let written =
            link.as_str().split(['。', '，', '、', '）', '」']).next().unwrap_or_default();
        let Some(address) = address(written, link.kind()) else { continue };
        let (title, id) = ("".into(), "".into());
        let tag = Tag::Link { link_type: LinkType::Autolink, dest_url: address.into(), title, id };
        nodes.extend([
            words(&text[copied..link.start()]),
            Node::Prose(Event::Start(tag)),
            words(written),
            Node::Prose(Event::End(TagEnd::Link)),
        ]);
        copied = link.start() + written.len();
    }
    if copied < text.len() {
        nodes.push(words(&text[copied..]));
    }
}

/// `sun.md` looks like a host too, so only what says that it is an address is one.
fn address(written: &str, kind: &LinkKind) -> Option<String> {
    let lower = written.to_lowercase();
    if *kind == LinkKind::Email {
        let is_picture = [".png", ".jpg", ".gif", ".svg"].iter().any(|end| lower.ends_with(end));
        return (!is_picture).then(|| format!("mailto:{written}"));
    }
    if lower.starts_with("www.") {
        return Some(format!("http://{written}"));
    }
    (lower.starts_with("http://") || lower.starts_with("https://")).then(|| written.to_owned())
}
