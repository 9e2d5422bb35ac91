//! Ways to read a faulty line as a whole, with its neighbours and the variables that it may use.

mod additions;
mod extras;
mod lettering;
mod loops;
mod neighbours;
mod points;
mod settings;
mod splitting;
mod variables;
mod words;

use super::outline::Outline;
use super::trial;
use crate::languages::nini::lexer::{Kind, Token, span_of};
use crate::languages::nini::line::Line;
use crate::languages::nini::scope::Scope;
use crate::languages::nini::table::Op;
use crate::languages::nini::{functions, mistakes};
use crate::message::diagnostic::{Diagnostic, Span};

type Reading = fn(&Case) -> Option<Diagnostic>;

/// For any line.
const IN_CONTEXT: &[Reading] = &[
    neighbours::echo,
    neighbours::broken_in_two,
    neighbours::setting_as_variable,
    neighbours::tool_left_out,
    lettering::out_of_shape,
    variables::made_later,
    variables::two_ways_to_read_a_comma,
    loops::counter_by_name,
    loops::used_up,
    loops::count_first,
];

/// For a line that is all code, with no note or free text in it.
const OF_CODE: &[Reading] = &[
    splitting::two_instructions,
    loops::foreign_loop,
    additions::random_in_other_words,
    additions::too_many_corners,
    variables::other_sign,
    variables::name_in_pieces,
    words::word_in_pieces,
    words::number_words,
    words::school_maths,
    settings::in_other_words,
    settings::color_in_marks,
    points::sign_for_comma,
    points::comma_in_thousands,
    points::width_times_height,
    points::point_comes_last,
    points::corner_in_words,
    points::point_before_shape,
    extras::color_in_shape,
    extras::filled_outline,
    extras::pen_size_in_shape,
    settings::size_and_color,
    words::labels,
    words::spoken_maths,
];

/// For when nothing else leads to a cure.
const LAST: &[Reading] = &[extras::trailing_note, extras::title];

/// A faulty line: the statement at `place`, or a line of a cure for it.
pub(super) struct Case<'a> {
    pub(super) line: Line<'a>,
    /// What its error points at.
    pub(super) fault: Span,
    pub(super) scope: &'a Scope,
    pub(super) outline: &'a Outline<'a>,
    pub(super) place: usize,
}

/// The explanations of `case`, the likeliest first, among them its own `error`; and the one to
/// give if none has a cure.
pub(super) fn of(case: &Case, error: Diagnostic) -> (Vec<Diagnostic>, Diagnostic) {
    let line = &case.line;
    let Some(first) = line.tokens.first() else { return (Vec::new(), error) };
    let error =
        variables::misspelt(case).or_else(|| additions::corners_below(case)).unwrap_or(error);
    let starts_well =
        matches!(first.kind, Kind::Word | Kind::Variable) || line.instruction.is_some();
    let has_words = line.op() == Some(Op::Sign) || lettering::is_meant(line);
    let is_code = starts_well && !has_words && mistakes::check_note(line).is_ok();
    let mut found: Vec<Diagnostic> = IN_CONTEXT.iter().filter_map(|read| read(case)).collect();
    if is_code {
        found.extend(OF_CODE.iter().filter_map(|read| read(case)));
    }
    found.push(error.clone());
    found.extend(LAST.iter().filter_map(|read| read(case)));
    (found, if is_code { additions::with_advice(case, error) } else { error })
}

impl Case<'_> {
    fn text(&self, tokens: &[Token]) -> &str {
        self.line.text(span_of(tokens))
    }

    fn works(&self, line: &str) -> bool {
        trial::works(line, self.scope)
    }

    /// An error that proposes `lines` for all of the line but its comment.
    fn propose(&self, span: Span, message: impl Into<String>, lines: &str) -> Diagnostic {
        Diagnostic::error(span, message).replacing(
            self.line.source,
            span_of(self.line.tokens),
            lines,
        )
    }

    /// The line's code with each of `edits`, which are in order and do not overlap.
    fn edited(&self, edits: &[(Span, String)]) -> String {
        let all = span_of(self.line.tokens);
        let (mut text, mut at) = (String::new(), all.start);
        for (span, replacement) in edits {
            text.extend([self.line.text(Span::new(at, span.start)), replacement]);
            at = span.end;
        }
        text += self.line.text(Span::new(at, all.end));
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        text.replace("[ ", "[").replace(" ]", "]").replace(" ,", ",")
    }

    /// Whether token `index` stands inside `calc( )`, `random( )` or a colour's brackets.
    fn is_in_sum(&self, index: usize) -> bool {
        let opens =
            |word: &str| functions::opens_sum(word) || mistakes::mixing::model(word).is_some();
        let mut depth = 0;
        for (at, token) in self.line.tokens[..index].iter().enumerate() {
            if token.is('(') && (depth > 0 || (at > 0 && opens(&self.line.word(at - 1)))) {
                depth += 1;
            } else if token.is(')') && depth > 0 {
                depth -= 1;
            }
        }
        depth > 0
    }

    /// Whether token `index` is a variable's name that lacks its `$`.
    fn is_bare_variable(&self, index: usize) -> bool {
        self.scope.get(self.line.text(self.line.tokens[index].span)).is_some()
    }
}
