//! Refuses an oversized study by arithmetic alone, before a point is built.

use super::memory;
use crate::backend::Backend;
use crate::spec::{Case, Experiment, Outcome, Problem, Setting};
use crate::stats::Sample;
use crate::wlan::{Detail, Param, Scenario, Value, Warmup};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub runs: u64,
    pub simulated_seconds: u64,
}

/// What the experiments so far ask for. A grid can be too large for any integer.
#[derive(Default)]
struct Demand {
    runs: f64,
    simulated_seconds: f64,
    traces: f64,
}

impl Limits {
    pub const DEFAULT: Self = Self { runs: 10_000_000, simulated_seconds: 1_000_000_000 };

    /// Counts points before `exclude`, and `precision` at its cap.
    pub(super) fn check(self, experiments: &[&Experiment]) -> Outcome<()> {
        let mut demand = Demand::default();
        for experiment in experiments {
            demand.add(experiment);
            memory::check_one(experiment, Detail::Trace, demand.traces as u64)?;
            check_one(experiment, demand.runs, self.runs, "runs", "--max-runs")?;
            let what = "seconds of simulated time";
            check_one(experiment, demand.simulated_seconds, self.simulated_seconds, what, "--max-simulated-s")?;
        }
        Ok(())
    }
}

fn check_one(experiment: &Experiment, asked: f64, limit: u64, what: &str, flag: &str) -> Outcome<()> {
    if asked.round() <= limit as f64 {
        return Ok(());
    }
    let name = &experiment.name;
    let message = format!("with `{name}`, the spec asks for {asked:.0} {what}, over the limit of {limit}");
    let help = format!("ask for less, or raise the limit with `{flag}`");
    Err(Problem::new(experiment.place, message).help(help))
}

impl Demand {
    fn add(&mut self, experiment: &Experiment) {
        let grid_size: f64 = experiment.axes.iter().map(|axis| axis.steps.len() as f64).product();
        let runs = GridMean::of(experiment, Param::Runs, Value::number);
        let duration = GridMean::of(experiment, Param::Duration, Value::number);
        let warmup = GridMean::of(experiment, Param::Warmup, longest_warmup);
        let random_share = GridMean::of(experiment, Param::Rho, one_if_random);
        // `exclude` may leave few of them, which `memory::check` then counts.
        let counts_traces = experiment.keep.has(Detail::Trace) && experiment.exclude.is_empty();

        for case in &experiment.cases {
            let sampled_runs = match experiment.precision {
                Some(precision) => precision.max_runs.into(),
                None => runs.in_case(case),
            };
            let seconds_per_run = duration.in_case(case) + warmup.in_case(case);
            for &backend in &experiment.backends {
                self.runs += grid_size * runs_per_point(backend, sampled_runs, random_share.in_case(case));
                if backend.is_simulator() {
                    self.simulated_seconds += grid_size * sampled_runs * seconds_per_run;
                    self.traces += if counts_traces { grid_size } else { 0.0 };
                }
            }
        }
    }
}

/// A formula is sampled only at the `random_share` of its points that draw ρ.
fn runs_per_point(backend: Backend, sampled_runs: f64, random_share: f64) -> f64 {
    let is_sampled_program = backend.program().is_some_and(|program| program.is_sampled);
    if backend.is_simulator() || is_sampled_program {
        sampled_runs
    } else if backend.is_own() {
        1.0
    } else {
        1.0 + random_share * (sampled_runs - 1.0)
    }
}

fn longest_warmup(value: &Value) -> Option<f64> {
    value.number().or(Some(Warmup::CAP.0))
}

fn one_if_random(value: &Value) -> Option<f64> {
    Some(f64::from(matches!(value, Value::Choice(_))))
}

type Quantity = fn(&Value) -> Option<f64>;

/// The mean over an experiment's grid of a quantity that follows from one parameter.
struct GridMean {
    param: Param,
    quantity: Quantity,
    /// From `--set` or the sweep, which win over a case.
    above_cases: Option<f64>,
    /// From `set`, `defaults`, the preset or the default.
    below_cases: Option<f64>,
}

impl GridMean {
    fn of(experiment: &Experiment, param: Param, quantity: Quantity) -> Self {
        let last = |settings: &[Setting]| quantities(settings, param, quantity).last();
        let swept: Sample = quantities(experiment.swept_settings(), param, quantity).collect();
        let swept = swept.estimate().map(|mean| mean.value);
        let default = quantity(&Scenario::default().get(param));
        Self {
            param,
            quantity,
            above_cases: last(&experiment.overrides).or(swept),
            below_cases: last(&experiment.base).or(last(&experiment.preset.settings)).or(default),
        }
    }

    fn in_case(&self, case: &Case) -> f64 {
        let own = quantities(&case.settings, self.param, self.quantity).last();
        self.above_cases.or(own).or(self.below_cases).unwrap_or(0.0)
    }
}

fn quantities<'a>(
    settings: impl IntoIterator<Item = &'a Setting>,
    param: Param,
    quantity: Quantity,
) -> impl Iterator<Item = f64> {
    let of_param = settings.into_iter().filter(move |setting| setting.param == param);
    of_param.filter_map(move |setting| quantity(&setting.value))
}
