//! The backoff rule: which window a node draws from, and when it gives a frame up.
//!
//! To try another rule, change this file, as docs/extending.md shows.
//! Nothing else in `simulation-detailed` knows of windows or stages.

use crate::backend::random::Stream;
use crate::backend::simulation::traffic::Fate;
use crate::wlan::{Param, ParamSet, Scenario};

/// The parameters that the rule reads.
pub const MODELS: ParamSet = ParamSet::of(&[Param::CwMin, Param::CwMax, Param::RetryLimit]);

/// One node's memory of its failures.
#[derive(Clone, Default)]
pub struct Backoff {
    stage: u32,
}

impl Backoff {
    /// The state of a node that has failed for a long time.
    pub fn congested(scenario: &Scenario) -> Self {
        Self { stage: scenario.last_stage() }
    }

    pub fn window(&self, scenario: &Scenario) -> u32 {
        scenario.window(self.stage)
    }

    /// The idle slots to wait before the next attempt.
    pub fn draw(&self, scenario: &Scenario, stream: &mut Stream) -> u32 {
        stream.below(self.window(scenario))
    }

    pub fn succeed(&mut self, _scenario: &Scenario) -> Fate {
        self.stage = 0;
        Fate::Delivered
    }

    /// `None` if the frame is to be tried again.
    pub fn fail(&mut self, scenario: &Scenario) -> Option<Fate> {
        let next = scenario.stage_after_failure(self.stage);
        self.stage = next.unwrap_or(0);
        next.is_none().then_some(Fate::Dropped)
    }
}
