//! A line that may be half written, read as far as it goes.

use crate::languages::guide::Wanted;
use crate::languages::nini::assist::line_at;
use crate::languages::nini::lexer::{self, Token, span_of};
use crate::languages::nini::line::head;
use crate::languages::nini::table::{Form, Instruction, Kind, Parameter};
use crate::message::diagnostic::Span;

pub(super) struct Writing {
    pub(super) instruction: &'static Instruction,
    /// Those that fit what is there, or else the first.
    pub(super) forms: Vec<Form>,
    pub(super) line: Span,
    pub(super) values: Vec<Vec<Token>>,
    /// How many values stand before the cursor's; nothing if it is in the name or a comment.
    pub(super) index: Option<usize>,
    /// Whether value `index` has been started. If not, the cursor is in a gap before it.
    is_started: bool,
    cursor: usize,
}

impl Writing {
    /// Nothing, unless the line at `cursor` starts with an instruction's name.
    pub(super) fn at(code: &str, cursor: usize) -> Option<Self> {
        let line = line_at(code, cursor);
        let mut tokens = lexer::tokens(code, line);
        let comment = tokens.pop_if(|token| token.kind == lexer::Kind::Comment);
        let (instruction, words) = head(code, &tokens)?;
        let values = split(&tokens[words..], cursor);

        let begun = values.iter().filter(|value| value[0].span.start <= cursor).count();
        let last = values[..begun].last();
        let is_started = last.is_some_and(|last| cursor <= span_of(last).end || is_open(last));
        let is_in_values = span_of(&tokens[..words]).end <= cursor
            && comment.is_none_or(|comment| cursor <= comment.span.start);
        let index = is_in_values.then_some(begun - usize::from(is_started));

        let fitting = |count: usize| -> Vec<Form> {
            let fits_all = |form: &Form| {
                (0..count).all(|index| {
                    place(form, &values, index).is_some_and(|at| fits(&values[index], &form[at]))
                })
            };
            instruction.forms.iter().copied().filter(fits_all).collect()
        };
        let forms = [fitting(values.len()), fitting(begun)].into_iter().find(|all| !all.is_empty());
        let forms = forms.unwrap_or_else(|| vec![instruction.forms[0]]);
        Some(Self { instruction, forms, line, values, index, is_started, cursor })
    }

    /// Which of `form`'s values the cursor is at.
    pub(super) fn place_in(&self, form: Form) -> Option<usize> {
        place(form, self.values_so_far(), self.index?)
    }

    /// The tokens of the value that the cursor is in.
    pub(super) fn value(&self) -> &[Token] {
        self.index.filter(|_| self.is_started).map_or(&[], |index| &self.values[index])
    }

    pub(super) fn value_so_far<'a>(&self, code: &'a str) -> &'a str {
        self.value().first().map_or("", |first| &code[first.span.start..self.cursor])
    }

    /// What value `index` could be.
    pub(super) fn parameters(&self, index: usize) -> impl Iterator<Item = &Parameter> {
        self.forms
            .iter()
            .filter_map(move |form| form.get(place(form, self.values_so_far(), index)?))
    }

    fn values_so_far(&self) -> &[Vec<Token>] {
        &self.values[..self.index.map_or(0, |index| index + usize::from(self.is_started))]
    }

    pub(super) fn wanted(&self) -> Wanted {
        let Some(index) = self.index else { return Wanted::Other };
        let value = self.value();
        let could_be = |kind: Kind| self.parameters(index).any(|parameter| parameter.kind == kind);
        let has_bracket = value.first().is_some_and(|token| token.is('['));
        // A click must not wipe out a sum or a variable.
        let is_plain = value.iter().all(|token| token.is_number() || token.is_any("[,]+-."));
        let takes_point =
            self.parameters(index).any(is_point) || (has_bracket && could_be(Kind::Any));
        if could_be(Kind::Text) {
            Wanted::Words
        } else if takes_point && is_plain && (has_bracket || value.is_empty()) {
            Wanted::Point
        } else if could_be(Kind::Color) {
            Wanted::Color
        } else if is_plain && (could_be(Kind::Size) || could_be(Kind::Count)) {
            Wanted::Size
        } else {
            Wanted::Other
        }
    }
}

/// An arc's other pairs are not places.
pub(super) fn is_point(parameter: &Parameter) -> bool {
    parameter.label.starts_with("[x,y]")
}

/// Where in `form` value `index` belongs, after these `values`. Text takes the rest of the line,
/// and a polygon's last corner takes as many points as there are.
fn place(form: Form, values: &[Vec<Token>], mut index: usize) -> Option<usize> {
    let last = form.len().checked_sub(1)?;
    if let Some(corner) = form.iter().position(|parameter| parameter.label.ends_with('…')) {
        let is_corner = |at: &usize| values.get(*at).is_none_or(|value| fits(value, &form[corner]));
        index -= (corner + 1..=index).take_while(is_corner).count();
    }
    match form[last].kind {
        Kind::Text | Kind::Any => Some(index.min(last)),
        _ => (index <= last).then_some(index),
    }
}

fn fits(value: &[Token], parameter: &Parameter) -> bool {
    let is_unknown = value[0].kind == lexer::Kind::Variable || value[0].is('$');
    is_unknown
        || matches!(parameter.kind, Kind::Text | Kind::Any)
        || value[0].is('[') == (parameter.kind == Kind::Pair)
}

fn is_open(value: &[Token]) -> bool {
    let count = |symbols| value.iter().filter(|token| token.is_any(symbols)).count();
    count("[(") > count("])")
}

/// The tokens of each value. One that is never closed ends at the first blank after the `cursor`.
fn split(tokens: &[Token], cursor: usize) -> Vec<Vec<Token>> {
    let mut values: Vec<Vec<Token>> = Vec::new();
    // How far the present value is known to reach.
    let mut closed_until = 0;
    let mut depth = 0;
    for (at, &token) in tokens.iter().enumerate() {
        let previous = values.last().and_then(|value| value.last());
        let is_call = token.is('(') && previous.is_some_and(|last| last.kind == lexer::Kind::Word);
        let is_apart = token.spaced || previous.is_none_or(|last| last.is(']'));
        let is_abandoned = at >= closed_until && token.span.start > cursor && !token.is(',');
        if token.is('[') || (is_apart && !is_call && (depth <= 0 || is_abandoned)) {
            values.push(Vec::new());
            depth = 0;
        }
        if depth == 0 && token.is_any("[(") {
            closed_until = closer(&tokens[at..]).map_or(0, |length| at + length + 1);
        }
        depth += nesting(&token);
        if let Some(value) = values.last_mut() {
            value.push(token);
        }
    }
    values
}

/// The place of the bracket that closes the first of `tokens`, before another point starts.
fn closer(tokens: &[Token]) -> Option<usize> {
    let mut depth = 1;
    let mut inside = tokens[1..].iter().take_while(|token| !token.is('['));
    let place = inside.position(|token| {
        depth += nesting(token);
        depth == 0
    });
    place.map(|place| place + 1)
}

fn nesting(token: &Token) -> i32 {
    i32::from(token.is_any("[(")) - i32::from(token.is_any("])"))
}
