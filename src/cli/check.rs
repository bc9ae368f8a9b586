//! `check`: the verdicts on a results folder's claims.

use super::caveats::Telling;
use super::loading::apply_edited_spec;
use super::{Finding, output};
use crate::caveats::Caveats;
use crate::claims::{self, Judgement, Verdict};
use crate::plan::{About, Caveat};
use crate::results::{Location, Results};
use crate::spec::CaveatKind;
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
        let caveats = Caveats::find(&results);
        let judgements = claims::judge_with_doubts(&results, &caveats);
        if judgements.is_empty() {
            output::warning("the spec has no `claims`, so nothing was checked");
        }
        if self.format == Format::Json {
            output::json(&judgements.iter().map(Judgement::to_json).collect())?;
        } else if !judgements.is_empty() {
            output::table(&claims::table(&judgements).without_empty_columns())?;
            output::data(&format!("\nClaims: {}.\n", claims::tally(&judgements)))?;
        }
        self.tell(&caveats, &results);
        let with = |verdict| judgements.iter().find(|judgement| judgement.verdict == verdict);
        if let Some(judgement) = with(Verdict::NoData) {
            bail!("claim `{}` cannot be judged: {}", judgement.name, judgement.note);
        }
        Ok(if with(Verdict::Fails).is_some() { Finding::Flagged } else { Finding::Fine })
    }

    /// A person hears of a recall, of those that touch a claim, and of what an edited spec may not mean.
    fn tell(&self, caveats: &Caveats, results: &Results) {
        let claims = results.query().claims();
        let is_wanted = |caveat: &Caveat| {
            output::is_for_a_program()
                || caveat.kind == CaveatKind::Corrected
                || claims.iter().any(|claim| caveat.concerns(&claim.name, &claim.uses))
                || (self.spec.is_some() && matches!(caveat.about, About::Exhibit(_) | About::Spec))
        };
        let source = self.spec.is_some().then_some(&results.spec.document.source);
        Telling { source, folds_unused: false }.tell(&caveats.groups(is_wanted));
    }
}
