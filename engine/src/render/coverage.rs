//! The exact part of each pixel that lies inside an outline which does not cross itself.
//!
//! Each edge adds, to the cells that it passes, how much the coverage changes there. A running sum
//! along a row then gives the coverage, and only their blocks need a visit: between them it is flat.

use super::blend::{Ink, Pixel};
use super::clip;
use super::sweep::{self, BLOCK, Painter, Scalar, WORD};
use crate::scene::Point;

/// The cells of one band. Their memory serves again for the next.
#[derive(Default)]
pub(super) struct Coverage {
    width: usize,
    corner: Point,
    /// Blocks to a row, with room for edges on the right border.
    blocks: usize,
    changes: Vec<[f32; BLOCK]>,
    /// Words of `touched` to a row.
    words: usize,
    /// One bit for each block that holds a change.
    touched: Vec<u64>,
    top: usize,
    bottom: usize,
}

impl Coverage {
    /// Begins an outline on a band of this size.
    pub(super) fn start(&mut self, width: usize, rows: usize) {
        if self.top < self.bottom {
            // The last outline was interrupted.
            *self = Self::default();
        }
        self.width = width;
        self.corner = Point::new(width as f64, rows as f64);
        self.blocks = (width + 2).div_ceil(BLOCK);
        self.words = self.blocks.div_ceil(WORD);
        self.changes.resize(self.blocks * rows, [0.0; BLOCK]);
        self.touched.resize(self.words * rows, 0);
        (self.top, self.bottom) = (usize::MAX, 0);
    }

    #[inline]
    pub(super) fn add_edge(&mut self, from: Point, to: Point) {
        let corner = self.corner;
        if (from.y <= 0.0 && to.y <= 0.0) || (from.y >= corner.y && to.y >= corner.y) {
            return;
        }
        let inside = |point: Point| {
            (0.0..=corner.x).contains(&point.x) && (0.0..=corner.y).contains(&point.y)
        };
        if inside(from) && inside(to) {
            return self.add_inside(from, to);
        }
        let mut last = clip::press(from, corner);
        clip::press_edge(from, to, corner, |point| {
            self.add_inside(std::mem::replace(&mut last, point), point)
        });
    }

    fn add_inside(&mut self, from: Point, to: Point) {
        let (sign, upper, lower) = if from.y < to.y { (1.0, from, to) } else { (-1.0, to, from) };
        if lower.y - upper.y < 1e-9 {
            return;
        }
        let slope = (lower.x - upper.x) / (lower.y - upper.y);
        let mut row = upper.y as i32;
        let (mut x, mut y) = (upper.x as f32, upper.y);
        self.top = self.top.min(row as usize);
        while f64::from(row + 1) < lower.y {
            let next_y = f64::from(row + 1);
            let next_x = (upper.x + (next_y - upper.y) * slope) as f32;
            self.add_in_row(row as usize, x, next_x, (sign * (next_y - y)) as f32);
            (x, y) = (next_x, next_y);
            row += 1;
        }
        self.add_in_row(row as usize, x, lower.x as f32, (sign * (lower.y - y)) as f32);
        self.bottom = self.bottom.max(row as usize + 1);
    }

    /// Adds a piece of an edge that falls by `height` within one row.
    #[inline(always)]
    fn add_in_row(&mut self, row: usize, a: f32, b: f32, height: f32) {
        let (left, right) = (if a < b { a } else { b }, if a > b { a } else { b });
        let (first, last) = (left as u16, right as u16);
        let (from, to) = (usize::from(first), usize::from(last) + 1);
        self.touch(row, from);
        self.touch(row, to);
        let start = row * self.blocks * BLOCK;
        match &mut self.changes.as_flattened_mut()[start + from..start + to + 1] {
            [cell, next] => {
                let beyond = height * ((left + right) * 0.5 - f32::from(first));
                *cell += height - beyond;
                *next += beyond;
            }
            [cell, crossed @ .., final_cell, next] => {
                let fall_per_cell = height / (right - left);
                let entry = f32::from(first + 1) - left;
                let own = fall_per_cell * entry * entry * 0.5;
                *cell += own;
                let mut carried = fall_per_cell * entry - own;
                for cell in crossed {
                    *cell += carried + fall_per_cell * 0.5;
                    carried = fall_per_cell * 0.5;
                }
                let exit = right - f32::from(last);
                let beyond = fall_per_cell * exit * exit * 0.5;
                *final_cell += carried + fall_per_cell * exit - beyond;
                *next += beyond;
                let mut between = from + BLOCK;
                while between < to {
                    self.touch(row, between);
                    between += BLOCK;
                }
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn touch(&mut self, row: usize, cell: usize) {
        let block = cell / BLOCK;
        self.touched[row * self.words + block / WORD] |= 1 << (block % WORD);
    }

    /// Lays `ink` inside the edges added so far, and forgets them.
    pub(super) fn paint(&mut self, pixels: &mut [Pixel], ink: Ink) {
        #[cfg(not(target_family = "wasm"))]
        if let level = fearless_simd::Level::new()
            && !level.is_fallback()
        {
            return fearless_simd::dispatch!(level, simd => self.paint_with(simd, pixels, ink));
        }
        self.paint_with(Scalar, pixels, ink);
    }

    #[inline(always)]
    pub(super) fn paint_with(&mut self, painter: impl Painter, pixels: &mut [Pixel], ink: Ink) {
        for row in self.top..self.bottom {
            sweep::paint_row(
                painter,
                &mut pixels[row * self.width..][..self.width],
                &mut self.changes[row * self.blocks..][..self.blocks],
                &mut self.touched[row * self.words..][..self.words],
                ink,
            );
        }
        self.bottom = 0;
    }
}
