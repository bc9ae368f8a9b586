//! The `tables` section.

use super::fields::{KeyInfo, Shape, file_name};
use super::filter::Filter;
use super::key::{Column, Key};
use super::problem::{Outcome, Problem};
use super::quantity::{Expectation, Quantity};
use super::selection::{BEST, CAPTION, Context, FROM, LABELS, Labels, Selection, WHERE};
use super::yaml::{Entry, Node};
use crate::wlan::{Keyword, keyword_enum};

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("kind", Shape::Word(Kind::WORDS), "`summary` by default."),
    FROM,
    WHERE,
    BEST,
    KeyInfo("rows", Shape::List(&Shape::Column), "The keys that make a row; by default all that vary."),
    KeyInfo(
        "columns",
        Shape::List(&Shape::Either(&Shape::Text, &Shape::Section(COLUMN_KEYS))),
        "Metrics, parameters, or maps that say more.",
    ),
    LABELS,
    CAPTION,
];

const COLUMN_KEYS: &[KeyInfo] = &[
    KeyInfo("value", Shape::Text, "A metric, `<metric>_ci95`, or a parameter."),
    KeyInfo("expected", Shape::Word(Expectation::WORDS), "An exact expectation over ρ, in place of `value`."),
    KeyInfo("interval", Shape::Flag, "Whether a metric is shown as `mean ± interval`."),
    KeyInfo("label", Shape::Text, "The heading."),
    KeyInfo("digits", Shape::Number, "Decimal places; five significant digits by default."),
    WHERE,
];

/// The table that `run` writes for the spec's claims.
pub const CLAIMS_TABLE: &str = "claims";

keyword_enum!(Kind { Summary = "summary", Parameters = "parameters", Aggregation = "aggregation" });

#[derive(Clone, Debug)]
pub struct Table {
    pub name: String,
    pub caption: Option<String>,
    pub selection: Selection,
    pub contents: Contents,
}

#[derive(Clone, Debug)]
pub enum Contents {
    Summary { rows: Vec<Key>, columns: Vec<TableColumn>, labels: Labels },
    Parameters,
    Aggregation,
}

#[derive(Clone, Debug)]
pub struct TableColumn {
    pub quantity: Quantity,
    pub label: Option<String>,
    pub digits: Option<usize>,
    pub has_interval: bool,
    pub filter: Filter,
}

impl Table {
    /// Those that the spec names; only a summary has any.
    pub fn columns(&self) -> &[TableColumn] {
        match &self.contents {
            Contents::Summary { columns, .. } => columns,
            _ => &[],
        }
    }

    pub(super) fn read(context: &Context, entry: &Entry) -> Outcome<Self> {
        let fields = entry.value.fields(KEYS)?;
        let name = file_name(entry.place, entry.name()?)?;
        if name.eq_ignore_ascii_case(CLAIMS_TABLE) {
            return Err(Problem::new(entry.place, "the table of claims has this name").help("rename it"));
        }
        let selection = Selection::read(context, &fields, entry.place)?;
        let kind = fields.optional("kind", |node| node.keyword("kind of table"))?.unwrap_or(Kind::Summary);
        let contents = match kind {
            Kind::Summary => {
                fields.require("columns", "[throughput_mbps, latency_ms]")?;
                let columns = fields.list("columns", |node| TableColumn::read(context, node))?;
                Contents::Summary {
                    rows: fields.list("rows", |node| context.declared().read_key(node))?,
                    columns,
                    labels: Labels::read(context, &fields)?,
                }
            }
            Kind::Parameters => Contents::Parameters,
            Kind::Aggregation => Contents::Aggregation,
        };
        check_stations(&selection, &contents)?;
        let caption = fields.optional("caption", Node::text)?;
        fields.refuse_unread(&format!("in a table of `kind: {kind}`"))?;
        Ok(Self { name, caption, selection, contents })
    }
}

fn check_stations(selection: &Selection, contents: &Contents) -> Outcome<()> {
    let Contents::Summary { columns, .. } = contents else { return selection.filter.refuse_stations("in this table") };
    for column in columns {
        if let Some(own) = column.filter.stations.as_ref().filter(|own| own.numbers.len() > 1) {
            return Err(Problem::new(own.place, "a column shows one station").help("make a column for each"));
        }
        match (column.filter.stations.as_ref().or(selection.filter.stations.as_ref()), column.quantity) {
            (Some(stations), Quantity::Stored(Column::Metric(metric)) | Quantity::Interval(metric)) => {
                stations.check_metric(metric)?;
            }
            (Some(stations), Quantity::Expected(_)) => {
                return Err(Problem::new(stations.place, "`expected` is over all stations").help("use `value` for one"));
            }
            _ => {}
        }
    }
    Ok(())
}

impl TableColumn {
    fn read(context: &Context, node: &Node) -> Outcome<Self> {
        if !node.is_map() {
            return Ok(Self {
                quantity: read_quantity(context, node)?,
                label: None,
                digits: None,
                has_interval: false,
                filter: Filter::default(),
            });
        }
        let fields = node.fields(COLUMN_KEYS)?;
        let column = Self {
            quantity: match fields.get("expected") {
                Some(node) => Quantity::Expected(node.keyword("expectation")?),
                None => read_quantity(context, fields.require("value", "throughput_mbps")?)?,
            },
            has_interval: fields.optional("interval", Node::flag)?.unwrap_or(false),
            label: fields.optional("label", Node::text)?,
            digits: fields.optional("digits", |node| node.whole(0, 15))?.map(|digits| digits as usize),
            filter: fields.optional("where", |node| Filter::read(context.reader, node))?.unwrap_or_default(),
        };
        if column.has_interval && !matches!(column.quantity, Quantity::Stored(Column::Metric(_))) {
            return Err(Problem::new(node.place, "only a metric has an `interval`").help("remove it"));
        }
        fields.refuse_unread("beside `expected`").map(|()| column)
    }
}

fn read_quantity(context: &Context, node: &Node) -> Outcome<Quantity> {
    context.declared().quantity(node.place, node.scalar()?)
}
