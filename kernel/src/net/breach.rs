//! Why the kernel hung up on a peer.

use std::io;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Breach {
    #[error("it does not speak ZMTP 3 without encryption")]
    NotZmtp,
    #[error("it sent more than {0} bytes at once")]
    TooLarge(usize),
    #[error("it sent a message of more than {0} frames")]
    TooManyFrames(usize),
    #[error("it subscribed to more than {0} topics")]
    TooManyTopics(usize),
    #[error("it fell too far behind the output")]
    LeftBehind,
    #[error("it had not shown the key, and others needed its place")]
    Displaced,
}

impl From<Breach> for io::Error {
    fn from(breach: Breach) -> Self {
        Self::other(breach)
    }
}
