//! One of the kernel's five ports: a task for each peer, which starts as a stranger.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio::task::JoinSet;
use zeromq::SocketType;

use super::connection::Connection;
use super::lobby::{Lobby, Seat};
use super::transport::Listener;
use super::zmtp::Link;
use crate::error::Error;
use crate::log::log;

/// Keeps a failure that lasts, such as having no descriptors left, from spinning.
const RETRY_AFTER: Duration = Duration::from_millis(10);

pub(super) struct Port {
    listener: Listener,
    number: u16,
    lobby: Arc<Lobby>,
    closing: watch::Receiver<bool>,
}

impl Port {
    pub(super) async fn bind(
        connection: &Connection,
        number: u16,
        lobby: &Arc<Lobby>,
        closing: watch::Receiver<bool>,
    ) -> Result<Self, Error> {
        let endpoint = connection.endpoint(number);
        let listener = Listener::bind(&endpoint).await.map_err(|error| Error::Listen {
            address: endpoint.to_string(),
            reason: error.to_string(),
        })?;
        Ok(Self { listener, number, lobby: lobby.clone(), closing })
    }

    /// Greets each peer as a socket of this `kind`, and has `talk` do the rest. When the kernel is
    /// closing, returns the peers' tasks, which end if they are dropped.
    pub(super) async fn serve<Talk>(
        mut self,
        kind: SocketType,
        talk: impl FnOnce(Link, Seat) -> Talk + Clone + Send + 'static,
    ) -> JoinSet<()>
    where
        Talk: Future<Output = io::Result<()>> + Send,
    {
        let mut peers = JoinSet::new();
        loop {
            let accepted = tokio::select! {
                biased;
                _ = self.closing.changed() => return peers,
                Some(_) = peers.join_next() => continue,
                accepted = self.listener.accept() => accepted,
            };
            let Ok(stream) = accepted else {
                tokio::time::sleep(RETRY_AFTER).await;
                continue;
            };
            let (seat, talk, port) = (self.lobby.enter(self.number), talk.clone(), self.number);
            let visit = async move {
                let link = seat.keep(Link::open(stream, kind, b"")).await?;
                seat.sit();
                talk(link, seat).await
            };
            peers.spawn(async move { report(port, visit.await) });
            // Those already here go on before the next comes in, perhaps to take their place.
            tokio::task::yield_now().await;
        }
    }
}

/// A peer that merely leaves is not news.
fn report(port: u16, ended: io::Result<()>) {
    if let Err(error) = ended
        && let Some(breach) = error.get_ref()
    {
        log(format_args!("closed a connection to port {port}, because {breach}"));
    }
}
