//! A cell: its options and solution markers, read before any language sees the code.

mod assist;
mod header;
mod options;
mod values;

pub(crate) use assist::{complete_option, inspect_option};
pub use options::{CellOptions, ExtraOption, OptionSpec};

use std::sync::Arc;

use crate::languages::interface::Language;
use crate::message::diagnostic::{Diagnostic, Span};
use crate::message::report::lines;
use crate::probe::Probe;
use crate::tr;

/// One cell, code block or program, ready to run.
#[derive(Clone, Debug)]
pub struct Cell {
    /// The options at its top. A lesson reader adds those that come from tags.
    pub options: CellOptions,
    /// Tells one notebook cell from another, so that running it again replaces what it drew.
    pub id: Option<String>,
    /// What a message in another cell calls this one, such as `cell [3]`.
    pub title: Option<String>,
    /// Whether the caller knows that no later cell adds to this one's picture. Only then is there
    /// a warning for what a later cell could put right, such as a colour that nothing uses.
    pub is_last: bool,
    /// Whether the caller knows that a later cell does carry this one's picture on.
    #[doc(hidden)]
    pub is_continued: bool,
    /// How many cells its session ran before it.
    pub(crate) number: u32,
    /// Set only on a run that replays a drawing.
    pub(crate) probe: Option<Probe>,
    source: Arc<str>,
    code: Arc<str>,
    roles: Vec<Role>,
    diagnostics: Arc<Vec<Diagnostic>>,
}

/// What a line of a cell is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Option,
    Begin,
    End,
    Starter,
    Solution,
}

impl Cell {
    /// Reads the options and markers of `source`.
    pub fn read(source: &str, language: &dyn Language) -> Self {
        let mut diagnostics = Vec::new();
        let (options, header_lines) = header::read(source, language, &mut diagnostics);
        let roles = line_roles(source, header_lines, &mut diagnostics);
        let source: Arc<str> = source.into();
        let code =
            if is_all_code(&roles) { source.clone() } else { blanked(&source, &roles).into() };
        Self {
            options,
            id: None,
            title: None,
            is_last: false,
            is_continued: false,
            number: 0,
            probe: None,
            source,
            code,
            roles,
            diagnostics: Arc::new(diagnostics),
        }
    }

    /// The text as it was written. Every span is a range of this.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// What the language runs: the source with options and markers turned into spaces.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Faults in the options and markers. [`Session::run`](crate::Session::run) includes them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The code for a reader: all of it, without options and markers.
    pub fn shown(&self) -> String {
        let is_tidy = !self.source.starts_with(char::is_whitespace) && !self.source.contains('\r');
        if is_tidy && is_all_code(&self.roles) {
            return self.source.trim_end().to_owned();
        }
        self.join(|role| matches!(role, Role::Starter | Role::Solution))
    }

    /// The code that a pupil starts an exercise with: what stands outside the solution markers,
    /// or nothing if there are none.
    pub fn starter(&self) -> String {
        let marked = self.roles.contains(&Role::Begin);
        self.join(|role| marked && role == Role::Starter)
    }

    /// The line of [`starter`](Self::starter), from 0, before which each hidden part stood, and
    /// how that part was indented.
    pub fn gaps(&self) -> Vec<(usize, &str)> {
        let mut kept = 0;
        let mut gaps = Vec::new();
        let following = lines(&self.source).skip(1).map(|(_, line)| line).chain([""]);
        for (((_, line), role), next) in lines(&self.source).zip(&self.roles).zip(following) {
            match role {
                Role::Starter if kept > 0 || !line.trim().is_empty() => kept += 1,
                Role::Begin => gaps.push((kept, &next[..next.len() - next.trim_start().len()])),
                _ => {}
            }
        }
        let length = self.starter().lines().count();
        gaps.into_iter().map(|(line, indent)| (line.min(length), indent)).collect()
    }

    fn join(&self, keep: impl Fn(Role) -> bool) -> String {
        let kept = lines(&self.source)
            .zip(&self.roles)
            .filter(|(_, role)| keep(**role))
            .map(|((_, line), _)| line);
        kept.skip_while(|line| line.trim().is_empty())
            .collect::<Vec<_>>()
            .join("\n")
            .trim_end()
            .to_owned()
    }
}

fn is_all_code(roles: &[Role]) -> bool {
    roles.iter().all(|role| *role == Role::Starter)
}

/// `source` with its options and markers turned into spaces.
fn blanked(source: &str, roles: &[Role]) -> String {
    let mut code = source.to_owned();
    for ((start, line), role) in lines(source).zip(roles) {
        if !matches!(role, Role::Starter | Role::Solution) {
            code.replace_range(start..start + line.len(), &" ".repeat(line.len()));
        }
    }
    code
}

fn line_roles(source: &str, header_lines: usize, diagnostics: &mut Vec<Diagnostic>) -> Vec<Role> {
    let mut roles = Vec::new();
    let mut open: Option<Span> = None;
    let unclosed = |span| {
        Diagnostic::error(span, tr!("This `BEGIN SOLUTION` marker has no `END SOLUTION`."))
            .hint(tr!("Put `// END SOLUTION` on the line after the last line to hide."))
    };
    for (start, line) in lines(source) {
        let span = Span::new(start, start + line.len());
        let role = if roles.len() < header_lines {
            Role::Option
        } else if header::option_text(line).is_some() {
            diagnostics.push(
                Diagnostic::warning(
                    span,
                    tr!("This option does nothing, because it stands below the code."),
                )
                .hint(tr!("Move it to the very top of the cell.")),
            );
            Role::Option
        } else {
            marker(line).unwrap_or(if open.is_some() { Role::Solution } else { Role::Starter })
        };
        match role {
            Role::Begin => diagnostics.extend(open.replace(span).map(unclosed)),
            Role::End if open.take().is_none() => diagnostics.push(
                Diagnostic::error(span, tr!("This `END SOLUTION` marker has no `BEGIN SOLUTION`."))
                    .hint(tr!(
                        "Put `// BEGIN SOLUTION` on the line before the first line to hide."
                    )),
            ),
            _ => {}
        }
        roles.push(role);
    }
    diagnostics.extend(open.map(unclosed));
    roles
}

fn marker(line: &str) -> Option<Role> {
    let line = line.trim();
    let comment = line.strip_prefix("//").or_else(|| line.strip_prefix('#'))?;
    let mut words = comment.trim_matches(['/', '#']).split_whitespace();
    let (first, second) = (words.next()?, words.next()?);
    if !second.eq_ignore_ascii_case("solution") || words.next().is_some() {
        return None;
    }
    [("begin", Role::Begin), ("end", Role::End)]
        .into_iter()
        .find_map(|(word, role)| first.eq_ignore_ascii_case(word).then_some(role))
}
