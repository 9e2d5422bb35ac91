//! Shapes off the paper, letters that cannot be drawn, and pictures that end up blank.

use crate::languages::nini::counter::Counter;
use crate::languages::nini::picture::{Action, Step};
use crate::languages::nini::value::Value;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::words::{quote, sentences};
use crate::render::fonts::Fonts;
use crate::scene::{Bounds, Point, Scene, Shape};
use crate::{phrase, tr, trn};

/// Watches a picture being composed, for what to say about the steps of one cell.
pub(in crate::languages::nini) struct Watcher<'a> {
    own: &'a [Step],
    fonts: &'a Fonts,
    warnings: Vec<Diagnostic>,
    /// The last line warned about, or whose text was checked: a repeated line is told once.
    last_line: Option<Span>,
    /// Whether anything shows so far.
    has_marks: bool,
    /// The cell's step to blame if nothing does, and why.
    culprit: Option<(Span, Hidden)>,
}

/// Why a step leaves nothing to see.
#[derive(Clone, Copy, PartialEq)]
enum Hidden {
    NoSize,
    Transparent,
    OffPaper,
    PaperColored,
    Covering,
}

impl<'a> Watcher<'a> {
    pub(in crate::languages::nini) fn new(own: &'a [Step], fonts: &'a Fonts) -> Self {
        Self { own, fonts, warnings: Vec::new(), last_line: None, has_marks: false, culprit: None }
    }

    pub(in crate::languages::nini) fn observe(
        &mut self,
        step: &Step,
        shape: Option<&Shape>,
        scene: &Scene,
    ) {
        let hidden = shape.map_or(Some(Hidden::NoSize), |shape| why_hidden(shape, scene));
        self.has_marks = hidden.is_none() || (self.has_marks && hidden != Some(Hidden::Covering));
        if !self.owns(step) {
            return;
        }
        if self.culprit.is_none() || hidden == Some(Hidden::Covering) {
            self.culprit = hidden.map(|reason| (step.line(), reason));
        }
        if self.last_line == Some(step.line()) {
            return;
        }
        if let Action::Sign(_, text) = &step.action {
            self.warnings.extend(unwritable(text, step.line(), self.fonts));
            self.last_line = Some(step.line());
        } else if let Some(shape) = shape.filter(|_| hidden == Some(Hidden::OffPaper)) {
            self.warnings.push(off_paper(step, shape, scene.view()));
            self.last_line = Some(step.line());
        } else if let Some(label) = shape.and_then(|shape| shape.geometry.label())
            && let Some(warning) = missing_letter(label.content, step.line(), self.fonts)
        {
            self.warnings.push(warning);
            self.last_line = Some(step.line());
        }
    }

    /// The pen's or brush's colour has this `mistake` in the round of `step`.
    pub(in crate::languages::nini) fn unmixed(&mut self, step: &Step, mistake: String) {
        let Counter::Round(round) = step.counter else { return };
        if !self.owns(step) || self.last_line == Some(step.line()) {
            return;
        }
        let is_painted = matches!(step.action, Action::Paint(_));
        let instruction = if is_painted { "`brush color`" } else { "`pen color`" };
        let message = tr!(
            "When `#` is {number}, the {instruction} cannot be mixed, so this shape keeps the colour of the one before.",
            number = round,
            instruction
        );
        let cure =
            tr!("Change the sum in the {instruction} line, or repeat fewer times.", instruction);
        self.warnings.push(Diagnostic::warning(step.line(), message).hint(mistake).hint(cure));
        self.last_line = Some(step.line());
    }

    fn owns(&self, step: &Step) -> bool {
        self.own.as_ptr_range().contains(&std::ptr::from_ref(step))
    }

    /// If the picture `is_continued`, what has the paper's colour may yet come to show.
    pub(in crate::languages::nini) fn finish(mut self, is_continued: bool) -> Vec<Diagnostic> {
        if let Some((line, reason)) = self.culprit.filter(|_| !self.has_marks)
            && !(is_continued && matches!(reason, Hidden::PaperColored | Hidden::Covering))
        {
            self.blank(line, reason);
        }
        self.warnings
    }

    fn blank(&mut self, line: Span, reason: Hidden) {
        let (message, cure) = match reason {
            Hidden::NoSize => (
                phrase!("The picture is blank, because this shape or its pen has no size."),
                phrase!("Check for a 0, such as `pen size 0`, or for two ends that are the same."),
            ),
            Hidden::Transparent => (
                phrase!("The picture is blank, because this colour is fully see-through."),
                phrase!("Choose a colour that is not `transparent`."),
            ),
            Hidden::PaperColored => (
                phrase!("The picture is blank, because this has the same colour as the paper."),
                phrase!(
                    "Choose another colour for it, or for the paper. `draw` uses `pen color`, `paint` uses `brush color`, and `sign` has its own."
                ),
            ),
            Hidden::Covering => (
                phrase!(
                    "The picture is blank, because this covers everything with the paper's own colour."
                ),
                phrase!("Make it smaller, move it up, or give it another `brush color`."),
            ),
            Hidden::OffPaper => {
                let told = self.warnings.iter_mut().find(|warning| warning.span == line);
                if let Some(warning) = told {
                    warning.message = sentences(&warning.message, &tr!("The picture is blank."));
                    warning.kind = DiagnosticKind::BlankPicture;
                }
                return;
            }
        };
        let warning = Diagnostic::warning(line, message);
        self.warnings.push(warning.hint(cure).of_kind(DiagnosticKind::BlankPicture));
    }
}

fn why_hidden(shape: &Shape, scene: &Scene) -> Option<Hidden> {
    let view = scene.view();
    if shape.color.alpha == 0 {
        Some(Hidden::Transparent)
    } else if shape.is_empty() {
        Some(Hidden::NoSize)
    } else if !shape.touches(view) {
        Some(Hidden::OffPaper)
    } else if shape.color.solid() != scene.background {
        None
    } else if shape.color.alpha == 255 && shape.covers(view) {
        Some(Hidden::Covering)
    } else {
        Some(Hidden::PaperColored)
    }
}

fn off_paper(step: &Step, shape: &Shape, view: Bounds) -> Diagnostic {
    let (name, middle) = (shape.geometry.kind().this(), shape.geometry.bounds().center());
    let message = match step.counter {
        Counter::Round(number) if number > 0 => {
            // Translators: {shape} is like "this box", of any gender.
            tr!(
                "When `#` is {number}, {shape} is off the paper, so you cannot see it.",
                number,
                shape = name
            )
        }
        // Translators: {shape} is like "this box", of any gender.
        _ => tr!("{Shape} is off the paper, so you cannot see it.", shape = name),
    };
    let cause = if view.overlaps(Bounds::around([middle])) {
        // Translators: "It" is a shape of any gender.
        tr!("It is too big: it goes right round the paper.")
    } else {
        let point = Value::Pair(Point::new(middle.x.round(), -middle.y.round()));
        // Translators: "it" is a shape of any gender, and "around" means "near".
        tr!("Counting from the paper's true middle, it is around `{point}`.", point)
    };
    let Bounds { min, max } = view;
    Diagnostic::warning(step.line(), message).hint(cause).hint(tr!(
        "On this paper x goes from {left} to {right}, and y from {bottom} to {top}.",
        left = min.x,
        right = max.x,
        bottom = min.y,
        top = max.y
    ))
}

fn unwritable(text: &str, line: Span, fonts: &Fonts) -> Option<Diagnostic> {
    let most = limits::SIGNATURE_CHARACTERS;
    if text.chars().nth(most).is_some() {
        return Some(
            Diagnostic::warning(
                line,
                trn!(
                    "Only the first letter of this signature is drawn.",
                    "Only the first {count} letters of this signature are drawn.",
                    count = most
                ),
            )
            .hint(phrase!("Make it shorter.")),
        );
    }
    missing_letter(text, line, fonts)
}

fn missing_letter(text: &str, line: Span, fonts: &Fonts) -> Option<Diagnostic> {
    let missing = fonts.first_missing(&text.replace(char::is_control, ""))?;
    Some(
        Diagnostic::warning(
            line,
            tr!(
                "No font here has the character {character}, so it shows as an empty box.",
                character = quote(&missing.to_string())
            ),
        )
        .hint(phrase!("Install a font that has it, or use other letters.")),
    )
}
