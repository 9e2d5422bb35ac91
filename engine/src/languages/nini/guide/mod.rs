//! The form of the line that is being written, and the point that a click on the picture types.

mod point;
mod writing;

pub(super) use point::write_point;

use super::table::{Form, Kind};
use super::topics;
use crate::languages::guide::{self, Guide, Part, Wanted};
use crate::languages::reference::value_names;
use writing::Writing;

/// More ways to write one thing would not fit on a line.
const MOST_FORMS: usize = 2;

pub(super) fn guide(code: &str, cursor: usize) -> Guide {
    let Some(writing) = Writing::at(code, cursor) else { return Guide::default() };
    let wanted = writing.wanted();
    // `calc(sum)` would say less than the instruction's own form.
    let functions: Vec<&str> =
        guide::all_forms(&topics::ALL).filter(|form| !form.starts_with("calc")).collect();
    let value = writing.value_so_far(code).to_lowercase();
    let call = guide::of_call(&functions, &value);
    if let Some(call) = call.filter(|_| wanted != Wanted::Words) {
        let wanted = match guide::open_calls(&value).last() {
            Some(("rgb", 0..3)) => Wanted::UpTo(255),
            Some(("rgb" | "hsl", 1..)) => Wanted::UpTo(100),
            _ => Wanted::Other,
        };
        let call = call.into_iter().map(|(text, part)| (value_names(&text), part)).collect();
        return Guide { forms: vec![call], wanted };
    }

    let mut forms = Vec::new();
    let mut marked_labels = Vec::new();
    for &form in writing.forms.iter().take(MOST_FORMS) {
        let marked = writing.place_in(form);
        let label = marked.map(|place| form[place].label);
        if forms.is_empty() {
            let name = (writing.instruction.name.to_owned(), Part::Plain);
            forms.push([name].into_iter().chain(parts(form, 0, marked)).collect());
        } else if let Some(place) = marked.filter(|_| !marked_labels.contains(&label)) {
            // Another way is shown from where it differs.
            forms.push(parts(form, place, marked).skip(1).collect());
        }
        marked_labels.push(label);
    }
    Guide { forms, wanted }
}

/// The values of `form` from `first` on, each after a blank.
fn parts(form: Form, first: usize, marked: Option<usize>) -> impl Iterator<Item = (String, Part)> {
    form.iter().enumerate().skip(first).flat_map(move |(place, parameter)| {
        let part = match parameter.kind {
            _ if marked == Some(place) => Part::Marked,
            Kind::Angle => Part::Optional,
            _ => Part::Plain,
        };
        [(" ".to_owned(), Part::Plain), (value_names(parameter.label), part)]
    })
}
