//! Pictures of few colours as one byte to a pixel, which is smaller and quicker to compress.

use crate::render::blend::Pixel;

const SLOT_BITS: u32 = 11;
const SLOTS: usize = 1 << SLOT_BITS;
const BLOCK: usize = 8;
/// No pixel is this, since one with no alpha has no colour either.
const VACANT: Pixel = [1, 1, 1, 0];

/// Colours in the order of their first use.
pub(super) struct Palette {
    pub(super) colors: Vec<Pixel>,
    /// A hash table of colours, and the index of each.
    keys: Box<[Pixel; SLOTS]>,
    indexes: [u8; SLOTS],
}

impl Palette {
    pub(super) fn new() -> Self {
        Self { colors: Vec::new(), keys: Box::new([VACANT; SLOTS]), indexes: [0; SLOTS] }
    }

    /// Writes the index of each pixel of `row`. Fails if there are too many colours.
    pub(super) fn index_row(&mut self, row: &[Pixel], out: &mut [u8]) -> Option<()> {
        let ((blocks, rest), (block_outs, rest_out)) =
            (row.as_chunks::<BLOCK>(), out.as_chunks_mut::<BLOCK>());
        let (mut color, mut index) = (VACANT, 0);
        for (block, out) in blocks.iter().zip(block_outs) {
            if is_all(block, color) {
                *out = [index; BLOCK];
            } else {
                self.index_each(block, out)?;
                (color, index) = (block[BLOCK - 1], out[BLOCK - 1]);
            }
        }
        self.index_each(rest, rest_out)
    }

    #[inline(always)]
    fn index_each(&mut self, pixels: &[Pixel], out: &mut [u8]) -> Option<()> {
        for (&color, out) in pixels.iter().zip(out) {
            let hash = u32::from_le_bytes(color).wrapping_mul(0x9e37_79b1);
            let slot = (hash >> (u32::BITS - SLOT_BITS)) as usize;
            *out = if self.keys[slot] == color {
                self.indexes[slot]
            } else {
                self.search(color, slot)?
            };
        }
        Some(())
    }

    /// The index of a colour that is new, or that another has pushed out of its `slot`.
    #[cold]
    fn search(&mut self, color: Pixel, mut slot: usize) -> Option<u8> {
        while self.keys[slot] != color {
            if self.keys[slot] == VACANT {
                self.indexes[slot] = u8::try_from(self.colors.len()).ok()?;
                self.keys[slot] = color;
                self.colors.push(color);
            } else {
                slot = (slot + 1) % SLOTS;
            }
        }
        Some(self.indexes[slot])
    }
}

/// With no branch for each pixel, the compiler compares them all at once.
#[inline(always)]
fn is_all(block: &[Pixel; BLOCK], color: Pixel) -> bool {
    let color = u32::from_ne_bytes(color);
    block.iter().fold(0, |differing, &pixel| differing | (u32::from_ne_bytes(pixel) ^ color)) == 0
}
