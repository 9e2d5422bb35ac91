//! Printed text, compared line by line. Blanks at the ends of lines and of the text do not show,
//! and so do not count.

use super::likeness::straight;
use super::nearness;
use crate::message::words::{quote, sentences};
use crate::tr;

/// Characters that are shown before the first wrong one of a long line.
const LEAD: usize = 30;

pub(super) fn difference(target: &str, attempt: &str) -> Option<String> {
    let [mut wanted, mut printed] =
        [target, attempt].map(|text| text.trim_end().lines().map(str::trim_end));
    let mut number = 0;
    loop {
        number += 1;
        return Some(match (wanted.next(), printed.next()) {
            (None, None) => return None,
            (Some(goal), Some(line))
                if goal.chars().map(straight).eq(line.chars().map(straight)) =>
            {
                continue;
            }
            (Some(_), None) if number == 1 => tr!("Your program prints nothing yet."),
            (Some(goal), None) => tr!(
                "Right so far, but it stops too soon. Printed line {number} should be {wanted}.",
                number,
                wanted = shown(goal)
            ),
            (None, Some(line)) => {
                tr!(
                    "It prints too much. Printed line {number} is {printed}.",
                    number,
                    printed = shown(line)
                )
            }
            (Some(goal), Some(line)) => contrast(number, goal, line),
        });
    }
}

fn contrast(number: usize, goal: &str, line: &str) -> String {
    let same = goal.chars().zip(line.chars()).take_while(|(a, b)| a == b).count();
    let [wanted, printed] = [goal, line].map(|text| match same.saturating_sub(LEAD) {
        0 => shown(text),
        skipped => shown(&format!("…{}", text.chars().skip(skipped).collect::<String>())),
    });
    let message = tr!(
        "Printed line {number} should be {wanted}, but yours is {printed}.",
        number,
        wanted,
        printed
    );
    match nearness::of_printed(goal, line) {
        Some(nearness) => sentences(&message, &nearness),
        None => message,
    }
}

fn shown(line: &str) -> String {
    // Translators: in place of a line's text, in "Printed line 2 should be {wanted}".
    // "An empty line" will do.
    if line.is_empty() { tr!("printed line" => "empty") } else { quote(line) }
}
