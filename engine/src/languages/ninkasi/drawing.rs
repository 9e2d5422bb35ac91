//! The drawing functions, on Nini's axes: the origin in the middle and y up.

use super::mistake::{Mistake, mistake, values};
use super::topics;
use super::value::Value;
use crate::color::Color;
use crate::languages::script::{Lines, keep_the_start};
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{any_of, quote};
use crate::scene::{Geometry, Point, Provenance, Scene, Shape, Style};
use crate::tr;

/// What a shape counts as, in bytes of a script's memory.
const SHAPE_BYTES: u64 = 160;
const LARGEST: f64 = limits::PICTURE_SIDE as f64;

type Drawer = fn(&mut Canvas, &Arguments) -> Result<(), Mistake>;

pub(super) const FUNCTIONS: [(&str, Drawer); 7] = [
    ("paper", Canvas::paper),
    ("pen", Canvas::pen),
    ("brush", Canvas::brush),
    ("line", Canvas::line),
    ("box", Canvas::rectangle),
    ("circle", Canvas::circle),
    ("triangle", Canvas::triangle),
];

pub(super) fn blank() -> Scene {
    Scene::paper(800, 400, Color::WHITE)
}

pub(super) struct Canvas {
    /// Nothing until the cell sets the paper or draws.
    scene: Option<Scene>,
    provenances: Vec<Provenance>,
    pen: Color,
    pen_size: f64,
    brush: Option<Color>,
}

impl Canvas {
    pub(super) fn new() -> Self {
        Self { scene: None, provenances: Vec::new(), pen: Color::BLACK, pen_size: 1.0, brush: None }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.shape_count() as u64 * SHAPE_BYTES
    }

    /// Records that the call at `span` of `lines` made the newest shapes.
    pub(super) fn credit(&mut self, lines: &Lines, span: Span) {
        let provenance = lines.provenance(span, self.next_order());
        self.provenances.resize(self.shape_count(), provenance);
    }

    /// The order that the next shapes to be credited will have.
    pub(super) fn next_order(&self) -> usize {
        self.provenances.len()
    }

    /// The picture; only its start, if the program ran away and ended in this error.
    pub(super) fn finish(self, runaway: Option<&mut Diagnostic>) -> Option<Scene> {
        let mut scene = self.scene?;
        if let Some(error) = runaway {
            keep_the_start(&mut scene.shapes, error);
        }
        Some(scene.with_provenances(self.provenances))
    }

    fn shape_count(&self) -> usize {
        self.scene.as_ref().map_or(0, |scene| scene.shapes.len())
    }

    fn paper(&mut self, given: &Arguments) -> Result<(), Mistake> {
        let old = self.scene.get_or_insert_with(blank);
        let (width, height, color) = match given.values {
            [color] => (old.width, old.height, given.color(color)?),
            [width, height] => (given.side(width)?, given.side(height)?, old.background),
            [width, height, color] => {
                (given.side(width)?, given.side(height)?, given.color(color)?)
            }
            _ => return Err(given.wrong_count()),
        };
        let shapes = std::mem::take(&mut old.shapes);
        *old = Scene { shapes, ..Scene::paper(width, height, color) };
        Ok(())
    }

    fn pen(&mut self, given: &Arguments) -> Result<(), Mistake> {
        (self.pen, self.pen_size) = match given.values {
            [color @ Value::Text(_)] => (given.color(color)?, self.pen_size),
            [size] => (self.pen, given.within(size, 0.0, LARGEST)?),
            [color, size] => (given.color(color)?, given.within(size, 0.0, LARGEST)?),
            _ => (given.mixed_color()?, self.pen_size),
        };
        Ok(())
    }

    fn brush(&mut self, given: &Arguments) -> Result<(), Mistake> {
        self.brush = match given.values {
            [Value::Nil] => None,
            [color] => Some(given.color(color)?),
            _ => Some(given.mixed_color()?),
        };
        Ok(())
    }

    fn line(&mut self, given: &Arguments) -> Result<(), Mistake> {
        let [x, y, to_x, to_y] = given.numbers()?[..] else { return Err(given.wrong_count()) };
        self.add(Geometry::Line { from: at(x, y), to: at(to_x, to_y) }, None);
        Ok(())
    }

    fn rectangle(&mut self, given: &Arguments) -> Result<(), Mistake> {
        let (center, size, rotation) = given.placed()?;
        let size = Point::new(size.x.abs(), size.y.abs());
        self.add(Geometry::Rect { center, size, rotation }, self.brush);
        Ok(())
    }

    fn circle(&mut self, given: &Arguments) -> Result<(), Mistake> {
        let [x, y, radius] = given.numbers()?[..] else { return Err(given.wrong_count()) };
        self.add(Geometry::Circle { center: at(x, y), radius: radius.abs() }, self.brush);
        Ok(())
    }

    fn triangle(&mut self, given: &Arguments) -> Result<(), Mistake> {
        let corners = if let [ax, ay, bx, by, cx, cy] = given.numbers()?[..] {
            [at(ax, ay), at(bx, by), at(cx, cy)]
        } else {
            let (center, size, rotation) = given.placed()?;
            let corner = |(x, y): (f64, f64)| {
                center + at(size.x * x, size.y * y).turned(Point::direction(rotation))
            };
            [(0.0, 0.5), (0.5, -0.5), (-0.5, -0.5)].map(corner)
        };
        self.add(Geometry::Polygon(corners.into()), self.brush);
        Ok(())
    }

    fn add(&mut self, geometry: Geometry, brush: Option<Color>) {
        let shapes = &mut self.scene.get_or_insert_with(blank).shapes;
        shapes.extend(brush.map(|color| Shape {
            geometry: geometry.clone(),
            color,
            style: Style::Fill,
        }));
        if self.pen_size > 0.0 {
            let style = Style::Stroke { width: self.pen_size, round_caps: false };
            shapes.push(Shape { geometry, color: self.pen, style });
        }
    }
}

fn at(x: f64, y: f64) -> Point {
    Point::new(x, -y)
}

/// The values given to the drawing function called `name`.
pub(super) struct Arguments<'a> {
    pub(super) name: &'static str,
    pub(super) values: &'a [Value],
}

impl Arguments<'_> {
    /// A middle, a size and a turn.
    fn placed(&self) -> Result<(Point, Point, f64), Mistake> {
        match self.numbers()?[..] {
            [x, y, width, height] => Ok((at(x, y), Point::new(width, height), 0.0)),
            [x, y, width, height, turn] => Ok((at(x, y), Point::new(width, height), turn)),
            _ => Err(self.wrong_count()),
        }
    }

    fn numbers(&self) -> Result<Vec<f64>, Mistake> {
        self.values.iter().map(|value| self.within(value, -LARGEST, LARGEST)).collect()
    }

    fn side(&self, value: &Value) -> Result<u32, Mistake> {
        Ok(self.within(value, 1.0, LARGEST)?.round() as u32)
    }

    fn within(&self, value: &Value, least: f64, most: f64) -> Result<f64, Mistake> {
        let number = match *value {
            Value::Integer(number) => f64::from(number),
            Value::Float(number) => f64::from(number),
            // Translators: as in "needs {wanted}".
            _ => return Err(self.needs(tr!("wanted" => "a number"), value)),
        };
        if (least..=most).contains(&number) {
            return Ok(number);
        }
        // Translators: as in "needs {wanted}".
        Err(self.needs(tr!("wanted" => "a number from {least} to {most}", least, most), value))
    }

    fn color(&self, value: &Value) -> Result<Color, Mistake> {
        let Value::Text(name) = value else {
            // Translators: as in "needs {wanted}".
            return Err(self.needs(tr!("wanted" => "a colour in quotes, such as `\"red\"`"), value));
        };
        name.strip_prefix('#').map_or_else(|| Color::named(name), Color::from_hex).ok_or_else(
            || {
                let hint = match suggest::closest(name, Color::names()) {
                    Some(known) => tr!("Did you mean `{word}`?", word = format!("\"{known}\"")),
                    None => tr!("Use a name such as `\"gold\"`, or a hex colour such as \
                                 `\"#ff8800\"`."),
                };
                mistake(tr!("There is no colour called {name}.", name = quote(name)), hint)
            },
        )
    }

    fn mixed_color(&self) -> Result<Color, Mistake> {
        let [red, green, blue] = self.values else { return Err(self.wrong_count()) };
        let amount = |value| self.within(value, 0.0, 255.0).map(|amount| amount.round() as u8);
        Ok(Color { red: amount(red)?, green: amount(green)?, blue: amount(blue)?, alpha: 255 })
    }

    fn needs(&self, wanted: String, value: &Value) -> Mistake {
        mistake(
            // Translators: {wanted} is such as "a number", {value} "an object".
            tr!(
                "`{function}` needs {wanted}, but it was given {value}.",
                function = self.name,
                wanted,
                value = value.in_words()
            ),
            self.usage(),
        )
    }

    fn wrong_count(&self) -> Mistake {
        let values = values(self.values.len());
        mistake(
            // Translators: {values} is such as "no values" or "2 values".
            tr!(
                "`{function}` does not work with {values} in its brackets.",
                function = self.name,
                values
            ),
            self.usage(),
        )
    }

    fn usage(&self) -> String {
        let forms = topics::all()
            .iter()
            .filter(|topic| topic.name == self.name)
            .flat_map(|topic| &topic.forms);
        let forms: Vec<String> = forms.map(|form| format!("`{form}`")).collect();
        tr!("Write it like this: {example}", example = any_of(&forms))
    }
}
