//! Refuses an oversized study by arithmetic alone, before a point is built.

use super::point::Point;
use crate::spec::{Case, Experiment, Outcome, Problem, Setting, Spec};
use crate::stats::Sample;
use crate::wlan::{Detail, Keep, Param, Scenario, Value, Warmup};

/// At up to 300 bytes each.
const MOST_STATION_RUNS: u64 = 2_000_000;
/// At up to 200 kB each.
const MOST_RUNS_WITH_DELAYS: u64 = 10_000;
/// At up to 15 kB each, with their part of the file.
const MOST_TRACES: u64 = 50_000;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub runs: u64,
    pub simulated_seconds: u64,
}

impl Limits {
    pub const DEFAULT: Self = Self { runs: 10_000_000, simulated_seconds: 1_000_000_000 };

    /// Counts points before `exclude`, and `precision` at its cap.
    pub(super) fn check(self, experiments: &[&Experiment]) -> Outcome<()> {
        let (mut runs, mut seconds, mut traces) = (0.0, 0.0, 0.0);
        for experiment in experiments {
            let grid_size: f64 = experiment.axes.iter().map(|axis| axis.steps.len() as f64).product();
            let [run_count, duration] =
                [Param::Runs, Param::Duration].map(|param| mean_by_case(experiment, param, Value::number));
            let warmup = mean_by_case(experiment, Param::Warmup, |value| value.number().or(Some(Warmup::CAP.0)));
            let is_random = |value: &Value| Some(f64::from(matches!(value, Value::Choice(_))));
            let random_share = mean_by_case(experiment, Param::Rho, is_random);
            for case in &experiment.cases {
                let sampled_runs = experiment.precision.map_or(run_count(case), |precision| precision.max_runs.into());
                for &backend in &experiment.backends {
                    if backend.is_simulator() {
                        runs += grid_size * sampled_runs;
                        seconds += grid_size * sampled_runs * (duration(case) + warmup(case));
                    } else if backend.is_own() {
                        let is_sampled = backend.program().is_some_and(|program| program.is_sampled);
                        runs += grid_size * if is_sampled { sampled_runs } else { 1.0 };
                    } else {
                        runs += grid_size * (1.0 + random_share(case) * (sampled_runs - 1.0));
                    }
                }
            }
            // `exclude` may leave few of them, which `check_details` then counts.
            if experiment.keep.has(Detail::Trace) && experiment.exclude.is_empty() {
                let simulators = experiment.backends.iter().filter(|backend| backend.is_simulator()).count();
                traces += grid_size * (experiment.cases.len() * simulators) as f64;
                check_detail(experiment, Detail::Trace, traces as u64)?;
            }
            if runs.round() > self.runs as f64 {
                return refuse(experiment, runs, self.runs, "runs", "--max-runs");
            }
            if seconds.round() > self.simulated_seconds as f64 {
                return refuse(
                    experiment,
                    seconds,
                    self.simulated_seconds,
                    "seconds of simulated time",
                    "--max-simulated-s",
                );
            }
        }
        Ok(())
    }
}

fn refuse(experiment: &Experiment, asked: f64, limit: u64, what: &str, flag: &str) -> Outcome<()> {
    let message = format!("with `{}`, the spec asks for {asked:.0} {what}, over the limit of {limit}", experiment.name);
    Err(Problem::new(experiment.place, message).help(format!("ask for less, or raise the limit with `{flag}`")))
}

/// The mean over the grid of a function of one parameter, for any case.
fn mean_by_case(experiment: &Experiment, param: Param, quantity: fn(&Value) -> Option<f64>) -> impl Fn(&Case) -> f64 {
    let of = move |setting: &Setting| (setting.param == param).then(|| quantity(&setting.value)).flatten();
    let swept: Sample = experiment.axes.iter().flat_map(|axis| axis.steps.iter().flatten()).filter_map(of).collect();
    let above_cases = experiment.overrides.iter().find_map(of).or(swept.estimate().map(|mean| mean.value));
    let shared = experiment.preset.settings.iter().chain(&experiment.base);
    let below_cases = shared.rev().find_map(of).or_else(|| quantity(&Scenario::default().get(param)));
    move |case| above_cases.or_else(|| case.settings.iter().find_map(of)).or(below_cases).unwrap_or(0.0)
}

/// Details stay in memory until the results are written.
pub(super) fn check_details(spec: &Spec, points: &[Point]) -> Outcome<()> {
    let (mut stations, mut delays, mut traces) = (0_u64, 0_u64, 0_u64);
    for experiment in spec.experiments.iter().filter(|experiment| experiment.keep != Keep::NOTHING) {
        for point in points.iter().filter(|point| point.experiment == experiment.name && point.backend.is_simulator()) {
            let runs = u64::from(experiment.precision.map_or(point.runs(), |precision| precision.max_runs));
            stations += if experiment.keep.has(Detail::Stations) { runs * point.scenario.stations() as u64 } else { 0 };
            delays += if experiment.keep.has(Detail::Delays) { runs } else { 0 };
            traces += u64::from(experiment.keep.has(Detail::Trace));
        }
        for (detail, asked) in [(Detail::Stations, stations), (Detail::Delays, delays), (Detail::Trace, traces)] {
            check_detail(experiment, detail, asked)?;
        }
    }
    Ok(())
}

fn check_detail(experiment: &Experiment, detail: Detail, asked: u64) -> Outcome<()> {
    const FEWER_RUNS: &str = ", or use fewer and longer runs; `precision` counts at its cap";
    let (limit, what, way_out) = match detail {
        Detail::Stations => (MOST_STATION_RUNS, "stations × runs", FEWER_RUNS),
        Detail::Delays => (MOST_RUNS_WITH_DELAYS, "runs", FEWER_RUNS),
        Detail::Trace => (MOST_TRACES, "points", ""),
    };
    if asked <= limit {
        return Ok(());
    }
    let message = format!("`keep: {detail}` covers {asked} {what}, over the limit of {limit}");
    Err(Problem::new(experiment.place, message).help(format!("keep it in a smaller experiment{way_out}")))
}
