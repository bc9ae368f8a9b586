//! Asks a user's program for many runs at once. docs/own.md describes the protocol.
//!
//! A line's position says which run it answers only if no line before it was left out. So an answer is kept once it is
//! *confirmed*: at once if it echoes what tells its run from the others, and else when its process has ended with as
//! many lines as it was given. Slow work goes to one process after another, so that an interruption loses little.

mod conversation;
mod echo;
mod hints;
mod mentions;
mod process;
mod protocol;
mod sources;

pub use protocol::line as input_line;
pub use sources::{FileHashes, Sources};

use super::{Interrupt, Outside};
use crate::backend::{Backend, Seed};
use crate::plan::Points;
use crate::wlan::Metrics;
use anyhow::{Result, anyhow};
use conversation::{Conversation, Portion};
use std::sync::OnceLock;

#[derive(Clone, Copy)]
pub struct Request {
    pub point: usize,
    pub run: u32,
    pub seed: Seed,
}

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

/// What the processes of one round share. The first failure stops them all.
pub struct Batch<'a> {
    plan: Points<'a>,
    outside: &'a Outside,
    interrupt: Interrupt,
    failure: OnceLock<String>,
}

impl<'a> Batch<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside) -> Result<Self> {
        anyhow::ensure!(outside.allows_commands, "programs were not allowed to run");
        Ok(Self { plan, outside, interrupt: Interrupt::catch_any_request_to_end()?, failure: OnceLock::new() })
    }

    /// Runs one process at a time, until all is answered or anything fails.
    pub fn ask(&self, mut inquiry: Inquiry) {
        let Some(program) = inquiry.backend.program() else { return };
        let mut portion = Portion::Open;
        while !inquiry.requests.is_empty() && self.failure.get().is_none() {
            match Conversation::new(self, program, inquiry).hold(portion) {
                Ok((answered, next)) => (inquiry.requests, portion) = (&inquiry.requests[answered..], next),
                Err(message) => drop(self.failure.set(message)),
            }
        }
    }

    pub fn finish(self) -> Result<()> {
        match self.failure.into_inner() {
            Some(message) => Err(anyhow!(message)),
            None if self.interrupt.is_pressed() => Err(anyhow!("interrupted")),
            None => Ok(()),
        }
    }
}
