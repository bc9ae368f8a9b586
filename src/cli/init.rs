//! `init`: writes a shipped spec, and the files that it needs, for the user to edit.

use super::output;
use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

/// Write a spec to start from, and the files that it names; never overwrites a file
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
    /// How much of the paper's gain is left in a realistic network
    Reality,
    /// Bianchi's model and both simulators against ns-3 and SIM+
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
    /// Throughput and fairness of backoff rules, written as formulas
    BackoffRules,
    /// What the choices of a full-duplex protocol do to its gain
    DuplexVariants,
    /// The gain against cancellation and the number of cells
    Cells,
    /// The delay of a call among busy stations
    Voice,
    /// A model of your own, in Python
    OwnModel,
    /// Energy per bit, from a formula and your radio's powers
    Energy,
    /// Real ns-3 as a backend
    Ns3,
}

/// A file's name and text.
type Shipped = (&'static str, &'static str);

macro_rules! shipped {
    ($name:literal) => {
        ($name, include_str!(concat!("../../experiments/", $name)))
    };
}

impl Template {
    fn spec(self) -> Shipped {
        match self {
            Self::Study => shipped!("study.yaml"),
            Self::Paper => shipped!("paper.yaml"),
            Self::Reality => shipped!("reality.yaml"),
            Self::Validation => shipped!("validation.yaml"),
            Self::Crowded => shipped!("crowded.yaml"),
            Self::HiddenNodes => shipped!("hidden-nodes.yaml"),
            Self::Upgrade => shipped!("upgrade.yaml"),
            Self::Load => shipped!("load.yaml"),
            Self::SelfInterference => shipped!("self-interference.yaml"),
            Self::AggregationDelay => shipped!("aggregation-delay.yaml"),
            Self::BackoffRules => shipped!("backoff-rules.yaml"),
            Self::DuplexVariants => shipped!("duplex-variants.yaml"),
            Self::Cells => shipped!("cells.yaml"),
            Self::Voice => shipped!("voice.yaml"),
            Self::OwnModel => shipped!("own-model.yaml"),
            Self::Energy => shipped!("energy.yaml"),
            Self::Ns3 => shipped!("ns3.yaml"),
        }
    }

    /// The files that its spec names.
    fn companions(self) -> &'static [Shipped] {
        match self {
            Self::Validation => &[
                shipped!("ns3-ring.csv"),
                shipped!("ns3-star.csv"),
                shipped!("ns3-space.csv"),
                shipped!("ns3-ampdu.csv"),
                shipped!("ns3-edca.csv"),
                shipped!("ns3-together.csv"),
                shipped!("second-fixed.csv"),
                shipped!("ns3-rates.csv"),
                shipped!("second-adaptive.csv"),
                shipped!("bianchi.csv"),
                shipped!("simplus.csv"),
                shipped!("simplus-patched.csv"),
                shipped!("simplus-patched-no-delay.csv"),
                shipped!("simplus-hidden.csv"),
            ],
            Self::OwnModel => &[shipped!("own-model.py")],
            Self::Ns3 => &[shipped!("ns3-star.py"), shipped!("ns3-star.cc")],
            _ => &[],
        }
    }
}

impl Init {
    pub fn execute(self) -> Result<()> {
        let (name, text) = self.template.spec();
        let path = self.file.unwrap_or_else(|| name.into());
        if path.as_os_str() == "-" {
            write_companions(self.template, &path)?;
            return output::data(text);
        }
        let path = if path.is_dir() { path.join(name) } else { path };
        let shown = path.display();
        ensure!(!path.exists(), "{shown} exists already; name another file, as in `ibfd-pipeline init other.yaml`");
        write_companions(self.template, &path)?;
        write_new(&path, text)?;
        let leave = if matches!(self.template, Template::OwnModel | Template::Ns3) { " --allow-commands" } else { "" };
        output::status(&format!("Wrote {shown}. Next: ibfd-pipeline run {shown}{leave}"));
        Ok(())
    }
}

/// Beside `spec`. One that is there already, with the same text, is left.
fn write_companions(template: Template, spec: &Path) -> Result<()> {
    let mut files: Vec<_> =
        template.companions().iter().map(|&(name, text)| (spec.with_file_name(name), text)).collect();
    files.retain(|(path, text)| !fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes()));
    if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
        bail!("this template needs the name {}, which another file has; use another folder", path.display());
    }
    for (path, text) in files {
        write_new(&path, text)?;
        output::status(&format!("Wrote {}.", path.display()));
    }
    Ok(())
}

fn write_new(path: &Path, text: &str) -> Result<()> {
    let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
    written.with_context(|| format!("cannot write {}", path.display()))
}
