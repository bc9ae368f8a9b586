//! DCF's windows and retries.

use super::options::{RetryLimit, Role};
use super::parameters::Scenario;

/// One node's settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Backoff {
    pub cw_min: u32,
    pub cw_max: u32,
    pub retry_limit: RetryLimit,
}

impl Backoff {
    /// W_i = min(2^i × cw_min, cw_max).
    #[inline]
    pub fn window(self, stage: u32) -> u32 {
        (self.cw_min << stage.min(15)).min(self.cw_max)
    }

    /// The last stage that differs from the next: the retry limit, or else where the window stops growing.
    pub fn last_stage(self) -> u32 {
        match self.retry_limit {
            RetryLimit::Limited(limit) => limit,
            RetryLimit::Unlimited => (0..15).find(|&stage| self.window(stage) == self.cw_max).unwrap_or(15),
        }
    }

    /// The stage after a failure at `stage`, or `None` if the frame is dropped.
    #[inline]
    pub fn stage_after_failure(self, stage: u32) -> Option<u32> {
        (self.retry_limit != RetryLimit::Limited(stage)).then_some(stage.saturating_add(1))
    }
}

impl Scenario {
    #[inline]
    pub fn backoff_of(&self, role: Role) -> Backoff {
        Backoff {
            cw_min: self.cw_min.of(role).copied().unwrap_or_else(|| self.usual_windows(self.category_of(role)).0),
            cw_max: self.cw_max.of(role).copied().unwrap_or_else(|| self.usual_windows(self.category_of(role)).1),
            retry_limit: self.retry_limit.of(role).copied().unwrap_or(RetryLimit::USUAL),
        }
    }

    /// For the backends in which all nodes back off alike.
    #[inline]
    pub fn backoff(&self) -> Backoff {
        self.backoff_of(Role::Station(0))
    }

    #[inline]
    pub fn window(&self, stage: u32) -> u32 {
        self.backoff().window(stage)
    }

    /// log₂ of the window, by which runs tell whether their stages have settled.
    pub fn doublings(&self, stage: u32) -> i64 {
        self.window(stage).ilog2().into()
    }

    pub fn last_stage(&self) -> u32 {
        self.backoff().last_stage()
    }

    #[inline]
    pub fn stage_after_failure(&self, stage: u32) -> Option<u32> {
        self.backoff().stage_after_failure(stage)
    }
}
