//! What each node has sensed since its last draw, for a rule that uses `idle_slots`.

use crate::backend::detailed::roster::NodeId;

pub struct IdleRuns {
    /// By node.
    sensed: Vec<Sensed>,
}

#[derive(Clone, Copy, Default)]
struct Sensed {
    idle_slots: u64,
    busy_periods: u64,
}

impl IdleRuns {
    pub fn new(nodes: usize) -> Self {
        Self { sensed: vec![Sensed::default(); nodes] }
    }

    /// A busy period has begun after so many idle slots.
    pub fn add(&mut self, node: NodeId, idle_slots: u64) {
        self.sensed[node].idle_slots += idle_slots;
        self.sensed[node].busy_periods += 1;
    }

    pub fn mean(&self, node: NodeId) -> f64 {
        let Sensed { idle_slots, busy_periods } = self.sensed[node];
        idle_slots as f64 / busy_periods.max(1) as f64
    }

    pub fn forget(&mut self, node: NodeId) {
        self.sensed[node] = Sensed::default();
    }
}
