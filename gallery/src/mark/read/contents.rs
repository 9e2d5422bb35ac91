//! Knowing a file by what it holds, whatever it is called.

use std::io::{self, Cursor, Read};

use nini_lessons::fault::Fault;
use nini_lessons::{pupils, text};

use super::{notebook, work_file};
use crate::mark::hand_in::{ASK_AGAIN, HandIn, Location};

const WORK_FILE_BYTES: usize = 8 << 20;
/// A notebook holds its pictures too.
const NOTEBOOK_BYTES: usize = 64 << 20;
const SNIFFED_BYTES: u64 = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    WorkFile,
    Notebook,
    Zip,
    /// The page or the sheet of an earlier marking.
    Marks,
    Empty,
    Other,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) hand_ins: Vec<HandIn>,
    /// The files that gave no hand-in.
    pub(super) left_out: Vec<Location>,
    pub(super) faults: Vec<Fault>,
}

/// Whether a file or folder of this name was left by a program, and not by a pupil.
pub(super) fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 10] = [
        "__MACOSX",
        ".DS_Store",
        ".git",
        ".ipynb_checkpoints",
        ".virtual_documents",
        "Thumbs.db",
        "desktop.ini",
        "gradebook.db",
        "nbgrader_config.py",
        "timestamp.txt",
    ];
    NAMES.contains(&name) || name.starts_with("._") || name.starts_with("~$")
}

/// Tells the format from the first bytes, so that a film is never read. Gives back the whole source.
pub(super) fn sniff(mut source: impl Read) -> io::Result<(Format, impl Read)> {
    let mut head = Vec::new();
    source.by_ref().take(SNIFFED_BYTES).read_to_end(&mut head)?;
    let format = match pupils::ascii_of(&head).trim_start() {
        _ if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") => Format::Zip,
        _ if pupils::is_marks(&head) => Format::Marks,
        _ if head.is_empty() => Format::Empty,
        text if text.starts_with(pupils::WORK_OPENING) => Format::WorkFile,
        text if text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) => {
            Format::Notebook
        }
        _ => Format::Other,
    };
    Ok((format, Cursor::new(head).chain(source)))
}

impl Findings {
    /// Reads one file that is not a zip.
    pub(super) fn read(
        &mut self,
        format: Format,
        source: impl Read,
        location: &Location,
    ) -> io::Result<()> {
        let work = match format {
            Format::WorkFile => {
                let text = self.text(source, WORK_FILE_BYTES, location)?;
                work_file::read(&text, location, &mut self.faults)
            }
            Format::Notebook => {
                let text = self.text(source, NOTEBOOK_BYTES, location)?;
                notebook::read(&text, location, &mut self.faults)
            }
            Format::Marks => return Ok(()),
            Format::Empty => {
                self.faults.push(location.warning("This file is empty.").hint(ASK_AGAIN));
                None
            }
            Format::Zip | Format::Other => {
                self.faults.push(stranger(location));
                None
            }
        };
        match work {
            Some(work) => self.hand_ins.push(HandIn { location: location.clone(), work }),
            None => self.left_out.push(location.clone()),
        }
        Ok(())
    }

    pub(super) fn leave_out(&mut self, location: &Location, why: Fault) {
        self.left_out.push(location.clone());
        self.faults.push(why);
    }

    fn text(&mut self, source: impl Read, limit: usize, location: &Location) -> io::Result<String> {
        let text = text::read_from(source, limit).map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge => too_large(limit),
            _ => error,
        })?;
        if let Some(encoding) = text.guessed_encoding {
            let message = format!("This file is not in UTF-8, so it was read as {encoding}.");
            let hint = "If its accents look wrong, ask for the file just as it was saved.";
            self.faults.push(location.warning(message).hint(hint));
        }
        Ok(text.content)
    }
}

pub(super) fn too_large(limit: usize) -> io::Error {
    io::Error::other(format!("It is larger than the limit of {} MB.", limit >> 20))
}

pub(super) fn stranger(location: &Location) -> Fault {
    location
        .warning("This is not a work file or a notebook, so it was left out.")
        .hint("Pupils get their file from `Save my work`, on the `My work` page.")
}

pub(super) fn unreadable(location: &Location, error: &io::Error) -> Fault {
    location.warning("This cannot be read, so it was left out.").hint(error.to_string())
}
