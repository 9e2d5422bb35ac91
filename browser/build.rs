//! Compresses the font that sites carry, once and not at every `nini build`.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;
use std::{env, io};

use flate2::Compression;
use flate2::write::GzEncoder;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let mut packed = GzEncoder::new(File::create(folder.join("font.gz"))?, Compression::best());
    packed.write_all(dejavu::sans::regular())?;
    packed.try_finish()
}
