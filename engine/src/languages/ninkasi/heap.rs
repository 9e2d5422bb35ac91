//! Strings and objects, and the mark-and-sweep collector that frees them.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

use super::drafts::{Drafts, End};
use super::pool::Pool;
use super::value::Value;
use super::word::Word;

// What things count as, in bytes. Fixed, so that a program runs out at the same point everywhere.
pub(super) const OBJECT_BYTES: u64 = 128;
pub(super) const FIELD_BYTES: u64 = 40;
pub(super) const TEXT_BYTES: u64 = 96;

/// Joining gives a draft from this length up.
const DRAFT_BYTES: usize = 256;

pub(super) type Fields = HashMap<Word, Word, BuildHasherDefault<WordHasher>>;

#[derive(Clone, Default)]
pub(super) struct Heap {
    objects: Pool<Fields>,
    texts: Pool<Rc<str>>,
    text_places: HashMap<Rc<str>, u32>,
    drafts: Drafts,
    bytes: u64,
}

impl Heap {
    /// The size of everything not yet freed.
    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// How many places a collection has to sweep.
    pub(super) fn places(&self) -> usize {
        self.objects.places() + self.texts.places() + self.drafts.places()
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

    /// The string that is `left` and then `right`, each as it is printed.
    pub(super) fn join(&mut self, left: Word, right: Word) -> Word {
        let is_left_longer = self.printed(left).len() >= self.printed(right).len();
        let (longer, end, shorter) =
            if is_left_longer { (left, End::Back, right) } else { (right, End::Front, left) };
        if let Some(draft) = longer.as_draft() {
            let piece = self.printed(shorter).into_owned();
            if let Some(extended) = self.drafts.extend(draft, end, &piece) {
                self.bytes += TEXT_BYTES + piece.len() as u64;
                return Word::draft(extended);
            }
        }
        let joined = [self.printed(left), self.printed(right)].concat();
        if joined.len() < DRAFT_BYTES {
            return self.new_text(joined.into());
        }
        self.bytes += TEXT_BYTES + joined.len() as u64;
        Word::draft(self.drafts.add(joined))
    }

    /// The text of `word`, if it is a string.
    pub(super) fn text(&self, word: Word) -> Option<&str> {
        match word.as_draft() {
            Some(draft) => self.drafts.text(draft),
            None => self.texts.get(word.as_text()?).map(|text| &**text),
        }
    }

    /// Any value, as `print` writes it.
    pub(super) fn printed(&self, word: Word) -> Cow<'_, str> {
        match self.text(word) {
            Some(text) => text.into(),
            None => self.value(word).to_string().into(),
        }
    }

    /// The fields of `object`, if it is one.
    #[inline]
    pub(super) fn fields(&mut self, object: Word) -> Option<&mut Fields> {
        self.objects.get_mut(object.as_object()?)
    }

    pub(super) fn field(&self, object: Word, key: Word) -> Option<Word> {
        self.objects.get(object.as_object()?)?.get(&key).copied()
    }

    pub(super) fn named_field(&self, object: Word, name: &str) -> Option<Word> {
        self.field(object, Word::text(*self.text_places.get(name)?))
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
        let draft = || self.drafts.text(word.as_draft()?).map(|text| Value::Text(text.into()));
        (word.as_integer().map(Value::Integer))
            .or_else(|| word.as_float().map(Value::Float))
            .or_else(text)
            .or_else(draft)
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
            objects: vec![false; self.objects.places()],
            texts: vec![false; self.texts.places()],
            drafts: vec![false; self.drafts.places()],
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
        self.bytes -= self.drafts.sweep(&marks.drafts, TEXT_BYTES);
    }
}

struct Marks {
    objects: Vec<bool>,
    texts: Vec<bool>,
    drafts: Vec<bool>,
    /// Objects reached but not yet looked into.
    waiting: Vec<u32>,
}

impl Marks {
    fn reach(&mut self, word: Word) {
        if let Some(place) = word.as_text() {
            self.texts[place as usize] = true;
        } else if let Some(place) = word.as_draft() {
            self.drafts[place as usize] = true;
        } else if let Some(place) = word.as_object()
            && !std::mem::replace(&mut self.objects[place as usize], true)
        {
            self.waiting.push(place);
        }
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
