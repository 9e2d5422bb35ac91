//! What the templates for a block and for an exercise are given.

use nini_lessons::lesson::{Block, Listing};
use nini_lessons::starter::starter_with_gaps;
use nini_lessons::url;
use serde::Serialize;

use super::code::highlight;
use super::context::Site;
use super::drawings::{Mistake, Picture, Shown};
use super::error::PageError;

#[derive(Default, Serialize)]
struct BlockView<'a> {
    anchor: Option<&'a str>,
    language: Option<&'a str>,
    /// Highlighted HTML; absent if the code is hidden.
    code: Option<String>,
    caption: Option<&'a str>,
    picture: Option<PictureView<'a>>,
    printed: &'a str,
    printed_url: Option<String>,
    mistakes: &'a [Mistake],
    exercise: Option<ExerciseView<'a>>,
    /// An open task.
    task: Option<ExerciseView<'a>>,
}

#[derive(Serialize)]
struct ExerciseView<'a> {
    task: &'a str,
    /// Highlighted HTML.
    starter: String,
    hints: &'a [String],
}

#[derive(Serialize)]
struct PictureView<'a> {
    png: String,
    svg: String,
    width: u32,
    height: u32,
    alt: &'a str,
}

/// A picture as a card or the gallery shows it.
#[derive(Serialize)]
pub(super) struct Thumbnail<'a> {
    url: String,
    width: u32,
    height: u32,
    alt: &'a str,
}

impl<'a> Thumbnail<'a> {
    pub(super) fn new(picture: &'a Picture, page: &str) -> Self {
        Self {
            url: url::relative(page, &picture.thumbnail()),
            width: picture.width,
            height: picture.height,
            alt: &picture.alt,
        }
    }
}

/// The HTML of `block` in the page at the path `page`.
pub(super) fn block(
    site: &Site,
    page: &str,
    block: &Block,
    shown: &Shown,
) -> Result<String, PageError> {
    let (options, language) = (&block.cell.options, block.language);
    if !options.include {
        return Ok(String::new());
    }
    let words = &site.course.config.words;
    let view = BlockView {
        anchor: Some(&block.anchor),
        language: Some(language.info().name),
        code: options.echo.then(|| highlight(&block.cell.shown(), Some(language))),
        caption: options.caption.as_deref(),
        picture: shown.picture.as_ref().map(|picture| PictureView {
            png: url::relative(page, &picture.png()),
            svg: url::relative(page, &picture.svg()),
            width: picture.width,
            height: picture.height,
            alt: &picture.alt,
        }),
        printed: shown.printed.trim_end_matches('\n'),
        printed_url: shown.printed_file.as_ref().map(|file| url::relative(page, file)),
        mistakes: &shown.mistakes,
        exercise: options.exercise.as_ref().map(|task| ExerciseView {
            task: if task.is_empty() { &words["task"] } else { task },
            starter: highlight(
                &starter_with_gaps(&block.cell, language, &words["your_code"]),
                Some(language),
            ),
            hints: &options.hints,
        }),
        task: options.task.as_ref().map(|task| ExerciseView {
            task,
            starter: highlight(&block.cell.shown(), Some(language)),
            hints: &options.hints,
        }),
    };
    let template = match (&view.exercise, &view.task) {
        (Some(_), _) => "exercise.html",
        (None, Some(_)) => "task.html",
        (None, None) => "block.html",
    };
    render(site, template, &view)
}

pub(super) fn listing(site: &Site, listing: &Listing) -> Result<String, PageError> {
    let code = Some(highlight(&listing.code, listing.language));
    render(site, "block.html", &BlockView { code, ..BlockView::default() })
}

fn render(site: &Site, template: &str, view: &BlockView) -> Result<String, PageError> {
    let mut context = tera::Context::new();
    context.insert("cell", view);
    site.theme.render(template, &context)
}
