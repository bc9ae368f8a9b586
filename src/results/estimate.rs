//! Means and ratios of stored runs.

use super::Results;
use crate::plan::StationMeans;
use crate::spec::{Column, Coordinate, Expectation, Key, Quantity};
use crate::stats::{Estimate, Sample};
use crate::wlan::{Direction, Load, Metric, Metrics, Param, Rho, Scenario, Value, utilization_pct};

/// The mean over the runs that have the metric.
pub fn estimate(runs: &[Metrics], metric: Metric) -> Option<Estimate> {
    runs.iter().filter_map(|run| run.get(metric)).collect::<Sample>().estimate()
}

impl Results {
    pub fn estimate(&self, point: usize, metric: Metric) -> Option<Estimate> {
        estimate(&self.runs[point], metric)
    }

    /// Of one station, which counts from 0, or else of the whole network.
    pub fn estimate_at(&self, point: usize, station: Option<usize>, metric: Metric) -> Option<Estimate> {
        match station {
            Some(station) => self.kept.of_station(point, station, metric),
            None => self.estimate(point, metric),
        }
    }

    /// `estimate_at`, but not even its rounding depends on the order of a data file's rows.
    pub fn mean_to_compare(&self, point: usize, station: Option<usize>, metric: Metric) -> Option<Estimate> {
        match station {
            Some(_) => self.estimate_at(point, station, metric),
            None => self.query().observations(point, metric).mean(),
        }
    }

    /// 100 × (mean of `point` / mean of `baseline` − 1), with a delta-method interval.
    pub fn change_pct(
        &self,
        point: usize,
        baseline: usize,
        station: Option<usize>,
        metric: Metric,
    ) -> Option<Estimate> {
        let top = self.mean_to_compare(point, station, metric)?;
        let bottom = self.mean_to_compare(baseline, station, metric)?;
        let ratio = top.value / bottom.value;
        let spread = match self.paired_runs(point, baseline, station, metric) {
            Some(pairs) => pairs.iter().map(|(run, base)| run - ratio * base).collect::<Sample>().estimate()?.ci95,
            None => {
                let half_widths = self.half_width(point, top).zip(self.half_width(baseline, bottom));
                half_widths.map(|(top, bottom)| libm::hypot(top, ratio * bottom))
            }
        };
        let ci95 = spread.map(|spread| spread / bottom.value.abs());
        let change = Estimate { value: ratio, ci95 }.scaled(100.0, -100.0);
        change.value.is_finite().then_some(change)
    }

    /// Mean of `point` − mean of `baseline`. The interval takes them as independent.
    pub fn difference(
        &self,
        point: usize,
        baseline: usize,
        station: Option<usize>,
        metric: Metric,
    ) -> Option<Estimate> {
        let own = self.mean_to_compare(point, station, metric)?;
        let other = self.mean_to_compare(baseline, station, metric)?;
        let half_widths = self.half_width(point, own).zip(self.half_width(baseline, other));
        Some(Estimate { value: own.value - other.value, ci95: half_widths.map(|(own, other)| libm::hypot(own, other)) })
    }

    /// `None` unless every run of each point has its partner. A station's runs are never paired, since older results
    /// lack them and must give the same interval.
    pub fn paired_runs(
        &self,
        first: usize,
        second: usize,
        station: Option<usize>,
        metric: Metric,
    ) -> Option<Vec<(f64, f64)>> {
        if station.is_some() {
            return None;
        }
        let points = self.query();
        points.observations(first, metric).pairs(&points.observations(second, metric))
    }

    fn half_width(&self, point: usize, mean: Estimate) -> Option<f64> {
        mean.ci95.or((!self.points[point].is_sampled()).then_some(0.0))
    }

    /// A cell of the table of stations, or with no `station` of the summary. `None` is null.
    pub fn quantity_at(&self, point: usize, station: Option<usize>, quantity: Quantity) -> Option<Coordinate> {
        let number = match quantity {
            Quantity::Stored(Column::Key(Key::Param(Param::Runs))) => self.runs[point].len() as f64,
            Quantity::Stored(Column::Key(key)) => return Some(self.points[point].get(key)),
            Quantity::Stored(Column::Metric(metric)) => self.estimate_at(point, station, metric)?.value,
            Quantity::Interval(metric) => self.estimate_at(point, station, metric)?.ci95?,
            Quantity::Expected(expectation) => expected(&self.points[point].scenario, expectation),
        };
        Some(Coordinate::Value(Value::Number(number)))
    }
}

pub fn has_mixed_duplex(scenario: &Scenario) -> bool {
    (1..scenario.stations()).any(|station| scenario.is_full_duplex(station) != scenario.is_full_duplex(0))
}

/// At a saturated station picked at random.
pub fn expected(scenario: &Scenario, expectation: Expectation) -> f64 {
    let stations = scenario.stations();
    if expectation == Expectation::Utilization {
        return utilization_pct(expected(scenario, Expectation::Phi));
    }
    let rhos = scenario.rhos();
    if !has_mixed_duplex(scenario) && !scenario.has_sizes() {
        return mean_at_station(scenario, 0, &rhos, expectation);
    }
    let mut sum = 0.0;
    for station in 0..stations {
        let own = if let Rho::Listed(_) = scenario.rho { &rhos[station..=station] } else { &rhos };
        sum += mean_at_station(scenario, station, own, expectation);
    }
    sum / stations as f64
}

fn mean_at_station(scenario: &Scenario, station: usize, rhos: &[f64], expectation: Expectation) -> f64 {
    rhos.iter().map(|&rho| at_station(scenario, station, rho, expectation)).sum::<f64>() / rhos.len() as f64
}

/// A half-duplex station does not aggregate, and sends nothing alongside a downlink frame.
fn at_station(scenario: &Scenario, station: usize, rho: f64, expectation: Expectation) -> f64 {
    let uplink = scenario.offered(Direction::Uplink).given_share(station).unwrap_or(rho);
    let load =
        Load::new(uplink / scenario.offered(Direction::Downlink).share(station), scenario.aggregation_of(station));
    match expectation {
        Expectation::Gamma => load.frames.into(),
        Expectation::Phi | Expectation::Utilization if !scenario.is_full_duplex(station) => 0.0,
        Expectation::Phi | Expectation::Utilization => load.share().min(1.0 / load.share()),
        Expectation::RhoNew => load.share(),
    }
}
