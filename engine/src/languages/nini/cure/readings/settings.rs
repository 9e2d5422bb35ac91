//! A size or a colour for the pen, the brush or the paper, said in other words or another order.

use super::Case;
use crate::languages::nini::lexer::{Kind, QUOTES, Token, span_of};
use crate::languages::nini::mistakes::vocabulary::{self, NOUNS, OPENINGS};
use crate::languages::nini::mistakes::{colors, mixing};
use crate::languages::nini::table::Op;
use crate::message::diagnostic::Diagnostic;
use crate::tr;

/// `use the red pen`, `brush = $c`, `line width 5` or `circle color red`.
pub(super) fn in_other_words(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    if line.instruction.is_some() {
        return None;
    }
    let (mut tool, mut noun, mut shape, mut values) = (None, None, None, Vec::new());
    for token in line.tokens {
        let word = token.keyword(line.source);
        let opening = vocabulary::translate(&word, OPENINGS).unwrap_or(&word);
        let second = vocabulary::translate(&word, NOUNS).unwrap_or(&word);
        if token.is_any("=:().,")
            || QUOTES.iter().any(|&mark| token.is(mark))
            || vocabulary::is_filler(&word)
        {
            continue;
        }
        if let Some(named) = ["pen", "brush", "paper"]
            .into_iter()
            .find(|tool| opening.split(' ').next() == Some(tool))
        {
            tool = tool.or(Some(named));
        } else if let Some(named) = ["size", "color"].into_iter().find(|noun| *noun == second) {
            noun = Some(named);
        } else if vocabulary::is_among(
            second,
            "line circle box triangle arc polygon text shape paint",
        ) {
            shape = Some(if second == "line" { "pen" } else { "brush" });
        } else {
            values.push(line.text(token.span));
        }
    }
    let tool = tool.or(shape.filter(|_| noun.is_some()))?;
    let nouns = noun.map_or(vec!["color", "size"], |noun| vec![noun]);
    let mut lines = nouns.iter().map(|noun| (noun, format!("{tool} {noun} {}", values.join(" "))));
    let (noun, mended) = lines.find(|(_, line)| case.works(line))?;
    Some(case.propose(
        span_of(line.tokens),
        tr!(
            "In Nini this line starts with `{instruction}`.",
            instruction = format!("{tool} {noun}")
        ),
        &mended,
    ))
}

/// `pen red 4`, `pen size 4 red` or `paper size 300 200 pink`.
pub(super) fn size_and_color(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let verb = line.word(0);
    if !["pen", "paper"].contains(&&*verb) {
        return None;
    }
    let values = &line.tokens[line.at.max(1)..];
    let (color, size): (Vec<Token>, Vec<Token>) = values
        .iter()
        .filter(|token| !token.is(','))
        .partition(|token| colors::is_color(line, token));
    if color.len() != 1 || size.is_empty() || !size.iter().all(Token::is_number) {
        return None;
    }
    let sizes: Vec<&str> = size.iter().map(|token| line.text(token.span)).collect();
    let lines = format!("{verb} size {}\n{verb} color {}", sizes.join(" "), case.text(&color));
    let message = tr!(
        "`{keyword} size` and `{keyword} color` each go on a line of their own.",
        keyword = verb
    );
    Some(case.propose(span_of(values), message, &lines))
}

/// `[255,0,0]`, `##ff0000` or `ff0000#`.
pub(super) fn color_in_marks(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    if !matches!(line.op()?, Op::PenColor | Op::BrushColor | Op::PaperColor) {
        return None;
    }
    let values = line.rest();
    if values.iter().take(2).any(|token| token.is('[')) {
        let mix = mixing::meant(line.source, values)?;
        return Some(mixing::misplaced(line.source, span_of(values), &mix));
    }
    if !values.iter().any(|token| token.kind == Kind::Counter) || case.text(values).contains(' ') {
        return None;
    }
    let color = colors::tidied(case.text(values))?;
    let message = tr!("A hex colour has one `#`, straight before its digits.");
    Some(case.propose(
        span_of(values),
        message,
        &case.edited(&[(span_of(values), format!(" {color}"))]),
    ))
}
