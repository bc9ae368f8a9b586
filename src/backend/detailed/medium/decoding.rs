//! What one locked listener gets of one signal, by the error curve.
//!
//! The rule is in `decode_plainly`: one draw for the preamble and one for each part, each against the hazard of its
//! span. `decode` and `Glance` take shortcuts to the same verdict and use the same draws, which a property test holds.

use super::draws::Draws;
use super::lock::{Lock, chance, most_chance, survives};
use crate::backend::detailed::paths::Curve;
use crate::backend::detailed::subframes::{Schedule, Subframes};
use crate::wlan::Picoseconds;

/// Only a draw of exactly 0 is below 0.5 to this power, and one draw in 2⁵³ is that.
pub const HOPELESS: f64 = 54.0;
/// Far more than rounding can take off a bound.
const SLACK: f64 = 1e-9;

/// One signal, as all its listeners meet it.
pub struct Decoder {
    start: Picoseconds,
    pub schedule: Schedule,
    preamble: Curve,
    pub curve: Curve,
    noise: f64,
    pub weights: Weights,
}

/// Hazards at an SINR of 1, each with its `SLACK` to the safe side.
pub struct Weights {
    pub preamble: f64,
    pub shortest_part: f64,
    pub longest_part: f64,
}

/// What holds at one listener however its SINR went between its extremes.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub least_preamble_chance: f64,
    pub least_part_chance: f64,
    /// Of any part.
    pub least_hazard: f64,
}

/// What one listener has of one signal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decoded {
    pub has_header: bool,
    pub parts: Subframes,
    /// The draw of the last part that it tried, or else of the header.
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
        let weights = Weights {
            preamble: preamble.hazard(schedule.payload.start - start, 1.0) * (1.0 + SLACK),
            shortest_part: curve.hazard(lengths[0].min(lengths[1]), 1.0) * (1.0 - SLACK),
            longest_part: curve.hazard(lengths[0].max(lengths[1]), 1.0) * (1.0 + SLACK),
        };
        Self { start, schedule, preamble, curve, noise, weights }
    }

    #[cfg(test)]
    pub fn decode_plainly(&self, lock: &Lock, need: Need, draws: &mut Draws) -> Decoded {
        let mut decoded = Decoded { has_header: false, parts: Subframes::NONE, last_draw: draws.take() };
        decoded.has_header = survives(self.hazard_of_preamble(lock), decoded.last_draw);
        for part in 0..if decoded.has_header { self.schedule.count } else { 0 } {
            decoded.last_draw = draws.take();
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

    /// A hazard is worked out only for a draw that the `bounds` leave open.
    #[inline(never)]
    pub fn decode(&self, lock: &Lock, bounds: Bounds, need: Need, draws: &mut Draws) -> Decoded {
        let draw = draws.take();
        if draw >= bounds.least_preamble_chance && !survives(self.hazard_of_preamble(lock), draw) {
            return Decoded { has_header: false, parts: Subframes::NONE, last_draw: draw };
        }
        let count = self.schedule.count;
        if count == 1 {
            let draw = draws.take();
            let has_it = draw < bounds.least_part_chance
                || (bounds.least_hazard <= HOPELESS && survives(self.hazard_of_part(lock, 0), draw));
            return Decoded { has_header: true, parts: Subframes::first(has_it.into()), last_draw: draw };
        }
        let mut parts = self.surviving_parts(lock, bounds, need, draws);
        let mut used = count;
        if let (Need::AnyPart, Some(first)) = (need, parts.positions().next()) {
            parts = Subframes::NONE.with(first, true);
            used = first + 1;
        }
        let last_draw = draws.peek(used - 1);
        draws.pass(used);
        Decoded { has_header: true, parts, last_draw }
    }

    fn hazard_of_part(&self, lock: &Lock, part: u32) -> f64 {
        lock.hazard(self.schedule.span_of(part), self.curve, self.noise)
    }

    /// For `AnyPart`, those after the first may be missing.
    #[inline]
    fn surviving_parts(&self, lock: &Lock, bounds: Bounds, need: Need, draws: &Draws) -> Subframes {
        let mut open = Subframes::first(self.schedule.count);
        let mut parts = Subframes::NONE;
        if bounds.least_part_chance > 0.0 {
            parts = draws.below(bounds.least_part_chance, open);
            open = if need == Need::AnyPart { open.before(parts) } else { open.without(parts) };
        }
        if open.is_empty() || bounds.least_hazard > HOPELESS {
            return parts;
        }
        open = draws.below(most_chance(bounds.least_hazard), open);
        let mut lock = *lock;
        while let Some(part) = open.positions().next() {
            let (hazard, alike) = self.stretch_from(part, &mut lock);
            let found = surviving(hazard, open & alike, draws);
            parts = parts | found;
            open = open.without(alike);
            if need == Need::AnyPart && !found.is_empty() {
                break;
            }
        }
        parts
    }

    /// The hazard of `part`, and all parts up to the last that shares it. Those within one stretch of constant SINR
    /// do, but for the A-MPDU's last, which has a length of its own.
    #[inline]
    fn stretch_from(&self, part: u32, lock: &mut Lock) -> (f64, Subframes) {
        let Schedule { count, step, .. } = self.schedule;
        let span = self.schedule.span_of(part);
        let mut end = lock.move_on_to(span.start);
        let hazard = lock.hazard(span.clone(), self.curve, self.noise);
        if end < span.end {
            return (hazard, Subframes::first(part + 1));
        }
        if hazard > HOPELESS {
            // So are the parts that follow, until the interference falls below this.
            end = lock.next_relief();
        }
        let alike = ((end - span.start) / step).min((count - 1 - part).into()) as u32;
        (hazard, Subframes::first(part + alike.max(1)))
    }
}

/// Those of `parts`, which all have this `hazard`, that survive it.
#[inline]
fn surviving(hazard: f64, parts: Subframes, draws: &Draws) -> Subframes {
    if hazard > HOPELESS {
        return Subframes::NONE;
    }
    let mut positions = parts.positions();
    match (positions.next(), positions.next()) {
        (Some(only), None) => Subframes::NONE.with(only, survives(hazard, draws.peek(only))),
        _ => draws.below(chance(hazard), parts),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::detailed::medium::generator::State;
    use crate::backend::detailed::medium::glance::Glance;
    use crate::backend::detailed::medium::radios::Radios;
    use crate::backend::detailed::row::{Group, Row};
    use crate::testing::config;
    use crate::wlan::Modulation;
    use fearless_simd::{Level, Simd, dispatch};
    use proptest::prelude::*;

    const MICROSECOND: Picoseconds = 1_000_000;

    /// A signal that only the first listener gets.
    fn alone(power: i64) -> Group {
        let mut row = Row::default();
        row.push(0, power, true);
        row.groups()[0]
    }

    /// Each change is how many parts and thirds of a part it lasts, and the logarithm of its interference.
    fn listen<S: Simd>(simd: S, decoder: &Decoder, changes: &[(u64, u64, f64)]) -> (Radios, Glance) {
        let signal = alone(1_000_000);
        let mut radios = Radios::default();
        radios.attract(simd, 1, &signal, 0);
        radios.add(simd, &signal, 1, 0);
        let (mut time, mut interference) = (0, alone(0));
        for (parts, thirds, logarithm) in changes {
            radios.add(simd, &interference, -1, time);
            interference = alone(10_f64.powf(*logarithm) as i64);
            radios.add(simd, &interference, 1, time);
            time += (30 * parts + 10 * thirds) * MICROSECOND;
        }
        let glance = Glance::new(simd, decoder, radios.extremes(simd, decoder.schedule.payload.end, decoder.noise));
        (radios, glance)
    }

    proptest! {
        #![proptest_config(config(20_000))]

        /// The interference ranges from harmless to hopeless, and changes between parts as well as within them.
        #[test]
        fn the_shortcuts_give_the_plain_rules_verdict_and_make_its_draws(
            changes in prop::collection::vec((0..30_u64, 0..3_u64, 3.0..5.5_f64), 1..12),
            count in 1..=64_u32, last_part in 1..40_u64, is_addressee: bool, is_wide: bool, seed: u128,
        ) {
            let payload = 30 * MICROSECOND..(30 * u64::from(count) + last_part) * MICROSECOND;
            let schedule = Schedule { count, payload, step: 30 * MICROSECOND };
            let curves = [0, 6].map(|rate| Curve::new(Modulation::of_802_11a()[rate]));
            let decoder = Decoder::new(0, schedule, curves, 100.0);
            let level = if is_wide { Level::new() } else { Level::baseline() };
            let (radios, glance) = dispatch!(level, simd => listen(simd, &decoder, &changes));
            let lock = radios.lock_of(0);
            let need = if is_addressee { Need::EveryPart } else { Need::AnyPart };
            let fresh = Draws::starting_at(State(seed), level);
            let [mut ours, mut plain] = [fresh.clone(), fresh.clone()];
            let expected = decoder.decode_plainly(&lock, need, &mut plain);
            if !is_addressee && glance.settles(0, &mut ours) {
                let parts = Subframes::first((glance.hopeless & 1 == 0).into());
                prop_assert_eq!((expected.has_header, expected.parts, plain.peek(0)), (true, parts, ours.peek(0)));
                ours = fresh;
            }
            prop_assert_eq!(decoder.decode(&lock, glance.bounds(0), need, &mut ours), expected);
            prop_assert_eq!(ours.take(), plain.take());
        }
    }
}
