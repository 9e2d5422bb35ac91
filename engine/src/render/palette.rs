//! Pictures of few colours as one byte to a pixel, which is smaller and quicker to compress.

use super::blend::Pixel;

const SLOT_BITS: u32 = 10;
const BLOCK: usize = 16;

/// Colours in the order of their first use.
pub(super) struct Palette {
    pub(super) colors: Vec<Pixel>,
    /// A hash table of indexes into `colors`.
    slots: [Option<u8>; 1 << SLOT_BITS],
}

impl Palette {
    pub(super) fn new() -> Self {
        Self { colors: Vec::new(), slots: [None; 1 << SLOT_BITS] }
    }

    /// Appends the index of each pixel of `row`. Fails if there are too many colours.
    pub(super) fn index_row(&mut self, row: &[Pixel], out: &mut Vec<u8>) -> Option<()> {
        let mut color = *row.first()?;
        let mut index = self.index(color)?;
        for block in row.chunks(BLOCK) {
            if block == [color; BLOCK] {
                out.extend_from_slice(&[index; BLOCK]);
                continue;
            }
            for &pixel in block {
                if pixel != color {
                    (color, index) = (pixel, self.index(pixel)?);
                }
                out.push(index);
            }
        }
        Some(())
    }

    fn index(&mut self, color: Pixel) -> Option<u8> {
        let mut slot = (color.wrapping_mul(0x9e37_79b1) >> (u32::BITS - SLOT_BITS)) as usize;
        while let Some(index) = self.slots[slot] {
            if self.colors[usize::from(index)] == color {
                return Some(index);
            }
            slot = (slot + 1) % self.slots.len();
        }
        self.slots[slot] = Some(u8::try_from(self.colors.len()).ok()?);
        self.colors.push(color);
        self.slots[slot]
    }
}
