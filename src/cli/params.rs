//! `params`: the reference of parameters and metrics, which is also docs/parameters.md.

use super::output;
use crate::spec::PresetName;
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Keyword, Metric, Param, Phy, Scenario, Value, Version};
use anyhow::Result;
use clap::{Args, ValueEnum};

/// List every parameter and metric
#[derive(Args)]
#[command(after_help = "Example:\n  ibfd-pipeline params | grep delay")]
pub struct Params {
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    #[value(alias = "text")]
    Table,
    Markdown,
}

impl Params {
    pub fn execute(self) -> Result<()> {
        let presets: Vec<Scenario> = Phy::ALL.iter().map(|&phy| Scenario::of(phy)).collect();
        let sections = [
            ("Parameters", parameters(&presets)),
            ("Presets", preset_values(&presets)),
            ("The preset wifi6", settings_of(PresetName::Wifi6)),
            ("Metrics", metrics()),
        ];
        for (index, (title, grid)) in sections.iter().enumerate() {
            output::data(if index > 0 { "\n" } else { "" })?;
            match self.format {
                Format::Table => output::table(grid),
                Format::Markdown => output::data(&format!("## {title}\n\n{}", grid.to_markdown())),
            }?;
        }
        Ok(())
    }
}

fn parameters(presets: &[Scenario]) -> Grid {
    let mut rows = Vec::new();
    for &param in Param::ALL {
        let default = format!("{}{}", presets[0].get(param), if follows_phy(param, presets) { " (phy)" } else { "" });
        let since = Cell::text(Version::of_param(param));
        rows.push(vec![
            Cell::text(param),
            Cell::Text(default),
            plain(&param.values()),
            plain(param.info().help),
            since,
        ]);
    }
    Grid::new(["Parameter", "Default", "Values", "Meaning", "Since"], rows)
}

fn preset_values(presets: &[Scenario]) -> Grid {
    let mut rows = Vec::new();
    for &param in Param::ALL.iter().filter(|&&param| follows_phy(param, presets)) {
        let values = presets.iter().map(|preset| Cell::count(rounded(&preset.get(param))));
        rows.push([Cell::text(param)].into_iter().chain(values).collect());
    }
    Grid::new(["phy"].iter().chain(Phy::WORDS), rows)
}

fn settings_of(preset: PresetName) -> Grid {
    let mut rows = vec![vec![Cell::text("backends"), Cell::text(preset.backend())]];
    for (param, value) in preset.values() {
        rows.push(vec![Cell::text(param), Cell::text(value)]);
    }
    Grid::new(["preset", preset.word()], rows)
}

fn metrics() -> Grid {
    let row =
        |&metric: &Metric| vec![Cell::text(metric), plain(metric.info().help), Cell::text(Version::of_metric(metric))];
    Grid::new(["Metric", "Meaning", "Since"], Metric::ALL.iter().map(row))
}

fn follows_phy(param: Param, presets: &[Scenario]) -> bool {
    param != Param::Phy && presets.iter().any(|preset| preset.get(param) != presets[0].get(param))
}

fn plain(text: &str) -> Cell {
    Cell::Text(text.replace('`', ""))
}

fn rounded(value: &Value) -> String {
    value.number().map_or_else(|| value.to_string(), |number| format_number(number, Precision::Significant(5)))
}
