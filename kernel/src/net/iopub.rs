//! The socket on which every client hears the kernel's output.
//!
//! Only an XPUB socket can tell when a client has subscribed, but `zeromq`'s writes to its clients
//! in turn, so one that stops reading would silence the rest. Each client therefore gets an XPUB
//! socket and a queue of its own, and its connection is piped to that socket.

use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use tokio::io::{AsyncWriteExt, BufReader, copy, copy_buf, split};
use tokio::sync::watch;
use tokio::task::JoinSet;
use uuid::Uuid;
use zeromq::{Endpoint, Socket, SocketRecv, XPubSocket, ZmqMessage, ZmqResult};

use super::transport::{self, Listener, Stream};
use super::{RETRY_AFTER, send};
use crate::iopub::Iopub;
use crate::log::log;
use crate::protocol::{Broadcast, Wire};

/// How long the earliest output is kept for a first subscriber who is late.
const KEEP_EARLY_OUTPUT: Duration = Duration::from_secs(30);
const PIPE_BYTES: usize = 64 * 1024;

/// Serves subscribers until the kernel is `closing`, then lets them hear what is still queued.
pub(super) async fn serve(
    listener: Listener,
    iopub: Arc<Iopub>,
    wire: Arc<Wire>,
    mut closing: watch::Receiver<bool>,
) {
    let mut clients = JoinSet::new();
    let early = iopub.clone();
    tokio::spawn(async move {
        tokio::time::sleep(KEEP_EARLY_OUTPUT).await;
        early.forget_early_output();
    });
    loop {
        tokio::select! {
            client = listener.accept() => match client {
                Ok(client) => _ = clients.spawn(serve_client(client, iopub.clone(), wire.clone())),
                Err(_) => tokio::time::sleep(RETRY_AFTER).await,
            },
            Some(ended) = clients.join_next() => if let Ok(Err(error)) = ended {
                log(format_args!("cannot send output to a client: {error}"));
            },
            _ = closing.changed() => break,
        }
    }
    drop(listener);
    iopub.close();
    while clients.join_next().await.is_some() {}
}

async fn serve_client(
    client: Stream,
    iopub: Arc<Iopub>,
    wire: Arc<Wire>,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    let mut socket = XPubSocket::new();
    let endpoint = bind_privately(&mut socket).await?;
    let pipe = transport::connect(&endpoint).await;
    if let Endpoint::Ipc(Some(file)) = endpoint {
        // At once, so that a kernel that is killed leaves no litter.
        let _ = std::fs::remove_file(file);
    }
    let (mut from_client, mut to_client) = split(client);
    let (from_socket, mut to_socket) = split(pipe?);
    let mut from_socket = BufReader::with_capacity(PIPE_BYTES, from_socket);
    let inwards = async {
        tokio::select! {
            () = feed(socket, &iopub, &wire) => {}
            _client_has_gone = copy(&mut from_client, &mut to_socket) => {}
        }
        // A dropped socket holds its connection open until something happens on it.
        to_socket.shutdown().await
    };
    let _ = tokio::join!(inwards, copy_buf(&mut from_socket, &mut to_client));
    Ok(())
}

/// A port is the last resort, since Jupyter may have just promised it to another kernel.
async fn bind_privately(socket: &mut XPubSocket) -> ZmqResult<Endpoint> {
    let file = std::env::temp_dir().join(format!("nini-{}", Uuid::new_v4().simple()));
    if cfg!(unix)
        && let Ok(endpoint) = socket.bind(&format!("ipc://{}", file.display())).await
    {
        return Ok(endpoint);
    }
    socket.bind("tcp://127.0.0.1:0").await
}

/// Welcomes the socket's one client when it subscribes, then sends it all that is published.
async fn feed(mut socket: XPubSocket, iopub: &Iopub, wire: &Wire) {
    let Ok(subscription) = socket.recv().await else { return };
    let mut messages = iopub.subscribe();
    welcome(&mut socket, wire, &subscription).await;
    socket.unbind_all().await;
    loop {
        tokio::select! {
            Ok(subscription) = socket.recv() => welcome(&mut socket, wire, &subscription).await,
            message = messages.recv() => match message {
                Some(frames) => send(&mut socket, frames).await,
                None => return,
            },
        }
    }
}

async fn welcome(socket: &mut XPubSocket, wire: &Wire, subscription: &ZmqMessage) {
    if let Some([1, topic @ ..]) = subscription.get(0).map(|frame| &frame[..]) {
        let message = Broadcast::Welcome { subscription: &String::from_utf8_lossy(topic) };
        send(socket, wire.broadcast(topic, None, &message)).await;
    }
}
