//! Telling a formula from variables and prices, and making MathML of it.

use math_core::{LatexToMathML, MathDisplay};

use super::spans::{between, is_word_part, within_reach};

/// The converter recurses, so a formula's depth must have a bound.
const LONGEST: usize = 4000;
const DEEPEST: usize = 40;
const MOST_COMMANDS_IN_A_ROW: usize = 100;

pub(crate) struct Formula<'a> {
    pub(crate) tex: &'a str,
    /// Whether it stands on a line of its own.
    pub(crate) is_display: bool,
    /// With its marks.
    pub(crate) length: usize,
}

/// The formula that starts at byte `at` of `text`, if one does.
pub(crate) fn formula_at(text: &str, at: usize) -> Option<Formula<'_>> {
    let rest = &text[at..];
    let marked = |open, close, is_display| {
        let (tex, length) = between(rest, open, close)?;
        let is_whole = !tex.trim().is_empty() && !tex.contains("\n\n") && !tex.contains('`');
        is_whole.then_some(Formula { tex, is_display, length })
    };
    if rest.starts_with("$$") {
        let is_money = |tex: &str| tex.starts_with('$') || reads_as_prose(tex);
        return marked("$$", "$$", true).filter(|formula| !is_money(formula.tex));
    }
    if rest.starts_with('$') {
        let is_in_word = text[..at].ends_with(|before| is_word_part(before) || before == '$');
        let fits = |formula: &Formula| !is_in_word && !leaves_its_cell(&text[..at], formula.tex);
        return marked("$`", "`$", false).or_else(|| between_dollars(rest).filter(fits));
    }
    if let Some((name, _)) = between(rest, "\\begin{", "}") {
        let (_, length) = between(rest, "\\begin", &format!("\\end{{{name}}}"))?;
        return Some(Formula { tex: &rest[..length], is_display: true, length });
    }
    // With one backslash, these are mostly brackets that a converter has escaped.
    let escaped = || marked("\\(", "\\)", false).or_else(|| marked("\\[", "\\]", true));
    marked("\\\\(", "\\\\)", false)
        .or_else(|| marked("\\\\[", "\\\\]", true))
        .or_else(|| escaped().filter(|formula| has_tex(formula.tex)))
}

/// A variable's `$` has a letter after it, and a price's a digit, so neither closes a formula.
fn between_dollars(text: &str) -> Option<Formula<'_>> {
    let inside = within_reach(&text[1..]);
    let (end, _) = inside.match_indices('$').find(|(end, _)| !inside[..*end].ends_with('\\'))?;
    let (tex, after) = (&inside[..end], &text[end + 2..]);
    let is_padded = (tex.starts_with(char::is_whitespace), tex.ends_with(char::is_whitespace));
    let is_set_off = match is_padded {
        (false, false) => true,
        (true, true) => has_tex(tex),
        _ => false,
    };
    let leaves_its_place = ["`", "\n\n", "](", "</", "<br"].iter().any(|mark| tex.contains(mark));
    let is_formula = is_set_off
        && !tex.is_empty()
        && (!after.starts_with(is_word_part) || takes_ending(tex, after))
        && !leaves_its_place
        && !reads_as_prose(tex);
    is_formula.then_some(Formula { tex, is_display: false, length: end + 2 })
}

/// Whether the letters `after` a dollar are a unit or an ending, as in `$2\pi$cm` and `$n$th`.
fn takes_ending(tex: &str, after: &str) -> bool {
    let letters = after.bytes().take_while(u8::is_ascii_lowercase).count();
    let is_whole = tex.ends_with(|last: char| last.is_alphanumeric() || last == '}');
    let is_letter = tex.len() == 1 && tex.starts_with(char::is_alphabetic);
    is_whole && (has_tex(tex) && letters > 0 || is_letter && letters == 2)
}

/// Whether `tex` runs over a bar between two cells of a table. Bars round a value come in pairs.
fn leaves_its_cell(before: &str, tex: &str) -> bool {
    let bars = tex.matches('|').count() - tex.matches("\\|").count();
    let is_in_row = || {
        let line = before.rsplit('\n').next().unwrap_or_default();
        line.trim_start_matches([' ', '>']).starts_with('|')
    };
    (bars % 2 == 1 && !has_tex(tex) || tex.contains(" | ")) && is_in_row()
}

fn has_tex(text: &str) -> bool {
    let has_command = text.split('\\').skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    has_command || text.contains('^')
}

fn reads_as_prose(text: &str) -> bool {
    if text.contains(['\\', '^', '=', '{']) {
        return false;
    }
    let is_word = |word: &&str| word.chars().filter(|letter| letter.is_alphabetic()).count() > 1;
    let words = text.split_whitespace().filter(is_word).count();
    let is_cut_short = text.trim_end().ends_with(['(', '[', '"', '“', '*', '/', ',', '-']);
    let has_operator = text.contains(['+', '<', '>', '_']);
    // Some countries put the dollar after the amount: `$5 or 5$`.
    let is_digit = |character: char| character.is_ascii_digit();
    let joins_amounts =
        text.starts_with(is_digit) && text.ends_with(is_digit) && (words > 0 || text.contains('|'));
    is_cut_short
        || (words > 1 || joins_amounts) && !has_operator
        || !text.contains(char::is_alphanumeric)
}

/// The formula as a `<math>` element, or what is wrong with it.
pub(crate) fn mathml(tex: &str, is_display: bool) -> Result<String, String> {
    if is_too_large(tex) {
        return Err("It is too long, or nested too deep".to_owned());
    }
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    match LatexToMathML::default().convert_with_local_state(tex, display) {
        Ok(converted) => Ok(converted.mathml),
        Err(error) => Err(error.error_message()),
    }
}

fn is_too_large(tex: &str) -> bool {
    let (mut depth, mut commands) = (0_usize, 0);
    for character in tex.chars() {
        match character {
            '{' => depth += 1,
            '}' => (depth, commands) = (depth.saturating_sub(1), 0),
            '\\' | '^' | '_' => commands += 1,
            _ => {}
        }
        if depth > DEEPEST || commands > MOST_COMMANDS_IN_A_ROW {
            return true;
        }
    }
    tex.len() > LONGEST
}
