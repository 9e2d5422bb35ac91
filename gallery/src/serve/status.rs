//! How the last build went, for the pages that are open.

use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use nini_lessons::error::Error;
use serde::Serialize;

use crate::site::Built;

/// What an open page asks for, again and again.
#[derive(Clone, Default, Serialize)]
pub(super) struct Status {
    /// Changes whenever the site does, and from one run of the server to the next.
    pub(super) site: String,
    /// Where the last good site is.
    #[serde(skip)]
    pub(super) folder: PathBuf,
    failed: bool,
    /// The last build's faults, as the terminal shows them.
    faults: Vec<String>,
}

impl Status {
    pub(super) fn new(folder: PathBuf) -> Self {
        Self { site: now(), folder, ..Self::default() }
    }

    pub(super) fn update(&mut self, result: &Result<Built, Error>) {
        /// More would bury the page.
        const MOST_FAULTS: usize = 50;
        let built = match result {
            Ok(built) => built,
            Err(error) => return (self.failed, self.faults) = (true, vec![error.to_string()]),
        };
        let mut faults: Vec<_> = built.faults.iter().collect();
        faults.sort_by_key(|fault| !fault.is_error());
        self.faults =
            faults.into_iter().take(MOST_FAULTS).map(|fault| fault.render(false)).collect();
        self.failed = built.failed();
        if !self.failed {
            self.site = now();
            self.folder.clone_from(&built.folder);
        }
    }
}

fn now() -> String {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos().to_string()
}
