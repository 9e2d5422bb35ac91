//! Lists the course's files for the program to carry, without its snapshots or a built site.

use std::path::Path;
use std::{env, fs, io};

const COURSE: &str = "../course";

fn main() -> io::Result<()> {
    // Cargo cannot see which files `include_dir!` reads.
    println!("cargo::rerun-if-changed=extension");
    // Only watching the whole folder shows a new unit, but that also watches `_site`, and
    // `cargo run --release -- build course` must not cause a slow rebuild every time.
    if env::var_os("PROFILE").is_some_and(|profile| profile == "debug") {
        println!("cargo::rerun-if-changed={COURSE}");
    }
    let mut names = Vec::new();
    collect("", &mut names)?;
    names.sort();
    let entry = |name: &String| {
        let path = format!("/{COURSE}/{name}");
        format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    let list = format!("&[\n{}]\n", names.iter().map(entry).collect::<String>());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("course.rs"), list)
}

fn collect(folder: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(Path::new(COURSE).join(folder))? {
        let entry = entry?;
        let own_name = entry.file_name().to_string_lossy().into_owned();
        if own_name.starts_with(['.', '_']) {
            continue;
        }
        let name = format!("{folder}{own_name}");
        println!("cargo::rerun-if-changed={COURSE}/{name}");
        if entry.path().is_dir() {
            collect(&format!("{name}/"), names)?;
        } else {
            names.push(name);
        }
    }
    Ok(())
}
