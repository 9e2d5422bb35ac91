//! Maths outside `calc`, and mistakes inside it.

use super::{mixing, numbers, random};
use crate::languages::nini::functions::{self, FUNCTIONS};
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::table::Op;
use crate::languages::reference::value_names;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{all_of, quote};
use crate::{phrase, tr};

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
            phrase!("The width and the height have just a space between them."),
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
        let message = tr!(
            "I don't know {word}. Did you mean `calc`?",
            word = quote(line.text(tokens[0].span))
        );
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
    Err(Diagnostic::error(span, phrase!("Maths only works inside `calc( )`.")).replacing(
        line.source,
        span,
        &sum,
    ))
}

/// `$x -5` under `span`, where only one value can stand.
pub(super) fn taking_away(source: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, phrase!("To take one number from another, use `calc( )`.")).replacing(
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
        let message = tr!("This sum needs a number after {text}.", text = quote(line.text(before)));
        return Diagnostic::error(line.peek().map_or(before, |token| token.span), message)
            .hint(phrase!("A whole sum looks like this: `calc(10 * 2)`."));
    };
    let text = line.text(token.span);
    let error = |message: String| Diagnostic::error(token.span, message);
    if token.kind == Kind::Hex {
        return error(tr!("{text} is not a number.", text = quote(text)))
            .hint(phrase!("`#` stands by itself. To multiply it, write `*`."))
            .replacing(
                line.source,
                token.span,
                &format!("# * {}", text.trim_start_matches(['#', 'x', 'X'])),
            );
    }
    if token.kind != Kind::Word {
        return error(tr!("A sum uses round brackets only, like this: `calc((1 + 2) * 3)`.")).hint(
            phrase!("For a point, give each number its own sum: `[calc(1 + 2),calc(3 * 4)]`."),
        );
    }
    if line.rest().get(1).is_some_and(|next| next.is('(')) {
        let names = FUNCTIONS.iter().map(|function| function.name);
        let error = error(tr!("There is no maths function called {word}.", word = quote(text)));
        return match suggest::closest(text, names.clone()) {
            Some(name) => error
                .hint(tr!("Did you mean `{word}`?", word = name))
                .naming(name)
                .replacing(line.source, token.span, name),
            None => error.hint(tr!(
                "The functions are {functions}.",
                functions = all_of(&names.collect::<Vec<_>>())
            )),
        };
    }
    if let Some(number) = numbers::lookalike(text) {
        return error(tr!("{text} has a letter in place of a digit.", text = quote(text)))
            .replacing(line.source, token.span, &number);
    }
    if text.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        let digits = text
            .split(|character: char| !character.is_ascii_digit() && character != '.')
            .filter(|part| !part.is_empty());
        return error(tr!("{text} is not a number.", text = quote(text))).replacing(
            line.source,
            token.span,
            &digits.collect::<Vec<_>>().join(" * "),
        );
    }
    let error = error(tr!(
        "{text} is not a number. A variable's name starts with `$`.",
        text = quote(text)
    ));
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
            phrase!("In Nini, divide is written `/`. Two of them start a comment."),
        )
        .replacing(line.source, slashes, "/");
    }
    let Some((token, length)) = line.peek().zip(bracket_length(&line.tokens[open..])) else {
        return Diagnostic::error(
            line.tokens[open].span,
            phrase!("This `(` needs a `)` to close it."),
        )
        .replacing(line.source, here, ")");
    };
    let text = line.text(token.span);
    let (message, operator) = match (token.kind, text) {
        (Kind::Symbol('^'), _) => (phrase!("In Nini, a power is written `**`."), "**"),
        (_, "×" | "·" | "x" | "X" | "times") => (phrase!("In Nini, times is written `*`."), "*"),
        (_, "÷" | ":" | "\\") => (phrase!("In Nini, divide is written `/`."), "/"),
        (_, "plus") => (phrase!("In Nini, plus is written `+`."), "+"),
        (_, "minus") => (phrase!("In Nini, minus is written `-`."), "-"),
        (_, "mod") => (phrase!("In Nini, the remainder is written `%`."), "%"),
        (Kind::Symbol(','), _) => {
            let error = Diagnostic::error(
                token.span,
                phrase!("A sum has no commas. A number with a fraction has a dot."),
            );
            let is_fraction = !line.rest()[1].spaced;
            return if is_fraction { error.replacing(line.source, token.span, ".") } else { error };
        }
        (Kind::Symbol(mark), _) if mark != '(' => {
            return Diagnostic::error(
                token.span,
                tr!("{text} does not belong in a sum.", text = quote(text)),
            )
            .hint(phrase!("A sum can use `+`, `-`, `*`, `/`, `%` and `**`."));
        }
        (_, _) if text.starts_with('x') && text[1..].parse::<f64>().is_ok() => {
            let times = Span::new(token.span.start, token.span.start + 1);
            return Diagnostic::error(times, phrase!("In Nini, times is written `*`.")).replacing(
                line.source,
                times,
                "* ",
            );
        }
        _ if token.spaced
            && line.word(open.saturating_sub(1)) == "random"
            && !line.tokens[open..open + length].iter().any(|token| token.is(',')) =>
        {
            return Diagnostic::error(token.span, random::NO_COMMA).naming("random").replacing(
                line.source,
                here,
                ",",
            );
        }
        _ => {
            let message =
                tr!("A sign such as `*` or `+` is missing before {text}.", text = quote(text));
            let error = Diagnostic::error(token.span, message);
            // `2(3)` and `2$r` multiply, as at school. In `2 3` the sign could be any.
            if token.spaced && token.is_number() {
                return error;
            }
            return error.replacing(line.source, Span::new(end, token.span.start), " * ");
        }
    };
    Diagnostic::error(token.span, message).replacing(line.source, token.span, operator)
}

/// `calc` or a function, just before `line.at`, has no `(`.
pub(in crate::languages::nini) fn missing_brackets(line: &Line) -> Diagnostic {
    let name = line.tokens[line.at - 1];
    let word = name.keyword(line.source);
    let (function, usage) = functions::find(&word)
        .map_or(("calc", "calc(1 + 2)"), |function| (function.name, function.usage));
    let error = Diagnostic::error(
        name.span,
        tr!(
            "`{function}` needs round brackets after it, like this: `{example}`.",
            function,
            example = value_names(usage)
        ),
    )
    .naming(function);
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
