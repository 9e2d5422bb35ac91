//! What a shape's line has no room for: a colour, a pen, or a note.

use std::ops::Range;

use super::Case;
use crate::languages::nini::lexer::{Kind, QUOTES, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::mistakes::vocabulary::{self, OPENINGS};
use crate::languages::nini::mistakes::{color_words, colors, mixing, numbers};
use crate::languages::nini::table::Op;
use crate::message::diagnostic::Diagnostic;
use crate::message::suggest;
use crate::tr;

const FILLED: &str = "fill filled solid";
/// Words that ask for another picture, which a comment would not give.
const MANNERS: &str = "left right down upside upright sideways north south east west \
    diagonal vertical horizontal anticlockwise half quarter twice thick thin";

/// `paint circle [0,0] 50 red`, `draw a red circle [0,0] 50` or `red circle [0,0] 50`.
pub(super) fn color_in_shape(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_shape = |at: usize| {
        !colors::is_color(line, &line.tokens[at]) && vocabulary::shape_at(line, at).is_some()
    };
    let shape_at = (0..line.tokens.len().min(6)).find(|&at| is_shape(at))?;
    let is_tool = ["pen", "brush", "paper"].contains(&&*line.word(0));
    if is_tool || line.op().is_some_and(|op| !op.is_shape()) {
        return None;
    }
    let mut starts = (line.at..line.tokens.len()).filter(|&at| at != shape_at);
    let (Range { mut start, mut end }, color) = starts.find_map(|at| color_at(case, at))?;
    let span = span_of(&line.tokens[start..end]);
    let is_label = |token: &Token| {
        let is_word = vocabulary::is_among(
            &token.keyword(line.source),
            "color colored coloured in with and pen brush",
        );
        is_word || token.is_any("=:,(-") || QUOTES.iter().any(|&mark| token.is(mark))
    };
    while start > 0 && is_label(&line.tokens[start - 1]) {
        start -= 1;
    }
    let is_opened =
        line.tokens[start..end].iter().any(|token| token.is('(') && token.span.end == span.start);
    let is_closer =
        |token: &Token| (is_opened && token.is(')')) || QUOTES.iter().any(|&mark| token.is(mark));
    end += usize::from(line.tokens.get(end).is_some_and(is_closer));
    let tool = if is_painted(line) { "brush" } else { "pen" };
    let before = case.text(&line.tokens[..start]);
    let shape = match &line.tokens[end..] {
        // A number that follows the pen's colour is about the pen too, and is no angle.
        [size]
            if size.is_number()
                && tool == "pen"
                && line.instruction.is_some()
                && case.works(before) =>
        {
            format!("pen size {}\n{before}", line.text(size.span))
        }
        _ => case.edited(&[(span_of(&line.tokens[start..end]), " ".into())]),
    };
    let message = match tool {
        "pen" => tr!("A shape takes no colour of its own: it uses the pen."),
        _ => tr!("A shape takes no colour of its own: it uses the brush."),
    };
    let setting = format!("{tool} color {color}");
    let error = case.propose(span, message, &format!("{setting}\n{shape}"));
    Some(error.hint(tr!("Choose the colour on a line above: `{code}`.", code = setting)))
}

fn is_painted(line: &Line) -> bool {
    let verb = line.word(0);
    let verb = vocabulary::translate(&verb, OPENINGS)
        .or_else(|| suggest::likeliest(&verb, ["draw", "paint"]));
    verb == Some("paint")
        || (1..line.tokens.len()).any(|at| vocabulary::is_among(&line.word(at), FILLED))
}

/// The tokens of the colour that starts at token `at`, and how Nini writes it.
fn color_at(case: &Case, at: usize) -> Option<(Range<usize>, String)> {
    let line = &case.line;
    let (token, word) = (line.tokens[at], line.word(at));
    if case.is_in_sum(at) || case.is_bare_variable(at) {
        return None;
    }
    if token.kind == Kind::Variable {
        let written = line.text(token.span);
        let is_color = line.instruction.is_none() && case.works(&format!("pen color {written}"));
        return is_color.then(|| (at..at + 1, written.to_owned()));
    }
    if mixing::model(&word).is_some() {
        let own = mixing::own_tokens(&Line { at, ..*line });
        return Some((at..at + own.len(), case.text(own).to_owned()));
    }
    if token.kind == Kind::Word && !line.word(at + 1).is_empty() && !vocabulary::is_filler(&word) {
        let words = case.text(&line.tokens[at..at + 2]);
        if let Some(color) =
            colors::surely_meant(words).filter(|_| !is_own_word(&line.word(at + 1)))
        {
            return Some((at..at + 2, color));
        }
    }
    if line.tokens.get(at + 1).is_some_and(|next| next.is('(') && !next.spaced) {
        return None;
    }
    if colors::is_color(line, &token) {
        return Some((at..at + 1, line.text(token.span).to_owned()));
    }
    let may_be_color =
        at > 0 && line.word(at - 1) != "the" && token.kind == Kind::Word && !is_own_word(&word);
    if !may_be_color {
        return None;
    }
    Some((at..at + 1, colors::surely_meant(&word)?))
}

/// Whether `word` has a part to play in an instruction, and so is no misspelt colour and no note.
fn is_own_word(word: &str) -> bool {
    let is_listed = |synonyms: vocabulary::Synonyms| {
        synonyms.iter().any(|(ours, others)| *ours == word || others.contains(&word))
    };
    vocabulary::is_label(word)
        || vocabulary::is_filler(word)
        || is_listed(OPENINGS)
        || is_listed(vocabulary::NOUNS)
        || numbers::word_value(word).is_some()
}

/// `draw filled circle` or `draw circle [0,0] 50 solid`.
pub(super) fn filled_outline(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    if !["draw", "paint"].contains(&&*line.word(0)) {
        return None;
    }
    let at = (1..line.tokens.len()).find(|&at| vocabulary::is_among(&line.word(at), FILLED))?;
    let filled = line.tokens[at].span;
    let mended = case.edited(&[(line.tokens[0].span, "paint".into()), (filled, " ".into())]);
    Some(case.propose(
        filled,
        tr!("`paint` makes a solid shape, and needs no other word for that."),
        &mended,
    ))
}

/// `draw circle [0,0] 50 thickness 4`.
pub(super) fn pen_size_in_shape(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let (Some(Op::Draw(_)), [shape @ .., first, last]) = (line.op(), line.tokens) else {
        return None;
    };
    let names_size = |token: &Token| {
        vocabulary::is_among(&token.keyword(line.source), "size thickness thick width weight pen")
    };
    let size = if names_size(first) { last } else { names_size(last).then_some(first)? };
    if !size.is_number() || !case.works(case.text(shape)) {
        return None;
    }
    let lines = format!("pen size {}\n{}", line.text(size.span), case.text(shape));
    Some(case.propose(
        first.span.to(last.span),
        tr!("A shape has no thickness of its own: it uses the pen."),
        &lines,
    ))
}

/// Words after an instruction that is whole without them.
pub(super) fn trailing_note(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_prose = |token: &&Token| token.kind == Kind::Word || token.is_any("-/<>=!?.,:'’*");
    let code_length = line.tokens.len() - line.tokens.iter().rev().take_while(is_prose).count();
    let code_length = code_length.max(line.at + 1);
    let (code, tail) = line.tokens.split_at_checked(code_length)?;
    let note = &tail[tail.iter().position(|token| token.kind == Kind::Word)?..];
    let means_something = |at: usize| {
        let word = line.word(at);
        let is_padding = word.is_empty() || vocabulary::is_filler(&word);
        !is_padding
            && (color_words::is_shade(&word)
                || is_own_word(&word)
                || vocabulary::is_among(&word, MANNERS)
                || ["ed", "wards", "ally"].iter().any(|ending| word.ends_with(ending))
                || word.contains(char::is_numeric)
                || case.is_bare_variable(at)
                || colors::surely_meant(&word).is_some())
    };
    if line.instruction.is_none()
        || (code_length..line.tokens.len()).any(means_something)
        || !case.works(case.text(code))
    {
        return None;
    }
    let mended = format!("{} // {}", case.text(code), case.text(note));
    Some(case.propose(
        span_of(note),
        tr!("This looks like a note. A comment starts with `//`."),
        &mended,
    ))
}

/// A line of plain words that has nothing of an instruction in it, such as `My house`.
pub(super) fn title(case: &Case) -> Option<Diagnostic> {
    let line = &case.line;
    let is_prose = |token: &Token| {
        token.is_any("!?.,:'’-()")
            || (token.kind == Kind::Word && !line.text(token.span).contains(char::is_numeric))
    };
    let is_command = |at: usize| {
        let word = line.word(at);
        let is_known = vocabulary::absent(&word).is_some()
            || suggest::closest(&word, ["draw", "paint", "repeat", "brush", "paper"]).is_some();
        (at == 0 && is_known) || (is_own_word(&word) && !vocabulary::is_filler(&word))
    };
    let is_written = case.outline.text(case.place).starts_with(case.text(line.tokens));
    let is_title =
        line.tokens.len() > 1 && line.tokens.iter().all(is_prose) && !line.tokens[0].is('-');
    if !is_written || !is_title || (0..line.tokens.len()).any(is_command) {
        return None;
    }
    let message =
        tr!("This line is no instruction. If it is a note for people, start it with `//`.");
    Some(case.propose(span_of(line.tokens), message, &format!("// {}", case.text(line.tokens))))
}
