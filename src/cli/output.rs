//! Data goes to standard output, and all else to standard error. `anstream` drops colour
//! under NO_COLOR and where there is no terminal.

use crate::doubts::Group;
use crate::spec::{Diagnostic, Problem, Spec};
use crate::tabular::Grid;
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use std::io::{self, Write};

/// Showing each in its source means reading the spec again.
const MOST_WARNINGS: usize = 20;

/// A reader that has closed the pipe has all that it wants.
pub fn data(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to standard output"),
    }
}

pub fn json(value: &serde_json::Value) -> Result<()> {
    data(&(serde_json::to_string_pretty(value)? + "\n"))
}

/// Wrapped to the terminal, if there is one.
pub fn table(grid: &Grid) -> Result<()> {
    data(&grid.to_terminal(console::Term::stdout().size_checked().map(|(_, columns)| columns)))
}

pub fn status(line: &str) {
    writeln!(anstream::stderr(), "{line}").ok();
}

fn labelled(label: &str, colour: AnsiColor, message: &str) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    status(&format!("{style}{label}{style:#}: {message}"));
}

pub fn warning(message: &str) {
    labelled("warning", AnsiColor::Yellow, message);
}

pub fn warnings(messages: &[String]) {
    for message in messages {
        warning(message);
    }
}

/// Those that are not accepted.
pub fn doubts(groups: &[Group]) {
    for group in groups.iter().filter(|group| group.acceptance.is_none()) {
        warning(&group.to_string());
    }
}

pub fn spec_warnings(spec: &Spec, warnings: &[Problem]) {
    for problem in warnings.iter().take(MOST_WARNINGS) {
        status(spec.document.source.warning(problem).styled());
    }
    if warnings.len() > MOST_WARNINGS {
        warning(&format!("and {} more", warnings.len() - MOST_WARNINGS));
    }
}

pub fn error(error: &anyhow::Error) {
    match error.downcast_ref::<Diagnostic>() {
        Some(diagnostic) => status(diagnostic.styled()),
        None => labelled("error", AnsiColor::BrightRed, &format!("{error:#}")),
    }
}
