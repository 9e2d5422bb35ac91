//! Names where they are made, and where they are used, with or without `::`.

use super::Compiler;
use crate::languages::nilang::bot::LATER_COMMANDS;
use crate::languages::nilang::lexer::{KEYWORDS, Kind};
use crate::languages::nilang::names::{Meaning, Sort};
use crate::languages::nilang::types::Type;
use crate::languages::script::{Parsed, could_be_keyword};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::{quote, with_commas};
use crate::tr;

impl Compiler<'_> {
    /// How many tokens make up the `a::b::c` that comes next, if one does.
    pub(super) fn path_length(&self) -> Option<usize> {
        let is_name = |count| matches!(self.tokens.ahead(count).kind, Kind::Lower | Kind::Upper);
        let mut length = is_name(0).then_some(1)?;
        while self.tokens.ahead(length).kind == Kind::Inside && is_name(length + 1) {
            length += 2;
        }
        Some(length)
    }

    /// Reads a name of this `sort`, with any scopes before it.
    #[inline(never)]
    pub(super) fn path(&mut self, sort: Sort) -> Parsed<(Meaning, Span)> {
        let start = self.tokens.peek().span;
        let mut scope: Option<[usize; 1]> = None;
        loop {
            if !matches!(self.tokens.peek().kind, Kind::Lower | Kind::Upper) {
                return Err(self.unexpected(sort.old_name()));
            }
            let name = self.tokens.bump().span;
            let is_last = self.tokens.eat(Kind::Inside).is_none();
            let (wanted, spaces) =
                (if is_last { sort } else { Sort::Scope }, scope.as_ref().map(|scope| &scope[..]));
            match self.names.find(spaces.unwrap_or(&self.search_path), wanted, self.text(name)) {
                Some(Meaning::Scope(space)) if !is_last => scope = Some([space]),
                Some(meaning) => return Ok((meaning, start.to(name))),
                None => return Err(self.unknown(name, wanted, spaces).into()),
            }
        }
    }

    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        Ok(match self.path(Sort::Type)? {
            (Meaning::Type(kind), _) => kind,
            _ => Type::Unknown,
        })
    }

    /// Takes the name of something new.
    #[inline(never)]
    pub(super) fn new_name(&mut self, sort: Sort) -> Parsed<Span> {
        let token = self.tokens.peek();
        if !matches!(token.kind, Kind::Lower | Kind::Upper) {
            return Err(self.unexpected(sort.new_name()));
        }
        self.tokens.bump();
        if (token.kind == Kind::Upper) == sort.is_capital() {
            return Ok(token.span);
        }
        let name = self.text(token.span);
        let (first, rest) = name.trim_start_matches('_').split_at_checked(1).unwrap_or(("x", ""));
        let first = if sort.is_capital() { first.to_uppercase() } else { first.to_lowercase() };
        let error = Diagnostic::error(token.span, sort.wrong_first_letter());
        self.tokens.report(error.replacing(self.tokens.source(), token.span, &(first + rest)));
        self.excused.insert(name);
        Ok(token.span)
    }

    /// The error for a name that is not in `scope` or, with no scope, not in sight.
    fn unknown(&self, span: Span, sort: Sort, scope: Option<&[usize]>) -> Diagnostic {
        let (name, source) = (self.text(span), self.tokens.source());
        let spaces = scope.unwrap_or(&self.search_path);
        let message = match scope {
            Some(_) => sort.not_in_scope(&quote(name)),
            None => sort.not_here(&quote(name)),
        };
        let error = Diagnostic::error(span, message);
        if self.excused.contains(name) {
            return error;
        }
        let known = || spaces.iter().flat_map(|&space| self.names.members(space));
        if let Some(full) = self.respelt(name, sort, spaces) {
            let hint = if full.contains("::") {
                tr!("Its full name is {name}.", name = quote(&full))
            } else {
                tr!("Capital letters matter: it is {name}.", name = quote(&full))
            };
            return error.hint(hint).replacing(source, span, &full);
        }
        if sort == Sort::Function && LATER_COMMANDS.contains(&name) {
            let message = tr!(
                "`{name}` belongs to a later revision of NiLang than the one that runs here.",
                name
            );
            return Diagnostic::error(span, message).hint(tr!(
                "This bot has no energy, age or memory cells. Keep count in a variable."
            ));
        }
        if let Some(other) =
            Sort::ALL.into_iter().find(|other| self.names.find(spaces, *other, name).is_some())
        {
            return error.hint(other.mistaken_for(sort));
        }
        let keywords = KEYWORDS
            .iter()
            .map(|(word, _)| *word)
            .filter(|word| scope.is_none() && could_be_keyword(name, word));
        let names = known()
            .filter(|(_, meaning)| meaning.sort() == sort || scope.is_some())
            .map(|(name, _)| name);
        match suggest::closest(name, names.chain(keywords)) {
            Some(known) => error
                .hint(tr!("Did you mean `{word}`?", word = known))
                .replacing(source, span, known),
            None if scope.is_some() => {
                let names: Vec<&str> = known().map(|(name, _)| name).take(16).collect();
                // Translators: {names} are the names in a scope.
                error.hint(tr!("It has: {names}.", names = with_commas(&names)))
            }
            None => error.hint(match sort {
                Sort::Value => {
                    tr!("Make it first, above this line, with a type and a value: `Int steps = 0`.")
                }
                Sort::Function => tr!("Make it first, above this line, with `Fun`."),
                Sort::Type => {
                    tr!("The types are `Int`, `Bool`, `Dir` and those made with `Alias`.")
                }
                Sort::Scope => {
                    tr!("The scopes are `bot`, `dir` and those made with `Scope` or `Alias`.")
                }
            }),
        }
    }

    /// The name that differs from `name` only in its case, or in needing a scope before it.
    fn respelt(&self, name: &str, sort: Sort, spaces: &[usize]) -> Option<String> {
        let is_operand = |sort| matches!(sort, Sort::Value | Sort::Function);
        let fits = |&(known, meaning): &(&str, Meaning)| {
            known.eq_ignore_ascii_case(name)
                && (meaning.sort() == sort || is_operand(sort) && is_operand(meaning.sort()))
        };
        let known = || spaces.iter().flat_map(|&space| self.names.members(space));
        let inner = |(outer, meaning): (&str, Meaning)| match meaning {
            Meaning::Scope(space) => {
                self.names.members(space).find(fits).map(|(inner, _)| format!("{outer}::{inner}"))
            }
            _ => None,
        };
        known().find(fits).map(|(known, _)| known.to_owned()).or_else(|| known().find_map(inner))
    }
}
