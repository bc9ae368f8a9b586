//! YAML to checked types, with located errors.
//!
//! 1. `yaml` parses the text to a tree, and `document` holds that while `--set` and `--only` edit it.
//! 2. `Spec::read` reads the declarations, then the experiments, and then the figures, tables and claims about those.
//! 3. `stored` writes the document back, as `spec.yaml`.
//!
//! A fault at any step is a `Problem`, which `source` shows at its place in the text.

mod acceptance;
mod claim;
mod colors;
mod declarations;
mod distribution;
mod document;
mod ends;
mod experiment;
mod fields;
mod figure;
mod filter;
mod formula;
mod fragments;
mod hints;
mod key;
mod layout;
mod lists;
mod mention;
mod merge;
mod names;
mod panels;
mod plot;
mod preset;
mod problem;
mod quantity;
mod range;
mod reader;
mod schema;
mod sections;
mod selection;
mod setting;
mod source;
mod spelling;
mod steps;
mod stored;
mod style;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod units;
mod yaml;

pub use acceptance::{Acceptance, CaveatKind, Weight};
pub use claim::{Claim, ClaimBody, Measure, Over, Target, Test};
pub use colors::Colors;
pub use distribution::Distribution;
pub use document::Document;
pub use ends::{Ends, Scale};
pub use experiment::{Case, Experiment, Precision};
pub use fields::is_file_name;
pub use figure::{Drawing, Figure, Timeline};
pub use filter::{Condition, Filter, Stations};
pub use fragments::{filter_from_flags, parse_value};
pub use key::{Column, Coordinate, Key, STATION};
pub use lists::{abridged, first_names};
pub use names::Declared;
pub use panels::Panels;
pub use plot::{Along, Heatmap, Lines, Mark, PlotOptions};
pub use preset::{Preset, PresetName};
pub use problem::{Outcome, Place, Problem};
pub use quantity::{Expectation, INTERVAL_SUFFIX, Quantity};
pub use schema::json_schema;
pub use selection::{Best, Goal, Labels, Selection};
pub use setting::Setting;
pub use source::{Diagnostic, Source};
pub use style::{Font, Inches, LegendPlace, Style};
pub use sweep::Axis;
pub use table::{CLAIMS_TABLE, Contents, Table, TableColumn};
pub use yaml::decode;

use crate::backend::Seed;
use experiment::{DEFAULT_SEED, Shared};
use fields::file_name;
use reader::Reader;
use sections::KEYS;
use std::collections::HashSet;
use yaml::Node;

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

fn refuse_names_alike<'a>(names: impl Iterator<Item = (&'a String, Place)>) -> Outcome<()> {
    let mut seen = HashSet::new();
    for (name, place) in names {
        if !seen.insert(name.to_lowercase()) {
            let message = format!("`{name}` differs from another name only in case");
            return Err(Problem::new(place, message).help("rename it: on many systems both are one file"));
        }
    }
    Ok(())
}
