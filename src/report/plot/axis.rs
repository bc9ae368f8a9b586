//! An axis: its range and ticks. plotters gets only a linear range that is never empty,
//! because it can hang on anything else.

use crate::report::canvas::{SMALL, text_width};
use crate::report::naming::on_axis;
use crate::report::plotted::Side;
use crate::spec::{Coordinate, Ends, Labels, Scale};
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
    /// Place `i` is the middle of the `i`th value's slot; an empty label gets no tick.
    pub fn of_categories(values: &[Coordinate], labels: &Labels) -> Self {
        let names = values.iter().map(|value| on_axis(value, labels));
        let mut ticks: Vec<_> = (0_u32..).map(f64::from).zip(names).collect();
        ticks.retain(|(_, name)| !name.is_empty());
        Self { scale: Scale::Linear, range: -0.5..values.len() as f64 - 0.5, ticks }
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
    fn with_ticks(mut self, distinct: Vec<f64>, whole: bool) -> Self {
        let ticks = match self.scale {
            Scale::Linear => round_ticks(self.range.clone(), whole),
            // A geometric sweep is best read at its own values.
            Scale::Log if whole && self.are_few_and_apart(&distinct) => distinct,
            Scale::Log => log_ticks(self.range.clone(), whole),
        };
        self.ticks.clear();
        for (&value, label) in ticks.iter().zip(tick_labels(&ticks, self.scale)) {
            self.ticks.push((self.place(value), label.replace('-', "−")));
        }
        self
    }

    fn are_few_and_apart(&self, values: &[f64]) -> bool {
        let least_gap = (self.range.end - self.range.start) / 11.0;
        let is_apart = |pair: &[f64]| self.place(pair[1] / pair[0]) > least_gap;
        (1..=9).contains(&values.len()) && values.windows(2).all(is_apart)
    }

    pub fn widest_label(&self) -> i32 {
        let widths = self.ticks.iter().map(|(_, label)| text_width(label, SMALL));
        widths.max().unwrap_or(0)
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

/// On a linear axis, all have the same decimals. On a log axis, one exponent turns all into powers.
fn tick_labels(ticks: &[f64], scale: Scale) -> Vec<String> {
    let spelt = |precision| Vec::from_iter(ticks.iter().map(|&value| format_number(value, precision)));
    let labels = spelt(Precision::Significant(12));
    let has_exponent = labels.iter().any(|label| label.contains('e'));
    match scale {
        Scale::Linear if !has_exponent => {
            let fractions = labels.iter().filter_map(|label| label.split_once('.'));
            let decimals = fractions.map(|(_, digits)| digits.len()).max();
            spelt(Precision::Decimals(decimals.unwrap_or(0)))
        }
        Scale::Log if has_exponent => ticks.iter().copied().map(as_power_of_ten).collect(),
        _ => labels,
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
    let steps = [power, 2.0 * power, 5.0 * power];
    let step = steps.into_iter().find(|&step| step >= least_step).unwrap_or(10.0 * power);
    let first = (range.start / step - 1e-9).ceil();
    let ticks = (0..=10).map(|index| (first + f64::from(index)) * step);
    ticks.take_while(|&tick| tick <= range.end + 1e-9 * step).collect()
}

fn log_ticks(range: Range<f64>, whole: bool) -> Vec<f64> {
    let decades = range.end - range.start;
    if decades < 1.0 {
        return round_ticks(libm::exp10(range.start)..libm::exp10(range.end), whole);
    }
    let factors: &[f64] = if decades < 3.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let powers = range.start.floor() as i32..=range.end.ceil() as i32;
    let mut ticks = Vec::new();
    for power in powers.step_by((decades / 9.0).ceil() as usize) {
        ticks.extend(factors.iter().map(|factor| factor * libm::exp10(power.into())));
    }
    let shown = range.start - 1e-9..range.end + 1e-9;
    ticks.retain(|&tick| shown.contains(&libm::log10(tick)) && (!whole || tick >= 1.0));
    ticks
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
