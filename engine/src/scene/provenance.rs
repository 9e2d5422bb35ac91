//! Where in a program each shape came from.

/// Where a shape came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Provenance {
    /// The cell that holds the line: how many cells its session had run before that one.
    pub cell: u32,
    /// The line of that cell, from 1.
    pub line: u32,
    /// Higher for a shape that the program made later, even if it lies underneath. The inside
    /// and the outline that one instruction makes have the same.
    pub order: u32,
}

impl Provenance {
    /// Stands in the list for a shape that no line made, such as the ground of a bot's world.
    pub(crate) const SCENERY: Self = Self { cell: 0, line: 0, order: 0 };
}

/// One for each shape of a scene, or none at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenances(pub(crate) Vec<Provenance>);

/// Two programs that draw the same shapes give equal scenes.
impl PartialEq for Provenances {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
