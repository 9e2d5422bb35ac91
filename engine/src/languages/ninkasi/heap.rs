//! Strings and objects, and the mark-and-sweep collector that frees them.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

use super::value::Value;
use super::word::Word;

// What things count as, in bytes. Fixed, so that a program runs out at the same point everywhere.
pub(super) const OBJECT_BYTES: u64 = 128;
pub(super) const FIELD_BYTES: u64 = 40;
pub(super) const TEXT_BYTES: u64 = 96;

pub(super) type Fields = HashMap<Word, Word, BuildHasherDefault<WordHasher>>;

#[derive(Clone, Default)]
pub(super) struct Heap {
    objects: Pool<Fields>,
    texts: Pool<Rc<str>>,
    text_places: HashMap<Rc<str>, u32>,
    bytes: u64,
}

impl Heap {
    /// The size of everything not yet freed.
    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// How many places a collection has to sweep.
    pub(super) fn places(&self) -> usize {
        self.objects.items.len() + self.texts.items.len()
    }

    pub(super) fn new_object(&mut self) -> Word {
        self.bytes += OBJECT_BYTES;
        Word::object(self.objects.add(Fields::default()))
    }

    pub(super) fn new_text(&mut self, text: Rc<str>) -> Word {
        Word::text(*self.text_places.entry(text).or_insert_with_key(|text| {
            self.bytes += TEXT_BYTES + text.len() as u64;
            self.texts.add(text.clone())
        }))
    }

    /// The fields of `object`, if it is one.
    #[inline]
    pub(super) fn fields(&mut self, object: Word) -> Option<&mut Fields> {
        self.objects.items.get_mut(object.as_object()? as usize)?.as_mut()
    }

    pub(super) fn named_field(&self, object: Word, name: &str) -> Option<Word> {
        self.objects
            .get(object.as_object()?)?
            .get(&Word::text(*self.text_places.get(name)?))
            .copied()
    }

    /// In no fixed order.
    pub(super) fn keys(&self, object: Word) -> impl Iterator<Item = Word> {
        object
            .as_object()
            .and_then(|place| self.objects.get(place))
            .into_iter()
            .flat_map(Fields::keys)
            .copied()
    }

    /// Stores a field, or removes it if `value` is nil.
    pub(super) fn set(&mut self, object: Word, key: Word, value: Word) {
        let Some(fields) = self.fields(object) else { return };
        if value != Word::NIL {
            let is_new = fields.insert(key.key(), value).is_none();
            self.bytes += if is_new { FIELD_BYTES } else { 0 };
        } else if fields.remove(&key.key()).is_some() {
            if fields.len() * 4 + 8 < fields.capacity() {
                fields.shrink_to(fields.len() * 2);
            }
            self.bytes -= FIELD_BYTES;
        }
    }

    pub(super) fn value(&self, word: Word) -> Value {
        let text = || self.texts.get(word.as_text()?).cloned().map(Value::Text);
        (word.as_integer().map(Value::Integer))
            .or_else(|| word.as_float().map(Value::Float))
            .or_else(text)
            .or_else(|| word.as_object().map(Value::Object))
            .or_else(|| word.as_function().map(Value::Function))
            .unwrap_or(Value::Nil)
    }

    pub(super) fn word(&mut self, value: Value) -> Word {
        match value {
            Value::Nil => Word::NIL,
            Value::Integer(number) => Word::integer(number),
            Value::Float(number) => Word::float(number),
            Value::Text(text) => self.new_text(text),
            Value::Object(place) => Word::object(place),
            Value::Function(place) => Word::function(place),
        }
    }

    /// Frees whatever cannot be reached from `roots`, which may name places already freed.
    pub(super) fn collect(&mut self, roots: &[Word]) {
        let mut marks = Marks {
            objects: vec![false; self.objects.items.len()],
            texts: vec![false; self.texts.items.len()],
            waiting: Vec::new(),
        };
        roots.iter().for_each(|&root| marks.reach(root));
        while let Some(place) = marks.waiting.pop() {
            for (&key, &value) in self.objects.get(place).into_iter().flatten() {
                marks.reach(key);
                marks.reach(value);
            }
        }
        self.text_places.retain(|_, place| marks.texts[*place as usize]);
        self.bytes -= self
            .objects
            .sweep(&marks.objects, |fields| OBJECT_BYTES + FIELD_BYTES * fields.len() as u64);
        self.bytes -= self.texts.sweep(&marks.texts, |text| TEXT_BYTES + text.len() as u64);
    }
}

struct Marks {
    objects: Vec<bool>,
    texts: Vec<bool>,
    /// Objects reached but not yet looked into.
    waiting: Vec<u32>,
}

impl Marks {
    fn reach(&mut self, word: Word) {
        if let Some(place) = word.as_text() {
            self.texts[place as usize] = true;
        } else if let Some(place) = word.as_object()
            && !std::mem::replace(&mut self.objects[place as usize], true)
        {
            self.waiting.push(place);
        }
    }
}

/// Things that keep their numbers while others come and go.
#[derive(Clone, Default)]
struct Pool<T> {
    items: Vec<Option<T>>,
    free: Vec<u32>,
}

impl<T> Pool<T> {
    fn add(&mut self, item: T) -> u32 {
        let place = self.free.pop().unwrap_or_else(|| {
            self.items.push(None);
            self.items.len() as u32 - 1
        });
        self.items[place as usize] = Some(item);
        place
    }

    fn get(&self, place: u32) -> Option<&T> {
        self.items.get(place as usize)?.as_ref()
    }

    /// Drops the items that are not `kept`, and adds up their sizes.
    fn sweep(&mut self, kept: &[bool], size: impl Fn(&T) -> u64) -> u64 {
        let mut freed = 0;
        for (place, item) in self.items.iter_mut().enumerate().rev() {
            if let Some(item) = item.take_if(|_| !kept[place]) {
                freed += size(&item);
                self.free.push(place as u32);
            }
        }
        freed
    }
}

/// A word is one number, so a multiplication hashes it well, and much faster than the default.
#[derive(Default)]
pub(super) struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write_u64(&mut self, bits: u64) {
        let product = (self.0 ^ bits).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = product ^ (product >> 32);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
