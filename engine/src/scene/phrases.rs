//! Whole phrases for each kind of shape, since an article and a plural depend on their noun.

use super::kind::ShapeKind;
use crate::message::Phrase;
use crate::message::translation::is_translated;
use crate::{phrase, tr, trn};

impl ShapeKind {
    /// "the red box".
    pub(crate) fn the_colored(self, colour: &str) -> String {
        match self {
            // Translators: these phrases fill {shape} and {cover} in sentences, which must suit a
            // shape of any gender. {colour} is like "dark red" and agrees with nothing, so write the
            // likes of "la caja de color {colour}". Where a preposition would fuse with the article
            // ("de el"), turn the sentence so that the shape is its subject or object.
            Self::Line => tr!("the {colour} line", colour),
            Self::Box => tr!("the {colour} box", colour),
            Self::Circle => tr!("the {colour} circle", colour),
            Self::Arc => tr!("the {colour} arc", colour),
            Self::Oval => tr!("the {colour} oval", colour),
            Self::Triangle => tr!("the {colour} triangle", colour),
            Self::Polygon => tr!("the {colour} polygon", colour),
            Self::Label => tr!("the {colour} text", colour),
            Self::Signature => tr!("the {colour} signature", colour),
        }
    }

    /// "a red box".
    pub(crate) fn a_colored(self, colour: &str) -> String {
        self.counted(1, colour)
    }

    /// "a red box" or "3 red boxes". Texts are never counted.
    pub(super) fn counted(self, count: usize, colour: &str) -> String {
        let phrase = match self {
            // Translators: {colour} agrees with nothing. The singular also fills "{Shape}
            // is missing".
            Self::Line => trn!("a {colour} line", "{count} {colour} lines", count, colour),
            Self::Box => trn!("a {colour} box", "{count} {colour} boxes", count, colour),
            Self::Circle => trn!("a {colour} circle", "{count} {colour} circles", count, colour),
            Self::Arc => trn!("a {colour} arc", "{count} {colour} arcs", count, colour),
            Self::Oval => trn!("a {colour} oval", "{count} {colour} ovals", count, colour),
            Self::Triangle => {
                trn!("a {colour} triangle", "{count} {colour} triangles", count, colour)
            }
            Self::Polygon => trn!("a {colour} polygon", "{count} {colour} polygons", count, colour),
            Self::Label => tr!("a {colour} text", colour),
            Self::Signature => tr!("a {colour} signature", colour),
        };
        with_english_article(phrase, colour, self.noun())
    }

    /// "a red box outline" or "3 red box outlines". A line or an arc is never anything else.
    pub(super) fn counted_outlines(self, count: usize, colour: &str) -> String {
        let phrase = match self {
            Self::Line | Self::Arc | Self::Label | Self::Signature => {
                return self.counted(count, colour);
            }
            Self::Box => {
                trn!("a {colour} box outline", "{count} {colour} box outlines", count, colour)
            }
            Self::Circle => {
                trn!("a {colour} circle outline", "{count} {colour} circle outlines", count, colour)
            }
            Self::Oval => {
                trn!("a {colour} oval outline", "{count} {colour} oval outlines", count, colour)
            }
            Self::Triangle => trn!(
                "a {colour} triangle outline",
                "{count} {colour} triangle outlines",
                count,
                colour
            ),
            Self::Polygon => trn!(
                "a {colour} polygon outline",
                "{count} {colour} polygon outlines",
                count,
                colour
            ),
        };
        with_english_article(phrase, colour, &format!("{} outline", self.noun()))
    }

    /// "the box".
    pub(crate) fn the(self) -> Phrase {
        match self {
            // Translators: these fill {shape} and {cover}, as in "{Shape} should say {words}."
            Self::Line => phrase!("shape" => "the line"),
            Self::Box => phrase!("shape" => "the box"),
            Self::Circle => phrase!("shape" => "the circle"),
            Self::Arc => phrase!("shape" => "the arc"),
            Self::Oval => phrase!("shape" => "the oval"),
            Self::Triangle => phrase!("shape" => "the triangle"),
            Self::Polygon => phrase!("shape" => "the polygon"),
            Self::Label => phrase!("shape" => "the text"),
            Self::Signature => phrase!("shape" => "the signature"),
        }
    }

    /// "a box".
    pub(crate) fn a(self) -> Phrase {
        match self {
            // Translators: these fill {kind} in "{Shape} should be {kind}."
            Self::Line => phrase!("shape" => "a line"),
            Self::Box => phrase!("shape" => "a box"),
            Self::Circle => phrase!("shape" => "a circle"),
            Self::Arc => phrase!("shape" => "an arc"),
            Self::Oval => phrase!("shape" => "an oval"),
            Self::Triangle => phrase!("shape" => "a triangle"),
            Self::Polygon => phrase!("shape" => "a polygon"),
            Self::Label => phrase!("shape" => "a text"),
            Self::Signature => phrase!("shape" => "a signature"),
        }
    }

    /// "this box".
    pub(crate) fn this(self) -> Phrase {
        match self {
            // Translators: these fill {shape} in warnings, as in "{Shape} is off the paper".
            Self::Line => phrase!("shape" => "this line"),
            Self::Box => phrase!("shape" => "this box"),
            Self::Circle => phrase!("shape" => "this circle"),
            Self::Arc => phrase!("shape" => "this arc"),
            Self::Oval => phrase!("shape" => "this oval"),
            Self::Triangle => phrase!("shape" => "this triangle"),
            Self::Polygon => phrase!("shape" => "this polygon"),
            Self::Label => phrase!("shape" => "this text"),
            Self::Signature => phrase!("shape" => "this signature"),
        }
    }
}

/// "an orange box". A translation is left alone, since "a" may be its own article.
fn with_english_article(phrase: String, colour: &str, noun: &str) -> String {
    let needs_an = colour.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !is_translated(&format!("a {{colour}} {noun}"));
    match phrase.strip_prefix("a ") {
        Some(rest) if needs_an => format!("an {rest}"),
        _ => phrase,
    }
}
