//! Whether a shape is drawn, and then wholly covered.

use super::pairing::Picture;
use super::samples::{Lattice, ROWS_TO_A_STRIP, Strip};
use crate::host::Host;
use crate::message::diagnostic::Diagnostic;
use crate::scene::Scene;

/// The index of a shape that lies over the one at `index`, if nothing of that one shows in the view
/// of `target`.
pub(super) fn cover(
    picture: &Picture,
    index: usize,
    target: &Scene,
    host: &Host,
) -> Result<Option<usize>, Diagnostic> {
    let whole = Lattice::over(target);
    let reach = whole.reach(picture.shapes[index]);
    let is_over = |&above: &usize| {
        let shape = picture.shapes[above];
        shape.color.alpha == 255 && whole.reach(shape).meets(&reach.rows, &reach.columns)
    };
    let covers: Vec<usize> = (index + 1..picture.shapes.len()).filter(is_over).collect();
    if covers.is_empty() {
        return Ok(None);
    }
    let lattice = whole.cropped(&reach.columns);
    let layer = |index: usize| index as u32 + 1;
    let mut strip = Strip::default();
    // For each strip, the shape over one spot of ink.
    let mut found = Vec::new();
    for top in reach.rows.clone().step_by(ROWS_TO_A_STRIP) {
        let rows = top..(top + ROWS_TO_A_STRIP).min(reach.rows.end);
        strip.clear(&lattice, rows.clone(), picture.background);
        strip.draw(&lattice, picture.shapes[index], layer(index), |_| false, host)?;
        let spot = spot_of_ink(&strip, lattice.columns);
        for &above in &covers {
            if whole.reach(picture.shapes[above]).meets(&rows, &reach.columns) {
                strip.draw(&lattice, picture.shapes[above], layer(above), |_| false, host)?;
            }
        }
        if strip.samples.iter().any(|sample| sample.layer == layer(index)) {
            return Ok(None);
        }
        found.extend(spot.map(|at| strip.samples[at].layer as usize - 1));
    }
    Ok(found.get(found.len() / 2).copied())
}

/// A sample well inside the ink, since an edge may lie under a mere outline.
fn spot_of_ink(strip: &Strip, columns: usize) -> Option<usize> {
    let has_ink = |&at: &usize| strip.samples[at].layer > 0;
    let middle = strip.samples.len() / columns / 2 * columns;
    let first = (middle..strip.samples.len()).chain(0..middle).find(has_ink)?;
    let row: Vec<usize> = (first..(first / columns + 1) * columns).filter(has_ink).collect();
    row.get(row.len() / 2).copied()
}
