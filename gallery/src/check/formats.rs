//! A check's outcome for other programs.

use std::fmt::Write;
use std::path::{MAIN_SEPARATOR, Path};

use nini_engine::message::escape_markup;
use nini_lessons::fault::Fault;
use serde_json::json;

use super::verdict::{Blessing, Case, Checked};

const JSON_VERSION: u32 = 1;

impl Checked {
    /// One JSON object, as docs/checking.md describes.
    pub fn json(&self) -> String {
        let fault = |Fault { file, cell, report, .. }: &Fault| {
            json!({
                "severity": report.severity.name(),
                "file": slashed(file),
                "cell": cell,
                "line": report.line,
                "column": report.column,
                "message": report.message,
                "hints": report.hints,
                "fix": report.fix,
            })
        };
        let blessed = match self.blessing {
            Some(Blessing::Done(tally)) => Some(tally),
            _ => None,
        };
        let (errors, warnings) = self.errors_and_warnings();
        let all = json!({
            "version": JSON_VERSION,
            "passed": !self.failed(),
            "lessons": self.lessons.len(),
            "blocks": self.blocks(),
            "errors": errors,
            "warnings": warnings,
            "faults": self.faults().map(fault).collect::<Vec<_>>(),
            "report": self.report().map(slashed),
            "blessed": blessed,
        });
        format!("{all:#}\n")
    }

    /// A workflow command for each fault, which GitHub shows beside the line.
    pub fn github(&self) -> String {
        let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let annotation = |fault: &Fault| {
            let Fault { file, cell, report, .. } = fault;
            let level = if self.fails(fault) { "error" } else { "warning" };
            let file = data(&slashed(file)).replace(':', "%3A").replace(',', "%2C");
            // GitHub counts a notebook's lines in its JSON, where no teacher looks.
            let (place, opening) = match cell {
                Some(cell) => (String::new(), format!("Cell {cell}, line {}: ", report.line)),
                None => (format!(",line={},col={}", report.line, report.column), String::new()),
            };
            let mut lines = vec![opening + &report.message];
            lines.extend(report.hints.iter().cloned());
            if let Some(fix) = &report.fix {
                lines.push(format!("Try: {}", fix.replace('\n', "\n     ")).trim_end().to_owned());
            }
            format!("::{level} file={file}{place}::{}\n", data(&lines.join("\n")))
        };
        self.faults().map(annotation).collect()
    }

    /// JUnit XML: a suite for each lesson, and in it a case for its text and for each block.
    pub fn junit(&self) -> String {
        let lessons =
            self.lessons.iter().map(|lesson| (slashed(&lesson.file), lesson.cases().collect()));
        let (mut suites, mut tests, mut failures) = (String::new(), 0, 0);
        for (name, cases) in [("course".to_owned(), vec![&self.course])].into_iter().chain(lessons)
        {
            let fails = |case: &&&Case| case.faults.iter().any(|fault| self.fails(fault));
            let (name, all, failed) =
                (escape_markup(&name), cases.len(), cases.iter().filter(fails).count());
            (tests, failures) = (tests + all, failures + failed);
            let cases: String = cases.iter().map(|case| self.test_case(&name, case)).collect();
            let _ = writeln!(
                suites,
                "  <testsuite name=\"{name}\" tests=\"{all}\" failures=\"{failed}\" errors=\"0\">\n{cases}  </testsuite>"
            );
        }
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
             <testsuites name=\"nini check\" tests=\"{tests}\" failures=\"{failures}\" errors=\"0\">\n{suites}</testsuites>\n"
        )
    }

    fn test_case(&self, suite: &str, case: &Case) -> String {
        let text =
            escape_markup(&case.faults.iter().map(|fault| fault.render(false)).collect::<String>());
        let inside = match case.faults.iter().find(|fault| self.fails(fault)) {
            Some(first) => {
                format!(
                    "<failure message=\"{}\">{text}</failure>",
                    escape_markup(&first.report.message)
                )
            }
            None if text.is_empty() => text,
            None => format!("<system-out>{text}</system-out>"),
        };
        let name = escape_markup(&case.name);
        format!("    <testcase classname=\"{suite}\" name=\"{name}\">{inside}</testcase>\n")
    }
}

fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}
