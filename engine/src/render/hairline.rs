//! Lines no thicker than a pixel. As on a browser's canvas, each step along the line's longer
//! direction shares one pixel's worth of ink between the two nearest pixels.

use super::blend::{FULL, Ink, Pixel};
use crate::scene::Point;

/// Positions across the line are whole numbers of this part of a pixel.
const FRACTION_BITS: u32 = 32;

pub(super) fn draw(pixels: &mut [Pixel], width: usize, ends: [Point; 2], ink: Ink) {
    let rows = pixels.len() / width;
    let is_steep = (ends[1].y - ends[0].y).abs() >= (ends[1].x - ends[0].x).abs();
    // From here on, x runs along the line and y across it.
    let [a, b] = ends.map(|end| if is_steep { Point::new(end.y, end.x) } else { end });
    let (length, breadth, along, across) =
        if is_steep { (rows, width, width, 1) } else { (width, rows, 1, width) };
    if a.x == b.x || a.y.max(b.y) < -1.0 || a.y.min(b.y) > breadth as f64 + 1.0 {
        return;
    }
    let slope = (b.y - a.y) / (b.x - a.x);
    let (mut start, mut end) = (a.x.min(b.x).max(0.0), a.x.max(b.x).min(length as f64));
    if slope != 0.0 {
        let [enter, leave] = [-2.0, breadth as f64 + 2.0].map(|y| a.x + (y - a.y) / slope);
        (start, end) = (start.max(enter.min(leave)), end.min(enter.max(leave)));
    }
    if start >= end {
        return;
    }

    let (first, last) = (start as usize, (end as usize).min(length - 1));
    let fixed = |value: f64| (value * (1u64 << FRACTION_BITS) as f64) as i64;
    let mut y = fixed(a.y + (first as f64 + 0.5 - a.x) * slope - 0.5);
    let rise = fixed(slope);
    for x in first..=last {
        let mut ink = ink;
        if x == first || x == last {
            let part = end.min(x as f64 + 1.0) - start.max(x as f64);
            ink = ink.faded((part * f64::from(FULL) + 0.5) as u32);
        }
        let (near, far_share) = (y >> FRACTION_BITS, (y >> (FRACTION_BITS - 8)) as u32 & 0xff);
        for (lane, share) in [(near, FULL - far_share), (near.wrapping_add(1), far_share)] {
            if (0..breadth as i64).contains(&lane) {
                ink.faded(share).dot(&mut pixels[x * along + lane as usize * across]);
            }
        }
        y = y.wrapping_add(rise);
    }
}
