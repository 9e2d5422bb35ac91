//! The requests that wait for the worker.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crate::interrupt::{Interrupt, Watch};
use crate::protocol::Request;

/// A gap this long means that a client has sent the last cell of a "Run All".
const QUIET: Duration = Duration::from_millis(50);
const LONGEST_WAIT_FOR_QUIET: Duration = Duration::from_secs(2);

pub(super) fn new(interrupt: Arc<Interrupt>) -> (Worker, Queue) {
    let (sender, arrivals) = mpsc::channel();
    let waiting = Waiting::default();
    let worker = Worker { sender, interrupt, waiting: waiting.clone() };
    (worker, Queue { arrivals, cancelled: VecDeque::new(), waiting })
}

/// The sockets' end of the worker thread.
pub(crate) struct Worker {
    sender: Sender<Job>,
    pub(super) interrupt: Arc<Interrupt>,
    waiting: Waiting,
}

impl Worker {
    pub(crate) fn queue(&self, request: Request) {
        if !request.is_background() {
            self.waiting.0.fetch_add(1, Ordering::Relaxed);
        }
        let watch = self.interrupt.watch();
        let _ = self.sender.send(Job { request, watch, is_cancelled: false });
    }
}

pub(super) struct Job {
    pub(super) request: Request,
    /// Begins when the request arrived.
    pub(super) watch: Watch,
    /// Whether it was waiting when a cell failed or was stopped. If it is a cell, it is not run.
    pub(super) is_cancelled: bool,
}

/// Counts the requests that someone is waiting on. Any thread may look.
#[derive(Clone, Default)]
pub(super) struct Waiting(Arc<AtomicUsize>);

impl Waiting {
    pub(super) fn any(&self) -> bool {
        self.0.load(Ordering::Relaxed) > 0
    }
}

pub(super) struct Queue {
    arrivals: Receiver<Job>,
    cancelled: VecDeque<Job>,
    pub(super) waiting: Waiting,
}

impl Queue {
    /// Waits for a request. There are no more once the `Worker` has gone.
    pub(super) fn take(&mut self) -> Option<Job> {
        let job = self.cancelled.pop_front().or_else(|| self.arrivals.recv().ok())?;
        if !job.request.is_background() {
            self.waiting.0.fetch_sub(1, Ordering::Relaxed);
        }
        Some(job)
    }

    /// A cell can end before the next has even arrived, so this waits for the client to fall quiet.
    /// It comes before that cell's reply, and so never cancels what is sent after the reply.
    pub(super) fn cancel_waiting_cells(&mut self) {
        let start = Instant::now();
        while start.elapsed() < LONGEST_WAIT_FOR_QUIET
            && let Ok(job) = self.arrivals.recv_timeout(QUIET)
        {
            self.cancelled.push_back(Job { is_cancelled: true, ..job });
        }
    }
}
