//! How often each kind of event happens, which both kinds of duplex work out.

use super::backoff::Rounds;
use super::solver::FixedPoint;

/// Events per idle slot.
pub struct Rates {
    pub ap: Sends,
    /// Of one station.
    pub station: Sends,
    pub exchanges: f64,
    /// By the rank of their longest frame among all nodes' frames, from the longest.
    pub collisions: Vec<f64>,
    /// `None` where there is a closed form.
    #[cfg_attr(not(test), expect(dead_code))]
    pub solution: Option<FixedPoint>,
}

#[derive(Clone, Copy)]
pub struct Sends {
    /// Attempts that did not collide.
    pub wins: f64,
    pub collided: f64,
    pub replies: f64,
    pub drops: f64,
}

impl Sends {
    pub fn scaled(self, factor: f64) -> Self {
        let Self { wins, collided, replies, drops } = self;
        Self { wins: wins * factor, collided: collided * factor, replies: replies * factor, drops: drops * factor }
    }

    pub fn attempts(self) -> f64 {
        self.wins + self.collided
    }

    pub fn deliveries(self) -> f64 {
        self.wins + self.replies
    }

    /// As the simulation counts it: a backoff chain steps at each idle slot, attempt and reply.
    pub fn tau(self) -> f64 {
        self.attempts() / (1.0 + self.attempts() + self.replies)
    }
}

/// h_(r−1) − h_r: the chance that the others leave a node alone in round r, and in none before.
pub fn first_clear_round(hit: &[f64]) -> Rounds {
    let before = std::iter::once(&1.0).chain(hit);
    before.zip(hit).map(|(before, now)| before - now).collect()
}
