//! The signals on the air, and the order in which they end. It knows nothing of who hears them.

use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::signal::Signal;
use crate::wlan::{NEVER, Picoseconds};

pub struct Air {
    /// By sender.
    signals: Vec<Option<Signal>>,
    /// From the last to the next, so that the next is cheap to take.
    endings: Vec<Ending>,
    signals_begun: u64,
}

/// Signals that end together do so in the order that they began.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ending {
    time: Picoseconds,
    number: u64,
    sender: NodeId,
}

impl Air {
    pub fn new(nodes: usize) -> Self {
        Self { signals: vec![None; nodes], endings: Vec::new(), signals_begun: 0 }
    }

    pub fn signal_of(&self, node: NodeId) -> Option<&Signal> {
        self.signals[node].as_ref()
    }

    #[inline]
    pub fn signals(&self) -> impl Iterator<Item = &Signal> {
        self.endings.iter().filter_map(|ending| self.signal_of(ending.sender))
    }

    pub fn next_end(&self) -> Picoseconds {
        self.endings.last().map_or(NEVER, |ending| ending.time)
    }

    #[inline]
    pub fn add(&mut self, signal: Signal) {
        self.signals_begun += 1;
        self.insert(Ending { time: signal.end, number: self.signals_begun, sender: signal.frame.from });
        self.signals[signal.frame.from] = Some(signal);
    }

    #[inline]
    pub fn set_partner(&mut self, sender: NodeId, partner: NodeId) {
        if let Some(signal) = &mut self.signals[sender] {
            signal.frame.partner = Some(partner);
        }
    }

    /// Ends `sender`'s signal `now`, before its time.
    pub fn abort(&mut self, sender: NodeId, now: Picoseconds) {
        self.set_end(sender, now);
        if let Some(signal) = &mut self.signals[sender] {
            signal.is_aborted = true;
        }
    }

    /// Moves the end of `sender`'s signal to `time`.
    #[inline]
    pub fn set_end(&mut self, sender: NodeId, time: Picoseconds) {
        let Some(signal) = self.signals[sender].as_mut().filter(|signal| signal.end != time) else { return };
        signal.end = time;
        if let Some(place) = self.endings.iter().position(|ending| ending.sender == sender) {
            let ending = self.endings.remove(place);
            self.insert(Ending { time, ..ending });
        }
    }

    /// The next signal to end, if it does so `now`.
    #[inline]
    pub fn next_to_end(&self, now: Picoseconds) -> Option<&Signal> {
        self.signal_of(self.endings.last().filter(|ending| ending.time == now)?.sender)
    }

    #[inline]
    pub fn remove_next(&mut self) {
        if let Some(ending) = self.endings.pop() {
            self.signals[ending.sender] = None;
        }
    }

    #[inline(always)]
    fn insert(&mut self, ending: Ending) {
        // Mostly one or two signals are on the air, and those are sorted without a call to move memory.
        match self.endings[..] {
            [] => self.endings.push(ending),
            [only] => {
                self.endings[0] = only.max(ending);
                self.endings.push(only.min(ending));
            }
            _ => self.endings.insert(self.endings.partition_point(|other| *other > ending), ending),
        }
    }
}
