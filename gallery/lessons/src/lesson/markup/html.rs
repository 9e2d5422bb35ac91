//! The HTML that stands for what GitHub's Markdown cannot say.

use std::fmt::Write;

use nini_engine::message::escape_markup;
use pulldown_cmark::{Event, Parser};

use super::attributes::Attributes;
use crate::lesson::html::FORMULA_TAG;

/// CSS pixels in each unit.
const UNITS: [(&str, f64); 6] =
    [("px", 1.0), ("in", 96.0), ("cm", 37.8), ("mm", 3.78), ("pt", 1.333), ("em", 18.0)];

/// Text that is safe in an attribute, on one line and in a table's cell.
pub(super) fn escape(text: &str) -> String {
    escape_markup(text).replace('\n', "&#10;").replace('|', "&#124;").replace('`', "&#96;")
}

pub(super) fn id(id: Option<&str>) -> String {
    id.map(|id| format!(" id=\"{}\"", escape(id))).unwrap_or_default()
}

pub(super) fn formula(tex: &str, is_display: bool) -> String {
    let display = if is_display { " display" } else { "" };
    format!("<{FORMULA_TAG} tex=\"{}\"{display}></{FORMULA_TAG}>", escape(tex))
}

/// One line of Markdown, such as a title, as HTML.
pub(super) fn phrase(markdown: &str) -> String {
    // The letter in front keeps `1. Draw` from being a list.
    let line = format!("x {}", markdown.replace('\n', " "));
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, Parser::new(&line));
    html.trim_start_matches("<p>x").trim_end_matches("</p>\n").trim().to_owned()
}

/// An `<img>`. The attributes that it acts on are taken out.
pub(super) fn image(address: &str, description: &str, attributes: &mut Attributes) -> String {
    let written = attributes.take("fig-alt").or_else(|| attributes.take("alt"));
    let alt = written.unwrap_or_else(|| words(description));
    let mut tag = format!("<img src=\"{}\" alt=\"{}\"", escape(address), escape(&alt));
    tag += &id(attributes.id.take().as_deref());
    let mut styles = Vec::from_iter(attributes.take("style"));
    let width = take_length(attributes, "width");
    match (&width, take_length(attributes, "height")) {
        (Some(_), Some(height)) => _ = write!(tag, " height=\"{height}\""),
        // The page's styles let the height follow the width.
        (None, Some(height)) if !height.ends_with('%') => styles.push(format!("height:{height}px")),
        _ => {}
    }
    match attributes.take("align").or_else(|| attributes.take("fig-align")).as_deref() {
        Some(side @ ("left" | "right")) => _ = write!(tag, " align=\"{side}\""),
        Some(_) => styles.push("display:block;margin:auto".to_owned()),
        None => {}
    }
    let style = (!styles.is_empty()).then(|| styles.join(";"));
    let loading = attributes.take("loading").or_else(|| Some("lazy".to_owned()));
    let title = attributes.take("title");
    for (key, value) in [("width", width), ("style", style), ("title", title), ("loading", loading)]
    {
        tag.extend(value.map(|value| format!(" {key}=\"{}\"", escape(&value))));
    }
    tag + ">"
}

/// Whole pixels or a percentage. A length that is neither stays, to be warned of.
fn take_length(attributes: &mut Attributes, key: &str) -> Option<String> {
    let written = attributes.get(key)?.trim();
    let (number, unit) =
        written.split_at(written.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
    let number: f64 = number.parse().ok().filter(|number| (0.0..1e5).contains(number))?;
    let length = match unit.trim() {
        "%" => format!("{number}%"),
        "" => format!("{number:.0}"),
        unit => format!("{:.0}", number * UNITS.iter().find(|(name, _)| *name == unit)?.1),
    };
    attributes.take(key);
    Some(length)
}

fn words(markdown: &str) -> String {
    let mut words = String::new();
    for event in Parser::new(&format!("x {markdown}")) {
        match event {
            Event::Text(text) | Event::Code(text) => words.push_str(&text),
            Event::SoftBreak | Event::HardBreak => words.push(' '),
            _ => {}
        }
    }
    words.strip_prefix('x').unwrap_or(&words).trim().to_owned()
}
