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
    /// What their receiver knows, and their sender does not.
    arrived: Subframes,
    /// Those that their sender will ask about before it sends any data again.
    in_doubt: Subframes,
}

#[derive(Clone, Copy)]
struct Subframe {
    sequence: u64,
    /// Its access delay counts from here.
    at_head_since: Picoseconds,
    failures: u32,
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
        !self.in_doubt.is_empty()
    }

    /// Makes sure that the first `frames` of the queue are on the board.
    pub fn enter(&mut self, frames: u32, queues: &Queues, link: LinkId) {
        let known = self.outstanding.len();
        if frames as usize <= known {
            return;
        }
        let at_head_since = queues.at_head_since(link);
        let first_sequence = self.next_sequence;
        self.outstanding.extend((known..frames as usize).map(|position| Subframe {
            sequence: first_sequence + (position - known) as u64,
            at_head_since: at_head_since(position),
            failures: 0,
        }));
        self.next_sequence += (self.outstanding.len() - known) as u64;
    }

    /// Returns how many of `parts` had not arrived before.
    pub fn receive(&mut self, parts: Subframes) -> u32 {
        let new = parts.without(self.arrived);
        self.arrived = self.arrived | parts;
        new.count()
    }

    /// Takes what is confirmed or given up off the board and out of the queue.
    pub fn settle(
        &mut self,
        outcome: &Outcome,
        persistence: Persistence,
        queues: &mut Queues,
        now: Picoseconds,
    ) -> Departures {
        let [delivered, failed] = self.learn(outcome, persistence.after_missed_block_ack);
        let mut dropped = Subframes::NONE;
        for position in failed.positions() {
            let failures = &mut self.outstanding[position as usize].failures;
            dropped.set(position, persistence.retry_limit == RetryLimit::Limited(*failures));
            *failures = failures.saturating_add(1);
        }
        let has_dropped_arrived = !(dropped & self.arrived).is_empty();
        let departures = Departures { counts: [delivered.count(), dropped.count()], has_dropped_arrived };
        let link = outcome.flow.link;
        if queues.follows_single_frames(link) {
            for (gone, position) in (delivered | dropped).positions().enumerate() {
                let fate = if delivered.contains(position) { Fate::Delivered } else { Fate::Dropped };
                let at_head_since = self.outstanding[position as usize].at_head_since;
                queues.depart_from(link, position as usize - gone, at_head_since, now, fate);
            }
        } else {
            for fate in
                [Fate::Delivered, Fate::Dropped].into_iter().filter(|&fate| departures.counts[fate as usize] > 0)
            {
                queues.depart(link, departures.counts[fate as usize], now, fate);
            }
        }
        self.remove(delivered | dropped);
        departures
    }

    /// Returns the frames that the outcome confirms, and those that it counts against.
    fn learn(&mut self, outcome: &Outcome, after_missed_block_ack: MissedBlockAck) -> [Subframes; 2] {
        let carried = Subframes::first(outcome.frame_count);
        if outcome.is_acknowledged() {
            // A block ACK tells of the whole window, and a lone frame's plain ACK of that frame only.
            let told_of = if outcome.frame_count == 1 { carried } else { Subframes::first(BLOCK_ACK_WINDOW) };
            self.in_doubt = self.in_doubt.without(told_of);
            return [told_of & self.arrived, carried.without(self.arrived)];
        }
        let is_request = outcome.frame_count == 0;
        if outcome.was_sent && outcome.frame_count > 1 && after_missed_block_ack == MissedBlockAck::Request {
            self.in_doubt = self.in_doubt | carried;
        }
        [Subframes::NONE, if is_request { self.in_doubt } else { carried }]
    }

    /// The others move up.
    fn remove(&mut self, leaving: Subframes) {
        if leaving.is_empty() {
            return;
        }
        let staying = Subframes::first(self.outstanding.len() as u32).without(leaving);
        let arrived = std::mem::take(&mut self.arrived);
        let in_doubt = std::mem::take(&mut self.in_doubt);
        for (new, old) in (0..).zip(staying.positions()) {
            self.outstanding[new as usize] = self.outstanding[old as usize];
            self.arrived.set(new, arrived.contains(old));
            self.in_doubt.set(new, in_doubt.contains(old));
        }
        self.outstanding.truncate(staying.count() as usize);
    }
}
