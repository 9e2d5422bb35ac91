//! A small working course to start from.

use std::fs;
use std::path::Path;

use nini_lessons::course::CONFIG_FILE;
use nini_lessons::error::Error;
use nini_lessons::names;
use nini_lessons::paths::real_path;

/// Some are kept under plainer names, so that they have no effect on this repository.
const FILES: [(&str, &str); 6] = [
    (CONFIG_FILE, include_str!("../starter/course.toml")),
    ("index.md", include_str!("../starter/index.md")),
    ("01-first-picture.md", include_str!("../starter/01-first-picture.md")),
    ("02-patterns.md", include_str!("../starter/02-patterns.md")),
    (".gitignore", "_site/\n.ipynb_checkpoints/\n"),
    (".github/workflows/publish.yml", include_str!("../starter/publish.yml")),
];

/// Writes a course into `folder`, which may be new or hold only hidden files. Returns the files' names.
pub fn new_course(folder: &Path) -> Result<Vec<&'static str>, Error> {
    let is_visible = |item: fs::DirEntry| !item.file_name().as_encoded_bytes().starts_with(b".");
    if folder.is_file()
        || fs::read_dir(folder).is_ok_and(|listing| listing.flatten().any(is_visible))
    {
        return Err(Error::Usage(format!(
            "{} is already in use. Name a new or an empty folder.",
            folder.display()
        )));
    }
    let real = real_path(folder).map_err(Error::io("write", folder))?;
    let title = serde_json::Value::from(names::title(
        &real.file_name().unwrap_or_default().to_string_lossy(),
    ));
    let mut written = Vec::new();
    for (name, text) in
        FILES.into_iter().filter(|(name, _)| fs::symlink_metadata(folder.join(name)).is_err())
    {
        let path = folder.join(name);
        let text = text.replace("\"My course\"", &title.to_string());
        written.push(name);
        if let Err(error) = fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text))
        {
            // Half a course would stand in the way of the next try.
            for name in written {
                let _ = fs::remove_file(folder.join(name));
            }
            return Err(Error::io("write", &path)(error));
        }
    }
    Ok(written)
}
