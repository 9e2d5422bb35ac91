//! Printed text, sent as it comes but within the limits of Jupyter's server, which throws away
//! what passes 3,000 messages or 3 MB in any three seconds.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::channel::Channel;
use crate::interrupt::Watch;
use crate::lock::lock;
use crate::protocol::{Broadcast, Request, Stream};

/// The longest that text waits for more to join it.
const BATCH_TIME: Duration = Duration::from_millis(50);
/// Text is paced in chunks of this many bytes of JSON.
const CHUNK_BYTES: usize = 64 * 1024;
const CHUNKS_IN_WINDOW: usize = 36;
const WINDOW: Duration = Duration::from_millis(3300);
const CHECK_INTERRUPT_EVERY: Duration = Duration::from_millis(10);

pub(super) struct Printer {
    channel: Channel,
    request: Request,
    watch: Watch,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    unsent: String,
    timer_is_set: bool,
    bytes_in_chunk: usize,
    chunk_times: VecDeque<Instant>,
}

impl Printer {
    pub(super) fn new(channel: &Channel, request: &Request, watch: &Watch) -> Arc<Self> {
        let (channel, request, watch) = (channel.clone(), request.clone(), watch.clone());
        Arc::new(Self { channel, request, watch, state: Mutex::default() })
    }

    /// Holds the program up if it prints faster than Jupyter allows.
    pub(super) fn print(self: &Arc<Self>, mut text: &str) {
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.floor_char_boundary(CHUNK_BYTES / 8));
            text = rest;
            let Some(resume) = self.add(piece) else { continue };
            while Instant::now() < resume {
                if self.watch.is_raised() {
                    return;
                }
                std::thread::sleep(CHECK_INTERRUPT_EVERY);
            }
        }
    }

    pub(super) fn flush(&self) {
        self.send(&mut lock(&self.state));
    }

    /// Returns when printing may go on, if that may not be at once.
    fn add(self: &Arc<Self>, piece: &str) -> Option<Instant> {
        let mut state = lock(&self.state);
        state.unsent.push_str(piece);
        state.bytes_in_chunk += piece.bytes().map(length_in_json).sum::<usize>();
        if state.bytes_in_chunk < CHUNK_BYTES {
            if !std::mem::replace(&mut state.timer_is_set, true) {
                tokio::spawn(self.clone().flush_soon());
            }
            return None;
        }
        state.bytes_in_chunk -= CHUNK_BYTES;
        self.send(&mut state);
        state.chunk_times.push_back(Instant::now());
        let window_is_full = state.chunk_times.len() >= CHUNKS_IN_WINDOW;
        state.chunk_times.pop_front_if(|_| window_is_full).map(|oldest| oldest + WINDOW)
    }

    async fn flush_soon(self: Arc<Self>) {
        tokio::time::sleep(BATCH_TIME).await;
        let mut state = lock(&self.state);
        state.timer_is_set = false;
        self.send(&mut state);
    }

    fn send(&self, state: &mut State) {
        if !state.unsent.is_empty() {
            let message = Broadcast::Stream { name: Stream::Stdout, text: &state.unsent };
            self.channel.publish(&self.request, &message);
            state.unsent.clear();
        }
    }
}

fn length_in_json(byte: u8) -> usize {
    match byte {
        b'"' | b'\\' | b'\n' | b'\r' | b'\t' => 2,
        ..b' ' => 6,
        _ => 1,
    }
}
