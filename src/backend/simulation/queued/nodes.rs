//! The queues as the nodes of one cell see them.

use crate::backend::shared::queues::Buffers;
use crate::backend::shared::run::AP;
use crate::wlan::Direction;

/// The direction in which `node` sends.
pub fn direction_of(node: usize) -> Direction {
    if node == AP { Direction::Downlink } else { Direction::Uplink }
}

impl Buffers {
    pub(super) fn holds_frame(&self, node: usize) -> bool {
        if node == AP { self.downlink.holds_any() } else { self.uplink.holds_for(node - 1) }
    }

    /// Lets the next frame arrive. Returns its node if that was empty.
    pub(super) fn admit(&mut self) -> Option<usize> {
        if self.next_direction() == Direction::Uplink {
            let (station, was_empty) = self.uplink.admit();
            return was_empty.then_some(station + 1);
        }
        let was_empty = !self.downlink.holds_any();
        self.downlink.admit();
        was_empty.then_some(AP)
    }
}
