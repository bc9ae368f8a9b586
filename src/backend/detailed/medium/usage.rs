//! How long radios send and receive.

use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::signal::Signal;
use crate::wlan::{Direction, Picoseconds};

/// Node-picoseconds, each by the `Direction` in which the nodes send: the stations' and the APs'.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub sending: [u128; 2],
    pub receiving: [u128; 2],
}

pub struct Stopwatch<const W: usize> {
    aps: NodeSet<W>,
    /// It is then node 0.
    has_one_ap: bool,
    /// When `usage` was last taken.
    started: Picoseconds,
    /// Of the time spent receiving.
    counted_until: Picoseconds,
    usage: Usage,
}

impl<const W: usize> Stopwatch<W> {
    pub fn new(aps: NodeSet<W>) -> Self {
        Self { aps, has_one_ap: aps.count() == 1, started: 0, counted_until: 0, usage: Usage::default() }
    }

    /// Call when the signal ends, and before a `take` while it lasts.
    #[inline]
    pub fn count_sending(&mut self, signal: &Signal, now: Picoseconds) {
        let direction = if self.aps.contains(signal.frame.from) { Direction::Downlink } else { Direction::Uplink };
        self.usage.sending[direction as usize] += u128::from(now - signal.start.max(self.started));
    }

    /// Call before anything changes, with the nodes that have been `receiving` since the last call.
    #[inline]
    pub fn count_receiving(&mut self, now: Picoseconds, senders: &NodeSet<W>, receiving: impl FnOnce() -> NodeSet<W>) {
        let elapsed = u128::from(now - std::mem::replace(&mut self.counted_until, now));
        if elapsed == 0 || senders.is_empty() {
            return;
        }
        let receiving = receiving();
        // A lone AP needs no counting of bits.
        let aps = if self.has_one_ap { u32::from(receiving.contains(0)) } else { (receiving & self.aps).count() };
        self.usage.receiving[Direction::Uplink as usize] += elapsed * u128::from(receiving.count() - aps);
        self.usage.receiving[Direction::Downlink as usize] += elapsed * u128::from(aps);
    }

    pub fn take(&mut self, now: Picoseconds) -> Usage {
        self.started = now;
        std::mem::take(&mut self.usage)
    }
}
