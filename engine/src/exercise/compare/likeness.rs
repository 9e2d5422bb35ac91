//! Whether two shapes are one, but for rounding.

use super::ring;
use crate::scene::{Geometry, Label, Point, Shape, Style, Text};

/// How far, in pixels, rounding to a whole number can move a point.
pub(super) const ROUNDING: f64 = 0.5 + EXACT;
/// Numbers that are nearer than this differ only by a float's last bits.
pub(super) const EXACT: f64 = 1e-6;

/// A box, a painted text, or all or part of an ellipse, in terms that they share.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub(super) is_box: bool,
    pub(super) center: Point,
    /// A box's sides, an ellipse's radii, or a text's size twice.
    pub(super) size: Point,
    pub(super) rotation: f64,
    pub(super) start: f64,
    pub(super) sweep: f64,
}

/// Whether two shapes have one colour and one pen.
pub(super) fn has_same_ink(a: &Shape, b: &Shape) -> bool {
    a.color == b.color && is_same_style(a.style, b.style)
}

/// Whether both are solid, or both are outlines.
pub(super) fn has_same_filling(a: &Shape, b: &Shape) -> bool {
    (a.style == Style::Fill) == (b.style == Style::Fill)
}

/// A turned shape's pen of 1 is wider by its last bit, so that it is drawn as a canvas would.
pub(super) fn is_same_style(a: Style, b: Style) -> bool {
    match (a, b) {
        (Style::Stroke { width, round_caps }, Style::Stroke { width: other, round_caps: caps }) => {
            (width - other).abs() < EXACT && round_caps == caps
        }
        _ => a == b,
    }
}

/// How far `drawn` is from `goal`, if rounding by up to `slack` is all that parts them.
pub(super) fn gap(goal: &Geometry, drawn: &Geometry, slack: f64) -> Option<f64> {
    use Geometry::{Line, Polygon, Polyline, Text};

    let gap = match (goal, drawn) {
        (&Line { from, to }, &Line { from: start, to: end }) => {
            farthest(&[from, to], &[start, end]).min(farthest(&[from, to], &[end, start]))
        }
        (Polygon(goal), Polygon(drawn)) if goal.len() == 3 && drawn.len() == 3 => {
            let drawn = in_order_of(goal, drawn);
            (!is_resized(goal, &drawn)).then(|| farthest(goal, &drawn))?
        }
        (Polygon(goal), Polygon(drawn)) if goal.len() == drawn.len() => {
            farthest(goal, &ring::aligned(goal, drawn))
        }
        (Polygon(goal), Polygon(drawn)) => {
            let [goal, drawn] = [goal, drawn].map(|points| ring::corners(points));
            (goal.len() == drawn.len()).then(|| farthest(&goal, &ring::aligned(&goal, &drawn)))?
        }
        (Polyline(goal), Polyline(drawn)) => {
            (goal.len() == drawn.len()).then(|| farthest(goal, drawn))?
        }
        (Text(goal), Text(drawn)) if !has_same_words(goal, drawn) => return None,
        (Text(goal), Text(drawn)) if goal.label().is_none() && drawn.label().is_none() => {
            (goal.size == drawn.size).then(|| apart(goal.end, drawn.end))?
        }
        _ => {
            let drawn = Form::of(drawn)?;
            let goal = Form::of(goal)?.in_terms_of(drawn);
            let is_alike = goal.is_box == drawn.is_box
                && goal.has_size_of(drawn, slack)
                && (goal.sweep - drawn.sweep).abs() < EXACT
                && goal.turn_from(drawn).abs() < EXACT;
            is_alike.then(|| apart(goal.center, drawn.center).max(apart(goal.size, drawn.size)))?
        }
    };
    (gap <= slack).then_some(gap)
}

pub(super) fn has_same_words(a: &Text, b: &Text) -> bool {
    letters(&a.content).eq(letters(&b.content))
}

/// The characters of `text` that count: one space after each word, and straight quotation marks.
pub(super) fn letters(text: &str) -> impl Iterator<Item = char> {
    text.split_whitespace().flat_map(|word| word.chars().map(straight).chain([' ']))
}

/// A tablet curls quotation marks and apostrophes as they are typed.
pub(super) fn straight(character: char) -> char {
    match character {
        '‘' | '’' | '‚' | 'ʼ' => '\'',
        '“' | '”' | '„' => '"',
        _ => character,
    }
}

/// The corners of the triangle `drawn`, each in the place of the nearest of `goal`.
pub(super) fn in_order_of(goal: &[Point], drawn: &[Point]) -> [Point; 3] {
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let total = |corners: &[Point; 3]| -> f64 {
        goal.iter().zip(corners).map(|(a, b)| (*a - *b).length()).sum()
    };
    let arranged = orders.into_iter().map(|order| order.map(|at| drawn[at]));
    arranged.min_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or_default()
}

/// A size that is wrong by 1 moves corners by just a half, and not all one way. Rounding does that
/// too, but lands on whole numbers.
fn is_resized(goal: &[Point], drawn: &[Point]) -> bool {
    let is_half_out = |(goal, drawn): (&Point, &Point)| {
        ((*goal - *drawn).length() - 0.5).abs() < EXACT && !is_whole_point(*drawn)
    };
    goal.iter().zip(drawn).any(is_half_out) && common_step(goal, drawn, EXACT).is_none()
}

/// The step that takes every point of `drawn` to within `slack` of its point in `goal`.
pub(super) fn common_step(goal: &[Point], drawn: &[Point], slack: f64) -> Option<Point> {
    let step = *goal.first()? - *drawn.first()?;
    goal.iter().zip(drawn).all(|(a, b)| apart(*a - *b, step) <= slack).then_some(step)
}

impl Form {
    pub(super) fn of(geometry: &Geometry) -> Option<Self> {
        let whole = |is_box, center, size, rotation| {
            Some(Self { is_box, center, size, rotation, start: 0.0, sweep: 360.0 })
        };
        match *geometry {
            Geometry::Rect { center, size, rotation } => whole(true, center, size, rotation),
            Geometry::Circle { center, radius } => {
                whole(false, center, Point::new(radius, radius), 0.0)
            }
            Geometry::Arc { center, radii, sweep: 360.0.., rotation, .. } => {
                whole(false, center, radii, rotation)
            }
            Geometry::Arc { center, radii, start, sweep, rotation } => {
                Some(Self { is_box: false, center, size: radii, rotation, start, sweep })
            }
            // Like a part of a shape, text looks the same only after a whole turn.
            _ => geometry.label().map(|Label { center, size, rotation, .. }| {
                let size = Point::new(size, size);
                Self { is_box: true, center, size, rotation, start: 0.0, sweep: 0.0 }
            }),
        }
    }

    /// The same outline with its sides swapped and a quarter turn, if `other` is written that way.
    pub(super) fn in_terms_of(self, other: Self) -> Self {
        let size = Point::new(self.size.y, self.size.x);
        let is_across = shortest_turn(self.rotation - other.rotation, 180.0).abs() > 45.0;
        if self.is_whole() && is_across && apart(size, other.size) < apart(self.size, other.size) {
            let quarter = 90f64.copysign(other.rotation - self.rotation);
            return Self { size, rotation: self.rotation + quarter, ..self };
        }
        self
    }

    /// Whether `drawn` has this size, or this size rounded to whole numbers.
    pub(super) fn has_size_of(self, drawn: Self, slack: f64) -> bool {
        let fits = |goal: f64, drawn: f64| {
            let is_rounded = drawn > 0.0 && is_whole(drawn);
            (goal - drawn).abs() < if is_rounded { slack - 2.0 * EXACT } else { EXACT }
        };
        fits(self.size.x, drawn.size.x) && fits(self.size.y, drawn.size.y)
    }

    /// The least turn, in degrees clockwise, that lays `drawn` as this lies.
    pub(super) fn turn_from(self, drawn: Self) -> f64 {
        let (turn, late) = (self.rotation - drawn.rotation, self.start - drawn.start);
        let is_even = (self.size.x - self.size.y).abs() < EXACT;
        match (self.is_whole(), is_even) {
            (true, true) if !self.is_box => 0.0,
            (true, true) => shortest_turn(turn, 90.0),
            (true, false) => shortest_turn(turn, 180.0),
            // Only half a turn carries an oval's arc along its own outline.
            (false, false) if shortest_turn(late, 180.0).abs() > EXACT => {
                let turn = shortest_turn(turn, 360.0);
                if turn.abs() > EXACT { turn } else { shortest_turn(late, 360.0) }
            }
            (false, _) => shortest_turn(turn + late, 360.0),
        }
    }

    pub(super) fn is_whole(self) -> bool {
        self.sweep >= 360.0
    }
}

/// `degrees`, for a shape that looks the same after every `period`.
pub(super) fn shortest_turn(degrees: f64, period: f64) -> f64 {
    degrees - (degrees / period).round() * period
}

pub(super) fn is_whole_point(point: Point) -> bool {
    is_whole(point.x) && is_whole(point.y)
}

pub(super) fn is_whole(number: f64) -> bool {
    (number - number.round()).abs() < EXACT
}

pub(super) fn farthest(a: &[Point], b: &[Point]) -> f64 {
    a.iter().zip(b).map(|(a, b)| apart(*a, *b)).fold(0.0, f64::max)
}

/// The larger of the distances across and down.
pub(super) fn apart(a: Point, b: Point) -> f64 {
    (a.x - b.x).abs().max((a.y - b.y).abs())
}
