//! What one locked listener gets of one signal, by the error curve.
//!
//! The rule is in `decode_plainly`: one draw for the preamble and one for each part, each against the hazard of its
//! span. `decode` takes shortcuts to the same verdict and makes the same draws, which a property test holds.

use super::draws::Draws;
use super::lock::{Lock, most_chance, survives};
use crate::backend::detailed::paths::{Curve, tenth_power};
use crate::backend::detailed::subframes::{Schedule, Subframes};
use crate::wlan::Picoseconds;

/// Only a draw of exactly 0 is below 0.5 to this power, and one draw in 2⁵³ is that.
const HOPELESS: f64 = 54.0;
/// Far more than rounding can take off a bound.
const SLACK: f64 = 1.0 + 1e-9;

/// One signal, as all its listeners meet it.
pub struct Decoder {
    start: Picoseconds,
    pub schedule: Schedule,
    preamble: Curve,
    pub curve: Curve,
    noise: f64,
    /// The hazards at an SINR of 1 of the preamble, and of the shortest and the longest part, each with its `SLACK`.
    preamble_weight: f64,
    least_weight: f64,
    most_weight: f64,
}

/// What one listener has of one signal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decoded {
    pub has_header: bool,
    pub parts: Subframes,
    /// At an addressee with no part, the draw that decided the last, or else the header.
    pub last_draw: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    EveryPart,
    /// A bystander needs only one to know whose the signal is.
    AnyPart,
}

impl Decoder {
    pub fn new(start: Picoseconds, schedule: Schedule, [preamble, curve]: [Curve; 2], noise: f64) -> Self {
        // Only the last part has a length of its own.
        let lengths = [0, schedule.count - 1].map(|part| schedule.span_of(part)).map(|span| span.end - span.start);
        let preamble_weight = preamble.hazard(schedule.payload.start - start, 1.0) * SLACK;
        let least_weight = curve.hazard(lengths[0].min(lengths[1]), 1.0) / SLACK;
        let most_weight = curve.hazard(lengths[0].max(lengths[1]), 1.0) * SLACK;
        Self { start, schedule, preamble, curve, noise, preamble_weight, least_weight, most_weight }
    }

    #[cfg(test)]
    pub fn decode_plainly(&self, lock: &Lock, need: Need, draws: &mut Draws) -> Decoded {
        let mut decoded = Decoded { has_header: false, parts: Subframes::NONE, last_draw: draws.unit() };
        decoded.has_header = survives(self.hazard_of_preamble(lock), decoded.last_draw);
        for part in 0..if decoded.has_header { self.schedule.count } else { 0 } {
            decoded.last_draw = draws.unit();
            let hazard = lock.hazard(self.schedule.span_of(part), self.curve, self.noise);
            decoded.parts.set(part, survives(hazard, decoded.last_draw));
            if need == Need::AnyPart && !decoded.parts.is_empty() {
                break;
            }
        }
        decoded
    }

    fn hazard_of_preamble(&self, lock: &Lock) -> f64 {
        lock.hazard(self.start..self.schedule.payload.start, self.preamble, self.noise)
    }

    /// Most listeners are bystanders far above the threshold. This tells of such a one that it has the preamble and
    /// the first part, and makes its draws. For any other it makes none. `worst` is 1 over its lowest SINR.
    #[inline(always)]
    pub fn is_clear_at_a_glance(&self, worst: f64, draws: &mut Draws) -> bool {
        let worst = tenth_power(worst);
        let mut ahead = *draws;
        let is_clear = ahead.two_are_below(1.0 - self.preamble_weight.max(self.most_weight) * worst);
        if is_clear {
            *draws = ahead;
        }
        is_clear
    }

    /// No span has more hazard than it would at the lock's lowest SINR, and a draw below 1 − hazard survives.
    #[inline(never)]
    pub fn decode(&self, lock: &Lock, worst: f64, need: Need, draws: &mut Draws) -> Decoded {
        let worst = tenth_power(worst);
        let draw = draws.unit();
        if draw >= 1.0 - self.preamble_weight * worst && !survives(self.hazard_of_preamble(lock), draw) {
            return Decoded { has_header: false, parts: Subframes::NONE, last_draw: draw };
        }
        let draw = draws.unit();
        let surely_survives = 1.0 - self.most_weight * worst;
        if draw < surely_survives && (need == Need::AnyPart || self.schedule.count == 1) {
            return Decoded { has_header: true, parts: Subframes::first(1), last_draw: draw };
        }
        self.decode_parts(lock, need, surely_survives, draw, draws)
    }

    /// Nor has a part less hazard than at the lock's highest SINR, so only a draw between the two bounds is open.
    /// `draw` is the first part's.
    #[inline]
    fn decode_parts(
        &self,
        lock: &Lock,
        need: Need,
        surely_survives: f64,
        mut draw: f64,
        shared: &mut Draws,
    ) -> Decoded {
        let Schedule { count, step, .. } = self.schedule;
        let mut parts = Subframes::NONE;
        let mut least = self.least_weight * tenth_power(lock.inverse_sinr(lock.signal, self.noise));
        // Noise alone is often enough, which spares the look at every stretch.
        if least <= HOPELESS {
            least = self.least_weight * tenth_power(lock.lowest_inverse_sinr(self.noise));
        }
        if need == Need::AnyPart && least > HOPELESS {
            *shared = shared.after(count - 1);
            return Decoded { has_header: true, parts, last_draw: draw };
        }
        let open = surely_survives..most_chance(least);
        // A copy can stay in registers.
        let mut draws = *shared;
        let mut lock = *lock;
        // The parts within one stretch of constant SINR share their hazard, up to this one.
        let mut alike_until = 0;
        let mut hazard = 0.0;
        let mut part = 0;
        // The last part's draw is always made in full, since it may be needed.
        let last = count - 1;
        loop {
            let mut has_part = draw < open.start;
            if open.contains(&draw) {
                if part >= alike_until {
                    let span = self.schedule.span_of(part);
                    let parts_until = |time: Picoseconds| ((time - span.start) / step).min((last - part).into()) as u32;
                    alike_until = part + parts_until(lock.move_on_to(span.start));
                    hazard = lock.hazard(span.clone(), self.curve, self.noise);
                    if hazard > HOPELESS && alike_until > part {
                        // So are the parts that follow, until the interference falls below this.
                        let further = parts_until(lock.next_relief()) - 1;
                        draws = draws.after(further);
                        part += further;
                    }
                }
                has_part = survives(hazard, draw);
            }
            parts = parts.with(part, has_part);
            if part == last || (has_part && need == Need::AnyPart) {
                *shared = draws;
                return Decoded { has_header: true, parts, last_draw: draw };
            }
            part += 1;
            // Most draws are on the same side of the open range.
            if need == Need::EveryPart && open.start > 0.5 {
                let run = draws.pass_while_within(0.0..open.start, last - part);
                parts = parts | Subframes::first(part + run).without(Subframes::first(part));
                part += run;
            } else if open.end < 0.5 {
                part += draws.pass_while_within(open.end..1.0, last - part);
            }
            draw = draws.unit();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::detailed::medium::lock::Step;
    use crate::testing::config;
    use crate::wlan::Modulation;
    use proptest::prelude::*;

    const MICROSECOND: Picoseconds = 1_000_000;

    proptest! {
        #![proptest_config(config(20_000))]

        /// The interference ranges from harmless to hopeless, and changes between parts as well as within them.
        #[test]
        fn the_shortcuts_give_the_plain_rules_verdict_and_make_its_draws(
            changes in prop::collection::vec((0..30_u64, 0..3_u64, 3.0..5.5_f64), 1..12),
            count in 1..=64_u32, last_part in 1..40_u64, is_addressee: bool, seed: u128,
        ) {
            let signal = 1_000_000;
            let mut steps = Vec::new();
            let mut time = 0;
            for (parts, thirds, log_interference) in changes {
                steps.push(Step { time, totals: [signal + 10_f64.powf(log_interference) as i64; 8] });
                time += (30 * parts + 10 * thirds) * MICROSECOND;
            }
            let lock = Lock::new(signal, &steps, 0);
            let worst = lock.inverse_sinr(steps.iter().map(|step| step.totals[0]).max().unwrap(), 100.0);
            let payload = 30 * MICROSECOND..(30 * u64::from(count) + last_part) * MICROSECOND;
            let schedule = Schedule { count, payload, step: 30 * MICROSECOND };
            let curves = [0, 6].map(|rate| Curve::new(Modulation::of_802_11a()[rate]));
            let decoder = Decoder::new(0, schedule, curves, 100.0);
            let need = if is_addressee { Need::EveryPart } else { Need::AnyPart };
            let [mut ours, mut plain] = [Draws::from_bits(seed); 2];
            let expected = decoder.decode_plainly(&lock, need, &mut plain);
            if !is_addressee && decoder.is_clear_at_a_glance(worst, &mut ours) {
                prop_assert_eq!((expected.parts, plain), (Subframes::first(1), ours));
                ours = Draws::from_bits(seed);
            }
            let decoded = decoder.decode(&lock, worst, need, &mut ours);
            prop_assert_eq!((decoded.has_header, decoded.parts), (expected.has_header, expected.parts));
            prop_assert!(!is_addressee || !expected.parts.is_empty() || decoded == expected);
            prop_assert_eq!(ours, plain);
        }
    }
}
