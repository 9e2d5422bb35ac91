//! The shape to blame for a difference, and the one that it was meant to be.

use std::collections::BTreeMap;

use super::likeness::{Form, apart, gap, has_same_filling, letters};
use super::pairing::{ATTEMPT, Picture, TARGET, sort_by_score};
use super::patch::Patch;
use super::survey::Survey;
use crate::scene::{Bounds, Point, Provenance, Scene, Shape};

/// The share of a shape that stands for all of it.
const NEARLY_ALL: f64 = 0.9;

/// A shape that only one of the pictures has, and that shows where they differ.
pub(super) struct Suspect<'a> {
    pub(super) side: usize,
    pub(super) index: usize,
    pub(super) shape: &'a Shape,
    pub(super) patch: Patch,
    /// How much of what shows of it is wrong, from 0 to 1.
    pub(super) share: f64,
}

impl Suspect<'_> {
    pub(super) fn is_all_wrong(&self) -> bool {
        self.share >= NEARLY_ALL
    }

    pub(super) fn layer(&self) -> u32 {
        self.index as u32 + 1
    }
}

/// In the order of their sides and indices.
pub(super) fn suspects<'a>(pictures: &[Picture<'a>; 2], survey: &Survey) -> Vec<Suspect<'a>> {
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
        (!pictures[side].is_shared[index]).then_some(Suspect { side, index, shape, patch, share })
    };
    patches.into_iter().filter_map(suspect).collect()
}

/// The most wrong. Of those that are about as wrong as each other, the target's first shape.
/// Scenery comes last, since it differs only as the view follows what the program does.
pub(super) fn culprit<'a, 'b>(
    suspects: &'a [Suspect<'b>],
    attempt: &Scene,
) -> Option<&'a Suspect<'b>> {
    // A stored target does not know where its shapes came from, so scenery is told by its colours.
    let mut scenery = Vec::new();
    for (shape, provenance) in attempt.shapes.iter().zip(&attempt.provenances.0) {
        if *provenance == Provenance::SCENERY && !scenery.contains(&shape.color) {
            scenery.push(shape.color);
        }
    }
    suspects.iter().min_by_key(|suspect| {
        let rightness = ((1.0 - suspect.share.min(NEARLY_ALL)) * 1e6) as u32;
        (scenery.contains(&suspect.shape.color), rightness)
    })
}

/// The index of the shape in the `other` picture that was most likely meant to be `shape`.
/// One that `is_right` as it stands may be a piece of something else, and needs a closer likeness.
pub(super) fn twin(
    shape: &Shape,
    other: &Picture,
    is_right: impl Fn(usize) -> bool,
    slack: f64,
) -> Option<usize> {
    let own = shape.geometry.bounds();
    let likeness = |(index, candidate): (usize, &Shape)| {
        let bounds = candidate.geometry.bounds();
        let distance = apart(own.center(), bounds.center());
        let labels = shape.geometry.label().zip(candidate.geometry.label());
        let same_words = labels.map(|(a, b)| letters(a.content).eq(letters(b.content)));
        // A text's box follows from its words, so those or its place say more.
        let same_size = match same_words {
            Some(same_words) => same_words || distance <= slack,
            None => apart(size(own), size(bounds)) <= slack,
        };
        let same_color = shape.color == candidate.color;
        let is_near = own.grown(slack).overlaps(bounds.grown(slack));
        // The two lines of a cross have one box.
        let same_outline = gap(&shape.geometry, &candidate.geometry, slack).is_some();
        let points = 3 * u8::from(same_outline)
            + 2 * u8::from(distance <= slack)
            + 2 * u8::from(same_size)
            + 2 * u8::from(same_color)
            + u8::from(is_near && same_color);
        let same_kind = candidate.geometry.kind() == shape.geometry.kind();
        let is_alike = if same_words == Some(false) && !is_near {
            false
        } else if same_kind {
            (points >= 3 && is_near) || ((same_color || same_size) && !is_right(index))
        } else {
            same_color && distance <= slack && is_round(shape) && is_round(candidate)
        };
        // A ring's radius is not the radius of the discs that make the same ring.
        let is_comparable = same_outline || has_same_filling(shape, candidate);
        (is_alike && is_comparable).then_some(((same_kind, points), distance, index))
    };
    let alike = other.unshared().filter_map(likeness);
    alike.max_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1))).map(|(_, _, twin)| twin)
}

/// The indices of the `other` picture's own shapes that may be pieces of `shape`, from the nearest
/// to `spot`.
pub(super) fn pieces(shape: &Shape, other: &Picture, spot: Point) -> Vec<usize> {
    let area = shape.bounds();
    let mut pieces: Vec<(f64, usize)> = other
        .unshared()
        .filter(|(_, piece)| piece.color == shape.color && piece.bounds().overlaps(area))
        .map(|(index, piece)| ((piece.bounds().center() - spot).length(), index))
        .collect();
    sort_by_score(&mut pieces);
    pieces.into_iter().map(|(_, index)| index).collect()
}

/// One of the pieces, if the attempt builds a shape of the target from others in another colour.
pub(super) fn recolored(culprit: &Suspect, attempt: &Picture, survey: &Survey) -> Option<usize> {
    let (mut covered, mut whole, mut piece) = (0, 0, None);
    for (&[own, over], patch) in &survey.wrong {
        if own == culprit.layer() && over > 0 && !attempt.is_shared[over as usize - 1] {
            covered += patch.count;
            whole += survey.shown[ATTEMPT][over as usize];
            piece = piece.or(Some(over as usize - 1));
        }
    }
    let is_covered = covered as f64 >= NEARLY_ALL * whole.max(culprit.patch.count) as f64;
    piece.filter(|_| culprit.side == TARGET && culprit.is_all_wrong() && is_covered)
}

/// The index of the other picture's shape that shows most where `culprit` is wrong.
pub(super) fn opposite(culprit: &Suspect, survey: &Survey) -> Option<usize> {
    let own = survey.wrong.iter().filter(|(layers, _)| layers[culprit.side] == culprit.layer());
    let shapes = own.filter(|(layers, _)| layers[1 - culprit.side] > 0);
    let (layers, _) = shapes.max_by_key(|(_, patch)| patch.count)?;
    Some(layers[1 - culprit.side] as usize - 1)
}

fn is_round(shape: &Shape) -> bool {
    Form::of(&shape.geometry).is_some_and(|form| !form.is_box)
}

pub(super) fn size(bounds: Bounds) -> Point {
    bounds.max - bounds.min
}
