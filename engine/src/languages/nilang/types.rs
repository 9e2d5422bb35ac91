//! The types of values and of functions.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Bool,
    Dir,
    Alias(usize),
    /// Of a call that gives nothing back.
    Nothing,
    /// Of something already reported as a mistake. It fits anywhere.
    Unknown,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Type>,
    pub(super) result: Type,
}
