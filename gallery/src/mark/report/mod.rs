//! The marks as one page that needs no other file. It is written a pupil at a time.

mod cards;
mod overview;

use std::collections::BTreeSet;
use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use nini_engine::message::code_spans;
use nini_lessons::fault::Fault;
use serde::Serialize;
use serde_json::{Value, json};
use tera::{Context, Tera};

use super::class::Class;
use super::hand_in::HandIn;
use super::pictures::Pictures;
use super::portfolio::Portfolio;
use cards::Card;

const STYLES: &str = include_str!("style.css");
const TEMPLATES: [(&str, &str); 5] = [
    ("head.html", include_str!("head.html")),
    ("summary.html", include_str!("summary.html")),
    ("pupil.html", include_str!("pupil.html")),
    ("card.html", include_str!("card.html")),
    ("overview.html", include_str!("overview.html")),
];
/// Standard error has them all.
const MOST_NOTICES: usize = 200;

pub(super) fn write(
    class: &Class,
    faults: &[Fault],
    pictures: &Pictures,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut tera = Tera::new();
    tera.add_raw_templates(TEMPLATES).map_err(io::Error::other)?;
    let title = class.syllabus.title;
    render(&tera, "head.html", &json!({ "title": title }), out)?;
    writeln!(out, "<style>\n{STYLES}")?;
    write_pictures(class, pictures, out)?;
    writeln!(out, "</style>\n</head>")?;
    let summary = json!({
        "title": title,
        "pupils": class.pupils.len(),
        "exercises": class.syllabus.exercises().count(),
        "notices": faults.iter().take(MOST_NOTICES).map(notice).collect::<Vec<_>>(),
        "notice_count": faults.len(),
        "tables": overview::tables(class),
        "mistakes": cards::mistakes(class),
        "walls": cards::walls(class),
    });
    render(&tera, "summary.html", &summary, out)?;
    drop(summary);
    for (index, portfolio) in class.pupils.iter().enumerate() {
        render(&tera, "pupil.html", &pupil(class, index, portfolio), out)?;
    }
    writeln!(out, "</main>\n</body>\n</html>")
}

fn render(tera: &Tera, name: &str, values: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let context = Context::from_serialize(values).map_err(io::Error::other)?;
    out.write_all(tera.render(name, &context).map_err(io::Error::other)?.as_bytes())
}

/// A picture is a style, so that the page holds it once however many pupils drew it.
fn write_pictures(class: &Class, pictures: &Pictures, out: &mut dyn Write) -> io::Result<()> {
    let judgements = class.results.judgements.iter().chain(class.results.targets.values());
    let ids: BTreeSet<&str> = judgements.filter_map(|it| Some(&*it.picture.as_ref()?.id)).collect();
    for id in ids {
        let png = BASE64_STANDARD.encode(pictures.png(id)?);
        writeln!(out, ".p{id}{{content:url(\"data:image/png;base64,{png}\")}}")?;
    }
    Ok(())
}

fn notice(fault: &Fault) -> Value {
    let sentences = [&fault.report.message].into_iter().chain(&fault.report.hints);
    let sentences: Vec<String> = sentences.map(|text| code_spans(text)).collect();
    json!({"file": fault.file.to_string_lossy(), "html": sentences.join(" ")})
}

fn pupil(class: &Class, index: usize, portfolio: &Portfolio) -> Value {
    let answers = portfolio.attempts.keys().flat_map(|&goal| {
        Card::answer(class, index, goal).into_iter().chain(Card::replaced(class, index, goal))
    });
    let drawings =
        portfolio.drawings.iter().map(|&(title, it)| Card::drawing(title, class.program(it)));
    let unplaced = portfolio.unplaced.iter().map(|piece| Card::unplaced(piece));
    json!({
        "index": index,
        "name": portfolio.name,
        "solved": class.solved(portfolio),
        "exercises": class.syllabus.exercises().count(),
        "files": files(class, portfolio),
        "left_out": portfolio.left_out,
        "cards": answers.chain(drawings).chain(unplaced).collect::<Vec<_>>(),
    })
}

fn files(class: &Class, portfolio: &Portfolio) -> Vec<Value> {
    let to_the_minute = |time| {
        let text = humantime::format_rfc3339_seconds(time).to_string();
        text.chars().take("2000-01-01T00:00".len()).collect::<String>().replace('T', " ")
    };
    let goals = || portfolio.attempts.keys().copied();
    let counted: Vec<_> = goals().filter_map(|goal| class.answer(portfolio, goal)).collect();
    let replaced: Vec<_> = goals().flat_map(|goal| class.replaced(portfolio, goal)).collect();
    let file = |(index, hand_in): (usize, &&HandIn)| {
        json!({
            "path": hand_in.location.shown(),
            "saved": hand_in.work.saved.map(to_the_minute),
            "counted": counted.iter().filter(|answer| answer.file == index).count(),
            "replaced": replaced.iter().filter(|answer| answer.file == index).count(),
        })
    };
    portfolio.files.iter().enumerate().map(file).collect()
}
