//! Help with the line at the caret. It is asked for at each key, in the page and not the worker.

mod above;
mod colors;
mod numbers;
mod options;
mod place;

pub(crate) use colors::Swatch;

use nini_engine::languages::guide::{Part, Wanted};
use nini_engine::scene::Point;
use nini_engine::{Language, TokenKind};
use serde::{Deserialize, Serialize};

use crate::lesson::Block;
use numbers::Number;
use options::Options;
use place::Place;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Request {
    pub(crate) language: String,
    above: Vec<Block>,
    block: Block,
    /// In UTF-16 units, as is every offset that the page sends or gets.
    caret: usize,
    wants_options: bool,
    /// Where the picture was clicked.
    click: Option<[f64; 2]>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Assistance {
    forms: Vec<Vec<(String, &'static str)>>,
    options: Option<Options>,
    number: Option<Number>,
    swatch: Option<Swatch>,
    wants_point: bool,
    /// What the click types, between which offsets.
    point: Option<(usize, usize, String)>,
}

pub(crate) fn assist(language: &'static dyn Language, request: &Request) -> Assistance {
    let place = Place::new(language, request.block.text(), request.caret);
    let guide = language.guide(place.code, place.cursor);
    let is_comment = place.token_before() == Some(TokenKind::Comment);
    let is_code = !is_comment && guide.wanted != Wanted::Words;
    let mut swatches = colors::find(&place).into_iter().filter(|_| is_code);
    Assistance {
        forms: guide.forms.into_iter().filter(|_| !is_comment).map(with_classes).collect(),
        options: (is_code && request.wants_options)
            .then(|| options::offer(&place, guide.wanted, &request.above))
            .flatten(),
        number: numbers::at(&place, guide.wanted).filter(|_| is_code),
        swatch: swatches.find(|swatch| swatch.touches(request.caret)),
        wants_point: guide.wanted == Wanted::Point,
        point: request.click.and_then(|[x, y]| point(&place, request, Point::new(x, y))),
    }
}

/// The colours that each of `lines` names.
pub(crate) fn swatches(language: &'static dyn Language, lines: &[String]) -> Vec<Vec<Swatch>> {
    lines.iter().map(|line| colors::find(&Place::new(language, line, 0))).collect()
}

fn with_classes(form: Vec<(String, Part)>) -> Vec<(String, &'static str)> {
    let class = |part| match part {
        Part::Plain => "",
        Part::Optional => "optional",
        Part::Marked => "marked",
    };
    form.into_iter().map(|(text, part)| (text, class(part))).collect()
}

fn point(place: &Place, request: &Request, click: Point) -> Option<(usize, usize, String)> {
    let cell = request.block.cell(place.language);
    let (span, text) = above::with_fuel(above::FUEL_FOR_A_CLICK, |host| {
        above::run(place.language, &request.above, host).write_point(
            &cell,
            place.cursor,
            click,
            host,
        )
    })?;
    Some((place.units(span.start), place.units(span.end), text))
}
