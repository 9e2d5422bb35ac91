//! Some rows of a picture, and the choice of how to put an outline on them.

use super::blend::{Ink, Pixel};
use super::coverage::Coverage;
use super::outline::{Kind, Outline};
use super::{hairline, mask};
use crate::color::Color;
use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};

/// tiny-skia cannot be interrupted, and its time grows with the square of a tangle's corners.
const MOST_TANGLED_POINTS: usize = 5000;
const POINTS_BETWEEN_CHECKS: usize = 4096;

/// Rows of premultiplied pixels.
pub(super) struct Band {
    pub(super) width: usize,
    pub(super) pixels: Vec<Pixel>,
    coverage: Option<Coverage>,
}

impl Band {
    pub(super) fn new(width: usize, rows: usize, background: Color) -> Self {
        Self { width, pixels: vec![Ink::new(background).pixel(); width * rows], coverage: None }
    }

    pub(super) fn draw(
        &mut self,
        outline: &Outline,
        color: Color,
        host: &Host,
    ) -> Result<(), Diagnostic> {
        let ink = Ink::new(color);
        let (width, rows) = (self.width, self.pixels.len() / self.width);
        let mut points_seen = 0;
        let mut check = || {
            points_seen += 1;
            if points_seen % POINTS_BETWEEN_CHECKS == 1 {
                host.check(Span::default())
            } else {
                Ok(())
            }
        };
        match outline.kind {
            Kind::Hairline { weight } => {
                let ink = ink.faded((weight * 256.0 + 0.5) as u32);
                for ends in outline.points.windows(2) {
                    check()?;

                    hairline::draw(&mut self.pixels, width, [ends[0], ends[1]], ink);
                }
            }
            Kind::Tangled if outline.points.len() <= MOST_TANGLED_POINTS => {
                check()?;
                mask::fill(&mut self.pixels, width, outline, ink);
            }
            Kind::Simple | Kind::Tangled => {
                let coverage = self.coverage.get_or_insert_with(|| Coverage::new(width, rows));
                for contour in outline.contours() {
                    let Some(mut from) = contour.last().copied() else { continue };
                    for &to in contour {
                        check()?;
                        coverage.add_edge(from, to);
                        from = to;
                    }
                }
                coverage.paint(&mut self.pixels, ink);
            }
        }
        Ok(())
    }

    /// The pixels as red, green, blue and alpha, no longer premultiplied.
    pub(super) fn into_straight(mut self) -> Vec<Pixel> {
        let all_opaque =
            self.pixels.iter().fold(u32::MAX, |all, pixel| all & pixel).to_le_bytes()[3] == 255;
        if !all_opaque {
            for pixel in &mut self.pixels {
                let [red, green, blue, alpha] = pixel.to_le_bytes();
                let whole = u32::from(alpha).max(1);
                let restore =
                    |part: u8| ((u32::from(part) * 255 + whole / 2) / whole).min(255) as u8;
                *pixel = u32::from_le_bytes([restore(red), restore(green), restore(blue), alpha]);
            }
        }
        self.pixels
    }
}
