//! Mistakes that the lines above and below explain.

use super::Case;
use crate::languages::nini::lexer::span_of;
use crate::languages::nini::mistakes::colors;
use crate::languages::nini::mistakes::vocabulary::{self, NOUNS, OPENINGS};
use crate::languages::nini::table::Op;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::quote;
use crate::tr;

/// An instruction whose last values are on the next line.
pub(super) fn broken_in_two(case: &Case) -> Option<Diagnostic> {
    let rest = case.outline.continuation(case.place)?;
    let joined = format!("{} {rest}", case.text(case.line.tokens));
    // These take any words at all, and a note would be swallowed with them.
    let takes_text =
        matches!(case.line.op(), Some(Op::Sign | Op::Data)) && case.line.rest().len() > 1;
    if takes_text || !case.works(&joined) {
        return None;
    }
    let message = tr!("An instruction stays on one line, but this one goes on in the line below.");
    let error = case.propose(span_of(case.line.tokens), message, &joined);
    Some(error.hint(tr!("Move {code} up to the end of this line.", code = quote(rest))))
}

/// What is left below, once the cure for [`broken_in_two`] has been followed.
pub(super) fn echo(case: &Case) -> Option<Diagnostic> {
    case.outline.is_echo(case.place).then(|| {
        let message = tr!("The line above ends with this already.");
        case.propose(span_of(case.line.tokens), message, "").hint(tr!("Delete this line."))
    })
}

/// `background = red` or `color is red`, where no line below uses such a variable.
pub(super) fn setting_as_variable(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_link = |&at: &usize| line.tokens[at].is('=') || ["is", "to"].contains(&&*line.word(at));
    let link = (1..line.tokens.len().min(4)).find(is_link)?;
    let name = line.word(link - 1);
    let is_setting = ["color", "rotate", "center", "order", "repeat"].contains(&&*name)
        || vocabulary::translate(&name, OPENINGS).is_some_and(|opening| opening.contains(' '));
    let is_used =
        |below| case.outline.mentions(below, &name) && case.outline.op(below) != Some(Op::Data);
    let is_keyword = ["color", "repeat"].contains(&&*name);
    let variable = format!("${}", line.text(line.tokens[link - 1].span));
    let is_variable = |below| {
        if is_keyword { case.outline.text(below).contains(&variable) } else { is_used(below) }
    };
    if !is_setting || line.instruction.is_some() || case.outline.below(case.place).any(is_variable)
    {
        return None;
    }
    let link = line.tokens[link].span;
    let message = tr!("{text} does not belong here.", text = quote(line.text(link)));
    Some(case.propose(link, message, &case.edited(&[(link, " ".into())])))
}

/// `color red` above a painted shape, or `circle` below a `brush color`.
pub(super) fn tool_left_out(case: &Case) -> Option<Diagnostic> {
    let (line, outline) = (&case.line, case.outline);
    let (first, word, all) = (line.tokens[0], line.word(0), case.text(line.tokens));
    let is_lone_color = line.tokens.len() == 1 && colors::is_color(line, &first);
    if word == "color" || is_lone_color {
        let shape = outline
            .below(case.place)
            .filter_map(|below| outline.op(below))
            .find(|op| op.is_shape())?;
        let names_tool = ["pen", "brush", "paper"].contains(&&*line.word(1));
        let mended =
            if is_lone_color { format!("brush color {all}") } else { format!("brush {all}") };
        let message = tr!("Say what gets this colour. `paint` uses the `brush color`.");
        return (matches!(shape, Op::Paint(_)) && !names_tool)
            .then(|| case.propose(first.span, message, &mended));
    }
    let shape = vocabulary::translate(&word, NOUNS).unwrap_or(&word);
    let is_tool = |op: &Op| matches!(op, Op::BrushColor | Op::PenColor | Op::PenSize);
    let tool = outline.above(case.place).filter_map(|above| outline.op(above)).find(is_tool)?;
    if tool != Op::BrushColor || !["box", "circle", "arc", "triangle", "polygon"].contains(&shape) {
        return None;
    }
    let message = tr!(
        "Say how to make this shape: `draw {shape}` for an outline, or `paint {shape}` for a solid one.",
        shape
    );
    Some(case.propose(first.span, message, &format!("paint {all}")))
}
