//! Zips, read in memory and within limits. A name in a zip is only ever shown, never opened.

use std::cell::Cell;
use std::io::{self, Cursor, Read, Seek};
use std::time::SystemTime;

use zip::result::ZipError;
use zip::{DateTime, ZipArchive};

use super::contents::{self, Findings, Format};
use crate::mark::hand_in::Location;

const DEEPEST: usize = 3;
const OUTER: Limits = Limits { files: 50_000, bytes: 4096 << 20 };
/// A zip in a zip is usually one pupil's, and must not use up what is allowed to the class.
const INNER: Limits = Limits { files: 5_000, bytes: 256 << 20 };
const INNER_ZIP_BYTES: usize = 128 << 20;
/// Word's and LibreOffice's documents are zips with one of these in them.
const DOCUMENT_MARKS: [&str; 2] = ["[Content_Types].xml", "mimetype"];

#[derive(Clone, Copy)]
struct Limits {
    files: u64,
    bytes: u64,
}

/// What has come out of one zip. It counts against the zips around it too.
struct Budget<'a> {
    limits: Limits,
    files: Cell<u64>,
    bytes: Cell<u64>,
    outer: Option<&'a Budget<'a>>,
}

/// Counts what is really unpacked, since a zip can lie about its sizes.
struct Metered<'a, R> {
    source: R,
    budget: &'a Budget<'a>,
}

pub(super) fn read(source: impl Read + Seek, location: &Location, findings: &mut Findings) {
    read_within(source, location, &Budget::new(OUTER, None), findings);
}

fn read_within(
    source: impl Read + Seek,
    location: &Location,
    budget: &Budget,
    findings: &mut Findings,
) {
    let Ok(mut zip) = ZipArchive::new(source) else {
        let fault = location.warning("This zip is damaged or cut short, so it was left out.");
        return findings.leave_out(location, fault.hint("Download it again."));
    };
    if DOCUMENT_MARKS.iter().any(|mark| zip.index_for_name(mark).is_some()) {
        return findings.leave_out(location, contents::stranger(location));
    }
    if zip.has_duplicate_names() {
        let message = "This zip holds several files of one name, and only one of them was read.";
        findings.faults.push(location.warning(message).hint("Unpack it, keeping every file."));
    }
    for index in 0..zip.len() {
        if budget.is_spent() {
            let Limits { files, bytes } = budget.limits;
            let message = format!(
                "This zip passes the limit of {files} files or {} MB, so the rest of it was left out.",
                bytes >> 20
            );
            let hint = "If you trust it, unpack it and mark the folder.";
            return findings.faults.push(location.warning(message).hint(hint));
        }
        budget.spend(1, 0);
        let name = zip.name_for_index(index).and_then(Result::ok).unwrap_or_default();
        let Some(mut inner) = locate(location, &name) else { continue };
        if let Err(error) = entry(&mut zip, index, &mut inner, budget, findings) {
            findings.leave_out(&inner, contents::unreadable(&inner, &error));
        }
    }
}

/// Nothing for a folder, or for litter. Some programs on Windows write `\` between the parts.
fn locate(zip: &Location, name: &str) -> Option<Location> {
    const SEPARATORS: [char; 2] = ['/', '\\'];
    let parts = name.split(SEPARATORS).filter(|part| !["", ".", ".."].contains(part));
    if name.ends_with(SEPARATORS) || parts.clone().any(contents::is_litter) {
        return None;
    }
    let mut location = zip.clone();
    location.path.extend(parts.clone());
    location.parts.extend(parts.map(str::to_owned));
    Some(location)
}

fn entry(
    zip: &mut ZipArchive<impl Read + Seek>,
    index: usize,
    location: &mut Location,
    budget: &Budget,
    findings: &mut Findings,
) -> io::Result<()> {
    let file = zip.by_index(index).map_err(unsupported)?;
    location.modified = file.last_modified().and_then(time);
    let (format, source) = contents::sniff(Metered { source: file, budget })?;
    if format != Format::Zip {
        return findings.read(format, source, location);
    }
    if budget.depth() >= DEEPEST {
        return Err(io::Error::other(format!("Zips in zips are opened only {DEEPEST} deep.")));
    }
    let mut bytes = Vec::new();
    source.take(INNER_ZIP_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > INNER_ZIP_BYTES {
        return Err(contents::too_large(INNER_ZIP_BYTES));
    }
    read_within(Cursor::new(bytes), location, &Budget::new(INNER, Some(budget)), findings);
    Ok(())
}

fn unsupported(error: ZipError) -> io::Error {
    io::Error::other(match error {
        ZipError::UnsupportedArchive(_)
        | ZipError::InvalidPassword
        | ZipError::CompressionMethodNotSupported(_) => {
            "It has a password, or is packed in an unusual way. Unpack the zip and mark the folder."
        }
        _ => "This part of the zip is damaged. Download it again.",
    })
}

/// A zip does not say which zone its times are in.
fn time(time: DateTime) -> Option<SystemTime> {
    let date = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
    let clock = format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second());
    humantime::parse_rfc3339(&format!("{date}T{clock}Z")).ok()
}

impl<'a> Budget<'a> {
    fn new(limits: Limits, outer: Option<&'a Self>) -> Self {
        Self { limits, files: Cell::new(0), bytes: Cell::new(0), outer }
    }

    fn spend(&self, files: u64, bytes: u64) {
        self.files.set(self.files.get() + files);
        self.bytes.set(self.bytes.get() + bytes);
        if let Some(outer) = self.outer {
            outer.spend(files, bytes);
        }
    }

    fn is_spent(&self) -> bool {
        self.files.get() >= self.limits.files
            || self.bytes.get() >= self.limits.bytes
            || self.outer.is_some_and(Self::is_spent)
    }

    fn depth(&self) -> usize {
        1 + self.outer.map_or(0, Self::depth)
    }
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer).map_err(|error| unsupported(error.into()))?;
        self.budget.spend(0, length as u64);
        Ok(length)
    }
}
