//! `check`: the verdicts on a results folder's claims.

use super::options::apply_edited_spec;
use super::{Finding, output};
use crate::caveats::Doubts;
use crate::claims::{self, Judgement, Verdict};
use crate::results::Location;
use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

/// Judge the spec's claims on stored results; exits 1 if one fails
#[derive(Args)]
#[command(after_help = "Example:\n  ibfd-pipeline check results/paper")]
pub struct Check {
    /// A results folder, or REV:PATH in git
    dir: PathBuf,
    /// Judge the claims of this spec, in place of the stored ones
    #[arg(long, value_name = "FILE")]
    spec: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Check {
    pub fn execute(self) -> Result<Finding> {
        let mut results = Location::guess(&self.dir).open()?;
        if let Some(path) = &self.spec {
            apply_edited_spec(&mut results, path)?;
        }
        let doubts = Doubts::find(&results);
        let judgements = claims::judge_with_doubts(&results, &doubts);
        // A person is told of doubts only where they touch a claim.
        let tells_of_doubts =
            output::is_for_a_program() || judgements.iter().any(|judgement| !judgement.doubts.is_empty());
        if judgements.is_empty() {
            output::warning("the spec has no `claims`, so nothing was checked");
        }
        if self.format == Format::Json {
            output::json(&judgements.iter().map(Judgement::to_json).collect())?;
        } else if !judgements.is_empty() {
            output::table(&claims::table(&judgements).without_empty_columns())?;
            output::data(&format!("\nClaims: {}.\n", claims::tally(&judgements)))?;
        }
        if tells_of_doubts {
            output::doubts(&doubts.groups());
        }
        let with = |verdict| judgements.iter().find(|judgement| judgement.verdict == verdict);
        if let Some(judgement) = with(Verdict::NoData) {
            bail!("claim `{}` cannot be judged: {}", judgement.name, judgement.note);
        }
        Ok(if with(Verdict::Fails).is_some() { Finding::Flagged } else { Finding::Fine })
    }
}
