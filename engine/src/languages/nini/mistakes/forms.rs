//! Values that fit none of an instruction's forms: missing, extra or out of order.

use super::reshape::reshape;
use super::values::{Context, mend_data, missing_dollar, not_a_color, not_a_number, wrong_kind};
use super::{colors, maths, mixing, polygons};
use crate::languages::nini::lexer;
use crate::languages::nini::statement::{Argument, Call};
use crate::languages::nini::table::{self, Figure, Form, Kind, Op, Parameter};
use crate::languages::nini::value::{Value, spare_corners};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::{all_of, any_of, quote};
use crate::scene::Point;
use crate::{phrase, tr};

/// The `values` of `call` fit no form. `form` is the nearest, and its first `fitting` values fit.
pub(in crate::languages::nini) fn misfit(
    context: Context,
    call: &Call,
    values: &[Value],
    form: Form,
    fitting: usize,
) -> Diagnostic {
    let source = context.source;
    let end = call.arguments.last().map_or(call.head, |last| last.span).end;
    let Some((argument, value)) = call.arguments.get(fitting).zip(values.get(fitting)) else {
        return missing(source, call, values, form, Span::new(end, end));
    };
    let rest = Span::new(argument.span.start, end);
    if form[0].kind == Kind::Color {
        return color_misfit(context, call, values, Span::new(call.arguments[0].span.start, end));
    }
    if let Some(error) = misplaced_color(source, call, argument, value) {
        return error;
    }
    let Some(parameter) = form.get(fitting - spare_corners(call.instruction.op, values)) else {
        if call.instruction.op.figure() == Some(Figure::Polygon)
            && matches!(value, Value::Number(_))
        {
            return bare_corner(source, call.arguments[fitting - 1].span, argument.span);
        }
        return extra(source, call, fitting, rest).hint(usage(call));
    };

    let error = match parameter.kind {
        Kind::Pair => wrong_kind(
            context,
            argument.span,
            value,
            parameter.noun,
            // Translators: it completes "The end point must be ...".
            phrase!("two numbers in square brackets, like `[0,0]`"),
        ),
        _ => not_a_number(context, argument.span, value, parameter.noun),
    };
    if error.fix.is_some() {
        return error;
    }
    let all = Span::new(call.head.end, end);
    match rearranged(source, call, values, all)
        .filter(|text| text.trim() != all.text(source).trim())
    {
        Some(text) => error.replacing(source, all, &text),
        None => error.hint(usage(call)),
    }
}

fn usage(call: &Call) -> String {
    let instruction = call.instruction;
    let written = |form: &Form| format!("`{}`", instruction.pattern(form));
    let usages: Vec<String> = instruction.forms.iter().map(written).collect();
    let usages = any_of(&usages);
    match instruction.op.figure() {
        Some(Figure::Polygon) => {
            tr!("A polygon has three or more corners: {forms}.", forms = usages)
        }
        _ => tr!("It is written like this: {forms}.", forms = usages),
    }
}

/// All the values of `call` fit `form`, and more should follow at `end`.
fn missing(source: &str, call: &Call, values: &[Value], form: Form, end: Span) -> Diagnostic {
    let missing = &form[call.arguments.len()..table::required(form)];
    let nouns: Vec<String> = missing.iter().map(|parameter| parameter.noun.into()).collect();
    let (instruction, needed) = (call.instruction.name, all_of(&nouns));
    let message = if call.arguments.is_empty() {
        // Translators: {values} is a list, such as "the width and the height".
        tr!("`{instruction}` needs {values}.", instruction, values = needed)
    } else {
        // Translators: {values} is a list, such as "the width and the height".
        tr!("`{instruction}` still needs {values}.", instruction, values = needed)
    };
    let examples: String = match (missing, call.arguments.last()) {
        // Who gives one side means a square.
        ([height], Some(width)) if height.label == "height" => {
            format!(" {}", width.span.text(source))
        }
        _ => missing.iter().flat_map(|parameter| [" ", parameter.example]).collect(),
    };
    let error = Diagnostic::error(end, message).hint(usage(call));
    if would_not_show(call, values, missing) {
        error
    } else {
        error.replacing(source, end, &examples)
    }
}

/// Whether the examples for the `missing` points give a line no length, or a shape no inside.
fn would_not_show(call: &Call, values: &[Value], missing: &[Parameter]) -> bool {
    let given = |value: &Value| if let Value::Pair(point) = value { Some(*point) } else { None };
    let example = |parameter: &Parameter| {
        let (x, y) = parameter.example.trim_matches(['[', ']']).split_once(',')?;
        Some(Point::new(x.parse().ok()?, y.parse().ok()?))
    };
    let points: Vec<Point> =
        values.iter().filter_map(given).chain(missing.iter().filter_map(example)).collect();
    match (call.instruction.op.figure(), &points[..]) {
        (Some(Figure::Arc), _) | (_, [] | [_]) => false,
        (_, [start, end]) => start == end,
        _ => polygons::is_flat(&points),
    }
}

/// Two numbers after a polygon's corners, where only one angle can stand.
fn bare_corner(source: &str, x: Span, y: Span) -> Diagnostic {
    let corner = format!("[{},{}]", x.text(source), y.text(source));
    Diagnostic::error(x.to(y), phrase!("Each corner goes in square brackets, like `[0,0]`."))
        .replacing(source, x.to(y), &corner)
}

/// The values under `all` set out as a form takes them: in another order, with other brackets, or
/// after the point that was left out. It starts with a space.
fn rearranged(source: &str, call: &Call, values: &[Value], all: Span) -> Option<String> {
    let texts = call.arguments.iter().map(|argument| argument.span.text(source));
    let written: Vec<(&str, &Value)> = texts.zip(values).collect();
    let (instruction, text) = (call.instruction, all.text(source));
    if matches!(instruction.op, Op::Draw(Figure::Arc) | Op::Paint(Figure::Arc))
        && let Some(oval) = as_arc(&written)
    {
        return Some(oval);
    }
    let lacks_point = |form: &Form| {
        let sizes = &form[1..table::required(form)];
        (1..=sizes.len()).contains(&values.len())
            && sizes
                .iter()
                .zip(values)
                .all(|(size, value)| size.kind == Kind::Number && value.fits(size))
    };
    let in_middle = instruction.op.is_shape() && instruction.forms.iter().any(lacks_point);
    let ordered = instruction.forms.iter().find_map(|form| in_order(form, written.clone()));
    ordered
        .or_else(|| reshape(text, &lexer::tokens_of(text), instruction))
        .or_else(|| in_middle.then(|| format!(" [0,0] {}", text.trim_start())))
}

/// Every one of `values`, in the order that `form` wants them.
fn in_order(form: Form, mut values: Vec<(&str, &Value)>) -> Option<String> {
    let mut ordered = String::new();
    for parameter in form {
        match values.iter().position(|(_, value)| value.fits(parameter)) {
            Some(place) => ordered.extend([" ", values.remove(place).0]),
            None if parameter.kind == Kind::Angle => break,
            None => return None,
        }
    }
    values.is_empty().then_some(ordered)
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
    let (tool, message) = match call.instruction.op {
        Op::Draw(_) => ("pen", phrase!("A shape takes no colour of its own: it uses the pen.")),
        Op::Paint(_) => {
            ("brush", phrase!("A shape takes no colour of its own: it uses the brush."))
        }
        _ => return None,
    };
    let written = argument.span.text(source);
    let has_enough =
        call.instruction.forms.iter().any(|form| call.arguments.len() > table::required(form));
    if !has_enough || value.color().is_none() {
        return None;
    }
    let before = source[call.head.start..argument.span.start].trim_end();
    let mended = format!("{tool} color {written}\n{before}");
    let error = Diagnostic::error(argument.span, message);
    let error = error.hint(tr!(
        "Choose the colour on a line above: `{code}`.",
        code = format!("{tool} color {written}")
    ));
    Some(error.replacing(source, call.head.to(argument.span), &mended))
}

fn extra(source: &str, call: &Call, fitting: usize, rest: Span) -> Diagnostic {
    let error = Diagnostic::error(
        rest,
        tr!(
            "{text} is extra: `{instruction}` has all its values already.",
            text = quote(rest.text(source)),
            instruction = call.instruction.name
        ),
    );
    if rest.text(source).starts_with('-') {
        let sum = call.arguments[fitting - 1].span.to(rest);
        return maths::taking_away(source, sum);
    }
    error
}

/// The values under `all` should have been one colour, or one colour and a signature.
fn color_misfit(context: Context, call: &Call, values: &[Value], all: Span) -> Diagnostic {
    let (source, first) = (context.source, call.arguments[0].span);
    let is_sign = call.instruction.op == Op::Sign;
    let written = first.text(source);
    if written.starts_with('$') && values[0].color().is_none() {
        let cure = colors::meant(&values[0].to_string()).map(|color| mend_data(written, &color));
        return not_a_color(context, first, &values[0]).hint(cure.unwrap_or(colors::ADVICE.into()));
    }
    if let Some(error) = missing_dollar(context, first) {
        return error;
    }
    if lexer::keyword(written) == "color" && values.len() > 1 {
        let gap = Span::new(first.start, call.arguments[1].span.start);
        return Diagnostic::error(first, tr!("The word `{word}` is extra here.", word = written))
            .replacing(source, gap, "");
    }
    if is_sign {
        return signature_without_color(source, all);
    }
    if let Some(mix) = mixing::meant(all.text(source), &lexer::tokens_of(all.text(source))) {
        return mixing::misplaced(source, all, &mix);
    }
    if let Some(model) = mixing::model(written) {
        return mixing::wrong_count(all, model, values.len() - 1);
    }
    if values[0].color().is_some() && colors::surely_meant(all.text(source)).is_none() {
        let rest = Span::new(call.arguments[1].span.start, all.end);
        return extra(source, call, 1, rest);
    }
    if !matches!(values[0], Value::Text(_)) && colors::tidied(all.text(source)).is_none() {
        return not_a_color(context, first, &values[0]).hint(colors::ADVICE);
    }
    colors::unknown(source, all, all.text(source))
}

/// The text under `all` follows `sign`, and does not start with a colour.
fn signature_without_color(source: &str, all: Span) -> Diagnostic {
    let text = all.text(source);
    let words: Vec<&str> = text.splitn(3, ' ').collect();
    // A word with a capital is a name, even if it is `Fred` or `Brown`.
    let is_lower = |word: &str| !word.starts_with(char::is_uppercase);
    for count in (1..words.len()).rev() {
        let opening = words[..count].join(" ");
        let is_spaced_name = count > 1 && colors::tidied(&opening).is_some();
        let is_bare_hex = opening.len() > 5 && colors::tidied(&opening).is_some();
        let is_misspelt = words[..count].iter().all(|word| is_lower(word))
            && colors::surely_meant(&opening).is_some();
        if is_spaced_name || is_bare_hex || is_misspelt {
            return colors::unknown(
                source,
                Span::new(all.start, all.start + opening.len()),
                &opening,
            );
        }
    }
    let first = Span::new(all.start, all.start + words[0].len());
    let error =
        Diagnostic::error(first, phrase!("`sign` needs a colour first, and then the text."));
    let mended = match text.rsplit_once(' ') {
        Some((name, last)) if is_lower(last) && Value::Text(last.into()).color().is_some() => {
            format!("{last} {}", name.strip_suffix(" in").unwrap_or(name).trim_end_matches(','))
        }
        _ => format!("black {text}"),
    };
    error.replacing(source, all, &mended)
}
