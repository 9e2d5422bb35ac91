//! The system's fonts, for scripts that the bundled font lacks. None is read until one is needed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fs};

use nini_engine::{FontData, Fonts};

const DEEPEST_FOLDER: usize = 6;

pub(crate) fn system() -> Fonts {
    let library = Mutex::new(None);
    Fonts::with_fallback(move |character| {
        library
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get_or_insert_with(Library::scan)
            .find(character)
    })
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
    fn scan() -> Self {
        let mut paths = Vec::new();
        for folder in folders() {
            collect(&folder, DEEPEST_FOLDER, &mut paths);
        }
        // Plain sans-serif faces go best with the bundled font.
        paths.sort_by_cached_key(|path| {
            let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            let is_fancy = [
                "bold",
                "italic",
                "oblique",
                "light",
                "thin",
                "black",
                "mono",
                "serif",
                "lastresort",
            ]
            .iter()
            .any(|word| name.contains(word));
            (is_fancy, !name.contains("sans"), path.clone())
        });
        Self(paths.into_iter().map(|path| Entry { path, characters: None, data: None }).collect())
    }

    fn find(&mut self, character: char) -> Option<FontData> {
        self.0.iter_mut().find_map(|entry| {
            let read = || fs::read(&entry.path).unwrap_or_default();
            entry
                .characters
                .get_or_insert_with(|| Fonts::characters(&read()))
                .binary_search(&character)
                .ok()?;
            Some(entry.data.get_or_insert_with(|| Arc::new(read())).clone())
        })
    }
}

fn folders() -> Vec<PathBuf> {
    let under = |variable: &str, folder: &str| {
        env::var_os(variable).map(|base| Path::new(&base).join(folder))
    };
    let personal = [
        under("XDG_DATA_HOME", "fonts"),
        under("HOME", ".local/share/fonts"),
        under("HOME", ".fonts"),
        under("HOME", "Library/Fonts"),
        under("WINDIR", "Fonts"),
        under("LOCALAPPDATA", "Microsoft/Windows/Fonts"),
    ];
    let shared =
        ["/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"];
    personal.into_iter().flatten().chain(shared.map(PathBuf::from)).collect()
}

fn collect(folder: &Path, depth: usize, paths: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension == *known) {
            paths.push(path);
        } else if depth > 0 && path.is_dir() {
            collect(&path, depth - 1, paths);
        }
    }
}
