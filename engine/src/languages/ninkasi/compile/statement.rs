//! Statements and functions.

use super::expression::{Action, Expression, Node};
use super::{Body, Compiler};
use crate::languages::ninkasi::code::{Function, Op, Script, Slot};
use crate::languages::ninkasi::lexer::Kind;
use crate::languages::ninkasi::word::Word;
use crate::languages::script::Parsed;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::{phrase, tr};

impl Compiler<'_, '_> {
    /// Compiles one statement, or reports it and skips it.
    pub(super) fn statement(&mut self) {
        let start = self.tokens.taken();
        let result = match self.tokens.peek().kind {
            Kind::OpenCurly => self.body(),
            Kind::Var => self.variable().and_then(|()| self.end_statement()),
            Kind::Function if self.tokens.ahead(1).kind != Kind::OpenRound => self.named_function(),
            Kind::If => self.branches(),
            Kind::While => self.while_loop(),
            Kind::Do => self.do_loop(),
            Kind::For => self.for_loop(),
            Kind::Return => self.return_statement(),
            Kind::Break => self.break_statement(),
            _ => self.expression_statement(),
        };
        if let Err(error) = result {
            self.skip_statement(*error, start);
        }
        self.tokens.heed_stop();
    }

    /// A block or a single statement, in a scope of its own.
    fn body(&mut self) -> Parsed<()> {
        let first = self.tokens.peek();
        self.tokens.enter(first.span)?;
        self.open_scope();
        if self.tokens.eat(Kind::OpenCurly).is_some() {
            while !self.tokens.at_end() && !self.tokens.at(Kind::CloseCurly) {
                self.statement();
            }
            if self.tokens.eat(Kind::CloseCurly).is_none() {
                self.unclosed_block(first.span);
            }
        } else {
            self.statement();
        }
        self.close_scope();
        self.tokens.leave();
        Ok(())
    }

    #[inline(never)]
    fn expression_statement(&mut self) -> Parsed<()> {
        self.refuse_false_start()?;
        let expression = self.expression()?;
        self.evaluate(&expression);
        self.end_statement()
    }

    #[inline(never)]
    fn variable(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let name = self.new_name()?;
        let value = match self.tokens.eat(Kind::Assign) {
            Some(_) => self.expression(),
            None => Ok(vec![Node {
                action: Action::Constant(self.constant(Word::integer(0))),
                span: name,
            }]),
        };
        // Even with a faulty value, so that its uses raise no more errors.
        let slot = self.slot_for(name);
        let stored = value.map(|mut value| {
            value.push(Node { action: Action::Store(slot), span: name });
            self.evaluate(&value);
        });
        self.declare(name, slot);
        stored.and_then(|()| self.refuse_second_variable())
    }

    #[inline(never)]
    fn named_function(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let name = self.new_name()?;
        let word = Word::function(self.state.program.functions.len() as u32);
        let (to, from) = (self.slot_for(name), self.constant(word));
        self.emit(Op::Move { to, from }, name, 0);
        self.declare(name, to);
        // It cannot see the register that holds it, so inside it the name means a copy.
        let own_name = (!self.at_top_level()).then(|| (name, self.state.new_slot(word)));
        self.function(own_name).map(drop)
    }

    /// Compiles parameters and a body where they stand, with a jump over them.
    pub(super) fn function(&mut self, own_name: Option<(Span, Slot)>) -> Parsed<Word> {
        let index = self.state.program.functions.len();
        self.state.program.functions.push(Function::Script(Script::default()));
        let skip = self.jump();
        let inner = Body { level: self.body.level + 1, ..Body::default() };
        let outer = std::mem::replace(&mut self.body, inner);
        self.open_scope();
        if let Some((name, slot)) = own_name {
            self.bind(name, slot);
        }
        self.open_scope();
        let parameters = self.header(Self::parameters).unwrap_or_default();
        let result = self.body();
        let value = self.constant(Word::integer(0));
        self.emit(Op::Return { value }, Span::default(), 0);
        self.close_scope();
        self.close_scope();
        let registers = std::mem::replace(&mut self.body, outer).registers;
        let script = Script { entry: skip + 1, length: self.here() - skip, registers, parameters };
        self.state.program.functions[index] = Function::Script(script);
        self.aim(skip, self.here());
        result.map(|()| Word::function(index as u32))
    }

    fn parameters(&mut self) -> Parsed<Vec<String>> {
        let mut parameters = Vec::new();
        while !self.tokens.at(Kind::CloseRound) {
            let name = self.new_name()?;
            let slot = self.slot_for(name);
            self.declare(name, slot);
            parameters.push(name.text(self.tokens.source()).to_owned());
            if !self.another_item()? {
                break;
            }
        }
        Ok(parameters)
    }

    /// An `if` with all its `else if`s, which are a row and not a nest.
    #[inline(never)]
    fn branches(&mut self) -> Parsed<()> {
        let mut exits = Vec::new();
        while self.tokens.eat(Kind::If).is_some() {
            let condition = self.header(Self::expression).unwrap_or_default();
            let skip = self.jump_if(&condition, false);
            self.body()?;
            let has_else = self.tokens.eat(Kind::Else).is_some();
            exits.extend(has_else.then(|| self.jump()));
            self.aim(skip, self.here());
            if !has_else {
                break;
            } else if !self.tokens.at(Kind::If) {
                self.body()?;
                break;
            }
        }
        exits.into_iter().for_each(|exit| self.aim(exit, self.here()));
        Ok(())
    }

    #[inline(never)]
    fn while_loop(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let condition = self.header(Self::expression).unwrap_or_default();
        self.tested_loop(&condition, &[])
    }

    #[inline(never)]
    fn for_loop(&mut self) -> Parsed<()> {
        self.tokens.bump();
        self.open_scope();
        let (condition, step) = self.header(Self::for_header).unwrap_or_default();
        let result = self.tested_loop(&condition, &step);
        self.close_scope();
        result
    }

    fn for_header(&mut self) -> Parsed<(Expression, Expression)> {
        self.refuse_empty_part()?;
        if self.tokens.at(Kind::Var) {
            self.variable()?;
        } else {
            let start = self.expression()?;
            self.evaluate(&start);
        }
        let missing = phrase!("A `;` is missing after the first part of the `for`.");
        self.expect(Kind::Semicolon, ";", missing)?;
        self.refuse_empty_part()?;
        let condition = self.expression()?;
        let missing = phrase!("A `;` is missing after the second part of the `for`.");
        self.expect(Kind::Semicolon, ";", missing)?;
        self.refuse_empty_part()?;
        Ok((condition, self.expression()?))
    }

    /// The test stands below the body, so that a round takes one jump and not two.
    fn tested_loop(&mut self, condition: &[Node], step: &[Node]) -> Parsed<()> {
        let entry = self.jump();
        let breaks = self.loop_body()?;
        self.evaluate(step);
        self.aim(entry, self.here());
        self.close_loop(condition, entry + 1, breaks);
        Ok(())
    }

    #[inline(never)]
    fn do_loop(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let top = self.here();
        let breaks = self.loop_body()?;
        let missing = phrase!("A `while` is missing after the body of this `do`.");
        self.expect(Kind::While, "while", missing)?;
        let condition = self.header(Self::expression).unwrap_or_default();
        self.close_loop(&condition, top, breaks);
        self.end_statement()
    }

    fn loop_body(&mut self) -> Parsed<Vec<usize>> {
        self.body.loops.push(Vec::new());
        let result = self.body();
        let breaks = self.body.loops.pop().unwrap_or_default();
        result.map(|()| breaks)
    }

    fn close_loop(&mut self, condition: &[Node], top: usize, breaks: Vec<usize>) {
        let again = self.jump_if(condition, true);
        self.aim(again, top);
        breaks.into_iter().for_each(|jump| self.aim(jump, self.here()));
    }

    #[inline(never)]
    fn break_statement(&mut self) -> Parsed<()> {
        let span = self.tokens.bump().span;
        let jump = self.jump();
        match self.body.loops.last_mut() {
            Some(breaks) => breaks.push(jump),
            None => self.tokens.report(
                Diagnostic::error(
                    span,
                    tr!("`break` leaves a loop, but this one is not inside a loop."),
                )
                .hint(tr!("Move it into a `while`, `do` or `for`. To leave a function, use \
                           `return 0;`.")),
            ),
        }
        self.end_statement()
    }

    #[inline(never)]
    fn return_statement(&mut self) -> Parsed<()> {
        let span = self.tokens.bump().span;
        self.refuse_bad_return(span)?;
        let expression = self.expression()?;
        let value = self.evaluate(&expression);
        self.emit(Op::Return { value }, span, 0);
        self.end_statement()
    }
}
