//! Outlines that may cross themselves, filled through tiny-skia's coverage.

use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::blend::{Ink, Pixel};
use super::clip;
use super::outline::Outline;
use crate::scene::{Bounds, Point};

/// Wider masks are cut up, since tiny-skia's own tiles leave seams.
const WIDEST: usize = 4096;

pub(super) fn fill(pixels: &mut [Pixel], width: usize, outline: &Outline, ink: Ink) {
    let bounds = Bounds::around(outline.points.iter().copied());
    let (top, bottom) =
        (bounds.min.y as usize, ((bounds.max.y + 1.0) as usize).min(pixels.len() / width));
    let right = ((bounds.max.x + 1.0) as usize).min(width);
    for left in (bounds.min.x as usize..right).step_by(WIDEST) {
        let columns = WIDEST.min(right - left);
        let Some(mask) = coverage(outline, (left, top), (columns, bottom.saturating_sub(top)))
        else {
            continue;
        };
        for (row, levels) in mask.data().chunks(columns).enumerate() {
            paint_row(&mut pixels[(top + row) * width + left..][..columns], levels, ink);
        }
    }
}

fn coverage(
    outline: &Outline,
    (left, top): (usize, usize),
    (columns, rows): (usize, usize),
) -> Option<Mask> {
    let mut mask = Mask::new(columns as u32, rows as u32)?;
    let (offset, corner) =
        (Point::new(left as f64, top as f64), Point::new(columns as f64, rows as f64));
    let mut path = PathBuilder::new();
    for contour in outline.contours() {
        let Some(mut from) = contour.last().map(|&last| last - offset) else { continue };
        let start = clip::press(from, corner);
        path.move_to(start.x as f32, start.y as f32);
        for to in contour.iter().map(|&point| point - offset) {
            clip::press_edge(from, to, corner, |point| {
                path.line_to(point.x as f32, point.y as f32)
            });
            from = to;
        }
        path.close();
    }
    mask.fill_path(&path.finish()?, FillRule::Winding, true, Transform::identity());
    Some(mask)
}

fn paint_row(pixels: &mut [Pixel], levels: &[u8], ink: Ink) {
    const BLOCK: usize = 16;
    for (pixels, levels) in pixels.chunks_mut(BLOCK).zip(levels.chunks(BLOCK)) {
        if levels == [255; BLOCK] {
            ink.span(pixels);
        } else if levels != [0; BLOCK] {
            for (pixel, &level) in pixels.iter_mut().zip(levels) {
                ink.faded(u32::from(level) + u32::from(level >> 7)).dot(pixel);
            }
        }
    }
}
