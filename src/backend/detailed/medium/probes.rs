//! What the addressee of each traced signal meets, whether it locks on that signal or not.

use super::lock::{Lock, Step};
use super::receivers::Receivers;
use crate::backend::detailed::node_set::OCTET;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::Frame;
use crate::wlan::Picoseconds;

#[derive(Default)]
pub struct Probes(Vec<Probe>);

pub struct Probe {
    sender: NodeId,
    addressee: NodeId,
    signal: Power,
    steps: Vec<Step>,
}

impl Probes {
    /// `signal` is the frame's power at its addressee.
    pub fn add(&mut self, frame: &Frame, signal: Power) {
        self.0.push(Probe { sender: frame.from, addressee: frame.to, signal, steps: Vec::new() });
    }

    /// Call whenever the powers have changed.
    #[inline]
    pub fn note(&mut self, receivers: &Receivers, now: Picoseconds) {
        for probe in &mut self.0 {
            let total = receivers.total_at(probe.addressee);
            probe.steps.push(Step { time: now, totals: [total; OCTET] });
        }
    }

    #[inline]
    pub fn take(&mut self, sender: NodeId) -> Option<Probe> {
        let place = self.0.iter().position(|probe| probe.sender == sender)?;
        Some(self.0.swap_remove(place))
    }
}

impl Probe {
    pub fn as_lock(&self) -> Lock<'_> {
        Lock::new(self.signal, &self.steps, 0)
    }
}
