use super::output;
use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

/// Write a spec to start from; never overwrites a file
#[derive(Args)]
#[command(after_help = "\
Examples:
  ibfd-pipeline init && ibfd-pipeline run study.yaml
  ibfd-pipeline init --template paper && ibfd-pipeline run paper.yaml")]
pub struct Init {
    /// Where to write it, or - for standard output [default: <template>.yaml]
    file: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t = Template::Study)]
    template: Template,
}

#[derive(Clone, Copy, ValueEnum)]
enum Template {
    /// A short, commented study
    Study,
    /// All of Murad and Eltawil 2019
    Paper,
    /// Bianchi's model and both simulators against ns-3
    Validation,
    /// Every model against the simulation, up to 2000 nodes
    Crowded,
    /// Whether full duplex cures hidden nodes
    HiddenNodes,
    /// Who gains as stations become full duplex
    Upgrade,
    /// Throughput and delay against offered load
    Load,
    /// How much self-interference full duplex can bear
    SelfInterference,
    /// What aggregation does to a frame's wait
    AggregationDelay,
}

impl Template {
    fn file(self) -> (&'static str, &'static str) {
        macro_rules! shipped {
            ($name:literal) => {
                ($name, include_str!(concat!("../../experiments/", $name)))
            };
        }
        match self {
            Self::Study => shipped!("study.yaml"),
            Self::Paper => shipped!("paper.yaml"),
            Self::Validation => shipped!("validation.yaml"),
            Self::Crowded => shipped!("crowded.yaml"),
            Self::HiddenNodes => shipped!("hidden-nodes.yaml"),
            Self::Upgrade => shipped!("upgrade.yaml"),
            Self::Load => shipped!("load.yaml"),
            Self::SelfInterference => shipped!("self-interference.yaml"),
            Self::AggregationDelay => shipped!("aggregation-delay.yaml"),
        }
    }
}

impl Init {
    pub fn execute(self) -> Result<()> {
        let (name, text) = self.template.file();
        let path = self.file.unwrap_or_else(|| name.into());
        if path.as_os_str() == "-" {
            return output::data(text);
        }
        let path = if path.is_dir() { path.join(name) } else { path };
        let shown = path.display();
        anyhow::ensure!(
            !path.exists(),
            "{shown} exists already; name another file, as in `ibfd-pipeline init other.yaml`"
        );
        File::create_new(&path)
            .and_then(|mut file| file.write_all(text.as_bytes()))
            .with_context(|| format!("cannot write {shown}"))?;
        output::status(&format!("Wrote {shown}. Next: ibfd-pipeline run {shown}"));
        Ok(())
    }
}
