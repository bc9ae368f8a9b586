//! A child process, whose output is waited for only briefly. It ends with all that it started when this is dropped,
//! or when this process is killed.

use crate::backend::Program;
use std::io::{self, BufRead, BufReader, Read, Write};
#[cfg(unix)]
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(50);
/// How long a pipe is still read once the process is gone. One of its children may hold it open.
const GRACE: Duration = Duration::from_secs(2);
const LONGEST_LINE: u64 = 1 << 20;
const ERROR_BYTES_KEPT: usize = 2000;
const ERROR_LINES_SHOWN: usize = 15;

pub enum Event {
    Line(String),
    EndlessLine,
    Silence,
    Exit(ExitStatus),
}

pub struct Process {
    child: Child,
    /// Leads the child's process group.
    watchdog: Option<Child>,
    /// `None` once it is closed.
    input: Option<Sender<String>>,
    output: Receiver<Event>,
    errors: Receiver<Vec<u8>>,
    exited_at: Option<Instant>,
}

impl Process {
    pub fn start(program: &Program, folder: &Path) -> io::Result<Self> {
        let name = &program.command[0];
        let mut command = Command::new(if name.contains('/') { folder.join(name) } else { PathBuf::from(name) });
        command.args(&program.command[1..]).current_dir(folder).env("PYTHONUNBUFFERED", "1");
        let mut watchdog = start_watchdog();
        #[cfg(unix)]
        command.process_group(watchdog.as_ref().map_or(0, |watchdog| watchdog.id() as i32));
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        if let Some(input) = watchdog.as_mut().and_then(|watchdog| watchdog.stdin.as_mut()) {
            writeln!(input, "{}", child.id()).ok();
        }

        let (lines, output) = mpsc::sync_channel(16);
        let (tail, errors) = mpsc::channel();
        let (input, given) = mpsc::channel::<String>();
        let mut process = Self { child, watchdog, input: Some(input), output, errors, exited_at: None };
        let Child { stdin, stdout, stderr, .. } = &mut process.child;
        if let (Some(mut stdin), Some(stdout), Some(stderr)) = (stdin.take(), stdout.take(), stderr.take()) {
            // A program that stops reading shows by its missing lines.
            thread::Builder::new().spawn(move || given.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
            thread::Builder::new().spawn(move || pass_lines(stdout, &lines))?;
            thread::Builder::new().spawn(move || tail.send(last_bytes(stderr)))?;
        }
        Ok(process)
    }

    pub fn takes_input(&self) -> bool {
        self.input.is_some()
    }

    /// Never waits.
    pub fn give(&self, line: String) {
        if let Some(input) = &self.input {
            input.send(line).ok();
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// `Exit` comes after the last line.
    pub fn next_event(&mut self) -> Event {
        let is_closed = match self.output.recv_timeout(PAUSE) {
            Ok(event) => return event,
            Err(error) => error == RecvTimeoutError::Disconnected,
        };
        match self.child.try_wait() {
            Ok(Some(status)) if is_closed || self.exited_at.get_or_insert_with(Instant::now).elapsed() > GRACE => {
                Event::Exit(status)
            }
            _ => {
                thread::sleep(Duration::from_millis(2));
                Event::Silence
            }
        }
    }

    /// Returns the end of its standard error, indented.
    pub fn end(mut self) -> String {
        self.kill();
        let bytes = self.errors.recv_timeout(GRACE).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes).replace(|next: char| next.is_control() && next != '\n', " ");
        let lines: Vec<String> = text.trim_end().lines().map(|line| format!("  {line}")).collect();
        lines[lines.len().saturating_sub(ERROR_LINES_SHOWN)..].join("\n")
    }

    fn kill(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            // A program such as `timeout` makes a group of its own.
            for leader in self.watchdog.iter().chain([&self.child]) {
                kill_process_group(Pid::from_child(leader), Signal::KILL).ok();
            }
        }
        self.child.kill().ok();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
        for process in self.watchdog.iter_mut().chain([&mut self.child]) {
            process.wait().ok();
        }
    }
}

/// A shell that is told the child's id. When its input closes, as it does however this process ends, it kills its own
/// process group and any that the child has made.
#[cfg(unix)]
fn start_watchdog() -> Option<Child> {
    const SCRIPT: &str = "trap '' HUP INT TERM; read -r child; read -r end; kill -s KILL -- -$child; kill -s KILL 0";
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", SCRIPT]).process_group(0);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
}

#[cfg(not(unix))]
fn start_watchdog() -> Option<Child> {
    None
}

fn pass_lines(pipe: impl Read, lines: &SyncSender<Event>) {
    let mut pipe = BufReader::new(pipe);
    loop {
        let mut line = Vec::new();
        let event = match pipe.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line) {
            Ok(0) | Err(_) => return,
            Ok(length) if length as u64 == LONGEST_LINE => Event::EndlessLine,
            Ok(_) => Event::Line(String::from_utf8_lossy(&line).into_owned()),
        };
        if lines.send(event).is_err() {
            return;
        }
    }
}

fn last_bytes(mut pipe: impl Read) -> Vec<u8> {
    let (mut kept, mut chunk) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = pipe.read(&mut chunk) {
        kept.extend(&chunk[..length]);
        kept.drain(..kept.len().saturating_sub(ERROR_BYTES_KEPT));
    }
    kept
}
