//! What instructions set, and what each does with it.

use std::rc::Rc;

use super::allowance::Allowance;
use super::ink::{Ink, Recipe};
use super::picture::Action;
use super::scope::Scope;
use super::shapes::{self, Placement};
use super::table::{Figure, Op};
use super::value::Value;
use crate::color::Color;
use crate::languages::chance::Chance;
use crate::scene::Scene;

/// What one cell hands on to the next.
#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) scope: Scope,
    paper_color: Option<Color>,
    pub(super) placement: Placement,
    pub(super) order: f64,
    pub(super) allowance: Allowance,
    pub(super) chance: Chance,
}

impl State {
    /// The paper with nothing on it; `None` if it has no area.
    pub(super) fn paper(&self) -> Option<Scene> {
        let (width @ 1.., height @ 1..) = self.scope.paper_size() else { return None };
        Some(Scene::paper(width, height, self.paper_color.unwrap_or(Color::WHITE)))
    }

    pub(super) fn for_new_picture(self) -> Self {
        let allowance = self.allowance.for_new_picture();
        Self { scope: self.scope, allowance, chance: self.chance, ..Self::default() }
    }

    /// For a cell with this `seed` option. A new picture has the same random numbers wherever it
    /// stands, and a cell that carries a picture on carries its numbers on.
    pub(super) fn seeded(mut self, seed: Option<u64>, starts_picture: bool) -> Self {
        if seed.is_some() || starts_picture {
            self.chance = Chance::seeded(seed.unwrap_or_default());
        }
        self
    }

    /// Carries out `op`, and returns what is left for the second pass to do.
    pub(super) fn perform(
        &mut self,
        op: Op,
        values: &[Value],
        own_angle: Option<f64>,
        recipe: Option<Rc<Recipe>>,
    ) -> Option<Action> {
        use Value::{Number, Pair, Text};

        let color = values.first().and_then(Value::color).unwrap_or(Color::BLACK);
        let placement =
            Placement { rotation: own_angle.unwrap_or(self.placement.rotation), ..self.placement };
        let shape = |figure| shapes::geometry(figure, values, placement);
        match (op, values) {
            (Op::Draw(figure), _) => {
                let is_slanted = figure != Figure::Circle && placement.rotation % 90.0 != 0.0;
                return Some(Action::Draw { geometry: shape(figure), is_slanted });
            }
            (Op::Paint(figure), _) => return Some(Action::Paint(shape(figure))),
            (Op::PenSize, &[Number(size)]) => return Some(Action::PenSize(size)),
            (Op::PenColor, _) => return Some(Action::PenColor(Ink::new(color, recipe))),
            (Op::BrushColor, _) => return Some(Action::BrushColor(Ink::new(color, recipe))),
            (Op::Sign, [_, Text(text)]) => return Some(Action::Sign(color, text.clone())),
            (Op::PaperSize, &[Number(width), Number(height)]) => {
                self.scope.paper = Some((width.round() as u32, height.round() as u32));
            }
            (Op::PaperColor, _) => self.paper_color = Some(color),
            (Op::Order, &[Number(order)]) => self.order = order + 0.0,
            (Op::Rotate, &[Number(angle)]) => self.placement.rotation = angle,
            (Op::Center, &[Pair(center)]) => self.placement.center = center,
            _ => {}
        }
        None
    }
}
