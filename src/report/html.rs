//! `report.html`: one page that shows everything with no other file.

use super::canvas::COLUMN_WIDTH;
use super::captions::{Captions, Shown};
use super::picture::Picture;
use crate::caveats::Caveats;
use crate::claims::{self, Judgement};
use crate::plan::Points;
use crate::results::{FORMAT_VERSION, Results};
use crate::spec::{Figure, Key, Selection, Table, abridged};
use crate::tabular::maths::to_html;
use crate::tabular::{Cell, Grid};
use crate::wlan::{Direction, FlowParams, Param};
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value as Json, json};

const UNSAFE_IN_LINKS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

/// Each entry comes with what its caption must warn of.
#[derive(Default)]
pub struct Page {
    figures: Vec<(Json, Shown)>,
    tables: Vec<(Json, Shown)>,
}

impl Page {
    pub fn add_figure(&mut self, figure: &Figure, picture: &Picture, points: Points) {
        let entry = json!({
            "name": figure.name,
            "alt": figure.caption.as_ref().unwrap_or(&figure.name),
            "caption": figure.caption.as_deref().map(to_html),
            "path": format!("figures/{}", utf8_percent_encode(&figure.name, UNSAFE_IN_LINKS)),
            "is_plot": figure.is_plot(),
            "svg": BASE64_STANDARD.encode(picture.to_svg(figure.style.font)),
            "wide": picture.width > COLUMN_WIDTH,
        });
        self.figures.push((entry, Shown::figure(figure, points)));
    }

    pub fn add_table(&mut self, definition: &Table, grid: &Grid, points: Points) {
        let shown =
            Shown { names: vec![format!("table `{}`", definition.name)], uses: points.uses_of_table(definition) };
        self.tables.push((json!({"name": definition.name, "grid": table(grid)}), shown));
    }

    pub fn render(self, results: &Results, judgements: &[Judgement], caveats: &Caveats) -> Result<String> {
        let captions = Captions::new(caveats, self.figures.iter().chain(&self.tables).map(|(_, shown)| shown));
        let with_caveats = |(mut entry, shown): (Json, Shown)| {
            entry["caveats"] = captions.beside(&shown);
            entry
        };
        let context = json!({
            "name": results.spec.name,
            "description": results.spec.description,
            "points": results.points.len(),
            "runs": results.run_count(),
            "format_version": FORMAT_VERSION,
            "figures": self.figures.into_iter().map(with_caveats).collect::<Json>(),
            "tables": self.tables.into_iter().map(with_caveats).collect::<Json>(),
            "caveats": captions.list(),
            "caveats_of_claims": captions.beside(&Shown::claims(results.query())),
            "tally": claims::tally(judgements),
            "claims": table(&claims::table(judgements)),
            "parameters": table(&parameters(results.query())),
            "provenance": table(&provenance(results)),
            "spec": results.spec.document.to_yaml(),
        });
        // The name's ending turns escaping on.
        let context = minijinja::Value::from(minijinja::value::Serde(&context));
        Ok(minijinja::Environment::new().render_named_str("report.html", include_str!("report.html"), context)? + "\n")
    }
}

/// Its texts are HTML already.
fn table(grid: &Grid) -> Json {
    let cells_of = |row: &Vec<Cell>| Vec::from_iter(row.iter().map(|cell| to_html(cell.as_str())));
    json!({
        "caption": grid.caption.as_deref().map(to_html),
        "headings": grid.headings.iter().map(|heading| to_html(heading)).collect::<Json>(),
        "numeric": (0..grid.headings.len()).map(|column| grid.is_numeric(column)).collect::<Json>(),
        "rows": grid.rows.iter().map(cells_of).collect::<Json>(),
    })
}

/// The values that each experiment gave each parameter.
fn parameters(points: Points) -> Grid {
    let mut keys = vec![Key::Backend];
    keys.extend(points.spec.declared.params().into_iter().map(Key::Param));
    let mut grid = Grid::new(["Parameter"], keys.iter().map(|key| vec![Cell::text(key.name())]));
    for experiment in &points.spec.experiments {
        let Ok(members) = points.select(&Selection::of(experiment)) else { continue };
        let from_preset = points.set_by_preset(experiment);
        grid.headings.push(experiment.name.to_string());
        for (row, &key) in grid.rows.iter_mut().zip(&keys) {
            let mut values = Vec::from_iter(points.distinct(&members, key).iter().map(ToString::to_string));
            for value in &mut values {
                if from_preset.iter().any(|set| Key::Param(set.param) == key && set.value.to_string() == *value) {
                    *value += &format!(" (preset {})", experiment.preset.name);
                }
            }
            match load_in_place_of(key, points, &members) {
                Some(load) => row.push(Cell::Text(format!("see {load}"))),
                None => row.push(Cell::Text(abridged(&values))),
            }
        }
    }
    grid
}

/// A frame rate keeps its default, `saturated`, where a load in Mb/s takes its place.
fn load_in_place_of(key: Key, points: Points, members: &[usize]) -> Option<Param> {
    let direction = Direction::BOTH.into_iter().find(|&way| key == Key::Param(FlowParams::of(way).frame_rate))?;
    let has_every_load = |&point: &usize| {
        let scenario = &points.all[point].scenario;
        scenario.offered(direction).load.values(scenario.stations()).all(|load| load.is_some())
    };
    members.iter().all(has_every_load).then_some(FlowParams::of(direction).load)
}

fn provenance(results: &Results) -> Grid {
    let mut grid = Grid::new(["Experiment", "Seed", "Tool version", "Model fingerprint"], []);
    for experiment in &results.spec.experiments {
        let Some(source) = results.provenance.get(&*experiment.name) else { continue };
        grid.rows.push(vec![
            Cell::text(&experiment.name),
            Cell::text(experiment.seed.0),
            Cell::text(&source.tool_version),
            Cell::text(&source.model_fingerprint),
        ]);
    }
    grid
}
