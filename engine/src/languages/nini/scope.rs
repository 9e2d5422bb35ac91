//! Variables: the program's own, and those that describe the paper.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::rc::Rc;

use rpds::RedBlackTreeMap;

use super::value::Value;
use crate::message::Phrase;
use crate::scene::Point;
use crate::{phrase, tr};

pub(super) const DEFAULT_PAPER: (u32, u32) = (800, 400);

/// Each point on the paper's edge: its name, in words, and in halves of the width and height.
const EDGE_POINTS: [(&str, Phrase, f64, f64); 8] = [
    ("TL", phrase!("the top left corner"), -1.0, 1.0),
    ("TC", phrase!("the middle of the top edge"), 0.0, 1.0),
    ("TR", phrase!("the top right corner"), 1.0, 1.0),
    ("LC", phrase!("the middle of the left edge"), -1.0, 0.0),
    ("RC", phrase!("the middle of the right edge"), 1.0, 0.0),
    ("BL", phrase!("the bottom left corner"), -1.0, -1.0),
    ("BC", phrase!("the middle of the bottom edge"), 0.0, -1.0),
    ("BR", phrase!("the bottom right corner"), 1.0, -1.0),
];

/// Names are kept without their `$`. Copies share their memory, so every cell can keep one.
#[derive(Clone, Default)]
pub(super) struct Scope {
    /// `None` is a variable whose `data` line has a mistake: its uses are not more mistakes.
    own: RedBlackTreeMap<Rc<str>, Option<Value>>,
    /// The last `paper size`.
    pub(super) paper: Option<(u32, u32)>,
}

impl Scope {
    pub(super) fn set(&mut self, name: &Rc<str>, value: Option<Value>) {
        self.own.insert_mut(name.clone(), value);
    }

    /// `None` if there is no such variable, and `Some(None)` if its `data` line failed.
    pub(super) fn get(&self, name: &str) -> Option<Option<Value>> {
        paper_value(name, self.paper_size()).map(Some).or_else(|| self.own.get(name).cloned())
    }

    pub(super) fn paper_size(&self) -> (u32, u32) {
        self.paper.unwrap_or(DEFAULT_PAPER)
    }

    pub(super) fn own_names(&self) -> impl Iterator<Item = &str> {
        self.own.keys().map(|name| &**name)
    }

    /// The names around `name` in the alphabet: all of them, unless the program has very many.
    pub(super) fn names_near<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        const EACH_WAY: usize = 100;
        let before = self.own.range::<str, _>((Unbounded, Excluded(name))).rev().take(EACH_WAY);
        let after = self.own.range::<str, _>((Included(name), Unbounded)).take(EACH_WAY);
        before.chain(after).map(|(name, _)| &**name)
    }
}

pub(super) fn is_paper_variable(name: &str) -> bool {
    paper_value(name, DEFAULT_PAPER).is_some()
}

pub(super) fn paper_value(name: &str, (width, height): (u32, u32)) -> Option<Value> {
    let (width, height) = (f64::from(width), f64::from(height));
    match name {
        "PW" => return Some(Value::Number(width)),
        "PH" => return Some(Value::Number(height)),
        _ => {}
    }
    let (place, part) = name.split_at_checked(2)?;
    let &(.., across, up) = EDGE_POINTS.iter().find(|point| point.0 == place)?;
    let point = Point::new(across * width / 2.0, up * height / 2.0);
    match part {
        "" => Some(Value::Pair(point)),
        "X" => Some(Value::Number(point.x)),
        "Y" => Some(Value::Number(point.y)),
        _ => None,
    }
}

/// Each paper variable's name, and what it means.
pub(super) fn paper_variables() -> Vec<(String, String)> {
    let mut all =
        vec![("PW".into(), tr!("the paper's width")), ("PH".into(), tr!("the paper's height"))];
    for (name, point, ..) in EDGE_POINTS {
        all.push((name.into(), point.into()));
        // Translators: {point} is a place on the paper, such as "the top left corner".
        all.push((format!("{name}X"), tr!("x of {point}", point)));
        // Translators: {point} is a place on the paper, such as "the top left corner".
        all.push((format!("{name}Y"), tr!("y of {point}", point)));
    }
    all
}
