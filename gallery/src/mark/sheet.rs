//! The marks as a spreadsheet.

use std::io;

use csv::{Terminator, WriterBuilder};
use nini_lessons::names::Unique;

use super::class::Class;
use super::judgement::Standing;

const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

pub(super) fn csv(class: &Class) -> io::Result<Vec<u8>> {
    // Without this mark, Excel reads the file in a legacy code page.
    let start = Vec::from("\u{feff}");
    let mut writer = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(start);
    let mut taken = Unique::default();
    let mut heading = vec!["Name".to_owned(), "Solved".to_owned()];
    heading.extend(class.syllabus.exercises().map(|(_, goal)| inert(&taken.claim(&goal.name()))));
    writer.write_record(heading)?;
    for pupil in &class.pupils {
        let mut row = vec![inert(&pupil.name), class.solved(pupil).to_string()];
        for (goal, _) in class.syllabus.exercises() {
            row.push(mark(class.standing(pupil, goal)).to_owned());
        }
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn mark(standing: Option<Standing>) -> &'static str {
    match standing {
        None => "",
        Some(Standing::Solved) => "1",
        Some(Standing::Unmarked) => "?",
        Some(_) => "0",
    }
}

/// Text that no spreadsheet runs as a formula, even one that parts its fields at semicolons.
fn inert(text: &str) -> String {
    let guarded = |part: &str| match part.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS)
    {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    text.replace(char::is_control, " ").split(';').map(guarded).collect::<Vec<_>>().join(";")
}
