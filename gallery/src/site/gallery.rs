//! The gallery: every picture of the course, a page at a time.

use nini_lessons::course::Extra;
use nini_lessons::lesson::Block;
use nini_lessons::url;

use super::blocks::Thumbnail;
use super::context::Site;
use super::drawings::Picture;
use super::error::PageError;
use super::outline::pager;
use super::pages::{Card, Shelf};
use crate::parallel;

const PICTURES_A_PAGE: usize = 48;

/// A picture, and the outline's item for its lesson.
struct Exhibit<'a> {
    item: usize,
    block: &'a Block,
    picture: &'a Picture,
    /// Whether its lesson has a picture before it.
    is_later: bool,
    /// The script that holds its lesson's blocks.
    blocks: &'a str,
}

pub(super) fn write(site: &Site) -> Result<(), PageError> {
    let exhibits = exhibits(site);
    let pages: Vec<usize> = (0..exhibits.len().div_ceil(PICTURES_A_PAGE).max(1)).collect();
    let path = |page| {
        if page == 0 {
            site.course.extra(Extra::Gallery).to_owned()
        } else {
            format!("_gallery/{}.html", page + 1)
        }
    };
    let write_page = |&page: &usize| {
        let shown = exhibits.chunks(PICTURES_A_PAGE).nth(page).unwrap_or_default();
        let mut context = site.context(&path(page), &site.course.config.words["gallery"], 0);
        context.insert("shelves", &shelves(site, shown, &path(page)));
        context.insert("pages", &pager(page, pages.len(), path));
        site.write_page(&path(page), "gallery.html", &context)
    };
    parallel::map(&pages, write_page).into_iter().collect()
}

fn exhibits<'a>(site: &'a Site) -> Vec<Exhibit<'a>> {
    let mut exhibits = Vec::new();
    for (item, entry) in
        site.outline.items.iter().enumerate().filter_map(|(index, item)| Some((index, item.entry?)))
    {
        let lesson = site.course.lesson(&site.course.entries()[entry]);
        let blocks = lesson.blocks.iter().zip(&site.drawings[entry].results);
        let sound = blocks.filter(|(block, _)| !block.cell.options.error && !block.is_folded);
        let pictures = sound.filter_map(|(block, shown)| Some((block, shown.picture.as_ref()?)));
        exhibits.extend(pictures.enumerate().map(|(index, (block, picture))| Exhibit {
            item,
            block,
            picture,
            is_later: index > 0,
            blocks: &site.listings[entry].script,
        }));
    }
    // A unit opens with each lesson's first picture, and ends with its diagrams.
    for run in exhibits.chunk_by_mut(|a, b| unit(site, a) == unit(site, b)) {
        run.sort_by_key(|exhibit| (exhibit.picture.has_grid, exhibit.is_later));
    }
    exhibits
}

/// The outline's item for the unit that shows `exhibit`.
fn unit(site: &Site, exhibit: &Exhibit) -> usize {
    let item = &site.outline.items[exhibit.item];
    if item.is_unit { exhibit.item } else { item.parent }
}

fn shelves<'a>(site: &'a Site, exhibits: &[Exhibit<'a>], path: &str) -> Vec<Shelf<'a>> {
    let items = &site.outline.items;
    let playground = url::relative(path, site.course.extra(Extra::Playground));
    let card = |exhibit: &Exhibit<'a>| Card {
        url: format!(
            "{}#{}",
            url::relative(path, &items[exhibit.item].page),
            url::encode(&exhibit.block.anchor)
        ),
        title: exhibit.block.cell.options.caption.as_deref().unwrap_or(&items[exhibit.item].title),
        playground: Some(format!(
            "{playground}#from={}&block={}",
            exhibit.blocks,
            url::encode(&exhibit.block.anchor)
        )),
        picture: Some(Thumbnail::new(exhibit.picture, path)),
    };
    let shelf = |run: &[Exhibit<'a>]| Shelf {
        unit: Some(unit(site, &run[0]))
            .filter(|unit| *unit != 0)
            .map(|unit| site.outline.link(unit, path)),
        cards: run.iter().map(card).collect(),
    };
    exhibits.chunk_by(|a, b| unit(site, a) == unit(site, b)).map(shelf).collect()
}
