//! Chains: making them, colouring them and turning them into shapes.

use super::wanted::{User, Wanted};
use super::{Machine, Ran};
use crate::color::Color;
use crate::languages::oblivion::lexer::color_of;
use crate::languages::oblivion::moment;
use crate::languages::oblivion::rope::Rope;
use crate::languages::oblivion::scope::BLACK;
use crate::languages::oblivion::show::describe;
use crate::languages::oblivion::value::{Link, Value};
use crate::languages::script::{Name, Names};
use crate::message::diagnostic::Diagnostic;
use crate::message::suggest;
use crate::message::words::quote;
use crate::scene::{Geometry, Point, Shape, Style};
use crate::tr;

/// Beyond this, the size of the view could not be worked out.
const FARTHEST: f64 = 1e300;

impl Machine<'_> {
    /// The links of a chain, or a point as one black link.
    pub(super) fn links(&self, value: &Value, is_solid: bool) -> Rope<Link> {
        match *value {
            Value::Chain(ref links) => links.clone(),
            Value::Point(point) => Rope::single(Link { point, is_solid, color: BLACK }, self.meter),
            _ => Rope::collect(&mut std::iter::empty(), 0, self.meter),
        }
    }

    pub(super) fn tint(&mut self, color: Name, links: &Rope<Link>) -> Ran<Rope<Link>> {
        if self.warning.is_none() && color_of(self.scope.names.spelling(color)).is_none() {
            self.warning = Some(self.in_this_cell(self.not_a_color(color)));
        }
        self.afford(links.len() as u64)?;
        self.spend(links.len())?;
        Ok(links.map(&|link| Link { color, ..*link }, self.meter))
    }

    /// Adds one shape for each run of links of one kind. A run reaches on to the next one's first point.
    #[inline(never)]
    pub(super) fn draw(&mut self) -> Ran<()> {
        let links = match self.pop() {
            Value::Chain(links) => links,
            other => return Err(self.wrong_type(User::Draw, Wanted::Chain, &other)),
        };
        self.afford(links.len() as u64)?;
        self.spend(links.len())?;
        if let Some(link) = links
            .iter()
            .find(|link| !(link.point.x.abs() <= FARTHEST && link.point.y.abs() <= FARTHEST))
        {
            // Translators: {point} is such as "the point `(1,NaN)`".
            let message = tr!(
                "There is nowhere to draw {point}.",
                point = describe(&Value::Point(link.point), &self.scope.names)
            );
            return Err(self
                .error(message)
                .hint(tr!("Look for a division by zero, or a number that grows without end."))
                .into());
        }
        let mut rest = links.iter().peekable();
        let mut points = Vec::new();
        while let Some(link) = rest.next() {
            points.push(link.point);
            if rest.peek().is_none_or(|next| next.is_solid != link.is_solid) {
                points.extend(rest.peek().map(|next| next.point));
                self.add_shape(std::mem::take(&mut points).into(), link)?;
            }
        }
        Ok(())
    }

    fn add_shape(&mut self, points: Box<[Point]>, last: &Link) -> Ran<()> {
        let color = color_of(self.scope.names.spelling(last.color)).unwrap_or(Color::BLACK);
        let shape = match last.is_solid {
            true => Shape { geometry: Geometry::Polygon(points), color, style: Style::Fill },
            false => Shape {
                geometry: Geometry::Polyline(points),
                color,
                style: Style::Stroke { width: 1.0, round_caps: false },
            },
        };
        if let Some(probe) = self.picture.awaited_by(self.probe) {
            probe.report(moment::of(self.scope));
        }
        self.picture.add(shape, &self.here.unit.lines, self.here.span());
        self.colors.push(last.color);
        self.afford(0)
    }

    fn not_a_color(&self, word: Name) -> Diagnostic {
        let word = self.scope.names.spelling(word);
        let warning = Diagnostic::warning(
            self.here.span(),
            tr!("{word} is not a colour, so this is black.", word = quote(word)),
        );
        match suggest::closest(
            word,
            self.scope
                .bound()
                .map(|(name, _)| name)
                .chain(Color::names().map(|name| -> &str { name })),
        ) {
            Some(near) => warning.hint(tr!("Did you mean `{word}`?", word = near)),
            None => warning.hint(tr!("Use one such as `#red` or `#f80`.")),
        }
    }
}

/// How the program spelt each of these `colors`.
pub(super) fn spellings(colors: &[Name], names: &Names) -> Vec<Box<str>> {
    let spelt = colors.iter().map(|name| names.spelling(*name));
    spelt.map(|text| if color_of(text).is_some() { text } else { "black" }.into()).collect()
}
