//! How a pupil's shape differs from the one that it was meant to be.

use super::blame::size;
use super::difference::Difference;
use super::likeness::{
    EXACT, Form, ROUNDING, apart, common_step, farthest, gap, has_same_ink, has_same_words,
    in_order_of, is_same_style,
};
use super::{misfit, nearness, ring, turning, words};
use crate::message::words::sentences;
use crate::scene::{Geometry, Point, Shape, ShapeKind, Style};
use crate::{phrase, tr, trn};

/// Pixels that count as "a little".
const A_LITTLE: f64 = 8.0;
const MOST_CORNERS_SOUGHT: usize = 1000;

/// Two shapes of one family.
pub(super) struct Contrast<'a> {
    pub(super) wanted: &'a Shape,
    pub(super) drawn: &'a Shape,
    /// What the pupil's is called: "the red box".
    pub(super) name: &'a str,
    /// What to say if its colour is wrong.
    pub(super) color_advice: &'a str,
    pub(super) zoom: f64,
}

impl Contrast<'_> {
    pub(super) fn difference(&self) -> Difference {
        use Geometry::{Line, Polygon, Text};

        let (wanted, drawn) = (&self.wanted.geometry, &self.drawn.geometry);
        if gap(wanted, drawn, self.slack()).is_some() {
            return self.ink();
        }
        let (message, nearness) = match (wanted, drawn, Form::of(wanted), Form::of(drawn)) {
            (Text(goal), Text(own), None, _) => {
                (words::wrong(&String::from(ShapeKind::Signature.the()), goal, own), None)
            }
            (Text(goal), Text(own), ..) if !has_same_words(goal, own) => {
                (words::wrong(self.name, goal, own), None)
            }
            (.., Some(goal), Some(own)) => {
                let goal = goal.in_terms_of(own);
                (self.forms(goal, own), nearness::of_form(goal, own, self.zoom))
            }
            (&Line { from, to }, &Line { from: start, to: end }, ..) => {
                let is_reversed = apart(from, end).min(apart(to, start)) <= self.slack()
                    || farthest(&[from, to], &[end, start]) < farthest(&[from, to], &[start, end]);
                let is_joined = apart(from, start).min(apart(to, end)) <= self.slack();
                let goal = if is_reversed && !is_joined { [to, from] } else { [from, to] };
                self.lines(goal, [start, end])
            }
            (Polygon(goal), Polygon(own), ..) if goal.len() == 3 && own.len() == 3 => {
                let nearest = in_order_of(goal, own);
                match (self.shifted(goal, &nearest), turning::triangle(goal, own)) {
                    (None, Some(turn)) => {
                        (turning::towards(self.name, turn), nearness::of_turn(turn))
                    }
                    (message, _) => self.polygons(message, goal, &nearest),
                }
            }
            (Polygon(goal), Polygon(own), ..) => self.rings(goal, own),
            _ => (self.by_bounds(), None),
        };
        Difference::from(message).and(nearness.filter(|_| has_same_ink(self.wanted, self.drawn)))
    }

    /// For two shapes with one outline.
    fn ink(&self) -> Difference {
        let (name, wanted, drawn) = (self.name, self.wanted, self.drawn);
        Difference::from(match (wanted.style, drawn.style) {
            (Style::Fill, Style::Stroke { .. }) => {
                // Translators: {shape} is like "the red box", of any gender.
                tr!("{Shape} should be filled in.", shape = name)
            }
            (Style::Stroke { .. }, Style::Fill) => {
                // Translators: {shape} is like "the red box", of any gender.
                tr!("{Shape} should be only an outline.", shape = name)
            }
            _ if wanted.color != drawn.color => {
                return wrong_color(wanted, drawn, self.color_advice);
            }
            (Style::Stroke { width: goal, .. }, Style::Stroke { width, .. })
                if !is_same_style(wanted.style, drawn.style) =>
            {
                match goal > width {
                    // Translators: {shape} is like "the red box", of any gender.
                    true => tr!("{Shape} needs a thicker pen.", shape = name),
                    // Translators: {shape} is like "the red box", of any gender.
                    false => tr!("{Shape} needs a thinner pen.", shape = name),
                }
            }
            _ => self.not_quite(),
        })
    }

    fn forms(&self, goal: Form, own: Form) -> String {
        let name = self.name;
        let step = goal.center - own.center;
        let is_placed = apart(step, Point::default()) <= self.slack();
        let is_far = !self.wanted.bounds().overlaps(self.drawn.bounds());
        if !goal.has_size_of(own, self.slack()) && (is_placed || !is_far) {
            misfit::of_form(name, goal, own)
        } else if !is_placed {
            self.moved(step)
        } else if goal.sweep > own.sweep + EXACT {
            // Translators: {shape} is like "the red box", of any gender.
            tr!("{Shape} does not go far enough round.", shape = name)
        } else if goal.sweep < own.sweep - EXACT {
            // Translators: {shape} is like "the red box", of any gender.
            tr!("{Shape} goes too far round.", shape = name)
        } else {
            turning::form(name, goal, own)
        }
    }

    fn lines(&self, goal: [Point; 2], own: [Point; 2]) -> (String, Option<String>) {
        let (name, slack) = (self.name, self.slack());
        let near = nearness::of_points(&goal, &own, self.zoom);
        if let Some(step) = common_step(&goal, &own, slack) {
            return (self.moved(step), near);
        }
        let Some(fixed) = (0..2).find(|&end| apart(goal[end], own[end]) <= slack) else {
            // Translators: {shape} is like "the red box", of any gender.
            return (tr!("{Shape} starts and ends in the wrong places.", shape = name), near);
        };
        let [wanted, drawn] = [goal, own].map(|ends| ends[1 - fixed] - ends[fixed]);
        // An end that slips a little sideways keeps nearly its distance, and was not turned.
        let is_far = (wanted - drawn).length() * self.zoom > A_LITTLE;
        let is_swung =
            (wanted.length() - drawn.length()).abs() <= if is_far { slack } else { EXACT };
        let stretched = drawn * (wanted.length() / drawn.length());
        let message = if apart(stretched, wanted) <= slack && drawn.length() < wanted.length() {
            // Translators: {shape} is like "the red box", of any gender.
            tr!("length" => "{Shape} is too short.", shape = name)
        } else if apart(stretched, wanted) <= slack {
            // Translators: {shape} is like "the red box", of any gender.
            tr!("{Shape} is too long.", shape = name)
        } else if fixed == 0 && is_swung {
            let turn = turning::between(wanted, drawn);
            return (turning::line(name, wanted, drawn), nearness::of_turn(turn));
        } else {
            let direction = self.direction(wanted - drawn);
            // Translators: {shape} is like "the red box", of any gender; {direction}, "up".
            tr!("One end of {shape} needs to move {direction}.", shape = name, direction)
        };
        (message, near)
    }

    /// For polygons that are not both triangles.
    fn rings(&self, goal: &[Point], own: &[Point]) -> (String, Option<String>) {
        let name = self.name;
        // A corner that was meant to stand out may have landed on a side.
        let [goal, own] = match goal.len() == own.len() {
            true => [goal, own].map(<[Point]>::to_vec),
            false => [goal, own].map(ring::corners),
        };
        let shares_corners = self.is_among(&goal, &own) || self.is_among(&own, &goal);
        if goal.len() != own.len() {
            // Translators: {shape} is like "the red box", of any gender.
            let count = trn!(
                "{Shape} should have {count} corner, but it has {number}.",
                "{Shape} should have {count} corners, but it has {number}.",
                shape = name,
                count = goal.len(),
                number = own.len()
            );
            return (if shares_corners { count } else { self.by_bounds() }, None);
        }
        let own = ring::aligned(&goal, &own);
        if let Some(message) = self.shifted(&goal, &own) {
            return self.polygons(Some(message), &goal, &own);
        }
        if self.is_among(&goal, &own) && self.is_among(&own, &goal) {
            return (
                // Translators: {shape} is like "the red box", of any gender.
                tr!(
                    "{Shape} has the right corners, but joins them in the wrong order.",
                    shape = name
                ),
                None,
            );
        }
        match turning::polygon(&goal, &own) {
            Some(turn) => (turning::towards(name, turn), nearness::of_turn(turn)),
            None => self.polygons(None, &goal, &own),
        }
    }

    /// Whether each of `some` corners is one of `all`. Very many are not looked through.
    fn is_among(&self, some: &[Point], all: &[Point]) -> bool {
        let is_found =
            |corner: &Point| all.iter().any(|other| apart(*corner, *other) <= self.slack());
        some.len().max(all.len()) <= MOST_CORNERS_SOUGHT && some.iter().all(is_found)
    }

    /// The `message`, or else what their boxes tell; and how near they are.
    fn polygons(
        &self,
        message: Option<String>,
        goal: &[Point],
        own: &[Point],
    ) -> (String, Option<String>) {
        match message {
            Some(message) => (message, nearness::of_points(goal, own, self.zoom)),
            None => (self.by_bounds(), nearness::of_sizes(goal, own, self.zoom)),
        }
    }

    /// For corners that all need the same step, or of which only one is wrong.
    fn shifted(&self, goal: &[Point], own: &[Point]) -> Option<String> {
        let steps = goal.iter().zip(own).map(|(goal, own)| *goal - *own);
        let mut wrong = steps.filter(|step| apart(*step, Point::default()) > self.slack());
        let first = wrong.next()?;
        if wrong.next().is_none() {
            let (shape, direction) = (self.name, self.direction(first));
            // Translators: {shape} is like "the red box", of any gender; {direction}, "up".
            return Some(tr!("One corner of {shape} needs to move {direction}.", shape, direction));
        }
        common_step(goal, own, self.slack()).map(|_| self.moved(first))
    }

    fn by_bounds(&self) -> String {
        let [goal, own] = [self.wanted, self.drawn].map(|shape| shape.geometry.bounds());
        let (step, growth) = (goal.center() - own.center(), size(goal) - size(own));
        let is_zero = |point: Point| apart(point, Point::default()) <= self.slack();
        if !is_zero(growth) {
            misfit::by_eye(self.name, growth, self.slack())
        } else if !is_zero(step) {
            self.moved(step)
        } else if !has_same_ink(self.wanted, self.drawn) {
            self.ink().message
        } else {
            self.not_quite()
        }
    }

    fn moved(&self, step: Point) -> String {
        let direction = self.direction(step);
        // Translators: {shape} is like "the red box", of any gender; {direction}, "up".
        tr!("{Shape} needs to move {direction}.", shape = self.name, direction)
    }

    fn not_quite(&self) -> String {
        // Translators: {shape} is like "the red box", of any gender.
        tr!("{Shape} is not quite the same as in the target.", shape = self.name)
    }

    fn direction(&self, step: Point) -> String {
        let pixels = step * self.zoom;
        let least = ROUNDING.min(apart(pixels, Point::default()) / 2.0);
        let direction = match misfit::signs(pixels, least) {
            // Translators: these fill {direction} in "{Shape} needs to move {direction}."
            (0, -1) => phrase!("direction" => "up"),
            (0, _) => phrase!("direction" => "down"),
            (-1, 0) => phrase!("direction" => "to the left"),
            (_, 0) => phrase!("direction" => "to the right"),
            (-1, -1) => phrase!("direction" => "up and to the left"),
            (_, -1) => phrase!("direction" => "up and to the right"),
            (-1, _) => phrase!("direction" => "down and to the left"),
            _ => phrase!("direction" => "down and to the right"),
        };
        match pixels.length() <= A_LITTLE {
            // Translators: like "a little to the left". It stands wherever {direction} could.
            true => tr!("a little {direction}", direction),
            false => direction.into(),
        }
    }

    fn slack(&self) -> f64 {
        ROUNDING / self.zoom
    }
}

pub(super) fn wrong_color(wanted: &Shape, drawn: &Shape, advice: &str) -> Difference {
    let shape = wanted.geometry.kind().the();
    // Translators: {shape} is like "the box", of any gender.
    let message = tr!("{Shape} is in the right place but the wrong colour.", shape);
    Difference::from(sentences(&message, advice)).and(nearness::of_color(wanted.color, drawn.color))
}
