//! Pupils by exercises, at a glance.

use serde::Serialize;

use crate::mark::class::{Answer, Class};
use crate::mark::judgement::Standing;
use crate::mark::syllabus::Goal;

/// As many as fit across a sheet of paper on its side.
const MOST_COLUMNS: usize = 70;

#[derive(Serialize)]
pub(super) struct Table<'a> {
    lessons: Vec<Heading<'a>>,
    columns: Vec<Column>,
    rows: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Heading<'a> {
    title: &'a str,
    span: usize,
}

#[derive(Serialize)]
struct Column {
    number: usize,
    name: String,
    solved: usize,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    solved: usize,
    /// Tens of thousands of cells are too many for a template.
    cells: String,
}

/// Of about the same width, and each with whole lessons if they fit.
pub(super) fn tables<'a>(class: &'a Class) -> Vec<Table<'a>> {
    let exercises: Vec<(usize, &Goal)> = class.syllabus.exercises().collect();
    let fewest_tables = exercises.len().div_ceil(MOST_COLUMNS);
    let mut tables = Vec::new();
    let mut rest = &exercises[..];
    while !rest.is_empty() {
        let most = rest.len().min(MOST_COLUMNS);
        let share = exercises.len().div_ceil(fewest_tables).min(most);
        let lesson_of = |at: usize| rest.get(at).map(|(_, goal)| goal.address.lesson);
        let end = (share..=most).find(|&end| lesson_of(end - 1) != lesson_of(end)).unwrap_or(most);
        tables.push(table(class, &rest[..end]));
        rest = &rest[end..];
    }
    tables
}

fn table<'a>(class: &'a Class, exercises: &[(usize, &Goal<'a>)]) -> Table<'a> {
    let mut table = Table { lessons: Vec::new(), columns: Vec::new(), rows: Vec::new() };
    for lesson in exercises.chunk_by(|(_, a), (_, b)| a.address.lesson == b.address.lesson) {
        table.lessons.push(Heading { title: &lesson[0].1.lesson.title, span: lesson.len() });
    }
    for &(index, goal) in exercises {
        let standings = class.pupils.iter().filter_map(|pupil| class.standing(pupil, index));
        let solved = standings.filter(|&standing| standing == Standing::Solved).count();
        table.columns.push(Column { number: goal.number, name: goal.name(), solved });
    }
    for (row, pupil) in class.pupils.iter().enumerate() {
        let cells = exercises.iter().map(|&(goal, _)| cell(row, goal, class.answer(pupil, goal)));
        table.rows.push(Row {
            name: &pupil.name,
            solved: class.solved(pupil),
            cells: cells.collect(),
        });
    }
    table
}

fn cell(pupil: usize, goal: usize, answer: Option<Answer>) -> String {
    let is_earlier = answer.is_some_and(|answer| answer.is_earlier);
    let (style, sign, words) = match answer.map(|answer| answer.run.judgement.standing) {
        None | Some(Standing::Open) => return "<td></td>".to_owned(),
        Some(Standing::Solved) if is_earlier => ("solved", "✓*", "Solved earlier"),
        Some(Standing::Solved) => ("solved", "✓", "Solved"),
        Some(Standing::Differs) => ("differs", "≠", "Not yet"),
        Some(Standing::Failed) => ("failed", "!", "Error"),
        Some(Standing::Unmarked) => ("unmarked", "?", "Not marked"),
    };
    format!(
        r##"<td class="{style}"><a href="#a{pupil}-{goal}" aria-label="{words}">{sign}</a></td>"##
    )
}
