//! The heartbeat and stdin ports, which need nothing of the rest of the kernel.

use std::io;

use super::lobby::Seat;
use super::zmtp::Link;

/// The heartbeat. A peer that does not read its echo is not read either, so nothing piles up.
pub(super) async fn echo(mut link: Link, seat: Seat) -> io::Result<()> {
    seat.keep(async {
        loop {
            let ping = link.reader.receive(|size| seat.hold(size)).await?;
            link.writer.send(&ping).await?;
            seat.hold(0)?;
        }
    })
    .await
}

/// No language asks for input, but a connection that is not read is never seen to close.
pub(super) async fn ignore(mut link: Link, seat: Seat) -> io::Result<()> {
    seat.keep(async {
        loop {
            link.reader.receive(|size| seat.hold(size)).await?;
            seat.hold(0)?;
        }
    })
    .await
}
