//! Whether a stored PNG shows a scene, allowing for other ways to smooth edges and draw letters.
//! docs/checking.md states the tolerance.

use nini_engine::scene::{Bounds, Geometry, Point};
use nini_engine::{Diagnostic, Fonts, Host, Scene, render};

use super::rows::{Pixel, Rows};

/// A pixel is wrong if it differs by more than this, away from the edges of either picture.
const MOST_WHERE_FLAT: u8 = 16;
const MOST_WRONG_PIXELS: usize = 4;
/// For patterns so dense that they are all edges.
const MOST_ON_AVERAGE: u64 = 8;
/// A larger picture is compressed as it is drawn, so that it is never in memory whole.
const MOST_PIXELS_HELD: u32 = 1 << 22;

/// What a stored PNG turns out to be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Likeness {
    Alike,
    AnotherPicture,
    Damaged,
}

/// Fails if `scene` cannot be drawn.
pub(super) fn judge(png: &[u8], scene: &Scene, host: &Host) -> Result<Likeness, Diagnostic> {
    let Some(stored) = Rows::of_png(png) else { return Ok(Likeness::Damaged) };
    if stored.size != [scene.width, scene.height] {
        return Ok(Likeness::AnotherPicture);
    }
    let found = if scene.width * scene.height <= MOST_PIXELS_HELD {
        compare(stored, Rows::of_pixels(render::pixels(scene, 1.0, host)?), scene)
    } else {
        match render::png(scene, 1.0, host)? {
            fresh if fresh == png => Some(Likeness::Alike),
            fresh => Rows::of_png(&fresh).and_then(|fresh| compare(stored, fresh, scene)),
        }
    };
    Ok(found.unwrap_or(Likeness::Damaged))
}

/// `None` if a row cannot be read.
fn compare(stored: Rows, fresh: Rows, scene: &Scene) -> Option<Likeness> {
    let (mut stored, mut fresh) = (Window::new(stored)?, Window::new(fresh)?);
    let lettering = lettering(scene);
    let (mut wrong, mut total) = (0, 0);
    for y in 0..scene.height {
        let is_last = y + 1 == scene.height;
        stored.move_down(is_last)?;
        fresh.move_down(is_last)?;
        if stored.middle() == fresh.middle() {
            continue;
        }
        let is_lettered = lettered_columns(&lettering, y, scene.width);
        for (x, (&old, &new)) in stored.middle().iter().zip(fresh.middle()).enumerate() {
            if old == new || is_lettered[x] {
                continue;
            }
            let difference = difference(old, new);
            total += u64::from(difference);
            if difference > MOST_WHERE_FLAT && (stored.is_flat(x) || fresh.is_flat(x)) {
                wrong += 1;
            }
        }
    }
    // In a tiny picture, a few edges weigh too much.
    let area = u64::from(scene.width * scene.height).max(100 * 100);
    let is_alike = wrong <= MOST_WRONG_PIXELS && total <= MOST_ON_AVERAGE * area;
    Some(if is_alike { Likeness::Alike } else { Likeness::AnotherPicture })
}

/// Where, in pixels, there may be letters that our font lacks. Another computer may draw them otherwise.
fn lettering(scene: &Scene) -> Vec<Bounds> {
    let in_pixels = |point: Point| (point - scene.origin) * scene.zoom;
    let mut boxes = Vec::new();
    for shape in &scene.shapes {
        let Geometry::Text(text) = &shape.geometry else { continue };
        if Fonts::bundled().first_missing(&text.content).is_none() {
            continue;
        }
        let Bounds { min, max } = shape.geometry.bounds();
        boxes.push(Bounds { min: in_pixels(min), max: in_pixels(max) }.grown(2.0));
    }
    boxes
}

fn lettered_columns(lettering: &[Bounds], y: u32, width: u32) -> Vec<bool> {
    let mut columns = vec![false; width as usize];
    for Bounds { min, max } in lettering {
        if (min.y..max.y).contains(&f64::from(y)) {
            let end = (max.x as usize).min(columns.len());
            columns[(min.x as usize).min(end)..end].fill(true);
        }
    }
    columns
}

/// In the channel that differs most. A colour counts only as far as it is opaque.
fn difference(a: Pixel, b: Pixel) -> u8 {
    let weighed = |[red, green, blue, alpha]: Pixel| {
        [red, green, blue, 255].map(|channel| (u16::from(channel) * u16::from(alpha) / 255) as u8)
    };
    weighed(a).into_iter().zip(weighed(b)).map(|(a, b)| a.abs_diff(b)).fold(0, u8::max)
}

/// A row between its neighbours. At the top and the bottom, it stands in for the missing one.
struct Window<'a> {
    rows: Rows<'a>,
    three: [Vec<Pixel>; 3],
}

impl<'a> Window<'a> {
    /// It starts above the first row.
    fn new(mut rows: Rows<'a>) -> Option<Self> {
        let first = rows.next_row()?.to_vec();
        Some(Self { rows, three: [Vec::new(), first.clone(), first] })
    }

    fn move_down(&mut self, is_last: bool) -> Option<()> {
        self.three.rotate_left(1);
        let [_, middle, below] = &mut self.three;
        below.clear();
        below.extend_from_slice(if is_last { middle } else { self.rows.next_row()? });
        Some(())
    }

    fn middle(&self) -> &[Pixel] {
        &self.three[1]
    }

    fn is_flat(&self, x: usize) -> bool {
        let near = x.saturating_sub(1)..(x + 2).min(self.middle().len());
        let mut around = self.three.iter().flat_map(|row| &row[near.clone()]);
        around.all(|&pixel| difference(pixel, self.middle()[x]) == 0)
    }
}
