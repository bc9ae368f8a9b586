//! Whose TXOP has set each node's NAV. Such a NAV stops no answer to the holder's own frames.

use crate::backend::detailed::roster::NodeId;
use crate::wlan::Picoseconds;

pub struct Holders {
    /// By node.
    causes: Vec<NavCause>,
}

#[derive(Clone, Copy, Default)]
struct NavCause {
    /// Of the TXOP whose frame reserves the longest.
    holder: Option<NodeId>,
    /// The end of what all other frames have reserved.
    others_until: Picoseconds,
}

impl Holders {
    pub fn new(nodes: usize) -> Self {
        Self { causes: vec![NavCause::default(); nodes] }
    }

    /// A node whose NAV lasts to `nav_end` has overheard a frame of `holder`'s TXOP, or of none.
    pub fn note(&mut self, node: NodeId, holder: Option<NodeId>, until: Picoseconds, nav_end: Picoseconds) {
        let cause = &mut self.causes[node];
        // A CF-End or a lapse may have shortened the NAV.
        cause.others_until = cause.others_until.min(nav_end);
        if holder == cause.holder {
            return;
        }
        if until > nav_end {
            *cause = NavCause { holder, others_until: nav_end };
        } else {
            cause.others_until = cause.others_until.max(until);
        }
    }

    /// Whether nothing but that holder's TXOP keeps the node's NAV set.
    pub fn is_only_cause(&self, node: NodeId, holder: NodeId, now: Picoseconds) -> bool {
        let cause = &self.causes[node];
        cause.holder == Some(holder) && cause.others_until <= now
    }
}
