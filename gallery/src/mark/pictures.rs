//! The page's pictures. Each is drawn once, and waits in a temporary file, so that memory does not
//! grow with the class.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use nini_engine::scene::Bounds;
use nini_engine::{Diagnostic, Host, Scene, render};
use nini_lessons::names::short_hex;
use sha2::{Digest, Sha256};

/// A picture is shrunk to fit a square of this many pixels.
const LONGEST_SIDE: f64 = 400.0;

pub(super) struct Picture {
    /// The same for pictures that are the same.
    pub(super) id: String,
    pub(super) size: (u32, u32),
    pub(super) view: Bounds,
}

pub(super) struct Pictures(Mutex<Spool>);

struct Spool {
    file: File,
    places: HashMap<String, Range<u64>>,
    /// Why a picture could not be kept. It is told when the page asks for that picture.
    error: Option<io::Error>,
}

impl Pictures {
    pub(super) fn new(folder: &Path) -> io::Result<Self> {
        let file = tempfile::tempfile_in(folder)?;
        Ok(Self(Mutex::new(Spool { file, places: HashMap::new(), error: None })))
    }

    /// Fails only if the host stops it.
    pub(super) fn draw(&self, mut scene: Scene, host: &Host) -> Result<Picture, Diagnostic> {
        // At this size a grid would hide the picture.
        scene.grid = false;
        let scale = (LONGEST_SIDE / f64::from(scene.width.max(scene.height))).min(1.0);
        let mut hasher = Sha256::new();
        scene.write_meaning(&mut |bytes| hasher.update(bytes));
        let id = short_hex(&hasher.finalize());
        let is_known = self.spool().places.contains_key(&id);
        if !is_known {
            let png = render::png(&scene, scale, host)?;
            let mut spool = self.spool();
            if let Err(error) = spool.keep(&id, &png) {
                spool.error = Some(error);
            }
        }
        Ok(Picture { id, size: render::size(&scene, scale)?, view: scene.view() })
    }

    pub(super) fn png(&self, id: &str) -> io::Result<Vec<u8>> {
        let mut spool = self.spool();
        let Some(Range { start, end }) = spool.places.get(id).cloned() else {
            return Err(spool.error.take().unwrap_or_else(|| io::ErrorKind::NotFound.into()));
        };
        let mut png = vec![0; (end - start) as usize];
        spool.file.seek(SeekFrom::Start(start))?;
        spool.file.read_exact(&mut png)?;
        Ok(png)
    }

    fn spool(&self) -> MutexGuard<'_, Spool> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Spool {
    fn keep(&mut self, id: &str, png: &[u8]) -> io::Result<()> {
        let start = self.file.seek(SeekFrom::End(0))?;
        self.file.write_all(png)?;
        self.places.insert(id.to_owned(), start..start + png.len() as u64);
        Ok(())
    }
}
