//! Running one cell.

use nini_engine::{Cell, Host, Outcome, Session, Span, Stop, tr};
use uuid::Uuid;

use super::exercise::{self, Marker, Task};
use super::notebook::{Notebooks, read_cell};
use super::printer::Printer;
use super::queue::Job;
use super::{Shell, guarded, output};
use crate::interrupt::Watch;
use crate::protocol::{
    Broadcast, Bundle, ErrorContent, Evaluated, Execute, Metadata, NotebookCell, Output, Reply,
    Request,
};

/// A cell that someone has asked to run.
struct Run<'a> {
    cell: Cell,
    client: String,
    metadata: Metadata,
    /// A silent request has none.
    audience: Option<&'a Request>,
    watch: Watch,
}

impl Shell {
    pub(super) fn execute(&mut self, job: &Job, execute: &Execute) -> Result<Reply, ErrorContent> {
        let mut run = self.prepare(job, execute);
        let is_straggler = run.watch.is_raised() && self.presses_heeded == self.interrupt.presses();
        if job.is_cancelled || is_straggler {
            return Ok(Reply::Aborted { execution_count: self.count });
        }
        if execute.stores_history() {
            self.count += 1;
            self.history.record(self.count, &execute.code);
            // Translators: a notebook's cell, as another message names it.
            run.cell.title = Some(tr!("cell [{number}]", number = self.count));
        }
        self.show(&run, &Broadcast::Input { code: &execute.code, execution_count: self.count });

        let outputs = self.run(&run).unwrap_or_else(|error| vec![Output::Error(error)]);
        for output in &outputs {
            self.show(&run, &output.broadcast());
        }
        let error = unmeant_error(outputs, &run.cell);
        if run.watch.is_raised() {
            self.presses_heeded = self.interrupt.presses();
            self.queue.cancel_waiting_cells();
        } else if error.is_some() && execute.stops_on_error() {
            self.queue.cancel_waiting_cells();
        }
        if let Some(error) = error {
            return Err(error);
        }
        let expressions = execute.user_expressions.iter().flatten();
        let user_expressions =
            expressions.map(|(key, code)| (key.clone(), self.evaluate(code, &run.watch))).collect();
        Ok(Reply::Executed { execution_count: self.count, user_expressions, payload: [] })
    }

    fn prepare<'a>(&mut self, job: &'a Job, execute: &Execute) -> Run<'a> {
        let request = &job.request;
        let NotebookCell { cell_id, deleted_cells, metadata } = request.notebook_cell();
        self.forget_deleted_cells(&deleted_cells.unwrap_or_default(), cell_id.as_ref());
        self.speech.follow([&metadata].into_iter());
        let client = request.client();
        let listed = cell_id.as_deref().and_then(|id| self.notebooks.find(&client, id));
        let (mut cell, watch) = match listed {
            Some((notebook, place)) => {
                notebook.set_code(place, &execute.code);
                (notebook.cell(place), notebook.watch.clone())
            }
            None => {
                (read_cell(&execute.code, &metadata, self.session.language()), job.watch.clone())
            }
        };
        cell.id = cell_id;
        Run {
            cell,
            client,
            metadata,
            audience: Some(request).filter(|_| !execute.is_silent()),
            watch,
        }
    }

    /// JupyterLab goes on calling a cell deleted after an undo, in every request of a "Run All".
    fn forget_deleted_cells(&mut self, deleted: &[String], running: Option<&String>) {
        self.undeleted.retain(|id| deleted.contains(id));
        self.undeleted.extend(running.filter(|id| deleted.contains(id)).cloned());
        for id in deleted.iter().filter(|id| !self.undeleted.contains(*id)) {
            self.session.forget(id);
        }
    }

    /// Shows what the cell prints as it comes, and returns its other outputs.
    fn run(&mut self, run: &Run) -> Result<Vec<Output>, ErrorContent> {
        let printer = run.audience.map(|request| Printer::new(&self.channel, request, &run.watch));
        let flush = || printer.iter().for_each(|printer| printer.flush());
        let follows_text = self.follows_text();
        let mut host = Host {
            stop: &|| run.watch.stop(),
            print: &|text| printer.iter().for_each(|printer| printer.print(text)),
            fonts: &self.fonts,
            ..Host::default()
        };
        if run.watch.is_raised() {
            return Err(output::unfinished(Stop::Interrupted.at(Span::default()), &host));
        }
        let marker = guarded(|| run.marker(&mut self.notebooks, &self.session, &host))?;
        // An exercise has the random numbers that its target had.
        if marker.is_none() {
            host.seed = random_seed();
        }
        let present = |mut outcome: Outcome| {
            flush();
            outcome.scene.take_if(|_| run.audience.is_none());
            exercise::outputs(&run.cell, &outcome, marker.as_ref(), &host)
        };

        let id = run.cell.id.as_deref();
        let listed =
            id.filter(|_| follows_text).and_then(|id| self.notebooks.find(&run.client, id));
        let outputs = match listed {
            Some((notebook, place)) => guarded(|| {
                let ran = notebook.run(place, &notebook.cell(place), &host);
                let (outcome, session) = ran.map_err(|stop| output::unfinished(stop, &host))?;
                let outputs = present(outcome)?;
                // So that a console on the same kernel can look at the notebook's variables.
                self.session = session;
                Ok(outputs)
            }),
            None if run.cell.options.eval => self
                .session
                .undoing_on_error(|session| guarded(|| present(session.run(&run.cell, &host)))),
            None => {
                id.iter().for_each(|id| self.session.forget(id));
                present(Outcome::default())
            }
        };
        flush();
        outputs
    }

    /// What `code` prints, in a copy of the session.
    fn evaluate(&self, code: &str, watch: &Watch) -> Evaluated {
        let host = Host {
            stop: &|| watch.stop(),
            fonts: &self.fonts,
            seed: random_seed(),
            ..Host::default()
        };
        let cell = Cell::read(code, self.session.language());
        let outcome = self.session.clone().run(&cell, &host);
        match output::errors(&cell, &outcome.diagnostics, &host) {
            Some(error) => Evaluated::Error(error),
            None => Evaluated::Ok(Bundle::text(outcome.printed.trim_end().to_owned())),
        }
    }

    fn show(&self, run: &Run, message: &Broadcast) {
        if let Some(request) = run.audience {
            self.channel.publish(request, message);
        }
    }
}

impl Run<'_> {
    /// What marks this cell, if it is an exercise. A cell that is in no list runs in `session`.
    fn marker(
        &self,
        notebooks: &mut Notebooks,
        session: &Session,
        host: &Host,
    ) -> Result<Option<Marker>, ErrorContent> {
        let id = self.cell.id.as_deref();
        if let Some((notebook, place)) = id.and_then(|id| notebooks.find(&self.client, id)) {
            return notebook.marker(place, host).map_err(|stop| output::unfinished(stop, host));
        }
        Ok(Task::of(&self.metadata).map(|task| task.marker(session.clone(), self.cell.id.clone())))
    }
}

/// A lesson's deliberate mistake must not end a "Run All".
fn unmeant_error(outputs: Vec<Output>, cell: &Cell) -> Option<ErrorContent> {
    let error = outputs.into_iter().find_map(|output| match output {
        Output::Error(error) => Some(error),
        _ => None,
    })?;
    let is_meant = cell.options.error && error.ename == output::MISTAKE;
    (!is_meant).then_some(error)
}

fn random_seed() -> u64 {
    let (high, low) = Uuid::new_v4().as_u64_pair();
    high ^ low
}
