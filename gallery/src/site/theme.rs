//! Templates, styles and scripts: ours, or those in the course's `_theme` folder.

use std::collections::BTreeMap;
use std::path::PathBuf;

use include_dir::{Dir, include_dir};
use nini_engine::message::code_spans;
use nini_lessons::course::{Course, is_private};
use nini_lessons::error::Error;
use nini_lessons::fault::{Fault, Place};
use nini_lessons::paths::on_disk;
use nini_lessons::{names, text};
use serde_json::json;
use tera::{Context, Kwargs, State, Tera, Value};

use super::error::PageError;
use super::output::Output;
use super::{accent, escape};

pub(crate) const THEME_FOLDER: &str = "_theme";

static TEMPLATES: Dir = include_dir!("$CARGO_MANIFEST_DIR/theme/templates");
static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/theme/static");

/// Apart from the other styles, so that only a site that needs them carries them.
const RIGHT_TO_LEFT: &str = include_str!("../../theme/right-to-left.css");

const STYLES: &str = "style.css";
/// A course's own rules, which follow ours.
const EXTRA_STYLES: &str = "extra.css";
const LARGEST_FILE: usize = 16 << 20;

pub(super) struct Theme {
    tera: Tera,
    folder: PathBuf,
    /// What goes in the site's `_static` folder.
    files: BTreeMap<String, Vec<u8>>,
}

impl Theme {
    /// `title` is the course's, unless its settings give one.
    pub(super) fn load(course: &Course, title: &str) -> Result<Self, PageError> {
        let folder = course.root().join(THEME_FOLDER);
        let (mut templates, mut files) = (built_in(&TEMPLATES), built_in(&FILES));
        // So that a course's template can extend the one that it replaces.
        templates.extend(
            templates.clone().into_iter().map(|(name, text)| (format!("nini/{name}"), text)),
        );
        for (name, bytes) in own_files(course)? {
            if name.ends_with(".html") { &mut templates } else { &mut files }.insert(name, bytes);
        }
        let config = &course.config;
        let styles = [
            Some(accent::variables(config.accent).into_bytes()),
            files.remove(STYLES),
            (config.direction() == "rtl").then(|| RIGHT_TO_LEFT.into()),
            files.remove(EXTRA_STYLES),
        ];
        files.insert(STYLES.to_owned(), styles.into_iter().flatten().flatten().collect());

        let mut tera = Tera::new();
        tera.set_escape_fn(escape::html);
        tera.register_filter("code_spans", |text: &str, _: Kwargs, _: &State| {
            Value::safe_string(&code_spans(text))
        });
        tera.global_context().insert("words", &config.words);
        let about = json!({
            "title": config.title.as_deref().unwrap_or(title),
            "description": config.description,
            "language": config.language,
            "direction": config.direction(),
            "accent": accent::variables(config.accent),
            // In the address of a style or a script, it keeps a browser from using an old copy.
            "version": names::digest(files.values().map(names::digest).collect::<String>())[..8],
        });
        tera.global_context().insert("course", &about);
        let mut theme = Self { tera, folder, files };
        let added = theme.tera.add_raw_templates(
            templates.iter().map(|(name, text)| (name, String::from_utf8_lossy(text))),
        );
        added.map_err(|error| theme.fault(&error, ""))?;
        Ok(theme)
    }

    pub(super) fn render(&self, template: &str, context: &Context) -> Result<String, PageError> {
        self.tera.render(template, context).map_err(|error| self.fault(&error, template))
    }

    pub(super) fn not_found_page(&self) -> Result<String, PageError> {
        self.render("404.html", &Context::new())
    }

    pub(super) fn write_files(&self, output: &Output) -> Result<(), Error> {
        for (name, bytes) in &self.files {
            output.write(&format!("_static/{name}"), bytes)?;
        }
        // Without it, GitHub Pages leaves out folders whose names start with `_`.
        if !output.is_foreign(".nojekyll") {
            output.write(".nojekyll", b"")?;
        }
        Ok(())
    }

    /// Tera gives the place of a mistake only in its text, as ` --> NAME:LINE:COLUMN`.
    fn fault(&self, error: &tera::Error, template: &str) -> PageError {
        let text = error.to_string();
        let mut parts = text
            .split_once("--> ")
            .and_then(|(_, rest)| rest.lines().next())
            .unwrap_or(template)
            .split(':');
        let file = self.folder.join(parts.next().unwrap_or(template));
        let mut number = || parts.next().and_then(|number| number.trim().parse().ok()).unwrap_or(1);
        let place = Place { cell: None, line: number(), column: number() };
        let cause = text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("error: ")
            .trim_end_matches('.');
        let fault = Fault::error(&file, place, format!("This template has a mistake: {cause}."));
        PageError::Template(Box::new(
            fault.hint("Mend it, or remove the file to use the built-in template."),
        ))
    }
}

fn built_in(folder: &Dir) -> BTreeMap<String, Vec<u8>> {
    let read = |file: &include_dir::File| {
        (file.path().to_string_lossy().into_owned(), file.contents().to_vec())
    };
    folder.files().map(read).collect()
}

/// The files in `_theme`, apart from links that lead out of the course.
fn own_files(course: &Course) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let folder = course.root().join(THEME_FOLDER);
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let root = on_disk(course.root()).canonicalize().map_err(Error::io("read", course.root()))?;
    let mut files = Vec::new();
    for item in std::fs::read_dir(&folder).map_err(Error::io("read", &folder))? {
        let path = item.map_err(Error::io("read", &folder))?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if is_private(&name)
            || !path.is_file()
            || !path.canonicalize().is_ok_and(|real| real.starts_with(&root))
        {
            continue;
        }
        let is_text = name.ends_with(".html") || name.ends_with(".css");
        let bytes = if is_text {
            text::read(&path, LARGEST_FILE).map(|text| text.content.into_bytes())
        } else {
            std::fs::read(&path)
        };
        files.push((name, bytes.map_err(Error::io("read", &path))?));
    }
    Ok(files)
}
