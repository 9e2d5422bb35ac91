//! Where two pictures differ, and which shapes show there.

use std::collections::BTreeMap;
use std::ops::Range;

use super::pairing::Picture;
use super::samples::{Lattice, Sample, Strip};
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Bounds, Scene};

const ROWS_TO_A_STRIP: usize = 128;
/// What rounding can do to red, green or blue under see-through shapes in another order.
const COLOR_SLACK: u8 = 2;
/// A smaller speck is where two tracings of one curve part.
const SMALLEST_SPECK: usize = 3;

/// Some samples that are wrong.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) count: u64,
    pub(super) bounds: Bounds,
}

/// Pairs hold the target's first and the attempt's second. Layers count from 1, over the background.
pub(super) struct Survey {
    /// What is wrong, under the layers that show there.
    pub(super) wrong: BTreeMap<[u32; 2], Patch>,
    /// How many samples each layer shows in, among the rows where the pictures' shapes differ.
    pub(super) shown: [Vec<u64>; 2],
}

impl Patch {
    pub(super) fn join(self, other: Self) -> Self {
        Self { count: self.count + other.count, bounds: self.bounds.union(other.bounds) }
    }
}

/// Looks at both `pictures` through the view of `target`.
pub(super) fn take(
    pictures: &[Picture; 2],
    target: &Scene,
    host: &Host,
) -> Result<Survey, Diagnostic> {
    let lattice = Lattice::over(target);
    let shown = pictures.each_ref().map(|picture| vec![0; picture.shapes.len() + 1]);
    let mut survey = Survey { wrong: BTreeMap::new(), shown };
    let reaches = pictures
        .each_ref()
        .map(|picture| picture.shapes.iter().map(|shape| lattice.reach(shape)).collect::<Vec<_>>());
    let mut strips = [Strip::default(), Strip::default()];
    for top in (0..lattice.rows).step_by(ROWS_TO_A_STRIP) {
        host.check(Span::default())?;
        let own = top..(top + ROWS_TO_A_STRIP).min(lattice.rows);
        // Each sample is judged with its neighbours.
        let rows = top.saturating_sub(1)..(own.end + 1).min(lattice.rows);
        let present = reaches.each_ref().map(|reaches| within(reaches, &rows));
        let shapes = |side: usize| present[side].iter().map(move |&at| pictures[side].shapes[at]);
        if pictures[0].background == pictures[1].background && shapes(0).eq(shapes(1)) {
            continue;
        }
        for ((strip, picture), present) in strips.iter_mut().zip(pictures).zip(&present) {
            strip.clear(&lattice, rows.clone(), picture.background);
            for &index in present {
                host.check(Span::default())?;
                strip.draw(&lattice, picture.shapes[index], index as u32 + 1, host);
            }
        }
        for row in own {
            survey.add_row(&strips, &lattice, row, rows.start);
        }
    }
    if !target.is_paper {
        survey.add_strays(&pictures[1], target.view());
    }
    Ok(survey)
}

fn within(reaches: &[Range<usize>], rows: &Range<usize>) -> Vec<usize> {
    let meets = |&index: &usize| reaches[index].start < rows.end && rows.start < reaches[index].end;
    (0..reaches.len()).filter(meets).collect()
}

impl Survey {
    fn add_row(&mut self, strips: &[Strip; 2], lattice: &Lattice, row: usize, first_row: usize) {
        let (columns, local) = (lattice.columns, row - first_row);
        let [wanted, drawn] =
            strips.each_ref().map(|strip| &strip.samples[local * columns..][..columns]);
        let mut start = 0;
        while start < columns {
            let pair = [wanted[start], drawn[start]];
            let run = wanted[start..].iter().zip(&drawn[start..]);
            let length = run.take_while(|(a, b)| **a == pair[0] && **b == pair[1]).count();
            for (shown, sample) in self.shown.iter_mut().zip(pair) {
                shown[sample.layer as usize] += length as u64;
            }
            if !is_alike(pair[0], pair[1]) {
                let mut wrong =
                    (start..start + length).filter(|&at| is_wrong(strips, columns, at, local));
                if let Some(left) = wrong.next() {
                    let right = wrong.next_back().unwrap_or(left);
                    let bounds = Bounds::around([left, right].map(|at| lattice.point(at, row)));
                    let patch = Patch { count: (right - left + 1) as u64, bounds };
                    self.add(pair.map(|sample| sample.layer), patch);
                }
            }
            start += length;
        }
    }

    /// Where the view follows the drawing, a shape outside the target's view shows too.
    fn add_strays(&mut self, attempt: &Picture, view: Bounds) {
        let layers = (1..).zip(&attempt.shapes).zip(&attempt.is_shared);
        for ((layer, shape), _) in layers.filter(|(_, is_shared)| !**is_shared) {
            let bounds = shape.bounds();
            let has_ink = shape.color.alpha > 0 && shape.color != attempt.background;
            if has_ink && !shape.is_empty() && view.union(bounds) != view {
                self.shown[1][layer as usize] += 1;
                self.add([0, layer], Patch { count: 1, bounds });
            }
        }
    }

    fn add(&mut self, layers: [u32; 2], patch: Patch) {
        self.wrong.entry(layers).and_modify(|known| *known = known.join(patch)).or_insert(patch);
    }
}

/// Whether one picture has a colour here that the other has nowhere near. An edge may thus be
/// one sample out.
fn is_wrong(strips: &[Strip; 2], columns: usize, column: usize, row: usize) -> bool {
    let near = |strip: &Strip, sample: Sample| {
        let rows = strip.samples.chunks(columns).take(row + 2).skip(row.saturating_sub(1));
        let around = rows.flat_map(|row| &row[column.saturating_sub(1)..(column + 2).min(columns)]);
        around.filter(|other| is_alike(**other, sample)).count()
    };
    let [wanted, drawn] = strips;
    [(wanted, drawn), (drawn, wanted)].into_iter().any(|(own, other)| {
        let sample = own.samples[row * columns + column];
        near(other, sample) == 0 && near(own, sample) >= SMALLEST_SPECK
    })
}

fn is_alike(a: Sample, b: Sample) -> bool {
    a.color.into_iter().zip(b.color).all(|(a, b)| a.abs_diff(b) <= COLOR_SLACK)
}
