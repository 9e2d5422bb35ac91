//! A lesson's blocks run, and their pictures saved, unless the last build has done so.

use std::fmt::Write;

use nini_engine::message::Locale;
use nini_engine::{Cell, CellOptions, Diagnostic, Exercise, Host, Outcome, Scene, Source, render};
use nini_lessons::error::Error;
use nini_lessons::fault::Fault;
use nini_lessons::lesson::{Block, Lesson};
use nini_lessons::run::Runner;
use nini_lessons::{names, portable};

use super::drawings::{Drawings, Mistake, Picture, Shown};
use super::output::Output;

/// Printed text beyond this is in a file of its own, and not in the page.
const PRINTED_ON_PAGE: usize = 4000;
const MISTAKES_ON_PAGE: usize = 5;

/// `name` is the lesson's among the drawings, and its folder among the pictures.
pub(super) fn lesson(
    lesson: &Lesson,
    name: &str,
    runner: Runner,
    output: &Output,
) -> Result<(Drawings, Vec<Fault>), Error> {
    let key = key(lesson);
    if let Some(drawings) = reuse(name, &key, output) {
        return Ok((drawings, Vec::new()));
    }
    let (mut results, mut faults) = (Vec::with_capacity(lesson.blocks.len()), Vec::new());
    for mut ran in runner.run(lesson) {
        let stored_target = ran.exercise.as_ref().and_then(Exercise::stored);
        let options = &ran.block.cell.options;
        let is_shown = options.include && options.output && !ran.faults.iter().any(Fault::is_error);
        faults.append(&mut ran.faults);
        // A picture beside an open task would be taken for its target.
        if !is_shown || options.task.is_some() {
            results.push(Shown { stored_target, ..Shown::default() });
            continue;
        }
        let saver = Saver { block: ran.block, folder: format!("_pictures/{name}"), output };
        match runner.with_host(|host| saver.save(ran.outcome, host)) {
            Ok(shown) => results.push(Shown { stored_target, ..shown }),
            Err(Unsaved::Write(error)) => return Err(error),
            Err(Unsaved::Draw(diagnostic)) => {
                faults.extend(ran.block.faults(&[diagnostic]));
                results.push(Shown::default());
            }
        }
    }
    Ok((Drawings { key, results, is_reusable: faults.is_empty() }, faults))
}

/// The last build's drawings, if the code is the same and all their files can be carried over.
fn reuse(name: &str, key: &str, output: &Output) -> Option<Drawings> {
    let earlier = output.take_drawings(name)?;
    if earlier.key != key {
        return None;
    }
    if !earlier.results.iter().flat_map(Shown::files).all(|file| output.keep(&file)) {
        return None;
    }
    Some(Drawings { is_reusable: true, ..earlier })
}

fn key(lesson: &Lesson) -> String {
    // Pictures in words, mistakes and help are in the course's language.
    let mut all = Locale::current().fingerprint().to_string();
    let usual = CellOptions::default();
    for Block { language, cell, anchor, .. } in &lesson.blocks {
        let _ = write!(
            all,
            "{} {anchor} {:?} {} {}",
            language.info().name,
            Some(&cell.options).filter(|options| **options != usual),
            cell.source().len(),
            cell.source()
        );
        // A message may name another block by its line.
        if cell.options.error {
            let _ = write!(all, "{:?}", cell.title);
        }
    }
    names::digest(all)
}

struct Saver<'a> {
    block: &'a Block,
    folder: String,
    output: &'a Output,
}

enum Unsaved {
    Draw(Diagnostic),
    Write(Error),
}

impl Saver<'_> {
    fn save(&self, outcome: Outcome, host: &Host) -> Result<Shown, Unsaved> {
        let picture = outcome.scene.as_ref().map(|scene| self.picture(scene, host)).transpose()?;
        let mut printed = outcome.printed;
        let printed_file =
            (printed.len() > PRINTED_ON_PAGE).then(|| format!("{}.txt", self.stem(&printed)));
        if let Some(file) = &printed_file {
            // The mark tells a browser the encoding, where no server does.
            self.write(file, format!("\u{feff}{printed}").as_bytes())?;
            printed = format!("{}…", &printed[..printed.floor_char_boundary(PRINTED_ON_PAGE)]);
        }
        let errors = outcome
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .take(MISTAKES_ON_PAGE);
        Ok(Shown {
            picture,
            printed,
            printed_file,
            mistakes: errors.map(|error| mistake(&self.block.cell, error)).collect(),
            stored_target: None,
        })
    }

    fn picture(&self, scene: &Scene, host: &Host) -> Result<Picture, Unsaved> {
        let svg = render::svg(scene, 1.0, host).map_err(Unsaved::Draw)?;
        let alt = self.block.cell.options.alt.clone().unwrap_or_else(|| scene.describe());
        let picture = Picture {
            stem: self.stem(&svg),
            width: scene.width,
            height: scene.height,
            alt: alt.as_str().into(),
            has_grid: scene.grid,
        };
        // The SVG is cheap and holds the whole scene, so it tells whether the pixels need redoing.
        let is_unchanged =
            self.write(&picture.svg(), svg.as_bytes())? && self.output.has_same_builder();
        for (name, scale) in
            picture.rasters().filter(|(name, _)| !(is_unchanged && self.output.keep(name)))
        {
            self.write(&name, &render::png(scene, scale, host).map_err(Unsaved::Draw)?)?;
        }
        Ok(picture)
    }

    /// A block with no label is named after its `contents`, so that adding one above disturbs nothing.
    fn stem(&self, contents: &str) -> String {
        let name = if self.block.cell.options.label.is_some() {
            &self.block.anchor
        } else {
            &names::digest(contents)
        };
        portable::picture_path(&format!("{}/{name}", self.folder))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<bool, Unsaved> {
        self.output.write(name, bytes).map_err(Unsaved::Write)
    }
}

fn mistake(cell: &Cell, error: &Diagnostic) -> Mistake {
    let report = Source::new(cell.source()).report(error);
    let is_shown = |(source, code): &(&str, &str)| source == code;
    let above = cell.source().lines().zip(cell.code().lines()).take(report.line).filter(is_shown);
    let line = above.skip_while(|(source, _)| source.trim().is_empty()).count().max(1);
    Mistake {
        line,
        message: report.message,
        excerpt: report.excerpt,
        hints: report.hints,
        fix: report.fix,
    }
}
