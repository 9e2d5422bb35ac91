//! One language: what comes with nini, under any files of a teacher's own.

use std::collections::BTreeMap;

use nini_engine::message::Locale;
use nini_engine::message::translation::{Catalogue, END_OF_LAYER};

use crate::layer::Layer;
use crate::messages::{MESSAGES, Part};
use crate::problem::Problem;
use crate::shipped::Shipped;
use crate::tag::Tag;

/// The default is English.
#[derive(Clone, Debug, Default)]
pub struct Translation {
    shipped: Option<Layer>,
    /// The last one wins.
    own: Vec<Layer>,
}

impl Translation {
    /// What comes with nini for `tag`, which may be nothing.
    pub fn shipped(tag: &Tag) -> Self {
        let shipped = Shipped::find(tag).map(|shipped| Layer::read(shipped.po, None).0);
        Self { shipped, own: Vec::new() }
    }

    /// Lays the PO file `text` over it. A broken entry counts as missing.
    pub fn add(&mut self, text: &str) -> Vec<Problem> {
        let (layer, problems) = Layer::read(text, self.layers().next());
        self.own.push(layer);
        problems
    }

    /// The one that wins first.
    pub(crate) fn layers(&self) -> impl DoubleEndedIterator<Item = &Layer> {
        self.own.iter().rev().chain(&self.shipped)
    }

    /// Whether it translates nothing.
    pub fn is_english(&self) -> bool {
        self.layers().all(|layer| layer.entries.is_empty())
    }

    /// Every word of the interface, under its name.
    pub fn words(&self) -> BTreeMap<String, String> {
        let english = MESSAGES.iter().filter_map(|it| Some((it.word()?, it.english.to_owned())));
        let all = english.chain(self.layers().rev().flat_map(Layer::words));
        all.map(|(name, text)| (name.to_owned(), text)).collect()
    }

    /// What the engine speaks.
    pub fn locale(&self) -> Locale {
        self.locale_under("")
    }

    /// As [`locale`](Self::locale), under what [`own_packed`](Self::own_packed) gave elsewhere.
    pub fn locale_under(&self, own: &str) -> Locale {
        let packed = self.pack(|_, _| true);
        if own.is_empty() && packed.is_empty() {
            return Locale::ENGLISH;
        }
        Locale::of(Catalogue::unpack(&format!("{own}{END_OF_LAYER}{packed}")))
    }

    /// The messages that a browser needs, packed; empty for English.
    pub fn packed_for_site(&self) -> String {
        self.pack(|_, index| MESSAGES[index].part != Part::Native)
    }

    /// Only what a teacher has added or changed, packed, for a kernel that has the rest.
    pub fn own_packed(&self) -> String {
        let is_shipped = |layer: &Layer, index: usize| {
            self.shipped.as_ref().is_some_and(|shipped| {
                shipped.plurals.table == layer.plurals.table
                    && shipped.entries.get(&index) == layer.entries.get(&index)
            })
        };
        self.pack(|layer, index| !is_shipped(layer, index))
    }

    fn pack(&self, wanted: impl Fn(&Layer, usize) -> bool) -> String {
        let mut packed = Vec::new();
        for (depth, layer) in self.layers().enumerate() {
            let is_covered = |index| self.layers().take(depth).any(|above| above.has(index));
            packed.extend(layer.pack(|index| !is_covered(index) && wanted(layer, index)));
        }
        packed.join(&END_OF_LAYER.to_string())
    }
}
