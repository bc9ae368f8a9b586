//! The parameters, metrics and backends that a spec can name: ours, and those that it declares.

use super::formula::Formula;
use super::hints::for_parameter_name;
use super::key::{Column, Key};
use super::problem::{Outcome, Place, Problem};
use super::quantity::{INTERVAL_SUFFIX, Quantity};
use super::setting::Setting;
use super::yaml::Node;
use crate::backend::Backend;
use crate::wlan::{Keyword, Metric, Metrics, Param, Scenario};

/// What a spec declares. The default has nothing, and so knows only our names.
#[derive(Clone, Debug, Default)]
pub struct Declared {
    /// Each own parameter, at its default.
    pub own_params: Vec<Setting>,
    pub own_metrics: Vec<Metric>,
    pub own_backends: Vec<Backend>,
    /// Each uses only earlier ones.
    pub formulas: Vec<(Metric, Formula)>,
}

fn find<K: Keyword>(known: &[K], word: &str) -> Option<K> {
    known.iter().copied().find(|known| known.word().eq_ignore_ascii_case(word))
}

fn read<K: Keyword>(known: &[K], node: &Node, what: &str) -> Outcome<K> {
    let word = node.scalar()?;
    find(known, word).ok_or_else(|| Problem::unknown(node.place, what, word, known.iter().map(|known| known.word())))
}

impl Declared {
    pub fn params(&self) -> Vec<Param> {
        let ours = Param::ALL.iter().copied().filter(|param| !self.has_own(param.word()));
        ours.chain(self.own_params.iter().map(|setting| setting.param)).collect()
    }

    pub fn metrics(&self) -> Vec<Metric> {
        let ours = Metric::ALL.iter().filter(|metric| !self.has_own(metric.word()));
        ours.chain(&self.own_metrics).copied().collect()
    }

    /// A name that the spec declares hides one of ours.
    pub fn has_own(&self, name: &str) -> bool {
        let params = self.own_params.iter().map(|setting| setting.param.word());
        params.chain(self.own_metrics.iter().map(|metric| metric.word())).any(|own| own.eq_ignore_ascii_case(name))
    }

    pub fn backends(&self) -> Vec<Backend> {
        [Backend::ALL, &self.own_backends].concat()
    }

    pub fn keys(&self) -> Vec<Key> {
        [Key::Experiment, Key::Case, Key::Backend]
            .into_iter()
            .chain(self.params().into_iter().map(Key::Param))
            .collect()
    }

    pub fn columns(&self) -> Vec<Column> {
        self.metrics().into_iter().map(Column::Metric).chain(self.keys().into_iter().map(Column::Key)).collect()
    }

    pub fn param(&self, word: &str) -> Option<Param> {
        find(&self.params(), word)
    }

    pub fn metric(&self, word: &str) -> Option<Metric> {
        find(&self.own_metrics, word).or_else(|| Metric::from_word(word).filter(|_| !self.has_own(word)))
    }

    pub fn backend(&self, word: &str) -> Option<Backend> {
        Backend::from_word(word).or_else(|| find(&self.own_backends, word))
    }

    /// `value` is what was written under the name, for the hint.
    pub(super) fn key(&self, place: Place, name: &str, value: Option<&Node>) -> Outcome<Key> {
        let keys = self.keys();
        keys.iter().copied().find(|key| key.is_called(name)).ok_or_else(|| {
            Problem::unknown(place, "parameter", name, keys.iter().map(|key| key.name()))
                .or_better(for_parameter_name(name, value))
        })
    }

    pub fn column(&self, place: Place, name: &str) -> Outcome<Column> {
        let columns = self.columns();
        columns.iter().copied().find(|column| column.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            Problem::unknown(place, "metric or parameter", name, columns.iter().map(|column| column.name()))
                .or_better(for_parameter_name(name, None))
        })
    }

    pub fn quantity(&self, place: Place, name: &str) -> Outcome<Quantity> {
        match name.strip_suffix(INTERVAL_SUFFIX).and_then(|name| self.metric(name)) {
            Some(metric) => Ok(Quantity::Interval(metric)),
            None => self.column(place, name).map(Quantity::Stored),
        }
    }

    pub(super) fn read_metric(&self, node: &Node) -> Outcome<Metric> {
        read(&self.metrics(), node, "metric")
    }

    pub(super) fn read_backend(&self, node: &Node) -> Outcome<Backend> {
        read(&self.backends(), node, "backend")
    }

    pub(super) fn read_key(&self, node: &Node) -> Outcome<Key> {
        self.key(node.place, node.scalar()?, None)
    }

    pub fn is_in_a_formula(&self, param: Param) -> bool {
        self.formulas.iter().any(|(_, formula)| formula.uses(Column::Key(Key::Param(param))))
    }

    /// Gives a run the value of each formula.
    pub fn derive(&self, scenario: &Scenario, run: &mut Metrics) {
        for (metric, formula) in &self.formulas {
            run.set(*metric, formula.evaluate(scenario, run).unwrap_or(f64::NAN));
        }
    }

    /// A metric of a run that has no formula's value yet.
    pub fn value(&self, metric: Metric, scenario: &Scenario, run: &Metrics) -> Option<f64> {
        if metric.inputs().is_none() {
            return run.get(metric);
        }
        let mut derived = run.clone();
        self.derive(scenario, &mut derived);
        derived.get(metric)
    }
}
