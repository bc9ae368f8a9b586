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
    let rows: Vec<Vec<String>> =
        grid.rows.iter().map(|row| row.iter().map(|cell| to_html(cell.as_str())).collect()).collect();
    let headings: Vec<String> = grid.headings.iter().map(|heading| to_html(heading)).collect();
    let numeric: Vec<bool> = (0..grid.headings.len()).map(|column| grid.is_numeric(column)).collect();
    json!({"caption": grid.caption.as_deref().map(to_html), "headings": headings, "numeric": numeric, "rows": rows})
}

/// The values that each experiment gave each parameter.
fn parameters(points: Points) -> Grid {
    let experiments = points.spec.experiments.iter();
    let stored: Vec<_> = experiments
        .filter_map(|experiment| Some((&*experiment.name, points.select(&Selection::of(experiment)).ok()?)))
        .collect();
    let values = |key: Key, members: &[usize]| Cell::Text(abridged(&points.distinct(members, key)));
    let keys = [Key::Backend].into_iter().chain(points.spec.declared.params().into_iter().map(Key::Param));
    let row = |key: Key| {
        [Cell::text(key.name())].into_iter().chain(stored.iter().map(|(_, members)| values(key, members))).collect()
    };
    Grid::new(["Parameter"].into_iter().chain(stored.iter().map(|(name, _)| *name)), keys.map(row))
}

fn provenance(results: &Results) -> Grid {
    let rows = results.spec.experiments.iter().filter_map(|experiment| {
        let source = results.provenance.get(&*experiment.name)?;
        Some(vec![
            Cell::text(&experiment.name),
            Cell::text(experiment.seed.0),
            Cell::text(&source.tool_version),
            Cell::text(&source.model_fingerprint),
        ])
    });
    Grid::new(["Experiment", "Seed", "Tool version", "Model fingerprint"], rows)
}
