//! Values that are missing, extra, of the wrong kind or out of range.

use super::{colors, maths, punctuation, vocabulary};
use crate::color::Color;
use crate::languages::nini::arguments::{Counter, Reader, fits};
use crate::languages::nini::parser::{Argument, Call};
use crate::languages::nini::table::{self, Figure, Form, Kind, Op, Parameter};
use crate::languages::nini::value::{LARGEST, Value, number_text};
use crate::languages::nini::{lexer, scope};
use crate::message::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::message::suggest;
use crate::message::words::{join_words, quote};

/// The `values` of `call` fit no form. `form` is the nearest, and its first `fitting` values fit.
pub(in crate::languages::nini) fn misfit(
    reader: &Reader,
    call: &Call,
    values: &[Value],
    form: Form,
    fitting: usize,
) -> Diagnostic {
    let source = reader.source;
    let end = call.arguments.last().map_or(call.head, |last| last.span).end;
    let usage = || {
        let usages: Vec<String> = call
            .instruction
            .forms
            .iter()
            .map(|form| format!("`{}`", call.instruction.usage(&form[..table::required(form)])))
            .collect();
        format!("It is written like this: {}.", join_words(&usages, "or"))
    };
    let Some((argument, value)) = call.arguments.get(fitting).zip(values.get(fitting)) else {
        let missing = &form[fitting..table::required(form)];
        let nouns: Vec<String> =
            missing.iter().map(|parameter| format!("the {}", parameter.noun)).collect();
        let examples: String =
            missing.iter().flat_map(|parameter| [" ", parameter.example]).collect();
        let (here, still) = (Span::new(end, end), if fitting > 0 { "still " } else { "" });
        let message =
            format!("`{}` {still}needs {}.", call.instruction.name, join_words(&nouns, "and"));
        return Diagnostic::error(here, message).hint(usage()).replacing(source, here, &examples);
    };
    let rest = Span::new(argument.span.start, end);
    if form[0].kind == Kind::Color {
        return color_misfit(reader, call, values, Span::new(call.arguments[0].span.start, end));
    }
    if let Some(error) = misplaced_color(source, call, argument, value) {
        return error;
    }
    let Some(parameter) = form.get(fitting) else {
        return extra(source, call, fitting, rest).hint(usage());
    };
    let subject = format!("The {}", parameter.noun);
    let error = match parameter.kind {
        Kind::Pair => wrong_kind(
            reader,
            argument.span,
            value,
            &subject,
            "two numbers in square brackets, like `[0,0]`",
        ),
        _ => not_a_number(reader, argument.span, value, &subject),
    };
    if error.fix.is_some() {
        return error;
    }
    let all = Span::new(call.head.end, end);
    match rearranged(source, call, values, all)
        .filter(|text| text.trim() != all.text(source).trim())
    {
        Some(text) => error.replacing(source, all, &text),
        None => error.hint(usage()),
    }
}

/// The values under `all` set out as a form takes them: without stray words, in another order,
/// or with other brackets. It starts with a space.
fn rearranged(source: &str, call: &Call, values: &[Value], all: Span) -> Option<String> {
    let texts = call.arguments.iter().map(|argument| argument.span.text(source));
    let is_stray =
        |text: &str, value: &Value| matches!(value, Value::Text(_)) && !text.starts_with('$');
    let kept: Vec<(&str, &Value)> =
        texts.zip(values).filter(|(text, value)| !is_stray(text, value)).collect();
    let in_order = |form: &Form| {
        let mut left = kept.clone();
        let mut take = |parameter| {
            Some(left.remove(left.iter().position(|(_, value)| fits(parameter, value))?).0)
        };
        let taken: Vec<&str> = form.iter().map_while(&mut take).collect();
        (left.is_empty() && taken.len() >= table::required(form))
            .then(|| format!(" {}", taken.join(" ")))
    };
    let reshaped = |text: &str| {
        punctuation::reshape(text, &lexer::tokens(text, Span::new(0, text.len())), call.instruction)
    };
    let is_arc = matches!(call.instruction.op, Op::Draw(Figure::Arc) | Op::Paint(Figure::Arc));
    let oval = is_arc.then(|| as_arc(&kept)).flatten();
    oval.or_else(|| call.instruction.forms.iter().find_map(in_order))
        .or_else(|| reshaped(all.text(source)))
}

/// An arc with one radius, or an oval as other languages write it.
fn as_arc(values: &[(&str, &Value)]) -> Option<String> {
    use Value::{Number, Pair};
    match values {
        [(middle, Pair(_)), (radius, Number(_))] => {
            Some(format!(" {middle} [{radius},{radius}] [0,100]"))
        }
        [(middle, Pair(_)), (radius, Number(_)), (ends, Pair(_))] => {
            Some(format!(" {middle} [{radius},{radius}] {ends}"))
        }
        [(middle, Pair(_)), (across, Number(_)), (up, Number(_)), angle @ ..]
            if angle.len() < 2 =>
        {
            let angle = angle.first().map_or("", |(text, _)| text);
            Some(format!(" {middle} [{across},{up}] [0,100] {angle}"))
        }
        _ => None,
    }
}

/// A colour among a shape's values.
fn misplaced_color(
    source: &str,
    call: &Call,
    argument: &Argument,
    value: &Value,
) -> Option<Diagnostic> {
    let tool = match call.instruction.op {
        Op::Draw(_) => "pen",
        Op::Paint(_) => "brush",
        _ => return None,
    };
    let written = argument.span.text(source);
    let has_enough =
        call.instruction.forms.iter().any(|form| call.arguments.len() > table::required(form));
    (has_enough && value.color().is_some()).then(|| {
        Diagnostic::error(
            argument.span,
            format!("A shape takes no colour of its own: it uses the {tool}."),
        )
        .hint(format!("Choose the colour on a line above: `{tool} color {written}`."))
        .replacing(source, with_space_before(source, argument.span), "")
    })
}

fn extra(source: &str, call: &Call, fitting: usize, rest: Span) -> Diagnostic {
    let error = Diagnostic::error(
        rest,
        format!(
            "{} is extra: `{}` has all its values already.",
            quote(rest.text(source)),
            call.instruction.name
        ),
    );
    if rest.text(source).starts_with('-') {
        let sum = call.arguments[fitting - 1].span.to(rest);
        return maths::taking_away(source, sum);
    }
    error.replacing(source, rest, "")
}

/// The values under `all` should have been one colour, or one colour and a signature.
fn color_misfit(reader: &Reader, call: &Call, values: &[Value], all: Span) -> Diagnostic {
    let (source, first) = (reader.source, call.arguments[0].span);
    let is_sign = call.instruction.op == Op::Sign;
    let written = first.text(source);
    if written.starts_with('$') && values[0].color().is_none() {
        let cure = colors::meant(&values[0].to_string()).map(|color| mend_data(written, &color));
        return wrong_kind(reader, first, &values[0], "The value", "a colour")
            .hint(cure.unwrap_or(colors::ADVICE.into()));
    }
    if let Some(error) = missing_dollar(reader, first) {
        return error;
    }
    if lexer::keyword(written) == "color" && values.len() > 1 {
        let gap = Span::new(first.start, call.arguments[1].span.start);
        return Diagnostic::error(first, format!("The word `{written}` is extra here."))
            .replacing(source, gap, "");
    }
    if is_sign {
        let two_words = all.text(source).split_inclusive(' ').take(2).map(str::len).sum::<usize>();
        let two_words =
            Span::new(all.start, all.start + all.text(source)[..two_words].trim_end().len());
        let known = [two_words, first]
            .into_iter()
            .find(|span| colors::tidied(span.text(source)).is_some_and(|color| color.len() > 5));
        let misspelt = (values.len() > 1
            && written.len() > 2
            && written == written.to_lowercase()
            && suggest::closest(written, Color::names())
                .is_some_and(|name| strsim::osa_distance(written, name) == 1))
        .then_some(first);
        return known
            .or(misspelt)
            .map(|span| colors::unknown(source, span, span.text(source)))
            .unwrap_or_else(|| {
                Diagnostic::error(first, "`sign` needs a colour first, and then the text.")
                    .replacing(source, Span::new(first.start, first.start), "black ")
            });
    }
    let numbers: Vec<f64> = values
        .iter()
        .filter_map(|value| if let Value::Number(number) = value { Some(*number) } else { None })
        .collect();
    if let Some(hex) = colors::from_channels(&numbers) {
        return Diagnostic::error(all, "Nini writes red, green and blue as one hex colour.")
            .replacing(source, all, &hex);
    }
    if values[0].color().is_some() && colors::tidied(all.text(source)).is_none() {
        let rest = Span::new(call.arguments[1].span.start, all.end);
        return extra(source, call, 1, rest);
    }
    if !matches!(values[0], Value::Text(_)) && colors::tidied(all.text(source)).is_none() {
        return wrong_kind(reader, first, &values[0], "The value", "a colour").hint(colors::ADVICE);
    }
    colors::unknown(source, all, all.text(source))
}

pub(in crate::languages::nini) fn not_a_number(
    reader: &Reader,
    span: Span,
    value: &Value,
    subject: &str,
) -> Diagnostic {
    let error = wrong_kind(reader, span, value, subject, "a number");
    let Value::Text(text) = value else { return error };
    match number_meant(text).filter(|_| error.fix.is_none()) {
        Some(number) if span.text(reader.source).starts_with('$') => {
            error.hint(mend_data(span.text(reader.source), &number))
        }
        Some(number) => {
            error.hint("Write just the number, in digits.").replacing(reader.source, span, &number)
        }
        None => error,
    }
}

/// The number or numbers in `ten`, `5O`, `50px` or `80x40`.
fn number_meant(text: &str) -> Option<String> {
    let text = text.trim_matches(punctuation::QUOTES);
    let spelt = vocabulary::NUMBERS.iter().position(|word| word.eq_ignore_ascii_case(text));
    let zeroed =
        text.replace(['o', 'O'], "0").parse().ok().filter(|number: &f64| number.is_finite());
    let is_numeric =
        |character: char| character.is_ascii_digit() || character == '.' || character == '-';
    let parts: Vec<&str> = text
        .split(|character| !is_numeric(character))
        .filter(|part| part.parse::<f64>().is_ok())
        .collect();
    let stripped = (text.starts_with(is_numeric) && !parts.is_empty()).then(|| parts.join(" "));
    spelt.map(|number| number.to_string()).or(zeroed.map(number_text)).or(stripped)
}

fn mend_data(variable: &str, value: &str) -> String {
    format!("Change the line that makes it to {}.", quote(&format!("data {variable} {value}")))
}

fn wrong_kind(
    reader: &Reader,
    span: Span,
    value: &Value,
    subject: &str,
    wanted: &str,
) -> Diagnostic {
    let written = span.text(reader.source);
    let found = if written.starts_with('$') {
        format!("{} holds", quote(written))
    } else {
        "this is".to_owned()
    };
    let error = || {
        Diagnostic::error(
            span,
            format!("{subject} must be {wanted}, but {found} {}.", value.in_words()),
        )
    };
    missing_dollar(reader, span).unwrap_or_else(error)
}

fn missing_dollar(reader: &Reader, span: Span) -> Option<Diagnostic> {
    let word = span.text(reader.source);
    reader.scope.get(word).map(|_| {
        Diagnostic::error(span, format!("The variable {} needs its `$` in front.", quote(word)))
            .replacing(reader.source, span, &format!("${word}"))
    })
}

pub(in crate::languages::nini) fn unknown_variable(
    reader: &Reader,
    name: &str,
    span: Span,
) -> Diagnostic {
    let error = Diagnostic::error(
        span,
        format!("There is no variable called {}.", quote(&format!("${name}"))),
    )
    .of_kind(DiagnosticKind::UnknownVariable);
    let paper = scope::paper_variables();
    let of_paper = || {
        let exact = paper
            .iter()
            .map(|(known, _)| known.as_str())
            .find(|known| known.eq_ignore_ascii_case(name));
        exact.or_else(|| {
            vocabulary::translate(
                &name.to_lowercase(),
                &[("PW", &["paperwidth"]), ("PH", &["paperheight"])],
            )
        })
    };
    if let Some(known) = suggest::closest(name, reader.scope.own_names()).or_else(of_paper) {
        let case = if known.to_lowercase() == name.to_lowercase() {
            " Big and small letters are different."
        } else {
            ""
        };
        return error.hint(format!("Did you mean `${known}`?{case}")).replacing(
            reader.source,
            span,
            &format!("${known}"),
        );
    }
    if Color::named(name).is_some() {
        return error.hint("A colour's name needs no `$`.").replacing(reader.source, span, name);
    }
    error.hint(format!(
        "Make it on a line above this one, like this: {}.",
        quote(&format!("data ${name} 50"))
    ))
}

pub(in crate::languages::nini) fn no_counter(span: Span, counter: Counter) -> Diagnostic {
    let (message, cure) = match counter {
        Counter::Skipped => (
            "`#` has no value here, because `repeat` does not repeat a line that starts with a dash.",
            "Use `#` in the shape's own line, like this: `paint box [0,0] 80 10 calc(# * 30)`.",
        ),
        Counter::UsedUp => (
            "`#` has no value here: `repeat` repeats only one instruction, and the one above used it up.",
            "Move the `repeat` to just above this line, or give this line a `repeat` of its own.",
        ),
        _ => (
            "`#` counts the rounds of a `repeat`, but this line is not repeated.",
            "Put a line such as `repeat 10` straight above it.",
        ),
    };
    Diagnostic::error(span, message).hint(cure)
}

pub(in crate::languages::nini) fn out_of_range(
    source: &str,
    span: Span,
    number: f64,
) -> Diagnostic {
    let (written, number_text) = (span.text(source), number_text(number));
    let subject = if written.parse::<f64>().is_ok() {
        format!("{} is", quote(written))
    } else {
        format!("{} comes to {number_text}, which is", quote(written))
    };
    let (fault, cure) = if number > 0.0 { ("big", "smaller") } else { ("far below 0", "bigger") };
    Diagnostic::error(span, format!("{subject} too {fault}.")).hint(format!(
        "Nini's numbers have a limit: they go from -{LARGEST} to {LARGEST}. Use a {cure} one."
    ))
}

/// Fails if `number` is negative or has a fraction where `parameter` allows none.
pub(in crate::languages::nini) fn check_number(
    source: &str,
    parameter: &Parameter,
    argument: &Argument,
    number: f64,
) -> Result<(), Diagnostic> {
    let (wanted, mended) = match parameter.kind {
        Kind::Size | Kind::Count if number < 0.0 => ("0 or more", -number),
        // A sum such as 0.1 * 30 misses its whole number by a hair.
        Kind::Count if (number - number.round()).abs() > 1e-9 => ("a whole number", number.round()),
        _ => return Ok(()),
    };
    let error = Diagnostic::error(
        argument.span,
        format!("The {} must be {wanted}, but this is {}.", parameter.noun, number_text(number)),
    );
    Err(match argument.span.text(source).parse::<f64>() {
        Ok(_) => error.replacing(source, argument.span, &number_text(mended)),
        Err(_) if number < 0.0 => {
            error.hint("It cannot be negative. Check the sum or the variable that gives it.")
        }
        Err(_) => error.hint("Put `round( )` around the sum, inside `calc`."),
    })
}

fn with_space_before(source: &str, span: Span) -> Span {
    Span::new(source[..span.start].trim_end_matches(' ').len(), span.end)
}
