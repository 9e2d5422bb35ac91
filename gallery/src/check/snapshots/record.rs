//! A snapshot's text file. docs/checking.md describes it, and later releases must read it.

use nini_engine::{Outcome, Scene, TokenKind};
use nini_lessons::lesson::Block;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub(in crate::check) struct Record {
    #[serde(rename = "nini-snapshot")]
    version: u32,
    pub(super) language: String,
    pub(super) label: Option<String>,
    /// Which block of its lesson it was when this was written. It only breaks ties.
    pub(super) block: usize,
    /// The digest of the picture's scene.
    pub(in crate::check) scene: Option<String>,
    /// Without comments and empty lines.
    pub(in crate::check) code: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(in crate::check) printed: String,
}

/// Why a file is not a record that we can use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unusable {
    /// Nothing in it says that it is a snapshot.
    Unmarked,
    Damaged,
    TooNew,
}

impl Record {
    /// The words of an error are left out, so that a release may improve them.
    pub(in crate::check) fn new(block: &Block, number: usize, outcome: &Outcome) -> Self {
        Self {
            version: VERSION,
            language: block.language.info().name.to_owned(),
            label: block.cell.options.label.clone(),
            block: number,
            scene: outcome.scene.as_ref().map(digest),
            code: bare_code(block),
            printed: outcome.printed.clone(),
        }
    }

    pub(super) fn parse(text: &str) -> Result<Self, Unusable> {
        // A later format is sure to share only this line with ours.
        let version = text.lines().find_map(|line| {
            line.strip_prefix("nini-snapshot")?.trim().strip_prefix('=')?.trim().parse::<u64>().ok()
        });
        if version > Some(VERSION.into()) {
            return Err(Unusable::TooNew);
        }
        let record = toml::from_str::<Self>(text).ok();
        record
            .filter(|record| record.version == VERSION)
            .ok_or(version.map_or(Unusable::Unmarked, |_| Unusable::Damaged))
    }

    pub(super) fn to_text(&self) -> std::io::Result<String> {
        toml::to_string(self).map_err(std::io::Error::other)
    }

    /// Whether the block gave neither a picture nor text.
    pub(super) fn is_silent(&self) -> bool {
        self.scene.is_none() && self.printed.is_empty()
    }
}

fn digest(scene: &Scene) -> String {
    let mut hasher = Sha256::new();
    scene.write_meaning(&mut |bytes| hasher.update(bytes));
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// All that decides a block's result, apart from the blocks above it.
pub(super) fn bare_code(block: &Block) -> String {
    let (options, code) = (&block.cell.options, block.cell.code());
    let mut bare = String::new();
    bare.extend(options.grid.then_some("//| grid: true\n"));
    bare.extend(options.seed.map(|seed| format!("//| seed: {seed}\n")));
    bare.extend(options.extra.iter().map(|extra| format!("//| {}: {}\n", extra.key, extra.value)));
    let mut at = 0;
    for (span, kind) in block.language.syntax().highlight(code) {
        if kind == TokenKind::Comment {
            bare.push_str(&code[at..span.start]);
            at = span.end;
        }
    }
    bare.push_str(&code[at..]);
    let lines = bare.lines().map(str::trim_end).filter(|line| !line.is_empty());
    lines.flat_map(|line| [line, "\n"]).collect()
}
