//! A scratch folder to run `nini` in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

#[derive(Debug)]
pub(crate) struct Finished {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn in_checkout(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs `nini` with `arguments`, split at spaces.
    pub(crate) fn nini(&self, arguments: &str) -> Finished {
        self.finish(Command::new(env!("CARGO_BIN_EXE_nini")).args(arguments.split(' ')))
    }

    /// Runs a shell command, in which `$NINI` is the program.
    pub(crate) fn shell(&self, command: &str) -> Finished {
        self.finish(
            Command::new("sh").args(["-c", command]).env("NINI", env!("CARGO_BIN_EXE_nini")),
        )
    }

    fn finish(&self, command: &mut Command) -> Finished {
        let output = command.current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Finished {
            status: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Finished {
    #[track_caller]
    pub(crate) fn expect(self, status: i32, words: &str) -> Self {
        assert!(self.status == status && self.stderr.contains(words), "{self:#?}");
        self
    }
}
