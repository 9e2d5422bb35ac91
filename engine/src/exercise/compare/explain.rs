//! What to say about the shape to blame, and which of the pupil's lines to name.

use super::blame::{self, Suspect};
use super::chance::{self, Fault};
use super::contrast::{Contrast, wrong_color};
use super::difference::Difference;
use super::likeness::{ROUNDING, apart, has_same_filling};
use super::pairing::{ATTEMPT, Picture, TARGET};
use super::survey::{self, Survey};
use super::{corners, hiding, mixes, nearness};
use crate::color::Color;
use crate::exercise::spellings::Spellings;
use crate::exercise::writing::Writing;
use crate::host::Host;
use crate::message::diagnostic::Diagnostic;
use crate::message::translation::is_translated;
use crate::message::words::{quote, sentences};
use crate::scene::{Bounds, Geometry, Point, Scene, Shape, Style, place};
use crate::tr;

/// Each piece that is looked for behind other shapes costs a drawing.
const MOST_PIECES_SOUGHT: usize = 2;
/// If more of an outline than this is missing, its corners are not the trouble.
const SHARE_OF_CORNERS: f64 = 0.3;

type Told = Result<Difference, Diagnostic>;

/// Two pictures that differ, and all that is known of them.
pub(super) struct Explainer<'a> {
    pub(super) target: &'a Scene,
    pub(super) attempt: &'a Scene,
    pub(super) pictures: &'a [Picture<'a>; 2],
    pub(super) survey: &'a Survey,
    pub(super) spellings: Spellings,
    pub(super) writing: Option<Writing<'a>>,
    pub(super) host: &'a Host<'a>,
}

impl Explainer<'_> {
    /// The one thing to mend first.
    pub(super) fn difference(&self) -> Told {
        if self.survey.wrong.contains_key(&[0, 0]) {
            return Ok(self.paper_color());
        }
        let suspects = blame::suspects(self.pictures, self.survey);
        let Some(culprit) = blame::culprit(&suspects, self.attempt) else { return self.order() };
        match chance::fault(self, culprit.shape) {
            Some(Fault::Scattered(difference)) => return Ok(difference),
            Some(Fault::Alike(pair)) => {
                let areas = vec![self.attempt.shapes[pair[1]].bounds()];
                return Ok(Difference { areas, ..self.twins(pair)? });
            }
            None => {}
        }
        let other_side = 1 - culprit.side;
        let slack = ROUNDING / self.target.zoom;
        let mut areas = vec![culprit.patch.bounds];
        let suspect = |index| {
            let found =
                suspects.binary_search_by_key(&(other_side, index), |it| (it.side, it.index));
            found.ok().map(|at| &suspects[at])
        };
        // A pupil's shape that shows nowhere is astray; the target's was meant to be hidden.
        let is_astray =
            |at: usize| other_side == ATTEMPT && self.survey.shown[ATTEMPT][at + 1] == 0;
        let is_right = |index| suspect(index).is_none() && !is_astray(index);
        let twin = blame::twin(culprit.shape, &self.pictures[other_side], is_right, slack);
        let pair = |twin| match culprit.side {
            TARGET => [culprit.index, twin],
            _ => [twin, culprit.index],
        };
        let difference = if let Some(twin) = twin
            && self.are_counterparts(pair(twin))?
        {
            areas.extend(suspect(twin).map(|other| other.patch.bounds));
            if culprit.shape.bounds().overlaps(self.pictures[other_side].shapes[twin].bounds()) {
                areas = areas.into_iter().reduce(Bounds::union).into_iter().collect();
            }
            self.twins(pair(twin))?
        } else if culprit.side == TARGET {
            self.lacking(culprit)?
        } else {
            self.unwanted(culprit)?
        };
        Ok(Difference { areas, ..difference })
    }

    fn paper_color(&self) -> Difference {
        let (goal, own) = (self.target.background, self.attempt.background);
        let advice = self.color_advice(goal, own, "paper", u32::MAX);
        Difference::from(sentences(&tr!("The paper is the wrong colour."), &advice))
            .and(nearness::of_color(goal, own))
            .naming(self.writing.and_then(|writing| writing.line_of_paper_color(self.attempt)))
    }

    /// How to get `goal` in place of `own`, which `tool` had at this `line`.
    fn color_advice(&self, goal: Color, own: Color, tool: &str, line: u32) -> String {
        // Translators: "It" is a colour, and {code} is what to type for it, like `tomato`.
        let exact = tr!("It should be {code}.", code = self.spellings.code(goal));
        let mix = self.writing.and_then(|writing| writing.mix_of(own, tool, line));
        match mix.and_then(|mix| mixes::advice(mix, goal, own)) {
            // Whole numbers cannot mix every colour that has a name.
            Some(advice) if self.spellings.is_unmixed(goal) => sentences(&exact, &advice),
            advice => advice.unwrap_or(exact),
        }
    }

    /// The same, for the attempt's shape at `index`.
    fn ink_advice(&self, goal: Color, index: usize) -> String {
        let shape = &self.attempt.shapes[index];
        let tool = if shape.style == Style::Fill { "brush" } else { "pen" };
        let line = self.line(index).filter(|_| !shape.geometry.is_signature());
        self.color_advice(goal, shape.color, tool, line.unwrap_or(0))
    }

    /// Both pictures have the shapes that show where they differ.
    fn order(&self) -> Told {
        let worst = self.survey.wrong.iter().max_by_key(|(_, patch)| patch.count);
        let areas = worst.iter().map(|(_, patch)| patch.bounds).collect();
        let index = |side: usize| (worst?.0[side] as usize).checked_sub(1);
        let copy = index(TARGET).and_then(|at| self.copy_of(self.pictures[TARGET].shapes[at]));
        let difference = match (copy, index(ATTEMPT)) {
            (Some(back), Some(front)) if back < front => self.behind(back, front)?,
            _ => tr!("The colours differ here. Look at what lies underneath.").into(),
        };
        Ok(Difference { areas, ..difference })
    }

    /// Whether the shapes at these indices play the same part. Where one picture builds from pieces
    /// what the other draws whole, or from other pieces, their sizes and places tell nothing.
    fn are_counterparts(&self, [wanted, drawn]: [usize; 2]) -> Result<bool, Diagnostic> {
        let pair = [self.pictures[TARGET].shapes[wanted], self.pictures[ATTEMPT].shapes[drawn]];
        if pair[0].geometry.label().is_some() {
            return Ok(true);
        }
        let is_piece = |(_, piece): &(usize, &Shape)| {
            pair.iter().any(|it| it.color == piece.color && it.bounds().overlaps(piece.bounds()))
        };
        let [goal, own] = self.pictures.each_ref().map(|it| it.unshared().filter(is_piece).count());
        if goal.max(own) <= 1 {
            return Ok(true);
        }
        let growth = apart(blame::size(pair[0].bounds()), blame::size(pair[1].bounds()));
        if goal != own && growth > ROUNDING / self.target.zoom {
            return Ok(false);
        }
        let mut mended = self.pictures.clone();
        mended[ATTEMPT].shapes[drawn] = pair[0];
        let after = survey::take(&mended, &[], self.target, self.host)?;
        Ok(after.samples_wrong() <= self.survey.samples_wrong())
    }

    /// The attempt's shape at `drawn` was meant to be the target's at `wanted`.
    fn twins(&self, [wanted, drawn]: [usize; 2]) -> Told {
        let name = self.name_at(drawn);
        let contrast = Contrast {
            wanted: &self.target.shapes[wanted],
            drawn: &self.attempt.shapes[drawn],
            name: &name,
            color_advice: &self.ink_advice(self.target.shapes[wanted].color, drawn),
            zoom: self.target.zoom,
        };
        let is_seen = self.survey.shown[ATTEMPT][drawn + 1] > 0;
        let cover = if is_seen { None } else { self.cover(drawn)? };
        let hidden = cover.map(|at| {
            // Translators: "It" and {cover}, like "the red box", are shapes of any gender.
            tr!("It is also hidden behind {cover}.", cover = self.name_at(at))
        });
        Ok(contrast.difference().naming(self.line(drawn)).and(hidden))
    }

    /// For a shape of the target with nothing like it in the attempt.
    fn lacking(&self, culprit: &Suspect) -> Told {
        let (shape, attempt) = (culprit.shape, &self.pictures[ATTEMPT]);
        let front = blame::opposite(culprit, self.survey);
        if let (Some(back), Some(front)) = (self.copy_of(shape), front)
            && back < front
        {
            return self.behind(back, front);
        }
        if let Some(piece) = blame::recolored(culprit, attempt, self.survey) {
            let difference =
                wrong_color(shape, attempt.shapes[piece], &self.ink_advice(shape.color, piece));
            return Ok(difference.naming(self.line(piece)));
        }
        let pieces = blame::pieces(shape, attempt, culprit.patch.bounds.center());
        let unseen = pieces.iter().filter(|&&piece| self.survey.shown[ATTEMPT][piece + 1] == 0);
        for &piece in unseen.take(MOST_PIECES_SOUGHT) {
            if let Some(cover) = self.cover(piece)? {
                return Ok(self.hidden(piece, cover));
            }
        }
        Ok(match pieces[..] {
            [only] if self.is_other_kind(shape, attempt.shapes[only]) => {
                let (name, kind) = (self.name_at(only), shape.geometry.kind().a());
                // Translators: like "The red box should be a circle.", of any genders.
                Difference::from(tr!("{Shape} should be {kind}.", shape = name, kind))
                    .naming(self.line(only))
            }
            _ => self.missing(culprit, &pieces),
        })
    }

    fn missing(&self, culprit: &Suspect, pieces: &[usize]) -> Difference {
        let name = self.name(culprit.shape);
        // The rest of it may only seem to be there, where it lies on its own colour.
        let label = culprit.shape.geometry.label();
        if culprit.is_all_wrong() || pieces.is_empty() || label.is_some() {
            let place = place(culprit.patch.bounds, self.target.view());
            let shape = self.any_like(culprit.shape);
            // Translators: like "A red box is missing at the top.", of any gender.
            let message = tr!("{Shape} is missing {place}.", shape, place);
            // Translators: "It" is a text in the picture.
            let words = label.map(|it| tr!("It should say {words}.", words = quote(it.content)));
            return Difference::from(message).and(words);
        }
        let shapes: Vec<&Shape> =
            pieces.iter().map(|&piece| self.pictures[ATTEMPT].shapes[piece]).collect();
        let is_notched = culprit.share < SHARE_OF_CORNERS
            && corners::are_few(self.pictures)
            && corners::notches(culprit.shape, &shapes, self.target.zoom).len() > 2;
        let message = match is_notched {
            // Translators: {shape} is like "the red box", of any gender.
            true => tr!(
                "Separate lines leave notches at the corners of {shape}. Draw it as one shape.",
                shape = name
            ),
            false => {
                let part = culprit.patch.parts[TARGET].in_words();
                // Translators: {shape} is like "the red box", of any gender; {part}, "at its top".
                tr!("Part of {shape} is missing, {part}.", shape = name, part)
            }
        };
        let line = pieces.first().and_then(|&piece| self.line(piece));
        Difference { line, ..message.into() }
            .and(line.map(|line| tr!("The nearest piece comes from line {line}.", line)))
    }

    /// For a shape of the attempt with nothing like it in the target.
    fn unwanted(&self, culprit: &Suspect) -> Told {
        let name = self.name(culprit.shape);
        let wanted = blame::opposite(culprit, self.survey);
        let back = wanted.and_then(|at| self.copy_of(self.pictures[TARGET].shapes[at]));
        let is_hidden = match back.filter(|&back| back < culprit.index) {
            Some(back) => self.cover(back)?.is_some(),
            None => false,
        };
        let hidden = back
            .filter(|_| is_hidden)
            // Translators: {shape}, like "the red box", and "it" are two shapes of any genders.
            .map(|back| tr!("{Shape} is hidden behind it.", shape = self.name_at(back)));
        let wholes = blame::pieces(culprit.shape, &self.pictures[TARGET], Point::default());
        let is_label = culprit.shape.geometry.label().is_some();
        let message = if culprit.is_all_wrong() || wholes.is_empty() || is_label {
            self.extra(culprit)
        } else {
            let part = culprit.patch.parts[ATTEMPT].in_words();
            // Translators: {shape} is like "the red box", of any gender; {part}, "at its top".
            tr!("Part of {shape} should not show, {part}.", shape = name, part)
        };
        Ok(Difference::from(message).naming(self.line(culprit.index)).and(hidden))
    }

    /// English puts "extra" inside the shape's phrase. A translation takes the phrase whole.
    fn extra(&self, culprit: &Suspect) -> String {
        let place = place(culprit.patch.bounds, self.target.view());
        if is_translated("There is {shape} too many {place}.") {
            let shape = self.any_like(culprit.shape);
            // Translators: {shape} is like "a red box", of any gender. It should not be there.
            return tr!("There is {shape} too many {place}.", shape, place);
        }
        let color = self.spellings.adjective(culprit.shape.color);
        format!("There is an extra {color} {} {}.", culprit.shape.geometry.noun(), place.english())
    }

    /// The attempt's shape at `back` should be in front of the one at `front`.
    fn behind(&self, back: usize, front: usize) -> Told {
        if self.cover(back)?.is_some() {
            return Ok(self.hidden(back, front));
        }
        let (name, cover) = (self.name_at(back), self.name_at(front));
        // Translators: {shape} and {cover} are like "the red box", of any genders.
        let message = tr!(
            "{Shape} should be in front of {cover}. Part of it is hidden.",
            shape = name,
            cover
        );
        Ok(self.naming_either(message, back, front))
    }

    fn hidden(&self, back: usize, front: usize) -> Difference {
        let (shape, cover) = (self.name_at(back), self.name_at(front));
        // Translators: {shape} and {cover} are like "the red box", of any genders.
        let message = tr!("{Shape} is hidden behind {cover}. It should be in front.", shape, cover);
        self.naming_either(message, back, front)
    }

    /// One of the two shapes may be the lesson's, from a block above.
    fn naming_either(&self, message: String, first: usize, second: usize) -> Difference {
        match self.line(first) {
            Some(line) => Difference::from(message).naming(Some(line)),
            None => {
                Difference::from(message).naming_shape(&self.name_at(second), self.line(second))
            }
        }
    }

    /// Whether `drawn` stands just where `wanted` should, as another kind of shape. A solid box may
    /// well stand for a thick line.
    fn is_other_kind(&self, wanted: &Shape, drawn: &Shape) -> bool {
        let [goal, own] = [wanted, drawn].map(|shape| middle(&shape.geometry));
        wanted.geometry.kind() != drawn.geometry.kind()
            && has_same_filling(wanted, drawn)
            && apart(goal, own) <= ROUNDING / self.target.zoom
    }

    /// The index at which the attempt has the target's `shape`.
    fn copy_of(&self, shape: &Shape) -> Option<usize> {
        self.pictures[ATTEMPT].find(shape)
    }

    /// The shape that hides the attempt's at `index`. One of its own colour hides nothing.
    fn cover(&self, index: usize) -> Result<Option<usize>, Diagnostic> {
        let picture = &self.pictures[ATTEMPT];
        let cover = hiding::cover(picture, index, self.target, self.host)?;
        Ok(cover.filter(|&at| picture.shapes[at].color != picture.shapes[index].color))
    }

    pub(super) fn line(&self, index: usize) -> Option<u32> {
        self.writing?.line_of_shape(self.attempt, index)
    }

    fn name_at(&self, index: usize) -> String {
        self.name(&self.attempt.shapes[index])
    }

    /// "the red box".
    fn name(&self, shape: &Shape) -> String {
        shape.geometry.kind().the_colored(&self.spellings.adjective(shape.color))
    }

    /// "a red box".
    fn any_like(&self, shape: &Shape) -> String {
        shape.geometry.kind().a_colored(&self.spellings.adjective(shape.color))
    }
}

/// A triangle with a right angle has the box of the shape that it is half of, but another middle.
fn middle(geometry: &Geometry) -> Point {
    let center = geometry.bounds().center();
    match geometry {
        Geometry::Polygon(points) => {
            let across = points.iter().map(|point| point.x).sum::<f64>() / points.len() as f64;
            Point::new(across, center.y)
        }
        _ => center,
    }
}
