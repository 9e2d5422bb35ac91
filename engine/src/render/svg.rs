//! The SVG writer.

use std::fmt::{self, Display, Write};

use tiny_skia::PathSegment;

use super::outline::MITER_LIMIT;
use super::{grid, text};
use crate::color::Color;
use crate::host::Host;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::markup::escape_markup;
use crate::scene::{Geometry, Point, Scene, Shape, Style, Text};
use crate::tr;

pub(super) fn write(
    scene: &Scene,
    (width, height): (u32, u32),
    host: &Host,
) -> Result<String, Diagnostic> {
    let mut writer = Writer { out: String::new(), scene, host };
    // Writing to a string cannot fail.
    let _ = writer.open(width, height);
    for (index, shape) in scene.shapes.iter().chain(&grid::shapes(scene)).enumerate() {
        host.check(Span::default())?;
        let _ = writer.shape(shape, scene.spellings.get(index).map(AsRef::as_ref));
        if writer.out.len() > limits::SVG_BYTES {
            return Err(too_large());
        }
    }
    Ok(writer.out + "</svg>\n")
}

fn too_large() -> Diagnostic {
    let megabytes = limits::SVG_BYTES >> 20;
    let message = tr!(
        "As an SVG file, this picture would be larger than the limit of {megabytes} MB.",
        megabytes
    );
    Diagnostic::error(Span::default(), message)
        .hint(tr!("Draw fewer shapes, or save it as a PNG file."))
}

struct Writer<'a> {
    out: String,
    scene: &'a Scene,
    host: &'a Host<'a>,
}

impl Writer<'_> {
    fn open(&mut self, width: u32, height: u32) -> fmt::Result {
        let Scene { background, is_paper, .. } = *self.scene;
        let view = self.scene.view();
        let [x, y, across, down] =
            [view.min.x, view.min.y, view.width(), view.height()].map(|value| self.number(value));
        write!(
            self.out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}""#
        )?;
        write!(
            self.out,
            r#" viewBox="{x} {y} {across} {down}" stroke-miterlimit="{MITER_LIMIT}" role="img""#
        )?;
        if !is_paper {
            write!(self.out, r#" style="background-color:{}""#, background.hex())?;
        }
        writeln!(self.out, ">\n<title>{}</title>", escape_markup(&self.scene.describe()))?;
        if is_paper && background.alpha > 0 {
            write!(self.out, r#"<rect x="{x}" y="{y}" width="{across}" height="{down}""#)?;
            self.color("fill", background, None)?;
            self.out.push_str("/>\n");
        }
        Ok(())
    }

    fn shape(&mut self, shape: &Shape, spelling: Option<&str>) -> fmt::Result {
        match &shape.geometry {
            Geometry::Line { from, to } => {
                self.element("line", &[("x1", from.x), ("y1", from.y), ("x2", to.x), ("y2", to.y)])?
            }
            &Geometry::Rect { center, size, rotation } => {
                self.rect(center, size, rotation, shape.style)?
            }
            Geometry::Circle { center, radius } => {
                self.element("circle", &[("cx", center.x), ("cy", center.y), ("r", *radius)])?
            }
            &Geometry::Arc { center, radii, start, sweep, rotation } => {
                self.arc(center, radii, start, sweep, rotation)?
            }
            Geometry::Polygon(points) => self.points("polygon", points)?,
            Geometry::Polyline(points) => self.points("polyline", points)?,
            Geometry::Text(text) => return self.text(text, shape.color),
        }
        match shape.style {
            Style::Fill => self.color("fill", shape.color, spelling)?,
            Style::Stroke { width, round_caps } => {
                self.out.push_str(r#" fill="none""#);
                self.color("stroke", shape.color, spelling)?;
                write!(self.out, r#" stroke-width="{}""#, self.number(width))?;
                if round_caps {
                    self.out.push_str(r#" stroke-linecap="round""#);
                }
            }
        }
        self.out.write_str("/>\n")
    }

    fn element(&mut self, name: &str, attributes: &[(&str, f64)]) -> fmt::Result {
        write!(self.out, "<{name}")?;
        attributes
            .iter()
            .try_for_each(|&(name, value)| write!(self.out, r#" {name}="{}""#, self.number(value)))
    }

    fn rect(&mut self, center: Point, size: Point, rotation: f64, style: Style) -> fmt::Result {
        let corner = center - size * 0.5;
        // SVG does not stroke a flat rectangle, where a canvas draws a line.
        if style != Style::Fill && (size.x == 0.0) != (size.y == 0.0) {
            self.points("polygon", &[corner, corner + size])?;
        } else {
            self.element(
                "rect",
                &[("x", corner.x), ("y", corner.y), ("width", size.x), ("height", size.y)],
            )?;
        }
        self.rotation(center, rotation)
    }

    fn arc(
        &mut self,
        center: Point,
        radii: Point,
        start: f64,
        sweep: f64,
        rotation: f64,
    ) -> fmt::Result {
        let at = |angle: f64| {
            let heading = Point::direction(angle);
            center + Point::new(radii.x * heading.x, radii.y * heading.y)
        };
        if sweep >= 360.0 && radii.x.min(radii.y) > 0.0 {
            self.element(
                "ellipse",
                &[("cx", center.x), ("cy", center.y), ("rx", radii.x), ("ry", radii.y)],
            )?;
        } else {
            // Pieces end on the axes: SVG works out a long or flat arc badly from its ends alone.
            write!(self.out, r#"<path d="M{}"#, self.pair(at(start)))?;
            let mut angle = start;
            while angle < start + sweep {
                angle = (((angle / 90.0).floor() + 1.0) * 90.0).min(start + sweep);
                write!(self.out, "A{} 0 0 1 {}", self.pair(radii), self.pair(at(angle)))?;
            }
            self.out.push('"');
        }
        self.rotation(center, rotation)
    }

    fn rotation(&mut self, center: Point, degrees: f64) -> fmt::Result {
        if degrees == 0.0 {
            return Ok(());
        }
        write!(self.out, r#" transform="rotate({},{})""#, self.number(degrees), self.pair(center))
    }

    fn points(&mut self, name: &str, points: &[Point]) -> fmt::Result {
        write!(self.out, r#"<{name} points=""#)?;
        for (index, &point) in points.iter().enumerate() {
            write!(self.out, "{}{}", if index == 0 { "" } else { " " }, self.pair(point))?;
        }
        self.out.write_char('"')
    }

    /// Outlines, so that it looks the same without the font; the words stay, as its title.
    fn text(&mut self, text: &Text, color: Color) -> fmt::Result {
        self.out.push_str(r#"<path d=""#);
        for segment in text::path(text, self.host.fonts).iter().flat_map(|path| path.segments()) {
            let (letter, points) = match segment {
                PathSegment::MoveTo(to) => ('M', &[to][..]),
                PathSegment::LineTo(to) => ('L', &[to][..]),
                PathSegment::QuadTo(pull, to) => ('Q', &[pull, to][..]),
                PathSegment::CubicTo(first, second, to) => ('C', &[first, second, to][..]),
                PathSegment::Close => ('Z', &[][..]),
            };
            self.out.push(letter);
            points
                .iter()
                .try_for_each(|point| write!(self.out, "{:.2},{:.2} ", point.x, point.y))?;
        }
        self.out.push('"');
        self.color("fill", color, None)?;
        writeln!(self.out, "><title>{}</title></path>", escape_markup(&text.content))
    }

    fn color(&mut self, attribute: &str, color: Color, spelling: Option<&str>) -> fmt::Result {
        match spelling {
            Some(spelling) => write!(self.out, r#" {attribute}="{}""#, escape_markup(spelling))?,
            None => write!(self.out, r#" {attribute}="{}""#, color.solid().hex())?,
        }
        if color.alpha < 255 {
            write!(self.out, r#" {attribute}-opacity="{:.3}""#, f64::from(color.alpha) / 255.0)?;
        }
        Ok(())
    }

    /// Paper is in pixels, where four decimals are plenty. Elsewhere the program's numbers stay.
    fn number(&self, value: f64) -> impl Display + use<> {
        let value = if self.scene.is_paper { (value * 1e4).round() / 1e4 } else { value };
        fmt::from_fn(move |out| out.write_str(ryu_js::Buffer::new().format(value)))
    }

    fn pair(&self, point: Point) -> impl Display + use<> {
        let (x, y) = (self.number(point.x), self.number(point.y));
        fmt::from_fn(move |out| write!(out, "{x},{y}"))
    }
}
