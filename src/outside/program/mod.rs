//! Asks a user's program for many runs at once. docs/own.md describes the protocol.

mod process;
mod protocol;
mod sources;

pub use sources::Sources;

use super::{Interrupt, Outside};
use crate::backend::{Backend, Seed};
use crate::plan::Points;
use crate::wlan::Metrics;
use anyhow::{Result, anyhow};
use process::{Event, Process};
use std::sync::OnceLock;
use std::time::Instant;

/// Blank lines are passed over, up to this many for each run.
const MOST_BLANK_LINES: usize = 100;

#[derive(Clone, Copy)]
pub struct Request {
    pub point: usize,
    pub run: u32,
    pub seed: Seed,
}

/// What the processes of one round share. The first failure stops them all.
pub struct Batch<'a> {
    plan: Points<'a>,
    outside: &'a Outside,
    interrupt: Interrupt,
    failure: OnceLock<Failure>,
}

#[derive(Clone)]
struct Failure {
    message: String,
    /// Whether the lines so far may belong to other runs, or to another version of the program.
    spoils_answers: bool,
}

impl Failure {
    fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), spoils_answers: false }
    }

    fn spoiling(message: impl ToString) -> Self {
        Self { message: message.to_string(), spoils_answers: true }
    }
}

impl<'a> Batch<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside) -> Result<Self> {
        anyhow::ensure!(outside.allows_commands, "programs were not allowed to run");
        Ok(Self { plan, outside, interrupt: Interrupt::catch_any_request_to_end()?, failure: OnceLock::new() })
    }

    /// Starts one process. Returns the answers that can be trusted, which are those to the first requests.
    pub fn ask(&self, backend: Backend, requests: &[Request], on_answer: impl Fn()) -> Vec<Metrics> {
        let (Some(program), None) = (backend.program(), self.failure.get()) else { return Vec::new() };
        let input = requests.iter().map(|&request| protocol::line(self.plan, request)).collect();
        let mut answers = Vec::new();
        let (mut outcome, errors) = match Process::start(program, &self.outside.folder, input) {
            Ok(mut process) => {
                (self.listen(backend, &mut process, requests.len(), &mut answers, on_answer), process.end())
            }
            Err(error) => (Err(Failure::new(format!("could not be started: {error}"))), String::new()),
        };
        if let Some(file) = self.outside.sources[&backend].changed_file() {
            outcome = Err(Failure::spoiling(format!("had its file {} changed while it ran", file.display())));
        }
        if let Err(failure) = outcome {
            let request = requests[answers.len().min(requests.len() - 1)];
            let place = format!("{}, run {}", self.plan.describe(request.point), request.run);
            let errors = if errors.is_empty() { errors } else { format!("\nIts standard error ends:\n{errors}") };
            let message = format!("`{}` {}\nAt: {place}{errors}", program.spelt(), failure.message);
            self.failure.get_or_init(|| Failure { message, ..failure });
            // A process that fails after its last line may not have meant those lines.
            if failure.spoils_answers || answers.len() == requests.len() {
                answers.clear();
            }
        }
        answers
    }

    fn listen(
        &self,
        backend: Backend,
        process: &mut Process,
        wanted: usize,
        answers: &mut Vec<Metrics>,
        on_answer: impl Fn(),
    ) -> Result<(), Failure> {
        let time_limit = backend.program().and_then(|program| program.time_limit);
        let (mut last_answer, mut blank_lines) = (Instant::now(), 0);
        loop {
            if let Some(failure) = self.failure.get() {
                return Err(failure.clone());
            }
            if self.interrupt.is_pressed() {
                return Err(Failure::new("was interrupted"));
            }
            if let Some(limit) = time_limit.filter(|&limit| last_answer.elapsed() > limit) {
                return Err(Failure::new(format!("gave no line within its `timeout_s` of {}", limit.as_secs_f64())));
            }
            match process.next_event() {
                Event::Silence => {}
                Event::Line(line) if line.trim().is_empty() && blank_lines < MOST_BLANK_LINES * wanted => {
                    blank_lines += 1
                }
                Event::Line(line) => {
                    let answer = protocol::answer(&self.plan.spec.declared, &line);
                    if answers.len() == wanted {
                        return Err(Failure::spoiling(format!("wrote more lines than the {wanted} that it was given")));
                    }
                    answers.push(answer.map_err(Failure::new)?);
                    last_answer = Instant::now();
                    on_answer();
                }
                Event::EndlessLine => return Err(Failure::new("wrote a line of over 1 MiB")),
                Event::Exit(status) if !status.success() => return Err(Failure::new(format!("failed ({status})"))),
                Event::Exit(_) if answers.len() == wanted => return Ok(()),
                Event::Exit(_) => {
                    return Err(Failure::spoiling(format!("wrote too few lines: {} for {wanted}", answers.len())));
                }
            }
        }
    }

    pub fn finish(self) -> Result<()> {
        match self.failure.into_inner() {
            Some(failure) => Err(anyhow!(failure.message)),
            None if self.interrupt.is_pressed() => Err(anyhow!("interrupted")),
            None => Ok(()),
        }
    }
}
