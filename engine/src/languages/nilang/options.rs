//! The cell options that furnish the world.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::world::{Place, SIDE, START, STEPS, Spread, Terrain};
use crate::cell::{CellOptions, ExtraOption, OptionSpec};
use crate::message::Phrase;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::{phrase, tr};

pub(super) const OPTIONS: &[OptionSpec] = &[
    OptionSpec {
        key: "rocks",
        example: "[16,12] [13..19,10]",
        summary: phrase!(
            "Squares that block the bot, as [x,y]; `..` gives a row. The bot starts at [16,16], \
             and y goes down."
        )
        .english(),
    },
    OptionSpec {
        key: "light",
        example: "[22,10]",
        summary: phrase!(
            "Where it is brightest: a square, or a side such as `north`. A number makes it the \
             same everywhere."
        )
        .english(),
    },
    OptionSpec {
        key: "minerals",
        example: "east",
        summary: phrase!(
            "Where there are most minerals: a square, or a side such as `east`. A number makes \
             them even."
        )
        .english(),
    },
];

const SIDES: [&str; 8] =
    ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/// The terrain that `options` describe. Their faults go into `errors`.
pub(super) fn terrain(options: &CellOptions, errors: &mut Vec<Diagnostic>) -> Terrain {
    let mut terrain = Terrain::default();
    for ExtraOption { key, value, span } in &options.extra {
        let value = value.split(" #").next().unwrap_or_default().trim();
        let result = match *key {
            "rocks" => rocks(value).map(|rocks| terrain.rocks.extend(rocks)),
            "light" => spread(value).map(|light| terrain.light = light),
            _ => spread(value).map(|minerals| terrain.minerals = minerals),
        };
        if let (Err(message), Some(spec)) = (result, OPTIONS.iter().find(|spec| spec.key == *key)) {
            errors.push(
                Diagnostic::error(*span, message)
                    .hint(Phrase::marked(spec.summary))
                    .fix(format!("#| {key}: {}", spec.example)),
            );
        }
    }
    terrain
}

fn rocks(value: &str) -> Result<BTreeSet<Place>, String> {
    let rocks = squares(value)?;
    if rocks.contains(&START) {
        return Err(tr!("There cannot be a rock at [16,16], because the bot starts there."));
    }
    Ok(rocks)
}

fn spread(value: &str) -> Result<Spread, String> {
    let word = value.to_lowercase().replace(['-', ' '], "");
    if let Some(side) = SIDES.iter().position(|side| *side == word) {
        return Ok(Spread::Slope(STEPS[side]));
    }
    if value.parse::<u32>().is_ok() {
        return Ok(Spread::Even);
    }
    match Vec::from_iter(squares(value)?)[..] {
        [peak] => Ok(Spread::Peak(peak)),
        _ => Err(tr!("This needs exactly one square, one side or one number.")),
    }
}

fn squares(value: &str) -> Result<BTreeSet<Place>, String> {
    let words =
        value.split(|character: char| character.is_whitespace() || "[],".contains(character));
    let ranges = words.filter(|word| !word.is_empty()).map(range).collect::<Result<Vec<_>, _>>()?;
    let (pairs, []) = ranges.as_chunks::<2>() else {
        return Err(tr!("Each square needs two numbers, x and y, and one is missing."));
    };
    let mut squares = BTreeSet::new();
    for [across, down] in pairs {
        squares.extend(across.clone().flat_map(|x| down.clone().map(move |y| (x, y))));
    }
    Ok(squares)
}

fn range(word: &str) -> Result<RangeInclusive<i32>, String> {
    let number = |text: &str| text.parse().ok().filter(|number| (0..SIDE).contains(number));
    let (first, last) = word.split_once("..").unwrap_or((word, word));
    match (number(first), number(last)) {
        (Some(first), Some(last)) => Ok(first.min(last)..=first.max(last)),
        _ => Err(tr!(
            "{word} is not a place in the world, whose squares go from 0 to {number}.",
            word = quote(word),
            number = SIDE - 1
        )),
    }
}
