//! One process of a program: the lines that it is given, and what becomes of its answers.

use super::echo::Echoes;
use super::hints;
use super::process::{Event, Process};
use super::protocol::{self, Request};
use super::sources::Sources;
use crate::backend::{Backend, Program};
use crate::outside::interrupt::Interrupt;
use crate::plan::Points;
use crate::wlan::Metrics;
use anyhow::{Result, anyhow, bail, ensure};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// Blank lines are passed over, up to this many for each run.
const MOST_BLANK_LINES: usize = 100;
const FEWEST_RUNS: usize = 16;
/// How long a process should work, unless that would not repay its start.
const WORKING_TIME: Duration = Duration::from_secs(5);
const STARTS_PER_WORKING_TIME: u32 = 10;
/// A program that is silent for this long may be waiting for the end of its input.
const PATIENCE: Duration = Duration::from_secs(1);
/// Keeping answers looks at every file of the program, so it is not done for each.
const KEEPING_INTERVAL: Duration = Duration::from_millis(100);

/// Some runs of one backend, and who is told of their answers.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub backend: Backend,
    pub requests: &'a [Request],
    /// For each answer, as it comes.
    pub on_answer: &'a dyn Fn(),
    /// For each answer that is sure to belong to its request.
    pub on_confirmed: &'a dyn Fn(Request, Metrics),
}

/// What the processes of one round share.
pub struct Round<'a> {
    pub plan: Points<'a>,
    /// Where a program starts.
    pub folder: &'a Path,
    pub sources: &'a BTreeMap<Backend, Sources>,
    pub interrupt: Interrupt,
    /// The message of the first failure, which stops them all.
    pub failure: OnceLock<String>,
}

/// How many runs a process gets.
#[derive(Clone, Copy)]
pub enum Portion {
    /// The program's pace is unknown: a few runs, and one more for each answer until its time is up.
    Open,
    Runs(usize),
}

pub struct Conversation<'a> {
    round: &'a Round<'a>,
    program: &'a Program,
    inquiry: Inquiry<'a>,
    echoes: Echoes<'a>,
    /// These two count from the first request.
    given: usize,
    answered: usize,
    blank_lines: usize,
    /// The answers that are sure to belong to their runs, and are not yet kept.
    confirmed: Vec<(Request, Metrics)>,
    /// Those that are sure only once the process has ended well.
    unconfirmed: Vec<(Request, Metrics)>,
    started: Instant,
    first_answer_after: Duration,
    /// The last answer or the end of the input, from which `timeout_s` counts.
    waiting_since: Instant,
    last_kept: Instant,
}

impl<'a> Conversation<'a> {
    pub fn new(round: &'a Round<'a>, program: &'a Program, inquiry: Inquiry<'a>) -> Self {
        let now = Instant::now();
        Self {
            round,
            program,
            inquiry,
            echoes: Echoes::new(round.plan, inquiry.requests),
            given: 0,
            answered: 0,
            blank_lines: 0,
            confirmed: Vec::new(),
            unconfirmed: Vec::new(),
            started: now,
            first_answer_after: Duration::ZERO,
            waiting_since: now,
            last_kept: now,
        }
    }

    /// How many requests were answered and the portion for the next process, or else the message of a failure.
    pub fn hold(mut self, portion: Portion) -> Result<(usize, Portion), String> {
        let (outcome, errors) = match Process::start(self.program, self.round.folder) {
            Ok(mut process) => (self.listen(&mut process, portion), process.end()),
            Err(error) => (Err(anyhow!("could not be started: {error}")), String::new()),
        };
        let next = self.next_portion();
        if outcome.is_ok() {
            self.confirmed.append(&mut self.unconfirmed);
        }
        match self.keep_confirmed().and(outcome) {
            Ok(()) => Ok((self.answered, next)),
            Err(error) => Err(self.describe(&error, &errors)),
        }
    }

    /// An error is the rest of a sentence that starts with the command.
    fn listen(&mut self, process: &mut Process, portion: Portion) -> Result<()> {
        match portion {
            Portion::Open => self.give(process, FEWEST_RUNS),
            Portion::Runs(count) => {
                self.give(process, count);
                process.close_input();
            }
        }
        loop {
            self.watch_the_clock(process)?;
            match process.next_event() {
                Event::Silence => {}
                Event::Line(line) if line.trim().is_empty() && self.blank_lines < MOST_BLANK_LINES * self.given => {
                    self.blank_lines += 1;
                }
                Event::Line(line) => {
                    self.take_answer(&line)?;
                    self.give(process, 1);
                }
                Event::EndlessLine => bail!("wrote a line of over 1 MiB"),
                Event::Exit(status) if !status.success() => bail!("failed ({status})"),
                Event::Exit(_) if self.answered == self.given => return Ok(()),
                Event::Exit(_) => {
                    let wanted = if process.takes_input() { self.inquiry.requests.len() } else { self.given };
                    bail!("wrote too few lines: {} for {wanted}\n{}", self.answered, hints::A_LINE_FOR_EACH);
                }
            }
        }
    }

    fn give(&mut self, process: &mut Process, count: usize) {
        if !process.takes_input() {
            return;
        }
        for &request in self.inquiry.requests[self.given..].iter().take(count) {
            process.give(protocol::line(self.round.plan, request));
            self.given += 1;
        }
        if self.given == self.inquiry.requests.len() {
            process.close_input();
        }
    }

    fn watch_the_clock(&mut self, process: &mut Process) -> Result<()> {
        ensure!(self.round.failure.get().is_none() && !self.round.interrupt.is_pressed(), "was interrupted");
        let limit = self.program.time_limit.unwrap_or(Duration::MAX);
        let is_silent = self.waiting_since.elapsed() > PATIENCE.min(limit / 2);
        let has_much_to_lose = !self.unconfirmed.is_empty() && self.started.elapsed() > WORKING_TIME;
        if process.takes_input() && (is_silent || has_much_to_lose) {
            process.close_input();
            self.waiting_since = Instant::now();
        }
        ensure!(
            self.waiting_since.elapsed() <= limit,
            "gave no line within its `timeout_s` of {}",
            limit.as_secs_f64()
        );
        if !self.confirmed.is_empty() && self.last_kept.elapsed() > KEEPING_INTERVAL {
            self.keep_confirmed()?;
        }
        Ok(())
    }

    fn take_answer(&mut self, line: &str) -> Result<()> {
        if self.answered == self.given {
            bail!("wrote more lines than the {} that it was given: {}", self.given, hints::for_extra_line(line));
        }
        let request = self.inquiry.requests[self.answered];
        let answer = protocol::answer(&self.round.plan.spec.declared, line)?;
        if self.echoes.identify(request, &answer.echo)? {
            self.confirmed.push((request, answer.metrics));
        } else {
            self.unconfirmed.push((request, answer.metrics));
        }
        if self.answered == 0 {
            self.first_answer_after = self.started.elapsed();
        }
        self.answered += 1;
        self.waiting_since = Instant::now();
        (self.inquiry.on_answer)();
        Ok(())
    }

    /// Unless they may be of another version of the program.
    fn keep_confirmed(&mut self) -> Result<()> {
        if let Some(file) = self.round.sources[&self.inquiry.backend].changed_file() {
            bail!("had its file {} changed while it ran", file.display());
        }
        for (request, metrics) in self.confirmed.drain(..) {
            (self.inquiry.on_confirmed)(request, metrics);
        }
        self.last_kept = Instant::now();
        Ok(())
    }

    fn next_portion(&self) -> Portion {
        if self.unconfirmed.is_empty() {
            return Portion::Runs(usize::MAX);
        }
        let time = WORKING_TIME.max(self.first_answer_after * STARTS_PER_WORKING_TIME);
        let runs = self.answered as f64 * time.div_duration_f64(self.started.elapsed());
        Portion::Runs(FEWEST_RUNS.max(runs as usize))
    }

    /// `errors` is the end of its standard error.
    fn describe(&self, failure: &anyhow::Error, errors: &str) -> String {
        let request = self.inquiry.requests[self.answered.min(self.given.saturating_sub(1))];
        let place = format!("{}, run {}", self.round.plan.describe(request.point), request.run);
        let mut message = format!("`{}` {failure}\nAt: {place}", self.program.spelt());
        if !errors.is_empty() {
            message += &format!("\nIts standard error ends:\n{errors}");
        }
        if !self.unconfirmed.is_empty() {
            message += &format!("\n{}", hints::for_lost_answers(self.unconfirmed.len()));
        }
        message
    }
}
