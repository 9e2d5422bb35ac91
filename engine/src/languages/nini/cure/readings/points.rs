//! Points and pairs of sizes that are written in another way.

use super::Case;
use crate::languages::nini::lexer::{Token, span_of};
use crate::languages::nini::table::{self, Op};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::tr;

/// `[0-50]` or `[10/20]`.
pub(super) fn sign_for_comma(case: &Case) -> Option<Diagnostic> {
    let sign = case.line.tokens.windows(5).find_map(|tokens| {
        let [open, x, sign, y, close] = tokens else { return None };
        let is_point = open.is('[') && x.is_number() && y.is_number() && close.is(']');
        (is_point && sign.is_any("-/") && !sign.spaced).then_some(sign.span)
    })?;
    let message = tr!("The two numbers of a point need a comma between them.");
    Some(case.propose(sign, message, &case.edited(&[(sign, ",".into())])))
}

/// `paint box [0,0] 1,500 40`, which has all its values if that is one number.
pub(super) fn comma_in_thousands(case: &Case) -> Option<Diagnostic> {
    let digits = |token: &Token| case.line.text(token.span).trim_start_matches('-').len();
    let mut commas = Vec::new();
    for tokens in case.line.tokens.windows(4) {
        if let [before, whole, comma, part] = tokens
            && comma.is(',')
            && !(before.is('[') || part.spaced || case.line.text(whole.span) == "0")
            && [(whole, 1), (part, 3)]
                .iter()
                .all(|(it, count)| it.is_number() && digits(it) == *count)
        {
            commas.push((comma.span, String::new()));
        }
    }
    let (comma, mended) = (commas.first()?.0, case.edited(&commas));
    case.works(&mended)
        .then(|| case.propose(comma, tr!("Write big numbers without a comma."), &mended))
}

/// `paint box [0,0] 80*20`, where the product would leave a side missing.
pub(super) fn width_times_height(case: &Case) -> Option<Diagnostic> {
    let [before @ .., _, times, height] = case.line.tokens else { return None };
    if !times.is_any("*×") || height.is(')') {
        return None;
    }
    let apart = case.edited(&[(times.span, " ".into())]);
    let is_one_value = case.works(&format!("{} 1", case.text(before)));
    let message = tr!("The width and the height have just a space between them.");
    (!is_one_value && case.works(&apart)).then(|| case.propose(times.span, message, &apart))
}

/// `paint circle 50 at 0,0`: the comma tells which two numbers are the point.
pub(super) fn point_comes_last(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let [.., before, x, comma, y] = line.rest() else { return None };
    let is_marked =
        before.keyword(line.source) == "at" || (line.rest().len() == 4 && before.is_number());
    if !line.op()?.is_shape() || !comma.is(',') || !is_marked {
        return None;
    }
    let point = x.span.to(y.span);
    let mended = case.edited(&[(point, format!("[{}]", line.text(point)))]);
    Some(case.propose(point, tr!("A point goes in square brackets, like `[0,0]`."), &mended))
}

/// `top left` for `$TL`.
pub(super) fn corner_in_words(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.op().filter(|&op| op.is_shape() || op == Op::Center)?;
    for start in line.at..line.tokens.len() {
        for end in (start + 1..=line.tokens.len().min(start + 3)).rev() {
            let span = span_of(&line.tokens[start..end]);
            let words = line.text(span).to_lowercase().replace([' ', '-', '_', '$'], "");
            let variable = match words.trim_end_matches("corner") {
                "topleft" => "$TL",
                "topright" => "$TR",
                "bottomleft" => "$BL",
                "bottomright" => "$BR",
                _ => continue,
            };
            let message = tr!("In Nini this corner of the paper is called `{variable}`.", variable);
            return Some(case.propose(span, message, &case.edited(&[(span, variable.into())])));
        }
    }
    None
}

/// `paint [0,0] circle 50`.
pub(super) fn point_before_shape(case: &Case) -> Option<Diagnostic> {
    let (line, verb) = (&case.line, case.line.word(0));
    if line.instruction.is_some() || line.tokens.get(1)?.span.text(line.source) != "[" {
        return None;
    }
    let at =
        (2..line.tokens.len()).find(|&at| table::nouns(&verb).any(|noun| noun == line.word(at)))?;
    let (shape, end) = (line.tokens[at].span, line.tokens[0].span.end);
    let mended =
        case.edited(&[(Span::new(end, end), format!(" {} ", line.word(at))), (shape, " ".into())]);
    let message = tr!("The shape's name comes straight after `{keyword}`.", keyword = verb);
    Some(case.propose(shape, message, &mended))
}
