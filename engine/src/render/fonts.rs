//! Fonts, and text shaped into outlines.

use std::ops::Range;
use std::sync::Arc;

use harfrust::{Buffer, Direction, Script, ShapeOptions, ShaperFont};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{Path, PathBuilder};
use unicode_bidi::ParagraphBidiInfo;

use crate::scene::Point;

/// The bytes of a font file.
pub type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

type Finder = Box<dyn Fn(char) -> Option<FontData> + Send + Sync>;

/// The fonts for text in pictures: the bundled one, and whatever the caller finds for characters
/// that it lacks.
pub struct Fonts {
    /// Takes the place of the bundled font.
    lent: Option<FontData>,
    fallback: Option<Finder>,
}

/// A stretch of text in one script, which one font draws.
struct Run {
    font: FontData,
    script: Option<Script>,
    text: Range<usize>,
}

impl Fonts {
    /// Only the bundled font, DejaVu Sans.
    pub const fn bundled() -> Self {
        Self { lent: None, fallback: None }
    }

    /// The bundled font, and for a character that it lacks, the one that `find` gives. `find` must
    /// give the same font for a character each time, and should remember its answers.
    pub fn with_fallback(find: impl Fn(char) -> Option<FontData> + Send + Sync + 'static) -> Self {
        Self { lent: None, fallback: Some(Box::new(find)) }
    }

    /// Only the font in `file`, for a build that bundles none.
    #[doc(hidden)]
    pub fn from_file(file: FontData) -> Self {
        Self { lent: Some(file), fallback: None }
    }

    /// The characters that the font file `data` has outlines for, in order.
    pub fn characters(data: &[u8]) -> Vec<char> {
        let Ok(font) = FontRef::from_index(data, 0) else { return Vec::new() };
        let has_outlines = font.outline_glyphs().format().is_some();
        let mapped = font.charmap().mappings().filter(|_| has_outlines);
        let mut characters: Vec<char> =
            mapped.filter_map(|(code, _)| char::from_u32(code)).collect();
        characters.sort_unstable();
        characters
    }

    /// The first character of `text` that no font can draw.
    #[doc(hidden)]
    pub fn first_missing(&self, text: &str) -> Option<char> {
        let main = self.main()?;
        text.chars().find(|&character| {
            !is_invisible(character) && self.font_for(character, &main).is_none()
        })
    }

    /// The outline of `text` at size 1, y down, starting at the origin, and its width.
    pub(crate) fn outline(&self, text: &str) -> Option<(Path, f64)> {
        if text.is_empty() {
            return None;
        }
        let main = self.main()?;
        let mut pen = Pen { path: PathBuilder::new(), origin: Point::default(), scale: 1.0 };
        let mut width = 0.0;
        let bidi = ParagraphBidiInfo::new(text, None);
        let (levels, stretches) = bidi.visual_runs(0..text.len());
        for stretch in stretches {
            let right_to_left = levels[stretch.start].is_rtl();
            let stretch = &text[stretch];
            let mut runs = self.runs(stretch, &main);
            if right_to_left {
                runs.reverse();
            }
            for run in runs {
                width +=
                    pen.write(&stretch[run.text], &run.font, right_to_left, width).unwrap_or(0.0);
            }
        }
        Some((pen.path.finish()?, width))
    }

    fn main(&self) -> Option<FontData> {
        self.lent.clone().or_else(bundled_font)
    }

    fn runs(&self, text: &str, main: &FontData) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for (start, character) in text.char_indices() {
            let end = start + character.len_utf8();
            let font = match is_invisible(character) {
                true => None,
                // The main font draws a box for a character that no font has.
                false => Some(self.font_for(character, main).unwrap_or(main.clone())),
            };
            let script = own_script(character);
            if let Some(run) = runs.last_mut()
                && run.accepts(font.as_ref(), script)
            {
                run.text.end = end;
                run.script = run.script.or(script);
            } else {
                runs.push(Run { font: font.unwrap_or(main.clone()), script, text: start..end });
            }
        }
        runs
    }

    fn font_for(&self, character: char, main: &FontData) -> Option<FontData> {
        let font = FontRef::from_index((**main).as_ref(), 0);
        match font.is_ok_and(|font| font.charmap().map(character).is_some()) {
            true => Some(main.clone()),
            false => self.fallback.as_ref()?(character),
        }
    }
}

impl Run {
    /// Whether a character can continue this run. With no `font` or no `script`, any suits it.
    fn accepts(&self, font: Option<&FontData>, script: Option<Script>) -> bool {
        let font_suits = font.is_none_or(|font| Arc::ptr_eq(font, &self.font));
        let script_suits = script.is_none() || self.script.is_none() || script == self.script;
        font_suits && script_suits
    }
}

#[cfg(feature = "text")]
fn bundled_font() -> Option<FontData> {
    Some(Arc::new(dejavu::sans::regular()))
}

#[cfg(not(feature = "text"))]
fn bundled_font() -> Option<FontData> {
    None
}

/// Spaces, digits and accents have none: they take their neighbours'.
fn own_script(character: char) -> Option<Script> {
    let script = harfrust::unicode::script(character.into());
    (script != Script::COMMON && script != Script::INHERITED).then_some(script)
}

/// Joiners, direction marks and variation selectors steer their neighbours and need no glyph.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// Copies glyph outlines into one path.
struct Pen {
    path: PathBuilder,
    origin: Point,
    scale: f64,
}

impl Pen {
    /// Shapes and draws `text` from `left`, and returns its width.
    fn write(
        &mut self,
        text: &str,
        data: &FontData,
        right_to_left: bool,
        left: f64,
    ) -> Option<f64> {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(if right_to_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let shaper = harfrust::Font::new(data.clone(), 0)?;
        harfrust::shape(&ShaperFont::new(&shaper), &mut buffer, ShapeOptions::default()).ok()?;

        let font = FontRef::from_index((**data).as_ref(), 0).ok()?;
        let outlines = font.outline_glyphs();
        self.scale = 1.0
            / f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.max(1));
        let mut width = 0.0;
        for (glyph, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let offset = Point::new(f64::from(position.x_offset), -f64::from(position.y_offset));
            self.origin = Point::new(left + width, 0.0) + offset * self.scale;
            if let Some(outline) = outlines.get(GlyphId::new(glyph.glyph_id)) {
                outline.draw(Size::unscaled(), self).ok()?;
            }
            width += f64::from(position.x_advance) * self.scale;
        }
        Some(width)
    }

    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        let point = self.origin + Point::new(f64::from(x), -f64::from(y)) * self.scale;
        (point.x as f32, point.y as f32)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
