//! Statements, turned into code as they are read.

mod expression;
mod mistakes;
mod stray;

use super::code::{Body, Op};
use super::lexer::{self, Bracket, Kind};
use crate::host::Host;
use crate::languages::script::{Name, Names, Parsed, Token, Tokens};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::phrase;

/// What was read. The code is only fit to run if no diagnostic is an error.
pub(super) struct Program {
    pub(super) code: Vec<(Op, Span)>,
    pub(super) bodies: Vec<Body>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether its only mistake is that it ends too soon.
    pub(super) ran_out: bool,
}

pub(super) fn parse(source: &str, names: &mut Names, host: &Host) -> Program {
    let tokens = Tokens::new(source, lexer::tokens(source), Kind::End, host);
    let mut parser = Parser {
        tokens,
        names,
        code: Vec::new(),
        bodies: Vec::new(),
        open_bodies: 0,
        warning: None,
    };
    parser.statements();
    while !parser.tokens.at_end() {
        parser.tokens.report(parser.spare_closer());
        parser.tokens.bump();
        parser.statements();
    }
    let Parser { tokens, code, bodies, warning, .. } = parser;
    let ran_out = tokens.ran_out();
    Program {
        code,
        bodies,
        diagnostics: tokens.into_errors().into_iter().chain(warning).collect(),
        ran_out,
    }
}

struct Parser<'a> {
    tokens: Tokens<'a, Kind>,
    names: &'a mut Names,
    code: Vec<(Op, Span)>,
    bodies: Vec<Body>,
    /// How many functions the next token stands in.
    open_bodies: usize,
    warning: Option<Diagnostic>,
}

impl Parser<'_> {
    fn statements(&mut self) {
        while !self.at_closer() {
            let start = self.tokens.taken();
            if let Err(error) = self.statement() {
                self.recover(*error, start);
            }
            self.tokens.heed_stop();
        }
    }

    /// Reports `error` and skips the rest of the statement that began at token `start`. Processes
    /// on the way are read, so that their insides do not pass for the end of it.
    fn recover(&mut self, error: Diagnostic, start: usize) {
        self.tokens.report(error);
        while !self.at_closer() && (self.tokens.taken() == start || !self.at_fresh_statement()) {
            if !self.tokens.at(Kind::Open(Bracket::Curly)) {
                self.tokens.bump();
            } else if let Err(error) = self.process() {
                self.tokens.report(*error);
            }
        }
    }

    fn statement(&mut self) -> Parsed<()> {
        let Token { kind, span } = self.tokens.peek();
        let (op, span) = match kind {
            Kind::Def => return self.definition(),
            Kind::If => return self.conditional(),
            _ if self.at_assignment() => {
                let name = self.name()?;
                self.tokens.bump();
                (Op::Assign(name), self.expression()?)
            }
            Kind::Draw => {
                self.tokens.bump();
                (Op::Draw, self.expression()?)
            }
            Kind::Return => {
                self.tokens.bump();
                (if self.open_bodies > 0 { Op::Return } else { Op::Drop }, self.expression()?)
            }
            Kind::Word if self.at_call() => (Op::Drop, span.to(self.word()?.span)),
            _ => return Err(self.not_a_statement()),
        };
        self.emit(op, span);
        Ok(())
    }

    fn definition(&mut self) -> Parsed<()> {
        let keyword = self.tokens.bump();
        let (name, parameters) = self.signature().unwrap_or_else(|error| {
            self.recover(*error, 0);
            (None, Vec::new())
        });
        self.body(name, parameters, keyword.span)?;
        if let Some(name) = name {
            self.emit(Op::Assign(name), keyword.span);
        }
        self.close(keyword)
    }

    #[inline(never)]
    fn signature(&mut self) -> Parsed<(Option<Name>, Vec<Name>)> {
        let name = self.name()?;
        let missing = phrase!("A `(` is missing after the name of the function.");
        self.tokens.expect(Kind::Open(Bracket::Round), "(", missing)?;
        let mut parameters = Vec::new();
        while self.tokens.eat(Kind::Shut(Bracket::Round)).is_none() {
            if self.at_closer() || self.at_keyword() || self.at_assignment() || self.at_call() {
                let missing = phrase!("A `)` is missing after the names of the function's inputs.");
                return Err(self.tokens.missing(")", missing));
            }
            parameters.push(self.name()?);
        }
        Ok((Some(name), parameters))
    }

    fn process(&mut self) -> Parsed<Span> {
        let open = self.tokens.bump();
        self.body(None, Vec::new(), open.span)?;
        self.close(open)?;
        Ok(open.span.to(self.tokens.previous().span))
    }

    /// Writes the statements of a function, and the code that makes it a value.
    fn body(&mut self, name: Option<Name>, parameters: Vec<Name>, span: Span) -> Parsed<()> {
        let skip = self.emit(Op::Jump(0), span);
        self.open_bodies += 1;
        let inside = self.block(span);
        self.open_bodies -= 1;
        self.emit(Op::Nothing, span);
        self.emit(Op::Return, span);
        self.land(skip);
        self.emit(Op::Function(self.bodies.len()), span);
        self.bodies.push(Body { name, parameters, start: skip + 1 });
        inside
    }

    fn conditional(&mut self) -> Parsed<()> {
        let keyword = self.tokens.bump();
        if let Err(error) = self.expression() {
            self.recover(*error, 0);
        }
        let mut exit = self.emit(Op::JumpUnless(0), keyword.span);
        self.block(keyword.span)?;
        if let Some(otherwise) = self.tokens.eat(Kind::Else) {
            let skip = self.emit(Op::Jump(0), otherwise.span);
            self.land(std::mem::replace(&mut exit, skip));
            self.block(otherwise.span)?;
        }
        self.land(exit);
        self.close(keyword)
    }

    fn block(&mut self, opener: Span) -> Parsed<()> {
        self.tokens.enter(opener)?;
        self.statements();
        self.tokens.leave();
        Ok(())
    }

    /// Takes the `}` or `_` that belongs to `opener`.
    fn close(&mut self, opener: Token<Kind>) -> Parsed<()> {
        let closer =
            if let Kind::Open(bracket) = opener.kind { Kind::Shut(bracket) } else { Kind::Close };
        self.tokens.eat(closer).map(drop).ok_or_else(|| self.unclosed(opener))
    }

    fn name(&mut self) -> Parsed<Name> {
        let token = self.tokens.peek();
        if token.kind != Kind::Word || !lexer::is_name(self.tokens.text(token)) {
            return Err(self.not_a_name());
        }
        self.tokens.bump();
        Ok(self.names.add(self.tokens.text(token)))
    }

    fn at_closer(&self) -> bool {
        matches!(
            self.tokens.peek().kind,
            Kind::Close | Kind::Else | Kind::Shut(Bracket::Curly) | Kind::End
        )
    }

    fn at_keyword(&self) -> bool {
        matches!(self.tokens.peek().kind, Kind::Def | Kind::If | Kind::Draw | Kind::Return)
    }

    fn at_fresh_statement(&self) -> bool {
        self.at_keyword()
            || self.tokens.at_line_start() && (self.tokens.at(Kind::Word) || self.at_assignment())
    }

    fn at_assignment(&self) -> bool {
        self.tokens.at(Kind::Word) && self.tokens.ahead(1).kind == Kind::Equals
    }

    fn at_call(&self) -> bool {
        let round = Kind::Open(Bracket::Round);
        self.touching(1, round)
            || self.touching(1, Kind::Dot)
                && self.touching(2, Kind::Word)
                && self.touching(3, round)
    }

    /// Whether the token `count` after the next is of this kind, with no blank before it.
    fn touching(&self, count: usize, kind: Kind) -> bool {
        let token = self.tokens.ahead(count);
        token.kind == kind && self.tokens.ahead(count - 1).span.end == token.span.start
    }

    fn emit(&mut self, op: Op, span: Span) -> usize {
        self.code.push((op, span));
        self.code.len() - 1
    }

    /// Makes the jump at `from` come to the next step to be written.
    fn land(&mut self, from: usize) {
        let here = self.code.len();
        if let (
            Op::Decide { to, .. } | Op::Jump(to) | Op::JumpUnless(to) | Op::Repeat { done: to },
            _,
        ) = &mut self.code[from]
        {
            *to = here;
        }
    }
}
