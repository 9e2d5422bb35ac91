//! Text that says the wrong thing.

use super::difference::Difference;
use super::likeness::{ROUNDING, apart, has_same_words, letters};
use super::pairing::{ATTEMPT, Picture, TARGET};
use crate::exercise::writing::Writing;
use crate::host::Host;
use crate::message::words::{quote, sentences};
use crate::scene::{Geometry, Scene, Shape, Text};
use crate::tr;

/// Each text of one picture is held against each of the other's, up to this many.
const MOST_TEXTS: usize = 100;

/// What to say where the text called `name` is `drawn` and not `wanted`.
pub(super) fn wrong(name: &str, wanted: &Text, drawn: &Text) -> String {
    // Translators: {shape} is like "the red box", of any gender.
    let message = tr!("{Shape} should say {words}.", shape = name, words = quote(&wanted.content));
    let [goal, own] = [wanted, drawn].map(|text| text.content.to_lowercase());
    match letters(&goal).eq(letters(&own)) && wanted.label().is_some() {
        true => sentences(&message, &tr!("Look at the big and small letters.")),
        false => message,
    }
}

/// Letters that no font has are all drawn as one box, so wrong ones can look right.
pub(super) fn behind_boxes(
    pictures: &[Picture; 2],
    attempt: &Scene,
    writing: Option<Writing>,
    host: &Host,
) -> Option<Difference> {
    for (_, shape, wanted) in texts(&pictures[TARGET]) {
        let is_mistaken = |(_, _, drawn): &(usize, &Shape, &Text)| {
            apart(wanted.end, drawn.end) <= ROUNDING && !has_same_words(wanted, drawn)
        };
        if host.fonts.first_missing(&wanted.content).is_some()
            && let Some((index, _, drawn)) = texts(&pictures[ATTEMPT]).find(is_mistaken)
        {
            let line = writing.and_then(|writing| writing.line_of_shape(attempt, index));
            let name = String::from(shape.geometry.kind().the());
            let difference = Difference::from(wrong(&name, wanted, drawn));
            return Some(Difference { areas: vec![shape.bounds()], ..difference.naming(line) });
        }
    }
    None
}

/// The texts that the other picture lacks, each with its index.
fn texts<'a>(picture: &Picture<'a>) -> impl Iterator<Item = (usize, &'a Shape, &'a Text)> {
    let text = |(index, shape): (usize, &'a Shape)| match &shape.geometry {
        Geometry::Text(text) => Some((index, shape, &**text)),
        _ => None,
    };
    picture.unshared().filter_map(text).take(MOST_TEXTS)
}
