//! Where two pictures differ, and which shapes show there.

use std::collections::BTreeMap;
use std::ops::Range;

use super::pairing::{ATTEMPT, Picture, TARGET};
use super::patch::{Parts, Patch};
use super::samples::{Lattice, ROWS_TO_A_STRIP, Reach, Sample, Strip};
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Bounds, Scene, Shape};

/// What rounding can do to red, green or blue under see-through shapes in another order.
const COLOR_SLACK: u8 = 2;
/// A smaller speck is where two tracings of one curve part.
const SMALLEST_SPECK: usize = 3;
/// Columns beside the shapes that differ, since each sample is judged with its neighbours.
const MARGIN: usize = 2;

/// Pairs hold the target's first and the attempt's second. Layers count from 1, over the background.
#[derive(Default)]
pub(super) struct Survey {
    /// What is wrong, under the layers that show there.
    pub(super) wrong: BTreeMap<[u32; 2], Patch>,
    /// How many samples each layer shows in, around the shapes that differ.
    pub(super) shown: [Vec<u64>; 2],
    /// The box of each layer.
    boxes: [Vec<Bounds>; 2],
}

/// Looks at both `pictures` through the view of `target`, with the `joints` laid on each.
pub(super) fn take(
    pictures: &[Picture; 2],
    joints: &[Shape],
    target: &Scene,
    host: &Host,
) -> Result<Survey, Diagnostic> {
    host.check(Span::default())?;
    let [wanted, drawn] = pictures;
    if wanted.background == drawn.background && wanted.shapes == drawn.shapes {
        return Ok(Survey::default());
    }
    let mut survey = Survey::of(pictures);
    let whole = Lattice::over(target);
    let reaches = pictures
        .each_ref()
        .map(|picture| picture.shapes.iter().map(|shape| whole.reach(shape)).collect::<Vec<_>>());
    let mut strips = [Strip::default(), Strip::default()];
    for top in (0..whole.rows).step_by(ROWS_TO_A_STRIP) {
        host.check(Span::default())?;
        let own = top..(top + ROWS_TO_A_STRIP).min(whole.rows);
        // Each sample is judged with its neighbours.
        let rows = top.saturating_sub(1)..(own.end + 1).min(whole.rows);
        let Some(columns) = columns_in_doubt(pictures, &reaches, &rows, whole.columns) else {
            continue;
        };
        let lattice = whole.cropped(&columns);
        for ((strip, picture), reaches) in strips.iter_mut().zip(pictures).zip(&reaches) {
            strip.clear(&lattice, rows.clone(), picture.background);
            let is_unshared = |layer: u32| layer > 0 && !picture.is_shared[layer as usize - 1];
            for index in within(reaches, &rows, &columns) {
                // What both pictures have is not to blame for what shows through it.
                let spares = |layer| picture.is_shared[index] && is_unshared(layer);
                strip.draw(&lattice, picture.shapes[index], index as u32 + 1, spares, host)?;
            }
            for joint in joints.iter().filter(|joint| whole.reach(joint).meets(&rows, &columns)) {
                strip.draw(&lattice, joint, 0, |_| false, host)?;
            }
        }
        for row in own {
            survey.add_row(&strips, &lattice, row, rows.start);
        }
    }
    if !target.is_paper {
        survey.add_strays(drawn, target.view());
    }
    Ok(survey)
}

/// Where in these `rows` the pictures can differ: outside it, they lay the same shapes in one order.
fn columns_in_doubt(
    pictures: &[Picture; 2],
    reaches: &[Vec<Reach>; 2],
    rows: &Range<usize>,
    width: usize,
) -> Option<Range<usize>> {
    if pictures[TARGET].background != pictures[ATTEMPT].background {
        return Some(0..width);
    }
    let [wanted, drawn] = reaches.each_ref().map(|reaches| within(reaches, rows, &(0..width)));
    let is_same =
        |&(&a, &b): &(&usize, &usize)| pictures[TARGET].shapes[a] == pictures[ATTEMPT].shapes[b];
    let below = wanted.iter().zip(&drawn).take_while(is_same).count();
    let (wanted, drawn) = (&wanted[below..], &drawn[below..]);
    let above = wanted.iter().rev().zip(drawn.iter().rev()).take_while(is_same).count();
    let between = [wanted, drawn].into_iter().zip(reaches).flat_map(|(indices, reaches)| {
        indices[..indices.len() - above].iter().map(|&index| reaches[index].columns.clone())
    });
    let columns = between.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))?;
    Some(columns.start.saturating_sub(MARGIN)..(columns.end + MARGIN).min(width))
}

fn within(reaches: &[Reach], rows: &Range<usize>, columns: &Range<usize>) -> Vec<usize> {
    (0..reaches.len()).filter(|&index| reaches[index].meets(rows, columns)).collect()
}

impl Survey {
    pub(super) fn samples_wrong(&self) -> u64 {
        self.wrong.values().map(|patch| patch.count).sum()
    }

    fn of(pictures: &[Picture; 2]) -> Self {
        let shown = pictures.each_ref().map(|picture| vec![0; picture.shapes.len() + 1]);
        let boxes = pictures.each_ref().map(|picture| {
            let boxes = picture.shapes.iter().map(|shape| shape.bounds());
            [Bounds::default()].into_iter().chain(boxes).collect()
        });
        Self { wrong: BTreeMap::new(), shown, boxes }
    }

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
                    self.add(pair.map(|sample| sample.layer), (right - left + 1) as u64, bounds);
                }
            }
            start += length;
        }
    }

    /// Where the view follows the drawing, a shape outside the target's view shows too.
    fn add_strays(&mut self, attempt: &Picture, view: Bounds) {
        for (index, shape) in attempt.unshared() {
            let bounds = shape.bounds();
            let has_ink = shape.color.alpha > 0 && shape.color != attempt.background;
            if has_ink && !shape.is_empty() && view.union(bounds) != view {
                self.shown[ATTEMPT][index + 1] += 1;
                self.add([0, index as u32 + 1], 1, bounds);
            }
        }
    }

    fn add(&mut self, layers: [u32; 2], count: u64, bounds: Bounds) {
        let parts = [TARGET, ATTEMPT]
            .map(|side| Parts::of(bounds, self.boxes[side][layers[side] as usize]));
        let patch = Patch { count, bounds, parts };
        self.wrong.entry(layers).and_modify(|known| *known = known.join(patch)).or_insert(patch);
    }
}

/// Whether one picture has a colour here that the other has nowhere near. An edge may thus be
/// one sample out.
fn is_wrong(strips: &[Strip; 2], columns: usize, column: usize, row: usize) -> bool {
    let is_near = |strip: &Strip, sample: Sample, times: usize| {
        let mut found = 0;
        for row in row.saturating_sub(1)..(row + 2).min(strip.samples.len() / columns) {
            let line = &strip.samples[row * columns..][..columns];
            for other in &line[column.saturating_sub(1)..(column + 2).min(columns)] {
                found += usize::from(is_alike(*other, sample));
            }
            if found >= times {
                return true;
            }
        }
        false
    };
    let is_lone = |own: &Strip, other: &Strip| {
        let sample = own.samples[row * columns + column];
        !is_near(other, sample, 1) && is_near(own, sample, SMALLEST_SPECK)
    };
    is_lone(&strips[TARGET], &strips[ATTEMPT]) || is_lone(&strips[ATTEMPT], &strips[TARGET])
}

fn is_alike(a: Sample, b: Sample) -> bool {
    let apart = |part: usize| a.color[part].abs_diff(b.color[part]);
    apart(0).max(apart(1)).max(apart(2)) <= COLOR_SLACK
}
