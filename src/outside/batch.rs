//! The runs of programs in one round of computing.

use super::interrupt::Interrupt;
use super::program::{Conversation, Inquiry, Portion, Round};
use super::supplies::Outside;
use crate::plan::Points;
use anyhow::{Result, anyhow, ensure};
use std::sync::OnceLock;

/// The only way to start a program. The first failure stops all its processes.
pub struct Batch<'a> {
    round: Round<'a>,
}

impl<'a> Batch<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside) -> Result<Self> {
        ensure!(outside.allows_commands(), "programs were not allowed to run");
        let interrupt = Interrupt::catch_any_request_to_end()?;
        let round =
            Round { plan, folder: &outside.folder, sources: outside.programs(), interrupt, failure: OnceLock::new() };
        Ok(Self { round })
    }

    /// Runs one process at a time, until all is answered or anything fails.
    pub fn ask(&self, mut inquiry: Inquiry) {
        let Some(program) = inquiry.backend.program() else { return };
        let mut portion = Portion::Open;
        while !inquiry.requests.is_empty() && self.round.failure.get().is_none() {
            match Conversation::new(&self.round, program, inquiry).hold(portion) {
                Ok((answered, next)) => {
                    inquiry.requests = &inquiry.requests[answered..];
                    portion = next;
                }
                Err(message) => drop(self.round.failure.set(message)),
            }
        }
    }

    pub fn finish(self) -> Result<()> {
        match self.round.failure.into_inner() {
            Some(message) => Err(anyhow!(message)),
            None if self.round.interrupt.is_pressed() => Err(anyhow!("interrupted")),
            None => Ok(()),
        }
    }
}
