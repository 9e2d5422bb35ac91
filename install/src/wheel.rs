//! Keeps the committed files under `wheel/`, which the Python wheel puts beside the program, the
//! same as those that `nini install` writes.

use std::path::Path;
use std::{env, fs};

use nini_engine::languages;

use crate::{extension, kernelspec};

/// Jupyter puts its own Python in place of `python`. The flags make that start sooner.
const LAUNCHER: &[&str] = &["python", "-I", "-S", "{resource_dir}/launch.py"];

#[test]
fn the_wheel_holds_what_install_writes() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("wheel/data/share/jupyter");
    for (folder, files) in [
        (data.join("kernels/nini"), kernelspec::files(languages::default(), LAUNCHER).unwrap()),
        (data.join("labextensions").join(extension::NAME), extension::files()),
    ] {
        for (name, bytes) in files {
            let path = folder.join(name);
            let is_current = || fs::read(&path).is_ok_and(|stored| stored == bytes);
            if env::var_os("NINI_BLESS").is_some() && !is_current() {
                fs::write(&path, &bytes).unwrap();
            }
            assert!(is_current(), "{name} is stale: NINI_BLESS=1 cargo test --workspace wheel");
        }
    }
}
