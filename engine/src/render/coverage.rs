//! The exact part of each pixel that lies inside an outline which does not cross itself.
//!
//! Each edge adds, to the cells that it passes, how much the coverage changes there. A running sum
//! along a row then gives the coverage, and only those cells need a visit: between them it is flat.

use super::blend::{FULL, Ink, Pixel};
use super::clip;
use crate::scene::Point;

/// Shades of an edge. The eye wants no more, and with so few most pictures fit a palette.
const LEVELS: u32 = 32;
const BITS: usize = u64::BITS as usize;

pub(super) struct Coverage {
    width: usize,
    corner: Point,
    /// Cells to a row: a multiple of 64, with room for edges on the right border.
    stride: usize,
    changes: Vec<f32>,
    /// One bit for each cell that holds a change.
    touched: Vec<u64>,
    top: usize,
    bottom: usize,
}

impl Coverage {
    pub(super) fn new(width: usize, rows: usize) -> Self {
        let stride = (width + 2).next_multiple_of(BITS);
        Self {
            width,
            corner: Point::new(width as f64, rows as f64),
            stride,
            changes: vec![0.0; stride * rows],
            touched: vec![0; stride / BITS * rows],
            top: usize::MAX,
            bottom: 0,
        }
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
        let mut at = upper;
        self.top = self.top.min(row as usize);
        while f64::from(row + 1) < lower.y {
            let y = f64::from(row + 1);
            let next = Point::new(upper.x + (y - upper.y) * slope, y);
            self.add_in_row(row as usize, at.x as f32, next.x as f32, (sign * (y - at.y)) as f32);
            at = next;
            row += 1;
        }
        self.add_in_row(
            row as usize,
            at.x as f32,
            lower.x as f32,
            (sign * (lower.y - at.y)) as f32,
        );
        self.bottom = self.bottom.max(row as usize + 1);
    }

    /// Adds a piece of an edge that falls by `height` within one row.
    #[inline(always)]
    fn add_in_row(&mut self, row: usize, a: f32, b: f32, height: f32) {
        let (left, right) = if a < b { (a, b) } else { (b, a) };
        let (first, last) = (left as i32, right as i32);
        let mut cell = row * self.stride + first as usize;
        if first == last {
            let beyond = height * ((left + right) * 0.5 - first as f32);
            self.change(cell, height - beyond);
            return self.change(cell + 1, beyond);
        }
        let fall_per_cell = height / (right - left);
        let entry = (first + 1) as f32 - left;
        let own = fall_per_cell * entry * entry * 0.5;
        self.change(cell, own);
        let mut carried = fall_per_cell * entry - own;
        for _ in first + 1..last {
            cell += 1;
            self.change(cell, carried + fall_per_cell * 0.5);
            carried = fall_per_cell * 0.5;
        }
        let exit = right - last as f32;
        let beyond = fall_per_cell * exit * exit * 0.5;
        self.change(cell + 1, carried + fall_per_cell * exit - beyond);
        self.change(cell + 2, beyond);
    }

    #[inline(always)]
    fn change(&mut self, cell: usize, amount: f32) {
        self.changes[cell] += amount;
        self.touched[cell / BITS] |= 1 << (cell % BITS);
    }

    /// Lays `ink` inside the edges added so far, and forgets them.
    pub(super) fn paint(&mut self, pixels: &mut [Pixel], ink: Ink) {
        let words = self.stride / BITS;
        for row in self.top..self.bottom {
            paint_row(
                &mut pixels[row * self.width..][..self.width],
                &mut self.changes[row * self.stride..][..self.stride],
                &mut self.touched[row * words..][..words],
                ink,
            );
        }
        (self.top, self.bottom) = (usize::MAX, 0);
    }
}

fn paint_row(pixels: &mut [Pixel], changes: &mut [f32], touched: &mut [u64], ink: Ink) {
    let mut sum = 0.0f32;
    let mut coverage = 0;
    let mut flat_from = 0;
    for (index, word) in touched.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
        let mut bits = std::mem::take(word);
        while bits != 0 {
            let x = index * BITS + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            if x > flat_from && coverage > 0 {
                let end = x.min(pixels.len());
                ink.faded(coverage).span(&mut pixels[flat_from.min(end)..end]);
            }
            sum += std::mem::take(&mut changes[x]);
            coverage =
                ((sum.abs() * LEVELS as f32 + 0.5) as i32 as u32).min(LEVELS) * (FULL / LEVELS);
            if let Some(pixel) = pixels.get_mut(x) {
                ink.faded(coverage).dot(pixel);
            }
            flat_from = x + 1;
        }
    }
}
