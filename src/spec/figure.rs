//! The `figures` section.

use super::fields::{Fields, KeyInfo, Shape, file_name};
use super::key::{Column, Key};
use super::selection::{CAPTION, Context, FROM, LABELS, Labels, Selection, WHERE};
use super::yaml::{Entry, Node};
use super::{Outcome, Problem};
use crate::wlan::{Keyword, Metric, keyword_enum};
use std::sync::Arc;

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("kind", Shape::Word(Kind::WORDS), "`lines` by default."),
    FROM,
    WHERE,
    KeyInfo("x", Shape::Column, "A parameter, `case` or a metric."),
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
    Network = "network",
    BackoffChain = "backoff_chain",
    AggregationFlow = "aggregation_flow",
});
keyword_enum!(Scale { Linear = "linear", Log = "log" });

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
    pub x: Column,
    pub y: Vec<Metric>,
    pub series: Vec<Key>,
    pub x_scale: Scale,
    pub y_scale: Scale,
    pub references: Vec<Reference>,
    pub options: PlotOptions,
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
                x: Key::read(fields.require("x", "nodes")?)?,
                y: Key::read(fields.require("y", "cw_min")?)?,
                value: fields.require("value", "throughput_mbps")?.keyword("metric")?,
                options: PlotOptions::read(context, &fields)?,
            }),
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
        Ok(Self {
            relative_to: fields.optional("relative_to", Node::text)?.map(Arc::from),
            x_label: fields.optional("x_label", Node::text)?,
            y_label: fields.optional("y_label", Node::text)?,
            labels: Labels::read(context, fields)?,
        })
    }
}

impl Lines {
    fn read(context: &Context, fields: &Fields) -> Outcome<Self> {
        let x = Column::read(fields.require("x", "nodes")?)?;
        let place = fields.require("y", "throughput_mbps")?.place;
        let y: Vec<Metric> = fields.list("y", |node| node.keyword("metric"))?;
        let options = PlotOptions::read(context, fields)?;
        if options.relative_to.is_none() && y.iter().any(|metric| metric.info().unit != y[0].info().unit) {
            return Err(Problem::new(place, "these metrics have different units").help("give each unit its own figure"));
        }
        let scale = |key| Ok(fields.optional(key, |node| node.keyword("scale"))?.unwrap_or(Scale::Linear));
        Ok(Self {
            x,
            y,
            series: fields.list("series", Key::read)?,
            x_scale: scale("x_scale")?,
            y_scale: scale("y_scale")?,
            references: fields.list("reference", Reference::read)?,
            options,
        })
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
