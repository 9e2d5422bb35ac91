//! The limits that keep any program from hanging or exhausting the computer.

const MEGABYTE: usize = 1024 * 1024;

/// Bytes of source in one program or cell.
pub const SOURCE_BYTES: usize = 8 * MEGABYTE;
/// Levels of brackets, blocks or loops inside one another.
pub const NESTING: usize = 256;
/// Nini instructions run for one picture.
pub const INSTRUCTIONS: u64 = 2_000_000;
/// Pixels along either side of a picture, after scaling.
pub const PICTURE_SIDE: u32 = 9999;
/// Seconds for one drawing outside Jupyter, unless the user sets another time.
pub const SECONDS: f64 = 60.0;
/// Bytes that one program or cell may print.
pub const PRINTED_BYTES: usize = 16 * MEGABYTE;
/// Bytes of values that a script may hold.
pub const SCRIPT_MEMORY_BYTES: usize = 512 * MEGABYTE;
/// Bytes in one lesson file.
pub const LESSON_BYTES: usize = 100 * MEGABYTE;
/// Characters of a signature that are drawn: on the widest paper, one to a pixel.
pub const SIGNATURE_CHARACTERS: usize = 10_000;
/// Characters drawn by all the signatures of one picture.
pub(crate) const SIGNED_CHARACTERS: usize = 50_000;
/// Characters in one `paint text`.
pub(crate) const LABEL_CHARACTERS: usize = 1000;
/// Characters drawn by all the `paint text` lines of one picture.
pub(crate) const PAINTED_CHARACTERS: usize = 200_000;
/// Corners of one Nini polygon.
pub(crate) const POLYGON_CORNERS: usize = 10_000;
/// Corners of all the polygons of one Nini picture.
pub(crate) const PICTURE_CORNERS: usize = 2_000_000;
/// Bytes of text that the `data` lines of a Nini program, notebook or lesson make from variables.
pub(crate) const MADE_TEXT_BYTES: usize = 64 * MEGABYTE;
/// Bytes in one SVG file.
pub(crate) const SVG_BYTES: usize = 256 * MEGABYTE;
/// Errors that one program or cell reports, and warnings likewise.
pub const DIAGNOSTICS: usize = 100;
/// Errors after which a Nini cell is read and run no further.
pub(crate) const ERRORS_SOUGHT: usize = 10_000;
