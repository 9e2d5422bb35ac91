//! The ports that take requests. A peer reaches the router only once it has shown the key, so a
//! stranger can neither harm `zeromq` nor take a client's replies by borrowing its identity.

use std::io;
use std::sync::Arc;

use zeromq::SocketType;

use super::breach::Breach;
use super::lobby::Seat;
use super::port::Port;
use super::router::Entrance;
use super::zmtp::{Link, Reader, Writer};
use crate::log::log;
use crate::protocol::{Frames, Wire};

/// For a client that has the key.
const LARGEST_MESSAGE: usize = 256 << 20;

/// Serves clients until the kernel is closing, then lets their last replies through.
pub(super) async fn serve(port: Port, entrance: Entrance, wire: Arc<Wire>) {
    let talk = move |link, seat| async move { visit(link, seat, &entrance, &wire).await };
    let mut peers = port.serve(SocketType::ROUTER, talk).await;
    while peers.join_next().await.is_some() {}
}

async fn visit(mut client: Link, seat: Seat, entrance: &Entrance, wire: &Wire) -> io::Result<()> {
    let request = tokio::select! {
        request = seat.keep(first_request(&mut client.reader, &seat, wire)) => request?,
        () = entrance.closed() => return Ok(()),
    };
    drop(seat);
    let router = entrance.connect(&client.identity).await?;
    router.writer.send(&request).await?;
    drop(request);
    tokio::select! {
        ended = relay(client.reader, router.writer, LARGEST_MESSAGE) => ended,
        ended = relay(router.reader, client.writer, usize::MAX) => ended,
    }
}

async fn first_request(reader: &mut Reader, seat: &Seat, wire: &Wire) -> io::Result<Frames> {
    loop {
        let frames = reader.receive(|size| seat.hold(size)).await?;
        match wire.proves_key(&frames) {
            Ok(()) => return Ok(frames),
            Err(refusal) => log(format_args!("dropped a message, because {refusal}")),
        }
        seat.hold(0)?;
    }
}

async fn relay(mut from: Reader, to: Writer, largest: usize) -> io::Result<()> {
    let allow = |size| if size > largest { Err(Breach::TooLarge(largest)) } else { Ok(()) };
    loop {
        to.send(&from.receive(allow).await?).await?;
    }
}
