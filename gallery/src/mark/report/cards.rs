//! Answers as the page shows them: under their pupils, as examples of mistakes, and on the wall.

use nini_engine::message::{code_spans, escape_markup};
use nini_engine::scene::Bounds;
use nini_lessons::names::digest;
use serde::Serialize;
use serde_json::{Value, json};

use crate::mark::class::{Answer, Class, Run};
use crate::mark::hand_in::Piece;
use crate::mark::judgement::{Judgement, Mistake, Standing, cut};

const CODE_BYTES: usize = 10_000;
const TITLE_BYTES: usize = 300;

/// See `card.html`.
#[derive(Default, Serialize)]
pub(super) struct Card<'a> {
    anchor: Option<String>,
    title: String,
    task_html: String,
    standing: Standing,
    /// The verdict, or the error with its line.
    verdict_html: String,
    error_line: Option<usize>,
    excerpt: Option<&'a [String; 3]>,
    figures: Vec<Figure<'a>>,
    code_html: String,
    is_unplaced: bool,
    is_earlier: bool,
    /// The code that took the place of an earlier answer.
    later_html: Option<String>,
    /// The file of an answer that gave way to a newer one.
    replaced_in: Option<String>,
}

/// What a program gave.
#[derive(Serialize)]
struct Figure<'a> {
    is_target: bool,
    picture: Option<&'a str>,
    width: u32,
    height: u32,
    /// Each as a CSS `inset`.
    rings: Vec<String>,
    printed: &'a str,
}

impl<'a> Card<'a> {
    pub(super) fn answer(class: &'a Class, pupil: usize, goal: usize) -> Option<Self> {
        let answer = class.answer(&class.pupils[pupil], goal)?;
        Some(Self { anchor: Some(format!("a{pupil}-{goal}")), ..Self::at(class, goal, answer) })
    }

    pub(super) fn replaced(class: &'a Class, pupil: usize, goal: usize) -> Vec<Self> {
        let pupil = &class.pupils[pupil];
        let card = |answer: Answer<'a>| Self {
            replaced_in: Some(pupil.files[answer.file].location.shown()),
            ..Self::at(class, goal, answer)
        };
        class.replaced(pupil, goal).into_iter().map(card).collect()
    }

    fn at(class: &'a Class, goal: usize, answer: Answer<'a>) -> Self {
        let about = &class.syllabus.goals[goal];
        let mut card = Self::drawing(&about.name(), answer.run);
        card.is_earlier = answer.is_earlier;
        card.later_html = answer.later_text.map(|text| numbered(text, None));
        card.task_html = code_spans(about.task());
        let target = class.results.targets.get(&goal);
        card.figures.extend(target.map(|it| Figure::new(it, &answer.run.judgement.areas, true)));
        card
    }

    pub(super) fn drawing(title: &str, Run { text, judgement }: Run<'a>) -> Self {
        let error = judgement.error.as_deref();
        let verdict = error.map(|error| &error.message).or(judgement.difference.as_ref());
        Self {
            title: cut(title, TITLE_BYTES),
            standing: judgement.standing,
            verdict_html: verdict.map(|text| code_spans(text)).unwrap_or_default(),
            error_line: error.map(|error| error.line),
            excerpt: error.and_then(|error| error.excerpt.as_ref()),
            figures: vec![Figure::new(judgement, &judgement.areas, false)],
            code_html: numbered(text, judgement.line),
            ..Self::default()
        }
    }

    pub(super) fn unplaced(piece: &Piece) -> Self {
        let texts: Vec<&str> = piece.texts.iter().map(|text| &*text.code).collect();
        Self {
            title: cut(&piece.lesson, TITLE_BYTES),
            task_html: code_spans(&cut(&piece.title, TITLE_BYTES)),
            code_html: numbered(&texts.join("\n\n"), None),
            is_unplaced: true,
            ..Self::default()
        }
    }
}

impl<'a> Figure<'a> {
    fn new(judgement: &'a Judgement, areas: &[Bounds], is_target: bool) -> Self {
        let picture = judgement.picture.as_ref();
        let (width, height) = picture.map(|picture| picture.size).unwrap_or_default();
        let rings = areas.iter().filter_map(|&area| ring(area, picture?.view)).collect();
        let picture = picture.map(|picture| &*picture.id);
        Self { is_target, picture, width, height, rings, printed: &judgement.printed }
    }
}

/// Each line in an element that the styles give a number, since verdicts speak of lines.
fn numbered(code: &str, blamed: Option<usize>) -> String {
    let mut html = String::new();
    for (number, line) in (1..).zip(escape_markup(&cut(code, CODE_BYTES)).split_inclusive('\n')) {
        let opening = if Some(number) == blamed { r#"<span class="blamed">"# } else { "<span>" };
        html.extend([opening, line, "</span>"]);
    }
    html
}

fn ring(area: Bounds, view: Bounds) -> Option<String> {
    let shares = [
        (area.min.y - view.min.y) / view.height(),
        (view.max.x - area.max.x) / view.width(),
        (view.max.y - area.max.y) / view.height(),
        (area.min.x - view.min.x) / view.width(),
    ];
    let percent = |share: f64| format!("{:.1}%", 100.0 * share.clamp(0.0, 1.0));
    area.overlaps(view).then(|| shares.map(percent).join(" "))
}

pub(super) fn mistakes(class: &Class) -> Vec<Value> {
    let mut all = Vec::new();
    for shared in class.commonest_mistakes() {
        let length = |&&pupil: &&usize| {
            class.answer(&class.pupils[pupil], shared.goal).map(|answer| answer.run.text.len())
        };
        let shortest = shared.pupils.iter().min_by_key(length);
        let example = shortest.and_then(|&pupil| Card::answer(class, pupil, shared.goal));
        let link = |&pupil: &usize| json!({"name": class.pupils[pupil].name, "anchor": format!("a{pupil}-{}", shared.goal)});
        all.push(json!({
            "card": example.map(|card| Card { anchor: None, ..card }),
            "pupils": shared.pupils.iter().map(link).collect::<Vec<_>>(),
            "kind": match shared.mistake {
                Mistake::OutOfTime => "time",
                Mistake::Error(_) => "error",
                Mistake::Place(_) => "place",
                Mistake::Whole(_) => "whole",
            },
        }));
    }
    all
}

/// For each open task that anybody drew something for, the pictures.
pub(super) fn walls(class: &Class) -> Vec<Value> {
    let mut walls = Vec::new();
    let tasks = class.syllabus.goals.iter().enumerate().filter(|(_, goal)| !goal.is_exercise);
    for (index, task) in tasks {
        let mut drawn = Vec::new();
        for pupil in &class.pupils {
            let judgement = class.answer(pupil, index).map(|answer| answer.run.judgement);
            let working =
                judgement.filter(|it| it.standing == Standing::Open && it.picture.is_some());
            drawn
                .extend(working.map(|judgement| (&pupil.name, Figure::new(judgement, &[], false))));
        }
        // In the register's order, the pictures would give their pupils away.
        drawn.sort_by_cached_key(|(_, figure)| figure.picture.map(digest));
        let pictures: Vec<Value> =
            drawn.iter().map(|(name, figure)| json!({"name": name, "figure": figure})).collect();
        if !pictures.is_empty() {
            let task_html = code_spans(task.task());
            walls.push(json!({"title": task.name(), "task_html": task_html, "pictures": pictures}));
        }
    }
    walls
}
