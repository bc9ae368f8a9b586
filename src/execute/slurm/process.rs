//! Runs one of Slurm's commands. They can retry for minutes, so we pass on what they say, and Ctrl-C ends them.

use super::arguments::OVERRIDDEN_VARIABLES;
use crate::outside::Interrupt;
use anyhow::{Context, Result, bail, ensure};
use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_millis(50);

enum Line {
    Output(String),
    Remark(String),
}

/// Returns its standard output. `hear` gets each line of its standard error that is not a last word.
pub fn run(command: &mut Command, interrupt: &Interrupt, hear: &dyn Fn(&str)) -> Result<String> {
    let program = command.get_program().display().to_string();
    let mut child = spawn(command, &program)?;
    let lines = lines_of(&mut child);
    let (mut output, mut remarks, mut heard) = (String::new(), Vec::new(), 0);
    loop {
        match lines.recv_timeout(PATIENCE) {
            Ok(Line::Output(line)) => output += &(line + "\n"),
            Ok(Line::Remark(line)) => remarks.push(line),
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                remarks[heard..].iter().for_each(|line| hear(line));
                heard = remarks.len();
            }
        }
        if interrupt.is_pressed() {
            end(child);
            bail!("`{program}` was interrupted");
        }
    }
    ensure!(child.wait()?.success(), "`{program}` failed: {}", remarks.join("\n"));
    remarks[heard..].iter().for_each(|line| hear(line));
    Ok(output)
}

fn spawn(command: &mut Command, program: &str) -> Result<Child> {
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_harmful)) {
        command.env_remove(name);
    }
    // The terminal's Ctrl-C is for us alone: an scancel has to outlive it.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    match command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!(
            "cannot find `{program}`: `--executor slurm` needs sbatch, squeue and scancel on the PATH; \
             run it on the cluster's login node"
        ),
        other => other.with_context(|| format!("cannot run `{program}`")),
    }
}

/// These would filter squeue's answer, make scancel ask questions, or make sbatch block or log elsewhere.
fn is_harmful(variable: &str) -> bool {
    variable.starts_with("SQUEUE_") || variable.starts_with("SCANCEL_") || OVERRIDDEN_VARIABLES.contains(&variable)
}

fn lines_of(child: &mut Child) -> Receiver<Line> {
    let (sender, receiver) = channel();
    if let Some((stdout, stderr)) = child.stdout.take().zip(child.stderr.take()) {
        forward(stdout, Line::Output, sender.clone());
        forward(stderr, Line::Remark, sender);
    }
    receiver
}

/// Ends its whole group, since a site's `sbatch` may be a script around the real one.
fn end(mut child: Child) {
    #[cfg(unix)]
    rustix::process::kill_process_group(rustix::process::Pid::from_child(&child), rustix::process::Signal::KILL).ok();
    child.kill().ok();
    child.wait().ok();
}

fn forward(pipe: impl Read + Send + 'static, kind: fn(String) -> Line, sender: Sender<Line>) {
    std::thread::spawn(move || {
        let mut lines = BufReader::new(pipe).split(b'\n').map_while(Result::ok);
        lines.try_for_each(|line| sender.send(kind(String::from_utf8_lossy(&line).into_owned())))
    });
}
