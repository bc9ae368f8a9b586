//! YAML to checked types, with located errors.

mod acceptance;
mod claim;
mod colors;
mod declarations;
mod document;
mod ends;
mod experiment;
mod fields;
mod figure;
mod filter;
mod formula;
mod hints;
mod key;
mod layout;
mod mention;
mod names;
mod panels;
mod plot;
mod preset;
mod problem;
mod range;
mod schema;
mod selection;
mod setting;
mod stored;
mod style;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod yaml;

pub use acceptance::{Acceptance, CaveatKind, Weight};
pub use claim::{Claim, ClaimBody, Measure, Over, Target, Test};
pub use colors::Colors;
pub use document::Document;
pub use ends::{Ends, Scale};
pub use experiment::{Case, Experiment, Precision};
pub use fields::is_file_name;
pub use figure::{Drawing, Figure, Timeline};
pub use filter::{Condition, Filter, Stations};
pub use key::{Column, Coordinate, Key, STATION};
pub use names::Declared;
pub use panels::Panels;
pub use plot::{Along, Distribution, Heatmap, Lines, Mark, PlotOptions};
pub use preset::{Preset, PresetName};
pub use problem::{Diagnostic, Outcome, Problem, Source, abridged, first_names};
pub use schema::json_schema;
pub use selection::{Best, Goal, Labels, Selection};
pub use setting::Setting;
pub use style::{Font, Inches, LegendPlace, Style};
pub use sweep::Axis;
pub use table::{CLAIMS_TABLE, Contents, Expectation, INTERVAL_SUFFIX, Quantity, Table, TableColumn};
pub use yaml::{Place, decode};

use crate::backend::Seed;
use crate::wlan::{Keyword, Param, Value};
use declarations::{BACKEND_KEYS, METRIC_KEYS, PARAMETER_KEYS};
use experiment::Shared;
use fields::{KeyInfo, Shape, file_name};
use setting::Reader;
use std::collections::HashSet;
use yaml::{Content, Node};

const DEFAULT_SEED: Seed = Seed(1);

const KEYS: &[KeyInfo] = &[
    KeyInfo("name", Shape::Text, "Names the results folder; the file's stem by default."),
    KeyInfo("description", Shape::Text, "Opens the HTML report."),
    KeyInfo("seed", Shape::Number, "Decides every random draw; 1 by default."),
    KeyInfo("parameters", Shape::Named(&Shape::Section(PARAMETER_KEYS)), "Your own, for your backends and formulas."),
    KeyInfo("metrics", Shape::Named(&Shape::Section(METRIC_KEYS)), "Your own: formulas, or what your backends report."),
    KeyInfo("backends", Shape::Named(&Shape::Section(BACKEND_KEYS)), "Your own: programs and data files."),
    KeyInfo("preset", Shape::Word(PresetName::WORDS), "Settings and a backend that every experiment starts from."),
    KeyInfo("defaults", Shape::Settings, "Parameters for every experiment."),
    KeyInfo("experiments", Shape::Named(&Shape::Section(experiment::KEYS)), "What to compute."),
    KeyInfo(
        "figures",
        Shape::Named(&Shape::Section(figure::KEYS)),
        "What to draw; by default, each experiment's throughput.",
    ),
    KeyInfo("style", Shape::Section(style::KEYS), "The size, font, legend and colours of every figure."),
    KeyInfo("tables", Shape::Named(&Shape::Section(table::KEYS)), "What to tabulate."),
    KeyInfo("claims", Shape::Named(&Shape::Section(claim::KEYS)), "Statements that `check` judges."),
];

#[derive(Clone, Debug)]
pub struct Spec {
    pub name: String,
    pub description: Option<String>,
    pub declared: Declared,
    /// Never empty.
    pub experiments: Vec<Experiment>,
    pub style: Style,
    /// Those of its `style`.
    pub colors: Colors,
    pub figures: Vec<Figure>,
    pub tables: Vec<Table>,
    pub claims: Vec<Claim>,
    pub warnings: Vec<Problem>,
    pub document: Document,
}

impl Spec {
    pub fn read(document: Document) -> Result<Self, Diagnostic> {
        Self::read_tree(&document).map_err(|problem| document.source.error(&problem))
    }

    pub fn experiment(&self, name: &str) -> Option<&Experiment> {
        self.experiments.iter().find(|experiment| &*experiment.name == name)
    }

    pub fn seed_of(&self, experiment: &str) -> Option<Seed> {
        self.experiment(experiment).map(|experiment| experiment.seed)
    }

    /// That of each figure, table and claim, with a name such as ``figure `delay` ``.
    pub fn selections(&self) -> Vec<(String, &Selection)> {
        let mut selections = Vec::new();
        for figure in &self.figures {
            selections.push((figure.mention(), &figure.selection));
        }
        for table in &self.tables {
            selections.push((table.mention(), &table.selection));
        }
        for claim in &self.claims {
            if let Some(test) = claim.test() {
                selections.push((claim.mention(), &test.selection));
            }
        }
        selections
    }

    /// Every `where` of a figure, table or claim, with the selection that it narrows.
    pub fn filters(&self) -> Vec<(&Selection, &Filter)> {
        let mut filters: Vec<_> =
            self.selections().into_iter().map(|(_, selection)| (selection, &selection.filter)).collect();
        for table in &self.tables {
            filters.extend(table.columns().iter().map(|column| (&table.selection, &column.filter)));
        }
        filters
    }

    pub fn error(&self, problem: &Problem) -> Diagnostic {
        self.document.source.error(problem)
    }

    fn read_tree(document: &Document) -> Outcome<Self> {
        let fields = document.root.fields(KEYS)?;
        let declared = Declared::read(&fields)?;
        let reader = Reader::new(&document.source, &declared);
        let seed = fields.optional("seed", experiment::read_seed)?.unwrap_or(DEFAULT_SEED);
        let defaults = fields.optional("defaults", |node| reader.settings(node))?.unwrap_or_default();
        let defaults = [declared.own_params.clone(), defaults].concat();
        let preset = fields.optional("preset", |node| Preset::read(&declared, node))?.unwrap_or(Preset::NONE);
        let shared = Shared { seed, preset, defaults };
        let experiments = fields.named("experiments", |entry| Experiment::read(&reader, entry, &shared))?;
        if experiments.is_empty() {
            return Err(Problem::new(document.root.place, "the spec has no `experiments`")
                .help("`ibfd-pipeline init` writes one to start from"));
        }
        let context = selection::Context { reader: &reader, experiments: &experiments };
        let (style, colors) = match fields.optional("style", |node| node.fields(style::KEYS))? {
            Some(fields) => (Style::DEFAULT.read(&fields)?, Colors::read(&context, &fields, &[])?),
            None => (Style::DEFAULT, Colors::default()),
        };
        let mut figures = Figure::read_all(&context, &fields.named("figures", Ok)?, style)?;
        for figure in &mut figures {
            figure.recolour(&|own| own.over(&colors));
        }
        let tables = fields.named("tables", |entry| Table::read(&context, entry))?;
        refuse_names_alike(figures.iter().map(|figure| (&figure.name, figure.selection.place)))?;
        refuse_names_alike(tables.iter().map(|table| (&table.name, table.selection.place)))?;
        Ok(Self {
            name: fields
                .optional("name", |node| file_name(node.place, node.text()?))?
                .unwrap_or_else(|| "study".to_owned()),
            description: fields.optional("description", Node::text)?,
            claims: fields.named("claims", |entry| Claim::read(&context, entry))?,
            warnings: reader.take_warnings(),
            document: document.clone(),
            experiments,
            style,
            colors,
            figures,
            tables,
            declared,
        })
    }
}

fn refuse_names_alike<'a>(mut names: impl Iterator<Item = (&'a String, Place)>) -> Outcome<()> {
    let mut seen = HashSet::new();
    names.find(|(name, _)| !seen.insert(name.to_lowercase())).map_or(Ok(()), |(name, place)| {
        Err(Problem::new(place, format!("`{name}` differs from another name only in case"))
            .help("rename it: on many systems both are one file"))
    })
}

/// The filter that `KEY=VALUE` flags spell.
pub fn filter_from_flags(assignments: &[String], declared: &Declared) -> anyhow::Result<Filter> {
    let mut document = Document::empty();
    let mut all = Filter::default();
    for assignment in assignments {
        let (key, value) = document.flag(assignment)?;
        let mut map = Document::empty().root;
        map.insert(&key, value);
        let filter = Filter::read(&Reader::new(&document.source, declared), &map)
            .map_err(|problem| anyhow::anyhow!("--where {assignment}: {problem}"))?;
        all.conditions.extend(filter.conditions);
        all.stations = filter.stations.or(all.stations);
    }
    Ok(all)
}

/// Reads a value as `Value`'s `Display` spells it.
pub fn parse_value(param: Param, text: &str) -> Outcome<Value> {
    // A word or a formula is stored bare, and need not be valid YAML.
    let node = if text.starts_with('{') && !param.is_own() {
        yaml::parse(text)?
    } else {
        Node::new(Content::Text(text.to_owned()))
    };
    Ok(Reader::new(&Document::empty().source, &Declared::default()).setting(param, &node)?.value)
}
