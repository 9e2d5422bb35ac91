//! Loops as other languages write them, and a `#` that has lost its `repeat`.

use super::Case;
use crate::languages::nini::cure::draft;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::mistakes::vocabulary;
use crate::languages::nini::table::Op;
use crate::message::diagnostic::Diagnostic;
use crate::message::words::{quote, sentences};
use crate::tr;

const COUNTERS: &str = "i j k n x index count counter";

/// `for i in range(5):`, `for (i = 0; i < 5; i++) {`, `for i = 1 to 5` or `do 5 times`.
pub(super) fn foreign_loop(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    if !["for", "do"].contains(&&*line.word(0)) {
        return None;
    }
    let has_word = |word: &str| (1..line.tokens.len()).any(|at| line.word(at) == word);
    let is_value = |token: &&Token| token.is_number() || token.kind == Kind::Variable;
    let values: Vec<&Token> = line.tokens.iter().filter(is_value).collect();
    let reaches_end = has_word("to") || line.text(line.span).contains("<=");
    let (start, count) = match values[..] {
        _ if line.tokens.iter().any(|token| token.is_any("->*/")) => return None,
        [count] if !reaches_end => (0.0, line.text(count.span).to_owned()),
        [&Token { kind: Kind::Number(start), .. }, &Token { kind: Kind::Number(end), .. }] => {
            let is_clear =
                reaches_end || has_word("range") || line.tokens.iter().any(|token| token.is('<'));
            (start, is_clear.then(|| (end - start + f64::from(u8::from(reaches_end))).to_string())?)
        }
        _ => return None,
    };
    // `#` starts at 0, so it cannot stand in for a counter that starts elsewhere.
    let counter = (1..line.tokens.len())
        .map(|at| line.word(at))
        .find(|word| vocabulary::is_among(word, COUNTERS));
    let is_read = |name: &str| {
        case.outline.below(case.place).take(5).any(|below| case.outline.mentions(below, name))
    };
    if start != 0.0 && counter.is_some_and(|name| is_read(&name)) {
        return None;
    }
    let first = line.tokens[0].span;
    let message = tr!("Nini has no {word}. Its loop is `repeat`.", word = quote(line.text(first)));
    let error = case.propose(first, message, &format!("repeat {count}"));
    Some(error.hint(tr!("It repeats the next instruction, in which `#` counts the rounds from 0.")))
}

/// `5 times`.
pub(super) fn count_first(case: &Case) -> Option<Diagnostic> {
    let [count, _, rest @ ..] = case.line.tokens else { return None };
    let is_loop = count.is_number() && ["times", "repeat"].contains(&&*case.line.word(1));
    let mended = format!("repeat {} {}", case.line.text(count.span), case.text(rest));
    is_loop.then(|| {
        case.propose(
            count.span,
            tr!("A loop starts with `repeat`, and then says how many times."),
            &mended,
        )
    })
}

/// `i` or `$i` for `#`. It is only of use under a `repeat`, which the trial sees to.
pub(super) fn counter_by_name(case: &Case) -> Option<Diagnostic> {
    case.line.instruction?;
    let written = case.line.text(case.fault);
    let name = written.trim_start_matches('$');
    let is_made = |place| case.outline.makes(place, name);
    if !vocabulary::is_among(name, COUNTERS)
        || case.scope.get(name).is_some()
        || case.outline.below(case.place).any(is_made)
    {
        return None;
    }
    // After a value `x` is a times sign, and outside a sum it may be a label.
    let at = case.line.tokens.iter().position(|token| token.span == case.fault)?;
    if name == "x" && !(case.is_in_sum(at) && case.line.tokens[at - 1].is_any("(+-*/,")) {
        return None;
    }
    let message = sentences(
        &tr!("There is no variable called {variable}.", variable = quote(written)),
        &tr!("The round of a `repeat` is `#`."),
    );
    Some(case.propose(case.fault, message, &case.edited(&[(case.fault, "#".into())])))
}

/// A `#` in the second line below a `repeat`.
pub(super) fn used_up(case: &Case) -> Option<Diagnostic> {
    let outline = case.outline;
    let is_directive = case.line.op().is_some_and(Op::is_directive);
    if case.line.text(case.fault) != "#"
        || case.line.takes_color()
        || is_directive
        || !outline.repeats_over(case.place).is_empty()
    {
        return None;
    }
    // A setting that changes in each round would have to run between the shapes.
    let mut repeats = Vec::new();
    for above in outline.instructions_above(case.place) {
        let is_setting = draft::is_fixed_setting(outline.as_cured(above));
        if !is_setting && !outline.op(above).is_some_and(Op::is_shape) {
            return None;
        }
        repeats = outline.repeats_over(above);
        if !repeats.is_empty() || !is_setting {
            break;
        }
    }
    if repeats.is_empty() || !case.line.op().is_some_and(Op::is_shape) {
        return None;
    }
    let message = tr!(
        "`#` has no value here: `repeat` repeats only one instruction, and one above used it up."
    );
    let mended = format!("{}\n{}", repeats.join("\n"), case.line.text(span_of(case.line.tokens)));
    Some(
        case.propose(case.fault, message, &mended)
            .hint(tr!("Give this line a `repeat` of its own.")),
    )
}
