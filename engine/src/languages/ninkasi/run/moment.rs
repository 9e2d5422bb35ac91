//! The variables, for a probe.

use super::Run;
use crate::languages::ninkasi::code::{Function, Local, Slot};
use crate::languages::ninkasi::compile::{Declaration, Globals, Owner};
use crate::languages::ninkasi::value::Value;
use crate::languages::ninkasi::word::Word;
use crate::probe::{LONGEST_VALUE, MOST_VARIABLES, Moment, Probe};

/// An object with more fields than this is shown without them.
const MOST_FIELDS: usize = 8;

/// A probe, with the top-level names that a run does not otherwise know.
#[derive(Clone, Copy)]
pub(in crate::languages::ninkasi) struct Watch<'a> {
    pub(in crate::languages::ninkasi) probe: &'a Probe,
    pub(in crate::languages::ninkasi) declarations: &'a [Declaration<'a>],
    pub(in crate::languages::ninkasi) globals: &'a Globals,
}

impl Run<'_> {
    /// The variables that the current instruction can see, the local ones first.
    #[cold]
    pub(super) fn moment(&self, watch: Watch) -> Moment {
        let mut moment = Moment::default();
        let mut add = |name: &str, slot: Slot| {
            if self.word(slot).as_function().is_none() {
                moment.add(name, &self.shown(self.word(slot)));
            }
        };
        let (locals, source) = (self.locals(), &self.program.origin(self.address).source);
        for (index, local) in locals.iter().enumerate().take(MOST_VARIABLES) {
            let name = local.name.text(source);
            if locals[index + 1..].iter().all(|inner| inner.name.text(source) != name) {
                add(name, local.slot);
            }
        }
        for made in watch.declarations.iter().filter(|made| made.ready_at <= self.progress()) {
            add(made.name, made.slot);
        }
        for (name, global) in watch.globals {
            if global.owner == Owner::Program {
                add(name, global.slot);
            }
        }
        moment
    }

    /// Those of the current call, outermost first.
    fn locals(&self) -> Vec<&Local> {
        let is_around = |function: &&Function| match function {
            Function::Script(script) => {
                (script.entry..script.entry + script.length - 1).contains(&self.address)
            }
            Function::Native(_) => false,
        };
        let level = self.program.functions.iter().filter(is_around).count();
        let is_in_sight =
            |local: &&Local| local.level == level && local.life.contains(&self.address);
        self.program.locals.iter().filter(is_in_sight).collect()
    }

    fn shown(&self, word: Word) -> String {
        let keys: Vec<Word> = self.heap.keys(word).take(MOST_FIELDS + 1).collect();
        if word.as_object().is_none() || keys.len() > MOST_FIELDS {
            return self.glimpse(word);
        }
        let mut fields = Vec::new();
        for key in keys {
            let value = self.heap.field(word, key).unwrap_or(Word::NIL);
            fields.push(format!("{}: {}", self.heap.printed(key), self.glimpse(value)));
        }
        fields.sort_unstable();
        format!("{{{}}}", fields.join(", "))
    }

    /// A value as a program would write it, without an object's fields.
    fn glimpse(&self, word: Word) -> String {
        if let Some(text) = self.heap.text(word) {
            return format!("\"{}\"", &text[..text.floor_char_boundary(2 * LONGEST_VALUE)]);
        }
        match self.heap.value(word) {
            Value::Nil => "nil".to_owned(),
            Value::Float(number) => format!("{number:?}"),
            Value::Object(_) => "{…}".to_owned(),
            other => other.to_string(),
        }
    }
}
