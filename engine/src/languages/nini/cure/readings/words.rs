//! English, and maths as at school, among an instruction's values.

use super::Case;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::mistakes::maths::operand_length;
use crate::languages::nini::mistakes::{numbers, vocabulary};
use crate::languages::nini::table::{self, Figure, Op};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::tr;

/// `pa int circle` or `draw cir cle`.
pub(super) fn word_in_pieces(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    if line.instruction.is_some() {
        return None;
    }
    for (at, pair) in line.tokens.windows(2).enumerate().take(2) {
        let word = format!("{}{}", line.word(at), line.word(at + 1));
        let is_known = table::verbs().contains(&&*word)
            || table::nouns(&line.word(0)).any(|noun| noun == word)
            || word == "background";
        if is_known && pair.iter().all(|token| token.kind == Kind::Word) {
            let span = span_of(pair);
            return Some(case.propose(
                span,
                tr!("`{word}` is one word.", word),
                &case.edited(&[(span, word)]),
            ));
        }
    }
    None
}

/// `fifty`, `twenty-five`, `two hundred and ten` or `minus ten`.
pub(super) fn number_words(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.instruction.filter(|_| !line.takes_color())?;
    let mut edits = Vec::new();
    let mut at = line.at;
    while at < line.tokens.len() {
        let is_minus = ["minus", "negative"].contains(&&*line.word(at)) && !case.is_in_sum(at);
        let start = at + usize::from(is_minus);
        let Some((number, end)) = number_at(case, start, is_minus) else {
            at += 1;
            continue;
        };
        edits.push((
            span_of(&line.tokens[at..end]),
            format!("{}{number}", if is_minus { "-" } else { "" }),
        ));
        at = end;
    }
    Some(case.propose(
        edits.first()?.0,
        tr!("Nini reads a number only if it is written in digits."),
        &case.edited(&edits),
    ))
}

/// The number spelt from token `start` on, and the token after it.
fn number_at(case: &Case, start: usize, takes_digits: bool) -> Option<(String, usize)> {
    let line = &case.line;
    let first = line.tokens.get(start)?;
    if takes_digits && first.is_number() {
        return Some((line.text(first.span).to_owned(), start + 1));
    }
    let is_hyphen = |at: usize| at > start && line.tokens[at].is('-') && !line.tokens[at].spaced;
    let is_word = |&at: &usize| line.tokens[at].kind == Kind::Word && !case.is_bare_variable(at);
    let places: Vec<usize> = (start..line.tokens.len())
        .filter(|&at| !is_hyphen(at))
        .take_while(is_word)
        .take(8)
        .collect();
    let words: Vec<_> = places.iter().map(|&at| line.word(at)).collect();
    let (number, used) = numbers::spelt(&words)?;
    Some((number.to_string(), places[used - 1] + 1))
}

/// `2$r`, `5²` or `20-`.
pub(super) fn school_maths(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.instruction?;
    for at in line.at..line.tokens.len() {
        let text = line.text(line.tokens[at].span);
        let (length, message, mended) = match &line.tokens[at..] {
            [factor, name, ..]
                if factor.is_number()
                    && !name.spaced
                    && matches!(name.kind, Kind::Variable | Kind::Counter) =>
            {
                (2, tr!("To multiply, write `*`."), format!("{text} * {}", line.text(name.span)))
            }
            [number, minus, after @ ..]
                if number.is_number()
                    && minus.is('-')
                    && !minus.spaced
                    && after.first().is_none_or(|next| next.is_any(",]")) =>
            {
                (2, tr!("A minus goes in front of its number."), format!("-{text}"))
            }
            _ if text.ends_with(['²', '³']) => (
                1,
                tr!("In Nini, a power is written `**`."),
                text.replace('²', " ** 2").replace('³', " ** 3"),
            ),
            _ => continue,
        };
        let span = span_of(&line.tokens[at..at + length]);
        return Some(case.propose(span, message, &case.edited(&[(span, mended)])));
    }
    None
}

/// `at [0,0] with radius 30`, `x=10 y=20`, `80 by 40` or `50%`.
pub(super) fn labels(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let op = line.op().filter(|&op| op != Op::Data)?;
    let tokens = line.tokens;
    let mut edits: Vec<(Span, String)> = Vec::new();
    let mut at = line.at;
    while at < tokens.len() {
        let length = label_length(case, at);
        if length > 0 {
            edits.push((span_of(&tokens[at..at + length]), " ".into()));
        }
        at += length.max(1);
    }
    let span = edits.first()?.0;
    let mut mended = case.edited(&edits);
    let place_of = |words: &str| {
        (line.at..tokens.len()).find(|&at| vocabulary::is_among(&line.word(at), words))
    };
    let is_before = |first, second| {
        place_of(first).zip(place_of(second)).is_some_and(|(first, second)| first < second)
    };
    if is_before("height tall high h", "width wide base w") {
        // With an angle too, the last two values are not the sides.
        let words: Vec<&str> = mended.rsplitn(3, ' ').collect();
        let ([width, height, rest], None) = (&words[..], place_of("angle rotate rotation turn"))
        else {
            return None;
        };
        mended = format!("{rest} {width} {}", height.trim_end_matches(','));
    }
    if place_of("left anticlockwise counterclockwise").is_some() {
        let (rest, angle) = mended.rsplit_once(' ').filter(|_| op == Op::Rotate)?;
        mended = format!("{rest} -{angle}");
    }
    if place_of("diameter").is_some() {
        let is_circle = matches!(op, Op::Draw(Figure::Circle) | Op::Paint(Figure::Circle));
        let (rest, diameter) = mended.rsplit_once(' ').filter(|_| is_circle)?;
        mended = format!("{rest} calc({diameter} / 2)");
    }
    // In `paint circle [0,0] r` the word is no label: it stands for the value.
    let lacks_value = !case.works(&mended) && case.works(&format!("{mended} 1"));
    let gives_one_side =
        place_of("size side sides").is_some() && tokens.last().is_some_and(Token::is_number);
    if lacks_value && !gives_one_side {
        return None;
    }
    let instruction = line.instruction?;
    let usage = instruction.pattern(instruction.forms[0]);
    let message = tr!("{text} does not belong here.", text = quote(line.text(span)));
    let error = case.propose(span, message, &mended);
    Some(
        error
            .hint(tr!("Write just the values, like this: `{form}`.", form = usage))
            .naming(instruction.name),
    )
}

/// How many tokens from `at` on only name a value or pad the line.
fn label_length(case: &Case, at: usize) -> usize {
    let line = &case.line;
    let (rest, word) = (&line.tokens[at..], line.word(at));
    if case.is_in_sum(at) {
        return 0;
    }
    if rest[0].is_any("%°") {
        return usize::from(!rest[0].spaced && line.tokens[at - 1].is_number());
    }
    if rest[0].is('-')
        && line.tokens[at - 1].is(']')
        && rest.get(1).is_some_and(|next| next.is_any("[>"))
    {
        return 1 + usize::from(rest[1].is('>'));
    }
    if rest[0].is('-') && line.word(at + 1) == "rotate" {
        return 2;
    }
    let is_assigned = rest.get(1).is_some_and(|next| next.is_any("=:"));
    let is_own = match line.op() {
        Some(Op::Repeat) => vocabulary::is_among(&word, "times time this do rounds"),
        Some(Op::Rotate) => {
            vocabulary::is_among(&word, "left right anticlockwise counterclockwise")
        }
        _ => word == "diameter",
    };
    // `big` stands for a value that was left out, and `bright` is part of a colour.
    let is_vague = vocabulary::is_among(&word, "big small little large tiny huge bright");
    let is_label =
        is_own || vocabulary::is_label(&word) || (vocabulary::is_filler(&word) && !is_vague);
    if !is_label || (case.is_bare_variable(at) && !is_assigned) {
        0
    } else {
        1 + usize::from(is_assigned)
    }
}

/// `20 plus 5`, `$r x 2` or `half of $PW`.
pub(super) fn spoken_maths(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    line.instruction?;
    let is_value = |token: &Token| {
        token.is_number() || matches!(token.kind, Kind::Variable | Kind::Counter) || token.is(')')
    };
    for at in line.at..line.tokens.len() {
        let word = line.word(at);
        let words = if ["by", "of"].contains(&&*line.word(at + 1)) { 2 } else { 1 };
        let after = &line.tokens[at + words..];
        let Some(length) = operand_length(after) else { continue };
        let (span, operand) =
            (span_of(&line.tokens[at..at + words + length]), case.text(&after[..length]));
        let sign = match &*word {
            "half" => {
                return Some(case.propose(
                    span,
                    tr!("For a half, divide by 2."),
                    &case.edited(&[(span, format!("{operand} / 2"))]),
                ));
            }
            "plus" => '+',
            "minus" => '-',
            "times" | "x" | "multiplied" => '*',
            "divided" => '/',
            _ => continue,
        };
        if is_value(&line.tokens[at - 1]) {
            let message = tr!("In Nini, {word} is written `{sign}`.", word = quote(&word), sign);
            return Some(case.propose(
                line.tokens[at].span,
                message,
                &case.edited(&[(span, format!("{sign} {operand}"))]),
            ));
        }
    }
    None
}
