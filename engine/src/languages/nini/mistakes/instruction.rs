//! Lines that do not start with an instruction.

use super::vocabulary::{self, NOUNS, OPENINGS};
use super::{data, maths};
use crate::color::Color;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::parser::{self, Line};
use crate::languages::nini::table::{self, INSTRUCTIONS};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{join_words, quote};

pub(in crate::languages::nini) fn unknown_instruction(line: &Line) -> Diagnostic {
    let line = &Line { at: 0, ..*line };
    let explanations = [foreign_comment, data::assignment, stray_opening, second_word, first_word];
    explanations.into_iter().find_map(|explain| explain(line)).unwrap_or_else(|| {
        let span = line.tokens[0].span;
        let message = match line.tokens[0].kind {
            Kind::Word => format!("I don't know an instruction called {}.", quote(line.text(span))),
            _ => format!(
                "A line starts with an instruction, but this one starts with {}.",
                quote(line.text(span))
            ),
        };
        let verbs: Vec<String> = table::verbs().into_iter().map(quote).collect();
        Diagnostic::error(span, message)
            .hint(format!("A line can start with {}.", join_words(&verbs, "or")))
            .hint("If this line is a note for people, put `//` at its start.")
    })
}

/// A comment in another language's style.
fn foreign_comment(line: &Line) -> Option<Diagnostic> {
    let all = span_of(line.tokens);
    let text = line.text(all);
    let opener = ["/*", "<!--", "--", "\\\\", "#", ";", "%", "'", "\"", "/"]
        .into_iter()
        .find(|opener| text.starts_with(opener))?;
    let is_directive = opener == "--"
        && line
            .tokens
            .get(2)
            .is_some_and(|word| table::find("-", Some(&word.keyword(line.source))).is_some());
    let note = text
        .trim_start_matches(|mark| opener.contains(mark))
        .trim_end_matches("*/")
        .trim_end_matches("-->")
        .trim();
    (!is_directive).then(|| {
        Diagnostic::error(
            Span::new(all.start, all.start + opener.len()),
            format!("In Nini a comment starts with `//`, not with `{opener}`."),
        )
        .replacing(line.source, all, &format!("// {note}"))
    })
}

/// Something before a good instruction, such as a bullet or a line number; or no word at all.
fn stray_opening(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let is_filler = |token: &Token| {
        token.kind != Kind::Word
            || ["set", "the", "please", "now", "then", "use", "change"]
                .contains(&&*token.keyword(line.source))
    };
    let fillers = line.tokens.iter().take(3).take_while(|token| is_filler(token)).count();
    let opens = |count: usize| {
        let rest = &line.tokens[count..];
        let is_verb = |token: &Token| table::nouns(&token.keyword(line.source)).next().is_some();
        parser::head(line.source, rest).is_some() || rest.first().is_some_and(is_verb)
    };
    if let Some(count) = (1..=fillers).find(|&count| opens(count)) {
        let stray = span_of(&line.tokens[..count]);
        let message = match first.is('-') {
            true => {
                "Only `- rotate`, `- center` and `- order` start with a dash, and with just one."
                    .to_owned()
            }
            false => {
                format!("{} does not belong at the start of this line.", quote(line.text(stray)))
            }
        };
        let gap = Span::new(stray.start, line.tokens[count].span.start);
        return Some(Diagnostic::error(stray, message).replacing(line.source, gap, ""));
    }
    if first.is('{') || first.is('}') || (first.is(']') && line.tokens.len() == 1) {
        return Some(
            Diagnostic::error(first.span, "Nini does not put lines inside brackets.")
                .hint("`repeat` repeats only the next instruction. Delete this bracket."),
        );
    }
    let as_sum = maths::check_maths_outside_calc(line).err();
    as_sum.filter(|_| first.kind != Kind::Word && !first.is('-'))
}

/// The first word is right, and the second is not.
fn second_word(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let verb = if first.is('-') { "-".into() } else { first.keyword(line.source) };
    let nouns: Vec<&str> = table::nouns(&verb).collect();
    let choices = join_words(&nouns.iter().map(|noun| quote(noun)).collect::<Vec<_>>(), "or");
    let hint = format!("After `{verb}` comes {choices}.");
    nouns.first()?;

    // A word or a mark may have slipped in between: `draw a circle`, `draw red circle`, `pen.size`.
    let at_noun = |index: usize| {
        line.tokens.get(index).is_some_and(|token| nouns.contains(&&*token.keyword(line.source)))
    };
    if let Some(index) = (2..=3).find(|&index| at_noun(index)) {
        let extra = span_of(&line.tokens[1..index]);
        let gap = Span::new(first.span.end, line.tokens[index].span.start);
        let error = Diagnostic::error(
            extra,
            format!("{} does not belong after `{verb}`.", quote(line.text(extra))),
        );
        let tool = if verb == "paint" { "brush" } else { "pen" };
        let advice = Color::named(line.text(extra)).map(|_| {
            format!("Choose the colour on a line above: `{tool} color {}`.", line.text(extra))
        });
        return Some(error.hint(advice.unwrap_or(hint)).replacing(line.source, gap, " "));
    }
    let Some(second) = line.tokens.get(1).filter(|token| {
        token.kind == Kind::Word && !is_color(line, token) && !is_numeric(line, token)
    }) else {
        return Some(missing_second_word(line, &verb, &nouns, hint));
    };
    let (word, written) = (second.keyword(line.source), quote(line.text(second.span)));
    if let Some(error) = wrong_pairing(line, &verb, &word) {
        return Some(error);
    }
    let what = if nouns.contains(&"circle") {
        format!("a shape called {written}")
    } else {
        format!("{written} after `{verb}`")
    };
    let error = Diagnostic::error(second.span, format!("I don't know {what}."));
    if let Some(noun) = nouns.iter().find(|noun| {
        word.strip_prefix(**noun).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    }) {
        return Some(error.hint("Leave a space before the number.").replacing(
            line.source,
            second.span,
            &format!("{noun} {}", &word[noun.len()..]),
        ));
    }
    Some(match vocabulary::meant(&word, &nouns, NOUNS) {
        Some(noun) => {
            let error = error.hint(format!("Did you mean `{noun}`?"));
            match (&*word, line.tokens.last()) {
                ("square", Some(side))
                    if line.tokens.iter().filter(|token| token.spaced).count() == 4 =>
                {
                    let rest = line.text(Span::new(second.span.end, side.span.end));
                    error.replacing(
                        line.source,
                        second.span.to(side.span),
                        &format!("box{rest} {}", line.text(side.span)),
                    )
                }
                _ => error.replacing(line.source, second.span, noun),
            }
        }
        None => error.hint(hint),
    })
}

fn missing_second_word(line: &Line, verb: &str, nouns: &[&str], hint: String) -> Diagnostic {
    let first = line.tokens[0].span;
    let error = Diagnostic::error(first, format!("A word is missing after `{verb}`.")).hint(hint);
    let name = match line.tokens.get(1) {
        Some(value) if is_color(line, value) => match verb {
            "draw" => "pen color".to_owned(),
            "paint" => "brush color".to_owned(),
            "-" => return error,
            _ => format!("{verb} color"),
        },
        Some(value) if is_numeric(line, value) && nouns.contains(&"size") => {
            format!("{verb} size")
        }
        _ => return error,
    };
    error.replacing(line.source, first, &name)
}

/// Two good words that do not go together.
fn wrong_pairing(line: &Line, verb: &str, noun: &str) -> Option<Diagnostic> {
    let noun = vocabulary::translate(noun, NOUNS).filter(|&meant| meant == "size").unwrap_or(noun);
    let (message, name) = match (verb, noun) {
        ("paint", "line") => ("A line has no inside to paint. Use `draw line`.", "draw line"),
        ("brush" | "draw", "size") => ("Only the pen has a size. Use `pen size`.", "pen size"),
        ("draw", "color") => {
            ("`draw` takes its colour from the pen. Use `pen color`.", "pen color")
        }
        ("paint", "color") => {
            ("`paint` takes its colour from the brush. Use `brush color`.", "brush color")
        }
        _ => return None,
    };
    let words = span_of(&line.tokens[..2]);
    Some(Diagnostic::error(words, message).replacing(line.source, words, name))
}

/// The first word is not one that starts a line.
fn first_word(line: &Line) -> Option<Diagnostic> {
    let first = line.tokens[0];
    let (word, written) = (first.keyword(line.source), quote(line.text(first.span)));
    let second = line.tokens.get(1);
    let mend = |message: String, span: Span, text: &str| {
        Some(Diagnostic::error(span, message).replacing(line.source, span, text))
    };
    let unknown = format!("I don't know an instruction called {written}.");

    if let Some(second) = second
        && let Some(swapped) = table::find(&second.keyword(line.source), Some(&word))
    {
        return mend(
            format!("These two words go the other way round: `{}`.", swapped.name),
            first.span.to(second.span),
            swapped.name,
        );
    }
    if let Some(apart) = run_together(&word) {
        return mend(format!("{unknown} Its words need a space between them."), first.span, &apart);
    }
    if let Some(advice) = vocabulary::absent(&word) {
        return Some(Diagnostic::error(first.span, format!("Nini has no {written}.")).hint(advice));
    }
    if table::find("-", Some(&word)).is_some() {
        return mend(
            format!("{written} needs a dash in front: `- {word}`."),
            first.span,
            &format!("- {word}"),
        );
    }
    if word == "color" || is_color(line, &first) {
        let name = if word == "color" {
            "pen color".to_owned()
        } else {
            format!("pen color {}", line.text(first.span))
        };
        return mend(
            "Say what gets this colour: `pen color`, `brush color` or `paper color`.".to_owned(),
            first.span,
            &name,
        );
    }
    if word == "size" {
        let name = if line.tokens.len() > 2 { "paper size" } else { "pen size" };
        return mend(
            "Say what gets this size: `pen size` or `paper size`.".to_owned(),
            first.span,
            name,
        );
    }
    let shapes: Vec<&str> = table::nouns("draw").collect();
    let is_shape = shapes.contains(&&*word)
        || vocabulary::translate(&word, NOUNS).is_some_and(|noun| shapes.contains(&noun));
    let opening = (!is_shape).then(|| opening_meant(line, &word)).flatten();
    if let Some(opening) = opening {
        // `background color red` has the second word already.
        let repeats =
            second.filter(|second| opening.ends_with(&format!(" {}", second.keyword(line.source))));
        let span = repeats.map_or(first.span, |second| first.span.to(second.span));
        return Some(
            Diagnostic::error(first.span, unknown)
                .hint(format!("Did you mean `{opening}`?"))
                .replacing(line.source, span, &opening),
        );
    }
    let shape = vocabulary::meant(&word, &shapes, NOUNS).filter(|noun| shapes.contains(noun))?;
    let message = match shape {
        "line" => "Put `draw` before a line: `draw line`.".to_owned(),
        _ => format!(
            "Say how to make this shape: `draw {shape}` for an outline, or `paint {shape}` for a solid one."
        ),
    };
    mend(message, first.span, &format!("draw {shape}"))
}

fn opening_meant(line: &Line, word: &str) -> Option<String> {
    let second = line.tokens.get(1);
    let next_word = second.map(|token| token.keyword(line.source)).unwrap_or_default();
    // The second word tells `pan color` from `pan circle`.
    let mut verbs = table::verbs();
    let fitting: Vec<&str> = verbs
        .iter()
        .copied()
        .filter(|verb| table::find(verb, Some(&next_word)).is_some())
        .collect();
    verbs.extend(["help", "calc"].into_iter().filter(|_| word.len() <= 4).chain(table::nouns("-")));
    let meant = vocabulary::meant(word, &fitting, &[])
        .or_else(|| vocabulary::meant(word, &verbs, OPENINGS))?;
    let sets_color = next_word == "color" || second.is_some_and(|token| is_color(line, token));
    Some(match meant {
        "paint" if sets_color => "brush color".to_owned(),
        "draw" if sets_color => "pen color".to_owned(),
        "rotate" | "center" | "order" => format!("- {meant}"),
        _ => meant.to_owned(),
    })
}

/// `papersize`, `draw_circle`, `fillRect` or `repeat10` with the space put back.
pub(super) fn run_together(word: &str) -> Option<String> {
    let openings = table::verbs()
        .into_iter()
        .chain(OPENINGS.iter().flat_map(|(_, others)| others.iter().copied()));
    let is_noun = |rest: &str| {
        let rest = rest.replace("colour", "color");
        vocabulary::translate(&rest, NOUNS).is_some()
            || INSTRUCTIONS.iter().any(|instruction| instruction.words().1 == Some(&rest))
    };
    let split = |opening: &str| {
        let rest = word.strip_prefix(opening)?.trim_start_matches('_');
        (is_noun(rest) || rest.parse::<u32>().is_ok()).then(|| format!("{opening} {rest}"))
    };
    openings.filter(|_| vocabulary::translate(word, OPENINGS).is_none()).find_map(split)
}

fn is_numeric(line: &Line, token: &Token) -> bool {
    line.text(token.span).starts_with(|first: char| first.is_ascii_digit())
}

fn is_color(line: &Line, token: &Token) -> bool {
    token.kind == Kind::Hex || Color::named(line.text(token.span)).is_some()
}
