//! Scenes turned into pixels, PNG and SVG. The result depends on the scene and the scale alone:
//! not on the processor, nor on the number of threads.

mod band;
mod blend;
mod clip;
mod coverage;
mod ellipse;
#[cfg_attr(not(feature = "shaping"), path = "no_fonts.rs")]
pub(crate) mod fonts;
mod grid;
mod hairline;
mod mask;
mod outline;
#[cfg(feature = "shaping")]
mod packing;
mod png;
mod raster;
mod svg;
mod sweep;
mod text;
#[cfg(not(target_family = "wasm"))]
mod vectors;

use crate::host::Host;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::scene::{Point, Scene, Shape};
use crate::{limits, tr};

/// A picture in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    /// Its width.
    pub width: u32,
    /// Its height.
    pub height: u32,
    /// Red, green, blue and alpha for each pixel, row by row. Alpha is not premultiplied.
    pub rgba: Vec<u8>,
}

/// The width and height of `scene` at `scale`, or the error for a size beyond the limit.
pub fn size(scene: &Scene, scale: f64) -> Result<(u32, u32), Diagnostic> {
    if !(scale > 0.0 && scale.is_finite()) {
        return Err(Diagnostic::error(Span::default(), tr!("The scale must be a number above 0.")));
    }
    let [width, height] =
        [scene.width, scene.height].map(|side| (f64::from(side) * scale).round().max(1.0));
    let limit = f64::from(limits::PICTURE_SIDE);
    if width > limit || height > limit {
        let largest = (limit / f64::from(scene.width.max(scene.height)) * 100.0).floor() / 100.0;
        let message = tr!(
            "The picture would be {width} x {height} pixels, and the limit is {limit} x {limit}.",
            width,
            height,
            limit
        );
        return Err(Diagnostic::error(Span::default(), message)
            .hint(tr!("Use a scale of {number} or less.", number = largest)));
    }
    Ok((width as u32, height as u32))
}

/// Draws `scene` into memory. Fails if it is too large, or if the host stops it.
pub fn pixels(scene: &Scene, scale: f64, host: &Host) -> Result<Pixels, Diagnostic> {
    let raster = raster::Raster::new(scene, scale, host)?;
    let rgba = raster.whole()?.into_flattened();
    Ok(Pixels { width: raster.width, height: raster.height, rgba })
}

/// Draws `scene` as a PNG file, a few rows at a time, so that a poster needs little memory.
/// Fails if it is too large, or if the host stops it.
pub fn png(scene: &Scene, scale: f64, host: &Host) -> Result<Vec<u8>, Diagnostic> {
    png::encode(&raster::Raster::new(scene, scale, host)?)
}

/// Writes `scene` as an SVG file, one element to a shape, in the scene's own coordinates.
/// Fails if it is too large, or if the host stops it.
pub fn svg(scene: &Scene, scale: f64, host: &Host) -> Result<String, Diagnostic> {
    svg::write(scene, size(scene, scale)?, host)
}

/// The rings of points around the ink of `shape`, at `zoom` pixels a unit from `origin`. Its pen
/// must be wider than a pixel, since a hairline has no inside.
pub(crate) fn rings(shape: &Shape, origin: Point, zoom: f64, host: &Host) -> Vec<Vec<Point>> {
    let mut outline = outline::Outline::default();
    outline.trace(shape, outline::Projection { origin, zoom }, host.fonts);
    outline.contours().map(<[Point]>::to_vec).collect()
}
