//! The signals on the air, and the order in which they end. It knows nothing of who hears them.

use crate::backend::detailed::agenda::{Agenda, Due};
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::signal::{Frame, Signal};
use crate::wlan::Picoseconds;

pub struct Air<const W: usize> {
    /// The nodes whose latest signal is still on the air.
    senders: NodeSet<W>,
    /// By sender. A signal stays here after its end, so that nobody needs a copy of it.
    latest: Vec<Entry>,
    /// Of the signals on the air.
    endings: Agenda,
    /// Since the run began. The count gives each its number.
    signals_begun: u64,
}

#[derive(Clone, Copy)]
struct Entry {
    signal: Signal,
    /// Its number and then its sender, so that signals which end together do so in the order that they began.
    rank: u64,
}

/// The bits of a rank that hold the sender.
const SENDER_BITS: u32 = 16;

impl<const W: usize> Air<W> {
    pub fn new(nodes: usize) -> Self {
        const { assert!(64 * W <= 1 << SENDER_BITS) };
        let latest = vec![Entry { signal: Signal::BLANK, rank: 0 }; nodes];
        Self { senders: NodeSet::NONE, latest, endings: Agenda::EMPTY, signals_begun: 0 }
    }

    pub fn senders(&self) -> &NodeSet<W> {
        &self.senders
    }

    /// It may have ended.
    pub fn latest_of(&self, node: NodeId) -> &Signal {
        &self.latest[node].signal
    }

    pub fn signal_of(&self, node: NodeId) -> Option<&Signal> {
        self.senders.contains(node).then(|| self.latest_of(node))
    }

    pub fn next_end(&self) -> Picoseconds {
        self.endings.next().time()
    }

    #[inline]
    pub fn add(&mut self, frame: &Frame, now: Picoseconds) {
        self.signals_begun += 1;
        let entry = &mut self.latest[frame.from];
        entry.signal = Signal { frame: *frame, start: now, end: now + frame.length, is_aborted: false };
        entry.rank = self.signals_begun << SENDER_BITS | frame.from as u64;
        self.endings.add(entry.ending());
        self.senders.insert(frame.from);
    }

    pub fn set_partner(&mut self, sender: NodeId, partner: NodeId) {
        self.latest[sender].signal.frame.partner = Some(partner);
    }

    /// Ends `sender`'s signal `now`, before its time.
    pub fn abort(&mut self, sender: NodeId, now: Picoseconds) {
        self.set_end(sender, now);
        self.latest[sender].signal.is_aborted = true;
    }

    /// Moves the end of `sender`'s signal to `time`.
    #[inline]
    pub fn set_end(&mut self, sender: NodeId, time: Picoseconds) {
        let entry = &mut self.latest[sender];
        self.endings.remove(entry.ending());
        entry.signal.end = time;
        self.endings.add(entry.ending());
    }

    /// Takes the next signal to end off the air, and returns its sender.
    #[inline]
    pub fn remove_next(&mut self) -> NodeId {
        let sender = (self.endings.next().rank() % (1 << SENDER_BITS)) as NodeId;
        self.endings.remove_next();
        self.senders.remove(sender);
        sender
    }
}

impl Entry {
    fn ending(&self) -> Due {
        Due::new(self.signal.end, self.rank)
    }
}
