//! The backoff counters of nodes that may have nothing to send.
//!
//! A counter is the number of the idle slot in which it ends, so counting down touches no node. Only those
//! that hold a frame are on the wheel.

use crate::backend::simulation::schedule::Schedule;
use crate::wlan::Scenario;

pub struct Contention {
    /// Idle slots since the start.
    slots: u64,
    ends_at: Vec<u64>,
    schedule: Schedule,
    contenders: usize,
}

impl Contention {
    pub fn new(scenario: &Scenario) -> Self {
        Self { slots: 0, ends_at: vec![0; scenario.nodes as usize], schedule: Schedule::new(scenario), contenders: 0 }
    }

    pub fn counter(&self, node: usize) -> u64 {
        self.ends_at[node].saturating_sub(self.slots)
    }

    /// For a node that is not contending.
    pub fn set_counter(&mut self, node: usize, counter: u32) {
        self.ends_at[node] = self.slots + u64::from(counter);
    }

    /// The node holds a frame, and sends it when its counter ends.
    pub fn join(&mut self, node: usize) {
        self.schedule.insert(node, self.counter(node) as u32);
        self.contenders += 1;
    }

    pub fn leave(&mut self, node: usize) {
        self.schedule.remove(node);
        self.contenders -= 1;
    }

    pub fn slots_to_next(&self) -> Option<u64> {
        (self.contenders > 0).then(|| self.schedule.slots_to_next())
    }

    pub fn count_down(&mut self, idle_slots: u64) {
        self.slots += idle_slots;
        self.schedule.advance(idle_slots);
    }

    /// Moves the contenders whose counter is 0 into `senders`, in node order.
    pub fn take_senders(&mut self, senders: &mut Vec<usize>) {
        self.schedule.take_due(senders);
        self.contenders -= senders.len();
    }
}
