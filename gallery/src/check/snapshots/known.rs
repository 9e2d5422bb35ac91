//! A lesson's stored pictures, each tried against the scene that its record names.

use std::collections::HashMap;

use nini_engine::{Diagnostic, Host, Scene};

use super::snapshot::Png;
use super::store::Stored;
use crate::check::likeness::{self, Likeness};

#[derive(Default)]
pub(in crate::check) struct Known<'a> {
    /// With their snapshots' names, under their scenes' digests.
    pictures: HashMap<&'a str, Vec<(&'a str, &'a Png)>>,
    /// For the name of each that has been tried.
    tried: HashMap<&'a str, Likeness>,
}

impl<'a> Known<'a> {
    pub(in crate::check) fn of(stored: &'a Stored) -> Self {
        let mut known = Self::default();
        for (name, snapshot) in &stored.snapshots {
            if let (Some(digest), Some(png)) = (&snapshot.record.scene, &snapshot.png) {
                known.pictures.entry(digest).or_default().push((name, png));
            }
        }
        known
    }

    /// A stored PNG that truly shows `scene`, whose digest this is. Fails if it cannot be drawn.
    pub(in crate::check) fn picture(
        &mut self,
        digest: &str,
        scene: &Scene,
        host: &Host,
    ) -> Result<Option<Png>, Diagnostic> {
        let mut found: Option<&Png> = None;
        for &(name, png) in self.pictures.get(digest).into_iter().flatten() {
            let likeness = match self.tried.get(name) {
                Some(likeness) => *likeness,
                None if found == Some(png) => Likeness::Alike,
                None => likeness::judge(png, scene, host)?,
            };
            self.tried.insert(name, likeness);
            if likeness == Likeness::Alike {
                found = Some(png);
            }
        }
        Ok(found.cloned())
    }

    /// What the picture of the snapshot called `name` proved to be, if any block has its digest.
    pub(super) fn likeness(&self, name: &str) -> Option<Likeness> {
        self.tried.get(name).copied()
    }
}
