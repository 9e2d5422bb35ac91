//! What a lesson's blocks gave, as pages show it and as the next build remembers it.

use serde::{Deserialize, Serialize};

/// A picture with a longer side than this gets a smaller copy for the gallery.
const LARGEST_THUMBNAIL: u32 = 640;
const THUMBNAIL_SIDE: f64 = 400.0;

/// What a lesson's blocks gave.
#[derive(Clone, Default, Deserialize, Serialize)]
pub(super) struct Drawings {
    /// Stands for the code and the options.
    pub(super) key: String,
    /// One for each block.
    pub(super) results: Vec<Shown>,
    /// A lesson with warnings is run at each build, so that they are given each time.
    #[serde(skip)]
    pub(super) is_reusable: bool,
}

/// What a page shows of one block's outcome. Files are named from the top of the site.
#[derive(Clone, Default, Deserialize, Serialize)]
pub(super) struct Shown {
    pub(super) picture: Option<Picture>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(super) printed: String,
    /// All the printed text, if that above is only its start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) printed_file: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) mistakes: Vec<Mistake>,
    /// For an exercise, what its cell carries in the notebook.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) stored_target: Option<String>,
}

#[derive(Clone, Deserialize, Serialize)]
pub(super) struct Picture {
    /// Without an extension.
    pub(super) stem: String,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) alt: Box<str>,
    pub(super) has_grid: bool,
}

/// An error in a block that is meant to fail.
#[derive(Clone, Deserialize, Serialize)]
pub(super) struct Mistake {
    /// In the code as the page shows it.
    pub(super) line: usize,
    pub(super) message: String,
    pub(super) excerpt: Option<[String; 3]>,
    pub(super) hints: Vec<String>,
    pub(super) fix: Option<String>,
}

impl Picture {
    pub(super) fn png(&self) -> String {
        [&self.stem, ".png"].concat()
    }

    pub(super) fn svg(&self) -> String {
        [&self.stem, ".svg"].concat()
    }

    pub(super) fn thumbnail(&self) -> String {
        self.thumbnail_scale().map_or_else(|| self.png(), |_| format!("{}.small.png", self.stem))
    }

    fn thumbnail_scale(&self) -> Option<f64> {
        Some(self.width.max(self.height))
            .filter(|side| *side > LARGEST_THUMBNAIL)
            .map(|side| THUMBNAIL_SIDE / f64::from(side))
    }

    /// The PNG files, each with its scale.
    pub(super) fn rasters(&self) -> impl Iterator<Item = (String, f64)> {
        [(self.png(), 1.0)]
            .into_iter()
            .chain(self.thumbnail_scale().map(|scale| (self.thumbnail(), scale)))
    }
}

impl Shown {
    pub(super) fn files(&self) -> impl Iterator<Item = String> {
        let pictures = self
            .picture
            .iter()
            .flat_map(|picture| picture.rasters().map(|(name, _)| name).chain([picture.svg()]));
        pictures.chain(self.printed_file.clone())
    }
}
