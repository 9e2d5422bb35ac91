//! The system's fonts, for scripts that the bundled font lacks. None is read until one is needed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{env, fs};

use fontdb::{Database, Source};
use nini_engine::{FontData, Fonts};

/// Words in the names of faces that go badly with the bundled font, which is plain and sans-serif.
const FANCY: [&str; 9] =
    ["bold", "italic", "oblique", "light", "thin", "black", "mono", "serif", "lastresort"];

pub(crate) fn system() -> Fonts {
    let library = LazyLock::new(|| Mutex::new(Library::new(&installed())));
    Fonts::with_fallback(move |character| {
        library.lock().unwrap_or_else(PoisonError::into_inner).find(character)
    })
}

fn installed() -> Database {
    let mut database = Database::new();
    database.load_system_fonts();
    // The library looks only where this folder is by default.
    if let Some(data) = env::var_os("XDG_DATA_HOME") {
        database.load_fonts_dir(Path::new(&data).join("fonts"));
    }
    database
}

/// Font files in a fixed order, so that a character gets the same font whatever was asked before.
struct Library(Vec<Entry>);

struct Entry {
    path: PathBuf,
    /// Sorted; known once the file has been read.
    characters: Option<Vec<char>>,
    /// Kept once the font has been used.
    data: Option<FontData>,
}

impl Library {
    fn new(database: &Database) -> Self {
        let mut paths = Vec::new();
        for face in database.faces() {
            if let Source::File(path) = &face.source {
                paths.push(path.clone());
            }
        }
        paths.sort_by_cached_key(|path| (rank(path), path.clone()));
        // A collection is listed once for each of its faces.
        paths.dedup();
        Self(paths.into_iter().map(|path| Entry { path, characters: None, data: None }).collect())
    }

    fn find(&mut self, character: char) -> Option<FontData> {
        self.0.iter_mut().find_map(|entry| entry.font_for(character))
    }
}

/// The lowest goes best with the bundled font.
fn rank(path: &Path) -> (bool, bool) {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_fancy = FANCY.iter().any(|word| name.contains(word));
    (is_fancy, !name.contains("sans"))
}

impl Entry {
    fn font_for(&mut self, character: char) -> Option<FontData> {
        let read = || fs::read(&self.path).unwrap_or_default();
        let characters = self.characters.get_or_insert_with(|| Fonts::characters(&read()));
        if characters.binary_search(&character).is_err() {
            return None;
        }
        Some(self.data.get_or_insert_with(|| Arc::new(read())).clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// DejaVu Serif has this, and DejaVu Sans does not.
    const ONLY_IN_SERIF: char = '\u{1d434}';

    #[test]
    fn a_character_gets_the_plainest_font_that_has_it_whatever_came_before() {
        let (sans, serif) = (dejavu::sans::regular(), dejavu::serif::regular());
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("more")).unwrap();
        for (name, bytes) in [
            ("A-Sans-Bold.ttf", dejavu::sans::bold()),
            ("B-Sans.ttf", b"not a font"),
            ("C-Serif.ttf", serif),
            ("more/D-Sans.ttf", sans),
        ] {
            fs::write(folder.path().join(name), bytes).unwrap();
        }
        let mut database = Database::new();
        database.load_fonts_dir(folder.path());
        let mut library = Library::new(&database);

        assert!((*library.find(ONLY_IN_SERIF).unwrap()).as_ref() == serif);
        assert!((*library.find('a').unwrap()).as_ref() == sans);
        assert!(library.find('中').is_none());
        let kept = library.0.iter().filter(|entry| entry.data.is_some());
        assert_eq!(kept.count(), 2, "only the fonts that were used stay in memory");
        // The engine shapes neighbours together only if they have the very same font.
        assert!(Arc::ptr_eq(&library.find('a').unwrap(), &library.find('b').unwrap()));
    }
}
