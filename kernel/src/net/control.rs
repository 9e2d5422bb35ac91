//! The requests that are answered even while a cell runs.

use std::io;
use std::sync::Arc;

use nini_engine::Language;
use tokio::sync::watch;

use crate::channel::Channel;
use crate::interrupt::Interrupt;
use crate::protocol::{Broadcast, Call, Reply, Request};

#[derive(Clone)]
pub(super) struct Control {
    pub(super) language: &'static dyn Language,
    pub(super) interrupt: Arc<Interrupt>,
    pub(super) closing: watch::Sender<bool>,
}

impl Control {
    pub(super) fn answer(&self, channel: &Channel, request: &Request) {
        let mut is_last = false;
        channel.answer(request, || match request.call().ok()? {
            Call::KernelInfo => Some(Reply::kernel_info(self.language)),
            Call::Interrupt => {
                self.interrupt.raise();
                Some(Reply::Interrupted)
            }
            Call::Shutdown(shutdown) => {
                let reply = Reply::ShuttingDown { restart: shutdown.restart };
                channel.publish(request, &Broadcast::Shutdown(&reply));
                is_last = true;
                Some(reply)
            }
            _ => None,
        });
        if is_last {
            self.shut_down();
        }
    }

    pub(super) fn shut_down(&self) {
        self.interrupt.raise();
        self.closing.send_replace(true);
    }

    /// From now on Ctrl-C interrupts the cell, and does not end the process.
    pub(super) fn catch_signals(&self) -> io::Result<()> {
        #[cfg(unix)]
        let mut signals =
            tokio::signal::unix::signal(tokio::signal::unix::SignalKind::interrupt())?;
        #[cfg(windows)]
        let mut signals = tokio::signal::windows::ctrl_c()?;
        let interrupt = self.interrupt.clone();
        tokio::spawn(async move {
            while signals.recv().await.is_some() {
                interrupt.raise();
            }
        });
        Ok(())
    }
}
