//! The way back to the clients: replies to the one that asked, and output to all of them.

use std::sync::Arc;

use tokio::sync::mpsc::UnboundedSender;

use crate::iopub::Iopub;
use crate::protocol::{Broadcast, Frames, Reply, Request, State, Wire};

/// Answers the requests of one socket. Sending never waits.
#[derive(Clone)]
pub(crate) struct Channel {
    pub(crate) wire: Arc<Wire>,
    pub(crate) iopub: Arc<Iopub>,
    pub(crate) replies: UnboundedSender<Frames>,
}

impl Channel {
    /// Sends busy, whatever `handle` publishes, its reply and idle, in that order.
    pub(crate) fn answer(&self, request: &Request, handle: impl FnOnce() -> Option<Reply>) {
        self.publish(request, &Broadcast::Status { execution_state: State::Busy });
        self.reply(request, handle());
        self.publish(request, &Broadcast::Status { execution_state: State::Idle });
    }

    /// Sends a reply, if there is one, of which no other client hears.
    pub(crate) fn reply(&self, request: &Request, reply: Option<Reply>) {
        if let (Some(reply), Some(kind)) = (reply, request.reply_kind()) {
            let _ = self.replies.send(self.wire.reply(request, &kind, &reply));
        }
    }

    pub(crate) fn publish(&self, request: &Request, message: &Broadcast) {
        let topic = message.kind().as_bytes();
        self.iopub.publish(&self.wire.broadcast(topic, Some(request), message));
    }
}
