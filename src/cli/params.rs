use super::output;
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Keyword, Metric, Param, Phy, Scenario, Value};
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
enum Format {
    #[value(alias = "text")]
    Table,
    Markdown,
}

impl Params {
    pub fn execute(self) -> Result<()> {
        let presets: Vec<Scenario> = Phy::ALL.iter().map(|&phy| Scenario::of(phy)).collect();
        let is_preset = |param: Param| {
            param != Param::Phy && presets.iter().any(|preset| preset.get(param) != presets[0].get(param))
        };
        let plain = |text: &str| Cell::Text(text.replace('`', ""));
        let parameter = |&param: &Param| {
            let default = format!("{}{}", presets[0].get(param), if is_preset(param) { " (phy)" } else { "" });
            vec![Cell::text(param), Cell::Text(default), plain(&param.values()), plain(param.info().help)]
        };
        let preset = |&param: &Param| {
            [Cell::text(param)]
                .into_iter()
                .chain(presets.iter().map(|preset| Cell::count(rounded(&preset.get(param)))))
                .collect()
        };
        let metric = |&metric: &Metric| vec![Cell::text(metric), plain(metric.info().help)];
        let sections = [
            ("Parameters", Grid::new(["Parameter", "Default", "Values", "Meaning"], Param::ALL.iter().map(parameter))),
            (
                "Presets",
                Grid::new(
                    ["phy"].iter().chain(Phy::WORDS),
                    Param::ALL.iter().filter(|&&param| is_preset(param)).map(preset),
                ),
            ),
            ("Metrics", Grid::new(["Metric", "Meaning"], Metric::ALL.iter().map(metric))),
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

fn rounded(value: &Value) -> String {
    value.number().map_or_else(|| value.to_string(), |number| format_number(number, Precision::Significant(5)))
}
