//! Putting the kernels and the extension in Jupyter's folders, and taking them out.

use std::path::{Path, PathBuf};

use nini_engine::{Language, languages};
use serde_json::Value;

use crate::disk::{Files, write_file};
use crate::error::{Error, cannot_change};
use crate::place::Place;
use crate::programs::this_program;
use crate::{extension, kernelspec, sharing};

/// One part of an installation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The part in words, such as `the Nini kernel`.
    pub what: String,
    /// Its folder.
    pub folder: PathBuf,
}

/// Writes a kernel for each of `languages`, and the extension. Returns what it wrote.
pub fn install(place: &Place, languages: &[&dyn Language]) -> Result<Vec<Change>, Error> {
    let (data, program) = (place.data_folder()?, this_program()?);
    let program = program.to_str().ok_or_else(|| {
        let path = program.display();
        Error::Unavailable(format!("Jupyter cannot spell the path {path}. Move nini elsewhere."))
    })?;
    let mut changes = Vec::new();
    for &language in languages {
        let files = kernelspec::files(language, &[program])?;
        changes.push(kernel(&data, language).write(place, files)?);
    }
    changes.push(extension(&data).write(place, extension::files())?);
    Ok(changes)
}

/// What would keep the computer's other users from using what [`install`] wrote under a prefix.
#[doc(hidden)]
pub fn warnings(place: &Place, changes: &[Change]) -> Result<Vec<String>, Error> {
    let Place::Prefix(_) = place else { return Ok(Vec::new()) };
    let folders: Vec<&Path> = changes.iter().map(|change| change.folder.as_path()).collect();
    Ok(sharing::obstacles(&this_program()?, &folders))
}

/// Removes the kernels of `languages`, and the extension once no kernel of ours is left. A
/// kernel of the same name that is not ours stays. Returns what it removed, and our kernels that remain.
pub fn uninstall(
    place: &Place,
    languages: &[&dyn Language],
) -> Result<(Vec<Change>, Vec<Change>), Error> {
    let data = place.data_folder()?;
    let installed = |languages: &[&dyn Language]| -> Vec<Change> {
        languages.iter().map(|&language| kernel(&data, language)).filter(is_our_kernel).collect()
    };
    let mut removed = installed(languages);
    removed.iter().try_for_each(Change::remove)?;
    let (kept, extension) = (installed(languages::all()), extension(&data));
    if kept.is_empty() && extension.folder.exists() {
        extension.remove()?;
        removed.push(extension);
    }
    Ok((removed, kept))
}

fn kernel(data: &Path, language: &dyn Language) -> Change {
    let info = language.info();
    let folder = data.join("kernels").join(info.name);
    Change { what: format!("the {} kernel", info.display_name), folder }
}

fn extension(data: &Path) -> Change {
    Change {
        what: "the extension".into(),
        folder: data.join("labextensions").join(extension::NAME),
    }
}

fn is_our_kernel(kernel: &Change) -> bool {
    let bytes = std::fs::read(kernel.folder.join("kernel.json")).unwrap_or_default();
    serde_json::from_slice(&bytes)
        .is_ok_and(|spec: Value| !spec["metadata"][kernelspec::MARK].is_null())
}

impl Change {
    fn write(self, place: &Place, files: Files) -> Result<Self, Error> {
        for (name, bytes) in files {
            match place {
                Place::User => write_file(&self.folder.join(name), &bytes)?,
                Place::SysPrefix | Place::Prefix(_) => {
                    sharing::write_for_everyone(&self.folder, name, &bytes)?;
                }
            }
        }
        Ok(self)
    }

    fn remove(&self) -> Result<(), Error> {
        std::fs::remove_dir_all(&self.folder).map_err(cannot_change(&self.folder))
    }
}
