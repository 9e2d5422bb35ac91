//! The worker thread, which owns the session and answers requests in the order they came.

mod assist;
mod background;
mod execute;
mod exercise;
mod history;
mod notebook;
mod output;
mod printer;
mod queue;
mod speech;

use std::collections::HashSet;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use nini_engine::message::Locale;
use nini_engine::{Fonts, Language, Session, tr};
use tokio::runtime::Handle;

use self::history::History;
use self::notebook::{Notebook, Notebooks};
pub(crate) use self::queue::Worker;
use self::queue::{Job, Queue};
use self::speech::Speech;
use crate::channel::Channel;
use crate::interrupt::Interrupt;
use crate::protocol::{Broadcast, Call, ErrorContent, Reply, Request};

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 256 * 1024 * 1024;

/// Starts the worker, which uses the caller's language, and its runtime for timers.
/// It ends with the `Worker`.
pub(crate) fn spawn(
    language: &'static dyn Language,
    fonts: Fonts,
    channel: Channel,
    interrupt: Arc<Interrupt>,
) -> io::Result<Worker> {
    let (worker, queue) = queue::new(interrupt);
    let (interrupt, runtime) = (worker.interrupt.clone(), Handle::current());
    let locale = Locale::current();
    std::thread::Builder::new().name("shell".into()).stack_size(STACK_BYTES).spawn(move || {
        let _timers = runtime.enter();
        let shell = Shell {
            session: Session::new(language),
            notebooks: Notebooks::default(),
            undeleted: HashSet::new(),
            fonts,
            channel,
            queue,
            interrupt,
            presses_heeded: 0,
            history: History::default(),
            count: 0,
            speech: Speech::start(&locale),
        };
        shell.serve();
    })?;
    Ok(worker)
}

struct Shell {
    /// As the last cell to run left it. Cells that are in no notebook's list run here.
    session: Session,
    notebooks: Notebooks,
    /// Cells that have run although their front end still calls them deleted.
    undeleted: HashSet<String>,
    fonts: Fonts,
    channel: Channel,
    queue: Queue,
    interrupt: Arc<Interrupt>,
    /// The presses of the stop button, when it last ended a run.
    presses_heeded: u64,
    history: History,
    count: u64,
    speech: Speech,
}

impl Shell {
    fn serve(mut self) {
        let channel = self.channel.clone();
        while let Some(job) = self.queue.take() {
            let request = &job.request;
            if request.is_cell_list() || request.is_background() {
                // Typing must not make the kernel look busy, or send anything to other clients.
                channel.reply(request, self.reply_to(&job));
            } else {
                channel.answer(request, || self.reply_to(&job));
            }
        }
    }

    fn reply_to(&mut self, job: &Job) -> Option<Reply> {
        let reply = guarded(|| self.dispatch(job));
        reply.unwrap_or_else(|error| {
            if job.request.is_cell_list() {
                // An old list is worse than none.
                self.notebooks.take(&job.request.client());
            }
            let execution_count = job.request.is_execute().then_some(self.count);
            Some(Reply::Failed { error, execution_count })
        })
    }

    fn dispatch(&mut self, job: &Job) -> Result<Option<Reply>, ErrorContent> {
        let request = &job.request;
        Ok(Some(match request.call()? {
            Call::Execute(execute) => self.execute(job, &execute)?,
            Call::KernelInfo => Reply::kernel_info(self.session.language()),
            Call::Complete(cursor) => assist::complete(self.session_at_cursor(request), &cursor),
            Call::Inspect(cursor) => assist::inspect(self.session_at_cursor(request), &cursor),
            Call::IsComplete(cursor) => assist::is_complete(&self.session, &cursor.code),
            Call::History(query) => Reply::History { history: self.history.find(&query) },
            Call::CommInfo => Reply::Comms { comms: serde_json::Map::new() },
            Call::CommOpen(comm) => {
                let data = serde_json::Map::new();
                self.channel
                    .publish(request, &Broadcast::CommClose { comm_id: &comm.comm_id, data });
                return Ok(None);
            }
            Call::Cells(list) => {
                self.speech.follow(list.cells.iter().map(|cell| &cell.metadata));
                self.notebooks.update(request.client(), self.session.language(), list, &job.watch);
                return Ok(None);
            }
            Call::Check(question) => self.check(job, &question)?,
            Call::Redraw(question) => self.redraw(job, &question)?,
            Call::Interrupt | Call::Shutdown(_) | Call::Unknown => return Ok(None),
        }))
    }

    fn session_at_cursor(&self, request: &Request) -> &Session {
        let notebook = self.notebooks.of(&request.client()).filter(|_| self.follows_text());
        notebook.map_or(&self.session, Notebook::session_at_cursor)
    }

    /// Whether a cell runs after the text above it, rather than after the cells that ran before.
    fn follows_text(&self) -> bool {
        self.session.language().is_replayable()
    }
}

/// Turns a panic into an error of the one request.
fn guarded<T>(work: impl FnOnce() -> Result<T, ErrorContent>) -> Result<T, ErrorContent> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let detail = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no details");
        let message = tr!(
            "Something went wrong inside nini itself ({detail}). It is not your mistake, and your \
             other cells are safe. Try writing this one another way.",
            detail
        );
        Err(ErrorContent::plain("InternalError", message))
    })
}

#[cfg(test)]
mod tests;
