//! Which variable a name means.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Compiler;
use crate::languages::ninkasi::code::{Local, Slot};
use crate::languages::ninkasi::lexer::{KEYWORDS, Kind};
use crate::languages::ninkasi::word::Word;
use crate::languages::script::{Token, could_be_keyword};
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::suggest;
use crate::message::words::quote;
use crate::tr;

pub(in crate::languages::ninkasi) type Globals = BTreeMap<String, Global>;

/// A top-level name from the host or from an earlier cell.
#[derive(Clone, Copy)]
pub(in crate::languages::ninkasi) struct Global {
    pub(in crate::languages::ninkasi) slot: Slot,
    pub(in crate::languages::ninkasi) owner: Owner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::languages::ninkasi) enum Owner {
    /// It cannot be declared again.
    Language,
    /// Not in the official language. Declaring it again hides it.
    Drawing,
    /// Declaring it again hides it.
    Host,
    /// Declaring it again replaces its value, so earlier functions see the new one.
    Program,
}

/// A top-level name of this cell.
pub(in crate::languages::ninkasi) struct Declaration<'a> {
    pub(in crate::languages::ninkasi) name: &'a str,
    pub(in crate::languages::ninkasi) slot: Slot,
    /// It has its value once the cell's own code has got this far.
    pub(in crate::languages::ninkasi) ready_at: usize,
}

#[derive(Clone, Copy)]
struct Binding {
    slot: Slot,
    /// Scopes open around it; none at the top level.
    depth: usize,
    /// Functions open around it.
    level: usize,
    /// Its place among the program's locals.
    local: Option<usize>,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    pub(super) strict: bool,
    /// Takes any name as known.
    pub(super) lenient: bool,
    pub(super) declarations: Vec<Declaration<'a>>,
    /// What each name has been declared as, innermost last.
    bindings: HashMap<&'a str, Vec<Binding>>,
    /// The names in scope, in order.
    declared: Vec<&'a str>,
    /// For each open scope, how many names and variables there were before it.
    scopes: Vec<(usize, usize)>,
    /// Where each name last follows `var` or `function`, for explaining why it is unknown.
    made_at: HashMap<&'a str, usize>,
    reported: BTreeSet<&'a str>,
    /// How many tokens had been taken when a name was last found to be unknown.
    pub(super) unknown_at: usize,
}

impl<'a> Names<'a> {
    pub(super) fn new(source: &'a str, tokens: &[Token<Kind>]) -> Self {
        let makers =
            tokens.windows(2).filter(|pair| matches!(pair[0].kind, Kind::Var | Kind::Function));
        Self {
            made_at: makers.map(|pair| (pair[1].span.text(source), pair[1].span.start)).collect(),
            ..Self::default()
        }
    }

    /// Notes an unknown name, met after `taken` tokens. Each is reported only once.
    fn is_news(&mut self, name: &'a str, taken: usize) -> bool {
        self.unknown_at = taken;
        self.reported.insert(name)
    }
}

impl<'a> Compiler<'a, '_> {
    pub(super) fn open_scope(&mut self) {
        self.names.scopes.push((self.names.declared.len(), self.body.variables));
    }

    pub(super) fn close_scope(&mut self) {
        let Some((declared, variables)) = self.names.scopes.pop() else { return };
        self.body.variables = variables;
        let here = self.here();
        for name in self.names.declared.drain(declared..) {
            let ended = self.names.bindings.get_mut(name).and_then(Vec::pop);
            if let Some(local) = ended.and_then(|binding| binding.local) {
                self.state.program.locals[local].life.end = here;
            }
        }
    }

    pub(super) fn at_top_level(&self) -> bool {
        self.names.scopes.is_empty()
    }

    /// Where a variable called `name` would live if it were declared now.
    pub(super) fn slot_for(&mut self, name: Span) -> Slot {
        if !self.at_top_level() {
            return Slot::register(self.body.variables);
        }
        match self.state.globals.get(name.text(self.tokens.source())) {
            Some(&Global { slot, owner: Owner::Program }) => slot,
            _ => self.state.new_slot(Word::integer(0)),
        }
    }

    /// Makes a variable in the slot from [`slot_for`](Self::slot_for).
    pub(super) fn declare(&mut self, span: Span, slot: Slot) {
        let name = span.text(self.tokens.source());
        let latest = self.names.bindings.get(name).and_then(|bindings| bindings.last());
        let is_reserved =
            self.state.globals.get(name).is_some_and(|global| global.owner == Owner::Language);
        if latest.is_some_and(|binding| binding.depth == self.names.scopes.len()) {
            let error = Diagnostic::error(
                span,
                tr!("There is already something called {name} here.", name = quote(name)),
            );
            self.tokens.report(
                error.hint(tr!("Pick another name. To change a variable, leave out `var`.")),
            );
        } else if is_reserved && self.at_top_level() {
            let error = Diagnostic::error(
                span,
                tr!("The name `{name}` belongs to a built-in function.", name),
            );
            self.tokens.report(error.hint(tr!("Pick another name.")));
        }
        if self.at_top_level() {
            self.names.declarations.push(Declaration { name, slot, ready_at: self.here() });
        } else {
            self.body.variables += 1;
            self.body.registers = self.body.registers.max(self.body.variables);
        }
        self.bind(span, slot);
    }

    /// Lets the name at `span` mean `slot` until the scope closes.
    pub(super) fn bind(&mut self, span: Span, slot: Slot) {
        let name = span.text(self.tokens.source());
        let (depth, level, here) = (self.names.scopes.len(), self.body.level, self.here());
        let locals = &mut self.state.program.locals;
        let binding = Binding { slot, depth, level, local: (depth > 0).then_some(locals.len()) };
        locals.extend(binding.local.map(|_| Local { name: span, slot, level, life: here..here }));
        self.names.bindings.entry(name).or_default().push(binding);
        self.names.declared.push(name);
    }

    /// The variable that the name just taken means. A function sees its own and the top level's.
    pub(super) fn resolve(&mut self, span: Span) -> Slot {
        let name = span.text(self.tokens.source());
        let bindings = self.names.bindings.get(name).map_or(&[][..], Vec::as_slice);
        let own = bindings.last().filter(|binding| binding.level == self.body.level);
        if let Some(binding) = own.or(bindings.first().filter(|binding| binding.depth == 0)) {
            return binding.slot;
        }
        let is_outside = !bindings.is_empty();
        let error = match self.state.globals.get(name) {
            Some(global) if !(self.names.strict && global.owner == Owner::Drawing) => {
                return global.slot;
            }
            _ if self.names.lenient || !self.names.is_news(name, self.tokens.taken()) => {
                return Slot::register(0);
            }
            Some(_) => Diagnostic::error(
                span,
                tr!("`{name}` is not in official Ninkasi, which cannot draw.", name),
            )
            .hint(tr!("Run this without `--strict`.")),
            None if is_outside => Diagnostic::error(
                span,
                tr!(
                    "This function cannot see {name}, which is made outside it.",
                    name = quote(name)
                ),
            )
            .hint(tr!("Pass it in through the function's brackets, or make it outside all `{ }`.")),
            None => self.unknown(name, span),
        };
        self.tokens.report(error);
        Slot::register(0)
    }

    fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let source = self.tokens.source();
        let error = Diagnostic::error(
            span,
            tr!("There is nothing called {name} here.", name = quote(name)),
        );
        let keywords = KEYWORDS.into_iter().map(|(word, _)| word);
        let known = (self.names.declared.iter().rev().copied())
            .chain(self.state.globals.keys().map(String::as_str))
            .chain(keywords.filter(|word| could_be_keyword(name, word)));
        let starts_statement = self.nodes.is_empty() && self.tokens.at(Kind::Assign);
        match (name, self.names.made_at.get(name)) {
            (_, Some(&at)) if at > span.start => {
                error.hint(tr!("It is made further down. Move that part above this line."))
            }
            (_, Some(_)) => error
                .hint(tr!("A variable lasts from the end of its `var` line to the end of its \
                           `{ }` or loop.")),
            ("true" | "True", _) => {
                error.hint(tr!("Ninkasi uses 1 for true.")).replacing(source, span, "1")
            }
            ("false" | "False", _) => {
                error.hint(tr!("Ninkasi uses 0 for false.")).replacing(source, span, "0")
            }
            ("null" | "None" | "undefined", _) => {
                error.hint(tr!("Ninkasi says `nil`.")).replacing(source, span, "nil")
            }
            ("continue", _) => error
                .hint(tr!("Ninkasi has no `continue`. Put the rest of the loop inside an `if`.")),
            ("this" | "self", _) => {
                error.hint(tr!("Name it first in the brackets: `function({name}, ...)`.", name))
            }
            _ => match suggest::closest(name, known) {
                Some(known) => error
                    .hint(tr!("Did you mean `{word}`?", word = known))
                    .replacing(source, span, known),
                None if starts_statement => error
                    .hint(tr!("Make a new variable with `var`."))
                    .replacing(source, span, &format!("var {name}")),
                None => error.hint(tr!(
                    "Make it first, with `var` or `function`. If it is text, put it in double \
                     quotes."
                )),
            },
        }
    }
}
