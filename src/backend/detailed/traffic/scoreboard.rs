//! The frames of one queue that have been in an A-MPDU, and that no block ACK has confirmed yet.
//!
//! They are always the first of their queue, so a frame has the same position here, there and in the next A-MPDU.

use crate::backend::detailed::outcome::Outcome;
use crate::backend::detailed::roster::LinkId;
use crate::backend::detailed::subframes::Subframes;
use crate::backend::shared::queues::{Fate, Queues};
use crate::wlan::{BLOCK_ACK_WINDOW, MissedBlockAck, Picoseconds, RetryLimit};

#[derive(Clone, Default)]
pub struct Scoreboard {
    /// From the oldest.
    outstanding: Vec<Subframe>,
    /// The sequence number of the next frame to enter.
    next_sequence: u64,
}

#[derive(Clone, Copy)]
struct Subframe {
    sequence: u64,
    /// Its access delay counts from here.
    at_head_since: Picoseconds,
    failures: u32,
    /// What its receiver knows, and its sender does not.
    has_arrived: bool,
    /// Whether its sender will ask about it before it sends any data again.
    is_in_doubt: bool,
}

/// The transmissions that an outcome takes out of a queue.
#[derive(Default)]
pub struct Departures {
    /// By `Fate`.
    pub counts: [u32; 2],
    pub has_dropped_arrived: bool,
}

impl Departures {
    pub fn add(&mut self, fate: Fate, has_arrived: bool) {
        self.counts[fate as usize] += 1;
        self.has_dropped_arrived |= fate == Fate::Dropped && has_arrived;
    }
}

/// How a node goes on after a failure.
#[derive(Clone, Copy)]
pub struct Persistence {
    pub retry_limit: RetryLimit,
    pub after_missed_block_ack: MissedBlockAck,
}

impl Scoreboard {
    /// How many frames from the head of the queue lie within the window of the oldest.
    pub fn room(&self) -> u32 {
        let spanned = self.outstanding.first().map_or(0, |oldest| self.next_sequence - oldest.sequence);
        self.outstanding.len() as u32 + BLOCK_ACK_WINDOW - spanned as u32
    }

    pub fn owes_request(&self) -> bool {
        self.outstanding.iter().any(|subframe| subframe.is_in_doubt)
    }

    /// Makes sure that the first `frames` of the queue are on the board.
    pub fn enter(&mut self, frames: u32, queues: &Queues, link: LinkId) {
        for position in self.outstanding.len()..frames as usize {
            let sequence = self.next_sequence;
            let at_head_since = queues.at_head_since(link, position);
            self.outstanding.push(Subframe {
                sequence,
                at_head_since,
                failures: 0,
                has_arrived: false,
                is_in_doubt: false,
            });
            self.next_sequence += 1;
        }
    }

    /// Returns how many of `parts` had not arrived before.
    pub fn receive(&mut self, parts: Subframes) -> u32 {
        let mut new = 0;
        for (position, subframe) in (0..).zip(&mut self.outstanding) {
            new += u32::from(parts.contains(position) && !subframe.has_arrived);
            subframe.has_arrived |= parts.contains(position);
        }
        new
    }

    /// Takes what is confirmed or given up off the board and out of the queue.
    pub fn settle(
        &mut self,
        outcome: &Outcome,
        persistence: Persistence,
        queues: &mut Queues,
        now: Picoseconds,
    ) -> Departures {
        let mut departed = Departures::default();
        let mut position = 0;
        let mut kept = 0;
        self.outstanding.retain_mut(|subframe| {
            let fate = subframe.learn(outcome, position < outcome.cargo, persistence);
            position += 1;
            match fate {
                Some(fate) => {
                    queues.depart_from(outcome.flow.link, kept, subframe.at_head_since, now, fate);
                    departed.add(fate, subframe.has_arrived);
                }
                None => kept += 1,
            }
            fate.is_none()
        });
        departed
    }
}

impl Subframe {
    /// `None` if it stays.
    fn learn(&mut self, outcome: &Outcome, was_in_cargo: bool, persistence: Persistence) -> Option<Fate> {
        let has_failed = if outcome.is_acknowledged() {
            // A block ACK tells of the whole window, and a lone frame's plain ACK of that frame only.
            let is_told_of = outcome.cargo != 1 || was_in_cargo;
            if is_told_of && self.has_arrived {
                return Some(Fate::Delivered);
            }
            self.is_in_doubt &= !is_told_of;
            was_in_cargo
        } else {
            let was_asked_about = outcome.cargo == 0 && self.is_in_doubt;
            let will_ask = persistence.after_missed_block_ack == MissedBlockAck::Request;
            self.is_in_doubt |= was_in_cargo && outcome.was_sent && outcome.cargo > 1 && will_ask;
            was_in_cargo || was_asked_about
        };
        if has_failed && persistence.retry_limit == RetryLimit::Limited(self.failures) {
            return Some(Fate::Dropped);
        }
        self.failures = self.failures.saturating_add(u32::from(has_failed));
        None
    }
}
