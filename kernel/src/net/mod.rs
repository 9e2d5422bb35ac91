//! The five sockets. Nothing here runs a user's code, or waits for a client.

mod connection;
mod control;
mod iopub;
mod transport;

use std::sync::Arc;
use std::time::Duration;

use nini_engine::{Fonts, Language};
use tokio::sync::mpsc::{self, UnboundedReceiver};
use tokio::sync::watch;
use tokio::task::JoinSet;
use zeromq::{Endpoint, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage};

pub(crate) use self::connection::Connection;
use self::control::Control;
use self::transport::Listener;
use crate::channel::Channel;
use crate::error::Error;
use crate::iopub::Iopub;
use crate::log::log;
use crate::protocol::{Broadcast, Frames, Request, State, Wire};
use crate::{parent, shell};

/// The longest that a client which has stopped reading can delay a shutdown.
const LINGER: Duration = Duration::from_secs(1);
/// Keeps a failure that lasts, such as having no descriptors left, from spinning.
const RETRY_AFTER: Duration = Duration::from_millis(10);

pub(crate) async fn serve(
    connection: Connection,
    language: &'static dyn Language,
    fonts: Fonts,
) -> Result<(), Error> {
    let (closing, mut closed) = watch::channel(false);
    let control = Control { language, interrupt: Arc::default(), closing };
    control.catch_signals().map_err(Error::System)?;
    let mut tasks = open_sockets(&connection, &control, fonts).await?;
    tokio::select! {
        _ = closed.changed() => {}
        () = parent::ended() => control.shut_down(),
    }
    let _ =
        tokio::time::timeout(LINGER, async { while tasks.join_next().await.is_some() {} }).await;
    Ok(())
}

/// Starts a task for each socket. They all end once the kernel is closing.
async fn open_sockets(
    connection: &Connection,
    control: &Control,
    fonts: Fonts,
) -> Result<JoinSet<()>, Error> {
    let endpoint = connection.endpoint(connection.iopub_port);
    let listener = Listener::bind(&endpoint).await.map_err(|error| not_bound(&endpoint, error))?;
    let open = |port| Router::bind(connection.endpoint(port), control.closing.subscribe());
    let (shell_socket, shell_replies) = open(connection.shell_port).await?;
    let (control_socket, control_replies) = open(connection.control_port).await?;
    let (stdin_socket, _) = open(connection.stdin_port).await?;
    let (heart, echoes) = open(connection.hb_port).await?;

    let (wire, iopub) = (Arc::new(Wire::new(&connection.key)), Arc::new(Iopub::new()));
    let starting = Broadcast::Status { execution_state: State::Starting };
    iopub.publish(&wire.broadcast(b"status", None, &starting));
    let channel = |replies| Channel { wire: wire.clone(), iopub: iopub.clone(), replies };
    let (on_shell, on_control) = (channel(shell_replies), channel(control_replies));
    let worker = shell::spawn(control.language, fonts, on_shell.clone(), control.interrupt.clone());
    let worker = worker.map_err(Error::System)?;

    let mut tasks = JoinSet::new();
    tasks.spawn(iopub::serve(listener, iopub, wire, control.closing.subscribe()));
    let (urgent, control) = (control.clone(), control.clone());
    tasks.spawn(shell_socket.serve(decoding(on_shell, move |channel, request| {
        if request.is_urgent() { urgent.answer(channel, &request) } else { worker.queue(request) }
    })));
    tasks.spawn(control_socket.serve(decoding(on_control, move |channel, request| {
        control.answer(channel, &request);
    })));
    // No language asks for input, but a socket that is not read never notices its clients leave.
    tasks.spawn(stdin_socket.serve(drop));
    tasks.spawn(heart.serve(move |ping| _ = echoes.send(ping)));
    Ok(tasks)
}

fn decoding(channel: Channel, handle: impl Fn(&Channel, Request)) -> impl Fn(Frames) {
    move |frames| match channel.wire.decode(&frames) {
        Ok(request) => handle(&channel, request),
        Err(refusal) => log(format_args!("dropped a message, because {refusal}")),
    }
}

struct Router {
    socket: RouterSocket,
    outgoing: UnboundedReceiver<Frames>,
    closing: watch::Receiver<bool>,
}

impl Router {
    async fn bind(
        endpoint: Endpoint,
        closing: watch::Receiver<bool>,
    ) -> Result<(Self, mpsc::UnboundedSender<Frames>), Error> {
        transport::remove_stale_socket(&endpoint);
        let mut socket = RouterSocket::new();
        socket.bind(&endpoint.to_string()).await.map_err(|error| not_bound(&endpoint, error))?;
        let (sender, outgoing) = mpsc::unbounded_channel();
        Ok((Self { socket, outgoing, closing }, sender))
    }

    async fn serve(mut self, handle: impl Fn(Frames)) {
        loop {
            tokio::select! {
                // Replies first, so that the one to a shutdown is sent before the socket closes.
                biased;
                Some(frames) = self.outgoing.recv() => send(&mut self.socket, frames).await,
                _ = self.closing.changed() => break,
                message = self.socket.recv() => match message {
                    Ok(message) => handle(message.into_vec()),
                    Err(_) => tokio::time::sleep(RETRY_AFTER).await,
                },
            }
        }
        self.socket.close().await;
    }
}

/// A failure means that the client has gone, which is its own affair.
async fn send(socket: &mut impl SocketSend, frames: Frames) {
    if let Ok(message) = ZmqMessage::try_from(frames) {
        let _ = socket.send(message).await;
    }
}

fn not_bound(endpoint: &Endpoint, reason: impl ToString) -> Error {
    Error::Listen { address: endpoint.to_string(), reason: reason.to_string() }
}
