//! How a pupil's shape differs from the one that it was meant to be.

use super::blame::size;
use super::difference::Difference;
use super::likeness::{
    EXACT, Form, ROUNDING, apart, common_step, farthest, gap, has_same_ink, has_same_words,
    in_order_of, is_same_style, shortest_turn,
};
use super::{nearness, ring, turning, words};
use crate::scene::{Geometry, Point, Shape, Style};

/// Pixels that count as "a little".
const A_LITTLE: f64 = 8.0;
/// Degrees within which a shape still has a width and a height.
const NEARLY_UPRIGHT: f64 = 20.0;
const MOST_CORNERS_SOUGHT: usize = 1000;
/// The two ways to tell of a wrong size.
const BY_EYE: usize = 0;
const BY_NUMBER: usize = 1;

/// Two shapes of one family.
pub(super) struct Contrast<'a> {
    pub(super) wanted: &'a Shape,
    pub(super) drawn: &'a Shape,
    /// What the pupil's is called.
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
            (Text(goal), Text(own), None, _) => (words::wrong("signature", goal, own), None),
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
            (Style::Fill, Style::Stroke { .. }) => format!("The {name} should be filled in."),
            (Style::Stroke { .. }, Style::Fill) => format!("The {name} should be only an outline."),
            _ if wanted.color != drawn.color => {
                return wrong_color(wanted, drawn, self.color_advice);
            }
            (Style::Stroke { width: goal, .. }, Style::Stroke { width, .. })
                if !is_same_style(wanted.style, drawn.style) =>
            {
                match goal > width {
                    true => format!("The {name} needs a thicker pen."),
                    false => format!("The {name} needs a thinner pen."),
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
            format!("The {name} {}.", misfit_of_form(goal, own))
        } else if !is_placed {
            self.moved(step)
        } else if goal.sweep > own.sweep + EXACT {
            format!("The {name} does not go far enough round.")
        } else if goal.sweep < own.sweep - EXACT {
            format!("The {name} goes too far round.")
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
            return (format!("The {name} starts and ends in the wrong places."), near);
        };
        let [wanted, drawn] = [goal, own].map(|ends| ends[1 - fixed] - ends[fixed]);
        // An end that slips a little sideways keeps nearly its distance, and was not turned.
        let is_far = (wanted - drawn).length() * self.zoom > A_LITTLE;
        let is_swung =
            (wanted.length() - drawn.length()).abs() <= if is_far { slack } else { EXACT };
        let stretched = drawn * (wanted.length() / drawn.length());
        let message = if apart(stretched, wanted) <= slack && drawn.length() < wanted.length() {
            format!("The {name} is too short.")
        } else if apart(stretched, wanted) <= slack {
            format!("The {name} is too long.")
        } else if fixed == 0 && is_swung {
            let turn = turning::between(wanted, drawn);
            return (turning::line(name, wanted, drawn), nearness::of_turn(turn));
        } else {
            format!("One end of the {name} needs to move {}.", self.direction(wanted - drawn))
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
            let (wanted, drawn) = (goal.len(), own.len());
            let count = format!("The {name} should have {wanted} corners, but it has {drawn}.");
            return (if shares_corners { count } else { self.by_bounds() }, None);
        }
        let own = ring::aligned(&goal, &own);
        if let Some(message) = self.shifted(&goal, &own) {
            return self.polygons(Some(message), &goal, &own);
        }
        if self.is_among(&goal, &own) && self.is_among(&own, &goal) {
            return (
                format!("The {name} has the right corners, but joins them in the wrong order."),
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
            let (name, direction) = (self.name, self.direction(first));
            return Some(format!("One corner of the {name} needs to move {direction}."));
        }
        common_step(goal, own, self.slack()).map(|_| self.moved(first))
    }

    fn by_bounds(&self) -> String {
        let [goal, own] = [self.wanted, self.drawn].map(|shape| shape.geometry.bounds());
        let (step, growth) = (goal.center() - own.center(), size(goal) - size(own));
        let is_zero = |point: Point| apart(point, Point::default()) <= self.slack();
        if !is_zero(growth) {
            format!("The {} {}.", self.name, misfit(growth, self.slack())[BY_EYE])
        } else if !is_zero(step) {
            self.moved(step)
        } else if !has_same_ink(self.wanted, self.drawn) {
            self.ink().message
        } else {
            self.not_quite()
        }
    }

    fn moved(&self, step: Point) -> String {
        format!("The {} needs to move {}.", self.name, self.direction(step))
    }

    fn not_quite(&self) -> String {
        format!("The {} is not quite the same as in the target.", self.name)
    }

    fn direction(&self, step: Point) -> String {
        let pixels = step * self.zoom;
        let least = ROUNDING.min(apart(pixels, Point::default()) / 2.0);
        let way = |distance: f64, less: &'static str, more: &'static str| {
            (distance.abs() >= least).then_some(if distance < 0.0 { less } else { more })
        };
        let ways = [way(pixels.y, "up", "down"), way(pixels.x, "to the left", "to the right")];
        let how_far = if pixels.length() <= A_LITTLE { "a little " } else { "" };
        format!("{how_far}{}", ways.into_iter().flatten().collect::<Vec<_>>().join(" and "))
    }

    fn slack(&self) -> f64 {
        ROUNDING / self.zoom
    }
}

pub(super) fn wrong_color(wanted: &Shape, drawn: &Shape, advice: &str) -> Difference {
    let noun = wanted.geometry.noun();
    let message = format!("The {noun} is in the right place but the wrong colour. {advice}");
    Difference::from(message).and(nearness::of_color(wanted.color, drawn.color))
}

/// As the eye takes it, so that a shape on its side has its width upright. A slanted one has no
/// "wide" or "tall", and is told which of its numbers is wrong.
fn misfit_of_form(goal: Form, own: Form) -> &'static str {
    let growth = goal.size - own.size;
    let [a, b] = [goal, own].map(|form| shortest_turn(form.rotation, 180.0).abs());
    if a.max(b) < NEARLY_UPRIGHT {
        misfit(growth, EXACT)[BY_EYE]
    } else if a.min(b) > 90.0 - NEARLY_UPRIGHT {
        misfit(Point::new(growth.y, growth.x), EXACT)[BY_EYE]
    } else {
        misfit(growth, EXACT)[BY_NUMBER]
    }
}

fn misfit(growth: Point, slack: f64) -> [&'static str; 2] {
    let sign = |growth: f64| i8::from(growth >= slack) - i8::from(growth <= -slack);
    match (sign(growth.x), sign(growth.y)) {
        (1, 1) => ["is too small"; 2],
        (-1, -1) => ["is too big"; 2],
        (1, 0) => ["is too narrow", "needs a bigger number for its width"],
        (-1, 0) => ["is too wide", "needs a smaller number for its width"],
        (0, 1) => ["is too short", "needs a bigger number for its height"],
        (0, _) => ["is too tall", "needs a smaller number for its height"],
        (1, _) => ["is too narrow and too tall", "needs a bigger width and a smaller height"],
        _ => ["is too wide and too short", "needs a smaller width and a bigger height"],
    }
}
