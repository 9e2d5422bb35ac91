//! The worker thread, which owns the session and answers requests in the order they came.

mod assist;
mod execute;
mod history;
mod output;
mod printer;

use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use nini_engine::{Fonts, Language, Session};
use tokio::runtime::Handle;

use self::history::History;
use crate::channel::Channel;
use crate::interrupt::Interrupt;
use crate::protocol::{Broadcast, Call, Failure, Reply, Request};

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 256 * 1024 * 1024;
/// A gap this long means that a client has sent the last cell of a "Run All".
const QUIET: Duration = Duration::from_millis(50);
const LONGEST_WAIT_FOR_QUIET: Duration = Duration::from_secs(2);

/// The sockets' end of the worker thread.
pub(crate) struct Worker {
    requests: Sender<Request>,
    interrupt: Arc<Interrupt>,
}

impl Worker {
    pub(crate) fn queue(&self, request: Request) {
        if request.is_execute() {
            self.interrupt.cell_arrived();
        }
        let _ = self.requests.send(request);
    }
}

/// Starts the worker, which uses the caller's runtime for timers. It ends with the `Worker`.
pub(crate) fn spawn(
    language: &'static dyn Language,
    fonts: Fonts,
    channel: Channel,
    interrupt: Arc<Interrupt>,
) -> io::Result<Worker> {
    let (sender, requests) = mpsc::channel();
    let worker = Worker { requests: sender, interrupt: interrupt.clone() };
    let runtime = Handle::current();
    std::thread::Builder::new().name("shell".into()).stack_size(STACK_BYTES).spawn(move || {
        let _timers = runtime.enter();
        let (session, history, cancelled) = (Session::new(language), History::default(), [].into());
        Shell { session, fonts, channel, interrupt, requests, cancelled, history, count: 0 }
            .serve();
    })?;
    Ok(worker)
}

struct Shell {
    session: Session,
    fonts: Fonts,
    channel: Channel,
    interrupt: Arc<Interrupt>,
    requests: Receiver<Request>,
    /// Requests that were waiting when a cell failed. The cells among them are not run.
    cancelled: VecDeque<Request>,
    history: History,
    count: u64,
}

impl Shell {
    fn serve(mut self) {
        while let Ok(request) = self.requests.recv() {
            self.answer(&request, false);
            while let Some(request) = self.cancelled.pop_front() {
                self.answer(&request, true);
            }
        }
    }

    fn answer(&mut self, request: &Request, cancelled: bool) {
        self.channel.clone().answer(request, || {
            let reply = guarded(|| self.dispatch(request, cancelled));
            let execution_count = request.is_execute().then_some(self.count);
            if request.is_execute() {
                self.interrupt.cell_finished();
            }
            reply.unwrap_or_else(|failure| Some(Reply::Failed { failure, execution_count }))
        });
    }

    fn dispatch(&mut self, request: &Request, cancelled: bool) -> Result<Option<Reply>, Failure> {
        Ok(Some(match request.call()? {
            Call::Execute(_) if cancelled => {
                self.forget_deleted_cells(request);
                Reply::Aborted { execution_count: self.count }
            }
            Call::Execute(execute) => self.execute(request, &execute)?,
            Call::KernelInfo => Reply::kernel_info(self.session.language()),
            Call::Complete(cursor) => assist::complete(&self.session, &cursor),
            Call::Inspect(cursor) => assist::inspect(&self.session, &cursor),
            Call::IsComplete(cursor) => assist::is_complete(&self.session, &cursor.code),
            Call::History(query) => Reply::History { history: self.history.find(&query) },
            Call::CommInfo => Reply::Comms { comms: serde_json::Map::new() },
            Call::CommOpen(comm) => {
                let data = serde_json::Map::new();
                self.channel
                    .publish(request, &Broadcast::CommClose { comm_id: &comm.comm_id, data });
                return Ok(None);
            }
            Call::Interrupt | Call::Shutdown(_) | Call::Unknown => return Ok(None),
        }))
    }

    /// A cell can fail before the next has even arrived, so this waits for the client to fall
    /// quiet. It comes before the failure's reply, and so never cancels what is sent after that.
    fn cancel_waiting_cells(&mut self) {
        // Whoever pressed stop had finished sending, and should not be kept waiting.
        let quiet = if self.interrupt.is_raised() { Duration::ZERO } else { QUIET };
        let start = Instant::now();
        while start.elapsed() < LONGEST_WAIT_FOR_QUIET
            && let Ok(request) = self.requests.recv_timeout(quiet)
        {
            self.cancelled.push_back(request);
        }
    }
}

/// Turns a panic into a failure of the one request.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let detail = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no details");
        let message = format!(
            "Something went wrong inside nini itself ({detail}). It is not your mistake, and your \
             other cells are safe. Try writing this one another way."
        );
        Err(Failure::plain("InternalError", message))
    })
}

#[cfg(test)]
mod tests;
