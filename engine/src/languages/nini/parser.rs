//! Lines of tokens as statements. A bad line becomes a broken statement, and parsing goes on.

use super::lexer::{self, Kind, Token, span_of};
use super::line::Line;
use super::mistakes::{self, mixing, strict};
use super::statement::{Argument, Body, Call, Expression, Statement};
use super::table::{Figure, Op};
use super::value::Value;
use super::{calc, functions, mix};
use crate::color::Color;
use crate::color::mixing::Model;
use crate::host::Host;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::lines;

/// Bytes of source to read between two looks at the host.
const BYTES_BETWEEN_CHECKS: usize = 1 << 12;

/// Every statement of `source`. If the host stops the work, the only statement is broken by that.
pub(super) fn parse(source: &str, host: &Host) -> Vec<Statement> {
    let mut statements = Vec::new();
    let (mut checked, mut broken) = (0, 0);
    for ((start, text), line_number) in lines(source).zip(1..) {
        let span = Span::new(start, start + text.len());
        if span.end - checked >= BYTES_BETWEEN_CHECKS {
            checked = span.end;
            if let Err(stop) = host.check(span) {
                return vec![Statement { span, line_number, body: Body::Broken(stop.into()) }];
            }
        }
        if let Some((span, body)) = parse_line(source, span, host.strict) {
            broken += usize::from(matches!(body, Body::Broken(_)));
            statements.push(Statement { span, line_number, body });
        }
        if broken == limits::ERRORS_SOUGHT {
            break;
        }
    }
    statements
}

/// The code on one `line` of `source`, if it has any. `strict` refuses our additions to the language.
pub(super) fn parse_line(source: &str, line: Span, strict: bool) -> Option<(Span, Body)> {
    let mut tokens = lexer::tokens(source, line);
    let span = span_of(&tokens);
    let comment = tokens.pop_if(|token| token.kind == Kind::Comment);
    tokens.first()?;
    let mut parsed = Line::new(source, &tokens, span).statement();
    if strict {
        parsed =
            parsed.and_then(|body| strict::check(source, &tokens, comment, &body).map(|()| body));
    }
    Some((span, parsed.unwrap_or_else(|error| Body::Broken(error.into()))))
}

impl Line<'_> {
    fn statement(mut self) -> Result<Body, Diagnostic> {
        let Some(instruction) = self.instruction else { return self.other_statement() };
        let head = self.since(0);
        let arguments = match instruction.op {
            Op::Data => return self.data(),
            Op::Sign => self.signature()?,
            Op::Paint(Figure::Text) => self.label()?,
            _ => self.arguments()?,
        };
        Ok(Body::Call(Call { instruction, head, arguments }))
    }

    fn other_statement(mut self) -> Result<Body, Diagnostic> {
        let first = self.tokens[0];
        let word = first.keyword(self.source);
        if word == "help" {
            return Ok(Body::Help(span_of(&self.tokens[1..])));
        }
        let assigns = self.tokens.iter().any(|token| token.is('='));
        if word == "calc" || self.is_at_addition() || (first.kind == Kind::Variable && !assigns) {
            let argument = self.argument()?;
            if self.peek().is_none() {
                return Ok(Body::Print(argument));
            }
        }
        Err(mistakes::unknown_instruction(&self))
    }

    fn data(mut self) -> Result<Body, Diagnostic> {
        let name = mistakes::check_data_name(&self)?;
        self.at += 1;
        let value = self.rest();
        let mut attempt = self;
        let parsed = attempt.argument().and_then(|argument| match attempt.peek() {
            None => Ok(argument),
            Some(_) => Err(mistakes::extra_data(&attempt, self.at)),
        });
        // To the official editor `random (1,6)` and `-random(1,6)` are text, and so they stay.
        let has_addition = (self.at..self.tokens.len().min(self.at + 2))
            .any(|at| Line { at, ..self }.is_at_addition());
        match parsed {
            _ if (parsed.is_err() || has_addition) && self.is_prose(value) => {
                // `https://` is not the start of a comment.
                let touches_comment = self.source[self.end().end..].starts_with("//");
                let span = if touches_comment {
                    Span::new(value[0].span.start, self.span.end)
                } else {
                    span_of(value)
                };
                Ok(Body::Data(name, Argument { span, expression: Expression::Text }))
            }
            parsed => Ok(Body::Data(name, parsed?)),
        }
    }

    /// Whether a `data` value that is no number, colour or list is text rather than a slip.
    fn is_prose(&self, tokens: &[Token]) -> bool {
        let is_date = matches!(tokens, [_, a, _, b, _] if a.kind == b.kind && (a.is('/') || a.is('-')))
            && tokens.iter().step_by(2).all(|token| matches!(token.kind, Kind::Number(_)))
            && !tokens[1..].iter().any(|token| token.spaced);
        let is_call = matches!(tokens, [word, open, ..] if word.kind == Kind::Word && open.is('(') && !open.spaced);
        let is_code = is_call
            || tokens[0].is('[')
            || tokens.iter().any(|token| token.keyword(self.source) == "calc");
        let is_wordy = |token: &Token| match token.kind {
            Kind::Symbol(symbol) => !"+-*/%^×÷=()[]{},;$".contains(symbol),
            kind => kind == Kind::Word,
        };
        let only_variables = tokens.iter().all(|token| token.kind == Kind::Variable);
        is_date || only_variables || (!is_code && tokens.iter().any(is_wordy))
    }

    fn signature(&mut self) -> Result<Vec<Argument>, Diagnostic> {
        if self.peek().is_none() {
            return Ok(Vec::new());
        }
        let color = self.value()?;
        let text = self.words_after(color.span);
        if text.as_ref().is_some_and(|text| text.span.start == color.span.end)
            && self.peek().is_some()
            && Color::named(self.text(color.span)).is_some()
        {
            return Err(mistakes::unexpected(self));
        }
        Ok([color].into_iter().chain(text).collect())
    }

    /// The point, the size and the words of `paint text`, or as many as there are.
    fn label(&mut self) -> Result<Vec<Argument>, Diagnostic> {
        if self.peek().is_none() {
            return Ok(Vec::new());
        }
        let point = self.argument()?;
        let Some(next) = self.peek() else { return Ok(vec![point]) };
        let before_size = *self;
        // After a space, a sign such as `*` is the first of the words.
        let size = if next.is('[') { self.argument()? } else { self.value()? };
        if self.peek().is_some_and(|token| !token.spaced) {
            mistakes::check_maths_outside_calc(&before_size)?;
            return Err(mistakes::unspaced_words(self));
        }
        let words = self.number_as_words()?.or_else(|| self.words_after(size.span));
        Ok([point, size].into_iter().chain(words).collect())
    }

    /// The rest of the line, if it is only `#`, `calc(...)` or `random(...)`.
    fn number_as_words(&mut self) -> Result<Option<Argument>, Diagnostic> {
        let is_sum = self.is_at_call()
            && functions::opens_sum(&self.word(self.at))
            && mistakes::maths::bracket_length(&self.rest()[1..]) == Some(self.rest().len() - 1);
        match self.rest() {
            [only] if only.kind == Kind::Counter => {
                Ok(Some(Argument { span: only.span, expression: Expression::Round }))
            }
            [name, open, inside @ ..] if is_sum => {
                // `Random (not really)` is words, and `random(1, six)` a slip.
                let is_prose = (open.spaced
                    || self.text(name.span).starts_with(char::is_uppercase))
                    && inside.iter().any(|token| token.kind == Kind::Word);
                self.value().map(Some).or_else(|error| if is_prose { Ok(None) } else { Err(error) })
            }
            _ => Ok(None),
        }
    }

    /// All that follows the `last` value, a comment too.
    fn words_after(&self, last: Span) -> Option<Argument> {
        let rest = self.text(Span::new(last.end, self.span.end)).trim_end();
        let (text, end) = (rest.trim_start(), last.end + rest.len());
        let span = Span::new(end - text.len(), end);
        (!text.is_empty()).then_some(Argument { span, expression: Expression::Text })
    }

    /// Whether `random(`, `rgb(` or `hsl(` comes next.
    pub(super) fn is_at_addition(&self) -> bool {
        let is_named = |word: &str| word == "random" || Model::named(word).is_some();
        self.is_at_call() && is_named(&self.word(self.at))
    }

    fn arguments(&mut self) -> Result<Vec<Argument>, Diagnostic> {
        let whole = *self;
        let mut arguments = Vec::new();
        let mut is_doubtful = false;
        while self.peek().is_some() {
            let argument =
                self.argument().or_else(|error| mistakes::check_note(&whole).and(Err(error)))?;
            is_doubtful |= !arguments.is_empty()
                && matches!(argument.expression, Expression::Literal(Value::Text(_)));
            arguments.push(argument);
        }
        if is_doubtful {
            mistakes::check_note(&whole)?;
        }
        Ok(arguments)
    }

    fn argument(&mut self) -> Result<Argument, Diagnostic> {
        let start = self.at;
        if !self.eat('[') {
            return self.scalar();
        }
        let part = |line: &mut Self, closer: char| {
            if line.peek().is_none_or(|token| token.is('[') || token.is(']') || token.is(',')) {
                return Err(mistakes::bad_list(line, start));
            }
            let part = line.scalar()?;
            if line.eat(closer) { Ok(part) } else { Err(mistakes::bad_list(line, start)) }
        };
        let parts = [part(self, ',')?, part(self, ']')?];
        Ok(Argument { span: self.since(start), expression: Expression::List(parts.into()) })
    }

    /// A value that is not a list, with no maths after it.
    fn scalar(&mut self) -> Result<Argument, Diagnostic> {
        mistakes::check_maths_outside_calc(self)?;
        self.value()
    }

    pub(super) fn value(&mut self) -> Result<Argument, Diagnostic> {
        let start = self.at;
        let is_signed = matches!(self.rest(), [sign, next, ..] if (sign.is('-') || sign.is('+')) && !next.spaced);
        let is_negative = is_signed && self.tokens[start].is('-');
        self.at += usize::from(is_signed);
        let Some(token) = self.peek() else { return Err(mistakes::unexpected(self)) };
        let text = lexer::plain_text(self.text(token.span));
        let word = token.keyword(self.source);
        let is_calc = word == "calc" || (word == "random" && self.is_at_call());
        if self.is_at_call()
            && !is_signed
            && let Some(model) = mixing::model(&word)
        {
            let expression = mix::parse(self, model)?;
            return Ok(Argument { span: self.since(start), expression });
        }
        if token.kind == Kind::Counter && self.takes_color() {
            return Err(mistakes::loose_hash(self));
        }
        let expression = if is_calc
            || token.kind == Kind::Counter
            || (is_signed && token.kind == Kind::Variable)
        {
            Expression::Sum(calc::parse(self, is_negative)?)
        } else {
            let expression = match token.kind {
                Kind::Number(number) => {
                    Expression::Literal(Value::Number(if is_negative { -number } else { number }))
                }
                Kind::Variable => Expression::Variable(text[1..].into()),
                Kind::Hex if Color::from_hex(&text[1..]).is_none() => {
                    return Err(mistakes::bad_hex(self.source, token.span));
                }
                Kind::Word | Kind::Hex => Expression::Literal(Value::Text(if is_negative {
                    format!("-{text}").into()
                } else {
                    text.into()
                })),
                _ => return Err(mistakes::unexpected(self)),
            };
            self.at += 1;
            expression
        };
        Ok(Argument { span: self.since(start), expression })
    }
}
