//! ZeroMQ's framing (ZMTP 3), read with limits.
//!
//! `zeromq` reserves whatever length a frame claims, keeps any number of frames, and hangs up on a
//! heartbeat. So a peer's bytes are read here first.

use std::io;
use std::sync::Arc;

use bytes::{Buf, BufMut, Bytes};
use tokio::io::{AsyncReadExt, AsyncWriteExt, BufReader, ReadHalf, WriteHalf};
use tokio::sync::Mutex;
use zeromq::SocketType;

use super::breach::Breach;
use super::transport::Stream;
use crate::protocol::Frames;

const MOST_FRAMES: usize = 1000;
const LONGEST_COMMAND: usize = 4096;
/// Small frames are copied together up to this size, to be written at once. Large ones never are.
const GATHERED: usize = 4096;

// The flags before each frame.
const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

// A command starts with its name, after the length of that.
const READY: &[u8] = b"\x05READY";
const PING: &[u8] = b"\x04PING";
const PONG: &[u8] = b"\x04PONG";

/// A connection whose handshake is over.
pub(super) struct Link {
    pub(super) reader: Reader,
    pub(super) writer: Writer,
    /// What the other end calls itself. It may be empty.
    pub(super) identity: Bytes,
}

pub(super) struct Reader {
    stream: BufReader<ReadHalf<Stream>>,
    /// For answering heartbeats.
    writer: Writer,
}

#[derive(Clone)]
pub(super) struct Writer(Arc<Mutex<WriteHalf<Stream>>>);

impl Link {
    /// Shakes hands as a socket of this `kind` and `identity`.
    pub(super) async fn open(
        stream: Stream,
        kind: SocketType,
        identity: &[u8],
    ) -> io::Result<Self> {
        let (incoming, outgoing) = tokio::io::split(stream);
        let writer = Writer(Arc::new(Mutex::new(outgoing)));
        let mut reader = Reader { stream: BufReader::new(incoming), writer: writer.clone() };
        writer.greet().await?;
        reader.greeting().await?;
        writer.command(&ready(kind, identity)).await?;
        let identity = reader.ready().await?;
        Ok(Self { reader, writer, identity })
    }
}

impl Reader {
    /// The next message. Before each frame is read, `allow` is asked about the size so far.
    pub(super) async fn receive(
        &mut self,
        allow: impl Fn(usize) -> Result<(), Breach>,
    ) -> io::Result<Frames> {
        let (mut frames, mut size) = (Frames::new(), 0_usize);
        loop {
            let (flags, length) = self.frame_start().await?;
            if flags & COMMAND != 0 {
                let command = self.command(length).await?;
                self.answer(&command).await?;
                continue;
            }
            if frames.len() == MOST_FRAMES {
                return Err(Breach::TooManyFrames(MOST_FRAMES).into());
            }
            size = size.saturating_add(length);
            allow(size)?;
            frames.push(self.body(length).await?);
            if flags & MORE == 0 {
                return Ok(frames);
            }
        }
    }

    async fn greeting(&mut self) -> io::Result<()> {
        let mut greeting = [0; 64];
        self.stream.read_exact(&mut greeting).await?;
        let is_signed = greeting[0] == 0xff && greeting[9] == 0x7f;
        if !is_signed || greeting[10] < 3 || !greeting[12..].starts_with(b"NULL\0") {
            return Err(Breach::NotZmtp.into());
        }
        Ok(())
    }

    /// The other end's identity.
    async fn ready(&mut self) -> io::Result<Bytes> {
        let (flags, length) = self.frame_start().await?;
        if flags & COMMAND == 0 {
            return Err(Breach::NotZmtp.into());
        }
        let command = self.command(length).await?;
        let identity = command.strip_prefix(READY).and_then(identity_among);
        Ok(Bytes::copy_from_slice(identity.ok_or(Breach::NotZmtp)?))
    }

    async fn answer(&self, command: &[u8]) -> io::Result<()> {
        match command.strip_prefix(PING) {
            Some([_, _time_to_live, context @ ..]) => {
                self.writer.command(&[PONG, context].concat()).await
            }
            _ => Ok(()),
        }
    }

    async fn frame_start(&mut self) -> io::Result<(u8, usize)> {
        // Buffered bytes never make a task wait, so a flood would keep the thread to itself.
        tokio::task::coop::consume_budget().await;
        let flags = self.stream.read_u8().await?;
        let length = match flags & LONG {
            0 => self.stream.read_u8().await?.into(),
            _ => self.stream.read_u64().await?,
        };
        Ok((flags, usize::try_from(length).unwrap_or(usize::MAX)))
    }

    async fn command(&mut self, length: usize) -> io::Result<Bytes> {
        if length > LONGEST_COMMAND {
            return Err(Breach::TooLarge(LONGEST_COMMAND).into());
        }
        self.body(length).await
    }

    async fn body(&mut self, length: usize) -> io::Result<Bytes> {
        let mut body = Vec::new();
        body.try_reserve_exact(length)?;
        while body.len() < length {
            let rest = length - body.len();
            if self.stream.read_buf(&mut (&mut body).limit(rest)).await? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        Ok(body.into())
    }
}

impl Writer {
    pub(super) async fn send(&self, frames: &[Bytes]) -> io::Result<()> {
        let mut stream = self.0.lock().await;
        let mut gathered = Vec::with_capacity(GATHERED);
        for (index, frame) in frames.iter().enumerate() {
            let flags = if index + 1 < frames.len() { MORE } else { 0 };
            start_frame(&mut gathered, flags, frame.len());
            if gathered.len() + frame.len() <= GATHERED {
                gathered.extend_from_slice(frame);
            } else {
                stream.write_all_buf(&mut Buf::chain(&gathered[..], &frame[..])).await?;
                gathered.clear();
            }
        }
        stream.write_all(&gathered).await
    }

    /// As version 3.0, whose subscriptions are plain messages.
    async fn greet(&self) -> io::Result<()> {
        let mut greeting = [0; 64];
        (greeting[0], greeting[9], greeting[10]) = (0xff, 0x7f, 3);
        greeting[12..16].copy_from_slice(b"NULL");
        self.0.lock().await.write_all(&greeting).await
    }

    async fn command(&self, command: &[u8]) -> io::Result<()> {
        let mut frame = Vec::new();
        start_frame(&mut frame, COMMAND, command.len());
        frame.extend_from_slice(command);
        self.0.lock().await.write_all(&frame).await
    }
}

fn start_frame(bytes: &mut Vec<u8>, flags: u8, length: usize) {
    if let Ok(length) = u8::try_from(length) {
        bytes.extend_from_slice(&[flags, length]);
    } else {
        bytes.push(flags | LONG);
        bytes.put_u64(length as u64);
    }
}

fn ready(kind: SocketType, identity: &[u8]) -> Vec<u8> {
    let mut command = READY.to_vec();
    for (name, value) in [("Socket-Type", kind.as_str().as_bytes()), ("Identity", identity)] {
        if !value.is_empty() {
            command.put_u8(name.len() as u8);
            command.put_slice(name.as_bytes());
            command.put_u32(value.len() as u32);
            command.put_slice(value);
        }
    }
    command
}

/// Empty if there is none, and `None` if the properties are cut short.
fn identity_among(mut properties: &[u8]) -> Option<&[u8]> {
    while let Ok(length) = properties.try_get_u8() {
        let name = properties.split_off(..usize::from(length))?;
        let length = properties.try_get_u32().ok()?;
        let value = properties.split_off(..length as usize)?;
        if name.eq_ignore_ascii_case(b"Identity") {
            return Some(value);
        }
    }
    Some(&[])
}

#[cfg(test)]
mod tests;
