//! `nini run`: one program to its printed text and its picture.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use clap::Args;
use nini_engine::message::most;
use nini_engine::{
    Cell, Diagnostic, DiagnosticKind, Host, Language, Outcome, Scene, Session, Source, Span,
    Target, languages, limits, render, tr,
};
use nini_gallery::text::{self, Text};
use nini_gallery::{deadline, output};

use crate::arguments::{self, Timeout};
use crate::failure::{Failure, tell};
use crate::{fonts, locale};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The program, or - for standard input
    file: PathBuf,
    /// Where the picture goes: a .png or .svg file; or, for a bot, the .tor file to compile it to
    /// [default: FILE's name with .png]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Make the picture this many times as large
    #[arg(long, value_name = "N", default_value_t = 1.0, value_parser = arguments::positive)]
    scale: f64,
    /// The program's language [default: by FILE's extension, or else nini]
    #[arg(long, value_name = "L", value_parser = arguments::language)]
    language: Option<&'static dyn Language>,
    /// Refuse what the official Nini editor would not take
    #[arg(long)]
    strict: bool,
    /// Print each action that a bot takes
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    locale: locale::Choice,
}

/// Turns a scene into the bytes of a file.
type Encoder = fn(&Scene, f64, &Host) -> Result<Vec<u8>, Diagnostic>;

pub(crate) fn main(arguments: Arguments) -> Result<(), Failure> {
    let _speaking = arguments.locale.locale().speak();
    let language = arguments.language()?;
    if arguments.trace && !language.traces() {
        let name = language.info().display_name;
        return Err(Failure::Trouble(format!(
            "A {name} program has no bot to trace.\n  Leave out --trace."
        )));
    }
    if let Some((path, target)) = arguments.output.as_deref().zip(language.target())
        && extension(path) == target.extension
    {
        return compile(&arguments, language, target, path);
    }
    let text = arguments.read()?;
    let (path, encoder) = arguments.destination(language)?;

    let fonts = fonts::system();
    let stop = deadline(arguments.timeout.seconds);
    let seed = RandomState::new().hash_one(0);
    let (strict, trace) = (arguments.strict, arguments.trace);
    let host = Host { stop: &stop, fonts: &fonts, strict, trace, seed, ..Host::default() };
    let mut cell = Cell::read(&text.content, language);
    cell.is_last = true;
    let mut outcome = run_printing(&cell, language, &host)?;
    // Somebody who names an output expects a file, even from a program that draws nothing.
    let wants_blank = arguments.output.is_some() && outcome.diagnostics.is_empty();
    outcome.diagnostics.extend(blank_warning(&outcome, language));
    let scene = outcome.scene.take().or_else(|| wants_blank.then(|| language.blank()));
    // A script that has used up its time gets as much again for what it drew until then.
    let was_stopped = outcome.diagnostics.iter().any(|found| found.kind == DiagnosticKind::Stopped);
    let stop_again = deadline(arguments.timeout.seconds);
    let host = if was_stopped { Host { stop: &stop_again, ..host } } else { host };
    let picture = scene.map(|scene| encoder(&scene, arguments.scale, &host)).transpose();
    // What was drawn before an error is kept if it can be, but is no cause for a second error.
    if !outcome.failed() {
        outcome.diagnostics.extend(picture.as_ref().err().cloned());
    }
    arguments.show(&text, &outcome.diagnostics);
    if let Ok(Some(bytes)) = picture {
        output::write(&path, &bytes).map_err(|error| Failure::io("write", &path, &error))?;
        if io::stderr().is_terminal() {
            tell(&(tr!("The picture is in {file}", file = path.display()) + "\n"));
        }
    }
    if outcome.failed() { Err(Failure::Faults) } else { Ok(()) }
}

/// Writes the program as a `target` file. It is run only if a trace is wanted too.
fn compile(
    arguments: &Arguments,
    language: &'static dyn Language,
    target: Target,
    path: &Path,
) -> Result<(), Failure> {
    arguments.protect_program(path)?;
    let text = arguments.read()?;
    let cell = Cell::read(&text.content, language);
    let compiled = (target.compile)(&cell);
    let diagnostics = match &compiled {
        Ok(_) if arguments.trace => {
            let stop = deadline(arguments.timeout.seconds);
            run_printing(&cell, language, &Host { stop: &stop, trace: true, ..Host::default() })?
                .diagnostics
        }
        Ok(_) => most::first_few(cell.diagnostics()),
        Err(errors) => most::first_few(cell.diagnostics().iter().chain(errors)),
    };
    arguments.show(&text, &diagnostics);
    let code = compiled
        .ok()
        .filter(|_| !diagnostics.iter().any(Diagnostic::is_error))
        .ok_or(Failure::Faults)?;
    output::write(path, code.as_bytes()).map_err(|error| Failure::io("write", path, &error))
}

fn run_printing(
    cell: &Cell,
    language: &'static dyn Language,
    host: &Host,
) -> Result<Outcome, Failure> {
    let stdout = io::stdout();
    let buffer = if stdout.is_terminal() { 0 } else { 1 << 16 };
    let printer = Mutex::new(Ok(BufWriter::with_capacity(buffer, stdout)));
    let print = |text: &str| {
        let mut printer = printer.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(error) =
            printer.as_mut().ok().and_then(|out| out.write_all(text.as_bytes()).err())
        {
            *printer = Err(error);
        }
    };
    let outcome = Session::new(language).run(cell, &Host { print: &print, ..*host });
    match printer
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .and_then(|mut out| out.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write to", Path::new("standard output"), &error))
        }
        _ => Ok(outcome),
    }
}

/// Only a whole program can be called blank: a cell's picture may yet be added to.
fn blank_warning(outcome: &Outcome, language: &dyn Language) -> Option<Diagnostic> {
    let is_quiet = outcome.diagnostics.is_empty() && outcome.printed.is_empty();
    let is_blank = outcome.scene.as_ref().is_none_or(Scene::is_bare) && language.blank().is_paper;
    let warning = Diagnostic::warning(
        Span::default(),
        tr!("The picture is blank, because this program draws nothing."),
    );
    (is_quiet && is_blank)
        .then(|| warning.hint(tr!("Add a shape to it.")).of_kind(DiagnosticKind::BlankPicture))
}

impl Arguments {
    fn is_stdin(&self) -> bool {
        self.file == Path::new("-")
    }

    fn language(&self) -> Result<&'static dyn Language, Failure> {
        let extension = extension(&self.file);
        if self.language.is_none() && ["md", "qmd", "ipynb"].contains(&extension.as_str()) {
            let file = self.file.display();
            return Err(Failure::Trouble(format!(
                "{file} is a lesson, not one program.\n  Try `nini check` on it, or `nini build` on its folder."
            )));
        }
        Ok(self
            .language
            .or_else(|| languages::by_extension(&extension))
            .unwrap_or_else(languages::default))
    }

    fn destination(&self, language: &dyn Language) -> Result<(PathBuf, Encoder), Failure> {
        let default =
            || if self.is_stdin() { "drawing.png".into() } else { self.file.with_extension("png") };
        let path = self.output.clone().unwrap_or_else(default);
        self.protect_program(&path)?;
        let encoder: Encoder = match extension(&path).as_str() {
            "png" => render::png,
            "svg" => |scene, scale, host| render::svg(scene, scale, host).map(String::into_bytes),
            _ => {
                let compiled = language
                    .target()
                    .map(|target| format!(", or with .{} to compile", target.extension))
                    .unwrap_or_default();
                return Err(Failure::Trouble(format!(
                    "Cannot tell what kind of picture {} is.\n  End its name with .png or .svg{compiled}.",
                    path.display()
                )));
            }
        };
        Ok((path, encoder))
    }

    fn protect_program(&self, output: &Path) -> Result<(), Failure> {
        if output != self.file || self.is_stdin() {
            return Ok(());
        }
        Err(Failure::Trouble(format!(
            "The output would overwrite the program, {}.\n  Name another file with -o.",
            output.display()
        )))
    }

    fn read(&self) -> Result<Text, Failure> {
        let limit = limits::SOURCE_BYTES;
        let read = if self.is_stdin() {
            text::read_from(io::stdin(), limit)
        } else {
            text::read(&self.file, limit)
        };
        read.map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge | io::ErrorKind::InvalidData => {
                tell(&format!("{}:1:1: \x1b[1;31merror\x1b[0m: {error}\n", self.name()));
                Failure::Faults
            }
            _ => Failure::io("read", &self.file, &error),
        })
    }

    fn show(&self, text: &Text, diagnostics: &[Diagnostic]) {
        let (source, name) = (Source::new(&text.content), self.name());
        if let Some(encoding) = text.guessed_encoding {
            tell(&format!(
                "{name}: note: This file is not UTF-8, so it was read as {encoding}. If letters look wrong, save it as UTF-8.\n"
            ));
        }
        for batch in diagnostics.chunks(1000) {
            tell(
                &batch
                    .iter()
                    .map(|diagnostic| source.report(diagnostic).render(Some(&name), true) + "\n")
                    .collect::<String>(),
            );
        }
    }

    fn name(&self) -> String {
        if self.is_stdin() { "<stdin>".to_owned() } else { self.file.display().to_string() }
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
