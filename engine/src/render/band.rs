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
pub(super) struct Band<'a> {
    width: usize,
    pixels: &'a mut [Pixel],
    coverage: &'a mut Coverage,
}

impl<'a> Band<'a> {
    pub(super) fn new(width: usize, pixels: &'a mut [Pixel], coverage: &'a mut Coverage) -> Self {
        Self { width, pixels, coverage }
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
                    hairline::draw(self.pixels, width, [ends[0], ends[1]], ink);
                }
            }
            Kind::Tangled if outline.points.len() <= MOST_TANGLED_POINTS => {
                check()?;
                mask::fill(self.pixels, width, outline, ink);
            }
            Kind::Simple | Kind::Tangled => {
                self.coverage.start(width, rows);
                for contour in outline.contours() {
                    let Some(mut from) = contour.last().copied() else { continue };
                    for &to in contour {
                        check()?;
                        self.coverage.add_edge(from, to);
                        from = to;
                    }
                }
                self.coverage.paint(self.pixels, ink);
            }
        }
        Ok(())
    }
}
