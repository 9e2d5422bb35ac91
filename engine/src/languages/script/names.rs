//! Names as small numbers, so that a running script looks nothing up by its spelling.

use std::collections::BTreeMap;
use std::rc::Rc;

/// A spelling's place in [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Name(u32);

impl Name {
    /// The name that was added as number `index`, from 0.
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Every spelling that a session has met, in the order of meeting.
#[derive(Clone, Default)]
pub(crate) struct Names {
    spellings: Vec<Rc<str>>,
    places: BTreeMap<Rc<str>, Name>,
}

impl Names {
    /// The name spelt `text`, added if it is new.
    pub(crate) fn add(&mut self, text: &str) -> Name {
        self.find(text).unwrap_or_else(|| {
            let (name, spelling) = (Name::at(self.spellings.len()), Rc::<str>::from(text));
            self.spellings.push(spelling.clone());
            self.places.insert(spelling, name);
            name
        })
    }

    pub(crate) fn find(&self, text: &str) -> Option<Name> {
        self.places.get(text).copied()
    }

    pub(crate) fn spelling(&self, name: Name) -> &str {
        &self.spellings[name.index()]
    }

    pub(crate) fn count(&self) -> usize {
        self.spellings.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Name, &str)> {
        self.spellings.iter().enumerate().map(|(index, spelling)| (Name::at(index), &**spelling))
    }
}
