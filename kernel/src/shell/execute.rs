//! Running one cell.

use nini_engine::{Cell, Host, Session};
use uuid::Uuid;

use super::printer::Printer;
use super::{Shell, guarded, output};
use crate::protocol::{
    Broadcast, Bundle, Evaluated, Execute, Failure, NotebookCell, Reply, Request, Stream,
    half_character_warning,
};

const NOT_RUN: &str = "This cell was not run, because it says `eval: false`.\n";

impl Shell {
    pub(super) fn execute(
        &mut self,
        request: &Request,
        execute: &Execute,
    ) -> Result<Reply, Failure> {
        let NotebookCell { cell_id, .. } = request.notebook_cell();
        let mut cell = Cell::read(&execute.code, self.session.language());
        cell.id = cell_id;
        if execute.stores_history() {
            self.count += 1;
            self.history.record(self.count, &execute.code);
            cell.title = Some(format!("cell [{}]", self.count));
        }
        let audience = Some(request).filter(|_| !execute.is_silent());
        self.show(audience, &Broadcast::Input { code: &execute.code, execution_count: self.count });
        if let Some(text) = half_character_warning(&execute.code) {
            self.show(audience, &Broadcast::Stream { name: Stream::Stderr, text: &text });
        }
        self.forget_deleted_cells(request);

        if let Err(failure) = self.run(&cell, audience) {
            self.show(audience, &Broadcast::Error(&failure));
            // A lesson's deliberate mistake must not end a "Run All".
            if !(cell.options.error && failure.ename == output::MISTAKE) {
                if execute.stops_on_error() {
                    self.cancel_waiting_cells();
                }
                return Err(failure);
            }
        }
        let expressions = execute.user_expressions.iter().flatten();
        let user_expressions =
            expressions.map(|(key, code)| (key.clone(), self.evaluate(code))).collect();
        Ok(Reply::Executed { execution_count: self.count, user_expressions, payload: [] })
    }

    pub(super) fn forget_deleted_cells(&mut self, request: &Request) {
        for id in request.notebook_cell().deleted_cells.iter().flatten() {
            self.session.forget(id);
        }
    }

    /// Runs `cell` and shows all that it gives but its errors.
    fn run(&mut self, cell: &Cell, audience: Option<&Request>) -> Result<(), Failure> {
        if !cell.options.eval {
            cell.id.iter().for_each(|id| self.session.forget(id));
            self.show(audience, &Broadcast::Stream { name: Stream::Stdout, text: NOT_RUN });
            return Ok(());
        }
        let printer = audience.map(|request| Printer::new(&self.channel, request, &self.interrupt));
        let host = Host {
            stop: &self.interrupt.as_stop(),
            print: &|text| printer.iter().for_each(|printer| printer.print(text)),
            fonts: &self.fonts,
            seed: random_seed(),
            ..Host::default()
        };
        let run_and_draw = |session: &mut Session| {
            let outcome = session.run(cell, &host);
            printer.iter().for_each(|printer| printer.flush());
            let scene = outcome.scene.as_ref().filter(|_| audience.is_some());
            match scene.map(|scene| output::picture(scene, cell, &host)).transpose() {
                Ok(picture) => Ok((picture, outcome.diagnostics)),
                // The cell's own error says more than that its picture is missing.
                Err(_) if outcome.failed() => Ok((None, outcome.diagnostics)),
                Err(error) => Err(output::unfinished(error, &host)),
            }
        };
        let finished = self.session.undoing_on_error(|session| guarded(|| run_and_draw(session)));
        printer.iter().for_each(|printer| printer.flush());
        let (picture, diagnostics) = finished?;

        if let Some(text) = output::warnings(cell, &diagnostics) {
            self.show(audience, &Broadcast::Stream { name: Stream::Stderr, text: &text });
        }
        picture.iter().for_each(|picture| self.show(audience, &Broadcast::Display(picture)));
        output::errors(cell, &diagnostics, &host).map_or(Ok(()), Err)
    }

    /// What `code` prints, in a copy of the session.
    fn evaluate(&self, code: &str) -> Evaluated {
        let host = Host {
            stop: &self.interrupt.as_stop(),
            fonts: &self.fonts,
            seed: random_seed(),
            ..Host::default()
        };
        let cell = Cell::read(code, self.session.language());
        let outcome = self.session.clone().run(&cell, &host);
        match output::errors(&cell, &outcome.diagnostics, &host) {
            Some(failure) => Evaluated::Error(failure),
            None => Evaluated::Ok(Bundle::text(outcome.printed.trim_end().to_owned())),
        }
    }

    /// A silent request has no audience.
    fn show(&self, audience: Option<&Request>, message: &Broadcast) {
        if let Some(request) = audience {
            self.channel.publish(request, message);
        }
    }
}

fn random_seed() -> u64 {
    let (high, low) = Uuid::new_v4().as_u64_pair();
    high ^ low
}
