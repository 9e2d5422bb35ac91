//! The words of a reference that look like code but are not, and so are translated.

use crate::message::Phrase;
use crate::phrase;

/// What Nini's forms call their values.
const VALUE_NAMES: &[Phrase] = &[
    // Translators: with no space, as in `pen color colour`.
    phrase!("value's name" => "colour"),
    // Translators: with no space, as in `draw box [x,y] width height`.
    phrase!("value's name" => "width"),
    // Translators: with no space, as in `draw box [x,y] width height`.
    phrase!("value's name" => "height"),
    // Translators: with no space, as in `draw line [x,y] length`.
    phrase!("value's name" => "length"),
    // Translators: with no space, as in `- rotate angle`.
    phrase!("value's name" => "angle"),
    // Translators: with no space, as in `draw circle [x,y] radius`.
    phrase!("value's name" => "radius"),
    // Translators: with no space, as in `[x-radius,y-radius]` of an oval.
    phrase!("value's name" => "x-radius"),
    // Translators: with no space, as in `[x-radius,y-radius]` of an oval.
    phrase!("value's name" => "y-radius"),
    // Translators: with no space, as in `[start,end]` of an arc.
    phrase!("value's name" => "start"),
    // Translators: with no space, as in `[start,end]` of an arc.
    phrase!("value's name" => "end"),
    // Translators: with no space, as in `draw triangle [x,y] base height`.
    phrase!("value's name" => "base"),
    // Translators: with no space, as in `pen size thickness`.
    phrase!("value's name" => "thickness"),
    // Translators: with no space, as in `paint text [x,y] size words`.
    phrase!("value's name" => "size"),
    // Translators: with no space, as in `paint text [x,y] size words`.
    phrase!("value's name" => "words"),
    // Translators: with no space, as in `sign colour text`.
    phrase!("value's name" => "text"),
    // Translators: with no space, as in `- order layer`.
    phrase!("value's name" => "layer"),
    // Translators: with no space, as in `repeat times`: how many times.
    phrase!("value's name" => "times"),
    // Translators: with no space, as in `data $name value`.
    phrase!("value's name" => "name"),
    // Translators: with no space, as in `data $name value`.
    phrase!("value's name" => "value"),
    // Translators: with no space, as in `calc(sum)`: any calculation.
    phrase!("value's name" => "sum"),
    // Translators: with no space, as in `sqrt(number)`.
    phrase!("value's name" => "number"),
    // Translators: with no space, as in `random(low, high)`.
    phrase!("value's name" => "low"),
    // Translators: with no space, as in `random(low, high)`.
    phrase!("value's name" => "high"),
    // Translators: with no space, as in `rgb(red, green, blue)`.
    phrase!("value's name" => "red"),
    // Translators: with no space, as in `rgb(red, green, blue)`.
    phrase!("value's name" => "green"),
    // Translators: with no space, as in `rgb(red, green, blue)`.
    phrase!("value's name" => "blue"),
    // Translators: with no space, as in `rgb(red, green, blue, opacity)`.
    phrase!("value's name" => "opacity"),
    // Translators: with no space, as in `hsl(hue, saturation, lightness)`.
    phrase!("value's name" => "hue"),
    // Translators: with no space, as in `hsl(hue, saturation, lightness)`.
    phrase!("value's name" => "saturation"),
    // Translators: with no space, as in `hsl(hue, saturation, lightness)`.
    phrase!("value's name" => "lightness"),
    // Translators: as in `// a note`, which is a comment.
    phrase!("value's name" => "a note"),
];

/// The topics whose names are not keywords.
const HEADINGS: &[Phrase] = &[
    // Translators: the heading for `$PW`, `$TL` and the like.
    phrase!("topic" => "paper variables"),
    // Translators: the heading for `sin`, `sqrt` and the like.
    phrase!("topic" => "maths functions"),
    // Translators: the heading for the ways to write a colour.
    phrase!("topic" => "colors"),
    // Translators: the heading for notes in a program.
    phrase!("topic" => "comments"),
    // Translators: the heading for the ways to write a colour.
    phrase!("topic" => "colours"),
    // Translators: the heading for `+`, `-`, `*` and `/`.
    phrase!("topic" => "sums"),
    // Translators: the heading for numbers and sums.
    phrase!("topic" => "numbers"),
    // Translators: the heading for conditions such as `a < b`.
    phrase!("topic" => "tests"),
    // Translators: the heading for `<`, `==` and the like.
    phrase!("topic" => "comparing"),
    // Translators: the heading for and, or and not.
    phrase!("topic" => "logic"),
    // Translators: the heading for places on the picture.
    phrase!("topic" => "points"),
    // Translators: the heading for giving a value a name.
    phrase!("topic" => "names"),
    // Translators: the heading for lists of values.
    phrase!("topic" => "lists"),
    // Translators: the heading for strings.
    phrase!("topic" => "text"),
];

/// A label such as `[start,end]` or `random(low, high)`, with each value's name in the pupil's
/// language. Leave out an instruction's own words: `size` and `text` are names too.
pub(crate) fn value_names(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(is_in_name) {
        out += &rest[..start];
        rest = &rest[start..];
        let mut length = rest.find(|character| !is_in_name(character)).unwrap_or(rest.len());
        match VALUE_NAMES.iter().find(|name| starts_with_name(rest, name.english())) {
            Some(&name) => {
                out += &String::from(name);
                length = name.english().len();
            }
            None => out += &rest[..length],
        }
        rest = &rest[length..];
    }
    out + rest
}

fn starts_with_name(text: &str, name: &str) -> bool {
    text.strip_prefix(name).is_some_and(|after| !after.starts_with(is_in_name))
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphabetic()
}

pub(super) fn heading(name: &str) -> String {
    let prose = HEADINGS.iter().find(|heading| heading.english() == name);
    prose.map_or_else(|| name.to_owned(), |&heading| heading.into())
}
