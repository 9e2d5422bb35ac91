//! Samples that are wrong, and the part of a shape that they lie in.

use crate::message::Phrase;
use crate::phrase;
use crate::scene::{Bounds, Point};

/// Some samples that are wrong.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) count: u64,
    pub(super) bounds: Bounds,
    /// Where they lie in the target's shape, and in the attempt's.
    pub(super) parts: [Parts; 2],
}

/// Which ninths of a shape's box hold something: a bit for each, row by row from the top left.
#[derive(Clone, Copy, Default)]
pub(super) struct Parts(u16);

impl Patch {
    pub(super) fn join(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            bounds: self.bounds.union(other.bounds),
            parts: [0, 1].map(|side| Parts(self.parts[side].0 | other.parts[side].0)),
        }
    }
}

impl Parts {
    const MIDDLE: u16 = 0b000_010_000;
    const CORNERS: u16 = 0b101_000_101;

    /// The ninths of `shape` that a `run` of samples along one row crosses.
    pub(super) fn of(run: Bounds, shape: Bounds) -> Self {
        let third = |along: f64, length: f64| ((along / length * 3.0) as u16).min(2);
        let row = third(run.min.y - shape.min.y, shape.height());
        let [left, right] = [run.min.x, run.max.x].map(|x| third(x - shape.min.x, shape.width()));
        Self((left..=right).fold(0, |bits, column| bits | 1 << (3 * row + column)))
    }

    /// Where they are, said of the shape. The middle of their box may be a place where all is well.
    pub(super) fn in_words(self) -> Phrase {
        const PLACES: [Phrase; 9] = [
            // Translators: these fill {part}: where on a shape, of any gender, something is wrong.
            phrase!("part" => "at its top left"),
            phrase!("part" => "at its top"),
            phrase!("part" => "at its top right"),
            phrase!("part" => "on its left"),
            phrase!("part" => "in its middle"),
            phrase!("part" => "on its right"),
            phrase!("part" => "at its bottom left"),
            phrase!("part" => "at its bottom"),
            phrase!("part" => "at its bottom right"),
        ];
        let count = self.0.count_ones();
        if count > 1 && self.0 & !Self::CORNERS == 0 {
            return phrase!("part" => "at its corners");
        }
        if count >= 7 && self.0 & Self::MIDDLE == 0 {
            return phrase!("part" => "round its edge");
        }
        let ninths = || (0..9).filter(|ninth| self.0 >> ninth & 1 == 1);
        let step = |ninth: usize| Point::new((ninth % 3) as f64 - 1.0, (ninth / 3) as f64 - 1.0);
        let total = ninths().map(step).fold(Point::default(), |sum, step| sum + step);
        // Doubled, so that half of a shape is placed in that half and not in the middle.
        let leaning = total * (2.0 / f64::from(count));
        let distance = |ninth: &usize| (step(*ninth) - leaning).length();
        PLACES[ninths().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(4)]
    }
}
