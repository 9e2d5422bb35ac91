//! NiLang, a typed language that steers a bot. A program runs in the lesson world, or compiles to
//! botlang for TorLand.

mod assist;
mod bot;
mod botlang;
mod code;
mod compile;
mod lexer;
mod moment;
mod names;
mod options;
mod picture;
mod run;
mod topics;
mod types;
mod world;

use std::rc::Rc;
use std::sync::LazyLock;

use crate::cell::{Cell, OptionSpec};
use crate::host::Host;
use crate::languages::assist::{Completeness, Completions, Inspection};
use crate::languages::guide::{Colors, Negatives, Notation};
use crate::languages::interface::{Interpreter, Language, LanguageInfo, Picturing, Target};
use crate::languages::reference::Topic;
use crate::languages::script::Lines;
use crate::languages::syntax::Syntax;
use crate::message::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::scene::Scene;
use compile::{Compiled, Declared, compile};
use lexer::{KEYWORDS, Kind};
use moment::Glimpse;
use world::{Terrain, World};

pub(crate) struct NiLang;

impl Language for NiLang {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "nilang",
            display_name: "NiLang",
            extension: "nil",
            pygments_lexer: "perl",
        }
    }

    fn syntax(&self) -> &'static Syntax {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| {
            let words = |truths: bool| {
                KEYWORDS
                    .into_iter()
                    .filter(move |(_, kind)| matches!(kind, Kind::Truth(_)) == truths)
            };
            Syntax {
                keywords: words(false)
                    .map(|(word, _)| word)
                    .chain(["Int", "Bool", "Dir"])
                    .collect(),
                builtins: bot::COMMANDS.iter().map(|(name, _)| *name).chain(["bot"]).collect(),
                constants: words(true)
                    .map(|(word, _)| word)
                    .chain(bot::DIRECTIONS)
                    .chain(["dir"])
                    .collect(),
                line_comment: Some("#"),
                ..Syntax::default()
            }
        });
        &SYNTAX
    }

    fn topics(&self) -> &'static [Topic] {
        topics::all()
    }

    fn options(&self) -> &'static [OptionSpec] {
        options::OPTIONS
    }

    fn completeness(&self, code: &str) -> Completeness {
        assist::completeness(code)
    }

    fn notation(&self) -> Notation {
        Notation { negatives: Negatives::Signed, colors: Colors::Absent }
    }

    fn blank(&self) -> Scene {
        picture::draw(&World::new(Terrain::default()))
    }

    fn interpreter(&self) -> Box<dyn Interpreter> {
        Box::new(Notebook::default())
    }

    fn picturing(&self) -> Picturing {
        Picturing::World
    }

    fn traces(&self) -> bool {
        true
    }

    fn target(&self) -> Option<Target> {
        Some(Target { extension: "tor", compile: to_botlang })
    }
}

fn to_botlang(cell: &Cell) -> Result<String, Vec<Diagnostic>> {
    let Compiled { declared, errors, .. } =
        compile(cell.code(), Declared::default(), &Host::default());
    if errors.is_empty() { botlang::generate(&declared.program) } else { Err(errors) }
}

/// Names and their values last from cell to cell. Each cell has a new world.
#[derive(Clone, Default)]
struct Notebook {
    declared: Declared,
    variables: Vec<i64>,
}

impl Interpreter for Notebook {
    fn run(&mut self, cell: &Cell, host: &Host) -> Outcome {
        let entry = self.declared.program.code.len();
        let Compiled { declared, undo, mut errors, .. } =
            compile(cell.code(), std::mem::take(&mut self.declared), host);
        self.declared = declared;
        let mut world = World::new(options::terrain(&cell.options, &mut errors));
        if !errors.is_empty() {
            undo.restore(&mut self.declared.program, &mut self.declared.names);
            return Outcome { diagnostics: errors, ..Outcome::default() };
        }
        self.declared.program.cells.push((entry, Rc::new(Lines::of(cell))));
        self.variables.resize(self.declared.program.owners.len(), 0);
        let probe = cell.probe.as_ref();
        let mut glimpse =
            probe.map(|_| Glimpse { world: world.clone(), variables: Vec::new(), address: None });
        let mut look = |world: &World, variables: &[i64], address| {
            if probe.is_some_and(|probe| world.actions == probe.order) {
                let (world, variables) = (world.clone(), variables.to_vec());
                glimpse = Some(Glimpse { world, variables, address: Some(address) });
            }
        };
        let program = &self.declared.program;
        let mut outcome =
            run::run(program, entry, &mut self.variables, &mut world, host, &mut look);
        if let (Some(probe), Some(glimpse)) = (probe, glimpse) {
            probe.report(glimpse.moment(&self.declared, &world));
        }
        let has_news = world.actions > 0
            || world.terrain != Terrain::default()
            || !outcome.diagnostics.is_empty();
        outcome.scene = has_news.then(|| picture::draw(&world));
        outcome
    }

    fn fork(&self) -> Box<dyn Interpreter> {
        Box::new(self.clone())
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assist::complete(&self.declared, code, cursor)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Inspection> {
        assist::inspect(&self.declared, &self.variables, code, cursor)
    }
}
