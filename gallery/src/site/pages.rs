//! The pages of the course, its units and its lessons.

use std::fs;

use nini_lessons::course::links::Target;
use nini_lessons::course::{Entry, Extra};
use nini_lessons::{convert, names, url};
use serde::Serialize;
use tera::Context;

use super::blocks::Thumbnail;
use super::context::Site;
use super::drawings::{Picture, Shown};
use super::error::PageError;
use super::outline::{CARDS_A_PAGE, Link, pager};
use super::search::{self, Section};
use super::{body, editor};
use crate::parallel;

/// A larger image would make a lesson's notebook slow to fetch.
const LARGEST_ATTACHMENT: u64 = 2 << 20;
const SECTIONS_IN_SIDEBAR: usize = 16;
const PICTURES_ON_FRONT: usize = 3;

/// Cards that stand together, under their unit.
#[derive(Serialize)]
pub(super) struct Shelf<'a> {
    pub(super) unit: Option<Link<'a>>,
    pub(super) cards: Vec<Card<'a>>,
}

#[derive(Serialize)]
pub(super) struct Card<'a> {
    pub(super) title: &'a str,
    pub(super) url: String,
    pub(super) picture: Option<Thumbnail<'a>>,
    /// In the gallery: opens the picture there. `browser/scripts/playground/pictures.js` reads it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) playground: Option<String>,
}

pub(super) fn write(site: &Site) -> Result<(), PageError> {
    let items: Vec<usize> = (0..site.outline.items.len()).collect();
    parallel::map(&items, |&item| site.write_item(item)).into_iter().collect()
}

impl Site<'_> {
    /// What every template is given. The page is at `path`, and belongs to the outline's `item`.
    pub(super) fn context(&self, path: &str, title: &str, item: usize) -> Context {
        let words = &self.course.config.words;
        let extra = |extra, word: &str| {
            let page = self.course.extra(extra);
            Link { title: &words[word], url: url::relative(path, page), current: page == path }
        };
        let mut context = Context::new();
        context.insert("title", title);
        context.insert("root", &url::relative(path, ""));
        context.insert("editor_version", &self.editor.version);
        context.insert("sidebar", &self.outline.sidebar(item, path, &words["more"]));
        context.insert(
            "menu",
            &[
                extra(Extra::Gallery, "gallery"),
                extra(Extra::Playground, "playground"),
                extra(Extra::MyWork, "my_work"),
                extra(Extra::Reference, "reference"),
                extra(Extra::Search, "search"),
            ],
        );
        context
    }

    pub(super) fn write_page(
        &self,
        path: &str,
        template: &str,
        context: &Context,
    ) -> Result<(), PageError> {
        self.output.write(path, self.theme.render(template, context)?.as_bytes())?;
        Ok(())
    }

    fn write_item(&self, index: usize) -> Result<(), PageError> {
        let item = &self.outline.items[index];
        let pages = item.children.len().div_ceil(CARDS_A_PAGE).max(1);
        for number in 0..pages {
            let path = self.outline.contents_page(index, number);
            let mut context = self.context(&path, &item.title, index);
            let [previous, next] = self
                .outline
                .neighbours(index)
                .map(|item| item.map(|item| self.outline.link(item, &path)));
            context.insert("previous", &previous);
            context.insert("next", &next);
            context
                .insert("unit", &(item.parent != 0).then(|| self.outline.link(item.parent, &path)));
            context.insert("shelves", &self.shelves(index, number, &path));
            context.insert(
                "pages",
                &pager(number, pages, |number| self.outline.contents_page(index, number)),
            );
            if let Some(entry) = item.entry.filter(|_| number == 0) {
                self.add_lesson(entry, &mut context)?;
            }
            let is_front = index == 0 && number == 0;
            if is_front {
                context.insert("pictures", &self.showcase());
            }
            self.write_page(&path, if is_front { "front.html" } else { "lesson.html" }, &context)?;
        }
        Ok(())
    }

    /// Puts a lesson in `context`, and writes the files that go with it.
    fn add_lesson(&self, index: usize, context: &mut Context) -> Result<(), PageError> {
        let (entry, results) = (&self.course.entries()[index], &self.drawings[index].results);
        let lesson = self.course.lesson(entry);
        let sections = search::main_sections(lesson);
        context.insert("body", &body::render(self, entry, results)?);
        context.insert("work", &editor::work(self, &entry.page, &self.listings[index]));
        context.insert("anchor", &lesson.title_anchor);
        context.insert(
            "sections",
            &sections.iter().take(SECTIONS_IN_SIDEBAR).map(Section::link).collect::<Vec<_>>(),
        );
        for (name, image) in &lesson.attachments {
            self.output.write(&body::attachment_path(entry, name), &image.bytes)?;
        }
        let notebook = format!("{}.ipynb", names::stem(&entry.page));
        self.output.write(&notebook, self.notebook(entry, results).as_bytes())?;
        context.insert("notebook", &url::relative(&entry.page, &notebook));
        Ok(())
    }

    fn notebook(&self, entry: &Entry, results: &[Shown]) -> String {
        let lesson = self.course.lesson(entry);
        let image = |url: &str| match self.course.resolve(entry, url, true) {
            Target::Asset(file, _)
                if fs::metadata(&file.path).ok()?.len() <= LARGEST_ATTACHMENT =>
            {
                fs::read(&file.path).ok()
            }
            _ => None,
        };
        let target = |block: usize| {
            let Shown { picture, printed, stored_target, .. } = &results[block];
            let png = picture.as_ref().and_then(|picture| self.output.read(&picture.png()));
            convert::Target { png, printed, stored: stored_target.as_deref() }
        };
        convert::download(lesson, &entry.page, &self.course.config, &image, &target)
    }

    /// A page of a unit's contents. In a small course, the units inside it are laid open.
    fn shelves(&self, unit: usize, number: usize, path: &str) -> Vec<Shelf<'_>> {
        let items = &self.outline.items;
        let card = |&item: &usize| Card {
            title: &items[item].title,
            url: url::relative(path, &items[item].page),
            picture: self.cover(item).map(|picture| Thumbnail::new(picture, path)),
            playground: None,
        };
        let is_open = |item: usize| self.outline.is_small() && !items[item].children.is_empty();
        let children = items[unit].children.chunks(CARDS_A_PAGE).nth(number).unwrap_or_default();
        let shelf = |run: &[usize]| match is_open(run[0]) {
            true => Shelf {
                unit: Some(self.outline.link(run[0], path)),
                cards: items[run[0]].children.iter().map(card).collect(),
            },
            false => Shelf { unit: None, cards: run.iter().map(card).collect() },
        };
        children.chunk_by(|&a, &b| !is_open(a) && !is_open(b)).map(shelf).collect()
    }

    /// A lesson's first picture, or the first in a unit.
    fn cover(&self, item: usize) -> Option<&Picture> {
        let item = &self.outline.items[item];
        let own = item.entry.and_then(|entry| {
            let blocks = &self.course.lesson(&self.course.entries()[entry]).blocks;
            let results = blocks.iter().zip(&self.drawings[entry].results);
            results
                .filter(|(block, _)| !block.is_folded)
                .find_map(|(_, shown)| shown.picture.as_ref())
        });
        own.or_else(|| item.children.iter().find_map(|&child| self.cover(child)))
    }

    /// A few pictures from all through the course.
    fn showcase(&self) -> Vec<Thumbnail<'_>> {
        let lessons =
            (0..self.outline.items.len()).filter(|&item| !self.outline.items[item].is_unit);
        let covers: Vec<&Picture> =
            lessons.filter_map(|item| self.cover(item)).filter(|cover| !cover.has_grid).collect();
        let count = covers.len().min(PICTURES_ON_FRONT);
        (0..count)
            .map(|step| {
                Thumbnail::new(covers[(2 * step + 1) * covers.len() / (2 * count)], "index.html")
            })
            .collect()
    }
}
