//! How an exchange ended for the node that sent its data.

use super::roster::{Flow, NodeId, RateId};
use super::signal::Mode;
use crate::wlan::Reception;

#[derive(Clone, Copy)]
pub struct Outcome {
    pub node: NodeId,
    pub flow: Flow,
    /// The frames that it sent, or meant to send. A request for a block ACK has none.
    pub frame_count: u32,
    /// Whether they went on the air whole, so that some may have arrived.
    pub was_sent: bool,
    /// `None` unless its data went on the air, if only in part.
    pub data: Option<SentData>,
    /// Whether it sent because another node did, and not because it had won the channel.
    pub is_reply: bool,
    /// `Received` only if it was acknowledged.
    pub reception: Reception,
}

#[derive(Clone, Copy)]
pub struct SentData {
    pub rate: RateId,
    /// What that was chosen for, and what came.
    pub expected: Mode,
    pub actual: Mode,
}

/// What an outcome did to the node's queue.
#[derive(Clone, Copy)]
pub struct Settlement {
    /// Transmissions that were acknowledged, and that were given up. An aggregate under one header is one, and so is
    /// each subframe of an A-MPDU.
    pub acknowledged: u32,
    pub dropped: u32,
    /// Whether it has dropped one that had arrived, and whose ACKs were lost.
    pub has_dropped_arrived: bool,
    /// The failures in a row up to this outcome, itself included.
    pub retries: u32,
}

impl Outcome {
    pub fn is_acknowledged(&self) -> bool {
        self.reception == Reception::Received
    }
}
