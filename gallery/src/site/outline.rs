//! The course as a tree of units and lessons, and the ways through it. However large the course,
//! a page gets only a part of bounded size.

use std::collections::HashMap;

use nini_lessons::course::Course;
use nini_lessons::paths::on_disk;
use nini_lessons::{names, url};
use serde::Serialize;

/// A course with no more pages than this is listed whole, in the sidebar and on the front page.
const SMALL_COURSE: usize = 48;
/// In a larger one, the sidebar shows this many neighbours on each side, at each level.
const NEIGHBOURS: usize = 10;
/// Cards on one page of a unit's contents.
pub(super) const CARDS_A_PAGE: usize = 48;

/// The items in reading order; the first is the course itself.
pub(super) struct Outline {
    pub(super) items: Vec<Item>,
}

/// A lesson, or a unit, whose front page may be a lesson.
pub(super) struct Item {
    pub(super) title: String,
    pub(super) page: String,
    /// An index into the course's entries.
    pub(super) entry: Option<usize>,
    pub(super) is_unit: bool,
    pub(super) parent: usize,
    pub(super) children: Vec<usize>,
}

#[derive(Serialize)]
pub(super) struct Link<'a> {
    pub(super) title: &'a str,
    pub(super) url: String,
    pub(super) current: bool,
}

/// Lessons that stand together in the sidebar, under their unit if they open it.
#[derive(Serialize)]
pub(super) struct Group<'a> {
    unit: Option<Link<'a>>,
    depth: usize,
    lessons: Vec<Link<'a>>,
    #[serde(skip)]
    parent: usize,
}

impl Outline {
    pub(super) fn of(course: &Course) -> Self {
        let folder = on_disk(course.root()).canonicalize().unwrap_or_default();
        let title = names::title(&folder.file_name().unwrap_or_default().to_string_lossy());
        let root = Item {
            title,
            page: "index.html".to_owned(),
            entry: None,
            is_unit: true,
            parent: 0,
            children: Vec::new(),
        };
        let mut outline = Self { items: vec![root] };
        let mut units: HashMap<&str, usize> = HashMap::new();
        for (index, entry) in course.entries().iter().enumerate() {
            let mut unit = 0;
            for folder in entry.page.match_indices('/').map(|(end, _)| &entry.page[..end]) {
                let title = || names::title(names::split_folder(folder).1);
                unit = *units.entry(folder).or_insert_with(|| {
                    outline.add(unit, title(), names::join(folder, "index.html"), true)
                });
            }
            let lesson = course.lesson(entry);
            let is_front = outline.items[unit].page == entry.page;
            let item = if is_front {
                unit
            } else {
                outline.add(unit, lesson.title.clone(), entry.page.clone(), false)
            };
            outline.items[item].entry = Some(index);
            if lesson.is_titled {
                outline.items[item].title.clone_from(&lesson.title);
            }
            if lesson.is_draft {
                outline.items[item].title += &format!(" ({})", course.config.words["draft"]);
            }
        }
        let front_is_titled = outline.items[0]
            .entry
            .is_some_and(|entry| course.lesson(&course.entries()[entry]).is_titled);
        if let Some(title) = course.config.title.as_ref().filter(|_| !front_is_titled) {
            outline.items[0].title.clone_from(title);
        }
        outline
    }

    fn add(&mut self, parent: usize, title: String, page: String, is_unit: bool) -> usize {
        let index = self.items.len();
        self.items.push(Item { title, page, entry: None, is_unit, parent, children: Vec::new() });
        self.items[parent].children.push(index);
        index
    }

    /// The front page's title.
    pub(super) fn title(&self) -> &str {
        &self.items[0].title
    }

    pub(super) fn is_small(&self) -> bool {
        self.items.len() <= SMALL_COURSE
    }

    pub(super) fn link(&self, item: usize, from: &str) -> Link<'_> {
        let Item { title, page, .. } = &self.items[item];
        Link { title, url: url::relative(from, page), current: page == from }
    }

    /// The pages before and after `item`, passing over units that have nothing of their own to say.
    pub(super) fn neighbours(&self, item: usize) -> [Option<usize>; 2] {
        let is_read = |index: &usize| *index == 0 || self.items[*index].entry.is_some();
        [(0..item).rev().find(is_read), (item + 1..self.items.len()).find(is_read)]
    }

    /// The path of a page of a unit's contents, from 0.
    pub(super) fn contents_page(&self, unit: usize, number: usize) -> String {
        let page = &self.items[unit].page;
        if number == 0 {
            page.clone()
        } else {
            format!("_contents/{}-{}.html", names::stem(page), number + 1)
        }
    }

    /// The sidebar for the page at `from`, which is, or belongs to, the item `current`.
    pub(super) fn sidebar<'a>(
        &'a self,
        current: usize,
        from: &str,
        more: &'a str,
    ) -> Vec<Group<'a>> {
        let mut trail: Vec<usize> = std::iter::successors(Some(current), |&item| {
            (item != 0).then(|| self.items[item].parent)
        })
        .collect();
        trail.reverse();
        let mut sidebar = Sidebar { outline: self, trail, from, more, groups: Vec::new() };
        sidebar.unit(0, 0);
        sidebar.groups
    }
}

struct Sidebar<'a, 'b> {
    outline: &'a Outline,
    /// From the course down to the current item.
    trail: Vec<usize>,
    from: &'b str,
    more: &'a str,
    groups: Vec<Group<'a>>,
}

impl<'a> Sidebar<'a, '_> {
    fn unit(&mut self, unit: usize, depth: usize) {
        let (outline, children) = (self.outline, &self.outline.items[unit].children);
        let shown = if outline.is_small() {
            children.len()
        } else {
            children.len().min(2 * NEIGHBOURS + 1)
        };
        let focus = self
            .trail
            .get(depth + 1)
            .and_then(|child| children.binary_search(child).ok())
            .unwrap_or(0);
        let first = focus.saturating_sub(NEIGHBOURS).min(children.len() - shown);
        if first > 0 {
            self.more(unit, depth, first - 1);
        }
        for &child in &children[first..first + shown] {
            let link = outline.link(child, self.from);
            if !outline.items[child].is_unit {
                self.lesson(unit, depth, link);
                continue;
            }
            self.groups.push(Group {
                unit: Some(link),
                depth: depth + 1,
                lessons: Vec::new(),
                parent: child,
            });
            if outline.is_small() || self.trail.contains(&child) {
                self.unit(child, depth + 1);
            }
        }
        if first + shown < children.len() {
            self.more(unit, depth, first + shown);
        }
    }

    /// Leads to the page of the unit's contents that has the child at `position`.
    fn more(&mut self, unit: usize, depth: usize, position: usize) {
        let page = self.outline.contents_page(unit, position / CARDS_A_PAGE);
        self.lesson(
            unit,
            depth,
            Link {
                title: self.more,
                url: url::relative(self.from, &page) + "#Contents",
                current: false,
            },
        );
    }

    fn lesson(&mut self, parent: usize, depth: usize, link: Link<'a>) {
        match self.groups.last_mut().filter(|group| group.parent == parent) {
            Some(group) => group.lessons.push(link),
            None => self.groups.push(Group { unit: None, depth, lessons: vec![link], parent }),
        }
    }
}

/// One place in a row of page numbers; a gap has no address.
#[derive(Serialize)]
pub(super) struct PageNumber {
    number: usize,
    url: Option<String>,
    current: bool,
}

/// The first page, the last, and those near `current`. Nothing, if there is only one.
pub(super) fn pager(
    current: usize,
    count: usize,
    path: impl Fn(usize) -> String,
) -> Vec<PageNumber> {
    let is_shown = |page: usize| page == 0 || page + 1 == count || page.abs_diff(current) <= 2;
    let places = (0..count).filter(|&page| count > 1 && (is_shown(page) || is_shown(page - 1)));
    let from = path(current);
    let place = |page| PageNumber {
        number: page + 1,
        url: is_shown(page).then(|| url::relative(&from, &path(page))),
        current: page == current,
    };
    places.map(place).collect()
}
