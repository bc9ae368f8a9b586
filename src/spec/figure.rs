//! The `figures` section.

use super::colors::{COLORS, Colors};
use super::ends::{Ends, Scale};
use super::fields::{Fields, KeyInfo, Shape, file_name};
use super::filter::check_is_of_stations;
use super::key::STATION;
use super::panels::Panels;
use super::plot::{Along, Heatmap, Lines, Mark, REFERENCE_KEYS};
use super::problem::{Outcome, Problem};
use super::selection::{BEST, CAPTION, Context, FROM, LABELS, Selection, WHERE};
use super::style::{self, Style};
use super::yaml::{Entry, Node};
use crate::wlan::{Keyword, Metric, keyword_enum};

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("kind", Shape::Word(Kind::WORDS), "`lines` by default."),
    FROM,
    WHERE,
    BEST,
    KeyInfo(
        "x",
        Shape::Either(&Shape::Column, &Shape::Word(&[STATION])),
        "A parameter, `case`, a metric or `station`.",
    ),
    KeyInfo(
        "of",
        Shape::List(&Shape::Text),
        "What a `cdf` shows: delays or `station_throughput`. In `panels`, the figures.",
    ),
    KeyInfo("columns", Shape::Number, "How many panels stand side by side."),
    KeyInfo("tail", Shape::Flag, "Whether a `cdf` shows the share that lies above each value, on a log axis."),
    KeyInfo(
        "x_range",
        Shape::Ends,
        "The ends of the axis, which clip; either may be `auto`. In a timeline, µs after the warm-up.",
    ),
    KeyInfo("y_range", Shape::Ends, "The ends of the axis, which clip; either may be `auto`."),
    KeyInfo(
        "y",
        Shape::List(&Shape::Column),
        "A metric, or several of one unit. In a heat map, a parameter or `case`.",
    ),
    KeyInfo("value", Shape::Column, "The metric that colours a heat map, or the stations of a map."),
    KeyInfo(
        "series",
        Shape::List(&Shape::Column),
        "Parameters that get a curve per value. Cases and backends always do.",
    ),
    KeyInfo("relative_to", Shape::Text, "A case; the metric is shown as the change from it, in percent."),
    KeyInfo("cut", Shape::Flag, "With `relative_to`, whether a fall counts as positive, as for a cut in delay."),
    KeyInfo("x_scale", Shape::Word(Scale::WORDS), "`linear` by default."),
    KeyInfo("y_scale", Shape::Word(Scale::WORDS), "`linear` by default."),
    KeyInfo("x_label", Shape::Text, "In place of the label that `x` has."),
    KeyInfo("y_label", Shape::Text, "In place of the label that `y` has."),
    KeyInfo("reference", Shape::List(&Shape::Section(REFERENCE_KEYS)), "Outside points to draw over the curves."),
    LABELS,
    CAPTION,
    style::WIDTH,
    style::HEIGHT,
    style::FONT,
    style::LEGEND,
    COLORS,
];

keyword_enum!(Kind {
    Lines = "lines",
    Bars = "bars",
    Heatmap = "heatmap",
    Cdf = "cdf",
    Timeline = "timeline",
    Map = "map",
    Panels = "panels",
    Network = "network",
    BackoffChain = "backoff_chain",
    AggregationFlow = "aggregation_flow",
});

#[derive(Clone, Debug)]
pub struct Figure {
    pub name: String,
    pub caption: Option<String>,
    pub selection: Selection,
    pub drawing: Drawing,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub enum Drawing {
    Lines(Lines),
    Heatmap(Heatmap),
    Timeline(Timeline),
    /// With the metric that colours its stations, if any.
    Map(Option<Metric>),
    Panels(Panels),
    Network,
    BackoffChain,
    AggregationFlow,
}

#[derive(Clone, Debug)]
pub struct Timeline {
    /// In microseconds after the warm-up.
    pub span: Ends,
}

impl Drawing {
    pub fn is_diagram(&self) -> bool {
        matches!(self, Self::Network | Self::BackoffChain | Self::AggregationFlow)
    }
}

impl Figure {
    /// In the order of `entries`. Panels may come before the figures that they are made of.
    pub(super) fn read_all(context: &Context, entries: &[&Entry], style: Style) -> Outcome<Vec<Self>> {
        let mut figures = Vec::new();
        for of_panels in [false, true] {
            for entry in entries {
                let fields = entry.value.fields(KEYS)?;
                let kind = fields.optional("kind", |node| node.keyword("kind of figure"))?.unwrap_or(Kind::Lines);
                if (kind == Kind::Panels) == of_panels {
                    figures.push(Self::read(context, entry, (kind, &fields), style, &figures)?);
                }
            }
        }
        figures.sort_by_key(|figure| entries.iter().position(|entry| entry.key == figure.name));
        Ok(figures)
    }

    fn read(
        context: &Context,
        entry: &Entry,
        (kind, fields): (Kind, &Fields),
        style: Style,
        others: &[Self],
    ) -> Outcome<Self> {
        let (name, style) = (file_name(entry.place, entry.name()?)?, style.read(fields)?);
        let selection = if kind == Kind::Panels {
            // Each panel has a selection of its own. `--only` writes a `from` into every figure.
            fields.get("from");
            Selection { place: entry.place, ..Selection::of(&context.experiments[0]) }
        } else {
            Selection::read(context, fields, entry.place)?
        };
        let drawing = match kind {
            Kind::Lines => Drawing::Lines(Lines::read(context, fields, &selection, Mark::Point)?),
            Kind::Bars => Drawing::Lines(Lines::read(context, fields, &selection, Mark::Bar)?),
            Kind::Heatmap => Drawing::Heatmap(Heatmap::read(context, fields, &selection)?),
            Kind::Cdf => Drawing::Lines(Lines::read_cdf(context, fields)?),
            Kind::Timeline => Drawing::Timeline(Timeline {
                span: fields.optional("x_range", Ends::read_times)?.unwrap_or(Ends::AUTO),
            }),
            Kind::Map => Drawing::Map(fields.optional("value", |node| read_station_metric(context, node))?),
            Kind::Panels => {
                let (mut panels, colors) = (Panels::read(fields, style, others)?, Colors::read(context, fields, &[])?);
                for member in &mut panels.members {
                    member.recolour(&|own| colors.over(own));
                }
                Drawing::Panels(panels)
            }
            Kind::Network => Drawing::Network,
            Kind::BackoffChain => Drawing::BackoffChain,
            Kind::AggregationFlow => Drawing::AggregationFlow,
        };
        check_stations(&selection, &drawing, kind)?;
        if let Some(height) = fields.peek("height_in").filter(|_| drawing.is_diagram()) {
            return Err(Problem::new(height.place, "a diagram keeps its proportions").help("set `width_in` instead"));
        }
        let caption = fields.optional("caption", Node::text)?;
        fields.refuse_unread(&format!("in a figure of `kind: {kind}`"))?;
        Ok(Self { name, caption, selection, drawing, style })
    }

    /// Changes the `colors` of each plot in it.
    pub(super) fn recolour(&mut self, change: &dyn Fn(&Colors) -> Colors) {
        match &mut self.drawing {
            Drawing::Lines(lines) => lines.colors = change(&lines.colors),
            Drawing::Panels(panels) => panels.members.iter_mut().for_each(|member| member.recolour(change)),
            _ => {}
        }
    }

    /// Whether it draws numbers, which are also written as CSV.
    pub fn is_plot(&self) -> bool {
        match &self.drawing {
            Drawing::Lines(_) | Drawing::Heatmap(_) | Drawing::Timeline(_) => true,
            Drawing::Panels(panels) => {
                panels.members.iter().any(|member| matches!(member.drawing, Drawing::Lines(_) | Drawing::Heatmap(_)))
            }
            _ => false,
        }
    }
}

fn check_stations(selection: &Selection, drawing: &Drawing, kind: Kind) -> Outcome<()> {
    let Some(stations) = &selection.filter.stations else { return Ok(()) };
    match drawing {
        Drawing::Lines(lines) if lines.x == Along::Stations => selection.filter.refuse_stations("beside `x: station`"),
        Drawing::Lines(lines) if kind != Kind::Cdf => {
            lines.y.iter().try_for_each(|&metric| stations.check_metric(metric))
        }
        Drawing::Heatmap(_) if stations.numbers.len() > 1 => {
            Err(Problem::new(stations.place, "a heat map shows one station").help("make a figure for each"))
        }
        Drawing::Heatmap(heatmap) => stations.check_metric(heatmap.value),
        _ => selection.filter.refuse_stations("in this figure"),
    }
}

fn read_station_metric(context: &Context, node: &Node) -> Outcome<Metric> {
    let metric = context.declared().read_metric(node)?;
    check_is_of_stations(metric, node.place).map(|()| metric)
}
