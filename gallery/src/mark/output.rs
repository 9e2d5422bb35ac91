//! The two files of the marks. Neither replaces a file that is not ours, or that has been edited.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use nini_lessons::error::Error;
use nini_lessons::held;
use nini_lessons::names::digest;
use nini_lessons::output;
use nini_lessons::paths::on_disk;
use nini_lessons::pupils::PAGE_OPENING;

pub(super) const PAGE: &str = "index.html";
pub(super) const SHEET: &str = "marks.csv";

/// A folder in which the marks may be written.
pub(super) struct Output {
    pub(super) folder: PathBuf,
}

impl Output {
    pub(super) fn open(folder: &Path) -> Result<Self, Error> {
        let output = Self { folder: on_disk(folder).to_owned() };
        if folder.exists() && !folder.is_dir() {
            let message = format!("{} is a file. Name a folder for the marks.", folder.display());
            return Err(Error::Usage(message));
        }
        output.check_ours()?;
        Ok(output)
    }

    pub(super) fn create(&self) -> Result<(), Error> {
        fs::create_dir_all(&self.folder).map_err(Error::io("write", &self.folder))
    }

    /// Replaces both files, once `page` has written all of the page but its first line.
    pub(super) fn write(
        &self,
        sheet: &[u8],
        page: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let (page_path, sheet_path) = (self.folder.join(PAGE), self.folder.join(SHEET));
        let write_draft = || {
            let mut builder = tempfile::Builder::new();
            let draft = builder.prefix(".nini").make_in(&self.folder, |it| File::create_new(it))?;
            let mut out = BufWriter::new(draft);
            writeln!(out, "{PAGE_OPENING}{} -->", digest(sheet))?;
            page(&mut out)?;
            out.into_inner().map_err(io::Error::from)
        };
        let draft = write_draft().map_err(Error::io("write", &page_path))?;
        self.check_ours()?;
        // The sheet goes first: on Windows it cannot be replaced while Excel has it open.
        output::write(&sheet_path, sheet).map_err(|error| match error.kind() {
            io::ErrorKind::PermissionDenied => Error::Usage(format!(
                "Cannot replace {}. If it is open in a spreadsheet, close it and mark again.",
                sheet_path.display()
            )),
            _ => Error::io("write", &sheet_path)(error),
        })?;
        held::replace(draft, &page_path).map_err(Error::io("write", &page_path))
    }

    fn check_ours(&self) -> Result<(), Error> {
        let (page, sheet) = (self.folder.join(PAGE), self.folder.join(SHEET));
        let head = read_file(&page, 2 * PAGE_OPENING.len() as u64);
        let recorded = head.as_ref().and_then(|head| head.strip_prefix(PAGE_OPENING.as_bytes()));
        let is_as_recorded = |bytes: Vec<u8>| {
            recorded.is_some_and(|recorded| recorded.starts_with(digest(bytes).as_bytes()))
        };
        let theirs = if page.symlink_metadata().is_ok() && recorded.is_none() {
            page
        } else if sheet.symlink_metadata().is_ok()
            && !read_file(&sheet, u64::MAX).is_some_and(is_as_recorded)
        {
            sheet
        } else {
            return Ok(());
        };
        Err(Error::Usage(format!(
            "{} was not written by `nini mark`, or has been changed since, so it was left alone. \
             Rename it, or choose another folder with -o.",
            theirs.display()
        )))
    }
}

/// The start of a plain file. A link is never ours.
fn read_file(path: &Path, most: u64) -> Option<Vec<u8>> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(most).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}
