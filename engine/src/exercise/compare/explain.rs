//! The shape to blame for a difference, and what to say about it.

use std::collections::BTreeMap;

use super::Difference;
use super::pairing::{Picture, ROUNDING, apart, gap};
use super::survey::{Patch, Survey};
use crate::color::Color;
use crate::message::words::quote;
use crate::scene::{Bounds, Geometry, Point, Scene, Shape, Style, place};

const TARGET: usize = 0;
const ATTEMPT: usize = 1;
/// The share of a shape that stands for all of it.
const NEARLY_ALL: f64 = 0.9;
/// Pixels that count as "a little".
const A_LITTLE: f64 = 8.0;

/// A shape that only one of the pictures has, and that shows where they differ.
struct Suspect<'a> {
    side: usize,
    layer: u32,
    shape: &'a Shape,
    patch: Patch,
    /// How much of what shows of it is wrong, from 0 to 1.
    share: f64,
}

/// The one thing to mend first, if anything is wrong.
pub(super) fn difference(
    pictures: &[Picture; 2],
    survey: &Survey,
    target: &Scene,
) -> Option<Difference> {
    if survey.wrong.contains_key(&[0, 0]) {
        let color = spelling(target.background);
        return Some(format!("The paper is the wrong colour. It should be {color}.").into());
    }
    let (&layers, patch) = survey.wrong.iter().max_by_key(|(_, patch)| patch.count)?;
    let suspects = suspects(pictures, survey);
    // Of those that are about as wrong as each other, the target's first shape comes first.
    let rank = |suspect: &&Suspect| ((1.0 - suspect.share.min(NEARLY_ALL)) * 1e6) as u32;
    let Some(culprit) = suspects.iter().min_by_key(rank) else {
        return Some(Difference { message: order(pictures, layers), areas: vec![patch.bounds] });
    };
    let mut areas = vec![culprit.patch.bounds];
    let slack = ROUNDING / target.zoom;
    let message = match twin(culprit.shape, &pictures[1 - culprit.side], slack) {
        Some(twin) => {
            let other = suspects.iter().find(|suspect| std::ptr::eq(suspect.shape, twin));
            areas.extend(other.map(|other| other.patch.bounds));
            if culprit.shape.bounds().overlaps(twin.bounds()) {
                areas = areas.into_iter().reduce(Bounds::union).into_iter().collect();
            }
            let [wanted, drawn] =
                if culprit.side == TARGET { [culprit.shape, twin] } else { [twin, culprit.shape] };
            contrast(wanted, drawn, target)
        }
        None if is_recolored(culprit, pictures, survey) => wrong_color(culprit.shape),
        None => alone(culprit, target.view()),
    };
    Some(Difference { message, areas })
}

fn suspects<'a>(pictures: &[Picture<'a>; 2], survey: &Survey) -> Vec<Suspect<'a>> {
    let mut patches: BTreeMap<(usize, u32), Patch> = BTreeMap::new();
    for (layers, &patch) in &survey.wrong {
        for key in layers.iter().copied().enumerate() {
            patches.entry(key).and_modify(|known| *known = known.join(patch)).or_insert(patch);
        }
    }
    let suspect = |((side, layer), patch): ((usize, u32), Patch)| {
        let index = layer.checked_sub(1)? as usize;
        let share = patch.count as f64 / survey.shown[side][layer as usize] as f64;
        let shape = pictures[side].shapes[index];
        (!pictures[side].is_shared[index]).then_some(Suspect { side, layer, shape, patch, share })
    };
    patches.into_iter().filter_map(suspect).collect()
}

/// The shape in the `other` picture that was most likely meant to be `shape`.
fn twin<'a>(shape: &Shape, other: &Picture<'a>, slack: f64) -> Option<&'a Shape> {
    let own = shape.geometry.bounds();
    let likeness = |candidate: &'a Shape| {
        let bounds = candidate.geometry.bounds();
        let distance = apart(own.center(), bounds.center());
        let same_size = apart(size(own), size(bounds)) <= slack;
        let same_color = shape.color == candidate.color;
        let is_near = own.grown(slack).overlaps(bounds.grown(slack));
        let points = 2 * u8::from(distance <= slack)
            + 2 * u8::from(same_size)
            + 2 * u8::from(same_color)
            + u8::from(is_near && same_color);
        let is_alike = points >= 3 && candidate.geometry.kind() == shape.geometry.kind();
        is_alike.then_some((points, distance, candidate))
    };
    let unshared = other.shapes.iter().zip(&other.is_shared).filter(|(_, is_shared)| !**is_shared);
    let alike = unshared.filter_map(|(candidate, _)| likeness(candidate));
    alike.max_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1))).map(|(_, _, twin)| twin)
}

fn contrast(wanted: &Shape, drawn: &Shape, target: &Scene) -> String {
    let slack = ROUNDING / target.zoom;
    let (goal, own) = (wanted.geometry.bounds(), drawn.geometry.bounds());
    let (step, growth) = (goal.center() - own.center(), size(goal) - size(own));
    let is_zero = |point: Point| apart(point, Point::default()) <= slack;
    let name = name(drawn);
    let is_restyled = wanted.color != drawn.color || wanted.style != drawn.style;
    if gap(&wanted.geometry, &drawn.geometry).is_some_and(|gap| gap <= slack)
        || (is_restyled && is_zero(step) && is_zero(growth))
    {
        return look(wanted, drawn);
    }
    match (&wanted.geometry, &drawn.geometry) {
        (Geometry::Text(text), _) => format!("The signature should say {}.", quote(&text.content)),
        (
            Geometry::Rect { size: a, rotation: to, .. },
            Geometry::Rect { size: b, rotation, .. },
        ) if a == b && to != rotation => {
            format!("The {name} is turned the wrong way.")
        }
        _ if is_zero(growth) && !is_zero(step) => {
            format!("The {name} needs to move {}.", direction(step * target.zoom))
        }
        (Geometry::Line { .. }, _) => format!("The {name} starts or ends in the wrong place."),
        _ if is_zero(growth) => {
            format!("The {name} is in the right place, but it faces or ends the wrong way.")
        }
        _ => format!("The {name} is {}.", misfit(growth, slack)),
    }
}

/// For two shapes with one outline.
fn look(wanted: &Shape, drawn: &Shape) -> String {
    let name = name(drawn);
    match (wanted.style, drawn.style) {
        (Style::Fill, Style::Stroke { .. }) => format!("The {name} should be filled in."),
        (Style::Stroke { .. }, Style::Fill) => format!("The {name} should be only an outline."),
        _ if wanted.color != drawn.color => wrong_color(wanted),
        (Style::Stroke { width: goal, .. }, Style::Stroke { width, .. }) if goal != width => {
            format!("The {name} needs a {} pen.", if goal > width { "thicker" } else { "thinner" })
        }
        _ => format!("The {name} is not quite the same as in the target."),
    }
}

fn wrong_color(wanted: &Shape) -> String {
    let (noun, color) = (wanted.geometry.noun(), spelling(wanted.color));
    format!("The {noun} is in the right place but the wrong colour. It should be {color}.")
}

/// Whether the attempt builds a shape of the target from other pieces, in another colour.
fn is_recolored(culprit: &Suspect, pictures: &[Picture; 2], survey: &Survey) -> bool {
    let is_piece = |layer: u32| layer > 0 && !pictures[ATTEMPT].is_shared[layer as usize - 1];
    let over =
        survey.wrong.iter().filter(|([own, over], _)| *own == culprit.layer && is_piece(*over));
    let (covered, whole) = over.fold((0, 0), |(covered, whole), ([_, layer], patch)| {
        (covered + patch.count, whole + survey.shown[ATTEMPT][*layer as usize])
    });
    culprit.side == TARGET
        && culprit.share >= NEARLY_ALL
        && covered as f64 >= NEARLY_ALL * whole.max(culprit.patch.count) as f64
}

/// For a shape with nothing like it in the other picture.
fn alone(culprit: &Suspect, view: Bounds) -> String {
    let (name, place) = (name(culprit.shape), place(culprit.patch.bounds, view));
    let article = if name.starts_with(['a', 'e', 'i', 'o', 'u']) { "An" } else { "A" };
    match (culprit.side, culprit.share >= NEARLY_ALL) {
        (TARGET, true) => format!("{article} {name} is missing {place}."),
        (TARGET, false) => format!("Part of the {name} is missing {place}."),
        (_, true) => format!("There is an extra {name} {place}."),
        (_, false) => format!("Part of the {name} {place} should not show."),
    }
}

/// Both pictures have the shapes that show at `layers`.
fn order(pictures: &[Picture; 2], layers: [u32; 2]) -> String {
    let shape = |side: usize| Some(pictures[side].shapes[layers[side].checked_sub(1)? as usize]);
    match (shape(TARGET), shape(ATTEMPT)) {
        (Some(front), Some(back)) if front != back => {
            format!("The {} should be in front of the {}.", name(front), name(back))
        }
        _ => "The colours differ here. Look at what lies underneath.".to_owned(),
    }
}

fn direction(pixels: Point) -> String {
    let way = |distance: f64, less: &'static str, more: &'static str| {
        (distance.abs() > ROUNDING).then_some(if distance < 0.0 { less } else { more })
    };
    let ways = [way(pixels.y, "up", "down"), way(pixels.x, "to the left", "to the right")];
    let how_far = if pixels.length() <= A_LITTLE { "a little " } else { "" };
    format!("{how_far}{}", ways.into_iter().flatten().collect::<Vec<_>>().join(" and "))
}

fn misfit(growth: Point, slack: f64) -> &'static str {
    let sign = |growth: f64| i8::from(growth > slack) - i8::from(growth < -slack);
    match (sign(growth.x), sign(growth.y)) {
        (1, 1) => "too small",
        (-1, -1) => "too big",
        (1, 0) => "too narrow",
        (-1, 0) => "too wide",
        (0, 1) => "too short",
        (0, _) => "too tall",
        (1, _) => "too narrow and too tall",
        _ => "too wide and too short",
    }
}

fn name(shape: &Shape) -> String {
    format!("{} {}", shape.color.in_words(), shape.geometry.noun())
}

/// Exact, since nobody can tell a colour's number by looking.
fn spelling(color: Color) -> String {
    quote(&color.name().map_or_else(|| color.hex(), str::to_owned))
}

fn size(bounds: Bounds) -> Point {
    bounds.max - bounds.min
}
