//! Scenarios for unit and property tests.

use crate::stats::Sample;
use crate::wlan::{Access, Aggregation, Backoff, Duplex, Keyword, Kind, Layout, Param, PerNode, Rho, Scenario, Value};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Seeded, so that every run of the tests tries the same cases.
pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2019), failure_persistence: None, ..Config::default() }
}

/// Any value in a parameter's range: its ends, or between them on a log scale.
pub fn any_value(param: Param) -> BoxedStrategy<Value> {
    let between = |min: f64, max: f64| {
        let inside = (min.max(1e-3).ln()..max.ln()).prop_map(move |log| log.exp().clamp(min, max));
        prop_oneof![1 => Just(min), 1 => Just(max), 6 => inside]
    };
    let kind = param.info().kind;
    let values = match kind {
        Kind::Whole { min, max, .. } => {
            between(f64::from(min), max.into()).prop_map(|n| Value::Number(n.ceil())).boxed()
        }
        Kind::Real { min, max, .. } if min < 0.0 => (min..=max).prop_map(Value::Number).boxed(),
        Kind::Real { min, max, .. } => between(min, max).prop_map(Value::Number).boxed(),
        Kind::Word(words) | Kind::Formula(words) => prop::sample::select(words).prop_map(Value::Word).boxed(),
        Kind::Layout => prop::sample::select(&Layout::WORDS).prop_map(Value::Word).boxed(),
        Kind::Flag => any::<bool>().prop_map(Value::Flag).boxed(),
        Kind::Rho => prop::collection::vec(between(Rho::MIN, 1.0), 1..5)
            .prop_map(|rhos| if let [rho] = rhos[..] { Value::Number(rho) } else { Value::Choice(rhos.into()) })
            .boxed(),
    };
    // A rule for the rate needs a layout.
    match kind.word_for_no_number().filter(|_| param != Param::DataRate) {
        Some(word) => prop_oneof![4 => values, 1 => Just(Value::Word(word))].boxed(),
        None => values,
    }
}

/// The default scenario with any values for `params`, mended where backends would refuse it.
pub fn scenarios(params: &'static [Param]) -> impl Strategy<Value = Scenario> {
    params.iter().map(|&param| any_value(param)).collect::<Vec<_>>().prop_map(|values| {
        let mut scenario = Scenario::resolve(params.iter().copied().zip(&values));
        let Backoff { cw_min, cw_max, .. } = scenario.backoff();
        (scenario.cw_min, scenario.cw_max) = (PerNode::Same(cw_min.min(cw_max)), PerNode::Same(cw_min.max(cw_max)));
        match scenario.duplex {
            Duplex::Half => scenario.aggregation = Aggregation::None,
            Duplex::Full => scenario.access = Access::Basic,
        }
        scenario
    })
}

/// The parameters that every backend models.
pub fn common_params() -> &'static [Param] {
    &Param::ALL[..Param::Runs.position().unwrap()]
}

/// The default scenario with `settings`, written as in `nodes=2 duplex=half`.
pub fn scenario(settings: &str) -> Scenario {
    let setting = |text: &str| {
        let (name, value) = text.split_once('=').unwrap();
        let param = Param::from_word(name).unwrap();
        (param, crate::spec::parse_value(param, &value.replace(':', ": ")).unwrap())
    };
    let settings: Vec<_> = settings.split_whitespace().map(setting).collect();
    Scenario::resolve(settings.iter().map(|(param, value)| (*param, value)))
}

/// Within four standard errors, which a right value misses about once in a thousand seeds.
#[track_caller]
pub fn assert_estimates(sample: Sample, expected: f64) {
    let error = sample.squared_error().sqrt();
    assert!(
        (sample.mean() - expected).abs() <= 4.0 * error + 1e-9 * expected,
        "{} ± {error} against {expected}",
        sample.mean()
    );
    assert!(error <= 0.01 * expected, "an error of {error} is too large to test {expected}");
}
