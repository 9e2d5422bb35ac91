//! Variables, functions, scopes and aliases.
//!
//! A name that an earlier cell declared in the same way keeps its identity, so that the functions
//! of earlier cells see the new declaration.

use super::Compiler;
use super::expression::Taker;
use super::undo::Replaced;
use crate::languages::nilang::code::{Function, Label, Op};
use crate::languages::nilang::lexer;
use crate::languages::nilang::lexer::Kind;
use crate::languages::nilang::names::{Meaning, Sort, Space};
use crate::languages::nilang::types::{Signature, Type};
use crate::languages::script::Parsed;
use crate::limits;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::words::quote;
use crate::{phrase, tr};

impl Compiler<'_> {
    /// Whether a type and a name come next.
    pub(super) fn starts_variable(&self) -> bool {
        let Some(length) = self.path_length() else { return false };
        let (last, next) = (self.tokens.ahead(length - 1), self.tokens.ahead(length));
        let is_type =
            self.names.find(&self.search_path, Sort::Type, self.text(last.span)).is_some();
        let is_name = self.text(next.span).starts_with(lexer::is_word);
        is_name && (self.tokens.ahead(length + 1).kind == Kind::Assign || is_type && length == 1)
    }

    pub(super) fn variable(&mut self) -> Parsed<()> {
        let name_ahead = self.tokens.ahead(self.path_length().unwrap_or_default()).span;
        let kind =
            self.type_name().inspect_err(|_| _ = self.excused.insert(self.text(name_ahead)))?;
        let name = self.new_name(Sort::Value)?;
        let value = match self.tokens.eat(Kind::Assign) {
            Some(_) => self.value_of(kind, Taker::Variable(name)),
            None => Err(self.no_first_value(name, kind)),
        };
        let variable = self.declare_variable(name, kind);
        self.emit(Op::Store(variable), name);
        value
    }

    fn declare_variable(&mut self, name: Span, kind: Type) -> usize {
        let variable = match self.earlier(name, Sort::Value) {
            Some(Meaning::Variable(variable, old)) if old == kind => variable,
            _ => {
                self.program.owners.push(self.function);
                self.program.owners.len() - 1
            }
        };
        if let Some(function) = self.function {
            self.program.functions[function].variables.push(variable);
        }
        self.declare(name, Meaning::Variable(variable, kind));
        let (name, life) = (self.text(name).to_owned(), self.program.code.len()..usize::MAX);
        self.program.labels.push(Label { name, variable, kind, space: self.space(), life });
        variable
    }

    pub(super) fn function(&mut self) -> Parsed<()> {
        let (keyword, space) = (self.tokens.peek().span, self.names.new_space());
        let skip = self.emit(Op::Jump(0), keyword);
        let outer = (self.function, std::mem::take(&mut self.loops));
        let first_label = self.program.labels.len();
        let header = self.function_header(space);
        if let Ok((name, result)) = header {
            let returns = self.block(space, Self::statement);
            self.emit(Op::Return, name);
            if !returns && result != Type::Nothing {
                self.may_not_return(name, result);
            }
        }
        (self.function, self.loops) = outer;
        self.end_labels(first_label);
        self.land(skip);
        header.map(drop)
    }

    /// Declares the function, makes it the current one and declares its parameters in `space`.
    #[inline(never)]
    fn function_header(&mut self, space: usize) -> Parsed<(Span, Type)> {
        let keyword = self.tokens.bump().span;
        let name = self.new_name(Sort::Function)?;
        let (result, parameters) =
            self.signature().inspect_err(|_| _ = self.excused.insert(self.text(name)))?;
        let function = Function {
            header: self.text(keyword.to(self.tokens.previous().span)).to_owned(),
            signature: Signature {
                parameters: parameters.iter().map(|(_, kind)| *kind).collect(),
                result,
            },
            entry: self.program.code.len(),
            variables: Vec::new(),
        };
        let index = match self.earlier(name, Sort::Function) {
            Some(Meaning::Function(index))
                if self.program.functions[index].signature == function.signature =>
            {
                let function = std::mem::replace(&mut self.program.functions[index], function);
                self.undo.remember(Replaced::Function { index, function });
                index
            }
            _ => {
                self.program.functions.push(function);
                self.program.functions.len() - 1
            }
        };
        self.declare(name, Meaning::Function(index));
        self.function = Some(index);
        self.levels.push(space);
        for (name, kind) in parameters {
            self.declare_variable(name, kind);
        }
        self.levels.pop();
        self.header(|_| Ok(()));
        Ok((name, result))
    }

    fn signature(&mut self) -> Parsed<(Type, Vec<(Span, Type)>)> {
        let result =
            if self.tokens.eat(Kind::Inside).is_some() { self.type_name()? } else { Type::Nothing };
        let mut parameters = Vec::new();
        let mut separator = Kind::Dollar;
        while self.tokens.eat(separator).is_some() {
            self.refuse_type_first()?;
            parameters.push((self.new_name(Sort::Value)?, self.type_name()?));
            separator = Kind::Comma;
        }
        if self.tokens.at(Kind::Lower) {
            return Err(match parameters.is_empty() {
                true => self.missing("$", phrase!("A `$` is missing before this name.")),
                false => self.missing(",", phrase!("A `,` is missing before this name.")),
            });
        }
        if self.tokens.at(Kind::Foreign) {
            // Translators: as in "There must be {wanted} here".
            return Err(self.unexpected(phrase!("wanted" => "a `:`")));
        }
        Ok((result, parameters))
    }

    pub(super) fn scope(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let name = self.new_name(Sort::Scope)?;
        self.header(|_| Ok(()));
        let space = self.declare_scope(name, self.text(name));
        let first_label = self.program.labels.len();
        self.block(space, Self::statement);
        self.label_from_outside(name, space, first_label);
        Ok(())
    }

    /// After its block, the variables of the `scope` that has this `space` go by their full names.
    #[inline(never)]
    fn label_from_outside(&mut self, scope: Span, space: usize, first_label: usize) {
        for index in first_label..self.program.labels.len() {
            let inner = &self.program.labels[index];
            if inner.space == space {
                let name = format!("{}::{}", self.text(scope), inner.name);
                let life = self.program.code.len()..usize::MAX;
                self.program.labels.push(Label { name, space: self.space(), life, ..*inner });
            }
        }
    }

    #[inline(never)]
    fn declare_scope(&mut self, span: Span, name: &str) -> usize {
        let space = match self.earlier_called(span, name, Sort::Scope) {
            Some(Meaning::Scope(space)) => space,
            _ => self.names.new_space(),
        };
        self.remember_space(space);
        self.names.spaces[space].since = self.names.cell;
        self.names.spaces[space].usings.clear();
        self.declare_called(name, Meaning::Scope(space));
        space
    }

    #[inline(never)]
    pub(super) fn alias(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let span = self.new_name(Sort::Type)?;
        let hidden = self.header(Self::hidden_type).unwrap_or(Type::Unknown);
        let name = self.text(span);
        let kind = match self.earlier(span, Sort::Type) {
            Some(Meaning::Type(kind)) => kind,
            _ => {
                self.names.aliases.push(name.to_owned());
                Type::Alias(self.names.aliases.len() - 1)
            }
        };
        self.declare(span, Meaning::Type(kind));
        let space = self.declare_scope(span, &(name[..1].to_lowercase() + &name[1..]));
        self.block(space, |compiler| compiler.member(hidden, kind).map(|()| false));
        Ok(())
    }

    fn hidden_type(&mut self) -> Parsed<Type> {
        if self.tokens.eat(Kind::Inside).is_none() {
            let message = phrase!("A `::Int` is missing after the name of the alias.");
            return Err(self.missing("::Int", message));
        }
        let start = self.tokens.peek().span;
        match self.type_name()? {
            kind @ (Type::Int | Type::Bool) => Ok(kind),
            _ => {
                let span = start.to(self.tokens.previous().span);
                let error =
                    Diagnostic::error(span, tr!("An alias can only be made from `Int` or `Bool`."));
                Err(error.replacing(self.tokens.source(), span, "Int").into())
            }
        }
    }

    fn member(&mut self, hidden: Type, kind: Type) -> Parsed<()> {
        let name = self.new_name(Sort::Value)?;
        let value = self.member_value(hidden);
        self.earlier(name, Sort::Value);
        self.declare(name, Meaning::Member(*value.as_ref().unwrap_or(&0), kind));
        value.map(drop)
    }

    fn member_value(&mut self, hidden: Type) -> Parsed<i64> {
        if self.tokens.eat(Kind::Assign).is_none() {
            let message = phrase!("A `=` is missing after the name, with a value after it.");
            return Err(self.missing("=", message));
        }
        let start =
            if self.at_line_end() { self.tokens.previous() } else { self.tokens.peek() }.span;
        match self.literal()? {
            Some((value, kind))
                if self.at_line_end() && (kind == hidden || hidden == Type::Unknown) =>
            {
                Ok(value)
            }
            _ => {
                let message = if hidden == Type::Bool {
                    tr!("Each value of this alias must be just `True` or `False`.")
                } else {
                    tr!("Each value of this alias must be just a number from 0 up, such as `3`.")
                };
                let error = Diagnostic::error(start, message);
                Err(error
                    .hint(tr!("It cannot be a sum, a variable or a value of another type."))
                    .into())
            }
        }
    }

    pub(super) fn using(&mut self) -> Parsed<()> {
        self.tokens.bump();
        let (Meaning::Scope(used), span) = self.path(Sort::Scope)? else { return Ok(()) };
        if self.search_path.len() - self.levels.len() >= limits::NESTING {
            let message = tr!(
                "Too many scopes are in use at once: the limit is {number}.",
                number = limits::NESTING
            );
            return Err(Diagnostic::error(span, message)
                .hint(tr!("Write some names in full, with `::`."))
                .into());
        }
        let space = self.space();
        if !self.names.spaces[space].usings.contains(&used) {
            self.remember_space(space);
            self.names.spaces[space].usings.push(used);
        }
        self.set_levels(|_| {});
        Ok(())
    }

    fn declare(&mut self, name: Span, meaning: Meaning) {
        self.declare_called(self.text(name), meaning);
    }

    fn declare_called(&mut self, name: &str, meaning: Meaning) {
        let (space, sort) = (self.space(), meaning.sort());
        let entry = self.names.insert(space, name, meaning);
        self.undo.remember(Replaced::Entry { space, sort, name: name.to_owned(), entry });
    }

    fn remember_space(&mut self, space: usize) {
        let Space { since, usings, .. } = &self.names.spaces[space];
        self.undo.remember(Replaced::Space { space, since: *since, usings: usings.clone() });
    }

    fn earlier(&mut self, name: Span, sort: Sort) -> Option<Meaning> {
        self.earlier_called(name, self.text(name), sort)
    }

    /// What an earlier cell declared here as `name`. Any other use of the name here is reported.
    fn earlier_called(&mut self, span: Span, name: &str, sort: Sort) -> Option<Meaning> {
        let entry = self.names.entry(self.space(), sort, name)?;
        if (1..self.names.cell).contains(&entry.cell) {
            return Some(entry.meaning);
        }
        let error = Diagnostic::error(span, sort.taken(&quote(name)));
        self.tokens.report(error.hint(match sort {
            Sort::Value => tr!("Pick another name. To change a variable, leave out its type."),
            _ => tr!("Pick another name."),
        }));
        None
    }
}
