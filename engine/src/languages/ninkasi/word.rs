//! Values as the machine holds them.

/// A type in the high half, and a number or a place in the heap in the low half. Equal strings
/// share one place, so two words are the same key exactly when their bits are equal. A draft is a
/// string that shares none yet, and cannot be a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Word(u64);

const INTEGER: u64 = 0;
const FLOAT: u64 = 1;
const TEXT: u64 = 2;
const DRAFT: u64 = 3;
const OBJECT: u64 = 4;
const FUNCTION: u64 = 5;
const NIL: u64 = 6;

impl Word {
    pub(super) const NIL: Self = Self::new(NIL, 0);

    const fn new(kind: u64, bits: u32) -> Self {
        Self(kind << 32 | bits as u64)
    }

    pub(super) const fn integer(number: i32) -> Self {
        Self::new(INTEGER, number.cast_unsigned())
    }

    /// Processors disagree about the bits of NaN, so there is only one here.
    pub(super) const fn float(number: f32) -> Self {
        Self::new(FLOAT, if number.is_nan() { 0x7fc0_0000 } else { number.to_bits() })
    }

    pub(super) const fn truth(holds: bool) -> Self {
        Self::integer(holds as i32)
    }

    pub(super) const fn text(place: u32) -> Self {
        Self::new(TEXT, place)
    }

    pub(super) const fn draft(place: u32) -> Self {
        Self::new(DRAFT, place)
    }

    pub(super) const fn object(place: u32) -> Self {
        Self::new(OBJECT, place)
    }

    pub(super) const fn function(place: u32) -> Self {
        Self::new(FUNCTION, place)
    }

    pub(super) fn as_integer(self) -> Option<i32> {
        self.bits(INTEGER).map(u32::cast_signed)
    }

    pub(super) fn as_float(self) -> Option<f32> {
        self.bits(FLOAT).map(f32::from_bits)
    }

    pub(super) fn as_text(self) -> Option<u32> {
        self.bits(TEXT)
    }

    pub(super) fn as_draft(self) -> Option<u32> {
        self.bits(DRAFT)
    }

    pub(super) fn is_in_heap(self) -> bool {
        matches!(self.0 >> 32, TEXT | DRAFT | OBJECT)
    }

    pub(super) fn as_object(self) -> Option<u32> {
        self.bits(OBJECT)
    }

    pub(super) fn as_function(self) -> Option<u32> {
        self.bits(FUNCTION)
    }

    /// A fixed order over all words, in which `nil` is last.
    pub(super) fn rank(self) -> u64 {
        self.0
    }

    /// The word as an object's key: `-0.0` and `0.0` are the same one.
    pub(super) fn key(self) -> Self {
        if self == Self::float(-0.0) { Self::float(0.0) } else { self }
    }

    fn bits(self, kind: u64) -> Option<u32> {
        (self.0 >> 32 == kind).then_some(self.0 as u32)
    }
}
