//! The kernel's output, queued for each client that listens.
//!
//! The queues share their messages, and one that falls too far behind is ended rather than thinned.
//! So each holds only the latest output, and all together hold no more than the longest.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use bytes::Bytes;
use tokio::sync::Notify;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};

use crate::lock::lock;
use crate::protocol::Frames;

/// The bytes that a client may fall behind by.
const BACKLOG: usize = 64 << 20;
/// What a message takes beside its frames' bytes.
const OVERHEAD: usize = 1024;

pub(crate) struct Iopub {
    queues: Mutex<Vec<Queue>>,
    /// The first subscriber's, which fills from the start: a client's sockets connect in any
    /// order, so its first request may well be answered before it is listening.
    early: Mutex<Option<Subscription>>,
}

pub(crate) struct Subscription {
    messages: UnboundedReceiver<Arc<Frames>>,
    lag: Arc<Lag>,
}

struct Queue {
    messages: UnboundedSender<Arc<Frames>>,
    lag: Arc<Lag>,
}

#[derive(Default)]
struct Lag {
    bytes: AtomicUsize,
    too_great: Notify,
}

impl Iopub {
    pub(crate) fn new() -> Self {
        let (queue, early) = queue();
        Self { queues: Mutex::new(vec![queue]), early: Mutex::new(Some(early)) }
    }

    /// Queues a message for every subscriber, without waiting for any.
    pub(crate) fn publish(&self, frames: &Frames) {
        let frames = Arc::new(frames.clone());
        lock(&self.queues).retain(|queue| queue.push(&frames));
    }

    pub(crate) fn subscribe(&self) -> Subscription {
        let early = lock(&self.early).take().filter(|early| !early.messages.is_closed());
        early.unwrap_or_else(|| {
            let (queue, subscription) = queue();
            let mut queues = lock(&self.queues);
            // Subscribers can come and go for ever while nothing is published.
            queues.retain(|queue| !queue.messages.is_closed());
            queues.push(queue);
            subscription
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

impl Subscription {
    pub(crate) async fn recv(&mut self) -> Option<Frames> {
        let frames = self.messages.recv().await?;
        self.lag.bytes.fetch_sub(weight(&frames), Relaxed);
        Some(Arc::unwrap_or_clone(frames))
    }

    /// Ends when the subscriber has fallen too far behind, and is to be dropped.
    pub(crate) fn left_behind(&self) -> impl Future<Output = ()> + use<> {
        let lag = self.lag.clone();
        async move { lag.too_great.notified().await }
    }
}

impl Queue {
    /// Returns whether the queue goes on.
    fn push(&self, frames: &Arc<Frames>) -> bool {
        if self.lag.bytes.fetch_add(weight(frames), Relaxed) > BACKLOG {
            self.lag.too_great.notify_one();
            return false;
        }
        self.messages.send(frames.clone()).is_ok()
    }
}

fn queue() -> (Queue, Subscription) {
    let ((sender, messages), lag) = (mpsc::unbounded_channel(), Arc::<Lag>::default());
    (Queue { messages: sender, lag: lag.clone() }, Subscription { messages, lag })
}

/// Capped, so that a few messages of any size never cost a healthy client its connection.
fn weight(frames: &Frames) -> usize {
    (OVERHEAD + frames.iter().map(Bytes::len).sum::<usize>()).min(BACKLOG / 4)
}
