//! Taking back a cell that does not compile. A copy made beforehand would cost each cell as much
//! as all those above it.

use crate::languages::nilang::code::{Function, Program};
use crate::languages::nilang::names::{Entry, Names, Sort};

/// How long each list was before the cell, and what the cell changed in them.
pub(in crate::languages::nilang) struct Undo {
    code: usize,
    functions: usize,
    owners: usize,
    labels: usize,
    spaces: usize,
    aliases: usize,
    replaced: Vec<Replaced>,
}

/// Something as it was before the cell changed it.
pub(super) enum Replaced {
    Function { index: usize, function: Function },
    Entry { space: usize, sort: Sort, name: String, entry: Option<Entry> },
    Space { space: usize, since: usize, usings: Vec<usize> },
}

impl Undo {
    pub(super) fn back_to(program: &Program, names: &Names) -> Self {
        Self {
            code: program.code.len(),
            functions: program.functions.len(),
            owners: program.owners.len(),
            labels: program.labels.len(),
            spaces: names.spaces.len(),
            aliases: names.aliases.len(),
            replaced: Vec::new(),
        }
    }

    pub(super) fn remember(&mut self, replaced: Replaced) {
        self.replaced.push(replaced);
    }

    pub(in crate::languages::nilang) fn restore(self, program: &mut Program, names: &mut Names) {
        for replaced in self.replaced.into_iter().rev() {
            match replaced {
                Replaced::Function { index, function } => program.functions[index] = function,
                Replaced::Entry { space, sort, name, entry } => {
                    names.put_back(space, sort, name, entry);
                }
                Replaced::Space { space, since, usings } => {
                    names.spaces[space].since = since;
                    names.spaces[space].usings = usings;
                }
            }
        }
        program.code.truncate(self.code);
        program.functions.truncate(self.functions);
        program.owners.truncate(self.owners);
        program.labels.truncate(self.labels);
        names.spaces.truncate(self.spaces);
        names.aliases.truncate(self.aliases);
    }
}
