//! An axis: its range and ticks. plotters gets only a linear range that is never empty,
//! because it can hang on anything else.

use crate::report::plotted::Side;
use crate::spec::{Ends, Scale};
use crate::tabular::{Precision, format_number};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// Beyond this a range's width would overflow.
const LARGEST_VALUE: f64 = 1e150;

#[derive(Clone, Debug)]
pub struct Axis {
    scale: Scale,
    /// Like the ticks' places, a logarithm on a log axis.
    range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

pub fn can_show(scale: Scale, value: f64) -> bool {
    value.abs() < LARGEST_VALUE && (scale == Scale::Linear || value > 0.0)
}

impl Axis {
    /// Place `i` is the middle of the `i`th label's slot; an empty label gets no tick.
    pub fn of_categories(labels: Vec<String>) -> Self {
        let range = -0.5..labels.len() as f64 - 0.5;
        let ticks =
            (0..).zip(labels).filter(|(_, label)| !label.is_empty()).map(|(place, label)| (f64::from(place), label));
        Self { scale: Scale::Linear, range, ticks: ticks.collect() }
    }

    /// `values` is not empty, and `can_show` each. `margin` is a share of their range.
    pub fn around(values: &[f64], scale: Scale, whole: bool, margin: f64) -> Self {
        let mut axis = Self { scale, range: 0.0..1.0, ticks: Vec::new() };
        let mut distinct = values.to_vec();
        distinct.sort_by(f64::total_cmp);
        distinct.dedup();
        let (low, high) = (axis.place(distinct[0]), axis.place(distinct[distinct.len() - 1]));
        let size = low.abs().max(high.abs());
        let margin = match scale {
            _ if high - low > (1e-9 * size).max(1.0 / LARGEST_VALUE) => margin * (high - low),
            Scale::Log => 0.4,
            Scale::Linear if whole || size < 1.0 / LARGEST_VALUE => (0.1 * size).max(1.0),
            Scale::Linear => 0.1 * size,
        };
        axis.range = low - margin..high + margin;
        axis.with_ticks(distinct, whole)
    }

    /// `ends` are values that it `can_show`.
    pub fn between(ends: &Range<f64>, scale: Scale, whole: bool) -> Self {
        let mut axis = Self { scale, range: 0.0..1.0, ticks: Vec::new() };
        axis.range = axis.place(ends.start)..axis.place(ends.end);
        axis.with_ticks(Vec::new(), whole && ends.end - ends.start >= 2.0)
    }

    /// Like `around`, but for the `ends` that are given. Values beyond those do not count.
    pub fn within(ends: Ends, values: &[f64], scale: Scale, whole: bool, margin: f64) -> Self {
        if let Some((low, high)) = ends.low.zip(ends.high) {
            return Self::between(&(low..high), scale, whole);
        }
        let shown: Vec<f64> = values.iter().copied().filter(|&value| ends.admits(value)).chain(ends.given()).collect();
        let mut axis = Self::around(&shown, scale, whole, margin);
        if ends == Ends::AUTO {
            return axis;
        }
        let start = ends.low.map_or(axis.range.start, |low| axis.place(low));
        let end = ends.high.map_or(axis.range.end, |high| axis.place(high));
        axis.range = start..end;
        axis.with_ticks(Vec::new(), whole && end - start >= 2.0)
    }

    /// Cuts off what a probability cannot reach, unless `ends` ask for it.
    pub fn within_0_and_1(mut self, ends: Ends) -> Self {
        if ends.given().count() == 2 {
            return self;
        }
        let keeps_start = self.scale == Scale::Log || ends.low.is_some();
        let start = if keeps_start { self.range.start } else { self.range.start.max(0.0) };
        let end = if ends.high.is_some() { self.range.end } else { self.range.end.min(self.place(1.0)) };
        if start < end {
            self.range = start..end;
        }
        self.with_ticks(Vec::new(), false)
    }

    /// `distinct` are the values shown, in order, if they may serve as ticks.
    fn with_ticks(self, distinct: Vec<f64>, whole: bool) -> Self {
        let (scale, mut axis) = (self.scale, self);
        let span = axis.range.end - axis.range.start;
        let ticks = match scale {
            Scale::Linear => round_ticks(axis.range.clone(), whole),
            // A geometric sweep is best read at its own values.
            Scale::Log
                if whole
                    && (1..=9).contains(&distinct.len())
                    && distinct.windows(2).all(|pair| axis.place(pair[1] / pair[0]) > span / 11.0) =>
            {
                distinct
            }
            Scale::Log => log_ticks(axis.range.clone(), whole),
        };
        let mut labels: Vec<String> =
            ticks.iter().map(|&value| format_number(value, Precision::Significant(12))).collect();
        if scale == Scale::Linear && !labels.iter().any(|label| label.contains('e')) {
            let decimals = labels.iter().filter_map(|label| Some(label.split_once('.')?.1.len())).max().unwrap_or(0);
            labels = ticks.iter().map(|&value| format_number(value, Precision::Decimals(decimals))).collect();
        }
        if scale == Scale::Log && labels.iter().any(|label| label.contains('e')) {
            labels = ticks.iter().map(|&value| as_power_of_ten(value)).collect();
        }
        axis.ticks =
            ticks.iter().zip(labels).map(|(&value, label)| (axis.place(value), label.replace('-', "−"))).collect();
        axis
    }

    /// Where a value lies. One below the axis, like the foot of a bar on a log axis, is put at its end.
    pub fn clamped_place(&self, value: f64) -> f64 {
        if self.scale == Scale::Log && value <= 0.0 {
            self.range.start
        } else {
            self.place(value).clamp(self.range.start, self.range.end)
        }
    }

    pub fn place(&self, value: f64) -> f64 {
        if self.scale == Scale::Log { libm::log10(value) } else { value }
    }

    pub fn side(&self, title: &str) -> Side {
        let ends = [self.range.start, self.range.end];
        Side::of_numbers(title, self.scale, if self.scale == Scale::Log { ends.map(libm::exp10) } else { ends })
    }

    /// Drops labels until they are at least `spacing` apart on an axis of `length`.
    pub fn thin_out(&mut self, spacing: i32, length: i32) {
        let least = f64::from(spacing) / f64::from(length) * (self.range.end - self.range.start);
        let mut last = f64::NEG_INFINITY;
        self.ticks.retain(|(place, _)| {
            let fits = place - last >= least;
            last = if fits { *place } else { last };
            fits
        });
    }
}

fn as_power_of_ten(value: f64) -> String {
    let text = format!("{value:.6e}");
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    match mantissa.trim_end_matches('0').trim_end_matches('.') {
        "1" => format!("$10^{{{power}}}$"),
        mantissa => format!("${mantissa}×10^{{{power}}}$"),
    }
}

/// Multiples of 1, 2 or 5 times a power of ten.
fn round_ticks(range: Range<f64>, whole: bool) -> Vec<f64> {
    let least_step = ((range.end - range.start) / 10.0).max(if whole { 1.0 } else { 0.0 });
    let power = libm::exp10(libm::log10(least_step).floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| *step >= least_step)
        .unwrap_or(10.0 * power);
    let first = (range.start / step - 1e-9).ceil();
    (0..=10)
        .map(|index| (first + f64::from(index)) * step)
        .take_while(|tick| *tick <= range.end + 1e-9 * step)
        .collect()
}

fn log_ticks(range: Range<f64>, whole: bool) -> Vec<f64> {
    let decades = range.end - range.start;
    if decades < 1.0 {
        return round_ticks(libm::exp10(range.start)..libm::exp10(range.end), whole);
    }
    let factors: &[f64] = if decades < 3.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let powers = (range.start.floor() as i32..=range.end.ceil() as i32).step_by((decades / 9.0).ceil() as usize);
    let ticks = powers.flat_map(|power| factors.iter().map(move |factor| factor * libm::exp10(power.into())));
    ticks
        .filter(|&tick| (range.start - 1e-9..range.end + 1e-9).contains(&libm::log10(tick)) && (!whole || tick >= 1.0))
        .collect()
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, (from, to): (i32, i32)) -> i32 {
        from + ((place - self.range.start) / (self.range.end - self.range.start) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        self.ticks.iter().map(|(place, _)| *place).filter(|_| !hint.weight().allow_light_points()).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, place: &f64) -> String {
        self.ticks.iter().find(|(tick, _)| tick == place).map_or(String::new(), |(_, label)| label.clone())
    }
}
