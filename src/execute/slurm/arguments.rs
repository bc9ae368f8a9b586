//! The sbatch options and variables that would hide the array from us.

use anyhow::{Result, bail};

struct Reserved {
    long: &'static str,
    short: Option<char>,
    reason: &'static str,
}

const OURS: &str = "ibfd-pipeline sets it itself, to follow the job";
const NO_JOB: &str = "sbatch would then submit nothing; `ibfd-pipeline plan` shows the work without running it";
const ELSEWHERE: &str = "the job could not be followed there; set SLURM_CLUSTERS, which all of Slurm's commands obey";

const RESERVED: [Reserved; 13] = [
    Reserved { long: "--array", short: Some('a'), reason: OURS },
    Reserved { long: "--job-name", short: Some('J'), reason: OURS },
    Reserved { long: "--output", short: Some('o'), reason: OURS },
    Reserved { long: "--error", short: Some('e'), reason: OURS },
    Reserved { long: "--chdir", short: Some('D'), reason: OURS },
    Reserved { long: "--wait", short: Some('W'), reason: "ibfd-pipeline waits for the job itself" },
    Reserved { long: "--wrap", short: None, reason: "ibfd-pipeline writes the job's script itself" },
    Reserved { long: "--quiet", short: Some('Q'), reason: "it hides the job's number" },
    Reserved { long: "--clusters", short: Some('M'), reason: ELSEWHERE },
    Reserved { long: "--test-only", short: None, reason: NO_JOB },
    Reserved { long: "--help", short: Some('h'), reason: NO_JOB },
    Reserved { long: "--usage", short: None, reason: NO_JOB },
    Reserved { long: "--version", short: Some('V'), reason: NO_JOB },
];

/// Short options that take no value, so that another may follow, as in `-HQ`.
const SWITCHES: [char; 4] = ['H', 'O', 's', 'v'];

/// Variables that a login script may have set for other jobs, and that ours must do without.
pub const OVERRIDDEN_VARIABLES: [&str; 5] =
    ["SBATCH_WAIT", "SBATCH_ERROR", "SBATCH_OUTPUT", "SBATCH_JOB_NAME", "SBATCH_ARRAY_INX"];

pub fn refuse_reserved(sbatch_args: &[String]) -> Result<()> {
    for argument in sbatch_args {
        if let Some(Reserved { long, reason, .. }) = RESERVED.iter().find(|reserved| reserved.is_meant_by(argument)) {
            bail!("`--sbatch-arg {argument}` is not allowed, because it means `{long}`: {reason}");
        }
    }
    let named = |variable| std::env::var_os(variable).filter(|value| !value.is_empty());
    if named("SBATCH_CLUSTERS").is_some_and(|cluster| Some(cluster) != named("SLURM_CLUSTERS")) {
        bail!("SBATCH_CLUSTERS is not allowed: {ELSEWHERE}");
    }
    Ok(())
}

impl Reserved {
    /// sbatch takes any start of a long option for the whole.
    fn is_meant_by(&self, argument: &str) -> bool {
        let option = argument.split(['=', ' ']).next().unwrap_or("");
        if option.starts_with("--") {
            return option.len() > 2 && self.long.starts_with(option);
        }
        let letter = option.strip_prefix('-').and_then(|letters| letters.trim_start_matches(SWITCHES).chars().next());
        letter.is_some() && letter == self.short
    }
}
