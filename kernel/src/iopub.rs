//! The kernel's output, queued for each client that listens.

use std::sync::Mutex;

use tokio::sync::mpsc::{self, Receiver, Sender, error::TrySendError};

use crate::lock::lock;
use crate::protocol::Frames;

/// Messages that a client may fall behind by. After that it misses some, as is usual in ZeroMQ.
const BACKLOG: usize = 50_000;

pub(crate) type Subscription = Receiver<Frames>;

pub(crate) struct Iopub {
    queues: Mutex<Vec<Sender<Frames>>>,
    /// The first subscriber's queue, which fills from the start: a client's sockets connect in
    /// any order, so its first request may well be answered before it is listening.
    early: Mutex<Option<Receiver<Frames>>>,
}

impl Iopub {
    pub(crate) fn new() -> Self {
        let (queue, early) = mpsc::channel(BACKLOG);
        Self { queues: Mutex::new(vec![queue]), early: Mutex::new(Some(early)) }
    }

    /// Queues a message for every subscriber, without waiting for any.
    pub(crate) fn publish(&self, frames: &Frames) {
        lock(&self.queues).retain(|queue| {
            !matches!(queue.try_send(frames.clone()), Err(TrySendError::Closed(_)))
        });
    }

    pub(crate) fn subscribe(&self) -> Subscription {
        lock(&self.early).take().unwrap_or_else(|| {
            let (queue, messages) = mpsc::channel(BACKLOG);
            lock(&self.queues).push(queue);
            messages
        })
    }

    pub(crate) fn forget_early_output(&self) {
        *lock(&self.early) = None;
    }

    /// Each subscription ends when it has given what is queued.
    pub(crate) fn close(&self) {
        lock(&self.queues).clear();
    }
}
