//! An exercise's target as text, for pupils' notebooks. `docs/notebooks.md` has the format, which
//! every later release must read.

use std::fmt::Write;

use super::spellings::Spellings;
use crate::cell::{Cell, CellOptions};
use crate::color::Color;
use crate::languages::interface::Language;
use crate::limits;
use crate::outcome::Outcome;
use crate::scene::{Geometry, Label, Point, Scene, Shape, Style, Text};

const FIRST_LINE: &str = "nini target 1";
const LAST_LINE: &str = "end";
/// A notebook's metadata goes to the kernel at every pause in the typing.
const MOST_BYTES: usize = 256 << 10;

pub(super) struct Stored {
    /// Only the seed and the language's own are kept.
    pub(super) options: CellOptions,
    pub(super) target: Outcome,
    pub(super) spellings: Spellings,
    /// How many of the target's shapes are the picture above, if it adds to that.
    pub(super) backdrop_shapes: Option<usize>,
}

pub(super) fn write(stored: &Stored) -> Option<String> {
    let mut lines = vec![FIRST_LINE.to_owned()];
    lines.extend(stored.options.seed.map(|seed| format!("option seed: {seed}")));
    for option in &stored.options.extra {
        lines.push(format!("option {}: {}", option.key, option.value));
    }
    lines.push(format!("colors {}", stored.spellings.words().collect::<Vec<_>>().join(" ")));
    lines.extend(stored.backdrop_shapes.map(|count| format!("above {count}")));
    let mut text = lines.join("\n") + "\n";
    match &stored.target.scene {
        Some(scene) => {
            let _ = writeln!(text, "{}", sheet_line(scene));
            for shape in &scene.shapes {
                let _ = writeln!(text, "{}", shape_line(shape));
                if text.len() > MOST_BYTES {
                    return None;
                }
            }
        }
        None => _ = writeln!(text, "printed {}", escaped(&stored.target.printed)),
    }
    (text.len() <= MOST_BYTES).then(|| text + LAST_LINE)
}

pub(super) fn read(text: &str, language: &dyn Language) -> Option<Stored> {
    let body = text.strip_prefix(FIRST_LINE)?.strip_prefix('\n')?.strip_suffix(LAST_LINE)?;
    let (mut header, mut target) = (String::new(), Outcome::default());
    let (mut spellings, mut backdrop_shapes) = (Spellings::default(), None);
    for line in body.lines() {
        let (word, rest) = line.split_once(' ')?;
        match word {
            "option" => _ = writeln!(header, "//| {rest}"),
            "colors" => spellings = Spellings::from_words(rest.split(' ')),
            "above" => backdrop_shapes = Some(rest.parse().ok()?),
            "printed" => target.printed = unescaped(rest),
            "paper" | "view" => target.scene = Some(sheet(word == "paper", rest)?),
            kind => target.scene.as_mut()?.shapes.push(shape(kind, rest)?),
        }
    }
    let options = Cell::read(&header, language).options;
    Some(Stored { options, target, spellings, backdrop_shapes })
}

fn sheet_line(scene: &Scene) -> String {
    let Scene { width, height, origin, zoom, background, .. } = scene;
    let kind = if scene.is_paper { "paper" } else { "view" };
    let y_axis = if scene.y_up { "up" } else { "down" };
    format!(
        "{kind} {} {y_axis} {width} {height} {} {} {zoom}",
        background.hex(),
        origin.x,
        origin.y
    )
}

fn sheet(is_paper: bool, line: &str) -> Option<Scene> {
    let (background, y_axis, rest) = color_and_word(line)?;
    let [width, height, left, top, zoom] = numbers(rest)?[..] else { return None };
    let sides = 1.0..=f64::from(limits::PICTURE_SIDE);
    let paper = Scene::paper(width as u32, height as u32, background);
    let scene =
        Scene { origin: Point::new(left, top), zoom, y_up: y_axis == "up", is_paper, ..paper };
    (sides.contains(&width) && sides.contains(&height) && zoom > 0.0).then_some(scene)
}

fn shape_line(shape: &Shape) -> String {
    let flat = |points: &[Point]| points.iter().flat_map(|point| [point.x, point.y]).collect();
    let (kind, numbers): (&str, Vec<f64>) = match &shape.geometry {
        Geometry::Line { from, to } => ("line", flat(&[*from, *to])),
        Geometry::Rect { center, size, rotation } => {
            ("box", vec![center.x, center.y, size.x, size.y, *rotation])
        }
        Geometry::Circle { center, radius } => ("circle", vec![center.x, center.y, *radius]),
        Geometry::Arc { center, radii, start, sweep, rotation } => {
            ("arc", vec![center.x, center.y, radii.x, radii.y, *start, *sweep, *rotation])
        }
        Geometry::Polygon(points) => ("polygon", flat(points)),
        Geometry::Polyline(points) => ("polyline", flat(points)),
        Geometry::Text(text) => match text.label() {
            Some(Label { center, size, rotation, .. }) => {
                ("label", vec![center.x, center.y, size, rotation])
            }
            None => ("text", vec![text.end.x, text.end.y, text.size, text.max_width]),
        },
    };
    let style = match shape.style {
        Style::Fill => "fill".to_owned(),
        Style::Stroke { width, round_caps: false } => format!("pen={width}"),
        Style::Stroke { width, round_caps: true } => format!("round={width}"),
    };
    let mut line = format!("{kind} {} {style}", shape.color.hex());
    for number in numbers {
        let _ = write!(line, " {number}");
    }
    if let Geometry::Text(text) = &shape.geometry {
        let _ = write!(line, " | {}", escaped(&text.content));
    }
    line
}

fn shape(kind: &str, line: &str) -> Option<Shape> {
    let (line, content) = line.split_once(" | ").unwrap_or((line, ""));
    let (color, style, rest) = color_and_word(line)?;
    let style = match style.split_once('=') {
        None => Style::Fill,
        Some((pen, width)) => Style::Stroke { width: number(width)?, round_caps: pen == "round" },
    };
    let numbers = numbers(rest)?;
    let at = Point::new;
    let points = || numbers.chunks_exact(2).map(|pair| at(pair[0], pair[1])).collect();
    let geometry = match (kind, &numbers[..]) {
        ("line", &[x, y, to_x, to_y]) => Geometry::Line { from: at(x, y), to: at(to_x, to_y) },
        ("box", &[x, y, width, height, rotation]) => {
            Geometry::Rect { center: at(x, y), size: at(width, height), rotation }
        }
        ("circle", &[x, y, radius]) => Geometry::Circle { center: at(x, y), radius },
        ("arc", &[x, y, across, down, start, sweep, rotation]) => {
            Geometry::Arc { center: at(x, y), radii: at(across, down), start, sweep, rotation }
        }
        ("polygon", [_, _, ..]) => Geometry::Polygon(points()),
        ("polyline", [_, _, ..]) => Geometry::Polyline(points()),
        ("text", &[x, y, size, max_width]) => {
            let content = unescaped(content).into();
            Geometry::Text(Box::new(Text { content, end: at(x, y), size, max_width }))
        }
        ("label", &[x, y, size, rotation]) => {
            Label { content: &unescaped(content).into(), center: at(x, y), size, rotation }
                .geometry()
        }
        _ => return None,
    };
    Some(Shape { geometry, color, style })
}

/// The two things that start a line, and the rest of it.
fn color_and_word(line: &str) -> Option<(Color, &str, &str)> {
    let (color, rest) = line.strip_prefix('#')?.split_once(' ')?;
    let (word, rest) = rest.split_once(' ')?;
    Some((Color::from_hex(color)?, word, rest))
}

fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(' ').map(number).collect()
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn escaped(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A").replace('\r', "%0D")
}

fn unescaped(text: &str) -> String {
    text.replace("%0D", "\r").replace("%0A", "\n").replace("%25", "%")
}
