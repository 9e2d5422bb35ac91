//! Values as text.

use super::lexer::color_of;
use super::rope::Rope;
use super::value::{Link, Value};
use crate::languages::script::Names;
use crate::message::words::quote;
use crate::scene::Point;
use crate::tr;

/// More than `quote` keeps.
const GLIMPSE: usize = 100;

/// What `print` writes for `value`. It stops soon after passing `longest` bytes.
pub(super) fn show(value: &Value, names: &Names, longest: usize) -> String {
    let mut out = String::new();
    let mut open: Vec<(&Rope<Value>, usize)> = Vec::new();
    let mut next = Some(value);
    while out.len() <= longest {
        match next.take() {
            Some(Value::List(items)) => {
                out.push('[');
                open.push((items, 0));
            }
            Some(Value::Point(point)) if !open.is_empty() => {
                out += &format!("({})", point_text(*point))
            }
            Some(Value::Point(point)) => out += &point_text(*point),
            Some(Value::Chain(links)) => push_chain(&mut out, links, longest),
            Some(Value::Number(number)) => out += &number_text(*number),
            Some(Value::Text(name)) => out += names.spelling(*name),
            Some(Value::Bool(truth)) => out += if *truth { "true" } else { "false" },
            Some(Value::Function(_)) => out += "{func}",
            Some(Value::Null) => out += "null",
            Some(Value::Nothing) => out += "undefined",
            None => {}
        }
        let Some((items, index)) = open.pop() else { break };
        next = items.get(index);
        if next.is_some() {
            out += if index > 0 { "," } else { "" };
            open.push((items, index + 1));
        } else {
            out.push(']');
        }
    }
    out
}

/// `value` for a message, such as "the number `3`".
pub(super) fn describe(value: &Value, names: &Names) -> String {
    let text = show(value, names, GLIMPSE);
    match value {
        // Translators: as in "but it got {value}".
        Value::Nothing => tr!("value" => "a call that returns no value"),
        // Translators: as in "but it got {value}".
        Value::Function(_) => tr!("value" => "a function"),
        Value::Null | Value::Bool(_) => quote(&text),
        // Translators: as in "but it got {value}".
        Value::Number(_) => tr!("value" => "the number {number}", number = quote(&text)),
        // Translators: as in "but it got {value}".
        Value::Point(_) => tr!("value" => "the point {point}", point = quote(&format!("({text})"))),
        // Translators: as in "but it got {value}".
        Value::List(_) => tr!("value" => "the list {list}", list = quote(&text)),
        // Translators: as in "but it got {value}".
        Value::Chain(_) => tr!("value" => "the chain {chain}", chain = quote(&text)),
        Value::Text(_) if color_of(&text).is_some() => {
            // Translators: as in "but it got {value}".
            tr!("value" => "the colour {colour}", colour = quote(&text))
        }
        Value::Text(_) => {
            // Translators: as in "but it got {value}".
            tr!("value" => "the word {word}, which has no value", word = quote(&text))
        }
    }
}

/// A number as JavaScript writes it.
pub(super) fn number_text(number: f64) -> String {
    ryu_js::Buffer::new().format(number).to_owned()
}

fn point_text(point: Point) -> String {
    format!("{},{}", number_text(point.x), number_text(point.y))
}

fn push_chain(out: &mut String, links: &Rope<Link>, longest: usize) {
    let mut joint = "";
    for link in links.iter() {
        if out.len() > longest {
            return;
        }
        *out += joint;
        *out += &point_text(link.point);
        joint = if link.is_solid { " *> " } else { " -> " };
    }
}
