//! The functions that a sum may call.

use crate::message::Phrase;
use crate::phrase;
use crate::scene::Point;

pub(super) struct Function {
    pub(super) name: &'static str,
    /// In English: `value_names` translates it.
    pub(super) usage: &'static str,
    pub(super) summary: Phrase,
    pub(super) action: Action,
}

pub(super) enum Action {
    One(fn(f64) -> f64),
    Many(fn(f64, f64) -> f64),
    Random,
}

const fn function(
    name: &'static str,
    usage: &'static str,
    summary: Phrase,
    action: Action,
) -> Function {
    Function { name, usage, summary, action }
}

pub(super) static FUNCTIONS: [Function; 11] = [
    function(
        "sin",
        "sin(angle)",
        phrase!("The sine of an angle in degrees."),
        Action::One(|angle| tidy(Point::direction(angle).y)),
    ),
    function(
        "cos",
        "cos(angle)",
        phrase!("The cosine of an angle in degrees."),
        Action::One(|angle| tidy(Point::direction(angle).x)),
    ),
    function(
        "tan",
        "tan(angle)",
        phrase!("The tangent of an angle in degrees."),
        Action::One(tangent),
    ),
    function("sqrt", "sqrt(number)", phrase!("The square root."), Action::One(f64::sqrt)),
    function(
        "abs",
        "abs(number)",
        phrase!("The number without its minus sign."),
        Action::One(f64::abs),
    ),
    function(
        "min",
        "min(number, number)",
        phrase!("The smallest of the numbers."),
        Action::Many(f64::min),
    ),
    function(
        "max",
        "max(number, number)",
        phrase!("The biggest of the numbers."),
        Action::Many(f64::max),
    ),
    function(
        "floor",
        "floor(number)",
        phrase!("The number rounded down."),
        Action::One(f64::floor),
    ),
    function("ceil", "ceil(number)", phrase!("The number rounded up."), Action::One(f64::ceil)),
    function(
        "round",
        "round(number)",
        phrase!("The nearest whole number."),
        Action::One(f64::round),
    ),
    function(
        "random",
        "random(low, high)",
        phrase!("A whole number picked by chance, from low to high with both included."),
        Action::Random,
    ),
];

/// Whether `word` and its brackets may stand for a number outside a sum.
pub(super) fn opens_sum(word: &str) -> bool {
    word == "calc" || word == "random"
}

pub(super) fn find(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

fn tangent(angle: f64) -> f64 {
    let direction = Point::direction(angle);
    if direction.x == 0.0 { f64::NAN } else { tidy(direction.y / direction.x) }
}

/// Makes sin(30) exactly a half, as a pupil expects.
fn tidy(value: f64) -> f64 {
    let half = (value * 2.0).round() / 2.0;
    if half != 0.0 && (value - half).abs() < 1e-15 { half } else { value }
}
