//! The room that is shared by strangers: peers that have not shown the key.
//!
//! A real client is a stranger too until it signs a request, and for ever on the output and
//! heartbeat ports, where nothing is signed. So a full lobby never refuses a newcomer, which would
//! let others keep the client out, and never turns out the earliest, among whom it most likely is.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Mutex};

use tokio::sync::Notify;

use super::breach::Breach;
use crate::lock::lock;

/// On each port, peers in mid-handshake.
const MOST_ARRIVING: usize = 32;
/// On each port, strangers after their handshake.
const MOST_SEATED: usize = 64;
/// Leaves descriptors for real clients even on macOS, which allows a process 256.
const MOST_IN_ALL: usize = 200;
/// A message of this size needs none of the shared room.
const SMALL: usize = 64 << 10;
/// Room for all the strangers' larger messages together.
const SHARED_BYTES: usize = 32 << 20;

#[derive(Default)]
pub(super) struct Lobby {
    /// In the order in which they arrived, or were seated.
    strangers: Mutex<Vec<Stranger>>,
}

/// A stranger's place, which is given up when this is dropped.
pub(super) struct Seat {
    lobby: Arc<Lobby>,
    turned_out: Arc<Notify>,
}

struct Stranger {
    port: u16,
    is_seated: bool,
    shared_bytes: usize,
    turned_out: Arc<Notify>,
}

impl Lobby {
    pub(super) fn enter(self: &Arc<Self>, port: u16) -> Seat {
        let turned_out = Arc::<Notify>::default();
        let seat = Seat { lobby: self.clone(), turned_out: turned_out.clone() };
        let stranger = Stranger { port, is_seated: false, shared_bytes: 0, turned_out };
        join(&mut lock(&self.strangers), stranger);
        seat
    }
}

impl Seat {
    /// Does `work`, unless the stranger is turned out first.
    pub(super) async fn keep<T>(&self, work: impl Future<Output = io::Result<T>>) -> io::Result<T> {
        tokio::select! {
            biased;
            () = self.turned_out.notified() => Err(Breach::Displaced.into()),
            result = work => result,
        }
    }

    /// The handshake is over.
    pub(super) fn sit(&self) {
        let mut strangers = lock(&self.lobby.strangers);
        if let Some(index) = strangers.iter().position(|stranger| self.is(stranger)) {
            let stranger = Stranger { is_seated: true, ..strangers.remove(index) };
            join(&mut strangers, stranger);
        }
    }

    /// Makes room for a message of `size` bytes in place of the stranger's last one, at the cost of
    /// whoever else holds most.
    pub(super) fn hold(&self, size: usize) -> Result<(), Breach> {
        if size > SHARED_BYTES {
            return Err(Breach::TooLarge(SHARED_BYTES));
        }
        let mut strangers = lock(&self.lobby.strangers);
        let own = strangers.iter_mut().find(|stranger| self.is(stranger));
        own.ok_or(Breach::Displaced)?.shared_bytes = size.saturating_sub(SMALL);
        while size > SMALL
            && strangers.iter().map(|stranger| stranger.shared_bytes).sum::<usize>() > SHARED_BYTES
        {
            let others = (0..strangers.len()).filter(|&index| !self.is(&strangers[index]));
            let Some(largest) = others.max_by_key(|&index| strangers[index].shared_bytes) else {
                break;
            };
            strangers.remove(largest).turned_out.notify_one();
        }
        Ok(())
    }

    fn is(&self, stranger: &Stranger) -> bool {
        Arc::ptr_eq(&self.turned_out, &stranger.turned_out)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        lock(&self.lobby.strangers).retain(|stranger| !self.is(stranger));
    }
}

fn join(strangers: &mut Vec<Stranger>, newcomer: Stranger) {
    let mut groups = BTreeMap::<(u16, bool), Vec<usize>>::new();
    for (index, stranger) in strangers.iter().enumerate() {
        groups.entry((stranger.port, stranger.is_seated)).or_default().push(index);
    }
    let most = if newcomer.is_seated { MOST_SEATED } else { MOST_ARRIVING };
    let mut crowded = groups.get(&(newcomer.port, newcomer.is_seated));
    crowded = crowded.filter(|group| group.len() == most);
    if crowded.is_none() && strangers.len() == MOST_IN_ALL {
        crowded = groups.values().max_by_key(|group| group.len());
    }
    if let Some(group) = crowded {
        // The slowest to shake hands, or else the first after the earlier half.
        let place = if strangers[group[0]].is_seated { group.len() / 2 } else { 0 };
        strangers.remove(group[place]).turned_out.notify_one();
    }
    strangers.push(newcomer);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seated(lobby: &Arc<Lobby>, port: u16) -> Seat {
        let seat = lobby.enter(port);
        seat.sit();
        seat
    }

    fn present(seats: &[Seat]) -> Vec<usize> {
        let is_present = |seat: &Seat| lock(&seat.lobby.strangers).iter().any(|one| seat.is(one));
        (0..seats.len()).filter(|&index| is_present(&seats[index])).collect()
    }

    #[test]
    fn a_crowd_leaves_the_earliest_and_the_latest() {
        let lobby = Arc::default();
        let elsewhere: Vec<Seat> = (0..64).map(|_| seated(&lobby, 2)).collect();
        let crowd: Vec<Seat> = (0..200).map(|_| seated(&lobby, 1)).collect();
        let silent: Vec<Seat> = (0..200).map(|_| lobby.enter(1)).collect();
        assert_eq!(present(&crowd), Vec::from_iter((0..32).chain(168..200)));
        assert_eq!(present(&silent), Vec::from_iter(168..200));
        assert_eq!(present(&elsewhere).len(), 64);
    }

    #[test]
    fn crowds_on_every_port_leave_the_earliest_on_each() {
        let lobby = Arc::default();
        let crowd: Vec<Seat> = (0..1000).map(|index| seated(&lobby, index % 5)).collect();
        let present = present(&crowd);
        assert_eq!((present.len(), present.last()), (MOST_IN_ALL, Some(&999)));
        assert_eq!(present[..50], Vec::from_iter(0..50));
    }

    #[test]
    fn a_large_message_displaces_only_the_largest() {
        let lobby = Arc::default();
        let seats: Vec<Seat> = (0..4).map(|port| seated(&lobby, port)).collect();
        for (seat, size) in seats.iter().zip([SMALL, 20 << 20, 10 << 20, 20 << 20]) {
            assert_eq!(seat.hold(size), Ok(()));
        }
        assert_eq!(present(&seats), [0, 2, 3]);
        assert_eq!(seats[1].hold(1), Err(Breach::Displaced));
        assert_eq!(seats[2].hold(SHARED_BYTES), Ok(()));
        assert_eq!(present(&seats), [0, 2]);
        assert_eq!(seats[0].hold(SHARED_BYTES + 1), Err(Breach::TooLarge(SHARED_BYTES)));
    }
}
