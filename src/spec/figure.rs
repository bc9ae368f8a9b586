//! The `figures` section.

use super::fields::{Fields, KeyInfo, Shape, file_name};
use super::key::{Column, Key};
use super::selection::{CAPTION, Context, FROM, LABELS, Labels, Selection, WHERE};
use super::yaml::{Entry, Node};
use super::{Outcome, Problem};
use crate::wlan::{Detail, Keyword, Metric, Microseconds, keyword_enum};
use std::ops::Range;
use std::sync::Arc;

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("kind", Shape::Word(Kind::WORDS), "`lines` by default."),
    FROM,
    WHERE,
    KeyInfo(
        "x",
        Shape::Either(&Shape::Column, &Shape::Word(&[STATION])),
        "A parameter, `case`, a metric or `station`.",
    ),
    KeyInfo("of", Shape::List(&Shape::Word(Delay::WORDS)), "The delay that a `cdf` shows, or several."),
    KeyInfo("tail", Shape::Flag, "Whether a `cdf` shows the share of frames above each delay, on a log axis."),
    KeyInfo("x_range", Shape::Point, "The microseconds that a `timeline` shows, from the end of the warm-up."),
    KeyInfo(
        "y",
        Shape::List(&Shape::Column),
        "A metric, or several of one unit. In a heat map, a parameter or `case`.",
    ),
    KeyInfo("value", Shape::Word(Metric::WORDS), "The metric that colours a heat map."),
    KeyInfo(
        "series",
        Shape::List(&Shape::Column),
        "Parameters that get a curve per value. Cases and backends always do.",
    ),
    KeyInfo("relative_to", Shape::Text, "A case; the metric is shown as the change from it, in percent."),
    KeyInfo("x_scale", Shape::Word(Scale::WORDS), "`linear` by default."),
    KeyInfo("y_scale", Shape::Word(Scale::WORDS), "`linear` by default."),
    KeyInfo("x_label", Shape::Text, "In place of the label that `x` has."),
    KeyInfo("y_label", Shape::Text, "In place of the label that `y` has."),
    KeyInfo("reference", Shape::List(&Shape::Section(REFERENCE_KEYS)), "Outside points to draw over the curves."),
    LABELS,
    CAPTION,
];

const REFERENCE_KEYS: &[KeyInfo] = &[
    KeyInfo("label", Shape::Text, "The source, for the legend."),
    KeyInfo("points", Shape::List(&Shape::Point), "A list of `[x, y]`."),
];

keyword_enum!(Kind {
    Lines = "lines",
    Heatmap = "heatmap",
    Cdf = "cdf",
    Timeline = "timeline",
    Network = "network",
    BackoffChain = "backoff_chain",
    AggregationFlow = "aggregation_flow",
});
keyword_enum!(Scale { Linear = "linear", Log = "log" });
keyword_enum!(Delay {
    UplinkAccess = "uplink_access_delay",
    UplinkTotal = "uplink_total_delay",
    DownlinkAccess = "downlink_access_delay",
    DownlinkTotal = "downlink_total_delay",
});

pub const STATION: &str = "station";

#[derive(Clone, Debug)]
pub struct Figure {
    pub name: String,
    pub caption: Option<String>,
    pub selection: Selection,
    pub drawing: Drawing,
}

#[derive(Clone, Debug)]
pub enum Drawing {
    Lines(Lines),
    Heatmap(Heatmap),
    Timeline(Timeline),
    Network,
    BackoffChain,
    AggregationFlow,
}

/// What both kinds of plot can be told.
#[derive(Clone, Debug, Default)]
pub struct PlotOptions {
    pub relative_to: Option<Arc<str>>,
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    pub labels: Labels,
}

#[derive(Clone, Debug)]
pub struct Lines {
    pub x: Along,
    /// For a distribution of delays, its mean stands for it.
    pub y: Vec<Metric>,
    pub series: Vec<Key>,
    pub x_scale: Scale,
    pub y_scale: Scale,
    pub references: Vec<Reference>,
    pub options: PlotOptions,
}

/// What a curve runs along.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Along {
    /// From point to point.
    Column(Column),
    /// The stations of one point.
    Stations,
    /// The delays of one point, with the share of frames that are at most that late.
    Cdf,
    /// The same, with the share that are later.
    Tail,
}

#[derive(Clone, Debug)]
pub struct Timeline {
    pub span: Option<Range<Microseconds>>,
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

impl Figure {
    pub(super) fn read(context: &Context, entry: &Entry) -> Outcome<Self> {
        let fields = entry.value.fields(KEYS)?;
        let name = file_name(entry.place, entry.name()?)?;
        let selection = Selection::read(context, &fields, entry.place)?;
        let kind = fields.optional("kind", |node| node.keyword("kind of figure"))?.unwrap_or(Kind::Lines);
        let drawing = match kind {
            Kind::Lines => Drawing::Lines(Lines::read(context, &fields)?),
            Kind::Heatmap => Drawing::Heatmap(Heatmap {
                x: context.declared().read_key(fields.require("x", "nodes")?)?,
                y: context.declared().read_key(fields.require("y", "cw_min")?)?,
                value: context.declared().read_metric(fields.require("value", "throughput_mbps")?)?,
                options: PlotOptions::read(context, &fields)?,
            }),
            Kind::Cdf => Drawing::Lines(Lines::read_cdf(context, &fields)?),
            Kind::Timeline => Drawing::Timeline(Timeline { span: fields.optional("x_range", read_span)? }),
            Kind::Network => Drawing::Network,
            Kind::BackoffChain => Drawing::BackoffChain,
            Kind::AggregationFlow => Drawing::AggregationFlow,
        };
        let caption = fields.optional("caption", Node::text)?;
        fields.refuse_unread(&format!("in a figure of `kind: {kind}`"))?;
        Ok(Self { name, caption, selection, drawing })
    }
}

impl PlotOptions {
    fn read(context: &Context, fields: &Fields) -> Outcome<Self> {
        let relative_to = fields.optional("relative_to", Node::text)?.map(Arc::from);
        Ok(Self { relative_to, ..Self::read_labels(context, fields)? })
    }

    fn read_labels(context: &Context, fields: &Fields) -> Outcome<Self> {
        Ok(Self {
            relative_to: None,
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

    /// What must have been kept.
    pub fn detail(self) -> Option<Detail> {
        match self {
            Self::Column(_) => None,
            Self::Stations => Some(Detail::Stations),
            Self::Cdf | Self::Tail => Some(Detail::Delays),
        }
    }

    pub fn key(self) -> Option<Key> {
        match self {
            Self::Column(Column::Key(key)) => Some(key),
            _ => None,
        }
    }
}

impl Delay {
    fn mean(self) -> Metric {
        match self {
            Self::UplinkAccess => Metric::UplinkAccessMean,
            Self::UplinkTotal => Metric::UplinkTotalMean,
            Self::DownlinkAccess => Metric::DownlinkAccessMean,
            Self::DownlinkTotal => Metric::DownlinkTotalMean,
        }
    }

    /// The delay whose mean is `metric`.
    pub fn with_mean(metric: Metric) -> Option<Self> {
        Self::ALL.iter().copied().find(|delay| delay.mean() == metric)
    }
}

impl Lines {
    fn read(context: &Context, fields: &Fields) -> Outcome<Self> {
        let x = Along::read(context, fields.require("x", "nodes")?)?;
        let place = fields.require("y", "throughput_mbps")?.place;
        let y: Vec<Metric> = fields.list("y", |node| context.declared().read_metric(node))?;
        let options = PlotOptions::read(context, fields)?;
        if options.relative_to.is_none() && y.iter().any(|metric| metric.info().unit != y[0].info().unit) {
            return Err(Problem::new(place, "these metrics have different units").help("give each unit its own figure"));
        }
        if x == Along::Stations {
            if let Some(metric) = y.iter().find(|metric| !metric.applies_to_one_station()) {
                return Err(Problem::new(place, format!("a station has no `{metric}` of its own"))
                    .help("it has throughputs, delays, backlogs, and its chances of collision and loss"));
            }
            if let Some(node) = fields.get("relative_to") {
                return Err(Problem::new(node.place, "`relative_to` does not work with `x: station`")
                    .help("leave it out, and each case gets a curve"));
            }
        }
        Self::read_rest(context, fields, x, y, options)
    }

    fn read_cdf(context: &Context, fields: &Fields) -> Outcome<Self> {
        fields.require("of", "uplink_total_delay")?;
        let y = fields.list("of", |node| node.keyword("delay").map(Delay::mean))?;
        let x = if fields.optional("tail", Node::flag)? == Some(true) { Along::Tail } else { Along::Cdf };
        Self::read_rest(context, fields, x, y, PlotOptions::read_labels(context, fields)?)
    }

    fn read_rest(context: &Context, fields: &Fields, x: Along, y: Vec<Metric>, options: PlotOptions) -> Outcome<Self> {
        let scale = |key| fields.optional(key, |node| node.keyword("scale"));
        Ok(Self {
            x,
            y,
            series: fields.list("series", |node| context.declared().read_key(node))?,
            x_scale: scale("x_scale")?.unwrap_or(Scale::Linear),
            y_scale: scale("y_scale")?.unwrap_or(if x == Along::Tail { Scale::Log } else { Scale::Linear }),
            references: fields.list("reference", Reference::read)?,
            options,
        })
    }
}

fn read_span(node: &Node) -> Outcome<Range<Microseconds>> {
    match node.items() {
        [from, to] if 0.0 <= from.number()? && from.number()? + 1.0 <= to.number()? && to.number()? <= 1e12 => {
            Ok(Microseconds(from.number()?)..Microseconds(to.number()?))
        }
        _ => Err(Problem::new(node.place, "`x_range` is two times from 0 on, at least 1 µs apart")
            .help("write `x_range: [0, 2000]`")),
    }
}

impl Reference {
    fn read(node: &Node) -> Outcome<Self> {
        let fields = node.fields(REFERENCE_KEYS)?;
        let point = |node: &Node| match node.items() {
            [x, y] => Ok((x.number()?, y.number()?)),
            _ => Err(Problem::new(node.place, "a point is two numbers")
                .help("write `points: [[5, 29.7], [10, 28.1]]`, with decimal points")),
        };
        fields.require("points", "[[5, 29.7], [10, 28.1]]")?;
        Ok(Self { label: fields.require("label", "ns-3")?.text()?, points: fields.list("points", point)? })
    }
}
