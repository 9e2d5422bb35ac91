//! `--open`: showing a page in the user's browser.

use std::ffi::OsStr;
use std::path::{self, Path};

use crate::failure::tell;

pub(crate) fn open_file(page: &Path) {
    open(path::absolute(page).as_deref().unwrap_or(page).as_os_str());
}

/// The work is done whether or not there is a browser, so this cannot fail.
pub(crate) fn open(address: &OsStr) {
    if open::that_detached(address).is_err() {
        tell(&format!(
            "\x1b[1;33mwarning\x1b[0m: No browser could be started. Open one yourself, and go to {}\n",
            address.display()
        ));
    }
}
