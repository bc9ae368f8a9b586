//! `corrections`: what each version corrected, which is also a section of docs/results.md.

use super::output;
use super::params::Format;
use crate::caveats::CORRECTIONS;
use crate::tabular::{Cell, Grid};
use anyhow::Result;
use clap::Args;

/// List the results that each version corrected
#[derive(Args)]
#[command(after_help = "Example:\n  ibfd-pipeline corrections --format markdown")]
pub struct Corrections {
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

impl Corrections {
    pub fn execute(self) -> Result<()> {
        let mut rows = Vec::new();
        for correction in CORRECTIONS {
            let words = [&correction.version.to_string(), correction.settings, correction.fault];
            rows.push(words.map(|text| Cell::Text(text.replace('`', ""))).to_vec());
        }
        let grid = Grid::new(["Corrected in", "Results concerned", "What was wrong"], rows);
        match self.format {
            Format::Table => output::table(&grid),
            Format::Markdown => output::data(&grid.to_markdown()),
        }
    }
}
