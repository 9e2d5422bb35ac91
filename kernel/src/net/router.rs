//! The `zeromq` socket that takes requests from every client in turn, and routes the replies.
//!
//! It listens nowhere, since anyone could then reach it. For each client that the gate lets in, it
//! dials a listener of ours, and proves who it is with a secret for its identity.

use std::io;
use std::net::Ipv4Addr;
use std::time::Duration;

use bytes::Bytes;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tokio::sync::{oneshot, watch};
use tokio::task::JoinSet;
use uuid::Uuid;
use zeromq::util::PeerIdentity;
use zeromq::{
    Endpoint, Host, RouterSocket, Socket, SocketOptions, SocketRecv, SocketSend, SocketType,
    ZmqMessage,
};

use super::transport::Listener;
use super::zmtp::Link;
use crate::protocol::Frames;

const LONGEST_DIAL: Duration = Duration::from_secs(10);
const MOST_CALLERS: usize = 32;

pub(super) struct Router {
    socket: RouterSocket,
    secret: PeerIdentity,
    replies: UnboundedReceiver<Frames>,
    arrivals: UnboundedReceiver<Arrival>,
}

/// The way in to a router.
#[derive(Clone)]
pub(super) struct Entrance(UnboundedSender<Arrival>);

struct Arrival {
    identity: Bytes,
    link: oneshot::Sender<io::Result<Link>>,
}

impl Entrance {
    /// A connection on which the router takes us for the client of this `identity`.
    pub(super) async fn connect(&self, identity: &Bytes) -> io::Result<Link> {
        let (link, answer) = oneshot::channel();
        let _ = self.0.send(Arrival { identity: identity.clone(), link });
        answer.await.map_err(|_closing| io::ErrorKind::NotConnected)?
    }

    pub(super) async fn closed(&self) {
        self.0.closed().await;
    }
}

impl Router {
    pub(super) fn new(replies: UnboundedReceiver<Frames>) -> (Self, Entrance) {
        let (secret, mut options) = (PeerIdentity::new(), SocketOptions::default());
        options.peer_identity(secret.clone()).connect_timeout(LONGEST_DIAL);
        let (entrance, arrivals) = mpsc::unbounded_channel();
        let socket = RouterSocket::with_options(options);
        (Self { socket, secret, replies, arrivals }, Entrance(entrance))
    }

    pub(super) async fn serve(
        mut self,
        mut closing: watch::Receiver<bool>,
        handle: impl Fn(Frames),
    ) {
        loop {
            tokio::select! {
                // Replies first, so that the one to a shutdown is sent before the socket closes.
                biased;
                Some(frames) = self.replies.recv() => self.send(frames).await,
                _ = closing.changed() => break,
                Some(arrival) = self.arrivals.recv() => {
                    let _ = arrival.link.send(self.dial(&arrival.identity).await);
                }
                Ok(message) = self.socket.recv() => handle(message.into_vec()),
            }
        }
        self.socket.close().await;
    }

    /// A failure means that the client has gone, which is its own affair.
    async fn send(&mut self, frames: Frames) {
        if let Ok(message) = ZmqMessage::try_from(frames) {
            let _ = self.socket.send(message).await;
        }
    }

    async fn dial(&mut self, identity: &Bytes) -> io::Result<Link> {
        let listener = listen_privately().await?;
        let address = listener.endpoint()?.to_string();
        let dialled = async { self.socket.connect(&address).await.map_err(io::Error::other) };
        let ((), link) = tokio::try_join!(dialled, pick_up(&listener, identity, &self.secret))?;
        Ok(link)
    }
}

/// A port is the last resort, since Jupyter may have just promised it to another kernel.
async fn listen_privately() -> io::Result<Listener> {
    let file = std::env::temp_dir().join(format!("nini-{}", Uuid::new_v4().simple()));
    if file.to_str().is_some()
        && let Ok(listener) = Listener::bind(&Endpoint::Ipc(Some(file))).await
    {
        return Ok(listener);
    }
    let loopback = Host::Ipv4(Ipv4Addr::LOCALHOST);
    Listener::bind(&Endpoint::Tcp(loopback, 0)).await
}

/// The first caller who knows the `secret`.
async fn pick_up(listener: &Listener, identity: &Bytes, secret: &[u8]) -> io::Result<Link> {
    let mut callers = JoinSet::<io::Result<Link>>::new();
    loop {
        tokio::select! {
            biased;
            Some(greeted) = callers.join_next() => {
                if let Ok(Ok(link)) = greeted && link.identity == secret {
                    return Ok(link);
                }
            }
            stream = listener.accept(), if callers.len() < MOST_CALLERS => {
                let (stream, identity) = (stream?, identity.clone());
                callers.spawn(async move { Link::open(stream, SocketType::DEALER, &identity).await });
            }
        }
    }
}
