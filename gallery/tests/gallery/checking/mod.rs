//! `nini check` through the library. The command itself is in tests/python/test_check.py.

mod blessing;
mod faults;
mod renaming;
mod snapshots;
mod stored_pictures;
mod tasks;
mod warnings;

use nini_gallery::{Check, Checked, Error};

use crate::fixture::{Fixture, course, runner};

/// A block of Nini on a small sheet of its own.
fn sheet(code: &str) -> String {
    format!("```nini\npaper size 40 30\n{code}\n```\n")
}

fn circle(radius: u32) -> String {
    sheet(&format!("paint circle [0,0] {radius}"))
}

fn labelled(label: &str, block: &str) -> String {
    block.replacen('\n', &format!("\n//| label: {label}\n"), 1)
}

#[track_caller]
fn blessed(files: &[(&str, &str)]) -> Fixture {
    let fixture = course(files);
    fixture.bless("");
    fixture
}

impl Fixture {
    fn check_with(&self, name: &str, adjust: fn(&mut Check)) -> Result<Checked, Error> {
        let mut check = Check {
            path: &self.path(name),
            runner: runner(),
            bless: false,
            deny_warnings: false,
            progress: &|_, _| {},
        };
        adjust(&mut check);
        check.run()
    }

    fn try_bless(&self, name: &str) -> Result<Checked, Error> {
        self.check_with(name, |check| check.bless = true)
    }

    /// Blesses, makes sure that a check then finds nothing, and gives the summary.
    #[track_caller]
    fn bless(&self, name: &str) -> String {
        let checked = self.try_bless(name).unwrap();
        assert_eq!(self.texts(&checked), [""; 0]);
        assert_eq!(self.check(name), [""; 0]);
        checked.summary()
    }

    #[track_caller]
    fn check(&self, name: &str) -> Vec<String> {
        self.texts(&self.check_with(name, |_| {}).unwrap())
    }

    fn texts(&self, checked: &Checked) -> Vec<String> {
        checked.faults().map(|fault| self.shown(fault)).collect()
    }

    fn snapshot_names(&self) -> Vec<String> {
        self.files("_snapshots").into_keys().filter(|name| name != ".gitattributes").collect()
    }
}
