//! The port on which every client hears the kernel's output.
//!
//! `zeromq`'s XPUB socket writes to its clients in turn, so one that stops reading would silence
//! the rest, and copies each message for each of them. Here they are written to separately.

use std::io;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bytes::Bytes;
use zeromq::SocketType;

use super::breach::Breach;
use super::lobby::Seat;
use super::port::Port;
use super::zmtp::{Link, Reader, Writer};
use crate::iopub::Iopub;
use crate::lock::lock;
use crate::protocol::{Broadcast, Wire};

/// How long the earliest output is kept for a first subscriber who is late.
const KEEP_EARLY_OUTPUT: Duration = Duration::from_secs(30);
const MOST_TOPICS: usize = 64;
/// A topic, and the byte before it.
const LONGEST_SUBSCRIPTION: usize = 256;

/// Serves subscribers until the kernel is closing, then lets them hear what is still queued.
pub(super) async fn serve(port: Port, iopub: Arc<Iopub>, wire: Arc<Wire>) {
    let early = iopub.clone();
    tokio::spawn(async move {
        tokio::time::sleep(KEEP_EARLY_OUTPUT).await;
        early.forget_early_output();
    });
    let output = iopub.clone();
    let talk = move |link: Link, seat: Seat| async move {
        let subscriber = Subscriber { writer: link.writer, wire, topics: Mutex::default() };
        seat.keep(subscriber.serve(link.reader, &output)).await
    };
    let mut subscribers = port.serve(SocketType::XPUB, talk).await;
    iopub.close();
    while subscribers.join_next().await.is_some() {}
}

struct Subscriber {
    writer: Writer,
    wire: Arc<Wire>,
    topics: Mutex<Vec<Bytes>>,
}

impl Subscriber {
    async fn serve(&self, mut reader: Reader, iopub: &Iopub) -> io::Result<()> {
        let first_topic = self.next_topic(&mut reader).await?;
        // Before the welcome, which promises that nothing later will be missed.
        let mut output = iopub.subscribe();
        let left_behind = output.left_behind();
        let send_output = async {
            self.welcome(&first_topic).await?;
            while let Some(frames) = output.recv().await {
                if frames.first().is_some_and(|topic| self.wants(topic)) {
                    self.writer.send(&frames).await?;
                }
            }
            Ok(())
        };
        let welcome_more = async {
            loop {
                self.welcome(&self.next_topic(&mut reader).await?).await?;
            }
        };
        tokio::select! {
            biased;
            () = left_behind => Err(Breach::LeftBehind.into()),
            ended = send_output => ended,
            ended = welcome_more => ended,
        }
    }

    /// Follows the peer's wishes until it adds a topic.
    async fn next_topic(&self, reader: &mut Reader) -> io::Result<Bytes> {
        let allow = |size| match size {
            ..=LONGEST_SUBSCRIPTION => Ok(()),
            _ => Err(Breach::TooLarge(LONGEST_SUBSCRIPTION)),
        };
        loop {
            let frames = reader.receive(allow).await?;
            let [wish] = &frames[..] else { continue };
            let mut topics = lock(&self.topics);
            match &wish[..] {
                [0, unwanted @ ..] => topics.retain(|topic| topic != unwanted),
                [1, wanted @ ..] => {
                    topics.retain(|topic| topic != wanted);
                    if topics.len() == MOST_TOPICS {
                        return Err(Breach::TooManyTopics(MOST_TOPICS).into());
                    }
                    topics.push(wish.slice(1..));
                    return Ok(wish.slice(1..));
                }
                _ => {}
            }
        }
    }

    async fn welcome(&self, topic: &[u8]) -> io::Result<()> {
        let message = Broadcast::Welcome { subscription: &String::from_utf8_lossy(topic) };
        self.writer.send(&self.wire.broadcast(topic, None, &message)).await
    }

    fn wants(&self, topic: &[u8]) -> bool {
        lock(&self.topics).iter().any(|start| topic.starts_with(start))
    }
}
