//! Ways to play the simulator, and to look at what it sent.

use crate::backend::Seed;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::{Signal, Verdict};
use crate::backend::detailed::simulate;
use crate::backend::shared::run::Run;
use crate::stats::Sample;
use crate::testing::scenario;
use crate::wlan::{Keep, Metric, Picoseconds};

/// Data takes 248 µs, and RTS, CTS and ACK 28.
pub const A: &str = "phy=802.11a rho=1 duration_s=2";
pub const BITS: f64 = 12_000.0;
pub const MICROSECOND: Picoseconds = 1_000_000;
pub const MILLISECOND: Picoseconds = 1000 * MICROSECOND;

pub fn sample(settings: &str, metric: Metric) -> Sample {
    let runs = simulate(&scenario(&format!("{A} {settings}")), Seed(1), 0..12, Keep::NOTHING).unwrap();
    runs.iter().map(|run| run.get(metric).unwrap()).collect()
}

/// Every signal that ends within `length`, in the order of their ends.
pub fn log_of(run: &Run, length: Picoseconds) -> Vec<(Signal, Verdict<1>)> {
    let fault = Fault::new();
    let roster = Roster::new(run);
    let mut network = Network::<1>::new(run, &roster, &fault);
    network.log = Some(Vec::new());
    network.play_for(length);
    network.log.unwrap()
}

pub fn signals(run: &Run, length: Picoseconds) -> Vec<Signal> {
    log_of(run, length).iter().map(|&(signal, _)| signal).collect()
}

/// The first `count` signals when each node draws these `counters` first, as in `34-282 data 1>0 received`.
/// A counter of 999 keeps a node out of the way.
pub fn scripted(settings: &str, counters: &[&[u32]], count: usize) -> Vec<String> {
    let scenario = scenario(&format!("{A} {settings}"));
    let run = Run::new(&scenario, Seed(1), 0);
    let fault = Fault::new();
    let roster = Roster::new(&run);
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.script(counters);
    network.log = Some(Vec::new());
    network.play_for(20_000 * MICROSECOND);
    let mut log = network.log.unwrap();
    log.sort_by_key(|(signal, _)| (signal.start, signal.frame.from));
    log.iter().take(count).map(|(signal, verdict)| describe(signal, verdict)).collect()
}

fn describe(signal: &Signal, verdict: &Verdict<1>) -> String {
    let Signal { frame, start, end, .. } = *signal;
    let [start, end] = [start, end].map(|time| time as f64 / MICROSECOND as f64);
    let count = if frame.parts > 1 { format!("×{}", frame.parts) } else { String::new() };
    format!("{start}-{end} {}{count} {}>{} {}", frame.kind, frame.from, frame.to, verdict.reception)
}

/// What a rule complains of first, when each node draws these `counters` first.
pub fn fault_of(scenario: &crate::wlan::Scenario, counters: &[&[u32]]) -> String {
    let run = Run::new(scenario, Seed(1), 0);
    let (roster, fault) = (Roster::new(&run), Fault::new());
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.script(counters);
    network.play_for(20_000 * MICROSECOND);
    fault.get().unwrap().clone()
}

/// The frames that are given up in the first 2 ms, when each node draws these `counters` first.
pub fn scripted_drops(settings: &str, counters: &[&[u32]]) -> u64 {
    let scenario = scenario(&format!("{A} {settings}"));
    let run = Run::new(&scenario, Seed(1), 0);
    let (roster, fault) = (Roster::new(&run), Fault::new());
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.script(counters);
    network.play_for(2000 * MICROSECOND).tally.drops
}
