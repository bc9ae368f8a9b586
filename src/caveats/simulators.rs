//! Where the two simulators play the same network and disagree, and which of their rules differ there.

use crate::backend::Backend;
use crate::plan::{About, Caveat, group_by};
use crate::results::Results;
use crate::spec::{CaveatKind, Key, Place, Problem};
use crate::tabular::counted;
use crate::wlan::{
    BystanderWait, CollisionWait, Duplex, Keyword, Metric, Microseconds, Param, Priority, ReplyDelay, Scenario,
};
use std::collections::BTreeSet;

const TOLERATED_PCT: f64 = 5.0;

/// They say how a network is measured, or are rules that only one of the simulators has.
const NOT_OF_THE_NETWORK: [Param; 11] = {
    use Param::*;
    [
        Runs,
        Duration,
        Warmup,
        MeasureDelay,
        CollisionWait,
        SenseDelay,
        BystanderWait,
        ReplyDelay,
        ApPriority,
        ApAfterFailure,
        ReplyDuringTimeout,
    ]
};

struct Gap {
    /// A point of `simulation-detailed`.
    detailed: usize,
    /// A point of `simulation` with the same network.
    slotted: usize,
    /// Of the detailed simulator's throughput over the other's.
    pct: f64,
}

impl Results {
    /// One for the gaps that the experiment of either side accepts, and one for the others.
    pub(super) fn gaps_between_simulators(&self) -> Vec<Caveat> {
        let accepts = |point: usize| {
            let experiment = self.spec.experiment(&self.points[point].experiment);
            experiment.is_some_and(|experiment| experiment.acceptance(CaveatKind::SimulatorGap).is_some())
        };
        let groups = group_by(self.gaps(), |gap| accepts(gap.detailed) || accepts(gap.slotted));
        groups.iter().filter_map(|(_, gaps)| self.name_the_widest(gaps)).collect()
    }

    fn name_the_widest(&self, gaps: &[Gap]) -> Option<Caveat> {
        let widest = gaps.iter().max_by(|a, b| a.pct.abs().total_cmp(&b.pct.abs()))?;
        let [detailed, slotted] = [widest.detailed, widest.slotted].map(|point| &self.points[point].scenario);
        let rules = differing_rules(detailed, slotted);
        let explanation = if rules.is_empty() {
            "No setting brings them closer: only `simulation-detailed` has timeouts, EIFS and a sensing delay"
                .to_owned()
        } else {
            format!("Their rules differ: {}", rules.join("; "))
        };
        let finding = format!(
            "the two simulators are over {TOLERATED_PCT}% apart in {}. `simulation-detailed` carries {:.0}% {} than \
             `simulation` at {}",
            counted(gaps.len(), "comparison"),
            widest.pct.abs(),
            if widest.pct > 0.0 { "more" } else { "less" },
            self.query().describe(widest.detailed),
        );
        let advice = format!("{explanation}. If you know why, write `accept: simulator_gap` in the experiment");
        let points: BTreeSet<usize> = gaps.iter().flat_map(|gap| [gap.detailed, gap.slotted]).collect();
        let problem = Problem::new(Place::Nowhere, finding).help(advice);
        Some(Caveat::new(CaveatKind::SimulatorGap, About::Spec, points.into_iter().collect(), problem))
    }

    fn gaps(&self) -> Vec<Gap> {
        let detailed = self.points_of(Backend::Detailed);
        let slotted = self.points_of(Backend::Simulation);
        if detailed.is_empty() || slotted.is_empty() {
            return Vec::new();
        }
        let keys = keys_of_the_network();
        let mut gaps = Vec::new();
        for (_, alike) in group_by([detailed, slotted].concat(), |&point| self.points[point].coordinates(&keys)) {
            let (detailed, slotted): (Vec<_>, Vec<_>) =
                alike.into_iter().partition(|&point| self.points[point].backend == Backend::Detailed);
            for &detailed in &detailed {
                for &slotted in &slotted {
                    gaps.extend(self.gap(detailed, slotted));
                }
            }
        }
        gaps
    }

    fn points_of(&self, backend: Backend) -> Vec<usize> {
        (0..self.points.len()).filter(|&point| self.points[point].backend == backend).collect()
    }

    /// `None` if it is small, or could be noise.
    fn gap(&self, detailed: usize, slotted: usize) -> Option<Gap> {
        let change = self.change_pct(detailed, slotted, None, Metric::Throughput)?;
        let is_wide = change.value.abs() > TOLERATED_PCT.max(change.ci95.unwrap_or(0.0));
        is_wide.then_some(Gap { detailed, slotted, pct: change.value })
    }
}

fn keys_of_the_network() -> Vec<Key> {
    let mut keys = Vec::new();
    for &param in Param::ALL {
        if !NOT_OF_THE_NETWORK.contains(&param) {
            keys.push(Key::Param(param));
        }
    }
    keys
}

/// Each with the setting that removes the difference, where there is one.
fn differing_rules(detailed: &Scenario, slotted: &Scenario) -> Vec<&'static str> {
    let is_duplex = detailed.duplex == Duplex::Full;
    // A full-duplex pair alone has no collision, no bystander and no choice of station.
    let is_crowd = is_duplex && detailed.stations() > 1;
    let mut rules = Vec::new();
    if (is_crowd || !is_duplex) && slotted.collision_wait != CollisionWait::Difs {
        rules.push("a collision lasts longer in `simulation` (set `collision_wait: difs` there)");
    }
    if is_crowd && detailed.bystander_wait == BystanderWait::Eifs {
        rules.push("the two nodes of an exchange get a head start (set `bystander_wait: difs`)");
    }
    if is_duplex && detailed.reply_delay != ReplyDelay::Fixed(Microseconds(0.0)) {
        rules.push("a reply waits for the header (set `reply_delay_us: 0`)");
    }
    if is_crowd && detailed.ap_priority == Priority::Oldest {
        // A reply resets a station's window. In turn, that hits those that waited longest, which then collide more.
        rules.push("the AP serves its stations in turn (set `ap_priority: random`)");
    }
    if is_crowd && !detailed.reply_during_timeout {
        rules.push("a node that awaits an ACK does not reply (set `reply_during_timeout: true`)");
    }
    if is_crowd && detailed.distinct_rhos().iter().any(|&rho| rho < 1.0) {
        rules.push(
            "with `rho` below 1, only in `simulation` does a collision of stations last as long as the AP's frame",
        );
    }
    rules
}
