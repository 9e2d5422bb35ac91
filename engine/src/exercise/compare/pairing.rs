//! The shapes that two pictures share.

use super::likeness::{ROUNDING, gap, has_same_ink};
use crate::color::Color;
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Bounds, Scene, Shape};

/// The sides of every pair.
pub(super) const TARGET: usize = 0;
pub(super) const ATTEMPT: usize = 1;
/// Keeps the time linear where many shapes lie on one spot.
const MOST_CANDIDATES: usize = 256;
/// Unequal, so that a row or a ring of shapes gets many different ranks.
const WEIGHTS: [f64; 4] = [1.0, 1.7, 2.9, 4.3];
const SHAPES_BETWEEN_CHECKS: usize = 256;

/// The target's picture or the attempt's.
#[derive(Clone)]
pub(super) struct Picture<'a> {
    pub(super) background: Color,
    pub(super) shapes: Vec<&'a Shape>,
    /// For each shape, whether the other picture has it too.
    pub(super) is_shared: Vec<bool>,
}

impl<'a> Picture<'a> {
    /// The shapes that the other picture lacks, each with its index.
    pub(super) fn unshared(&self) -> impl Iterator<Item = (usize, &'a Shape)> {
        self.shapes.iter().copied().enumerate().filter(|(index, _)| !self.is_shared[*index])
    }

    /// The index of the topmost copy of `shape`.
    pub(super) fn find(&self, shape: &Shape) -> Option<usize> {
        self.shapes.iter().rposition(|own| *own == shape)
    }
}

/// The target and the attempt. A shape of the attempt that is one of the target's but for rounding
/// becomes that one: a pupil cannot be asked for the 86.6025 at which a slanted line ends.
pub(super) fn pair<'a>(
    target: &'a Scene,
    attempt: &'a Scene,
    host: &Host,
) -> Result<[Picture<'a>; 2], Diagnostic> {
    let [mut wanted, mut drawn] = [target, attempt].map(|scene| Picture {
        background: scene.background,
        shapes: scene.shapes.iter().collect(),
        is_shared: vec![false; scene.shapes.len()],
    });
    let same = target.shapes.iter().zip(&attempt.shapes).take_while(|(a, b)| a == b).count();
    wanted.is_shared[..same].fill(true);
    drawn.is_shared[..same].fill(true);
    if same == attempt.shapes.len() {
        return Ok([wanted, drawn]);
    }

    let slack = ROUNDING / target.zoom;
    // A rounded centre and a rounded size may both move a side.
    let window = 2.0 * slack * WEIGHTS.iter().sum::<f64>();
    let mut ranked: Vec<(f64, usize)> = target.shapes.iter().map(rank).zip(0..).collect();
    sort_by_score(&mut ranked);
    for (index, shape) in attempt.shapes.iter().enumerate().skip(same) {
        if (index - same).is_multiple_of(SHAPES_BETWEEN_CHECKS) {
            host.check(Span::default())?;
        }
        let twins = nearby(&ranked, rank(shape), window).iter().filter_map(|&(_, twin)| {
            let goal = Some(&target.shapes[twin]).filter(|goal| has_same_ink(goal, shape))?;
            Some((gap(&goal.geometry, &shape.geometry, slack)?, wanted.is_shared[twin], twin))
        });
        if let Some((_, _, twin)) = twins.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))) {
            drawn.shapes[index] = &target.shapes[twin];
            drawn.is_shared[index] = !std::mem::replace(&mut wanted.is_shared[twin], true);
        }
    }
    Ok([wanted, drawn])
}

/// The part of `ranked` that is within `window` of `own`.
fn nearby(ranked: &[(f64, usize)], own: f64, window: f64) -> &[(f64, usize)] {
    let middle = ranked.partition_point(|(rank, _)| *rank < own);
    let around = &ranked[middle.saturating_sub(MOST_CANDIDATES / 2)..];
    let around = &around[..around.len().min(MOST_CANDIDATES)];
    let from_first = &around[around.partition_point(|(rank, _)| *rank < own - window)..];
    &from_first[..from_first.partition_point(|(rank, _)| *rank <= own + window)]
}

/// A number that is close for shapes that are close.
fn rank(shape: &Shape) -> f64 {
    // More spaces make a text wider, and leave it the same text.
    let middle = shape.geometry.label().map(|label| Bounds::around([label.center]));
    let bounds = middle.unwrap_or_else(|| shape.geometry.bounds());
    let sides = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y];
    sides.into_iter().zip(WEIGHTS).map(|(side, weight)| side * weight).sum()
}

/// Sorts indices that each have a score, the lowest first.
pub(super) fn sort_by_score(scored: &mut [(f64, usize)]) {
    scored.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
