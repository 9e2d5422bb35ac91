//! What names mean: scopes, blocks and `Using`.

use std::collections::BTreeMap;

use super::bot::{COMMANDS, Command, DIRECTIONS};
use super::types::Type;
use crate::message::translation::is_translated;
use crate::message::words::quote;
use crate::tr;

/// The outermost space, which holds the built-in names too.
pub(super) const TOP: usize = 0;

/// Names of different sorts never clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Value,
    Function,
    Type,
    Scope,
}

impl Sort {
    pub(super) const ALL: [Self; 4] = [Self::Value, Self::Function, Self::Type, Self::Scope];

    pub(super) fn is_capital(self) -> bool {
        matches!(self, Self::Function | Self::Type)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Variable(usize, Type),
    /// Of an alias or of `dir`.
    Member(i64, Type),
    Function(usize),
    Bot(Command),
    Type(Type),
    Scope(usize),
}

impl Meaning {
    pub(super) fn sort(self) -> Sort {
        match self {
            Self::Variable(..) | Self::Member(..) => Sort::Value,
            Self::Function(_) | Self::Bot(_) => Sort::Function,
            Self::Type(_) => Sort::Type,
            Self::Scope(_) => Sort::Scope,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) meaning: Meaning,
    /// The cell that declared it; 0 if it is built in.
    pub(super) cell: usize,
}

/// A scope, an alias's members or a block.
#[derive(Clone, Default)]
pub(super) struct Space {
    entries: [BTreeMap<String, Entry>; 4],
    pub(super) usings: Vec<usize>,
    /// The cell that last declared this space. What older cells put in it is out of sight.
    pub(super) since: usize,
}

#[derive(Clone)]
pub(super) struct Names {
    pub(super) spaces: Vec<Space>,
    pub(super) aliases: Vec<String>,
    /// The number of the cell being compiled.
    pub(super) cell: usize,
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self { spaces: vec![Space::default()], aliases: Vec::new(), cell: 0 };
        for kind in [Type::Int, Type::Bool, Type::Dir] {
            names.insert(TOP, &format!("{kind:?}"), Meaning::Type(kind));
        }
        let (bot, dir) = (names.new_space(), names.new_space());
        names.insert(TOP, "bot", Meaning::Scope(bot));
        names.insert(TOP, "dir", Meaning::Scope(dir));
        for (name, command) in COMMANDS {
            names.insert(bot, name, Meaning::Bot(command));
        }
        for (eighths, name) in (0..).zip(DIRECTIONS) {
            names.insert(dir, name, Meaning::Member(eighths, Type::Dir));
        }
        names
    }
}

impl Names {
    pub(super) fn new_space(&mut self) -> usize {
        self.spaces.push(Space::default());
        self.spaces.len() - 1
    }

    /// Gives the entry that it replaces.
    pub(super) fn insert(&mut self, space: usize, name: &str, meaning: Meaning) -> Option<Entry> {
        self.spaces[space].entries[meaning.sort() as usize]
            .insert(name.to_owned(), Entry { meaning, cell: self.cell })
    }

    /// Undoes an [`insert`](Self::insert) that gave `entry`.
    pub(super) fn put_back(
        &mut self,
        space: usize,
        sort: Sort,
        name: String,
        entry: Option<Entry>,
    ) {
        let entries = &mut self.spaces[space].entries[sort as usize];
        match entry {
            Some(entry) => entries.insert(name, entry),
            None => entries.remove(&name),
        };
    }

    /// The entry in `space` itself, even if it is out of sight.
    pub(super) fn entry(&self, space: usize, sort: Sort, name: &str) -> Option<Entry> {
        self.spaces[space].entries[sort as usize].get(name).copied()
    }

    /// The first meaning of `name` in `spaces`.
    pub(super) fn find(&self, spaces: &[usize], sort: Sort, name: &str) -> Option<Meaning> {
        let in_sight = |&space: &usize| {
            self.entry(space, sort, name).filter(|entry| entry.cell >= self.spaces[space].since)
        };
        spaces.iter().find_map(in_sight).map(|entry| entry.meaning)
    }

    /// The spaces that a plain name is looked for in, in order, when `levels` are open.
    pub(super) fn search_path(&self, levels: &[usize]) -> Vec<usize> {
        levels
            .iter()
            .rev()
            .flat_map(|level| [level].into_iter().chain(&self.spaces[*level].usings))
            .copied()
            .collect()
    }

    /// Every name in `space` itself.
    pub(super) fn members(&self, space: usize) -> impl Iterator<Item = (&str, Meaning)> {
        let Space { entries, since, .. } = &self.spaces[space];
        entries
            .iter()
            .flatten()
            .filter(|(_, entry)| entry.cell >= *since)
            .map(|(name, entry)| (name.as_str(), entry.meaning))
    }

    /// "an `Int`".
    pub(super) fn type_in_words(&self, kind: Type) -> String {
        let name = match kind {
            Type::Alias(index) => self.aliases[index].clone(),
            // Translators: what a call with no result gives.
            Type::Nothing | Type::Unknown => return tr!("type" => "nothing"),
            _ => format!("{kind:?}"),
        };
        // Only English chooses between "a" and "an".
        let is_english = !is_translated("type\u{4}a {name}");
        if is_english && name.starts_with(['A', 'E', 'I', 'O']) {
            return format!("an {}", quote(&name));
        }
        // Translators: a value of the type {name}, as in "`n` holds a `Bool`".
        tr!("type" => "a {name}", name = quote(&name))
    }
}
