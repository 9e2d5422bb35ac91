//! Statements, turned into code as they are read.

mod expression;
mod mistakes;
mod stray;

use super::code::{Code, Figure, Op};
use super::lexer::{self, INSTRUCTIONS, Kind, RESERVED};
use crate::color::Color;
use crate::host::Host;
use crate::languages::script::{Name, Names, Parsed, Tokens};
use crate::message::Phrase;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::{phrase, tr};

/// Why a program cannot run.
pub(super) struct Unparsed {
    pub(super) errors: Vec<Diagnostic>,
    /// Whether it only ends too soon.
    pub(super) ran_out: bool,
}

pub(super) fn parse(source: &str, names: &mut Names, host: &Host) -> Result<Code, Unparsed> {
    let tokens = Tokens::new(source, lexer::tokens(source), Kind::End, host);
    let mut parser = Parser { tokens, names, code: Vec::new(), negatives: Vec::new() };
    parser.statements();
    while let Some(spare) = parser.tokens.at(Kind::CloseCurly).then(|| parser.tokens.peek()) {
        parser.tokens.report(
            Diagnostic::error(spare.span, tr!("This `}` has no `{` before it."))
                .hint(tr!("Take it away.")),
        );
        parser.tokens.bump();
        parser.statements();
    }
    let ran_out = parser.tokens.ran_out();
    let errors = parser.tokens.into_errors();
    if errors.is_empty() { Ok(parser.code) } else { Err(Unparsed { errors, ran_out }) }
}

struct Parser<'a> {
    tokens: Tokens<'a, Kind>,
    names: &'a mut Names,
    code: Code,
    /// Subtractions in this statement that are written like negative numbers, as in `50 -20`.
    negatives: Vec<Span>,
}

impl<'a> Parser<'a> {
    fn statements(&mut self) {
        while !self.tokens.at_end() && !self.tokens.at(Kind::CloseCurly) {
            let start = self.tokens.taken();
            if let Err(error) = self.statement() {
                self.tokens.report(*error);
                self.recover(start);
            }
            self.tokens.heed_stop();
        }
    }

    /// Skips the rest of a faulty statement that began at token `start`. Its block is still read.
    fn recover(&mut self, start: usize) {
        while !self.tokens.at_end() && !self.tokens.at(Kind::CloseCurly) {
            if self.tokens.at(Kind::OpenCurly) {
                return self.block().unwrap_or_else(|error| self.tokens.report(*error));
            }
            let is_fresh =
                self.tokens.taken() > start && self.tokens.at_line_start() && self.at_statement();
            if is_fresh
                || self.tokens.bump().kind == Kind::Semicolon && !self.tokens.at(Kind::Semicolon)
            {
                return;
            }
        }
    }

    fn statement(&mut self) -> Parsed<()> {
        match self.word() {
            _ if self.tokens.eat(Kind::Comment).is_some() => Ok(()),
            "for" if !self.at_assignment() => self.for_loop(),
            "while" if !self.at_assignment() => self.while_loop(),
            _ => self.simple_statement(),
        }
    }

    /// Kept apart from the statements that nest, whose stack frames must stay small.
    #[inline(never)]
    fn simple_statement(&mut self) -> Parsed<()> {
        let start = self.tokens.peek().span;
        let (op, span) = match self.word() {
            _ if self.at_assignment() => self.assignment()?,
            "draw" | "fill" => (self.shape()?, start.to(self.tokens.previous().span)),
            "set" => (self.setting()?, start),
            "let" => (self.declaration()?, start),
            "clear" => (Op::Clear, self.tokens.bump().span),
            _ => return Err(self.not_a_statement().into()),
        };
        self.emit(op, span);
        self.tokens.eat(Kind::Semicolon).map(drop).ok_or_else(|| self.not_ended().into())
    }

    fn assignment(&mut self) -> Parsed<(Op, Span)> {
        let span = self.tokens.peek().span;
        let name = self.name()?;
        self.tokens.bump();
        self.number()?;
        Ok((Op::Assign(name), span))
    }

    fn declaration(&mut self) -> Parsed<Op> {
        self.tokens.bump();
        let name = self.name()?;
        if self.tokens.eat(Kind::Equals).is_some() {
            return self.number().map(|()| Op::Define(name));
        }
        match self.tokens.at(Kind::Number) {
            true => Err(self
                .tokens
                .missing("=", phrase!("A `=` is missing between the name and its value."))),
            false => Ok(Op::Declare(name)),
        }
    }

    fn shape(&mut self) -> Parsed<Op> {
        let is_solid = self.word() == "fill";
        self.tokens.bump();
        let (figure, needs) = match self.word() {
            "circle" => (Figure::Circle, phrase!("`circle` needs 3 numbers: x, y and the radius.")),
            "rect" => {
                (Figure::Rect, phrase!("`rect` needs 4 numbers: x, y, the width and the height."))
            }
            "line" if !is_solid => (
                Figure::Line,
                phrase!("`line` needs 4 numbers: x and y of one end and x and y of the other."),
            ),
            _ => return Err(self.not_a_shape().into()),
        };
        let shape = self.tokens.bump().span;
        self.numbers(shape, if figure == Figure::Circle { 3 } else { 4 }, needs)?;
        Ok(if is_solid { Op::Fill(figure) } else { Op::Draw(figure) })
    }

    fn setting(&mut self) -> Parsed<Op> {
        self.tokens.bump();
        match self.word() {
            "color" => self.color().map(Op::Color),
            "paint" => self.color().map(Op::Paint),
            "thickness" => {
                self.tokens.bump();
                self.number().map(|()| Op::Thickness)
            }
            _ => Err(self.not_a_setting().into()),
        }
    }

    fn color(&mut self) -> Parsed<Color> {
        self.tokens.bump();
        let digits = self
            .tokens
            .text(self.tokens.peek())
            .strip_prefix('#')
            .filter(|digits| digits.len() == 6);
        let color = digits.and_then(Color::from_hex).ok_or_else(|| self.not_a_color())?;
        self.tokens.bump();
        Ok(color)
    }

    fn for_loop(&mut self) -> Parsed<()> {
        let (counter, head) = self.for_head()?;
        let start = self.emit(Op::ForStart { counter, done: 0 }, head);
        self.block()?;
        self.emit(Op::ForNext { counter, body: start + 1 }, head);
        self.land(start);
        Ok(())
    }

    #[inline(never)]
    fn for_head(&mut self) -> Parsed<(Name, Span)> {
        let keyword = self.tokens.bump().span;
        let counter = self.name()?;
        if self.word() != "in" {
            // Translators: as in "There must be {wanted} here".
            let error = self.misplaced(phrase!("wanted" => "the word `in`"));
            return Err(error.hint(mistakes::FOR_FORM).into());
        }
        self.tokens.bump();
        let needs = phrase!("`for` needs 2 numbers: the first to count and the last.");
        self.numbers(keyword, 2, needs)?;
        Ok((counter, keyword.to(self.tokens.previous().span)))
    }

    fn while_loop(&mut self) -> Parsed<()> {
        let test = self.code.len();
        let head = self.tokens.bump().span.to(self.condition()?);
        let exit = self.emit(Op::JumpUnless(0), head);
        self.block()?;
        self.emit(Op::Again(test), head);
        self.land(exit);
        Ok(())
    }

    fn block(&mut self) -> Parsed<()> {
        let open = self.tokens.eat(Kind::OpenCurly).ok_or_else(|| self.no_block())?.span;
        self.tokens.enter(open)?;
        self.statements();
        self.tokens.leave();
        self.tokens.eat(Kind::CloseCurly).map(drop).ok_or_else(|| mistakes::unclosed_block(open))
    }

    /// Reads the `count` numbers of the word at `owner`, or fails with what it `needs`.
    fn numbers(&mut self, owner: Span, count: usize, needs: Phrase) -> Parsed<()> {
        self.negatives.clear();
        let mut found = 0;
        while self.at_value() && (found < count || !self.tokens.at_line_start()) {
            self.number()?;
            found += 1;
        }
        if found == count {
            Ok(())
        } else {
            Err(self.wrong_count(owner, count, found, needs).into())
        }
    }

    fn name(&mut self) -> Parsed<Name> {
        let word = self.word();
        if word.is_empty() || RESERVED.contains(&word) {
            return Err(self.not_a_name().into());
        }
        self.tokens.bump();
        Ok(self.names.add(word))
    }

    /// The next token if it is a word; else nothing.
    fn word(&self) -> &'a str {
        if self.tokens.at(Kind::Word) { self.tokens.text(self.tokens.peek()) } else { "" }
    }

    fn at_assignment(&self) -> bool {
        self.tokens.at(Kind::Word) && self.tokens.ahead(1).kind == Kind::Equals
    }

    /// Whether the next word opens a statement, and cannot be a variable that is being read.
    fn at_statement(&self) -> bool {
        let word = self.word();
        let is_keyword = INSTRUCTIONS.contains(&word)
            && self.tokens.at_line_start()
            && self.names.find(word).is_none();
        is_keyword || matches!(word, "draw" | "fill") || self.at_assignment()
    }

    fn emit(&mut self, op: Op, span: Span) -> usize {
        self.code.push((op, span));
        self.code.len() - 1
    }

    /// Makes the jump at `from` come to the next step to be written.
    fn land(&mut self, from: usize) {
        let here = self.code.len();
        if let (Op::Decide { to, .. } | Op::JumpUnless(to) | Op::ForStart { done: to, .. }, _) =
            &mut self.code[from]
        {
            *to = here;
        }
    }
}
