//! The command line: a file per command.

mod cache;
mod caller;
mod caveats;
mod check;
mod corrections;
mod diff;
mod init;
mod loading;
mod options;
mod output;
mod params;
mod plan;
mod report;
mod run;
mod show;
mod task;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use std::process::ExitCode;

const ERROR_STATUS: u8 = 2;

/// Experiments on 802.11 DCF with in-band full duplex, from a YAML spec to figures and tables
#[derive(Parser)]
#[command(
    name = "ibfd-pipeline",
    version,
    after_help = "\
Examples:
  ibfd-pipeline init                  write study.yaml to start from
  ibfd-pipeline run study.yaml        results and report.html in results/study
  ibfd-pipeline show results/study    the numbers, as a table

Exit status: 0 fine; 1 `diff` found a change, `check` a failed claim, or `run --strict` a doubt; 2 any error."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The form of progress, warnings and errors on standard error
    #[arg(long, global = true, value_enum, value_name = "FORM", default_value_t = output::Messages::Text)]
    messages: output::Messages,
    /// End when this process, which started the command, has ended
    #[arg(long, global = true, hide = true, value_name = "PID")]
    parent: Option<u32>,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Init),
    Plan(plan::PlanCommand),
    Run(run::Run),
    Report(report::Report),
    Show(show::Show),
    Check(check::Check),
    Diff(diff::DiffCommand),
    Params(params::Params),
    Corrections(corrections::Corrections),
    /// Print the JSON Schema of a spec, for editors
    #[command(after_help = "Example:\n  ibfd-pipeline schema > spec.schema.json\n\
        and start a spec with `# yaml-language-server: $schema=spec.schema.json`")]
    Schema,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(ibfd-pipeline completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
    Cache(cache::CacheCommand),
    #[command(hide = true)]
    SlurmTask(task::SlurmTask),
}

/// How a command that met no error ended.
enum Finding {
    Fine,
    /// `diff` found a change, `check` a failed claim, or `run --strict` a doubt.
    Flagged,
}

pub fn main() -> ExitCode {
    match execute() {
        Ok(Finding::Fine) => ExitCode::SUCCESS,
        Ok(Finding::Flagged) => ExitCode::from(1),
        Err(error) => {
            output::error(&error);
            ExitCode::from(ERROR_STATUS)
        }
    }
}

fn execute() -> Result<Finding> {
    let cli = Cli::parse_from(caller::arguments()?);
    output::choose(cli.messages);
    cli.parent.map(caller::end_with).transpose()?;
    dispatch(cli.command)
}

fn dispatch(command: Command) -> Result<Finding> {
    match command {
        Command::Check(command) => return command.execute(),
        Command::Diff(command) => return command.execute(),
        Command::Run(command) => return command.execute(),
        Command::Init(command) => command.execute(),
        Command::Plan(command) => command.execute(),
        Command::Report(command) => command.execute(),
        Command::Show(command) => command.execute(),
        Command::Params(command) => command.execute(),
        Command::Corrections(command) => command.execute(),
        Command::Cache(command) => command.execute(),
        Command::SlurmTask(command) => command.execute(),
        Command::Schema => output::json(&crate::spec::json_schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ibfd-pipeline", &mut script);
            output::data(&String::from_utf8_lossy(&script))
        }
    }
    .map(|()| Finding::Fine)
}
