//! Maths outside `calc`, and mistakes inside it.

use super::{mixing, numbers, random};
use crate::languages::nini::functions::{self, FUNCTIONS};
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::table::Op;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{join_words, quote};

/// Fails if a sum that is not wrapped in `calc` starts at `line.at`.
pub(in crate::languages::nini) fn check_maths_outside_calc(line: &Line) -> Result<(), Diagnostic> {
    let tokens = line.rest();

    let Some(first) = operand_length(tokens).filter(|_| !line.takes_color()) else { return Ok(()) };
    let mut length = first;
    while is_operator(&tokens[length..])
        && let Some(operand) = operand_length(&tokens[length + 1..])
    {
        length += 1 + operand;
    }
    let span = span_of(&tokens[..length]);
    if let [_, _, width, times, height] = line.tokens
        && line.instruction.is_some_and(|instruction| instruction.op == Op::PaperSize)
        && (times.is('*') || times.is('×'))
    {
        return Err(Diagnostic::error(
            times.span,
            "The width and the height have just a space between them.",
        )
        .replacing(line.source, Span::new(width.span.end, height.span.start), " "));
    }
    let word = tokens[0].keyword(line.source);
    let is_call = first > 1
        && tokens[0].kind == Kind::Word
        && !functions::opens_sum(&word)
        && mixing::model(&word).is_none();
    if is_call
        && (suggest::likeliest(&word, ["calc"]).is_some()
            || ["calculate", "math", "maths", "eval", "sum"].contains(&&*word))
    {
        let message =
            format!("I don't know {}. Did you mean `calc`?", quote(line.text(tokens[0].span)));
        return Err(Diagnostic::error(tokens[0].span, message).replacing(
            line.source,
            tokens[0].span,
            "calc",
        ));
    }
    let is_bracketed = tokens[0].is('(')
        && !tokens[..first].iter().any(|token| token.is(','))
        && (2..first).any(|at| is_operator(&tokens[at..first]));
    let sum = if length > first || is_call || word == "pi" {
        format!("calc({})", line.text(span))
    } else if is_bracketed {
        format!("calc{}", line.text(span))
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(span, "Maths only works inside `calc( )`.").replacing(
        line.source,
        span,
        &sum,
    ))
}

/// `$x -5` under `span`, where only one value can stand.
pub(super) fn taking_away(source: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, "To take one number from another, use `calc( )`.").replacing(
        source,
        span,
        &format!("calc({})", span.text(source)),
    )
}

/// How many of `tokens` make the operand at their start.
pub(in crate::languages::nini) fn operand_length(tokens: &[Token]) -> Option<usize> {
    let signs = usize::from(matches!(tokens, [sign, next, ..] if sign.is('-') && !next.spaced));
    let length = match &tokens[signs..] {
        [word, open, ..] if word.kind == Kind::Word && open.is('(') && !open.spaced => {
            1 + bracket_length(&tokens[signs + 1..])?
        }
        [open, ..] if open.is('(') => bracket_length(&tokens[signs..])?,
        [token, ..]
            if matches!(
                token.kind,
                Kind::Number(_) | Kind::Variable | Kind::Counter | Kind::Word
            ) =>
        {
            1
        }
        _ => return None,
    };
    Some(signs + length)
}

pub(in crate::languages::nini) fn bracket_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(token.is('(')) - i32::from(token.is(')'));
        depth == 0
    };
    tokens.iter().position(closes).map(|last| last + 1)
}

/// In `50 -20` the minus is a sign; in `50 - 20` and `50-20` it takes away.
fn is_operator(tokens: &[Token]) -> bool {
    match tokens {
        [minus, next, ..] if minus.is('-') => !minus.spaced || next.spaced,
        [token, ..] => matches!(
            token.kind,
            Kind::Power | Kind::Symbol('+' | '*' | '/' | '%' | '^' | '×' | '÷')
        ),
        [] => false,
    }
}

/// A number was expected at `line.at`, inside a sum.
pub(in crate::languages::nini) fn missing_operand(line: &Line) -> Diagnostic {
    let before = line.tokens[line.at.saturating_sub(1)].span;
    let Some(token) = line
        .peek()
        .filter(|token| matches!(token.kind, Kind::Word | Kind::Hex | Kind::Symbol('[' | '{')))
    else {
        let message = format!("This sum needs a number after {}.", quote(line.text(before)));
        return Diagnostic::error(line.peek().map_or(before, |token| token.span), message)
            .hint("A whole sum looks like this: `calc(10 * 2)`.");
    };
    let text = line.text(token.span);
    let error = |message: String| Diagnostic::error(token.span, message);
    if token.kind == Kind::Hex {
        return error(format!("{} is not a number.", quote(text)))
            .hint("`#` stands by itself. To multiply it, write `*`.")
            .replacing(
                line.source,
                token.span,
                &format!("# * {}", text.trim_start_matches(['#', 'x', 'X'])),
            );
    }
    if token.kind != Kind::Word {
        return error("A sum uses round brackets only, like this: `calc((1 + 2) * 3)`.".to_owned())
            .hint("For a point, give each number its own sum: `[calc(1 + 2),calc(3 * 4)]`.");
    }
    if line.rest().get(1).is_some_and(|next| next.is('(')) {
        let names = FUNCTIONS.iter().map(|function| function.name);
        let error = error(format!("There is no maths function called {}.", quote(text)));
        return match suggest::closest(text, names.clone()) {
            Some(name) => error.hint(format!("Did you mean `{name}`?")).replacing(
                line.source,
                token.span,
                name,
            ),
            None => error.hint(format!(
                "The functions are {}.",
                join_words(&names.collect::<Vec<_>>(), "and")
            )),
        };
    }
    if let Some(number) = numbers::lookalike(text) {
        return error(format!("{} has a letter in place of a digit.", quote(text))).replacing(
            line.source,
            token.span,
            &number,
        );
    }
    if text.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        let digits = text
            .split(|character: char| !character.is_ascii_digit() && character != '.')
            .filter(|part| !part.is_empty());
        return error(format!("{} is not a number.", quote(text))).replacing(
            line.source,
            token.span,
            &digits.collect::<Vec<_>>().join(" * "),
        );
    }
    let error =
        error(format!("{} is not a number. A variable's name starts with `$`.", quote(text)));
    error.replacing(line.source, token.span, &format!("${text}"))
}

/// An operator or the `)` for token `open` was expected at `line.at`.
pub(in crate::languages::nini) fn missing_operator(line: &Line, open: usize) -> Diagnostic {
    let end = line.since(open).end;
    let here = Span::new(end, end);
    let comment = line.text(Span::new(end, line.span.end)).trim_start();
    if comment.starts_with("//") && comment.contains(')') {
        let slashes = Span::new(line.span.end - comment.len(), line.span.end - comment.len() + 2);
        return Diagnostic::error(
            slashes,
            "In Nini, divide is written `/`. Two of them start a comment.",
        )
        .replacing(line.source, slashes, "/");
    }
    let Some((token, length)) = line.peek().zip(bracket_length(&line.tokens[open..])) else {
        return Diagnostic::error(line.tokens[open].span, "This `(` needs a `)` to close it.")
            .replacing(line.source, here, ")");
    };
    let text = line.text(token.span);
    let (meaning, operator) = match (token.kind, text) {
        (Kind::Symbol('^'), _) => ("a power", "**"),
        (_, "×" | "·" | "x" | "X" | "times") => ("times", "*"),
        (_, "÷" | ":" | "\\") => ("divide", "/"),
        (_, "plus") => ("plus", "+"),
        (_, "minus") => ("minus", "-"),
        (_, "mod") => ("the remainder", "%"),
        (Kind::Symbol(','), _) => {
            let error = Diagnostic::error(
                token.span,
                "A sum has no commas. A number with a fraction has a dot.",
            );
            let is_fraction = !line.rest()[1].spaced;
            return if is_fraction { error.replacing(line.source, token.span, ".") } else { error };
        }
        (Kind::Symbol(mark), _) if mark != '(' => {
            return Diagnostic::error(
                token.span,
                format!("{} does not belong in a sum.", quote(text)),
            )
            .hint("A sum can use `+`, `-`, `*`, `/`, `%` and `**`.");
        }
        (_, _) if text.starts_with('x') && text[1..].parse::<f64>().is_ok() => {
            let times = Span::new(token.span.start, token.span.start + 1);
            return Diagnostic::error(times, "In Nini, times is written `*`.").replacing(
                line.source,
                times,
                "* ",
            );
        }
        _ if token.spaced
            && line.word(open.saturating_sub(1)) == "random"
            && !line.tokens[open..open + length].iter().any(|token| token.is(',')) =>
        {
            return Diagnostic::error(token.span, random::NO_COMMA).replacing(
                line.source,
                here,
                ",",
            );
        }
        _ => {
            let message = format!("A sign such as `*` or `+` is missing before {}.", quote(text));
            let error = Diagnostic::error(token.span, message);
            // `2(3)` and `2$r` multiply, as at school. In `2 3` the sign could be any.
            if token.spaced && token.is_number() {
                return error;
            }
            return error.replacing(line.source, Span::new(end, token.span.start), " * ");
        }
    };
    Diagnostic::error(token.span, format!("In Nini, {meaning} is written `{operator}`.")).replacing(
        line.source,
        token.span,
        operator,
    )
}

/// `calc` or a function, just before `line.at`, has no `(`.
pub(in crate::languages::nini) fn missing_brackets(line: &Line) -> Diagnostic {
    let name = line.tokens[line.at - 1];
    let word = name.keyword(line.source);
    let usage = functions::find(&word).map_or("calc(1 + 2)", |function| function.usage);
    let error = Diagnostic::error(
        name.span,
        format!("`{word}` needs round brackets after it, like this: `{usage}`."),
    );
    let inside = match line.rest() {
        [open, inside @ .., close]
            if (open.is('[') && close.is(']')) || (open.is('{') && close.is('}')) =>
        {
            inside
        }
        [only, ..] if word != "calc" && only.spaced && operand_length(line.rest()) == Some(1) => {
            let gap = Span::new(name.span.end, only.span.end);
            return error.replacing(line.source, gap, &format!("({})", line.text(only.span)));
        }
        rest if word == "calc" && !rest.is_empty() && !rest.iter().any(|token| token.is(']')) => {
            rest
        }
        _ => return error,
    };
    error.replacing(
        line.source,
        Span::new(name.span.end, line.end().end),
        &format!("({})", line.text(span_of(inside))),
    )
}
