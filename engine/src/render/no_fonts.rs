//! Stands in for `fonts` without the `shaping` feature, which is half of the engine's size. A page
//! runs such a build, and when a scene holds text, has a build with the feature shape it.

use tiny_skia::{Path, PathBuilder};

/// No fonts at all, but perhaps texts that were shaped elsewhere.
pub struct Fonts {
    find: fn(&str) -> Option<&'static [u8]>,
}

impl Fonts {
    /// Nothing is bundled in this build.
    pub const fn bundled() -> Self {
        Self { find: |_| None }
    }

    /// Draws each text from what `find` gives: the bytes of `Fonts::packed`, in `packing.rs`.
    #[doc(hidden)]
    pub const fn from_packed(find: fn(&str) -> Option<&'static [u8]>) -> Self {
        Self { find }
    }

    pub(crate) fn first_missing(&self, text: &str) -> Option<char> {
        char::from_u32(u32::from_le_bytes(take(&mut (self.find)(text)?)?))
    }

    pub(crate) fn outline(&self, text: &str) -> Option<(Path, f64)> {
        let mut bytes = (self.find)(text)?.get(size_of::<char>()..)?;
        let width = f64::from_le_bytes(take(&mut bytes)?);
        let mut path = PathBuilder::new();
        while let Some(&letter) = bytes.split_off_first() {
            let mut next = || take(&mut bytes).map_or(0.0, f32::from_le_bytes);
            match letter {
                b'M' => path.move_to(next(), next()),
                b'L' => path.line_to(next(), next()),
                b'Q' => path.quad_to(next(), next(), next(), next()),
                b'C' => path.cubic_to(next(), next(), next(), next(), next(), next()),
                _ => path.close(),
            }
        }
        Some((path.finish()?, width))
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}
