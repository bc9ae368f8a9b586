//! Data goes to standard output, and all else to standard error. `anstream` drops colour
//! under NO_COLOR and where there is no terminal.

use crate::caveats::{Group, Length};
use crate::execute::Progress;
use crate::spec::{Diagnostic, Weight};
use crate::tabular::Grid;
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use clap::ValueEnum;
use serde::Serialize;
use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

static MESSAGES: OnceLock<Messages> = OnceLock::new();

/// The form of what goes to standard error.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Messages {
    Text,
    /// One object to a line, with its `kind`
    Json,
}

/// Who gets a message.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    All,
    Programs,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Message<'a> {
    Status { text: &'a str },
    Warning { text: &'a str },
    Error { text: &'a str },
    Progress { percent: u8 },
    Results { folder: &'a str },
}

pub fn choose(messages: Messages) {
    MESSAGES.get_or_init(|| messages);
}

pub fn is_for_a_program() -> bool {
    MESSAGES.get() == Some(&Messages::Json)
}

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

/// Writes `message` for a program, or else its `wording` for a person, who is spared those that have none.
fn tell(message: &impl Serialize, wording: Option<&str>) {
    if is_for_a_program() {
        let line = serde_json::to_string(message).unwrap_or_default() + "\n";
        // Once the program is gone, finishing would replace a folder behind its user's back.
        if io::stderr().write_all(line.as_bytes()).is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            signal_hook::low_level::raise(signal_hook::consts::SIGTERM).ok();
        }
    } else if let Some(wording) = wording {
        writeln!(anstream::stderr(), "{wording}").ok();
    }
}

fn labelled(label: &str, colour: AnsiColor, text: &str) -> String {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{label}{style:#}: {text}")
}

pub fn status(text: &str) {
    tell(&Message::Status { text }, Some(text));
}

pub fn progress() -> Progress {
    if is_for_a_program() {
        Progress::Reported(|percent| tell(&Message::Progress { percent }, None))
    } else {
        Progress::Bar
    }
}

/// A results folder has been written.
pub fn results(folder: &Path) {
    tell(&Message::Results { folder: &folder.to_string_lossy() }, None);
}

pub fn warning(text: &str) {
    tell(&Message::Warning { text }, Some(&labelled("warning", AnsiColor::Yellow, text)));
}

pub fn warnings(messages: &[String]) {
    for message in messages {
        warning(message);
    }
}

/// `quoted` shows its place in the spec.
pub fn caveat(group: &Group, quoted: Option<&Diagnostic>, audience: Audience) {
    let (kind, wording) = match (group.weight(), quoted) {
        (Weight::Note, _) => ("status", format!("{}.", group.finding(Length::Brief))),
        (Weight::Doubt, _) => ("doubt", labelled("warning", AnsiColor::Yellow, &group.text(Length::Brief))),
        (Weight::Warning, None) => ("warning", labelled("warning", AnsiColor::Yellow, &group.text(Length::Brief))),
        (Weight::Warning, Some(quoted)) => ("warning", quoted.styled().to_owned()),
    };
    let mut message = group.to_json();
    message["kind"] = kind.into();
    if group.weight() == Weight::Note {
        message["text"] = format!("{}.", group.finding(Length::Full)).into();
    } else if let Some(quoted) = quoted {
        message["text"] = quoted.unlabelled().into();
        message["brief"] = quoted.unlabelled().into();
    }
    tell(&message, (audience == Audience::All).then_some(&wording));
}

pub fn error(error: &anyhow::Error) {
    match error.downcast_ref::<Diagnostic>() {
        Some(diagnostic) => tell(&Message::Error { text: &diagnostic.unlabelled() }, Some(diagnostic.styled())),
        None => {
            let text = &format!("{error:#}");
            tell(&Message::Error { text }, Some(&labelled("error", AnsiColor::BrightRed, text)));
        }
    }
}
