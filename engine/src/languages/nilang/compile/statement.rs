//! Statements that do something or choose what is done.

use super::expression::Taker;
use super::{Compiler, Loop};
use crate::languages::nilang::code::Op;
use crate::languages::nilang::lexer::Kind;
use crate::languages::nilang::names::{Meaning, Sort};
use crate::languages::nilang::types::Type;
use crate::languages::script::Parsed;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::tr;

impl Compiler<'_> {
    /// Reads one line, with any block that it opens. True if it always ends in a `Return`.
    pub(super) fn statement(&mut self) -> Parsed<bool> {
        match self.tokens.peek().kind {
            Kind::If => return Ok(self.branches()),
            Kind::While => self.while_loop(),
            Kind::Fun => self.function()?,
            Kind::Scope => self.scope()?,
            Kind::Alias => self.alias()?,
            _ => return self.simple_statement(),
        }
        Ok(false)
    }

    #[inline(never)]
    fn simple_statement(&mut self) -> Parsed<bool> {
        let first = self.tokens.peek();
        match first.kind {
            Kind::Return => self.return_statement()?,
            Kind::Break | Kind::Continue => self.leave_round()?,
            Kind::Using => self.using()?,
            Kind::Elif | Kind::Else => {
                let word = self.text(first.span);
                return Err(Diagnostic::error(
                    first.span,
                    tr!("This `{word}` has no `If` just above it.", word),
                )
                .hint(tr!("Line it up exactly under its `If`. Nothing can follow an `Else`."))
                .into());
            }
            _ if self.starts_variable() => self.variable()?,
            _ if self
                .path_length()
                .is_some_and(|length| self.tokens.ahead(length).kind == Kind::Assign) =>
            {
                self.assignment()?
            }
            _ => {
                let value = self.expression()?;
                if value.kind != Type::Nothing {
                    self.emit(Op::Pop, value.span);
                }
            }
        }
        self.end_line().map(|()| first.kind == Kind::Return)
    }

    fn assignment(&mut self) -> Parsed<()> {
        let is_plain = self.path_length() == Some(1);
        let (meaning, span) = self.path(Sort::Value)?;
        let name = quote(self.text(span));
        let (variable, kind) = match meaning {
            Meaning::Variable(variable, kind) if is_plain => (variable, kind),
            Meaning::Variable(..) => {
                let (scope, last) = self.text(span).rsplit_once("::").unwrap_or_default();
                let hint = tr!(
                    "Write {code} first, and then change {name}.",
                    code = quote(&format!("Using {scope}")),
                    name = quote(last)
                );
                return Err(Diagnostic::error(
                    span,
                    tr!("{name} cannot be changed through `::`.", name),
                )
                .hint(hint)
                .into());
            }
            _ => {
                let error = Diagnostic::error(
                    span,
                    tr!("{name} is a fixed value, so it cannot be changed.", name),
                );
                return Err(error.hint(tr!("Make a variable, and change that.")).into());
            }
        };
        self.tokens.bump();
        self.value_of(kind, Taker::Variable(span))?;
        self.emit(Op::Store(variable), span);
        Ok(())
    }

    fn branches(&mut self) -> bool {
        let (mut exits, mut returns) = (Vec::new(), true);
        let has_else = loop {
            let skip = self.condition();
            returns &= self.plain_block();
            let next = self.tokens.ahead(1);
            if !self.tokens.at(Kind::Line(self.indent))
                || !matches!(next.kind, Kind::Elif | Kind::Else)
            {
                self.land(skip);
                break false;
            }
            self.tokens.bump();
            exits.push(self.emit(Op::Jump(0), next.span));
            self.land(skip);
            if self.tokens.eat(Kind::Else).is_some() {
                self.header(Self::refuse_else_if);
                returns &= self.plain_block();
                break true;
            }
        };
        exits.into_iter().for_each(|exit| self.land(exit));
        returns && has_else
    }

    fn while_loop(&mut self) {
        let (top, span) = (self.program.code.len(), self.tokens.peek().span);
        let exit = self.condition();
        self.loops.push(Loop { top, breaks: vec![exit] });
        self.plain_block();
        self.emit(Op::Jump(top), span);
        for jump in self.loops.pop().into_iter().flat_map(|closed| closed.breaks) {
            self.land(jump);
        }
    }

    /// Reads an `If`, `Elif` or `While` line, and gives the jump that is taken if it is false.
    #[inline(never)]
    fn condition(&mut self) -> usize {
        let keyword = self.tokens.bump().span;
        self.header(|compiler| compiler.value_of(Type::Bool, Taker::Word(keyword)));
        self.emit(Op::JumpUnless(0), keyword)
    }

    fn plain_block(&mut self) -> bool {
        let space = self.names.new_space();
        self.block(space, Self::statement)
    }

    fn leave_round(&mut self) -> Parsed<()> {
        let (keyword, here) = (self.tokens.bump(), self.program.code.len());
        let Some(innermost) = self.loops.last_mut() else {
            let message = tr!(
                "`{word}` belongs inside a `While`, and this one is not in one.",
                word = self.text(keyword.span)
            );
            let hint = tr!("Move it into the loop. To leave a function, use `Return`.");
            return Err(Diagnostic::error(keyword.span, message).hint(hint).into());
        };
        innermost.breaks.extend((keyword.kind == Kind::Break).then_some(here));
        let top = innermost.top;
        self.emit(Op::Jump(top), keyword.span);
        Ok(())
    }

    fn return_statement(&mut self) -> Parsed<()> {
        let span = self.tokens.bump().span;
        let error = |span: Span, message: String, hint: String| {
            Err(Diagnostic::error(span, message).hint(hint).into())
        };
        match (
            self.function.map(|index| self.program.functions[index].signature.result),
            self.at_line_end(),
        ) {
            (None, _) => {
                let message =
                    tr!("`Return` belongs inside a function, and this one is not in one.");
                return error(
                    span,
                    message,
                    tr!("Move it into a `Fun`. To leave a loop, use `Break`."),
                );
            }
            (Some(Type::Nothing | Type::Unknown), true) => {}
            (Some(Type::Nothing), false) => {
                let message = tr!("This function has no type, so it cannot give a value back.");
                return error(
                    self.tokens.peek().span,
                    message,
                    tr!("Put the type after its name, as in `Fun Count::Int:`."),
                );
            }
            (Some(kind), true) => {
                // Translators: {wanted} is such as "an `Int`".
                let message = tr!(
                    "This function must give back {wanted}.",
                    wanted = self.names.type_in_words(kind)
                );
                return error(span, message, tr!("Write the value after `Return`."));
            }
            (Some(kind), false) => self.value_of(kind, Taker::Return)?,
        }
        self.emit(Op::Return, span);
        Ok(())
    }
}
