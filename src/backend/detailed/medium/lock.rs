//! One listener's attempt to receive one signal in space: the interference that it meets, and its chance to survive.

use crate::backend::detailed::paths::Curve;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::{Signal, Sinr};
use crate::wlan::{NEVER, Picoseconds};
use std::ops::Range;

#[derive(Clone, Default)]
pub struct Lock {
    pub sender: NodeId,
    /// What the listener gets of that sender.
    pub signal: Power,
    /// Its inverse.
    per_signal: f64,
    /// Each change of the sum of all powers at the listener, that of the signal included. The first is at its start.
    steps: Vec<Step>,
    /// The highest of those sums.
    peak: Power,
}

type Step = (Picoseconds, Power);

/// A lock's steps from some time on, for spans that are asked about in their order.
pub struct Stretches<'a> {
    lock: &'a Lock,
    steps: &'a [Step],
}

impl Lock {
    pub fn aim_at(&mut self, sender: NodeId, signal: Power) {
        self.sender = sender;
        self.signal = signal;
        self.per_signal = 1.0 / signal as f64;
        self.steps.clear();
        self.peak = signal;
    }

    #[inline]
    pub fn note(&mut self, now: Picoseconds, total: Power) {
        self.steps.push((now, total));
        self.peak = self.peak.max(total);
    }

    /// Whether it has this SINR now, as a ratio.
    #[inline]
    pub fn has_sinr(&self, needed: f64, noise: f64) -> bool {
        let total = self.steps.last().map_or(self.signal, |step| step.1);
        self.signal as f64 >= needed * (noise + (total - self.signal) as f64)
    }

    /// Of a signal that is over, and whose bits were to come within `payload`.
    pub fn sinr(&self, signal: &Signal, payload: &Range<Picoseconds>, noise: f64) -> Sinr {
        let has_bits = payload.start < signal.end.min(payload.end);
        let span = if has_bits { payload.start..signal.end.min(payload.end) } else { signal.start..signal.end };
        let mut energy = 0.0;
        let mut end = span.end;
        for &(time, total) in self.steps.iter().rev() {
            let start = time.max(span.start);
            if start < end {
                energy += (end - start) as f64 * (total - self.signal) as f64;
                end = start;
            }
        }
        let last_total = self.steps.iter().rfind(|step| step.0 < span.end).map_or(self.signal, |step| step.1);
        Sinr {
            mean: self.signal as f64 / (noise + energy / (span.end - span.start) as f64),
            last: self.signal as f64 / (noise + (last_total - self.signal) as f64),
        }
    }

    #[inline]
    pub fn highest_inverse_sinr(&self, noise: f64) -> f64 {
        self.inverse_sinr(self.peak, noise)
    }

    #[inline]
    pub fn inverse_sinr(&self, total: Power, noise: f64) -> f64 {
        (noise + (total - self.signal) as f64) * self.per_signal
    }

    /// A step that another follows at once does not count.
    #[inline]
    pub fn lowest_inverse_sinr(&self, noise: f64) -> f64 {
        let mut least = self.steps.last().map_or(self.signal, |step| step.1);
        for pair in self.steps.windows(2) {
            least = least.min(if pair[0].0 < pair[1].0 { pair[0].1 } else { Power::MAX });
        }
        self.inverse_sinr(least, noise)
    }

    pub fn stretches(&self) -> Stretches<'_> {
        Stretches { lock: self, steps: &self.steps }
    }

    /// Of the bits that come within `span`.
    #[inline]
    pub fn hazard(&self, span: Range<Picoseconds>, curve: Curve, noise: f64) -> f64 {
        self.stretches().hazard(span, curve, noise)
    }
}

impl Stretches<'_> {
    /// After the start of the last span.
    pub fn next_change(&self) -> Picoseconds {
        self.steps.get(1).map_or(NEVER, |step| step.0)
    }

    #[inline]
    pub fn hazard(&mut self, span: Range<Picoseconds>, curve: Curve, noise: f64) -> f64 {
        while self.steps.get(1).is_some_and(|next| next.0 <= span.start) {
            self.steps = &self.steps[1..];
        }
        let begun = self.steps.iter().take_while(|step| step.0 < span.end).count();
        let mut hazard = 0.0;
        let mut end = span.end;
        for &(time, total) in self.steps[..begun].iter().rev() {
            let start = time.max(span.start);
            if start < end {
                hazard += curve.hazard(end - start, self.lock.inverse_sinr(total, noise));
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

/// It is no less than 0.5 to the power of `hazard`: the divisor is the start of the series of 2^h, rounded down.
#[inline]
pub fn most_chance(hazard: f64) -> f64 {
    1.0 / (1.0 + hazard * (0.69 + hazard * (0.24 + hazard * (0.055 + hazard * (0.0096 + hazard * 0.0013)))))
}

/// Whether at least one of so many `parts`, each with this `hazard`, is more likely than not to survive.
pub fn any_is_likely_to_survive(parts: u32, hazard: f64) -> bool {
    hazard < 1.0 || libm::pow(1.0 - libm::exp2(-hazard), parts.into()) < 0.5
}
