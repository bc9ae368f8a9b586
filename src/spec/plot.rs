//! The figures that plot numbers: lines, bars, distributions and heat maps.

use super::colors::Colors;
use super::distribution::Distribution;
use super::ends::{Ends, Scale};
use super::fields::{Fields, KeyInfo, Shape};
use super::key::{Column, Key, STATION};
use super::problem::{Outcome, Place, Problem};
use super::selection::{Context, Labels, Selection};
use super::yaml::Node;
use crate::wlan::{Detail, Keyword, Metric, Param};
use std::sync::Arc;

pub(super) const REFERENCE_KEYS: &[KeyInfo] = &[
    KeyInfo("label", Shape::Text, "The source, for the legend."),
    KeyInfo("points", Shape::List(&Shape::Point), "A list of `[x, y]`."),
];

/// What both kinds of plot can be told.
#[derive(Clone, Debug, Default)]
pub struct PlotOptions {
    pub relative_to: Option<Arc<str>>,
    /// Whether a fall from that case counts as positive.
    pub is_cut: bool,
    /// The parameter that `best` chooses, if that is shown in place of the metric.
    pub choice: Option<Param>,
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    pub labels: Labels,
}

#[derive(Clone, Debug)]
pub struct Lines {
    pub mark: Mark,
    pub x: Along,
    /// In a `cdf`, the metrics that stand for its distributions.
    pub y: Vec<Metric>,
    pub series: Vec<Key>,
    pub x_scale: Scale,
    pub y_scale: Scale,
    pub x_range: Ends,
    pub y_range: Ends,
    pub references: Vec<Reference>,
    pub colors: Colors,
    pub options: PlotOptions,
}

/// How a value is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// As a point of a curve.
    Point,
    Bar,
}

/// What a curve runs along.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Along {
    /// From point to point.
    Column(Column),
    /// The stations of one point.
    Stations,
    /// The values within one point, with the share of its frames or stations that have at most that value.
    Cdf,
    /// The same, with the share that have more.
    Tail,
}

#[derive(Clone, Debug)]
pub struct Heatmap {
    pub x: Key,
    pub y: Key,
    pub value: Metric,
    pub options: PlotOptions,
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub label: String,
    pub points: Vec<(f64, f64)>,
}

/// The metrics that `node` names, and the plot's options. It may instead name the parameter that `best` chooses.
fn read_shown(
    context: &Context,
    fields: &Fields,
    node: &Node,
    selection: &Selection,
) -> Outcome<(Vec<Metric>, PlotOptions)> {
    if let Some((param, metric)) = selection.choice_named_by(node) {
        return Ok((vec![metric], PlotOptions { choice: Some(param), ..PlotOptions::read_labels(context, fields)? }));
    }
    let metrics = node.items().iter().map(|item| context.declared().read_metric(item)).collect::<Outcome<_>>()?;
    Ok((metrics, PlotOptions::read(context, fields)?))
}

impl Heatmap {
    pub(super) fn read(context: &Context, fields: &Fields, selection: &Selection) -> Outcome<Self> {
        let x = context.declared().read_key(fields.require("x", "nodes")?)?;
        let y = context.declared().read_key(fields.require("y", "cw_min")?)?;
        let value = fields.require("value", "throughput_mbps")?;
        value.scalar()?;
        let (metrics, options) = read_shown(context, fields, value, selection)?;
        Ok(Self { x, y, value: metrics[0], options })
    }
}

impl PlotOptions {
    fn read(context: &Context, fields: &Fields) -> Outcome<Self> {
        let relative_to = fields.optional("relative_to", Node::text)?.map(Arc::from);
        if let Some(node) = fields.peek("cut").filter(|_| relative_to.is_none()) {
            return Err(Problem::new(node.place, "a cut needs a case to start from").help("name it in `relative_to`"));
        }
        let is_cut = fields.optional("cut", Node::flag)? == Some(true);
        Ok(Self { relative_to, is_cut, ..Self::read_labels(context, fields)? })
    }

    fn read_labels(context: &Context, fields: &Fields) -> Outcome<Self> {
        Ok(Self {
            relative_to: None,
            is_cut: false,
            choice: None,
            x_label: fields.optional("x_label", Node::text)?,
            y_label: fields.optional("y_label", Node::text)?,
            labels: Labels::read(context, fields)?,
        })
    }
}

impl Along {
    fn read(context: &Context, node: &Node) -> Outcome<Self> {
        match context.declared().column(node.place, node.scalar()?) {
            Err(_) if node.text()?.eq_ignore_ascii_case(STATION) => Ok(Self::Stations),
            column => column.map(Self::Column),
        }
    }

    pub fn is_distribution(self) -> bool {
        matches!(self, Self::Cdf | Self::Tail)
    }

    pub fn key(self) -> Option<Key> {
        match self {
            Self::Column(Column::Key(key)) => Some(key),
            _ => None,
        }
    }
}

impl Lines {
    /// What must have been kept.
    pub fn detail(&self) -> Option<Detail> {
        match self.x {
            Along::Column(_) => None,
            Along::Stations => Some(Detail::Stations),
            Along::Cdf | Along::Tail if self.pools_stations() => Some(Detail::Stations),
            Along::Cdf | Along::Tail => Some(Detail::Delays),
        }
    }

    /// Whether it is a distribution over every station of every run.
    pub fn pools_stations(&self) -> bool {
        self.x.is_distribution() && self.y.contains(&Distribution::StationThroughput.metric())
    }

    /// In a `cdf`, the distribution that `metric` stands for.
    pub fn distribution(&self, metric: Metric) -> Option<Distribution> {
        let found = Distribution::ALL.iter().find(|distribution| distribution.metric() == metric);
        found.copied().filter(|_| self.x.is_distribution())
    }

    pub(super) fn read(context: &Context, fields: &Fields, selection: &Selection, mark: Mark) -> Outcome<Self> {
        let x = Along::read(context, fields.require("x", "nodes")?)?;
        if mark == Mark::Bar {
            check_bars(fields, x)?;
        }
        let node = fields.require("y", "throughput_mbps")?;
        let (place, (y, options)) = (node.place, read_shown(context, fields, node, selection)?);
        if options.relative_to.is_none() {
            check_units(&y, place)?;
        }
        if x == Along::Stations {
            if let Some(metric) = y.iter().find(|metric| !metric.applies_to_one_station() || options.choice.is_some()) {
                return Err(Problem::new(
                    place,
                    format!("a station has no `{}` of its own", options.choice.map_or(metric.word(), Param::word)),
                )
                .help("it has throughputs, delays, backlogs, and its chances of collision and loss"));
            }
            if let Some(node) = fields.get("relative_to") {
                return Err(Problem::new(node.place, "`relative_to` does not work with `x: station`")
                    .help("leave it out, and each case gets a curve"));
            }
        }
        Ok(Self { mark, ..Self::read_rest(context, fields, x, y, options)? })
    }

    pub(super) fn read_cdf(context: &Context, fields: &Fields) -> Outcome<Self> {
        let place = fields.require("of", "uplink_total_delay")?.place;
        let y = fields.list("of", |node| node.keyword("distribution").map(Distribution::metric))?;
        check_units(&y, place)?;
        let x = if fields.optional("tail", Node::flag)? == Some(true) { Along::Tail } else { Along::Cdf };
        Self::read_rest(context, fields, x, y, PlotOptions::read_labels(context, fields)?)
    }

    fn read_rest(context: &Context, fields: &Fields, x: Along, y: Vec<Metric>, options: PlotOptions) -> Outcome<Self> {
        let scale = |key| fields.optional(key, |node| node.keyword("scale"));
        let x_scale = scale("x_scale")?.unwrap_or(Scale::Linear);
        let y_scale = scale("y_scale")?.unwrap_or(if x == Along::Tail { Scale::Log } else { Scale::Linear });
        let references = fields.list("reference", Reference::read)?;
        let labels: Vec<&str> = references.iter().map(|reference| reference.label.as_str()).collect();
        Ok(Self {
            mark: Mark::Point,
            x,
            y,
            series: fields.list("series", |node| context.declared().read_key(node))?,
            x_scale,
            y_scale,
            x_range: fields.optional("x_range", |node| Ends::read(node, x_scale))?.unwrap_or(Ends::AUTO),
            y_range: fields.optional("y_range", |node| Ends::read(node, y_scale))?.unwrap_or(Ends::AUTO),
            colors: Colors::read(context, fields, &labels)?,
            references,
            options,
        })
    }
}

fn check_units(metrics: &[Metric], place: Place) -> Outcome<()> {
    if metrics.iter().any(|metric| metric.info().unit != metrics[0].info().unit) {
        return Err(Problem::new(place, "these metrics have different units").help("give each unit its own figure"));
    }
    Ok(())
}

/// Bars stand at names, and start from zero.
fn check_bars(fields: &Fields, x: Along) -> Outcome<()> {
    if let (Along::Column(Column::Metric(_)), Some(node)) = (x, fields.peek("x")) {
        return Err(Problem::new(node.place, "bars cannot stand along a metric")
            .help("use a parameter, `case`, `experiment`, `backend` or `station`"));
    }
    for key in ["x_scale", "y_scale", "x_range", "reference"] {
        let is_harmless = |node: &&Node| node.keyword("scale").is_ok_and(|scale: Scale| scale == Scale::Linear);
        if let Some(node) = fields.peek(key).filter(|node| !is_harmless(node)) {
            return Err(Problem::new(
                node.place,
                format!("bars are evenly spaced and start from zero, so they take no `{key}`"),
            )
            .help("remove it, or use `kind: lines`"));
        }
    }
    Ok(())
}

impl Reference {
    fn read(node: &Node) -> Outcome<Self> {
        let fields = node.fields(REFERENCE_KEYS)?;
        fields.require("points", "[[5, 29.7], [10, 28.1]]")?;
        Ok(Self { label: fields.require("label", "ns-3")?.text()?, points: fields.list("points", read_point)? })
    }
}

fn read_point(node: &Node) -> Outcome<(f64, f64)> {
    match node.items() {
        [x, y] => Ok((x.number()?, y.number()?)),
        _ => Err(Problem::new(node.place, "a point is two numbers")
            .help("write `points: [[5, 29.7], [10, 28.1]]`, with decimal points")),
    }
}
