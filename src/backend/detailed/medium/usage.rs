//! How long radios send and receive.

use crate::backend::detailed::node_set::NodeSet;
use crate::wlan::{Direction, Picoseconds};

/// Node-picoseconds, each by the `Direction` in which the nodes send: the stations' and the APs'.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub sending: [u128; 2],
    pub receiving: [u128; 2],
}

pub struct Stopwatch<const W: usize> {
    aps: NodeSet<W>,
    has_one_ap: bool,
    /// How many nodes send now, by `Direction`.
    senders: [u32; 2],
    counted_until: Picoseconds,
    usage: Usage,
}

impl<const W: usize> Stopwatch<W> {
    pub fn new(aps: NodeSet<W>) -> Self {
        Self { aps, has_one_ap: aps.count() == 1, senders: [0; 2], counted_until: 0, usage: Usage::default() }
    }

    pub fn add_sender(&mut self, direction: Direction) {
        self.senders[direction as usize] += 1;
    }

    pub fn remove_sender(&mut self, direction: Direction) {
        self.senders[direction as usize] -= 1;
    }

    /// Call before anything changes, with the nodes that have been `receiving` since the last call.
    #[inline]
    pub fn count(&mut self, now: Picoseconds, receiving: impl FnOnce() -> NodeSet<W>) {
        let elapsed = u128::from(now - std::mem::replace(&mut self.counted_until, now));
        if elapsed == 0 || self.senders == [0; 2] {
            return;
        }
        let receiving = receiving();
        // A lone AP needs no counting of bits.
        let aps = if self.has_one_ap { u32::from(receiving.contains(0)) } else { (receiving & self.aps).count() };
        let receivers = [receiving.count() - aps, aps];
        for (way, receivers) in receivers.into_iter().enumerate() {
            self.usage.sending[way] += elapsed * u128::from(self.senders[way]);
            self.usage.receiving[way] += elapsed * u128::from(receivers);
        }
    }

    pub fn take(&mut self) -> Usage {
        std::mem::take(&mut self.usage)
    }
}
