//! The five sockets. Nothing here runs a user's code, or waits for a client.
//!
//! Anyone on the computer can reach them, so every peer starts in the `lobby`, under its limits.
//! On the shell and control ports, one that signs a request passes the `gate` to a `router`.

mod breach;
mod connection;
mod control;
mod gate;
mod idle;
mod iopub;
mod lobby;
mod port;
mod router;
mod transport;
mod zmtp;

use std::sync::Arc;
use std::time::Duration;

use nini_engine::{Fonts, Language};
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;
use zeromq::SocketType;

pub(crate) use self::connection::Connection;
use self::control::Control;
use self::lobby::Lobby;
use self::port::Port;
use self::router::Router;
use crate::channel::Channel;
use crate::error::Error;
use crate::iopub::Iopub;
use crate::log::log;
use crate::protocol::{Broadcast, Frames, Request, State, Wire};
use crate::{parent, shell};

/// The longest that a client which has stopped reading can delay a shutdown.
const LINGER: Duration = Duration::from_secs(1);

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

/// Starts the tasks of each socket. They all end once the kernel is closing.
async fn open_sockets(
    connection: &Connection,
    control: &Control,
    fonts: Fonts,
) -> Result<JoinSet<()>, Error> {
    let (lobby, closing) = (Arc::<Lobby>::default(), || control.closing.subscribe());
    let open = |number| Port::bind(connection, number, &lobby, closing());
    let iopub_port = open(connection.iopub_port).await?;
    let shell_port = open(connection.shell_port).await?;
    let control_port = open(connection.control_port).await?;
    let stdin_port = open(connection.stdin_port).await?;
    let heartbeat_port = open(connection.hb_port).await?;

    let (wire, iopub) = (Arc::new(Wire::new(&connection.key)), Arc::new(Iopub::new()));
    let starting = Broadcast::Status { execution_state: State::Starting };
    iopub.publish(&wire.broadcast(b"status", None, &starting));

    let mut tasks = JoinSet::new();
    tasks.spawn(iopub::serve(iopub_port, iopub.clone(), wire.clone()));
    tasks.spawn(async { drop(stdin_port.serve(SocketType::ROUTER, idle::ignore).await) });
    tasks.spawn(async { drop(heartbeat_port.serve(SocketType::ROUTER, idle::echo).await) });
    let mut route = |port| {
        let (replies, to_send) = mpsc::unbounded_channel();
        let (router, entrance) = Router::new(to_send);
        tasks.spawn(gate::serve(port, entrance, wire.clone()));
        (router, Channel { wire: wire.clone(), iopub: iopub.clone(), replies })
    };
    let (shell_router, on_shell) = route(shell_port);
    let (control_router, on_control) = route(control_port);

    let worker = shell::spawn(control.language, fonts, on_shell.clone(), control.interrupt.clone());
    let worker = worker.map_err(Error::System)?;
    let (urgent, control) = (control.clone(), control.clone());
    let handle_shell = decoding(on_shell, move |channel, request| {
        if request.is_urgent() { urgent.answer(channel, &request) } else { worker.queue(request) }
    });
    let handle_control =
        decoding(on_control, move |channel, request| control.answer(channel, &request));
    tasks.spawn(shell_router.serve(closing(), handle_shell));
    tasks.spawn(control_router.serve(closing(), handle_control));
    Ok(tasks)
}

fn decoding(channel: Channel, handle: impl Fn(&Channel, Request)) -> impl Fn(Frames) {
    move |frames| match channel.wire.decode(&frames) {
        Ok(request) => handle(&channel, request),
        Err(refusal) => log(format_args!("dropped a message, because {refusal}")),
    }
}
