//! One listener's attempt to receive one signal in space: the interference that it meets, and its chance to survive.

use crate::backend::detailed::node_set::OCTET;
use crate::backend::detailed::paths::Curve;
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::{Signal, Sinr};
use crate::wlan::{NEVER, Picoseconds};
use std::ops::Range;

/// A change of the powers at eight nodes in a row.
#[derive(Clone, Copy)]
pub struct Step {
    pub time: Picoseconds,
    /// From then on, all that reaches each receiver.
    pub totals: [Power; OCTET],
}

#[derive(Clone, Copy)]
pub struct Lock<'a> {
    /// What the listener gets of the sender.
    pub signal: Power,
    /// Its inverse.
    pub per_signal: f64,
    /// The first is at the signal's start.
    pub steps: &'a [Step],
    /// The listener's place in each step.
    pub member: usize,
}

impl<'a> Lock<'a> {
    pub fn new(signal: Power, steps: &'a [Step], member: usize) -> Self {
        Self { signal, per_signal: 1.0 / signal as f64, steps, member }
    }

    #[inline]
    fn total(&self, step: &Step) -> Power {
        step.totals[self.member % OCTET]
    }

    /// Of a signal that is over, and whose bits were to come within `payload`.
    pub fn sinr(&self, signal: &Signal, payload: &Range<Picoseconds>, noise: f64) -> Sinr {
        let has_bits = payload.start < signal.end.min(payload.end);
        let span = if has_bits { payload.start..signal.end.min(payload.end) } else { signal.start..signal.end };
        let mut energy = 0.0;
        let mut end = span.end;
        for step in self.steps.iter().rev() {
            let start = step.time.max(span.start);
            if start < end {
                energy += (end - start) as f64 * (self.total(step) - self.signal) as f64;
                end = start;
            }
        }
        let last_step = self.steps.iter().rfind(|step| step.time < span.end);
        let last_total = last_step.map_or(self.signal, |step| self.total(step));
        Sinr {
            mean: self.signal as f64 / (noise + energy / (span.end - span.start) as f64),
            last: self.signal as f64 / (noise + (last_total - self.signal) as f64),
        }
    }

    #[inline]
    fn inverse_sinr(&self, total: Power, noise: f64) -> f64 {
        (noise + (total - self.signal) as f64) * self.per_signal
    }

    /// Forgets the steps that were over by `time`, so that the next `hazard` need not pass them. Returns when the
    /// SINR changes next.
    #[inline]
    pub fn move_on_to(&mut self, time: Picoseconds) -> Picoseconds {
        while let Some(next) = self.steps.get(1) {
            if next.time > time {
                return next.time;
            }
            self.steps = &self.steps[1..];
        }
        NEVER
    }

    /// When the interference first falls below that of the first step.
    #[inline]
    pub fn next_relief(&self) -> Picoseconds {
        let total = self.total(&self.steps[0]);
        self.steps.iter().find(|step| self.total(step) < total).map_or(NEVER, |step| step.time)
    }

    /// Of the bits that come within `span`.
    #[inline]
    pub fn hazard(&self, span: Range<Picoseconds>, curve: Curve, noise: f64) -> f64 {
        let begun = self.steps.iter().take_while(|step| step.time < span.end).count();
        let mut hazard = 0.0;
        let mut end = span.end;
        for step in self.steps[..begun].iter().rev() {
            let start = step.time.max(span.start);
            if start < end {
                hazard += curve.hazard(end - start, self.inverse_sinr(self.total(step), noise));
                end = start;
            }
        }
        hazard
    }
}

/// Whether bits with this `hazard` survive, given a `draw` that is uniform on 0 to 1.
#[inline]
pub fn survives(hazard: f64, draw: f64) -> bool {
    // The two bounds decide nearly every case.
    draw < 1.0 - 0.7 * hazard || (draw < most_chance(hazard) && draw < libm::exp2(-hazard))
}

/// The draws below this are those that `survives` accepts.
#[inline]
pub fn chance(hazard: f64) -> f64 {
    libm::exp2(-hazard).min(most_chance(hazard)).max(1.0 - 0.7 * hazard)
}

/// It is no less than 0.5 to the power of `hazard`: the divisor is the start of the series of 2^h, rounded down.
#[inline]
pub fn most_chance(hazard: f64) -> f64 {
    1.0 / (1.0 + hazard * (0.69 + hazard * (0.24 + hazard * (0.055 + hazard * (0.0096 + hazard * 0.0013)))))
}

/// Whether at least one of so many `parts`, each with this `hazard`, is more likely than not to survive.
pub fn any_is_likely_to_survive(parts: u32, hazard: f64) -> bool {
    hazard < 1.0 || libm::pow(1.0 - libm::exp2(-hazard), parts.into()) < 0.5
}
